//! The programs: their arguments and wiring. Besides them, only the grader does I/O.

mod compiled_spec;
mod console;
mod dispatch;
mod explain;
mod grading;
mod host;
mod input;
mod lsp;
mod output;
mod pipe;
mod relay;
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
