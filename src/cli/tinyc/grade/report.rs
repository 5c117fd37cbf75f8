//! The grades, as they are printed and as they are saved.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use crate::view::terminal::escaped;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Passed,
    Differs,
    Crashed,
    Timeout,
    Flooded,
}

/// One file's entry in the report.
#[derive(Serialize)]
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
    pub stderr: Option<String>,
}

#[derive(Serialize)]
pub struct Report<'a> {
    pub command: &'a str,
    pub passed: usize,
    pub total: usize,
    pub files: &'a [Grade],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub interrupted: bool,
}

impl Grade {
    pub fn passing(file: &Path) -> Self {
        Self {
            file: file.to_string_lossy().into_owned(),
            passed: true,
            verdict: Verdict::Passed,
            message: None,
            line: None,
            column: None,
            source: None,
            expected: None,
            got: None,
            stderr: None,
        }
    }

    pub fn fail(&mut self, verdict: Verdict, message: String) {
        self.passed = false;
        self.verdict = verdict;
        self.message = Some(message);
    }

    pub fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some(message) = &self.message else { return writeln!(out, "ok   {}", escaped(&self.file)) };
        write!(out, "FAIL {}", escaped(&self.file))?;
        if let (Some(line), Some(column)) = (self.line, self.column) {
            write!(out, ":{line}:{column}")?;
        }
        writeln!(out, ": {}", escaped(message))?;

        let mut detail = |title: &str, text: &str| writeln!(out, "     {title:<9} {}", escaped(text));
        if let Some(source) = &self.source {
            detail("source:", source)?;
        }
        if self.verdict == Verdict::Differs {
            detail("expected:", self.expected.as_deref().unwrap_or("(nothing)"))?;
            detail("got:", self.got.as_deref().unwrap_or("(nothing)"))?;
        }
        if let Some(stderr) = &self.stderr {
            detail("stderr:", stderr)?;
        }
        Ok(())
    }
}
