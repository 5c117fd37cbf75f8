//! Habits from other languages that can be named without knowing this one. `src/tiny/habits.rs` explains the rows.

use crate::diagnostic::Code::*;
use crate::syntax::recovery::Habit;
use crate::syntax::recovery::Sign::*;

const COMMENTS: &str = "the spec says how its comments are written";
const TOKENS: &str = "the spec says which tokens there are";
const OPERATORS: &[&str] = &["=", "==", "<", "+"];

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    Habit::new(SLASH_COMMENT, &[""], ForeignComment, "this language has no `//` comments", COMMENTS),
    Habit::new(BLOCK_COMMENT, &[""], ForeignComment, "this language has no comments of this style", COMMENTS),
    Habit::new(NAME, &["x"], MalformedName, "$ is not a name in this language", TOKENS),
    Habit::new(DOUBLE_QUOTED, &["0", ""], ForeignLiteral, "$ is not a token of this language", TOKENS),
    Habit::new(SINGLE_QUOTED, &["0", ""], ForeignLiteral, "$ is not a token of this language", TOKENS),
    Habit::new(REAL, &["0"], ForeignLiteral, "$ is not a number in this language", TOKENS),
    Habit::new(NOT_EQUAL, OPERATORS, ForeignOperator, "this language has no $", TOKENS),
    Habit::new(DOUBLE_EQUAL, OPERATORS, ForeignOperator, "this language has no $", TOKENS),
    Habit::new(GREATER_OR_EQUAL, OPERATORS, ForeignOperator, "this language has no $", TOKENS),
    Habit::new(LESS_OR_EQUAL, OPERATORS, ForeignOperator, "this language has no $", TOKENS),
    Habit::new(UPDATE, &[":=", "="], ForeignOperator, "this language has no $", TOKENS),
    Habit::new(STEP, &[":= 0", "= 0", ""], ForeignOperator, "this language has no $", TOKENS),
];
