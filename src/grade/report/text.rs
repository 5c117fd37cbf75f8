//! The marks as people read them.

use std::io::{self, Write};

use super::Report;
use crate::grade::judge::grade::Grade;
use crate::grade::student::Marks;
use crate::grade::verdict::Verdict;
use crate::render::terminal::escaped;

impl Report<'_> {
    pub fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.is_class {
            self.marks.iter().try_for_each(|marks| self.print_in_class(out, marks))?;
            return self.print_notes(out);
        }
        for marks in self.marks.iter().filter(|marks| self.is_finished(marks)) {
            for grade in &marks.grades {
                print_grade(out, grade)?;
            }
            detail(out, "note:", &marks.note)?;
            self.print_notes(out)?;
            writeln!(out, "{}", self.summary(marks))?;
        }
        Ok(())
    }

    fn print_notes(&self, out: &mut dyn Write) -> io::Result<()> {
        self.notes.iter().try_for_each(|note| writeln!(out, "note: {}", escaped(note)))
    }

    /// One line, and the reason for a failure. The JSON report has every failure in full.
    fn print_in_class(&self, out: &mut dyn Write, marks: &Marks) -> io::Result<()> {
        if !self.is_finished(marks) {
            return writeln!(out, "{}: not finished", escaped(&marks.student));
        }
        writeln!(out, "{}: {}", escaped(&marks.student), self.summary(marks))?;
        if !marks.note.is_empty() {
            return detail(out, "note:", &marks.note);
        }
        let describe = |grade: &Grade| Some(format!("{}: {}", grade.file, grade.message.as_ref()?));
        detail(out, "first:", marks.grades.iter().find_map(describe).as_slice())
    }

    fn summary(&self, marks: &Marks) -> String {
        let passed = marks.passed();
        let total = self.total();
        let mut summary = format!("{passed} of {total} passed ({}%)", 100 * passed / total);
        if self.points.is_some() {
            summary += &format!(", {} of {} points", self.score(passed), self.score(total));
        }
        summary
    }
}

pub(super) fn print_grade(out: &mut dyn Write, grade: &Grade) -> io::Result<()> {
    let Some(message) = &grade.message else { return writeln!(out, "ok   {}", escaped(&grade.file)) };
    write!(out, "FAIL {}", escaped(&grade.file))?;
    if let (Some(line), Some(column)) = (grade.line, grade.column) {
        write!(out, ":{line}:{column}")?;
    }
    writeln!(out, ": {}", escaped(message))?;
    detail(out, "source:", grade.source.as_slice())?;
    let or_nothing = |text: &Option<String>| [text.clone().unwrap_or("(nothing)".to_owned())];
    if grade.verdict == Verdict::Differs && !grade.hidden {
        detail(out, "expected:", &or_nothing(&grade.expected))?;
        detail(out, "got:", &or_nothing(&grade.got))?;
    } else {
        detail(out, "expected:", grade.expected.as_slice())?;
        detail(out, "got:", grade.got.as_slice())?;
    }
    detail(out, "stderr:", &grade.stderr_lines)?;
    detail(out, "program:", &grade.program)?;
    detail(out, "input:", &grade.input)?;
    detail(out, "commands:", &grade.commands)
}

fn detail(out: &mut dyn Write, mut title: &str, lines: &[String]) -> io::Result<()> {
    for line in lines {
        writeln!(out, "{}", format!("     {title:<9} {}", escaped(line)).trim_end())?;
        title = "";
    }
    Ok(())
}
