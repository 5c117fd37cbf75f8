//! The grades, as they are printed and as they are saved.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::{Value, json};

use crate::cli::tinyc::args::ReportFormat;

use crate::view::terminal::escaped;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Passed,
    Differs,
    Crashed,
    Timeout,
    Flooded,
    /// It took a wrong program for right.
    Accepted,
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
    /// The last line of standard error.
    pub stderr: Option<String>,
    /// The lines of it that are most likely to hold the cause.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub stderr_lines: Vec<String>,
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

impl Report<'_> {
    pub fn text(&self, format: ReportFormat) -> io::Result<String> {
        let text = match format {
            ReportFormat::Json => serde_json::to_string_pretty(self)?,
            ReportFormat::Gradescope => {
                let tests = self.files.iter().map(Grade::for_gradescope).collect::<io::Result<Vec<_>>>()?;
                let mut results = json!({ "tests": tests });
                if self.interrupted {
                    results["output"] = "grading was interrupted, so some tests are missing".into();
                }
                serde_json::to_string_pretty(&results)?
            }
        };
        Ok(text + "\n")
    }
}

impl Grade {
    fn for_gradescope(&self) -> io::Result<Value> {
        let mut output = Vec::new();
        self.print(&mut output)?;
        let output = String::from_utf8_lossy(&output);
        Ok(json!({ "name": self.file, "score": u8::from(self.passed), "max_score": 1, "output": output }))
    }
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
            stderr_lines: Vec::new(),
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
        for (number, line) in self.stderr_lines.iter().enumerate() {
            detail(if number == 0 { "stderr:" } else { "" }, line)?;
        }
        Ok(())
    }
}
