//! Comparing two outputs line by line.

use super::difference::{Difference, clipped, revealed};
use crate::source::Span;
use crate::view::louden;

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
        expected: expected.map(|line| revealed(line, column)),
        got: got.map(|line| revealed(line, column)),
    })
}

/// The banner only names the file, and a student's program may leave it out.
pub fn first_difference_after_banner(
    expected: &str,
    got: &str,
    subject: impl Fn(usize) -> Option<Span>,
) -> Option<Difference> {
    let (ours_skipped, expected) = without_banner(expected);
    let (theirs_skipped, got) = without_banner(got);
    first_difference(expected, got, theirs_skipped, |line| subject(ours_skipped + line))
}

/// How many lines the banner and the blank lines around it take, and the rest of a listing.
fn without_banner(listing: &str) -> (usize, &str) {
    let is_heading = |line: &&str| line.trim().is_empty() || line.contains(louden::BANNER);
    let heading = Vec::from_iter(listing.split_inclusive('\n').take_while(is_heading));
    (heading.len(), &listing[heading.concat().len()..])
}

/// Anything may follow what is expected, even on its last line if that was not ended.
pub fn first_difference_at_start(expected: &str, got: &str) -> Option<Difference> {
    let wanted = lines(expected);
    let mut start = lines(got);
    start.truncate(wanted.len());
    if let Some(last) = start.last_mut()
        && let Some(ours) = wanted.last()
        && !expected.ends_with('\n')
        && last.starts_with(ours)
    {
        *last = ours;
    }
    first_difference(expected, &start.join("\n"), 0, |_| None)
}

pub fn first_line_of(text: &str) -> Option<String> {
    text.lines().find(|line| !line.trim().is_empty()).map(|line| clipped(line, 0))
}

/// Line ends and trailing blanks do not count.
fn lines(text: &str) -> Vec<&str> {
    let text = text.trim_end();
    if text.is_empty() {
        return Vec::new();
    }
    text.split('\n').flat_map(|line| line.trim_end().split('\r')).map(str::trim_end).collect()
}
