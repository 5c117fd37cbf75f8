//! The marks, as they are printed and as they are saved.

mod csv;
mod gradescope;
mod json;
mod text;

use serde_json::Number;

use super::answers::Suite;
use super::student::Marks;

/// A score is rounded to hundredths.
const PARTS_OF_A_POINT: f64 = 100.0;

pub struct Report<'a> {
    /// The one that was graded.
    pub command: &'a str,
    pub points: Option<f64>,
    pub is_class: bool,
    pub suite: &'a Suite<'a>,
    pub marks: &'a [Marks],
    /// What there is to say of the whole run.
    pub notes: Vec<String>,
    pub interrupted: bool,
}

/// A whole number is written without a point.
fn number(value: f64) -> Number {
    match Number::from_f64(value) {
        Some(number) if value.fract() != 0.0 => number,
        _ => Number::from(value as u64),
    }
}

impl Report<'_> {
    fn total(&self) -> usize {
        self.suite.questions.len()
    }

    fn points_for(&self, tests: usize) -> f64 {
        self.points.map_or(tests as f64, |points| points * tests as f64 / self.total() as f64)
    }

    fn score(&self, tests: usize) -> Number {
        number((self.points_for(tests) * PARTS_OF_A_POINT).round() / PARTS_OF_A_POINT)
    }

    fn is_finished(&self, marks: &Marks) -> bool {
        marks.grades.len() == self.total()
    }
}

fn pretty(value: &impl serde::Serialize) -> std::io::Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(value)? + "\n").into_bytes())
}
