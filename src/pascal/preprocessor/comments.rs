//! The comments between two tokens: their directives, and their nesting, which no DFA can follow.

use super::directives::Interpreter;
use crate::source::Span;

/// A comment that goes on past the place where the scanner ended it.
pub enum Nested {
    EndsAt(usize),
    /// With its start.
    NeverClosed(usize),
}

/// Obeys the directives in `gap`, up to the first comment that has another inside it.
pub fn read(mut gap: &str, source: &str, interpreter: &mut Interpreter) -> Option<Nested> {
    loop {
        gap = gap.trim_start();
        if let Some(rest) = gap.strip_prefix("//") {
            gap = rest.trim_start_matches(|c| c != '\n' && c != '\r');
            continue;
        }
        let (opener, closer) = if gap.starts_with('{') { ("{", "}") } else { ("(*", "*)") };
        let (inside, after) = gap.strip_prefix(opener)?.split_once(closer)?;
        if let Some(directive) = inside.strip_prefix('$') {
            interpreter.obey(directive, Span::of(directive, source));
        } else if inside.contains(opener) && interpreter.nests_comments() {
            let start = Span::of(gap, source).start();
            return Some(match length(&source[start..], opener, closer) {
                Some(length) => Nested::EndsAt(start + length),
                None => Nested::NeverClosed(start),
            });
        }
        gap = after;
    }
}

/// Of the comment that starts `text`. Only its own kind of bracket counts inside it.
fn length(text: &str, opener: &str, closer: &str) -> Option<usize> {
    let mut depth = 1;
    let mut rest = &text.as_bytes()[opener.len()..];
    while depth > 0 {
        // Within a comment, Free Pascal takes `(*)` for a closer.
        let taken = if rest.starts_with(opener.as_bytes()) && !rest.starts_with(b"(*)") {
            depth += 1;
            opener.len()
        } else if rest.starts_with(closer.as_bytes()) {
            depth -= 1;
            closer.len()
        } else {
            1
        };
        rest = rest.get(taken..)?;
    }
    Some(text.len() - rest.len())
}
