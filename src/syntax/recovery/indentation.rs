//! What the layout says about which construct has lost its closing word.
//!
//! When an inner `end` is missing, the next one closes the inner construct, and the grammar blames
//! the outer. But that `end` is indented like the outer one.

use super::Lexeme;
use crate::grammar::Grammar;
use crate::source::Span;
use crate::syntax::recogniser::Recogniser;

const TAB_WIDTH: usize = 4;

/// Feeds `lexeme` to `recogniser`. If it closes something that is indented further, returns where that opened.
pub fn take_aligned(
    recogniser: &mut Recogniser,
    lexeme: Lexeme,
    grammar: &Grammar,
    source: &str,
) -> Option<Span> {
    let opener = recogniser.take(lexeme)?.span;
    if lexeme.supplied || !grammar.closers.contains(lexeme.terminal) {
        return None;
    }
    if indent(source, lexeme.span)? < indent(source, opener)? { Some(opener) } else { None }
}

/// How far a token is indented, if it is the first on its line.
fn indent(source: &str, token: Span) -> Option<usize> {
    let before = source[..token.start()].trim_end_matches([' ', '\t']);
    if !before.is_empty() && !before.ends_with(['\n', '\r']) {
        return None;
    }
    let blanks = source[before.len()..token.start()].bytes();
    Some(blanks.map(|blank| if blank == b'\t' { TAB_WIDTH } else { 1 }).sum())
}
