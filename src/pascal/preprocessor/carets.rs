//! Control characters such as `^M`. Only what stands before a `^` tells them from pointers.

use std::iter;

use crate::pascal::Token;
use crate::pascal::TokenKind::{self, *};

/// The tokens with each control character made a string, or a part of the string that it touches.
pub fn joined(tokens: impl Iterator<Item = Token>, source: &str) -> impl Iterator<Item = Token> {
    let mut tokens = tokens.peekable();
    // The keyword that opened the present section or statement part.
    let mut section = BEGIN;
    // It is held back, since the next token may be more of it.
    let mut previous: Option<Token> = None;
    iter::from_fn(move || {
        while let Some(mut token) = tokens.next() {
            let touches_string = previous.is_some_and(|last| last.kind == STRING && last.end == token.start);
            if matches!(token.kind, CONST | TYPE | VAR | PROCEDURE | FUNCTION | BEGIN) {
                section = token.kind;
            }
            if token.kind == CARET
                && (touches_string || previous.is_some_and(|last| wants_a_value(last.kind, section)))
                && let Some(key) = tokens.next_if(|&key| is_control_character(token, key, source))
            {
                token = Token { kind: STRING, start: token.start, end: key.end };
            }
            if let Some(string) = &mut previous
                && touches_string
                && token.kind == STRING
            {
                string.end = token.end;
            } else if let Some(whole) = previous.replace(token) {
                return Some(whole);
            }
        }
        previous.take()
    })
}

fn is_control_character(caret: Token, key: Token, source: &str) -> bool {
    let is_one_key =
        key.start == caret.end && key.end == key.start + 1 && !matches!(key.text(source), "'" | "{");
    caret.text(source) == "^" && is_one_key
}

/// Whether a value comes after `previous`, and not a selector or a type.
fn wants_a_value(previous: TokenKind, section: TokenKind) -> bool {
    match previous {
        ID | RPAREN | RBRACKET | CARET => false,
        EQ => section != TYPE,
        COLON | OF => section == BEGIN,
        _ => true,
    }
}
