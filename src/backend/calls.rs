//! The calls that led to a fault, put into words.

use crate::diagnostic::{counted, quoted};
use crate::{Lines, Span};

/// How many places in the chain of calls are shown.
const MAX_PLACES: usize = 8;

/// `calls` has the name of each routine and the place that it was called from, innermost first.
pub fn notes(calls: &[(&str, Span)], source: &str) -> Vec<String> {
    let lines = Lines::new(source);
    let runs = Vec::from_iter(calls.chunk_by(|a, b| a == b));
    let mut notes = Vec::new();
    for run in runs.iter().take(MAX_PLACES) {
        let (routine, place) = run[0];
        let times = if run.len() > 1 { format!(", {} times over", run.len()) } else { String::new() };
        notes.push(format!("in {}, called from line {}{times}", quoted(routine), lines.line(place.start())));
    }
    if runs.len() > MAX_PLACES {
        let rest = runs[MAX_PLACES..].iter().map(|run| run.len()).sum();
        notes.push(format!("and {}", counted(rest, "more call")));
    }
    notes
}
