//! What the layout says about which construct has lost its closing word.
//!
//! When an inner `end` is missing, the next one closes the inner construct, and the grammar blames
//! the outer. But that `end` is indented like the outer one.

use super::Lexeme;
use super::recogniser::Recogniser;
use crate::grammar::Grammar;
use crate::source::Span;

/// Feeds `word` to `recogniser`. If it closes something that is indented further, returns where that opened.
pub fn take_aligned(
    recogniser: &mut Recogniser,
    word: Lexeme,
    grammar: &Grammar,
    source: &str,
) -> Option<Span> {
    let opener =
        recogniser.take(word).filter(|_| grammar.closers.contains(word.terminal) && !word.supplied)?.span;
    (indent(source, word.span)? < indent(source, opener)?).then_some(opener)
}

/// How far a token is indented, if it is the first on its line.
fn indent(source: &str, token: Span) -> Option<usize> {
    let before = source[..token.start()].trim_end_matches([' ', '\t']);
    let width =
        source[before.len()..token.start()].bytes().map(|blank| if blank == b'\t' { 4 } else { 1 }).sum();
    (before.is_empty() || before.ends_with(['\n', '\r'])).then_some(width)
}
