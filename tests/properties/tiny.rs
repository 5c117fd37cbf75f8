//! Random TINY programs: printing and parsing agree, and so do the evaluator and TM.

use proptest::prelude::*;

use super::seeded;
use crate::Span;
use crate::backend::tiny::{self as backend, evaluator};
use crate::backend::tm;
use crate::backend::world::{Fault, World};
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

fn program() -> impl Strategy<Value = String> {
    // The sides are kept small, since TM's `<` is wrong when their difference overflows.
    let test = || (sum(), "[<=]", sum()).prop_map(|(a, op, b)| format!("({a})/4 {op} ({b})/4"));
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

struct Tape {
    input: Vec<i32>,
    output: Vec<i32>,
    steps_left: u32,
}

impl World for Tape {
    fn read(&mut self, _: &str) -> Result<i32, Fault> {
        self.input.pop().ok_or(Fault::EndOfInput)
    }

    fn write(&mut self, value: impl std::fmt::Display) -> Result<(), Fault> {
        self.output.push(value.to_string().parse().unwrap());
        Ok(())
    }

    fn step(&mut self, _: Span) -> Result<(), Fault> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Fault::TooManySteps(0))?;
        Ok(())
    }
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



    #[test]
    fn the_evaluator_and_the_tm_code_agree(source in program(), input in prop::collection::vec(prop_oneof![-9..9, any::<i32>()], 8)) {
        let (tree, _) = tiny::parse(&source);
        let (analysis, _) = tiny::check(&tree);
        let [mut walked, mut simulated] = [300, 1_000_000].map(|steps_left| Tape { input: input.clone(), output: Vec::new(), steps_left });
        let fault = evaluator::run(&tree, &analysis, &mut walked).err().map(|(fault, _)| fault);
        prop_assume!(!matches!(fault, Some(Fault::TooManySteps(_))));

        let code = Vec::from_iter(backend::tm::generate(&tree, &analysis, crate::backend::tiny::tm::Comparison::Exact).into_iter().map(|line| line.text)).join("\n");
        let tm_fault = tm::machine::run(&tm::loader::load(&code).unwrap(), 1024, &mut simulated).err().map(|(fault, _)| fault);
        prop_assert_eq!((walked.output, format!("{fault:?}")), (simulated.output, format!("{tm_fault:?}")));
    }
}
