//! Token lists in the format `pairs`: one `text,TYPE` a line.

use super::Tiny;
use super::TokenKind::{self, *};
use super::scanner::KINDS;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;
use crate::syntax::RecursiveDescent;

/// What the format calls each kind of token.
pub fn type_names() -> Vec<&'static str> {
    KINDS.map(type_name).to_vec()
}

fn type_name(kind: TokenKind) -> &'static str {
    match kind {
        ID => "IDENTIFIER",
        NUM => "NUMBER",
        EQ => "EQUAL",
        LT => "LESSTHAN",
        TIMES => "MULT",
        OVER => "DIV",
        LPAREN => "OPENBRACKET",
        RPAREN => "CLOSEDBRACKET",
        SEMI => "SEMICOLON",
        other => other.name(),
    }
}

/// The program that `list` stands for: the list itself, with all but the tokens blanked out.
/// Each token keeps its offset, so that a diagnostic points into the list.
pub fn to_source(list: &str) -> Result<String, Vec<Diagnostic>> {
    let mut source = String::with_capacity(list.len());
    let mut errors = Vec::new();
    for line in list.split_inclusive(['\n', '\r']) {
        let content = line.trim_end_matches(['\n', '\r']);
        let mut blanked = " ".repeat(content.len());
        if !content.trim().is_empty() {
            match token_of(content.trim(), list) {
                Ok(token) => blanked.replace_range(Span::of(token, line).range(), token),
                Err(error) => errors.push(error),
            }
        }
        source.push_str(&blanked);
        source.push_str(&line[content.len()..]);
    }
    if errors.is_empty() { Ok(source) } else { Err(errors) }
}

fn token_of<'l>(entry: &'l str, list: &str) -> Result<&'l str, Diagnostic> {
    let error = |part: &str, message: String| {
        Diagnostic::new(Code::MalformedTokenList, Span::of(part, list), message)
    };
    let Some((text, name)) = entry.rsplit_once(',').map(|(text, name)| (text.trim(), name.trim())) else {
        return Err(error(entry, "expected a token's text, a comma and its type".to_owned())
            .note("for example, `x,IDENTIFIER`"));
    };
    let Some(kind) = KINDS.into_iter().find(|&kind| type_name(kind).eq_ignore_ascii_case(name)) else {
        return Err(error(name, format!("{} is not a type of token", quoted(name)))
            .note(format!("the types are {}", type_names().join(", "))));
    };
    match Tiny.tokens(text).next().filter(|token| token.text(text) == text) {
        Some(token) if token.kind == kind => Ok(text),
        Some(token) => Err(error(
            entry,
            format!("{} has the type {}, not {}", quoted(text), type_name(token.kind), type_name(kind)),
        )),
        None => Err(error(entry, format!("{} is not one token of TINY", quoted(text)))),
    }
}
