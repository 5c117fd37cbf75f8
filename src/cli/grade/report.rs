//! The marks, as they are printed and as they are saved.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::Number;

use super::student::Marks;
use super::suite::Test;
use super::verdict::{Grade, detail};
use crate::cli::tinyc::grading_args::{Grading, ReportFormat};
use crate::render::terminal::escaped;

/// A score is rounded to hundredths.
const PARTS_OF_A_POINT: f64 = 100.0;

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub struct Report<'a> {
    pub options: &'a Grading,
    pub marks: &'a [Marks],
    pub tests: &'a [Test],
    pub interrupted: bool,
}

#[derive(Serialize)]
struct Json<'a> {
    command: &'a str,
    #[serde(flatten)]
    only_student: Option<JsonMarks<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    students: Vec<JsonMarks<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    interrupted: bool,
}

#[derive(Serialize)]
struct JsonMarks<'a> {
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

#[derive(Serialize)]
struct Gradescope<'a> {
    tests: Vec<GradescopeTest<'a>>,
    #[serde(skip_serializing_if = "String::is_empty")]
    output: String,
    // Otherwise it takes a student's output for HTML.
    output_format: &'static str,
    test_output_format: &'static str,
    test_name_format: &'static str,
}

#[derive(Serialize)]
struct GradescopeTest<'a> {
    name: &'a str,
    score: Number,
    max_score: Number,
    output: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    visibility: Option<&'static str>,
}

/// A whole number is written without a point.
fn number(value: f64) -> Number {
    Number::from_f64(value).filter(|_| value.fract() != 0.0).unwrap_or(Number::from(value as u64))
}

impl Report<'_> {
    fn points_for(&self, tests: usize) -> f64 {
        self.options.points.map_or(tests as f64, |points| points * tests as f64 / self.tests.len() as f64)
    }

    fn score(&self, tests: usize) -> Number {
        number((self.points_for(tests) * PARTS_OF_A_POINT).round() / PARTS_OF_A_POINT)
    }

    pub fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        for marks in self.marks {
            if self.options.class.is_some() {
                self.print_in_class(out, marks)?;
                continue;
            }
            for grade in &marks.grades {
                grade.print(out)?;
            }
            detail(out, "note:", &marks.note)?;
            if !self.interrupted {
                writeln!(out, "{}", self.summary(marks))?;
            }
        }
        Ok(())
    }

    /// One line, and the reason for a failure. The JSON report has every failure in full.
    fn print_in_class(&self, out: &mut dyn Write, marks: &Marks) -> io::Result<()> {
        if marks.grades.len() < self.tests.len() {
            return writeln!(out, "{}: not finished", escaped(&marks.student));
        }
        writeln!(out, "{}: {}", escaped(&marks.student), self.summary(marks))?;
        let failure = marks
            .grades
            .iter()
            .find_map(|grade| Some(format!("{}: {}", grade.file, grade.message.as_ref()?)));
        if marks.note.is_empty() {
            detail(out, "first:", failure.as_slice())
        } else {
            detail(out, "note:", &marks.note)
        }
    }

    fn summary(&self, marks: &Marks) -> String {
        let passed = marks.passed();
        let total = self.tests.len();
        let mut summary = format!("{passed} of {total} passed ({}%)", 100 * passed / total);
        if self.options.points.is_some() {
            summary += &format!(", {} of {} points", self.score(passed), self.score(total));
        }
        summary
    }

    pub fn bytes(&self) -> io::Result<Vec<u8>> {
        let text = match self.options.report_format {
            ReportFormat::Json => serde_json::to_string_pretty(&self.json())?,
            ReportFormat::Gradescope => serde_json::to_string_pretty(&self.gradescope()?)?,
            ReportFormat::Csv => return self.csv(),
        };
        Ok((text + "\n").into_bytes())
    }

    fn json(&self) -> Json<'_> {
        let mut students = Vec::from_iter(self.marks.iter().map(|marks| JsonMarks {
            student: &marks.student,
            passed: marks.passed(),
            total: self.tests.len(),
            score: self.score(marks.passed()),
            out_of: self.score(self.tests.len()),
            note: marks.note.join("\n"),
            files: &marks.grades,
        }));
        let only_student = if self.options.class.is_some() { None } else { students.pop() };
        Json {
            command: self.options.against.as_deref().unwrap_or_default(),
            only_student,
            students,
            interrupted: self.interrupted,
        }
    }

    fn gradescope(&self) -> io::Result<Gradescope<'_>> {
        let mut tests = Vec::new();
        let mut notes = Vec::new();
        for marks in self.marks {
            notes.extend(marks.note.iter().map(String::as_str));
            for grade in &marks.grades {
                let mut output = Vec::new();
                grade.print(&mut output)?;
                tests.push(GradescopeTest {
                    name: &grade.file,
                    score: number(self.points_for(grade.passed.into())),
                    max_score: number(self.points_for(1)),
                    output: String::from_utf8_lossy(&output).into_owned(),
                    visibility: if grade.hidden { Some("after_published") } else { None },
                });
            }
        }
        if self.interrupted {
            notes.push("grading was interrupted, so some tests are missing");
        }
        Ok(Gradescope {
            tests,
            output: notes.join("\n"),
            output_format: "text",
            test_output_format: "text",
            test_name_format: "text",
        })
    }

    fn csv(&self) -> io::Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let heading = ["student", "score", "out_of"].map(String::from).into_iter();
        writer.write_record(heading.chain(self.tests.iter().map(|test| as_text(&test.name()))))?;
        for marks in self.marks {
            let student = if self.options.class.is_some() {
                &marks.student
            } else {
                self.options.against.as_deref().unwrap_or_default()
            };
            // A score from half the tests must not pass for a whole one.
            let is_finished = marks.grades.len() == self.tests.len();
            let score = if is_finished { self.score(marks.passed()).to_string() } else { String::new() };
            let mut row = vec![as_text(student), score, self.score(self.tests.len()).to_string()];
            let verdict = |place| {
                marks.grades.get(place).map_or("interrupted".to_owned(), |grade: &Grade| grade.verdict.name())
            };
            row.extend((0..self.tests.len()).map(verdict));
            writer.write_record(row)?;
        }
        let table = writer.into_inner().map_err(|failure| failure.into_error())?;
        // Without a byte-order mark, Excel reads any other character in the system's old encoding.
        Ok(if table.is_ascii() { table } else { ["\u{feff}".as_bytes(), &table].concat() })
    }
}

/// A cell that no spreadsheet will compute.
fn as_text(name: &str) -> String {
    let is_formula = name.starts_with(FORMULA_STARTS) || name.trim_start().starts_with(FORMULA_STARTS);
    if is_formula { format!("'{name}") } else { name.to_owned() }
}
