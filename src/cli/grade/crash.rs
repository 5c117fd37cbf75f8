//! The part of a student's standard error that says what went wrong.

use super::difference::clipped;

/// Java and Rust put the cause first, and Python puts it last. So this many lines of each end are shown.
const LINES_AT_AN_END: usize = 6;

pub fn excerpt(errors: &str) -> Vec<String> {
    let is_frame = |line: &str| line.starts_with(char::is_whitespace) && line.trim_start().starts_with("at ");
    let mut lines: Vec<&str> = errors.lines().filter(|line| !line.trim().is_empty()).collect();
    // Of a run of stack frames, only the innermost is worth its line.
    lines.dedup_by(|next, first| is_frame(next) && is_frame(first));
    if lines.len() > 2 * LINES_AT_AN_END {
        lines.splice(LINES_AT_AN_END..lines.len() - LINES_AT_AN_END, ["..."]);
    }
    lines.into_iter().map(|line| clipped(line, 0)).collect()
}
