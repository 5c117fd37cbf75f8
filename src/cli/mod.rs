//! The programs: their arguments and wiring. Nothing else in the crate does I/O.

mod console;
mod explain;
mod input;
mod output;
mod relay;
mod scanning;
mod signals;
mod tinyc;
mod tinylex;
mod values;

use std::process::ExitCode;

/// Runs `tinyc` with this process's arguments.
pub fn tinyc() -> ExitCode {
    tinyc::main()
}

/// Runs `tinylex` with this process's arguments.
pub fn tinylex() -> ExitCode {
    tinylex::main()
}
