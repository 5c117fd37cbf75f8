//! The algorithms agree with each other, and with another implementation.

use proptest::prelude::*;

use super::seeded;
use crate::automata::kleene::{self, Order};
use crate::automata::simulate::Simulation;
use crate::automata::thompson::Style;
use crate::automata::{Dfa, Nfa, brzozowski, equivalence, hopcroft};
use crate::lexgen::read::Notation;
use crate::view::automaton::{Shown, table};
use crate::view::notation;
use crate::workbench::{Selection, Source};

/// Patterns that mean the same in lex and in the regex crates.
pub fn pattern() -> impl Strategy<Value = String> {
    let atom =
        prop::sample::select(&["a", "a", "b", "b", "c", "[ab]", "[^a]", "[b-d]", ".", "\\*", "\\n"][..])
            .prop_map(String::from);
    atom.prop_recursive(4, 12, 3, |inner| {
        prop_oneof![
            2 => prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| format!("({})", parts.join("|"))),
            2 => (inner, prop::sample::select(&["*", "*", "+", "?", "{2}", "{1,3}", "{2,}"][..])).prop_map(|(body, repeat)| format!("({body}){repeat}")),
        ]
    })
}

fn source(text: &str, notation: Notation, style: Style) -> Source {
    Source::from_pattern(text, notation, style).unwrap_or_else(|error| panic!("{text}: {}", error.message))
}

fn minimal(source: &Source) -> Dfa {
    hopcroft::minimise(&source.determinise(|_| {}).unwrap(), |_| {})
}

fn are_equal(a: &Dfa, b: &Dfa) -> bool {
    equivalence::difference([a, b], |[a, b]| a.is_some() == b.is_some()).unwrap().is_none()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn hopcroft_and_brzozowski_agree(text in pattern()) {
        let source = source(&text, Notation::Pattern, Style::Dragon);
        let shape = |dfa: Dfa| Vec::from_iter(dfa.ids().map(|state| (dfa.merged_edges(state), dfa[state].accept)));
        prop_assert_eq!(shape(minimal(&source)), shape(brzozowski::minimise(&source.nfa, |_| {}).unwrap()));
    }

    #[test]
    fn kleene_gives_back_an_equal_pattern(text in pattern(), order in prop::sample::select(&Order::ALL[..]), is_formal: bool) {
        let dfa = minimal(&source(&text, Notation::Pattern, Style::Dragon));
        prop_assume!(dfa.states.len() <= 8);
        let back = notation::pattern(&kleene::construct(&Nfa::from(&dfa), order, |_| {}).unwrap(), is_formal);
        let notation = if is_formal { Notation::Formal } else { Notation::Pattern };
        prop_assert!(are_equal(&dfa, &minimal(&source(&back, notation, Style::Cooper))), "{}", back);
    }

    #[test]
    fn matching_agrees_with_regex_automata(text in pattern(), inputs in prop::collection::vec("[abcé*\n]{0,6}", 30)) {
        let oracle = regex_automata::nfa::thompson::pikevm::PikeVM::new(&format!("^(?:{text})$")).unwrap();
        let (source, mut cache) = (source(&text, Notation::Pattern, Style::Cooper), oracle.create_cache());
        let dfa = minimal(&source).with_fewest_classes();
        for input in inputs {
            let mut simulation = Simulation::new(&source.nfa, &source.nfa.starts[0]);
            input.chars().for_each(|c| simulation.step(c));
            let by_dfa = input.chars().try_fold(dfa.starts[0], |state, c| dfa.step(state, c)).and_then(|state| dfa[state].accept);
            prop_assert_eq!([simulation.accepted().is_some(), by_dfa.is_some()], [oracle.is_match(&mut cache, &input); 2], "{:?}", input);
        }
    }

    #[test]
    fn a_printed_table_reads_back_as_the_same_automaton(text in pattern()) {
        let print = |source: &Source| {
            let mut printed = Vec::new();
            table::write(&mut printed, &Shown::nfa(&source.nfa, &source.tokens, &source.names)).unwrap();
            String::from_utf8(printed).unwrap()
        };
        let first = source(&text, Notation::Pattern, Style::Dragon);
        let second = Source::from_file(&print(&first), Notation::Lex, Style::Dragon, Selection { condition: "INITIAL", keywords: None }).unwrap();
        prop_assert_eq!(print(&first), print(&second));
        prop_assert!(are_equal(&minimal(&first), &minimal(&second)));
    }
}
