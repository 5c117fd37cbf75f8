//! Comparing two outputs line by line.

use super::difference::{Difference, revealed};
use crate::grade::run::ignoring::Line;
use crate::source::Span;
use crate::view::louden::BANNER;

/// `subject` says what a line of our output is about.
pub fn first_difference(
    expected: &[Line],
    got: &[Line],
    subject: impl Fn(usize) -> Option<Span>,
) -> Option<Difference> {
    let place = expected.iter().zip(got).take_while(|(ours, theirs)| ours.text == theirs.text).count();
    let ours = expected.get(place);
    let theirs = got.get(place);
    let column = match (ours, theirs) {
        (None, None) => return None,
        (Some(ours), Some(theirs)) => {
            ours.text.chars().zip(theirs.text.chars()).take_while(|(a, b)| a == b).count()
        }
        _ => 0,
    };
    Some(Difference {
        part: format!("output line {}", number_at(got, place) + 1),
        subject: subject(number_at(expected, place)),
        expected: ours.map(|line| revealed(&line.text, column)),
        got: theirs.map(|line| revealed(&line.text, column)),
    })
}

/// `place` may be just past the end.
fn number_at(lines: &[Line], place: usize) -> usize {
    match lines.get(place) {
        Some(line) => line.number,
        None => lines.last().map_or(0, |last| last.number + 1),
    }
}

/// The banner only names the file, and a student's program may leave it out.
pub fn after_banner<'l, 't>(listing: &'l [Line<'t>]) -> &'l [Line<'t>] {
    let is_heading = |line: &&Line| line.text.is_empty() || line.text.contains(BANNER);
    &listing[listing.iter().take_while(is_heading).count()..]
}

/// Anything may follow what is expected, even on its last line unless that `is_ended`.
pub fn first_difference_at_start(expected: &[Line], got: &[Line], is_ended: bool) -> Option<Difference> {
    let mut start = got[..got.len().min(expected.len())].to_vec();
    if let Some(theirs) = start.last_mut()
        && let Some(ours) = expected.last()
        && !is_ended
        && theirs.text.starts_with(&*ours.text)
    {
        theirs.text = ours.text.to_string().into();
    }
    first_difference(expected, &start, |_| None)
}
