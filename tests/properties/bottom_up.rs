//! LR tables agree with bison's, and the parsers with each other.

use std::fs;
use std::process::Command;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::scanners::output_of;
use super::{draw, seeded};
use crate::defined::{self, Loaded};
use crate::diagnostic::Diagnostic;
use crate::grammar::Parser;
use crate::grammar::lr::Table;

const NAMES: [&str; 4] = ["s", "t", "u", "v"];

fn yacc_file() -> impl Strategy<Value = String> {
    let symbol = select(&["s", "t", "u", "v", "A", "A", "B", "B", "'+'", "'*'", "{ }"][..]);
    let ending = select(&["", "", "", "", " %prec B"][..]);
    let alternative = (prop_oneof![1 => Just(Vec::new()), 9 => vec(symbol, 1..4)], ending)
        .prop_map(|(symbols, ending)| symbols.join(" ") + ending);
    let levels = select(
        &["", "%left '+'\n%left '*' B", "%right A '+'\n%nonassoc B", "%precedence B\n%precedence '*' A"][..],
    );
    (vec(vec(alternative, 1..3), NAMES.len()), levels).prop_map(|(rules, levels)| {
        // The last alternative makes sure that each rule can end.
        let rules = NAMES
            .iter()
            .zip(rules)
            .map(|(name, rule)| format!("{name}: {} | C {name}_end;\n{name}_end: A;\n", rule.join(" | ")));
        format!("%token A B C\n{levels}\n%%\n{}", String::from_iter(rules))
    })
}

fn table(text: &str, parser: Parser) -> Table {
    defined::grammar_alone(text, Some(parser)).0.grammar().unwrap().lr.clone().unwrap()
}

#[test]
#[ignore = "needs bison"]
fn the_same_states_and_conflicts_as_bison() {
    let folder = tempfile::tempdir().unwrap();
    for text in draw(yacc_file(), 150) {
        fs::write(folder.path().join("g.y"), &text).unwrap();
        for (parser, kind) in [(Parser::Lalr, "-Dlr.type=lalr"), (Parser::Lr1, "-Dlr.type=canonical-lr")] {
            // Bison 3.8 loses some look-aheads of canonical LR(1) items if a rule can be empty.
            let grammar = defined::grammar_alone(&text, None).0;
            if parser == Parser::Lr1 && grammar.grammar().unwrap().rules.iter().any(|rule| rule.is_nullable())
            {
                continue;
            }
            let options = ["-Wnone", "-v", "-Dlr.keep-unreachable-state", kind, "g.y"];
            output_of(Command::new("bison").args(options).current_dir(folder.path()));
            let report = fs::read_to_string(folder.path().join("g.output")).unwrap();
            let (conflicts, states): (Vec<_>, Vec<_>) = report
                .lines()
                .filter(|line| line.starts_with("State "))
                .partition(|line| line.contains("conflicts"));
            let words = Vec::from_iter(conflicts.iter().flat_map(|line| line.split([' ', ','])));
            let count = |kind| {
                words
                    .windows(2)
                    .filter(|pair| pair[1] == kind)
                    .map(|pair| pair[0].parse::<usize>().unwrap())
                    .sum()
            };

            // Bison has one more state, after the end, and counts each reduction that loses.
            let ours = table(&text, parser);
            let shifts = ours.conflicts.iter().filter(|conflict| conflict.has_shift()).count();
            let losers: usize = ours.conflicts.iter().map(|conflict| conflict.actions.len() - 1).sum();
            let by_bison = [states.len(), count("shift/reduce"), count("reduce/reduce")];
            assert_eq!([ours.states.len() + 1, shifts, losers - shifts], by_bison, "{kind}\n{text}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// Recovery must also end, with an error, whatever the conflicts.
    #[test]
    fn parsers_without_conflicts_take_the_same_programs(text in yacc_file(), inputs in vec(vec(select(&["A", "B", "C", "C A", "+", "*"][..]), 0..6), 12)) {
        let mut agreed = None;
        for &parser in Parser::ALL {
            let (Loaded::Usable(definition), _) = defined::define("g", None, &text, Some(parser)) else { continue };
            let verdicts = Vec::from_iter(inputs.iter().map(|input| definition.parse(&input.join(" ")).1.iter().any(Diagnostic::is_error)));
            let is_exact = match &definition.grammar().lr {
                Some(table) => table.conflicts.is_empty() && table.settled_cells == 0,
                None => definition.grammar().conflicts().next().is_none(),
            };
            if is_exact {
                prop_assert_eq!(&*agreed.get_or_insert(verdicts.clone()), &verdicts, "{:?}", parser);
            }
        }
    }
}
