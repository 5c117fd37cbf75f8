//! How the options say that each test is to be run and judged.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::command::Command;
use super::refusal::Refusal;
use crate::cli::signals;
use crate::cli::tinyc::args::{Args, Format};
use crate::cli::tinyc::grading_args::ReportFormat;
use crate::driver::Target;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
const DEFAULT_BUILD_TIMEOUT: Duration = Duration::from_secs(300);

/// What is compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// The text of a view, or of code.
    Text(Format),
    /// The instruction at each location.
    TmCode,
    /// Only whether the file is accepted.
    Verdict,
    /// What the program prints when it runs.
    Behaviour,
}

pub struct Plan {
    pub form: Form,
    pub must_refuse: bool,
    pub refusal: Refusal,
    pub build: Option<Command>,
    pub against: Command,
    pub then: Vec<Command>,
    /// Whether the commands get a copy of each test, beside which they may write what they like.
    pub copies_tests: bool,
    interrupted: Arc<AtomicBool>,
}

impl Plan {
    pub fn new(args: &Args) -> Result<Self, String> {
        let options = &args.grading;
        let form = if args.run {
            Form::Behaviour
        } else if args.has_view() || args.trace {
            Form::Text(args.format)
        } else {
            match args.emit {
                Some(Target::Tm) => Form::TmCode,
                Some(_) => Form::Text(args.format),
                None => Form::Verdict,
            }
        };
        let interrupted = signals::watch().map_err(|error| error.to_string())?;
        let command =
            |option, text: &String, timeout| Command::new(option, text, timeout, Arc::clone(&interrupted));
        let timeout = options.timeout.unwrap_or(DEFAULT_TIMEOUT);
        let build_timeout = options.build_timeout.or(options.timeout).unwrap_or(DEFAULT_BUILD_TIMEOUT);

        let against = command("--against", &options.against.clone().unwrap_or_default(), timeout)?;
        let then = options
            .then
            .iter()
            .map(|text| command("--then", text, timeout))
            .collect::<Result<Vec<_>, _>>()?;
        let build = options.build.as_ref().map(|text| command("--build", text, build_timeout)).transpose()?;
        if form == Form::Behaviour && then.is_empty() && !against.names_the_test() {
            return Err(
                "with `--run`, standard input is the program's input, so the command needs `{}` for the test"
                    .to_owned(),
            );
        }
        if options.class.is_some() && options.report_format == ReportFormat::Gradescope {
            return Err(
                "Gradescope's report is for one student; with `--class`, choose `json` or `csv`".to_owned()
            );
        }
        let is_judged_whole = matches!(form, Form::Verdict | Form::Behaviour);
        Ok(Self {
            form,
            must_refuse: options.must_refuse || options.refusal.is_some() || is_judged_whole,
            refusal: Refusal::new(options.refusal.as_deref())?,
            copies_tests: is_judged_whole || options.class.is_some() || against.names_the_stem(),
            build,
            against,
            then,
            interrupted,
        })
    }

    /// Those of all the commands.
    pub fn words(&self) -> impl Iterator<Item = &String> {
        [&self.against].into_iter().chain(&self.then).chain(&self.build).flat_map(Command::words)
    }

    pub fn was_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }
}
