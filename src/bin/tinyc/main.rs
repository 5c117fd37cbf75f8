//! The `tinyc` program.

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod huge_pages;
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod out_of_memory;

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: huge_pages::HugePages = huge_pages::HugePages;

fn main() -> std::process::ExitCode {
    tinyc::cli::tinyc()
}
