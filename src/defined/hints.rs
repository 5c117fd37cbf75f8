//! Constructs of other languages that can be named without knowing this one. `src/tiny/hints.rs` explains the rows.
//!
//! The rows have no advice of their own. That is found by trying the language's scanner.

use crate::diagnostic::Code::{self, *};
use crate::diagnostic::{one_of, quoted};
use crate::grammar::Grammar;
use crate::syntax::recovery::Construct::*;
use crate::syntax::recovery::{Hint, Scan, comments_of, forms, forms_of};

const OPERATORS: &[&str] = &["=", "==", "<", "+"];

#[rustfmt::skip]
pub const HINTS: &[Hint] = &[
    Hint::new(SLASH_COMMENT, &[""], ForeignComment, "this language has no `//` comments", ""),
    Hint::new(BLOCK_COMMENT, &[""], ForeignComment, "this language has no comments of this style", ""),
    Hint::new(NAME, &["x"], MalformedName, "$ is not a name in this language", ""),
    Hint::new(DOUBLE_QUOTED, &["0", ""], ForeignLiteral, "$ is not a token of this language", ""),
    Hint::new(SINGLE_QUOTED, &["0", ""], ForeignLiteral, "$ is not a token of this language", ""),
    Hint::new(REAL, &["0"], ForeignLiteral, "$ is not a number in this language", ""),
    Hint::new(NOT_EQUAL, OPERATORS, ForeignOperator, "this language has no $", "").until(&["<>", "!=", "/=", "~=", "#"]),
    Hint::new(DOUBLE_EQUAL, OPERATORS, ForeignOperator, "this language has no $", ""),
    Hint::new(GREATER_OR_EQUAL, OPERATORS, ForeignOperator, "this language has no $", ""),
    Hint::new(LESS_OR_EQUAL, OPERATORS, ForeignOperator, "this language has no $", ""),
    Hint::new(UPDATE, &[":=", "="], ForeignOperator, "this language has no $", ""),
    Hint::new(STEP, &[":= 0", "= 0", ""], ForeignOperator, "this language has no $", ""),
];

const OPERATOR_SIGNS: &str = "+-*/%<>=!#&|^~:";

/// What the language has in place of each kind of foreign construct, as far as examples show it.
pub fn advice(grammar: &Grammar, scan: Scan) -> Vec<(Code, String)> {
    let forms = forms_of(grammar, scan);
    let among = |examples: &'static [&'static str]| {
        examples.iter().copied().filter(|example| forms.contains(example))
    };

    let mut comments = Vec::from_iter(
        comments_of(scan).into_iter().map(|(opener, closer)| format!("{opener} note {closer}")),
    );
    comments.extend(among(forms::COMMENTS).map(str::to_owned).filter(|comment| comment.ends_with("note")));

    let number =
        if matches!(scan("42")[..], [only] if only.terminal != grammar.error) { Some("42") } else { None };
    let literals = number.into_iter().chain(among(forms::REALS)).chain(among(forms::STRINGS));

    let spellings = grammar.terminals().filter_map(|terminal| grammar.spelling(terminal));
    let operators =
        spellings.filter(|spelling| *spelling != ":" && spelling.chars().all(|c| OPERATOR_SIGNS.contains(c)));

    let advice = [
        (ForeignComment, listed("write a comment like", comments.iter().map(String::as_str))),
        (ForeignLiteral, listed("write a value like", literals)),
        (ForeignOperator, listed("an operator is one of", operators)),
        (MalformedName, about_names(grammar, scan)),
    ];
    advice.into_iter().filter_map(|(code, advice)| Some((code, advice?))).collect()
}

fn listed<'e>(start: &str, examples: impl Iterator<Item = &'e str>) -> Option<String> {
    let examples = Vec::from_iter(examples.map(quoted));
    if examples.is_empty() { None } else { Some(format!("{start} {}", one_of(&examples))) }
}

fn about_names(grammar: &Grammar, scan: Scan) -> Option<String> {
    let is_name = |text: &str| matches!(scan(text)[..], [only] if only.terminal == grammar.name);
    let (letter, letters) = match (is_name("xq"), is_name("XQ")) {
        (true, true) => ("x", "letters"),
        (true, false) => ("x", "small letters"),
        (false, true) => ("X", "capital letters"),
        (false, false) => return None,
    };
    let has_digits = is_name(&format!("{letter}1"));
    let has_underscores = is_name(&format!("{letter}_{letter}"));
    let parts = match (has_digits, has_underscores) {
        (false, false) => return Some(format!("a name is made of {letters} only")),
        (true, false) => format!("{letters} and digits"),
        (false, true) => format!("{letters} and `_`"),
        (true, true) => format!("{letters}, digits and `_`"),
    };
    let start = if is_name(&format!("_{letter}")) { "a letter or `_`" } else { "a letter" };
    Some(format!("a name is made of {parts}, and starts with {start}"))
}
