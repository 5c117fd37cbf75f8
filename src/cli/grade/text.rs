//! Comparing two outputs line by line.

use super::difference::{Difference, clipped};
use crate::source::Span;

/// `skipped` lines came before `got`. `subject` says what a line of our output is about.
pub fn first_difference(
    expected: &str,
    got: &str,
    skipped: usize,
    subject: impl Fn(usize) -> Option<Span>,
) -> Option<Difference> {
    let expected = lines(expected);
    let got = lines(got);
    let number =
        (0..expected.len().max(got.len())).find(|&number| expected.get(number) != got.get(number))?;
    let expected = expected.get(number);
    let got = got.get(number);
    let column = match (expected, got) {
        (Some(expected), Some(got)) => expected.chars().zip(got.chars()).take_while(|(a, b)| a == b).count(),
        _ => 0,
    };
    Some(Difference {
        part: format!("output line {}", skipped + number + 1),
        subject: subject(number),
        expected: expected.map(|line| clipped(line, column)),
        got: got.map(|line| clipped(line, column)),
    })
}

/// Line ends and trailing blanks do not count.
fn lines(text: &str) -> Vec<&str> {
    let text = text.trim_end();
    if text.is_empty() {
        return Vec::new();
    }
    text.split('\n').flat_map(|line| line.trim_end().split('\r')).map(str::trim_end).collect()
}
