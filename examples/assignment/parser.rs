//! The parser's tests. A tree is shown with brackets around each operation and each sequence.

use tinyc::tiny::{self, Expression, ExpressionId, Sequence, StatementKind, Tree};

use crate::Test;
use crate::score::compare;

pub const TESTS: &[Test] = &[
    ("read", || parses("read x", "[read x]")),
    ("write a number or a name", || {
        parses("write 42", "[write 42]");
        parses("write x", "[write x]");
    }),
    ("assignment", || parses("x := 1", "[x := 1]")),
    ("a sequence", || parses("read a; read b; write a", "[read a; read b; write a]")),
    ("each operator", || {
        for operator in ["+", "-", "*", "/", "<", "="] {
            parses(&format!("write a {operator} 1"), &format!("[write (a {operator} 1)]"));
        }
    }),
    ("precedence", || parses("write 1 + 2 * 3 < 4 / 5 - 6", "[write ((1 + (2 * 3)) < ((4 / 5) - 6))]")),
    ("operators group to the left", || {
        parses("write 9 - 2 - 8 / 4 / 2", "[write ((9 - 2) - ((8 / 4) / 2))]")
    }),
    ("parentheses", || parses("write ((1 + 2)) * (3)", "[write ((1 + 2) * 3)]")),
    ("if", || parses("if a < b then read a; read b end", "[if (a < b) then [read a; read b] else []]")),
    ("else", || {
        parses("if a then read a else read b; read c end", "[if a then [read a] else [read b; read c]]")
    }),
    ("repeat", || {
        parses("repeat read a; read b until a = b; read c", "[repeat [read a; read b] until (a = b); read c]")
    }),
    ("nested statements", || {
        parses(
            "if a then if b then read c end else read d end",
            "[if a then [if b then [read c] else []] else [read d]]",
        );
        parses("repeat repeat read a until b until c", "[repeat [repeat [read a] until b] until c]");
    }),
    ("a missing token is refused", || {
        refuses(&[
            "read",
            "write",
            "x 1",
            "write (1",
            "if a read a end",
            "if a then read a",
            "repeat read a a",
        ]);
    }),
    ("a token too many is refused", || {
        refuses(&["read a;", "write 1 + * 2", "write 1 < 2 < 3", "read a read b"])
    }),
    ("an empty sequence is refused", || {
        refuses(&["", "if a then end", "if a then read a else end", "repeat until a"])
    }),
    ("a long program", || {
        let source = "read x;".repeat(50_000) + "write 1" + &" + 1".repeat(10_000);
        let (tree, errors) = tiny::parse(&source);
        let got = format!("{} statements, {} errors", tree.statements(tree.program()).count(), errors.len());
        compare(&source, "50001 statements, 0 errors", &got);
    }),
];

#[track_caller]
fn parses(source: &str, expected: &str) {
    let (tree, errors) = tiny::parse(source);
    match errors.first() {
        Some(error) => compare(source, expected, &format!("an error: {}", error.message)),
        None => compare(source, expected, &sequence(&tree, tree.program())),
    }
}

/// A parser that refuses everything earns nothing.
#[track_caller]
fn refuses(sources: &[&str]) {
    parses("read x", "[read x]");
    for source in sources {
        compare(source, "an error", if tiny::parse(source).1.is_empty() { "no error" } else { "an error" });
    }
}

#[allow(unreachable_patterns, reason = "TINY may be extended")]
fn sequence(tree: &Tree, statements: Sequence) -> String {
    let shown = tree.statements(statements).map(|statement| match statement.kind {
        StatementKind::If { test, then, otherwise } => {
            format!(
                "if {} then {} else {}",
                expression(tree, test),
                sequence(tree, then),
                sequence(tree, otherwise)
            )
        }
        StatementKind::Repeat { body, test } => {
            format!("repeat {} until {}", sequence(tree, body), expression(tree, test))
        }
        StatementKind::Assign { target, value } => {
            format!("{} := {}", tree.name(target), expression(tree, value))
        }
        StatementKind::Read { target } => format!("read {}", tree.name(target)),
        StatementKind::Write { value } => format!("write {}", expression(tree, value)),
        other => format!("{other:?}"),
    });
    format!("[{}]", Vec::from_iter(shown).join("; "))
}

fn expression(tree: &Tree, id: ExpressionId) -> String {
    match tree.expression(id) {
        Expression::Number(value) => value.to_string(),
        Expression::Variable(name) => tree.name(name).to_owned(),
        Expression::Binary(operator, left, right) => {
            format!("({} {} {})", expression(tree, left), operator.symbol(), expression(tree, right))
        }
        other => format!("{other:?}"),
    }
}
