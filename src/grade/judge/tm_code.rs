//! Comparing two TM programs by the instruction at each location.

use super::difference::Difference;
use crate::backend::tm::Instruction;
use crate::backend::tm::loader::{self, Program};
use crate::grade::excerpt::clipped;
use crate::scan::lines::Lines;
use crate::source::Span;

/// `subject` says what a line of our code is about.
pub fn first_difference(
    expected: &str,
    got: &str,
    subject: impl Fn(usize) -> Option<Span>,
) -> Option<Difference> {
    let Program(ours) = loader::load(expected).expect("tinyc writes TM code");
    let theirs = match loader::load(got) {
        Ok(Program(theirs)) => theirs,
        Err(errors) => {
            let lines = Lines::new(got);
            let line = lines.line(errors[0].span.start());
            return Some(Difference {
                part: format!("output line {line}"),
                subject: None,
                expected: Some(format!("TM code, with {} here", errors[0].what)),
                got: lines.get(line).map(|(_, text)| clipped(text, 0)),
            });
        }
    };
    for location in 0..ours.len().max(theirs.len()) {
        let ours = ours.get(location).copied().flatten();
        let theirs = theirs.get(location).copied().flatten();
        let written = |(instruction, _): (Instruction, Span)| {
            let mut text = String::new();
            instruction.write(location as i32, &mut text);
            text.trim().to_owned()
        };
        let expected_text = ours.map(written);
        let got = theirs.map(written);
        if expected_text != got {
            let subject = ours.and_then(|(_, span)| subject(Lines::new(expected).line(span.start()) - 1));
            return Some(Difference {
                part: format!("the instruction at location {location}"),
                subject,
                expected: expected_text,
                got,
            });
        }
    }
    None
}
