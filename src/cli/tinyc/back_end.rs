//! `--emit` and `--run`.

use std::io;
use std::time::SystemTime;

use super::job::Job;
use super::transcript::Transcript;
use crate::backend::host::{Files, Stream};
use crate::backend::sandbox::{FilesInMemory, Sandbox};
use crate::backend::{Ending, Listing};
use crate::cli::console::Status;
use crate::cli::host::{Computer, Folder};
use crate::cli::output;
use crate::diagnostic::Diagnostic;
use crate::driver::{Program, RunOptions};

impl Job<'_, '_> {
    /// Reports the front end's `diagnostics`, and if they allow it, does what was asked.
    pub(super) fn back_end(
        &mut self,
        program: Option<Program>,
        mut diagnostics: Vec<Diagnostic>,
    ) -> io::Result<Status> {
        let Some(program) = program else { return self.report(diagnostics) };
        let mut code = None;
        if let Some(target) = self.args.target() {
            let (translated, remark) = program.translate(target, &self.run_options());
            code = translated;
            diagnostics.extend(remark);
        }
        let status = self.report(diagnostics)?;
        if status != Status::Success {
            Ok(status)
        } else if let Some(code) = code {
            self.write_code(&code)
        } else if self.args.run {
            self.execute(&program)
        } else {
            Ok(status)
        }
    }

    fn run_options(&self) -> RunOptions {
        self.args.run_options(self.path, self.file.encoding)
    }

    fn execute(&mut self, program: &Program) -> io::Result<Status> {
        if let Some(transcript) = self.transcript {
            return self.execute_for_grading(program, transcript);
        }
        // One of several programs could otherwise harm another, or the files of whoever runs them.
        let is_apart = self.args.names_several() && self.args.folder.is_none();
        let folder = self.args.folder.as_deref().unwrap_or(".".as_ref());
        let files: Box<dyn Files> = if is_apart || !program.may_use_files() {
            Box::new(FilesInMemory::default())
        } else {
            match Folder::new(folder, self.path) {
                Ok(folder) => Box::new(folder),
                Err(error) => {
                    return self
                        .console
                        .complain(format!("cannot use the folder {}: {error}", folder.display()));
                }
            }
        };
        let options = self.run_options();
        let mut computer = Computer::new(self.console, &self.file.text, self.file.encoding, files);
        let ending = program.execute(&options, &mut computer);
        computer.finish()?;
        self.conclude(ending?)
    }

    /// A test touches no file, and reads the input that is stored with it.
    fn execute_for_grading(&mut self, program: &Program, transcript: &Transcript) -> io::Result<Status> {
        let options = self.run_options();
        let mut print = |stream, bytes: &[u8]| {
            if stream == Stream::Output { self.console.out.write_all(bytes) } else { Ok(()) }
        };
        let clock = || SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let ending = program.execute(&options, &mut Sandbox::new(&transcript.input, &mut print, clock))?;
        transcript.contents().halts = matches!(ending, Ending::Halted(1..));
        self.conclude(ending)
    }

    fn conclude(&mut self, ending: Ending) -> io::Result<Status> {
        match ending {
            Ending::Halted(0) => Ok(Status::Success),
            Ending::Halted(status) => Ok(Status::Halted(status)),
            Ending::Fault(fault) => self.report(vec![fault]).map(|_| Status::Fault),
        }
    }

    fn write_code(&mut self, code: &Listing) -> io::Result<Status> {
        if let Some(transcript) = self.transcript {
            code.spans.iter().for_each(|&span| transcript.mark(Some(span)));
        }
        output::write(self.console, self.args.output.as_deref(), code.text.as_bytes())
    }
}
