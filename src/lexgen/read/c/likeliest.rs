//! Guesses, for actions that have already drawn a warning. Nothing here decides whether to warn.

use std::rc::Rc;

use super::Token;

/// Parts of the names of tokens and functions that stand for failure, in capitals.
const FAILURES: [&str; 10] =
    ["ERR", "ILLEGAL", "INVALID", "BAD", "UNDEF", "UNKNOWN", "FAIL", "FATAL", "OVERFLOW", "TOO"];

pub fn suggests_failure(name: &str) -> bool {
    let name = name.to_ascii_uppercase();
    FAILURES.iter().any(|part| name.contains(part))
}

/// A count that has grown too large is the usual rare case.
pub fn rarely_holds(test: &[Token]) -> bool {
    test.iter().any(|token| token.is(">") || token.is(">=")) && !test.last().is_some_and(|last| last.is("0"))
}

/// A name for the kind that `value` computes.
pub fn kind(value: &[Token]) -> Rc<str> {
    let is_qualifier = |at: usize| value.get(at + 1).is_some_and(|next| next.is("::"));
    let words = Vec::from_iter((0..value.len()).filter(|&at| !is_qualifier(at)).map(|at| &value[at].text));
    if let Some(&constant) = words.iter().rfind(|word| word.starts_with(|c: char| c.is_ascii_uppercase())) {
        return constant.clone();
    }
    if value.iter().any(|token| token.is("yytext")) {
        return "CHARACTER".into();
    }
    let first = words.iter().find(|word| word.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_'));
    first.map_or("TOKEN".into(), |&word| word.clone())
}
