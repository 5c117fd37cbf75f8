//! The parts of a long text that are worth showing.

/// How many characters of a line are shown.
const MAX_WIDTH: usize = 120;

/// How much of a program, and of its input, a failure shows.
const MAX_SHOWN_LINES: usize = 40;

/// Java and Rust put the cause first, and Python puts it last. So this many lines of each end are shown.
const LINES_AT_AN_END: usize = 6;

/// How programs in various languages say that the system refused them something.
const DENIALS: [&str; 4] = ["permission denied", "operation not permitted", "accessdenied", "eacces"];

/// The lines of standard error that are most likely to say what went wrong.
pub fn cause(errors: &str) -> Vec<String> {
    let is_frame = |line: &str| line.starts_with(char::is_whitespace) && line.trim_start().starts_with("at ");
    let mut lines: Vec<&str> = errors.lines().filter(|line| !line.trim().is_empty()).collect();
    // Of a run of stack frames, only the innermost is worth its line.
    lines.dedup_by(|next, first| is_frame(next) && is_frame(first));
    if lines.len() > 2 * LINES_AT_AN_END {
        lines.splice(LINES_AT_AN_END..lines.len() - LINES_AT_AN_END, ["..."]);
    }
    lines.into_iter().map(|line| clipped(line, 0)).collect()
}

/// What a confined command said that it was denied, with the remedy.
pub fn denial(said: &[&str]) -> Option<String> {
    let is_denial = |line: &&str| DENIALS.iter().any(|words| line.to_lowercase().contains(words));
    let line = said.iter().flat_map(|text| text.lines()).find(is_denial)?;
    Some(format!(
        "a confined command was denied something ({}); `--share PATH` lets it read more",
        clipped(line.trim(), 0)
    ))
}

pub fn first_lines(text: &str) -> Vec<String> {
    let mut lines = text.trim_end().lines().map(|line| clipped(&line.replace('\t', "    "), 0));
    let mut shown = Vec::from_iter(lines.by_ref().take(MAX_SHOWN_LINES));
    if lines.next().is_some() {
        shown.push("...".to_owned());
    }
    shown
}

pub fn last_line(text: &str) -> Option<String> {
    text.lines().rfind(|line| !line.trim().is_empty()).map(|line| clipped(line, 0))
}

/// The part of a long line that is around `column`.
pub fn clipped(line: &str, column: usize) -> String {
    let skipped = if column > MAX_WIDTH { column - MAX_WIDTH / 2 } else { 0 };
    let mut rest = line.chars().skip(skipped);
    let mut shown: String = rest.by_ref().take(MAX_WIDTH).collect();
    if skipped > 0 {
        shown.insert_str(0, "...");
    }
    if rest.next().is_some() {
        shown.push_str("...");
    }
    shown
}
