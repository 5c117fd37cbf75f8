//! `--against`, and the options that go with it.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use crate::driver::Phase;

#[derive(Args, Clone)]
#[command(next_help_heading = "Grading")]
pub struct Grading {
    /// Run COMMAND on each file. Compare its output with the view or with --run; with neither, compare only whether it accepts the file. {} stands for a copy of the file. With --class or --hidden, COMMAND is confined
    #[arg(long, value_name = "COMMAND", conflicts_with = "output")]
    pub against: Option<String>,

    /// Run this next, as to assemble, link or execute. Only the last command gets the input. {.} is the file's name without its extension, and {.}.out holds what --against printed
    #[arg(long, value_name = "COMMAND", requires = "against")]
    pub then: Vec<String>,

    /// Take the right answers from your own program, and not from tinyc. The tests may then be in any language
    #[arg(long, value_name = "COMMAND", requires = "against")]
    pub reference: Option<String>,

    /// Take the right output for each test NAME.x from the file NAME.EXT
    #[arg(long, value_name = "EXT", requires = "against", conflicts_with = "reference")]
    expected: Option<String>,

    /// Take what matches this regular expression out of each line of both outputs, as for banners and prompts
    #[arg(long, value_name = "PATTERN", requires = "against", allow_hyphen_values = true)]
    pub ignore: Vec<String>,

    /// Of the wrong files, keep only those whose first mistake this phase finds
    #[arg(long, requires = "against", conflicts_with = "from_tokens")]
    pub phase: Option<Phase>,

    /// COMMAND has also refused a file if its output matches this regular expression. If that has a group, the group must be the line of the first error
    #[arg(long, value_name = "PATTERN", requires = "against", allow_hyphen_values = true)]
    pub refusal: Option<String>,

    /// More tests, of which only the verdict is shown
    #[arg(long, value_name = "PATH", requires = "against")]
    pub hidden: Vec<PathBuf>,

    /// The total, which the tests share equally [default: 1 for each]
    #[arg(long, value_name = "N", value_parser = points, requires = "against")]
    pub points: Option<f64>,

    /// Grade each folder in DIR, and run the commands inside a copy of it
    #[arg(long, value_name = "DIR", requires = "against")]
    pub class: Option<PathBuf>,

    /// Let confined commands read this file or folder too
    #[arg(long, value_name = "PATH", requires = "against")]
    pub share: Vec<PathBuf>,

    /// Give confined commands this variable of your environment too
    #[arg(long, value_name = "NAME", requires = "against")]
    pub env: Vec<OsString>,

    /// Do not confine the commands, even with --class or --hidden. They can then do whatever you can
    #[arg(long, requires = "against")]
    pub unconfined: bool,

    /// Run COMMAND once first. A student for whom it fails gets 0
    #[arg(long, value_name = "COMMAND", requires = "against")]
    pub build: Option<String>,

    /// Stop a command if it takes longer than this [default: 10 for a test, and 300 for --build]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "against")]
    pub timeout: Option<Duration>,

    /// The same for --build alone
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "build")]
    pub build_timeout: Option<Duration>,

    /// The time for all of one student's tests. Those that are not reached fail
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "against")]
    pub time_limit: Option<Duration>,

    /// Write the results to FILE
    #[arg(long, value_name = "FILE", requires = "against")]
    pub report: Option<PathBuf>,

    /// The format of the report
    #[arg(long, value_name = "FORM", default_value = "json", requires = "report")]
    pub report_format: ReportFormat,

    /// A file with errors passes only if COMMAND refuses it, by exiting with a status other than 0. Its output is not compared
    #[arg(long, requires = "against")]
    pub must_refuse: bool,
}

impl Grading {
    pub fn stored_extension(&self) -> Option<&str> {
        self.expected.as_deref().map(|extension| extension.trim_start_matches('.'))
    }

    /// Whether the instructor gives the answers, so that tinyc need not know the tests' language.
    pub fn has_own_answers(&self) -> bool {
        self.reference.is_some() || self.expected.is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    /// Every failure in full
    Json,
    /// Gradescope's results.json
    Gradescope,
    /// A row for each student, for a spreadsheet
    Csv,
}

fn points(text: &str) -> Result<f64, &'static str> {
    const MAX_POINTS: f64 = 1e9;
    text.parse()
        .ok()
        .filter(|&points| 0.0 < points && points <= MAX_POINTS)
        .ok_or("expected a number above 0")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds above 0")
}
