//! The `tinylex` program.

fn main() -> std::process::ExitCode {
    tinyc::cli::tinylex()
}
