//! Control characters such as `^M`. Only what stands before a `^` tells them from pointers.

use crate::pascal::TokenKind::{self, *};
use crate::pascal::{Token, Tokens};

/// The tokens with each control character made a string, or a part of the string that it touches.
pub fn joined(tokens: &[Token], source: &str) -> Tokens {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    // The keyword that opened the present section or statement part.
    let mut section = BEGIN;
    let mut rest = tokens;
    while let Some(&first) = rest.split_off_first() {
        let mut token = first;
        let previous = joined.last().copied();
        let touches_string = previous.is_some_and(|last| last.kind == STRING && last.end == token.start);
        if matches!(token.kind, CONST | TYPE | VAR | PROCEDURE | FUNCTION | BEGIN) {
            section = token.kind;
        }
        if let Some(&key) = rest.first()
            && is_control_character(token, key, source)
            && (touches_string || previous.is_some_and(|last| wants_a_value(last.kind, section)))
        {
            token = Token { kind: STRING, start: token.start, end: key.end };
            rest = &rest[1..];
        }
        match joined.last_mut() {
            Some(last) if touches_string && token.kind == STRING => last.end = token.end,
            _ => joined.push(token),
        }
    }
    let mut tokens = Tokens::default();
    for token in joined {
        tokens.push(token);
    }
    tokens
}

fn is_control_character(caret: Token, key: Token, source: &str) -> bool {
    let is_one_key = key.start == caret.end && key.end == key.start + 1;
    caret.kind == CARET
        && caret.text(source) == "^"
        && is_one_key
        && matches!(key.kind, ID | LBRACKET | RBRACKET)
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
