//! Tokens as text, one a line, as `tinyc --tokens` and `tinylex scan` print them.

use std::borrow::Cow;

use super::lines::{Lines, Position};
use super::tokens::Tokens;

/// The widths of the first two columns.
pub const PLACE_WIDTH: usize = 7;
pub const KIND_WIDTH: usize = 9;

/// A kind of token that has a name. Every generated scanner's kinds have.
pub trait NamedKind: Copy + 'static {
    /// Every kind, in order.
    const ALL: &'static [Self];
    /// Its place in [`Self::ALL`].
    fn number(self) -> usize;
    /// Its name in the spec.
    fn kind_name(self) -> &'static str;
}

impl<K: NamedKind> Tokens<K> {
    /// The text that `--tokens` prints for `source`, which is the text that was scanned. It suits a snapshot test.
    pub fn listing(&self, source: &str) -> String {
        let lines = Lines::new(source);
        let mut listing = String::new();
        for token in self {
            let text = source.get(token.start..token.end).unwrap_or("");
            listing += &line(lines.position(token.start), token.kind.kind_name(), text);
        }
        listing
    }
}

/// One token's line, with its line end.
pub fn line(position: Position, kind: &str, text: &str) -> String {
    let place = format!("{}:{}", position.line, position.column);
    format!("{:<3$} {:<4$} {}\n", place, escaped(kind), escaped(text), PLACE_WIDTH, KIND_WIDTH)
}

/// Control codes, and the marks that reorder text around them.
pub fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with such characters written as escapes.
pub fn escaped(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let escape = |c: char| if is_unsafe(c) { c.escape_default().to_string() } else { c.to_string() };
    Cow::Owned(text.chars().map(escape).collect())
}
