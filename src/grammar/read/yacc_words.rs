//! The words of a yacc file. A piece of C in braces is one word, of the kind `OPENER`.

use crate::diagnostic::Diagnostic;
use crate::grammar::document::{Kind, Word, malformed};
use crate::source::Span;

/// The words up to the second `%%`. Types, `%{ %}`, `[names]` and commas say nothing of the syntax, and are left out.
pub fn scan(text: &str) -> Result<Vec<Word<'_>>, Diagnostic> {
    let mut words: Vec<Word> = Vec::new();
    let mut has_rules = false;
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let unclosed = || malformed(Span::of(&rest[..first.len_utf8()], text), "this is never closed");
        let name_length =
            |from: usize| rest[from..].find(|c| !is_in_name(c)).map_or(rest.len(), |length| from + length);
        let (kind, length) = match first {
            '%' if rest.starts_with("%%") => {
                if std::mem::replace(&mut has_rules, true) {
                    break;
                }
                (Some(Kind::DIRECTIVE), "%%".len())
            }
            '%' if rest.starts_with("%{") => (None, prologue_length(rest).ok_or_else(unclosed)?),
            '%' if rest.starts_with("%?") => (None, "%?".len()),
            '%' => (Some(Kind::DIRECTIVE), name_length(1)),
            '/' if rest.starts_with("/*") || rest.starts_with("//") => {
                (None, c_length(rest).ok_or_else(unclosed)?)
            }
            '#' if rest.starts_with("#line") => (None, rest.find(['\n', '\r']).unwrap_or(rest.len())),
            '"' | '\'' => (Some(Kind::QUOTED), quoted_length(rest).ok_or_else(unclosed)?),
            '{' => (Some(Kind::OPENER), code_length(rest).ok_or_else(unclosed)?),
            '<' => (None, type_length(rest).ok_or_else(unclosed)?),
            '[' => (None, rest.find(']').ok_or_else(unclosed)? + 1),
            // `_("text")` is a text to be translated.
            '_' if rest.starts_with("_(") => (None, "_(".len()),
            ',' | '=' | ')' => (None, 1),
            ':' => (Some(Kind::ARROW), 1),
            '|' => (Some(Kind::BAR), 1),
            ';' => (Some(Kind::STOP), 1),
            _ if is_in_name(first) => (Some(Kind::NAME), name_length(0)),
            _ => {
                return Err(malformed(
                    Span::of(&rest[..first.len_utf8()], text),
                    "this character has no meaning in a yacc file",
                ));
            }
        };
        words.extend(kind.map(|kind| Word::of(kind, &rest[..length], text)));
        rest = rest[length..].trim_start();
    }
    Ok(words)
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '-')
}

/// The length of the comment, literal or single character of C that `code` starts with.
fn c_length(code: &str) -> Option<usize> {
    if let Some(inside) = code.strip_prefix("/*") {
        Some(inside.find("*/")? + "/**/".len())
    } else if code.starts_with("//") {
        Some(code.find(['\n', '\r']).unwrap_or(code.len()))
    } else if code.starts_with(['"', '\'']) {
        // A quote that is not closed takes its line, as in `#error don't`.
        quoted_length(code).or(code.find(['\n', '\r']))
    } else {
        code.chars().next().map(char::len_utf8)
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    let (_, quote) = characters.next()?;
    loop {
        match characters.next()? {
            (_, '\\') => _ = characters.find(|&(_, escaped)| escaped != '\r'),
            (_, '\n') => return None,
            (at, c) if c == quote => return Some(at + 1),
            _ => {}
        }
    }
}

fn code_length(code: &str) -> Option<usize> {
    let mut at = 0;
    let mut depth = 0;
    loop {
        match code.as_bytes().get(at)? {
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(at + 1),
            b'}' => depth -= 1,
            _ => {}
        }
        at += c_length(&code[at..])?;
    }
}

fn prologue_length(code: &str) -> Option<usize> {
    let mut at = 0;
    while !code[at..].starts_with("%}") {
        at += c_length(&code[at..])?;
    }
    Some(at + "%}".len())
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
