//! What Pascal lacks, and how to write it in Pascal. `syntax::recovery::Hint` explains the columns.

use crate::diagnostic::Code::*;
use crate::diagnostic::advice;
use crate::syntax::recovery::Construct::*;
use crate::syntax::recovery::Hint;

const VAR_AMONG_STATEMENTS: &str = "`var` among statements is not supported";
const DECLARE_FIRST: &str = "declare it in a `var` section before `begin`";
const ONE_STATEMENT: &str =
    "`if`, `while` and `for` control only one statement; group several with `begin` and `end`";

#[rustfmt::skip]
pub const HINTS: &[Hint] = &[
    Hint::new(UNSUPPORTED, &[""], Unsupported, "$ is not supported",
        "tinyc reads single programs, without units, objects, exceptions or assembler; the rest of the file is not checked"),
    Hint::new(PROCEDURAL, &["= x", ": x"], Unsupported, "procedural types are not supported",
        "pass a routine as the standard does, by its heading: `procedure apply(function f(x: real): real)`"),
    Hint::sequel(ADDRESS, &[""]).after(&[PROCEDURAL]),
    Hint::new(ADDRESS, &[""], Unsupported, "`@`, the address of a variable, is not supported", "a pointer gets its variable from `new`"),
    Hint::new(FOR_PART, &["for x :="], Unsupported, "a control variable that is not a plain name is not supported",
        "count with a variable of its own, and assign it in the loop"),
    Hint::new(FOR_VAR, &["for x :="], Unsupported, VAR_AMONG_STATEMENTS, DECLARE_FIRST),
    Hint::new(INLINE_VAR, &["x :="], Unsupported, VAR_AMONG_STATEMENTS, DECLARE_FIRST),
    Hint::new(INLINE_VARS, &[""], Unsupported, VAR_AMONG_STATEMENTS, DECLARE_FIRST),
    Hint::new(SLASH_COMMENT, &[""], Extension, "a `//` comment is an extension, not ISO 7185 Pascal", advice::LEAVE_ISO),
    Hint::new(BLOCK_COMMENT, &[""], ForeignComment, "Pascal has no comments of this style", "write `{ like this }` or `(* like this *)`"),
    Hint::new(DOUBLE_QUOTED, &["'text'"], ForeignLiteral, "Pascal's strings are not in double quotes", "use single quotes: `'like this'`"),
    Hint::new(SINGLE_QUOTED, &["'text'"], LookAlikeCharacter, "these quotes look like `'`, but are other characters", "type `'` in their place"),
    Hint::new(REAL, &["0.0"], ForeignLiteral, "$ is not a number", "a real number needs a digit on each side of its point"),
    Hint::new(HEXADECIMAL, &["0"], ForeignLiteral, "$ is not a number", "write it in decimal, or with a dollar sign in place of `0x`"),
    Hint::new(NAME, &["x"], MalformedName, "$ is not a name", "a name is a letter from `a` to `z`, then such letters and digits"),

    Hint::new(ASSIGNMENT, &[":="], AssignOrEqual, "$ is not Pascal's assignment", "write `:=`, with nothing between its two characters"),
    Hint::new(DOUBLE_EQUAL, &["="], ForeignOperator, "Pascal has no `==`", "compare with a single `=`"),
    Hint::new(NOT_EQUAL, &["<>"], ForeignOperator, "Pascal has no $", "write `<>`"),
    Hint::new(GREATER_OR_EQUAL, &[">="], ForeignOperator, "Pascal has no $", "write `>=`"),
    Hint::new(LESS_OR_EQUAL, &["<="], ForeignOperator, "Pascal has no $", "write `<=`"),
    Hint::new(COMPARISON, &["*"], ChainedComparison, "comparisons cannot be chained",
        "`and` and `or` bind tighter than a comparison, so each needs parentheses: `(a < b) and (b < c)`"),
    Hint::new(AND, &["and"], ForeignOperator, "Pascal has no $", "write `and`, with each comparison in parentheses"),
    Hint::new(OR, &["or"], ForeignOperator, "Pascal has no $", "write `or`, with each comparison in parentheses"),
    Hint::new(NOT, &["not"], ForeignOperator, "Pascal has no $", "write `not`"),
    Hint::new(REMAINDER, &["mod"], ForeignOperator, "Pascal has no $", "write `mod`"),
    Hint::new(REMAINDER_BY, &["mod 1"], ForeignOperator, "Pascal has no `%` for a remainder", "write `mod`"),
    Hint::new(STEP, &[":= 0"], ForeignOperator, "Pascal has no $", "write `inc(x)` or `dec(x)`"),

    Hint::new(ELSE_IF, &["else if 0 < 0 then", "else if"], ForeignStatement, "Pascal has no word for `else if`", "write `else if`"),
    Hint::new(END_IF, &["", "end"], ForeignStatement, "Pascal has no $", ONE_STATEMENT),
    Hint::new(END_WORD, &["", "end"], ForeignStatement, "Pascal has no $", ONE_STATEMENT),
    Hint::new(RETURN, &["x :="], ForeignStatement, "Pascal has no `return`", "assign the result to the function's name"),
];
