//! The kind of token that a `return` gives.

use std::rc::Rc;

use super::file::File;
use super::preprocessor::Extent;
use super::{MAX_WRAPPINGS, Token, bracketed, constant, likeliest, spelt, split, unwrapped};
use crate::lexgen::spec::Ending;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Returned {
    Kind(Rc<str>),
    /// The first character of the match, as in `return yytext[0]`.
    FirstCharacter,
    /// The best name for a value that is known only when the scanner runs.
    Computed(Rc<str>),
    /// A constant of the file whose value is 0.
    Zero(Rc<str>),
    /// The scan ends, as by `return 0`.
    End(Ending),
}

pub fn of(value: &[Token], file: &mut File) -> Returned {
    let value = plain(value);
    let expanded = file.preprocessor.expand(value, Extent::All);
    if value.is_empty() || constant::value(plain(&expanded)) == Some(0) {
        return Returned::End(Ending::EndOfInput);
    }
    if ["yytext[0]", "*yytext", "*(yytext)", "YYText()[0]", "*YYText()"].contains(&spelt(value).as_str()) {
        return Returned::FirstCharacter;
    }
    let name = match value {
        [only] => only,
        [.., colons, last]
            if colons.is("::") && value.iter().all(|token| token.is_name() || token.is("::")) =>
        {
            last
        }
        _ => return Returned::Computed(likeliest::kind(value)),
    };
    // A macro may stand for any expression.
    let meaning = match plain(&expanded) {
        [.., colons, last] if colons.is("::") => std::slice::from_ref(last),
        other => other,
    };
    if meaning.iter().any(|token| file.names.is_variable(&token.text) || token.is("?")) {
        Returned::Computed(name.text.clone())
    } else if file.names.value(meaning) == Some(0) {
        Returned::Zero(name.text.clone())
    } else {
        Returned::Kind(name.text.clone())
    }
}

/// Whether an action has one `return`, and its value is below 0.
pub fn is_negative(code: &[Token], file: &mut File) -> bool {
    let [_, after_return] = Vec::from_iter(code.split(|token| token.is("return")))[..] else { return false };
    let value = after_return.split(|token| token.is(";")).next().unwrap_or_default();
    let expanded = file.preprocessor.expand(plain(value), Extent::All);
    spelt(&expanded) == "EOF" || file.names.value(plain(&expanded)).is_some_and(|number| number < 0)
}

/// How a word such as `exit` ends the scan.
pub fn ending(word: &Token, argument: &[Token]) -> Ending {
    let is_failure =
        spelt(argument) == "EXIT_FAILURE" || constant::value(argument).is_some_and(|status| status != 0);
    match &*word.text {
        "yyterminate" => Ending::EndOfInput,
        "exit" | "_exit" | "_Exit" | "quick_exit" if !is_failure => Ending::Exit,
        _ => Ending::Failure,
    }
}

/// An expression less what does not change its value: parentheses, casts, assignments and what comes before a comma.
fn plain(mut value: &[Token]) -> &[Token] {
    for _ in 0..MAX_WRAPPINGS {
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
