//! The kind of token that a `return` gives.

use std::rc::Rc;

use super::preprocessor::{Extent, Preprocessor};
use super::{Token, bracketed, constant, spelt, split, unwrapped};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Returned {
    Kind(Rc<str>),
    /// The first character of the match, as in `return yytext[0]`.
    FirstCharacter,
    /// The best name for a value that is known only when the scanner runs.
    Computed(Rc<str>),
    /// 0, which ends the scan.
    End,
}

pub fn of(value: &[Token], preprocessor: &mut Preprocessor) -> Returned {
    let value = plain(value);
    if value.is_empty() || constant::value(&preprocessor.expand(value, Extent::All)) == Some(0) {
        return Returned::End;
    }
    let is_qualified = |value: &[Token]| value.iter().all(|token| token.is_name() || token.is("::"));
    match (spelt(value).as_str(), value) {
        ("YY_NULL", _) => Returned::End,
        ("yytext[0]" | "*yytext" | "*(yytext)" | "YYText()[0]" | "*YYText()", _) => Returned::FirstCharacter,
        (_, [only]) => Returned::Kind(only.text.clone()),
        (_, [.., colons, last]) if colons.is("::") && is_qualified(value) => {
            Returned::Kind(last.text.clone())
        }
        _ => {
            let is_constant = |token: &&Token| token.text.starts_with(|c: char| c.is_ascii_uppercase());
            let is_qualifier = |at: usize| value.get(at + 1).is_some_and(|next| next.is("::"));
            let mut names =
                value.iter().enumerate().filter(|&(at, _)| !is_qualifier(at)).map(|(_, token)| token);
            Returned::Computed(match names.clone().rfind(is_constant) {
                Some(constant) => constant.text.clone(),
                None if value.iter().any(|token| token.is("yytext")) => "CHARACTER".into(),
                None => names
                    .find(|token| token.text.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_'))
                    .map_or("TOKEN".into(), |token| token.text.clone()),
            })
        }
    }
}

/// An expression less what does not change its value: parentheses, casts, assignments and what comes before a comma.
fn plain(mut value: &[Token]) -> &[Token] {
    for _ in 0..16 {
        value = unwrapped(value);
        value = split(value, ",").last().unwrap_or_default();
        value = split(value, "=").last().unwrap_or_default();
        let (cast, operand) = value.split_at(bracketed(value));
        let is_type = |tokens: &[Token]| {
            tokens.iter().all(|token| token.is_name() || ["(", "::", ")"].contains(&&*token.text))
        };
        let is_operand = |next: &Token| {
            next.is_name() || next.is("(") || next.text.starts_with('\'') || spelt(operand) == "*yytext"
        };
        if cast.len() > 2 && cast[0].is("(") && is_type(cast) && operand.first().is_some_and(is_operand) {
            value = operand;
        } else if let [keyword, rest @ ..] = value
            && keyword.is("static_cast")
            && let Some(close) = rest.iter().position(|token| token.is(">"))
        {
            value = &rest[close + 1..];
        }
    }
    value
}
