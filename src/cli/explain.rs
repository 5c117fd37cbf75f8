//! `--explain`: a code's section of the manual.

use std::io;

use super::console::{Console, Status};
use crate::diagnostic::Code;

const MANUAL: &str = include_str!("../../docs/diagnostics.md");

pub fn code(text: &str) -> Result<Code, String> {
    let known = Code::ALL.iter().find(|code| code.id().eq_ignore_ascii_case(text));
    known.copied().ok_or_else(|| "there is no such code; a code looks like E0201 or W0301".to_owned())
}

fn section(code: Code) -> Option<&'static str> {
    let section = MANUAL.split("\n### ").find(|section| section.starts_with(code.id()))?;
    section.split("\n## ").next()
}

pub fn explain(console: &mut Console, code: Code) -> io::Result<Status> {
    let mut in_example = false;
    for line in section(code).unwrap_or_default().trim_end().lines() {
        if line.starts_with("```") {
            in_example = !in_example;
        } else {
            writeln!(console.out, "{}{line}", if in_example { "    " } else { "" })?;
        }
    }
    Ok(Status::Success)
}
