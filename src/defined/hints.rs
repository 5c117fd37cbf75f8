//! Constructs of other languages that can be named without knowing this one. `src/tiny/hints.rs` explains the rows.

use crate::diagnostic::Code::*;
use crate::syntax::recovery::Construct::*;
use crate::syntax::recovery::Hint;

const COMMENTS: &str = "the spec says how its comments are written";
const TOKENS: &str = "the spec says which tokens there are";
const OPERATORS: &[&str] = &["=", "==", "<", "+"];

#[rustfmt::skip]
pub const HINTS: &[Hint] = &[
    Hint::new(SLASH_COMMENT, &[""], ForeignComment, "this language has no `//` comments", COMMENTS),
    Hint::new(BLOCK_COMMENT, &[""], ForeignComment, "this language has no comments of this style", COMMENTS),
    Hint::new(NAME, &["x"], MalformedName, "$ is not a name in this language", TOKENS),
    Hint::new(DOUBLE_QUOTED, &["0", ""], ForeignLiteral, "$ is not a token of this language", TOKENS),
    Hint::new(SINGLE_QUOTED, &["0", ""], ForeignLiteral, "$ is not a token of this language", TOKENS),
    Hint::new(REAL, &["0"], ForeignLiteral, "$ is not a number in this language", TOKENS),
    Hint::new(NOT_EQUAL, OPERATORS, ForeignOperator, "this language has no $", TOKENS),
    Hint::new(DOUBLE_EQUAL, OPERATORS, ForeignOperator, "this language has no $", TOKENS),
    Hint::new(GREATER_OR_EQUAL, OPERATORS, ForeignOperator, "this language has no $", TOKENS),
    Hint::new(LESS_OR_EQUAL, OPERATORS, ForeignOperator, "this language has no $", TOKENS),
    Hint::new(UPDATE, &[":=", "="], ForeignOperator, "this language has no $", TOKENS),
    Hint::new(STEP, &[":= 0", "= 0", ""], ForeignOperator, "this language has no $", TOKENS),
];
