//! Numbers and strings.

use super::Parser;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::Dialect;
use crate::pascal::TokenKind::*;
use crate::pascal::literal::{self, Part};
use crate::pascal::tree::{ExpressionKind, Name};

impl<'s> Parser<'s> {
    /// NUM | REAL | STRING
    pub(super) fn literal(&mut self) -> ExpressionKind<'s> {
        let Some(kind @ (NUM | REAL | STRING)) = self.tokens.peek() else {
            self.tokens.reject();
            return ExpressionKind::Missing;
        };
        let literal = self.word(kind);
        if literal.text.is_empty() {
            return ExpressionKind::Missing;
        }
        if kind == STRING {
            return ExpressionKind::String(self.characters(literal));
        }
        if literal.text.starts_with('$') {
            self.extension(literal.span, "a hexadecimal number");
        }
        if self.tree.source[literal.span.end()..].starts_with(|c: char| c.is_ascii_alphabetic()) {
            self.extension(literal.span, "a number with no blank before the next word");
        }
        if kind == NUM { self.integer(literal) } else { self.real(literal) }
    }

    fn integer(&mut self, literal: Name) -> ExpressionKind<'s> {
        let largest: i128 = if self.tree.dialect == Dialect::Iso { i32::MAX.into() } else { u64::MAX.into() };
        match literal::integer(literal.text) {
            Some(value) if value <= i64::MAX.into() && value <= largest => {
                ExpressionKind::Integer(value as i64)
            }
            Some(value) if value <= largest => ExpressionKind::LargeInteger(value as u64),
            _ => self.too_large(literal, format!("the largest integer is {largest}")),
        }
    }

    fn real(&mut self, literal: Name) -> ExpressionKind<'s> {
        match literal.text.parse::<f64>() {
            Ok(value) if value.is_finite() => ExpressionKind::Real(value),
            _ => self.too_large(literal, "the largest real is about 1.8e308".to_owned()),
        }
    }

    fn too_large(&mut self, literal: Name, note: String) -> ExpressionKind<'s> {
        let error = Diagnostic::new(Code::NumberTooLarge, literal.span, "this number is too large");
        self.tokens.report(error.note(note));
        ExpressionKind::Missing
    }

    fn characters(&mut self, literal: Name) -> String {
        let mut characters = String::new();
        let mut has_code = false;
        for part in literal::parts(literal.text) {
            match part {
                Part::Text(text) => characters.push_str(text),
                Part::Code(code) => {
                    has_code = true;
                    let character = char::from_u32(code);
                    if character.is_none() {
                        let message = "no character has this code";
                        self.tokens.report(Diagnostic::new(Code::NumberTooLarge, literal.span, message));
                    }
                    characters.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
                }
            }
        }
        if has_code {
            self.extension(literal.span, "a character given by its code");
        } else if characters.is_empty() {
            self.extension(literal.span, "the empty string");
        }
        characters
    }
}
