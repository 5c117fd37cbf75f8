//! Gradescope's `results.json`, which is for one student.

use std::io;

use serde::Serialize;
use serde_json::Number;

use super::text::print_grade;
use super::{Report, number, pretty};

#[derive(Serialize)]
struct Results<'a> {
    /// Without it, Gradescope adds up the tests' fractions.
    score: Number,
    tests: Vec<Test<'a>>,
    #[serde(skip_serializing_if = "String::is_empty")]
    output: String,
    // Otherwise it takes a student's output for HTML.
    output_format: &'static str,
    test_output_format: &'static str,
    test_name_format: &'static str,
}

#[derive(Serialize)]
struct Test<'a> {
    name: &'a str,
    score: Number,
    max_score: Number,
    output: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    visibility: Option<&'static str>,
}

impl Report<'_> {
    pub fn gradescope(&self) -> io::Result<Vec<u8>> {
        let marks = &self.marks[0];
        let mut tests = Vec::new();
        for grade in &marks.grades {
            let mut output = Vec::new();
            print_grade(&mut output, grade)?;
            tests.push(Test {
                name: &grade.file,
                score: number(self.points_for(grade.passed.into())),
                max_score: number(self.points_for(1)),
                output: String::from_utf8_lossy(&output).into_owned(),
                visibility: if grade.hidden { Some("after_published") } else { None },
            });
        }
        let mut notes = [&marks.note[..], &self.notes].concat();
        if self.interrupted {
            notes.push("grading was interrupted, so the tests are missing".to_owned());
        }
        pretty(&Results {
            score: self.score(marks.passed()),
            tests,
            output: notes.join("\n"),
            output_format: "text",
            test_output_format: "text",
            test_name_format: "text",
        })
    }
}
