//! The words of a grammar's text, less its comments, and where its productions start.

use super::generated_scanner::Generated;
pub use super::generated_scanner::Kind;
use crate::scan::scanner::Scanner;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Word<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    pub starts_line: bool,
    /// Whether no blank parts it from the word before.
    pub touches: bool,
}

impl<'t> Word<'t> {
    /// Without quotes or angle brackets.
    pub fn inside(self) -> &'t str {
        let mut characters = self.text.chars();
        if matches!(self.kind, Kind::QUOTED | Kind::ANGLED) {
            characters.next();
            characters.next_back();
        }
        characters.as_str().trim_end()
    }

    pub fn is_name(self) -> bool {
        matches!(self.kind, Kind::NAME | Kind::ANGLED)
    }
}

/// A comment runs from a `#` or `//` that starts a line, or from a `#` after a final `.`.
pub fn scan(text: &str) -> Vec<Word<'_>> {
    let mut scanner = Scanner::new(Generated, text, 0);
    let mut words = Vec::<Word>::new();
    while let Some(token) = scanner.next() {
        let last = words.last();
        let word = token.text(text);
        let gap = &text[last.map_or(0, |last| last.span.end())..token.start];
        let starts_line =
            last.is_none() || gap.trim_end_matches([' ', '\t', '\u{a0}', '\u{3000}']).ends_with(['\n', '\r']);
        let is_after_stop =
            last.is_some_and(|last| last.kind == Kind::STOP) && text[token.start..].starts_with("# ");
        if (starts_line && (word.starts_with('#') || word.starts_with("//"))) || is_after_stop {
            scanner.seek(
                text[token.start..].find(['\n', '\r']).map_or(text.len(), |length| token.start + length),
            );
        } else {
            words.push(Word {
                kind: token.kind,
                text: word,
                span: token.into(),
                starts_line,
                touches: gap.is_empty() && !starts_line,
            });
        }
    }
    words
}

/// How many words a handout's numbering takes at the start of `words`: `1.`, `2)` or `(3)`.
pub fn numbering(words: &[Word]) -> usize {
    let is_number = |word: &Word| word.text.bytes().all(|byte| byte.is_ascii_digit());
    match words {
        [first, ..] if !first.starts_line => 0,
        [number, sign, ..] if is_number(number) && sign.touches && matches!(sign.text, "." | ")") => 2,
        [open, number, close, ..]
            if open.text == "(" && is_number(number) && close.text == ")" && number.touches =>
        {
            3
        }
        _ => 0,
    }
}
