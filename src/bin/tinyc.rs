//! The `tinyc` program.

fn main() -> std::process::ExitCode {
    tinyc::cli::tinyc()
}
