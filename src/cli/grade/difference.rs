//! A place where a student's output is not ours.

use unicode_width::UnicodeWidthChar;

use crate::source::Span;

/// How many characters of a line are shown.
const MAX_WIDTH: usize = 120;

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

/// [`clipped`], with an escape for each character that cannot be seen. The one at `column` differs, so it gets one
/// unless it is ASCII, in case it only looks like the other.
pub fn revealed(line: &str, column: usize) -> String {
    let differing = line.chars().nth(column);
    let mut shown = String::new();
    for c in clipped(line, column).chars() {
        let is_invisible = c.escape_debug().len() > 1 || c.width() == Some(0);
        if !c.is_ascii() && is_invisible {
            shown.extend(c.escape_unicode());
        } else if !c.is_ascii() && Some(c) == differing {
            shown += &format!("{c}({})", c.escape_unicode());
        } else {
            shown.push(c);
        }
    }
    shown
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
