//! Standard output, standard error and the exit status, as both programs use them.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::{Args, ColorChoice, Command};
use clap_complete::Shell;
use codespan_reporting::term::termcolor::{Ansi, NoColor, WriteColor};

use super::pipe::{ERRORS_ARE_CLOSED, OUTPUT_IS_CLOSED, Pipe};
use crate::diagnostic::{Code, Diagnostic, counted, sort_by_place};
use crate::render::terminal::escaped;
use crate::render::{self, ErrorFormat};
use crate::syntax::stack::try_with_stack;
use crate::system::signals;
use crate::view::json::{self, About};

const OUTPUT_BUFFER_SIZE: usize = 32 << 10;

/// A writer that fills a pipe's usual 64 KiB spends most of its time waiting to be woken.
#[cfg(target_os = "linux")]
const PIPE_SIZE: usize = 1 << 20;

/// The status that shells give a program which Ctrl-C stopped.
pub const INTERRUPTED: u8 = 130;

/// The outcome of a run. With several files, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success,
    /// The input has errors, or the answer is "no".
    Errors,
    /// Wrong usage, a file that cannot be read, or no answer.
    Unusable,
    /// A program that was run hit a fault.
    Fault,
    /// A program that was run chose this status, which is not 0.
    Halted(u8),
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(match status {
            Status::Success => 0,
            Status::Errors => 1,
            Status::Unusable => 2,
            Status::Fault => 3,
            Status::Halted(code) => code,
        })
    }
}

/// The options that both programs have.
#[derive(Args, Clone, Copy, Debug)]
#[command(next_help_heading = "Diagnostics")]
pub struct Reporting {
    /// How to print errors and warnings
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub error_format: ErrorFormat,
    /// Show at most N errors and N warnings for each file; 0 shows all
    #[arg(long, global = true, value_name = "N", default_value_t = 100)]
    pub max_errors: usize,
    /// Exit with status 1 if there are warnings
    #[arg(long, global = true)]
    pub deny_warnings: bool,
    /// When to use colour. `auto` uses it on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

impl Reporting {
    pub fn uses_color(&self) -> bool {
        let is_set = |name| std::env::var_os(name).filter(|value| !value.is_empty());
        match self.color {
            ColorChoice::Auto => {
                is_set("NO_COLOR").is_none()
                    && is_set("TERM").is_none_or(|term| term != "dumb")
                    && io::stderr().is_terminal()
            }
            choice => choice == ColorChoice::Always,
        }
    }

    pub fn status(&self, diagnostics: &[Diagnostic]) -> Status {
        if diagnostics.iter().any(|diagnostic| diagnostic.code == Code::Undecided) {
            return Status::Unusable;
        }
        let fails = diagnostics.iter().any(|diagnostic| self.deny_warnings || diagnostic.is_error());
        if fails { Status::Errors } else { Status::Success }
    }

    /// Sorts `diagnostics`, drops those past the cap, and returns how many that was.
    pub fn cap(&self, diagnostics: &mut Vec<Diagnostic>) -> usize {
        sort_by_place(diagnostics);
        let all = diagnostics.len();
        let mut errors = 0;
        let mut warnings = 0;
        diagnostics.retain(|diagnostic| {
            let seen = if diagnostic.is_error() { &mut errors } else { &mut warnings };
            *seen += 1;
            self.max_errors == 0 || *seen <= self.max_errors
        });
        all - diagnostics.len()
    }
}

/// Where a run's results and diagnostics go.
pub struct Console<'a> {
    pub out: &'a mut (dyn Write + Send),
    pub err: &'a mut (dyn Write + Send),
    pub reporting: Reporting,
}

impl Console<'_> {
    /// Prints the diagnostics of a file and gives the status that they call for.
    pub fn report(
        &mut self,
        file: &str,
        source: &str,
        mut diagnostics: Vec<Diagnostic>,
    ) -> io::Result<Status> {
        let status = self.reporting.status(&diagnostics);
        if diagnostics.is_empty() {
            return Ok(status);
        }
        let hidden = self.reporting.cap(&mut diagnostics);
        // On a terminal the two streams must keep their order.
        self.out.flush()?;
        let err: &mut dyn WriteColor = if self.reporting.uses_color() {
            &mut Ansi::new(&mut *self.err)
        } else {
            &mut NoColor::new(&mut *self.err)
        };
        render::write(err, self.reporting.error_format, file, source, &diagnostics)?;
        if hidden > 0 {
            writeln!(
                err,
                "{}: {} not shown; `--max-errors 0` shows all",
                escaped(file),
                counted(hidden, "more diagnostic")
            )?;
        }
        err.flush()?;
        Ok(status)
    }

    /// The same for several files. A group that names none is about `file`.
    pub fn report_all(&mut self, file: &str, groups: Vec<About>) -> io::Result<Status> {
        let mut status = Status::Success;
        for about in groups {
            status = status.max(self.report(about.file.unwrap_or(file), about.source, about.diagnostics)?);
        }
        Ok(status)
    }

    /// Ends a JSON object with its diagnostics, and gives the status that they call for.
    pub fn report_in_json(&mut self, groups: &mut [About]) -> io::Result<Status> {
        let mut status = Status::Success;
        for about in groups.iter_mut() {
            status = status.max(self.reporting.status(&about.diagnostics));
            self.reporting.cap(&mut about.diagnostics);
        }
        json::end_with_diagnostics(self.out, groups)?;
        Ok(status)
    }

    /// Reports a problem that has no place in a source.
    pub fn complain(&mut self, problem: impl Display) -> io::Result<Status> {
        self.out.flush()?;
        writeln!(self.err, "error: {}", escaped(&problem.to_string()))?;
        self.err.flush()?;
        Ok(Status::Unusable)
    }

    pub fn completions(&mut self, shell: Shell, mut command: Command) -> io::Result<Status> {
        let name = command.get_name().to_owned();
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut command, name, &mut script);
        self.out.write_all(&script)?;
        Ok(Status::Success)
    }
}

/// Runs a program on the process's own streams.
pub fn run(
    reporting: Reporting,
    program: impl FnOnce(&mut Console) -> io::Result<Status> + Send,
) -> ExitCode {
    // An old Windows console needs colours as calls, not as escape codes.
    let errors = anstream::AutoStream::always(io::stderr());
    let mut out = BufWriter::with_capacity(
        OUTPUT_BUFFER_SIZE,
        Pipe { writer: io::stdout(), is_closed: &OUTPUT_IS_CLOSED },
    );
    let mut err = BufWriter::new(Pipe { writer: errors, is_closed: &ERRORS_ARE_CLOSED });
    signals::survive_large_files();
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(io::stdout(), PIPE_SIZE);
    let mut console = Console { out: &mut out, err: &mut err, reporting };
    let outcome = match try_with_stack(|| program(&mut console)) {
        Ok(outcome) => outcome,
        Err(error) => console.complain(format!("the system cannot start a thread: {error}")),
    };
    let status = match outcome.and_then(|status| console.out.flush().map(|()| status)) {
        Ok(status) => status,
        // A run was stopped because its reader had seen enough. That needs no message, but it is no success.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Status::Unusable,
        Err(error) => {
            _ = writeln!(console.err, "error: cannot write the output: {error}");
            Status::Unusable
        }
    };
    status.into()
}
