//! What TINY lacks, and how to write it in TINY.
//!
//! Each row has a construct from `lang/hints.lex`, the TINY that may stand in for it so that parsing
//! can go on, a code, a message in which `$` is the text found, and advice. A row need not be
//! removed when its construct is added: it is never used for a word that TINY has, and `until` ends
//! it for the other spellings of the same thing.

use crate::diagnostic::Code::*;
use crate::diagnostic::{Diagnostic, advice};
use crate::syntax::recovery::Construct::*;
use crate::syntax::recovery::Hint;
use crate::syntax::recovery::forms;

pub const DECLARING: &[&str] = &[
    "integer", "int", "boolean", "bool", "real", "float", "double", "long", "char", "string", "var", "let",
    "const",
];
pub const LOGICAL: &[&str] = &["and", "&&", "or", "||", "not", "!"];

const COMMENTS: &str = "write comments in braces: `{ like this }`";
const NO_DECLARATIONS: &str = "remove it: a variable needs no declaration, holds an integer and starts at 0";
const COUNTING_LOOP: &str = "count with `repeat`: `i := 1; repeat ...; i := i + 1 until n < i`";
const CLOSING: &str = "close an `if` with `end`, and a `repeat` with `until` and a test";
const ANY_BLOCK: &str = "if 0 < 0 then";

#[rustfmt::skip]
pub const HINTS: &[Hint] = &[
    // The later parts of a construct that has been reported.
    Hint::sequel(DO, &["then", ""]),
    Hint::sequel(TO, &["<"]),
    Hint::sequel(WHILE, &["until"]).after(&[DO]),
    Hint::sequel(BEGIN, &[""]),
    Hint::sequel(END, &["end", ""]),
    Hint::sequel(END_IF, &["end", ""]).after(&[END_IF]),
    Hint::sequel(END_WORD, &["end", "", "until 0 < 0"]),
    Hint::sequel(CASE_LABEL, &[""]).after(&[SWITCH]),
    Hint::sequel(JUMP, &[""]).after(&[SWITCH]),
    Hint::sequel(RETURN, &["write", "write 0"]).after(&[ROUTINE]),
    Hint::sequel(ARGUMENTS, &["", ":= 0"]).after(&[ROUTINE]),

    Hint::new(SLASH_COMMENT, &[""], ForeignComment, "TINY has no `//` comments", COMMENTS).until(forms::COMMENTS),
    Hint::new(LINE_COMMENT, &[""], ForeignComment, "TINY has no comments that run to the end of the line", COMMENTS).until(forms::COMMENTS),
    Hint::new(BLOCK_COMMENT, &[""], ForeignComment, "TINY has no comments of this style", COMMENTS).until(forms::COMMENTS),
    Hint::new(NAME, &["x"], MalformedName, "$ is not a name: a name has only letters, `a` to `z` and `A` to `Z`",
        "rename it without digits, `_` or accents").until(forms::NAMES),
    Hint::new(DOUBLE_QUOTED, &["0", ""], ForeignLiteral, "TINY has no strings", "`write` prints only integers").until(forms::STRINGS),
    Hint::new(SINGLE_QUOTED, &["0", ""], ForeignLiteral, "TINY has no strings or characters", "`write` prints only integers").until(forms::STRINGS),
    Hint::new(REAL, &["0", ""], ForeignLiteral, "TINY has only integers, and $ is a real number",
        "round it, or work in smaller units, such as 314 hundredths for 3.14").until(forms::REALS),
    Hint::new(HEXADECIMAL, &["0"], ForeignLiteral, "TINY has no hexadecimal numbers", "write the integer in decimal"),

    Hint::new(ASSIGNMENT, &[":="], AssignOrEqual, "$ is not TINY's assignment", "write `:=`, with nothing between its two characters"),
    Hint::new(DOUBLE_EQUAL, &["="], ForeignOperator, "TINY has no `==`", "compare with a single `=`"),
    Hint::new(DOUBLE_EQUAL, &[":="], AssignOrEqual, "TINY has no `==`", "assign with `:=`"),
    Hint::new(GREATER, &["<", "+"], ForeignOperator, "TINY has no `>`", "swap the operands and use `<`: for `a > b`, write `b < a`"),
    Hint::new(GREATER_OR_EQUAL, &["<", "+"], ForeignOperator, "TINY has no $", "for `a >= b`, write `b < a + 1`"),
    Hint::new(LESS_OR_EQUAL, &["<", "+"], ForeignOperator, "TINY has no $", "for `a <= b`, write `a < b + 1`"),
    Hint::new(NOT_EQUAL, &["=", "+"], ForeignOperator, "TINY has no $",
        "test with `=` and swap the `then` and `else` branches").until(&["<>", "!="]),
    Hint::new(COMPARISON, &["+"], ChainedComparison, "comparisons cannot be chained",
        "for `a < b < c`, write `if a < b then if b < c then ... end end`"),
    Hint::new(SIGN, &["0 -"], ForeignOperator, "TINY has no unary $", "for `-x`, write `0 - x`, or `(0 - x)` after an operator; leave a `+` out")
        .until(&["write -1"]),
    Hint::new(UPDATE, &[":="], ForeignOperator, "TINY has no $", "write it out: for `x += 1`, write `x := x + 1`"),
    Hint::new(STEP, &[":= 0", ""], ForeignOperator, "TINY has no $", "write it out: `x := x + 1` or `x := x - 1`"),
    Hint::new(REMAINDER, &["*"], ForeignOperator, "TINY has no $", "for the remainder of `a` by `b`, write `a - a / b * b`").until(&["%", "mod"]),
    Hint::new(DIV, &["*"], ForeignOperator, "TINY has no $", "write `/`, which divides integers and drops the fraction"),
    Hint::new(POWER, &["*"], ForeignOperator, "TINY has no $", "for a power, write `a * a`, or multiply in a `repeat` loop").until(&["^", "**"]),
    Hint::new(AND, &["+"], ForeignOperator, "TINY has no $", "nest the tests: `if a < b then if c < d then ... end end`")
        .until(&["and", "&&"]),
    Hint::new(OR, &["+"], ForeignOperator, "TINY has no $", "test one after the other: `if a < b then ... else if c < d then ... end end`")
        .until(&["or", "||"]),
    Hint::new(NOT, &[""], ForeignOperator, "TINY has no $", "reverse the comparison, or swap the `then` and `else` branches").until(&["not", "!"]),
    Hint::new(INDEX, &[""], ForeignOperator, "TINY has no arrays", "use a variable of its own for each value; to group, use `(` and `)`").until(&["["]),
    Hint::new(COMMA, &[";", "; read", "; write", ""], UnexpectedCharacter, "TINY has no `,`",
        "`read` and `write` take one item each, and `;` separates statements: `read a; read b`"),
    Hint::new(FULL_STOP, &["", ";"], UnexpectedCharacter, "TINY has no `.`", "a program simply ends after its last statement; remove the `.`")
        .until(&["write 3.14"]),

    Hint::new(WHILE, &["if"], ForeignStatement, "TINY has no `while` loop",
        "put a `repeat` inside an `if`: for `while 0 < n do ... end`, write `if 0 < n then repeat ... until n < 1 end`"),
    Hint::new(WHILE, &["until"], ForeignStatement, "TINY has no `while`", "`repeat` ends with `until` and the opposite test"),
    Hint::new(DO, &["repeat"], ForeignStatement, "TINY has no `do` loop", "write `repeat ... until`, with the test that ends the loop"),
    Hint::new(DO, &["then"], ForeignStatement, "TINY has no `do`", "after the test of an `if`, write `then`"),
    Hint::new(FOR, &["if"], ForeignStatement, "TINY has no `for` loop", COUNTING_LOOP).until(&["for"]),
    Hint::new(C_FOR, &[ANY_BLOCK, ""], ForeignStatement, "TINY has no `for` loop", COUNTING_LOOP).until(&["for"]),
    Hint::new(END_IF, &["end", "until 0 < 0"], ForeignStatement, "TINY has no $", CLOSING),
    Hint::new(END_WORD, &["end", "until 0 < 0"], ForeignStatement, "TINY has no $", CLOSING),
    Hint::new(ELSE_IF, &[";", "", "else if"], ForeignStatement, "TINY has no word for `else if`", "write `else if`, and give each `if` its own `end`")
        .until(&["elif", "elsif", "elseif"]),
    Hint::new(BEGIN, &[""], ForeignStatement, "TINY has no `begin`", "remove it: `then`, `else` and `repeat` already open a sequence of statements"),
    Hint::new(SWITCH, &[ANY_BLOCK, ""], ForeignStatement, "TINY has no $", "test each case with `if x = 1 then ... else ... end`"),
    Hint::new(JUMP, &["write 0"], ForeignStatement, "TINY has no $", "a loop ends only at its `until`; set a variable and test it there"),
    Hint::new(RETURN, &["write", "write 0"], ForeignStatement, "TINY has no `return`", "print the result with `write`"),
    Hint::new(PRINT, &["write"], ForeignStatement, "TINY has no $", "print with `write`, as in `write x`"),
    Hint::new(INPUT, &["read"], ForeignStatement, "TINY has no $", "take input with `read`, as in `read x`"),
    Hint::new(READ_CALL, &["read x"], ForeignStatement, "TINY's `read` takes one name, without parentheses", "write `read x`")
        .until(&["read (x)"]),

    Hint::new(TYPE, &[""], ForeignDeclaration, "TINY has no declarations, so it has no $", NO_DECLARATIONS).until(DECLARING),
    Hint::new(DECLARATION, &["", "write 0"], ForeignDeclaration, "TINY has no declarations", NO_DECLARATIONS).until(DECLARING),
    Hint::new(PROGRAM, &[""], ForeignDeclaration, "a TINY program has no heading", "remove it: a program is just its statements"),
    Hint::new(ROUTINE, &[ANY_BLOCK, ""], ForeignDeclaration, "TINY has no functions or procedures",
        "write the statements where they are needed").until(&["function", "procedure", "def", "fun", "func", "proc", "write f(1)"]),
];

/// A file with several constructs that TINY lacks is most likely in some course's own dialect.
pub fn point_to_grammars(diagnostics: &mut [Diagnostic]) {
    let mut foreign = diagnostics.iter_mut().filter(|error| {
        matches!(
            error.code,
            ForeignComment | ForeignLiteral | ForeignOperator | ForeignStatement | ForeignDeclaration
        )
    });
    if let Some(first) = foreign.next()
        && foreign.any(|other| other.message != first.message)
    {
        first
            .notes
            .push(format!("if this is your course's own dialect, define it: {}", advice::DEFINE_A_DIALECT));
    }
}
