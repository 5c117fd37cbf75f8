//! What Pascal lacks, and how to write it in Pascal. `syntax::recovery::Habit` explains the columns.

use crate::diagnostic::Code::*;
use crate::syntax::recovery::Habit;
use crate::syntax::recovery::Sign::*;

const VAR_AMONG_STATEMENTS: &str = "`var` among statements is not supported";
const DECLARE_FIRST: &str = "declare it in a `var` section before `begin`";
const ONE_STATEMENT: &str =
    "`if`, `while` and `for` govern one statement; group several with `begin` and `end`";

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    Habit::new(UNSUPPORTED, &[""], Unsupported, "$ is not supported",
        "tinyc reads single programs, without units, objects, exceptions or assembler; the rest of the file is not checked"),
    Habit::new(PROCEDURAL, &["= x", ": x"], Unsupported, "procedural types are not supported",
        "pass a routine as the standard does, by its heading: `procedure apply(function f(x: real): real)`"),
    Habit::sequel(ADDRESS, &[""]).after(&[PROCEDURAL]),
    Habit::new(ADDRESS, &[""], Unsupported, "`@`, the address of a variable, is not supported", "a pointer gets its variable from `new`"),
    Habit::new(FOR_IN, &["while"], Unsupported, "`for ... in` is not supported", "count from `low(a)` to `high(a)`, and index with that"),
    Habit::new(FOR_PART, &["for x :="], Unsupported, "a control variable that is not a plain name is not supported",
        "count with a variable of its own, and assign it in the loop"),
    Habit::new(FOR_VAR, &["for x :="], Unsupported, VAR_AMONG_STATEMENTS, DECLARE_FIRST),
    Habit::new(INLINE_VAR, &["x :="], Unsupported, VAR_AMONG_STATEMENTS, DECLARE_FIRST),
    Habit::new(INLINE_VARS, &[""], Unsupported, VAR_AMONG_STATEMENTS, DECLARE_FIRST),
    Habit::new(SLASH_COMMENT, &[""], Extension, "a `//` comment is an extension, not ISO 7185 Pascal", "it is accepted without `--std iso`"),
    Habit::new(BLOCK_COMMENT, &[""], ForeignComment, "Pascal has no comments of this style", "write `{ like this }` or `(* like this *)`"),
    Habit::new(DOUBLE_QUOTED, &["'text'"], ForeignLiteral, "Pascal's strings are not in double quotes", "use single quotes: `'like this'`"),
    Habit::new(SINGLE_QUOTED, &["'text'"], LookAlikeCharacter, "these quotes look like `'`, but are other characters", "type `'` in their place"),
    Habit::new(REAL, &["0.0"], ForeignLiteral, "$ is not a number", "a real number needs a digit on each side of its point"),
    Habit::new(HEXADECIMAL, &["0"], ForeignLiteral, "$ is not a number", "write it in decimal, or with a dollar sign in place of `0x`"),
    Habit::new(NAME, &["x"], MalformedName, "$ is not a name", "a name is a letter from `a` to `z`, then such letters and digits"),

    Habit::new(ASSIGNMENT, &[":="], AssignOrEqual, "$ is not Pascal's assignment", "write `:=`, with nothing between its two characters"),
    Habit::new(DOUBLE_EQUAL, &["="], ForeignOperator, "Pascal has no `==`", "compare with a single `=`"),
    Habit::new(NOT_EQUAL, &["<>"], ForeignOperator, "Pascal has no $", "write `<>`"),
    Habit::new(GREATER_OR_EQUAL, &[">="], ForeignOperator, "Pascal has no $", "write `>=`"),
    Habit::new(LESS_OR_EQUAL, &["<="], ForeignOperator, "Pascal has no $", "write `<=`"),
    Habit::new(COMPARISON, &["*"], ChainedComparison, "comparisons cannot be chained",
        "`and` and `or` bind tighter than a comparison, so each needs parentheses: `(a < b) and (b < c)`"),
    Habit::new(AND, &["and"], ForeignOperator, "Pascal has no $", "write `and`, with each comparison in parentheses"),
    Habit::new(OR, &["or"], ForeignOperator, "Pascal has no $", "write `or`, with each comparison in parentheses"),
    Habit::new(NOT, &["not"], ForeignOperator, "Pascal has no $", "write `not`"),
    Habit::new(REMAINDER, &["mod"], ForeignOperator, "Pascal has no $", "write `mod`"),
    Habit::new(STEP, &[":= 0"], ForeignOperator, "Pascal has no $", "write `inc(x)` or `dec(x)`"),

    Habit::new(ELSE_IF, &["else if 0 < 0 then", "else if"], ForeignStatement, "Pascal has no word for `else if`", "write `else if`"),
    Habit::new(END_IF, &["", "end"], ForeignStatement, "Pascal has no $", ONE_STATEMENT),
    Habit::new(END_WORD, &["", "end"], ForeignStatement, "Pascal has no $", ONE_STATEMENT),
    Habit::new(RETURN, &["x :="], ForeignStatement, "Pascal has no `return`", "assign the result to the function's name"),
];
