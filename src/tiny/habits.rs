//! What TINY lacks, and how to write it in TINY.
//!
//! Each row has a sign from `lang/habits.lex`, the TINY that may stand in for it so that parsing
//! can go on, a code, a message in which `$` is the text found, and advice. A row need not be
//! removed when its construct is added: it is never used for a word that TINY has, and `until` ends
//! it for the other spellings of the same thing.

use crate::diagnostic::Code::*;
use crate::syntax::recovery::Habit;
use crate::syntax::recovery::Sign::*;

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
pub const HABITS: &[Habit] = &[
    // The later parts of a construct that has been reported.
    Habit::sequel(DO, &["then", ""]),
    Habit::sequel(TO, &["<"]),
    Habit::sequel(WHILE, &["until"]).after(&[DO]),
    Habit::sequel(BEGIN, &[""]),
    Habit::sequel(END, &["end", ""]),
    Habit::sequel(END_IF, &["end", ""]).after(&[END_IF]),
    Habit::sequel(END_WORD, &["end", "", "until 0 < 0"]),
    Habit::sequel(CASE_LABEL, &[""]).after(&[SWITCH]),
    Habit::sequel(JUMP, &[""]).after(&[SWITCH]),
    Habit::sequel(RETURN, &["write", "write 0"]).after(&[ROUTINE]),
    Habit::sequel(ARGUMENTS, &["", ":= 0"]).after(&[ROUTINE]),

    Habit::new(SLASH_COMMENT, &[""], ForeignComment, "TINY has no `//` comments", COMMENTS),
    Habit::new(LINE_COMMENT, &[""], ForeignComment, "TINY has no comments that run to the end of the line", COMMENTS),
    Habit::new(BLOCK_COMMENT, &[""], ForeignComment, "TINY has no comments of this style", COMMENTS),
    Habit::new(NAME, &["x"], MalformedName, "$ is not a name: a name has only letters, `a` to `z` and `A` to `Z`",
        "rename it without digits, `_` or accents"),
    Habit::new(DOUBLE_QUOTED, &["0", ""], ForeignLiteral, "TINY has no strings", "`write` prints only integers"),
    Habit::new(SINGLE_QUOTED, &["0", ""], ForeignLiteral, "TINY has no strings or characters", "`write` prints only integers"),
    Habit::new(REAL, &["0", ""], ForeignLiteral, "TINY has only integers, and $ is a real number",
        "round it, or work in smaller units, such as 314 hundredths for 3.14"),
    Habit::new(HEXADECIMAL, &["0"], ForeignLiteral, "TINY has no hexadecimal numbers", "write the integer in decimal"),

    Habit::new(ASSIGNMENT, &[":="], AssignOrEqual, "$ is not TINY's assignment", "write `:=`, with nothing between its two characters"),
    Habit::new(DOUBLE_EQUAL, &["="], ForeignOperator, "TINY has no `==`", "compare with a single `=`"),
    Habit::new(DOUBLE_EQUAL, &[":="], AssignOrEqual, "TINY has no `==`", "assign with `:=`"),
    Habit::new(GREATER, &["<", "+"], ForeignOperator, "TINY has no `>`", "swap the operands and use `<`: for `a > b`, write `b < a`"),
    Habit::new(GREATER_OR_EQUAL, &["<", "+"], ForeignOperator, "TINY has no $", "for `a >= b`, write `b < a + 1`"),
    Habit::new(LESS_OR_EQUAL, &["<", "+"], ForeignOperator, "TINY has no $", "for `a <= b`, write `a < b + 1`"),
    Habit::new(NOT_EQUAL, &["=", "+"], ForeignOperator, "TINY has no $",
        "test with `=` and swap the `then` and `else` branches").until(&["<>", "!="]),
    Habit::new(COMPARISON, &["+"], ChainedComparison, "comparisons cannot be chained",
        "for `a < b < c`, write `if a < b then if b < c then ... end end`"),
    Habit::new(SIGN, &["0 -"], ForeignOperator, "TINY has no unary $", "for `-x`, write `0 - x`, or `(0 - x)` after an operator; leave a `+` out")
        .until(&["write -1"]),
    Habit::new(UPDATE, &[":="], ForeignOperator, "TINY has no $", "write it out: for `x += 1`, write `x := x + 1`"),
    Habit::new(STEP, &[":= 0", ""], ForeignOperator, "TINY has no $", "write it out: `x := x + 1` or `x := x - 1`"),
    Habit::new(REMAINDER, &["*"], ForeignOperator, "TINY has no $", "for the remainder of `a` by `b`, write `a - a / b * b`").until(&["%", "mod"]),
    Habit::new(DIV, &["*"], ForeignOperator, "TINY has no $", "write `/`, which divides integers and drops the fraction"),
    Habit::new(POWER, &["*"], ForeignOperator, "TINY has no $", "for a power, write `a * a`, or multiply in a `repeat` loop").until(&["^", "**"]),
    Habit::new(AND, &["+"], ForeignOperator, "TINY has no $", "nest the tests: `if a < b then if c < d then ... end end`")
        .until(&["and", "&&"]),
    Habit::new(OR, &["+"], ForeignOperator, "TINY has no $", "test one after the other: `if a < b then ... else if c < d then ... end end`")
        .until(&["or", "||"]),
    Habit::new(NOT, &[""], ForeignOperator, "TINY has no $", "turn the comparison round, or swap the `then` and `else` branches").until(&["not", "!"]),
    Habit::new(INDEX, &[""], ForeignOperator, "TINY has no arrays", "use a variable of its own for each value; to group, use `(` and `)`").until(&["["]),
    Habit::new(COMMA, &[";", "; read", "; write", ""], UnexpectedCharacter, "TINY has no `,`",
        "`read` and `write` take one item each, and `;` separates statements: `read a; read b`"),
    Habit::new(FULL_STOP, &["", ";"], UnexpectedCharacter, "TINY has no `.`", "a program simply ends after its last statement; remove the `.`"),

    Habit::new(WHILE, &["if"], ForeignStatement, "TINY has no `while` loop",
        "guard a `repeat` with an `if`: for `while 0 < n do ... end`, write `if 0 < n then repeat ... until n < 1 end`"),
    Habit::new(WHILE, &["until"], ForeignStatement, "TINY has no `while`", "`repeat` ends with `until` and the opposite test"),
    Habit::new(DO, &["repeat"], ForeignStatement, "TINY has no `do` loop", "write `repeat ... until`, with the test that ends the loop"),
    Habit::new(DO, &["then"], ForeignStatement, "TINY has no `do`", "after the test of an `if`, write `then`"),
    Habit::new(FOR, &["if"], ForeignStatement, "TINY has no `for` loop", COUNTING_LOOP).until(&["for"]),
    Habit::new(C_FOR, &[ANY_BLOCK, ""], ForeignStatement, "TINY has no `for` loop", COUNTING_LOOP).until(&["for"]),
    Habit::new(END_IF, &["end", "until 0 < 0"], ForeignStatement, "TINY has no $", CLOSING),
    Habit::new(END_WORD, &["end", "until 0 < 0"], ForeignStatement, "TINY has no $", CLOSING),
    Habit::new(ELSE_IF, &[";", "", "else if"], ForeignStatement, "TINY has no word for `else if`", "write `else if`, and give each `if` its own `end`"),
    Habit::new(BEGIN, &[""], ForeignStatement, "TINY has no `begin`", "remove it: `then`, `else` and `repeat` already open a sequence of statements"),
    Habit::new(SWITCH, &[ANY_BLOCK, ""], ForeignStatement, "TINY has no $", "test each case with `if x = 1 then ... else ... end`"),
    Habit::new(JUMP, &["write 0"], ForeignStatement, "TINY has no $", "a loop ends only at its `until`; set a variable and test it there"),
    Habit::new(RETURN, &["write", "write 0"], ForeignStatement, "TINY has no `return`", "print the result with `write`"),
    Habit::new(PRINT, &["write"], ForeignStatement, "TINY has no $", "print with `write`, as in `write x`"),
    Habit::new(INPUT, &["read"], ForeignStatement, "TINY has no $", "take input with `read`, as in `read x`"),
    Habit::new(READ_CALL, &["read x"], ForeignStatement, "TINY's `read` takes one name, without parentheses", "write `read x`"),

    Habit::new(TYPE, &[""], ForeignDeclaration, "TINY has no declarations, so it has no $", NO_DECLARATIONS).until(DECLARING),
    Habit::new(DECLARATION, &["", "write 0"], ForeignDeclaration, "TINY has no declarations", NO_DECLARATIONS).until(DECLARING),
    Habit::new(PROGRAM, &[""], ForeignDeclaration, "a TINY program has no heading", "remove it: a program is just its statements"),
    Habit::new(ROUTINE, &[ANY_BLOCK, ""], ForeignDeclaration, "TINY has no functions or procedures",
        "write the statements where they are needed").until(&["function", "procedure", "def", "fun", "func", "proc"]),
];
