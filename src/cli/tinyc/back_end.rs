//! Translating and running.

use std::io;

use super::Job;
use super::args::Target;
use super::host::Computer;
use super::streams::Streams;
use crate::backend::pascal::{self as machine, Settings};
use crate::backend::tiny::tm;
use crate::backend::tiny::{Ending, Line, evaluator, report, tac};
use crate::cli::console::Status;
use crate::cli::output;
use crate::diagnostic::Diagnostic;
use crate::pascal;
use crate::tiny::{Analysis, Tree};

const DEFAULT_STATEMENTS: u64 = 100_000_000;
const DEFAULT_INSTRUCTIONS: u64 = 1_000_000_000;
const DEFAULT_PASCAL_STEPS: u64 = 2_000_000_000;

impl Job<'_, '_> {
    /// Reports the front end's `diagnostics`, and if they allow it, does what was asked.
    pub(super) fn tiny_back_end(
        &mut self,
        tree: &Tree,
        analysis: &Analysis,
        mut diagnostics: Vec<Diagnostic>,
    ) -> io::Result<Status> {
        if diagnostics.iter().any(Diagnostic::is_error) {
            return self.report(diagnostics);
        }
        let code = match self.args.emit {
            Some(Target::Tm) => {
                let code = tree.with_stack(|| tm::generator::generate(tree, analysis));
                diagnostics.extend(report::too_long_for_the_book(&code));
                Some(code)
            }
            Some(Target::Tac) => Some(tree.with_stack(|| tac::generate(tree, analysis))),
            Some(Target::Bytecode) | None => None,
        };
        let status = self.report(diagnostics)?;
        if status != Status::Success {
            Ok(status)
        } else if let Some(code) = code {
            self.write_code(&code)
        } else if self.args.run {
            let mut streams = Streams::new(self.console, self.args, self.text, DEFAULT_STATEMENTS);
            let ending = evaluator::run(tree, analysis, &mut streams);
            self.report_ending(ending)
        } else {
            Ok(status)
        }
    }

    /// The same for Pascal.
    pub(super) fn pascal_back_end<'t>(
        &mut self,
        tree: &'t pascal::Tree<'t>,
        analysis: &pascal::Analysis<'t>,
        diagnostics: Vec<Diagnostic>,
    ) -> io::Result<Status> {
        let status = self.report(diagnostics)?;
        if status != Status::Success || (!self.args.run && self.args.emit.is_none()) {
            return Ok(status);
        }
        let args = self.args;
        let encoding = self.encoding;
        let arguments = [self.path.as_os_str()].into_iter().chain(args.arguments.iter().map(AsRef::as_ref));
        let settings = Settings {
            max_steps: args.max_steps.unwrap_or(DEFAULT_PASCAL_STEPS),
            traces: args.trace,
            seed: args.seed,
            arguments: &Vec::from_iter(arguments.map(|argument| argument.as_encoded_bytes().to_vec())),
            encode: &|text| encoding.encode(text).0.into_owned(),
        };
        if args.emit.is_some() {
            return match machine::list(tree, analysis, &settings) {
                Ok(code) => self.write_code(&code),
                Err(refusal) => self.report(vec![refusal]),
            };
        }
        let folder = args.folder.as_deref().unwrap_or(".".as_ref());
        let mut computer = match Computer::new(self.console, self.path, self.text, encoding, folder) {
            Ok(computer) => computer,
            Err(error) => {
                return self.console.complain(format!("cannot use the folder {}: {error}", folder.display()));
            }
        };
        let ending = machine::run(tree, analysis, &settings, &mut computer);
        computer.finish()?;
        Ok(match ending? {
            machine::Ending::Halted(0) => Status::Success,
            machine::Ending::Halted(status) => Status::Halted(status),
            machine::Ending::Fault(fault) => self.report(vec![fault]).map(|_| Status::Fault)?,
        })
    }

    pub(super) fn tm_code(&mut self) -> io::Result<Status> {
        match tm::loader::load(self.text) {
            Ok(_) if !self.args.run => Ok(Status::Success),
            Ok(program) => {
                let ending = tm::machine::run(
                    &program,
                    self.args.memory as usize,
                    &mut Streams::new(self.console, self.args, self.text, DEFAULT_INSTRUCTIONS),
                );
                self.report_ending(ending)
            }
            Err(errors) => self.report(errors.into_iter().map(report::malformed_instruction).collect()),
        }
    }

    fn write_code(&mut self, code: &[Line]) -> io::Result<Status> {
        let mut text = String::new();
        for line in code {
            if let Some(transcript) = self.transcript {
                transcript.mark(Some(line.span));
            }
            text.extend([&line.text, "\n"]);
        }
        output::write(self.console, self.args.output.as_deref(), text.as_bytes())
    }

    fn report_ending(&mut self, ending: Ending) -> io::Result<Status> {
        let Err((fault, span)) = ending else { return Ok(Status::Success) };
        self.report(vec![report::diagnostic(fault, span)?])?;
        Ok(Status::Fault)
    }
}
