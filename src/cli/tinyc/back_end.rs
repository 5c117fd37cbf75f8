//! Translating and running.

use std::io;

use super::Job;
use super::args::Target;
use super::host::Computer;
use super::streams::Streams;
use crate::backend::pascal::{self as machine, Settings};
use crate::backend::tiny::tm::{self, BOOKS_CAPACITY};
use crate::backend::tiny::{Ending, Fault, Line, evaluator, tac};
use crate::cli::console::Status;
use crate::cli::output;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal;
use crate::tiny::{Analysis, Tree};

const DEFAULT_STATEMENTS: u64 = 100_000_000;
const DEFAULT_INSTRUCTIONS: u64 = 1_000_000_000;
const DEFAULT_PASCAL_STEPS: u64 = 2_000_000_000;

impl Job<'_, '_> {
    /// Reports the front end's `diagnostics`, and if they allow it, does what was asked.
    pub(super) fn back_end(
        &mut self,
        tree: &Tree,
        analysis: &Analysis,
        mut diagnostics: Vec<Diagnostic>,
    ) -> io::Result<Status> {
        let target = self.args.emit.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
        let code = target.map(|target| {
            tree.with_room(|| match target {
                Target::Tm => tm::generator::generate(tree, analysis),
                Target::Tac => tac::generate(tree, analysis),
            })
        });
        if let (Some(Target::Tm), Some(code)) = (target, &code)
            && let Some(first_over) = code.get(BOOKS_CAPACITY)
        {
            let message = format!(
                "the code has {} instructions, but the book's machine holds only {BOOKS_CAPACITY}",
                code.len()
            );
            diagnostics.push(
                Diagnostic::new(Code::ProgramTooLong, first_over.span, message)
                    .note("it is full at about here; `tinyc --run` can still run the code"),
            );
        }
        match (self.report(diagnostics)?, code) {
            (Status::Success, Some(code)) => self.write_code(&code),
            (Status::Success, None) if self.args.run => {
                let mut streams = Streams::new(self.console, self.args, self.text, DEFAULT_STATEMENTS);
                let ending = tree.with_room(|| evaluator::run(tree, analysis, &mut streams));
                self.report_ending(ending)
            }
            (status, _) => Ok(status),
        }
    }

    pub(super) fn run_pascal<'t>(
        &mut self,
        tree: &'t pascal::Tree<'t>,
        analysis: &pascal::Analysis<'t>,
    ) -> io::Result<Status> {
        let (args, encoding) = (self.args, self.encoding);
        let arguments = [self.path.as_os_str()].into_iter().chain(args.arguments.iter().map(AsRef::as_ref));
        let settings = Settings {
            max_steps: args.max_steps.unwrap_or(DEFAULT_PASCAL_STEPS),
            traces: args.trace,
            seed: args.seed,
            arguments: &Vec::from_iter(arguments.map(|argument| argument.as_encoded_bytes().to_vec())),
            encode: &|text| encoding.encode(text).0.into_owned(),
        };
        let folder = args.folder.as_deref().unwrap_or(".".as_ref());
        let mut computer = match Computer::new(self.console, self.path, self.text, folder) {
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
            Err(errors) => {
                let forms = "an instruction is `location: OP r,s,t` or `location: OP r,d(s)`, and a comment line starts with `*`";
                let error = |error: tm::loader::Expected| {
                    Diagnostic::new(
                        Code::MalformedInstruction,
                        error.span,
                        format!("expected {}", error.what),
                    )
                    .note(forms)
                };
                self.report(errors.into_iter().map(error).collect())
            }
        }
    }

    fn write_code(&mut self, code: &[Line]) -> io::Result<Status> {
        let mut text = String::new();
        for line in code {
            self.transcript.inspect(|transcript| transcript.mark(Some(line.span)));
            text.extend([&line.text, "\n"]);
        }
        output::write(self.console, self.args.output.as_deref(), text.as_bytes())
    }

    fn report_ending(&mut self, ending: Ending) -> io::Result<Status> {
        let Err((fault, span)) = ending else { return Ok(Status::Success) };
        let error = |code, message: String| Diagnostic::new(code, span, message);
        self.report(vec![match fault {
            Fault::Io(error) => return Err(error),
            Fault::DivisionByZero => error(Code::DividedByZero, "division by zero".to_owned()),
            Fault::EndOfInput => error(Code::BadInput, "the input has run out".to_owned())
                .note("give it integers on standard input, with blanks or line ends between them"),
            Fault::NotANumber(word) => error(
                Code::BadInput,
                format!("the input {} is not a number", quoted(&word)),
            )
            .note(format!("it must be an integer from {} to {}", i32::MIN, i32::MAX)),
            Fault::TooManySteps(limit) => {
                error(Code::TooManySteps, format!("the program is still running after {limit} steps"))
                    .note("it may loop for ever; `--max-steps` sets the limit, and 0 lifts it")
            }
            Fault::DataAddress { address, size } => error(
                Code::AddressOutOfRange,
                format!("the data address {address} is outside 0 to {}", size - 1),
            ),
            Fault::InstructionAddress { address, size } => error(
                Code::AddressOutOfRange,
                format!("the next instruction address, {address}, is outside 0 to {}", size - 1),
            ),
        }])?;
        Ok(Status::Fault)
    }
}
