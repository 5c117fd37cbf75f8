//! A place where a student's output is not ours.

use unicode_width::UnicodeWidthChar;

use crate::grade::excerpt::clipped;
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
