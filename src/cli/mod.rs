//! The programs: their arguments and wiring. Nothing else in the crate does I/O.

mod compiled_spec;
mod console;
mod decode;
mod dispatch;
mod explain;
mod grade;
mod host;
mod input;
mod lsp;
mod output;
mod parallel;
mod pipe;
mod relay;
mod signals;
mod tinyc;
mod tinylex;
mod values;
mod whole_file;

use std::process::ExitCode;

/// Runs `tinyc` with this process's arguments.
pub fn tinyc() -> ExitCode {
    dispatch::main()
}

/// Runs `tinylex` with this process's arguments.
pub fn tinylex() -> ExitCode {
    tinylex::main()
}
