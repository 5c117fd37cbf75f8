//! The mark for one test, and all that explains it.

use std::io::{self, Write};

use serde::Serialize;

use super::crash;
use super::difference::clipped;
use super::plan::{Form, Plan};
use super::suite::{Expected, Test};
use crate::render::terminal::escaped;
use crate::scan::lines::Lines;
use crate::source::Span;

/// How much of a program, and of its input, a failure shows.
const MAX_SHOWN_LINES: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    #[default]
    Passed,
    Differs,
    Crashed,
    Timeout,
    Flooded,
    /// It took a wrong program for right.
    Accepted,
    /// It took a right program for wrong.
    Refused,
    /// It refused a wrong program at another line.
    Misplaced,
    /// It passed by doing what it does with every file.
    Unearned,
    Unstarted,
    Unbuilt,
    /// The test itself cannot be used.
    Unreadable,
}

/// What a student did to pass. A program that does nothing can manage the last two.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Merit {
    #[default]
    Work,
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
    /// What the instructor has to mend before this test can be marked.
    #[serde(skip)]
    pub obstacle: Option<String>,
}

impl Verdict {
    /// As reports write it.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl Grade {
    pub fn passing(test: &Test) -> Self {
        Self { file: test.name(), passed: true, hidden: test.is_hidden, ..Self::default() }
    }

    pub fn failing(test: &Test, verdict: Verdict, message: String) -> Self {
        Self { passed: false, verdict, message: Some(message), ..Self::passing(test) }
    }

    pub fn blocked(test: &Test, verdict: Verdict, problem: String) -> Self {
        Self { obstacle: Some(problem.clone()), ..Self::failing(test, verdict, problem) }
    }

    pub fn fail(&mut self, verdict: Verdict, message: String) {
        self.passed = false;
        self.verdict = verdict;
        self.message = Some(message);
    }

    pub fn locate(&mut self, source: &str, subject: Span) {
        let lines = Lines::new(source);
        let position = lines.position(subject.start());
        self.line = Some(position.line);
        self.column = Some(position.column);
        self.source = lines.get(position.line).map(|(_, text)| clipped(text, position.column));
    }

    pub fn note_errors(&mut self, errors: &str) {
        self.stderr = errors.lines().rfind(|line| !line.trim().is_empty()).map(|line| clipped(line, 0));
        self.stderr_lines = crash::excerpt(errors);
    }

    pub fn say_how_to_repeat(&mut self, plan: &Plan, test: &Test, expected: &Expected) {
        // A difference in a view is about the one line that is shown already.
        if self.source.is_none() || !matches!(plan.form, Form::Text(_) | Form::TmCode) {
            self.program = first_lines(&expected.source);
        }
        self.input = first_lines(&String::from_utf8_lossy(&expected.input));
        self.commands =
            [&plan.against].into_iter().chain(&plan.then).map(|command| command.shown(&test.path)).collect();
        if !plan.against.names_the_test() {
            self.commands[0] += &format!(" < {}", test.name());
        }
        if plan.then.iter().flat_map(|command| command.words()).any(|word| word.contains("{.}.out")) {
            self.commands[0] += &format!(" > {}", test.path.with_extension("out").display());
        }
    }

    /// A pass needs no explaining, and a hidden test gives away nothing but its verdict.
    pub fn finished(self) -> Self {
        if !self.passed && !self.hidden {
            return self;
        }
        let Self { file, passed, verdict, hidden, obstacle, .. } = self;
        let message = if passed { None } else { Some(format!("hidden test: {}", verdict.name())) };
        Self { file, passed, verdict, message, hidden, obstacle, ..Self::default() }
    }

    pub fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some(message) = &self.message else { return writeln!(out, "ok   {}", escaped(&self.file)) };
        write!(out, "FAIL {}", escaped(&self.file))?;
        if let (Some(line), Some(column)) = (self.line, self.column) {
            write!(out, ":{line}:{column}")?;
        }
        writeln!(out, ": {}", escaped(message))?;
        detail(out, "source:", self.source.as_slice())?;
        let or_nothing = |text: &Option<String>| [text.clone().unwrap_or("(nothing)".to_owned())];
        if self.verdict == Verdict::Differs {
            detail(out, "expected:", &or_nothing(&self.expected))?;
            detail(out, "got:", &or_nothing(&self.got))?;
        } else {
            detail(out, "expected:", self.expected.as_slice())?;
            detail(out, "got:", self.got.as_slice())?;
        }
        detail(out, "stderr:", &self.stderr_lines)?;
        detail(out, "program:", &self.program)?;
        detail(out, "input:", &self.input)?;
        detail(out, "commands:", &self.commands)
    }
}

pub fn detail(out: &mut dyn Write, mut title: &str, lines: &[String]) -> io::Result<()> {
    for line in lines {
        writeln!(out, "{}", format!("     {title:<9} {}", escaped(line)).trim_end())?;
        title = "";
    }
    Ok(())
}

fn first_lines(text: &str) -> Vec<String> {
    let mut lines = text.trim_end().lines().map(|line| clipped(&line.replace('\t', "    "), 0));
    let mut shown = Vec::from_iter(lines.by_ref().take(MAX_SHOWN_LINES));
    if lines.next().is_some() {
        shown.push("...".to_owned());
    }
    shown
}
