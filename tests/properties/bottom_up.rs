//! LR tables agree with bison's, and the parsers with each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::process::Command;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::scanners::output_of;
use super::{draw, seeded};
use crate::defined::{Loaded, Purpose, Scanned, Texts};
use crate::diagnostic::{Code, Diagnostic};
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
    Texts { name: "g", spec: None, grammar: text, parser: Some(parser) }
        .load(Purpose::Check)
        .0
        .grammar()
        .unwrap()
        .lr
        .clone()
        .unwrap()
}

#[test]
#[ignore = "needs bison"]
fn the_same_states_and_conflicts_as_bison() {
    let folder = tempfile::tempdir().unwrap();
    for text in draw(yacc_file(), super::effort(50, 150)) {
        fs::write(folder.path().join("g.y"), &text).unwrap();
        let options = ["-Wnone", "-v", "-Dlr.keep-unreachable-state", "g.y"];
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
        let ours = table(&text, Parser::Lalr);
        let shifts = ours.conflicts.iter().filter(|conflict| conflict.has_shift()).count();
        let losers: usize = ours.conflicts.iter().map(|conflict| conflict.actions.len() - 1).sum();
        let by_bison = [states.len(), count("shift/reduce"), count("reduce/reduce")];
        assert_eq!([ours.states.len() + 1, shifts, losers - shifts], by_bison, "{text}");
    }
}

/// One word of a right file is changed. Whatever bison then refuses must get a message that a right file lacks.
#[test]
#[ignore = "needs bison"]
fn what_bison_refuses_gets_a_message() {
    const RIGHT: &str = "%union { int n; } \n %token <n> N 300 \"n\" \n %token T \n %type <n> e \n %left '+' \n \
        %right '*' U \n %start s \n %expect 0 \n %% \n s : e T | %empty ; \n \
        e : e '+' e { $$ = $1 + $3; } | e '*' e | '+' e %prec U { $$ = $2; } | \"n\" ; \n";
    const WORDS: &str = "< > <n> [x] [ ] = ) ( , ; : | '+' '<=' '' '\\q' '\\53' \"n\" 43 300 N T U e s u %empty %prec %left \
        %token %type %start %expect %union %% %{%} {} {$9;} {$$;} {$1;} error";
    let right = Vec::from_iter(RIGHT.split(' '));
    let words = Vec::from_iter(WORDS.split_whitespace());
    let folder = tempfile::tempdir().unwrap();
    let mut refused = 0;
    let mut differences = Vec::new();
    for (place, word, removed) in draw((0..right.len(), select(words), 0..2usize), 600) {
        let text = [&right[..place], &[word], &right[place + removed..]].concat().join(" ");
        // The C of a `%union` or an action is for the C compiler to judge.
        if right[..place].iter().rev().find(|word| matches!(**word, "{" | "}")) == Some(&"{") {
            continue;
        }
        // Bison lets a token be a start symbol, if it is one of several.
        if removed == 0 && right[..place].ends_with(&["%start"]) {
            continue;
        }
        fs::write(folder.path().join("g.y"), &text).unwrap();
        let bison =
            Command::new("bison").args(["-Wnone", "g.y"]).current_dir(folder.path()).output().unwrap();
        let found =
            Texts { name: "g", spec: None, grammar: &text, parser: None }.load(Purpose::Check).1.in_grammar;
        let is_refusal = |found: &Diagnostic| {
            found.is_error() || found.code == Code::BisonRefuses || found.message.contains("no `%token`")
        };
        refused += usize::from(!bison.status.success());
        if found.iter().any(is_refusal) == bison.status.success() {
            differences.push(format!("{text}\n{}{found:?}", String::from_utf8_lossy(&bison.stderr)));
        }
    }
    assert!(refused > 200 && differences.is_empty(), "{}", differences.join("\n\n"));
}

proptest! {
    #![proptest_config(seeded(super::effort(30, 150)))]

    /// Bison is no oracle for this: in 3.8, `canonical-lr` loses some look-aheads.
    #[test]
    fn merging_the_lr1_states_gives_the_lalr_states(text in yacc_file()) {
        let merged = |parser| {
            let mut lookaheads = BTreeMap::<_, BTreeSet<_>>::new();
            for set in table(&text, parser).states {
                let core = BTreeSet::from_iter(set.kernel().iter().copied());
                for (place, &item) in set.items.iter().enumerate() {
                    lookaheads.entry((core.clone(), item)).or_default().extend(set.lookahead(place).iter());
                }
            }
            lookaheads
        };
        prop_assert_eq!(merged(Parser::Lr1), merged(Parser::Lalr));
    }
}

/// Recovery must also end, with an error, whatever the conflicts.
#[test]
fn parsers_without_conflicts_take_the_same_programs() {
    let inputs = vec(vec(select(&["A", "B", "C", "C A", "+", "*"][..]), 0..6), 12);
    let mut compared = 0;
    for (text, inputs) in draw((yacc_file(), inputs), 300) {
        let mut verdicts_of_each = Vec::new();
        for &parser in Parser::ALL {
            let (Loaded::Usable(definition), _) =
                Texts { name: "g", spec: None, grammar: &text, parser: Some(parser) }.load(Purpose::Parse)
            else {
                continue;
            };
            let is_exact = match &definition.grammar().lr {
                Some(table) => table.conflicts.is_empty() && table.settled_cells == 0,
                None => definition.grammar().conflicts().next().is_none(),
            };
            let accepts = |input: &Vec<&str>| {
                !definition
                    .parse(&Scanned::new(&definition.compiled, &input.join(" ")))
                    .1
                    .iter()
                    .any(Diagnostic::is_error)
            };
            if is_exact {
                verdicts_of_each.push(Vec::from_iter(inputs.iter().map(accepts)));
            }
        }
        let [first, others @ ..] = &verdicts_of_each[..] else { continue };
        assert!(others.iter().all(|other| other == first), "{text}\n{inputs:?}\n{verdicts_of_each:?}");
        if !others.is_empty() && first.contains(&true) && first.contains(&false) {
            compared += 1;
        }
    }
    assert!(compared > 10, "only {compared} grammars had two parsers, a right input and a wrong one");
}
