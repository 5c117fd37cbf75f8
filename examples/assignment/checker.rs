//! The checker's tests. A diagnostic is shown as its code and the text that it points at.

use tinyc::tiny::{self, StatementKind};

use crate::Test;
use crate::score::compare;

pub const TESTS: &[Test] = &[
    ("`read` declares a variable", || declares("read x", "x")),
    ("a variable is declared once", || declares("read a; read b; read a", "a b")),
    ("variables in expressions", || declares("write a + b * a", "a b")),
    ("the target comes before its value", || declares("x := y", "x y")),
    ("variables in nested statements", || {
        declares("if a < 1 then read b else repeat read c until d = 0 end", "a b c d")
    }),
    ("each name is linked to its variable", || {
        reports("read a; read b; write a; write c", "W0302 b, W0301 c")
    }),
    ("each expression has a type", || {
        for (expression, expected) in
            [("1", "integer"), ("x", "integer"), ("1 + x", "integer"), ("1 < 2", "boolean")]
        {
            let source = format!("write {expression}");
            let (tree, _) = tiny::parse(&source);
            let Some(StatementKind::Write { value }) =
                tree.statements(tree.program()).next().map(|first| first.kind)
            else {
                panic!("this is a `write`");
            };
            compare(&source, expected, &tiny::check(&tree).0.type_of(value).to_string());
        }
    }),
    ("the test of `if`", || reports("if 1 + 2 then write 1 end; if 1 < 2 then write 1 end", "E0301 1 + 2")),
    ("the test of `until`", || reports("repeat write 1 until 7", "E0301 7")),
    ("only integers are written", || reports("write 1 < 2", "E0302 1 < 2")),
    ("only integers are assigned", || reports("x := 1 = 2; write x", "E0302 1 = 2")),
    ("operands are integers", || reports("write (1 < 2) + (3 = 4)", "E0302 1 < 2, E0302 3 = 4")),
    ("errors in both branches", || {
        reports("if 0 < 1 then write 1 < 2 else write 3 < 4 end", "E0302 1 < 2, E0302 3 < 4")
    }),
    ("one mistake gives one error", || reports("if (1 < 2) * 3 < 4 then write 1 end", "E0302 1 < 2")),
    ("division by zero", || reports("write 1 / (2 - 2); write 0 / 1; write 1 * 0", "W0303 2 - 2")),
    ("what a syntax error left out", || {
        declares("read ; read x; write x + ", "x");
        reports("write 1 + ", "");
    }),
];

#[track_caller]
fn declares(source: &str, expected: &str) {
    let (analysis, _) = tiny::check(&tiny::parse(source).0);
    compare(source, expected, &Vec::from_iter(analysis.symbols().map(|symbol| symbol.name)).join(" "));
}

#[track_caller]
fn reports(source: &str, expected: &str) {
    let (_, diagnostics) = tiny::check(&tiny::parse(source).0);
    let shown =
        diagnostics.iter().map(|found| format!("{} {}", found.code.id(), &source[found.span.range()]));
    compare(source, expected, &Vec::from_iter(shown).join(", "));
}
