//! The `tinylex` program.

mod args;
mod generator;
mod questions;
mod workbench;

use std::io;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use encoding_rs::Encoding;

use super::console::{self, Console, Status};
use super::explain;
use super::input::NamedText;
use crate::diagnostic::Diagnostic;
use crate::lexgen::emit::Runtime;
use args::{Args, Command};

/// Why a command could not do its work.
enum Failure {
    Unusable(String),
    Wrong(Box<(NamedText, Vec<Diagnostic>)>),
    /// A limit was passed, at no one place.
    TooLarge(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl NamedText {
    fn wrong(&self, error: Diagnostic) -> Failure {
        self.all_wrong(vec![error])
    }

    fn all_wrong(&self, errors: Vec<Diagnostic>) -> Failure {
        Failure::Wrong(Box::new((self.clone(), errors)))
    }
}

struct Session<'a, 'c> {
    console: &'a mut Console<'c>,
    encoding: Option<&'static Encoding>,
}

type CommandResult<T = Status> = Result<T, Failure>;

pub fn main() -> ExitCode {
    let args = Args::parse();
    console::run(args.reporting, |console| match (args.completions, args.explain, &args.command) {
        (Some(shell), _, _) => console.completions(shell, Args::command()),
        (_, Some(code), _) => explain::explain(console, code),
        (_, _, None) => console.complain("a command is needed; `tinylex --help` lists them"),
        (_, _, Some(command)) => match (Session { console, encoding: args.encoding }).run(command) {
            Ok(status) => Ok(status),
            Err(Failure::Unusable(problem)) => console.complain(problem),
            Err(Failure::TooLarge(problem)) => console.complain(problem).map(|_| Status::Errors),
            Err(Failure::Wrong(wrong)) => console.report(&wrong.0.name, &wrong.0.text, wrong.1),
            Err(Failure::Output(error)) => Err(error),
        },
    })
}

impl Session<'_, '_> {
    fn run(&mut self, command: &Command) -> CommandResult {
        match command {
            Command::Gen { spec, output, in_pascal: Some(program), .. } => {
                self.refresh(spec, program, output.as_deref())
            }
            Command::Gen { spec, backend, output, in_crate, .. } => self.generate(
                spec,
                *backend,
                if *in_crate { Runtime::Shared } else { Runtime::Copied },
                output.as_deref(),
            ),
            Command::Scan { spec, file, trace, format } => self.scan(spec, file, *trace, *format),
            Command::Check { spec, format } => self.check(spec, *format),
            Command::Nfa(construction) => self.nfa(construction),
            Command::Dfa(construction) => self.dfa(construction),
            Command::Min { construction, algorithm } => self.min(construction, *algorithm),
            Command::Tables(construction) => self.tables(construction),
            Command::Regex { source, reading, steps } => self.regex(source, reading, *steps),
            Command::Match { source, texts, reading, steps, format } => {
                self.matches(source, texts, reading, *steps, *format)
            }
            Command::Equal { first, second, reading, format } => {
                self.equal([first, second], reading, *format)
            }
            Command::Words { file, minimise, showing } => self.words(file, *minimise, *showing),
        }
    }

    /// Reads a file whose lines matter, and makes sure that each ends with LF.
    fn open(&self, path: &Path) -> CommandResult<NamedText> {
        let mut file = NamedText::read(path, self.encoding).map_err(Failure::Unusable)?;
        if !file.text.contains('\n') {
            file.text = file.text.replace('\r', "\n");
        }
        Ok(file)
    }

    fn warn(&mut self, named: &NamedText, warnings: Vec<Diagnostic>) -> CommandResult {
        Ok(self.console.report(&named.name, &named.text, warnings)?)
    }
}
