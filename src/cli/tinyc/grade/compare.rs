//! Finding the first difference between our output and a student's.

use crate::source::Span;

#[derive(Debug, Default)]
pub struct Difference {
    /// Which part of the output differs.
    pub part: String,
    /// The source that it is about.
    pub subject: Option<Span>,
    /// `None` where the output has ended.
    pub expected: Option<String>,
    pub got: Option<String>,
}

/// The part of a long line that is around `column`.
pub fn clipped(line: &str, column: usize) -> String {
    const WIDTH: usize = 120;
    let skipped = if column > WIDTH { column - WIDTH / 2 } else { 0 };
    let mut rest = line.chars().skip(skipped);
    let shown: String = rest.by_ref().take(WIDTH).collect();
    format!(
        "{}{shown}{}",
        if skipped > 0 { "..." } else { "" },
        if rest.next().is_some() { "..." } else { "" }
    )
}

/// `subject` says what a line of our output is about.
pub fn first_difference(
    expected: &str,
    got: &str,
    is_json: bool,
    subject: impl Fn(usize) -> Option<Span>,
) -> Option<Difference> {
    if is_json {
        return super::json::first_difference(expected, got);
    }
    let (expected, got) = (lines(expected), lines(got));
    let number =
        (0..expected.len().max(got.len())).find(|&number| expected.get(number) != got.get(number))?;
    let (expected, got) = (expected.get(number), got.get(number));
    let column =
        expected.zip(got).map_or(0, |(a, b)| a.chars().zip(b.chars()).take_while(|(a, b)| a == b).count());
    let [expected, got] = [expected, got].map(|line| line.map(|line| clipped(line, column)));
    Some(Difference { part: format!("output line {}", number + 1), subject: subject(number), expected, got })
}

/// Line ends and trailing blanks do not count.
fn lines(text: &str) -> Vec<&str> {
    let text = text.trim_end();
    let pieces = text.split('\n').flat_map(|line| line.trim_end().split('\r'));
    pieces.map(str::trim_end).filter(|_| !text.is_empty()).collect()
}
