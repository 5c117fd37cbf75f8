//! The values of numbers and strings.

use super::Parser;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::Dialect;
use crate::pascal::TokenKind::*;
use crate::pascal::tree::{ExpressionKind, Name};

fn integer(text: &str) -> Option<i64> {
    match text.strip_prefix('$') {
        Some(hexadecimal) => u64::from_str_radix(hexadecimal, 16).ok().map(u64::cast_signed),
        None => text.parse().ok(),
    }
}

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
        let largest = if self.tree.dialect == Dialect::Iso { i32::MAX.into() } else { i64::MAX };
        let (value, limit) = match kind {
            NUM => {
                (integer(literal.text).filter(|&value| value <= largest).map(ExpressionKind::Integer), None)
            }
            _ => (
                literal.text.parse().ok().filter(|value: &f64| value.is_finite()).map(ExpressionKind::Real),
                Some("the largest real is about 1.8e308"),
            ),
        };
        value.unwrap_or_else(|| {
            let note = limit.map_or_else(|| format!("the largest integer is {largest}"), str::to_owned);
            self.tokens.report(
                Diagnostic::new(Code::NumberTooLarge, literal.span, "this number is too large").note(note),
            );
            ExpressionKind::Missing
        })
    }

    /// Between the quotes of a string, its parts are in turn quoted and not.
    fn characters(&mut self, literal: Name) -> String {
        let (mut characters, mut has_code) = (String::new(), false);
        let parts: Vec<&str> = literal.text.split('\'').collect();
        for (index, &part) in parts.iter().enumerate() {
            if index % 2 == 1 {
                characters.push_str(part);
            } else if part.is_empty() {
                characters.extend((index > 0 && index + 1 < parts.len()).then_some('\''));
            } else {
                has_code = true;
                for code in part.split('#').skip(1) {
                    let c = integer(code).and_then(|code| char::from_u32(code.try_into().ok()?));
                    if c.is_none() {
                        self.tokens.report(Diagnostic::new(
                            Code::NumberTooLarge,
                            literal.span,
                            "no character has this code",
                        ));
                    }
                    characters.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
                }
            }
        }
        if has_code || characters.is_empty() {
            self.extension(
                literal.span,
                if has_code { "a character given by its code" } else { "the empty string" },
            );
        }
        characters
    }
}
