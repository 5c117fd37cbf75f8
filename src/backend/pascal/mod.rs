//! Running Pascal. The [`compiler`] turns the checked tree into bytecode for the register [`machine`].

mod compiler;
mod listing;
mod machine;
mod report;

use std::io;

use super::host::Host;
use super::{Ending, Listing};
use crate::Diagnostic;
use crate::pascal::{Analysis, Tree};

pub struct Settings<'a> {
    /// 0 for no limit.
    pub max_steps: u64,
    pub traces: bool,
    /// Without one, `randomize` takes the time.
    pub seed: Option<u32>,
    /// The program's name, and then what `paramstr` gives.
    pub arguments: &'a [Vec<u8>],
    /// That of the source file, which the program's strings have too.
    pub encoding: &'static encoding_rs::Encoding,
}

/// Runs a program that has no errors. An error is a failure of the host's own streams.
pub fn run<'t>(
    tree: &'t Tree<'t>,
    analysis: &Analysis<'t>,
    settings: &Settings,
    host: &mut dyn Host,
) -> io::Result<Ending> {
    let program = match compiler::compile(tree, analysis, settings) {
        Ok(program) => program,
        Err(refusal) => return Ok(Ending::Fault(refusal)),
    };
    match machine::run(&program, settings, host) {
        Ok(status) => Ok(Ending::Halted(status)),
        Err(stop) => report::diagnostic(stop, &program, tree, analysis).map(Ending::Fault),
    }
}

/// The instructions that [`run`] would run, as text.
pub fn list<'t>(
    tree: &'t Tree<'t>,
    analysis: &Analysis<'t>,
    settings: &Settings,
) -> Result<Listing, Diagnostic> {
    let program = compiler::compile(tree, analysis, settings)?;
    Ok(listing::lines(&program, tree.source()))
}
