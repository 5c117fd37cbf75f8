//! The words of a yacc file.

use super::code;
use crate::diagnostic::Diagnostic;
use crate::grammar::document::{Kind, Word, malformed};
use crate::source::Span;

/// A piece of C in braces.
pub const CODE: Kind = Kind::OPENER;
/// A piece of C in `%{ %}`.
pub const PROLOGUE: Kind = Kind::CLOSER;
/// `<int>`
pub const TYPE: Kind = Kind::ANGLED;
/// `[left]`, by which an action may refer to a symbol.
pub const NICKNAME: Kind = Kind::MARK;

/// The words up to the second `%%`, and the C after it.
pub fn scan(text: &str) -> Result<(Vec<Word<'_>>, &str), Diagnostic> {
    let mut words: Vec<Word> = Vec::new();
    let mut has_rules = false;
    let mut is_in_translation = false;
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let here = Span::of(&rest[..first.len_utf8()], text);
        let unclosed = || malformed(here, "this is never closed");
        let name_length =
            |from: usize| rest[from..].find(|c| !is_in_name(c)).map_or(rest.len(), |length| from + length);
        let (kind, length) = match first {
            '%' if rest.starts_with("%%") => {
                if std::mem::replace(&mut has_rules, true) {
                    break;
                }
                (Some(Kind::DIRECTIVE), "%%".len())
            }
            '%' if rest.starts_with("%{") => {
                (Some(PROLOGUE), code::prologue_length(rest).ok_or_else(unclosed)?)
            }
            '%' if rest.starts_with("%?") => (None, "%?".len()),
            '%' => (Some(Kind::DIRECTIVE), name_length(1)),
            '/' if rest.starts_with("/*") || rest.starts_with("//") => {
                (None, code::unit_length(rest).ok_or_else(unclosed)?)
            }
            '#' if rest.starts_with("#line") => (None, rest.find(['\n', '\r']).unwrap_or(rest.len())),
            '"' | '\'' => (Some(Kind::QUOTED), code::quoted_length(rest).ok_or_else(unclosed)?),
            '{' => (Some(CODE), code::block_length(rest).ok_or_else(unclosed)?),
            '<' => (Some(TYPE), type_length(rest).ok_or_else(|| unclosed().note(QUOTE_IT))?),
            '[' => (Some(NICKNAME), rest.find(']').ok_or_else(unclosed)? + 1),
            // `_("text")` is a text to be translated.
            '_' if rest.starts_with("_(") => {
                is_in_translation = true;
                (None, "_(".len())
            }
            ')' if std::mem::take(&mut is_in_translation) => (None, 1),
            // Bison takes a comma for a blank.
            ',' => (None, 1),
            '=' | ')' => (Some(Kind::SIGN), 1),
            ':' => (Some(Kind::ARROW), 1),
            '|' => (Some(Kind::BAR), 1),
            ';' => (Some(Kind::STOP), 1),
            _ if is_in_name(first) => (Some(Kind::NAME), name_length(0)),
            _ => return Err(malformed(here, "this character has no meaning in a yacc file").note(QUOTE_IT)),
        };
        words.extend(kind.map(|kind| Word::of(kind, &rest[..length], text)));
        rest = rest[length..].trim_start();
    }
    Ok((words, rest))
}

pub const QUOTE_IT: &str = "a token of one character is written in quotes, as in `'<'`";

pub fn is_number(word: Word) -> bool {
    word.text.starts_with(|c: char| c.is_ascii_digit())
}

pub fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '-')
}

/// A type may hold others, as in `<std::vector<int>>`.
fn type_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        match c {
            '<' => depth += 1,
            '>' if text[..at].ends_with('-') => {}
            '>' if depth == 1 => return Some(at + 1),
            '>' => depth -= 1,
            _ => {}
        }
    }
    None
}
