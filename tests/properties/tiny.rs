//! Random TINY programs: printing and parsing agree.

use proptest::prelude::*;

use super::seeded;
use crate::outline::Row;
use crate::tiny::{self, Expression, ExpressionId, Sequence, StatementKind, Tree};

const NAME: &str = "[abc]";

fn sum() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![3 => NAME, 3 => "[0-9]", 1 => "[1-9][0-9]{8}"];
    leaf.prop_recursive(3, 10, 2, |inner| {
        (inner.clone(), "[-+*/+*-]", inner, any::<bool>()).prop_map(|(a, op, b, grouped)| {
            if grouped { format!("({a}{op}{b})") } else { format!("{a} {op} {b}") }
        })
    })
}

pub fn program() -> impl Strategy<Value = String> {
    let test = || (sum(), "[<=]", sum()).prop_map(|(a, op, b)| format!("{a} {op} {b}"));
    let simple = prop_oneof![
        (NAME, sum()).prop_map(|(name, value)| format!("{name} := {value}")),
        NAME.prop_map(|name| format!("read {name}")),
        sum().prop_map(|value| format!("write {value}"))
    ];
    simple.prop_recursive(4, 30, 4, move |inner| {
        prop_oneof![
            3 => prop::collection::vec(inner.clone(), 2..5).prop_map(|statements| statements.join(";\n")),
            1 => (test(), inner.clone(), prop::option::of(inner.clone())).prop_map(|(test, a, b)| format!("if {test} then {a} {} end", b.map_or(String::new(), |b| format!("else {b}")))),
            1 => (inner, test()).prop_map(|(body, test)| format!("repeat {body} until {test}")),
        ]
    })
}

#[allow(unreachable_patterns, reason = "what is added to TINY is printed as it was written")]
fn print(tree: &Tree, sequence: Sequence) -> String {
    fn value(tree: &Tree, id: ExpressionId) -> String {
        match tree.expression(id) {
            Expression::Number(number) => number.to_string(),
            Expression::Variable(name) => tree.name(name).to_owned(),
            Expression::Binary(operator, left, right) => {
                format!("({}{}{})", value(tree, left), operator.symbol(), value(tree, right))
            }
            _ => tree.source()[tree.span(id).range()].to_owned(),
        }
    }
    let statements = tree.statements(sequence).map(|statement| match statement.kind {
        StatementKind::If { test, then, otherwise } if otherwise.is_empty() => {
            format!("if {} then {} end", value(tree, test), print(tree, then))
        }
        StatementKind::If { test, then, otherwise } => {
            format!("if {} then {} else {} end", value(tree, test), print(tree, then), print(tree, otherwise))
        }
        StatementKind::Repeat { body, test } => {
            format!("repeat {} until {}", print(tree, body), value(tree, test))
        }
        StatementKind::Assign { target, value: assigned } => {
            format!("{}:={}", tree.name(target), value(tree, assigned))
        }
        StatementKind::Read { target } => format!("read {}", tree.name(target)),
        StatementKind::Write { value: written } => format!("write {}", value(tree, written)),
        _ => tree.source()[statement.span.range()].to_owned(),
    });
    Vec::from_iter(statements).join(";")
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_printed_tree_parses_back_to_itself(source in program()) {
        let shape = |tree: &Tree| Vec::from_iter(tiny::outline::rows(tree, None).map(|Row { kind, value, role, depth, .. }| (kind.to_owned(), value.map(String::from), role, depth)));
        let (tree, errors) = tiny::parse(&source);
        let printed = print(&tree, tree.program());
        let (again, more_errors) = tiny::parse(&printed);
        prop_assert_eq!((errors, more_errors), (vec![], vec![]));
        prop_assert_eq!(shape(&tree), shape(&again));
    }
}
