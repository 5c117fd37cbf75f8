//! The report with every failure in full.

use std::io;

use serde::Serialize;
use serde_json::Number;

use super::{Report, pretty};
use crate::grade::judge::grade::Grade;

#[derive(Serialize)]
struct Json<'a> {
    command: &'a str,
    #[serde(flatten)]
    only_student: Option<Marks<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    students: Vec<Marks<'a>>,
    left_out: usize,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    interrupted: bool,
}

#[derive(Serialize)]
struct Marks<'a> {
    #[serde(skip_serializing_if = "str::is_empty")]
    student: &'a str,
    passed: usize,
    total: usize,
    score: Number,
    out_of: Number,
    #[serde(skip_serializing_if = "String::is_empty")]
    note: String,
    files: &'a [Grade],
}

impl Report<'_> {
    pub fn json(&self) -> io::Result<Vec<u8>> {
        let mut students = Vec::from_iter(self.marks.iter().map(|marks| Marks {
            student: &marks.student,
            passed: marks.passed(),
            total: self.total(),
            score: self.score(marks.passed()),
            out_of: self.score(self.total()),
            note: marks.note.join("\n"),
            files: &marks.grades,
        }));
        let only_student = if self.is_class { None } else { students.pop() };
        pretty(&Json {
            command: self.command,
            only_student,
            students,
            left_out: self.suite.left_out,
            notes: &self.notes,
            interrupted: self.interrupted,
        })
    }
}
