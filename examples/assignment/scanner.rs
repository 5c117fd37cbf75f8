//! The scanner's tests. A token is shown as `KIND(text)`.

use crate::Test;
use crate::score::compare;

pub const TESTS: &[Test] = &[
    ("one sign", || scans(";", "SEMI(;)")),
    ("every sign", || scans("=<+-*/()", "EQ(=) LT(<) PLUS(+) MINUS(-) TIMES(*) OVER(/) LPAREN(() RPAREN())")),
    ("numbers", || scans("0+2024+007", "NUM(0) PLUS(+) NUM(2024) PLUS(+) NUM(007)")),
    ("names", || scans("x*Total", "ID(x) TIMES(*) ID(Total)")),
    ("blanks and line ends", || scans(" a\tb\r\nc\n", "ID(a) ID(b) ID(c)")),
    ("assignment", || scans("x:=1", "ID(x) ASSIGN(:=) NUM(1)")),
    ("keywords", || {
        scans("if then else end", "IF(if) THEN(then) ELSE(else) END(end)");
        scans("repeat until read write", "REPEAT(repeat) UNTIL(until) READ(read) WRITE(write)");
    }),
    ("names that look like keywords", || scans("iffy IF rea ends", "ID(iffy) ID(IF) ID(rea) ID(ends)")),
    ("a name has no digits", || scans("x1y 2z", "ID(x) NUM(1) ID(y) NUM(2) ID(z)")),
    ("comments", || scans("a{ one }b{}{ two\n lines }c", "ID(a) ID(b) ID(c)")),
    ("a character that is no token", || scans("a ? #!", "ID(a) ERROR(?) ERROR(#) ERROR(!)")),
    ("a colon alone", || scans(": = ::= :", "ERROR(:) EQ(=) ERROR(:) ASSIGN(:=) ERROR(:)")),
    ("comments do not nest", || scans("{ a { b } c }", "ID(c) ERROR(})")),
    ("a comment that is never closed", || scans("a { b\nc", "ID(a) ERROR({ b\nc)")),
    ("other alphabets", || scans("{ größe } é\u{a0}x", "ERROR(é) ID(x)")),
    ("a long program", || {
        let count = tinyc::tiny::scan(&"x := x + 1; { again }\n".repeat(50_000)).len();
        compare("x := x + 1; ...", "300000 tokens", &format!("{count} tokens"));
    }),
];

#[track_caller]
fn scans(source: &str, expected: &str) {
    let tokens = tinyc::tiny::scan(source);
    let shown = tokens.iter().map(|token| format!("{}({})", token.kind.name(), token.text(source)));
    compare(source, expected, &Vec::from_iter(shown).join(" "));
}
