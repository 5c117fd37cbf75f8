//! The mark for one test, and all that explains it.

use serde::Serialize;

use crate::grade::choose::{Test, Visibility};
use crate::grade::excerpt::{self, clipped};
use crate::grade::plan::{Form, Plan};
use crate::grade::verdict::{Failure, Verdict};
use crate::scan::lines::Lines;
use crate::source::Span;

/// What a student did to pass. A program that does nothing can manage all but the first.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Merit {
    #[default]
    Work,
    Acceptance,
    Refusal,
    /// The right output is empty.
    Silence,
}

/// One file's entry in the report.
#[derive(Default, Serialize)]
pub struct Grade {
    pub file: String,
    pub passed: bool,
    pub verdict: Verdict,
    pub message: Option<String>,
    pub line: Option<usize>,
    pub column: Option<usize>,
    pub source: Option<String>,
    pub expected: Option<String>,
    pub got: Option<String>,
    /// The last line of standard error.
    pub stderr: Option<String>,
    /// The lines of it that are most likely to hold the cause.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub stderr_lines: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub program: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub input: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub commands: Vec<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub hidden: bool,
    #[serde(skip)]
    pub merit: Merit,
    #[serde(skip)]
    pub was_accepted: bool,
    #[serde(skip)]
    pub was_refused: bool,
}

impl Grade {
    pub fn passing(test: &Test) -> Self {
        let hidden = test.file.visibility == Visibility::Hidden;
        Self { file: test.file.name.clone(), passed: true, hidden, ..Self::default() }
    }

    pub fn failing(test: &Test, failure: Failure) -> Self {
        let mut grade = Self::passing(test);
        grade.fail(failure);
        grade
    }

    pub fn fail(&mut self, failure: Failure) {
        self.passed = false;
        self.verdict = failure.verdict;
        self.message = Some(failure.message);
    }

    pub(super) fn locate(&mut self, source: &str, subject: Option<Span>) {
        let Some(subject) = subject else { return };
        let lines = Lines::new(source);
        let position = lines.position(subject.start());
        self.line = Some(position.line);
        self.column = Some(position.column);
        self.source = lines.get(position.line).map(|(_, text)| clipped(text, position.column));
    }

    pub(super) fn say_how_to_repeat(&mut self, plan: &Plan, test: &Test) {
        // A difference in a view is about the one line that is shown already.
        if self.source.is_none() || !matches!(plan.form, Form::Text(_) | Form::Instructions) {
            self.program = excerpt::first_lines(&test.source);
        }
        self.input = excerpt::first_lines(test.input());
        let file = std::path::Path::new(&test.file.name);
        let mut first = plan.against.shown(file);
        if !plan.against.names_the_test() {
            first += &format!(" < {}", file.display());
        }
        if plan.then.iter().any(|command| command.names_the_output()) && !plan.against.names_the_output() {
            first += &format!(" > {}", file.with_extension("out").display());
        }
        self.commands.push(first);
        self.commands.extend(plan.then.iter().map(|command| command.shown(file)));
    }

    /// A hidden test gives away nothing but its verdict.
    pub fn published(self) -> Self {
        if !self.hidden {
            return self;
        }
        let Self { file, passed, verdict, hidden, .. } = self;
        let message = if passed { None } else { Some(format!("hidden test: {}", verdict.name())) };
        Self { file, passed, verdict, message, hidden, ..Self::default() }
    }
}
