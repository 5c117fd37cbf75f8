//! A DFA as the scanner's three tables, and a lexicon that runs them without compiling anything.

use super::Machine;
use super::spec::KindId;
use crate::automata::Dfa;
use crate::scan::direct::Search;
use crate::scan::keywords::Keywords;
use crate::scan::rules::{Lexicon, Match, Rules};
use crate::scan::tables::{ERROR_STATE, Tables};

/// The storage behind a [`Tables`].
pub struct OwnedTables {
    ascii_class: [u32; 128],
    other_class: Vec<(char, u32)>,
    classes: usize,
    transition: Vec<u32>,
    accept: Vec<Option<u32>>,
}

impl OwnedTables {
    pub fn of(dfa: &Dfa) -> Self {
        let class_of = |c: char| dfa.alphabet.class_of(c).index() as u32;
        let later_firsts = dfa.alphabet.intervals().iter().map(|&(first, _)| first).filter(|&c| c > '\u{80}');
        let classes = dfa.alphabet.len();
        let mut transition = vec![ERROR_STATE; dfa.states.len() * classes];
        for (row, state) in transition.chunks_mut(classes).zip(&dfa.states) {
            for &(class, to) in &state.edges {
                row[class.index()] = to.index() as u32;
            }
        }
        Self {
            ascii_class: std::array::from_fn(|byte| class_of(char::from(byte as u8))),
            other_class: ['\u{80}'].into_iter().chain(later_firsts).map(|c| (c, class_of(c))).collect(),
            classes,
            transition,
            accept: dfa.states.iter().map(|state| state.accept.map(|tag| tag.index() as u32)).collect(),
        }
    }

    pub fn borrow(&self) -> Tables<'_> {
        let Self { ascii_class, other_class, classes, transition, accept } = self;
        Tables { ascii_class, other_class, classes: *classes, transition, accept }
    }
}

/// A machine that is run from its tables.
#[derive(Clone, Copy)]
pub struct Interpreter<'a> {
    pub rules: &'a Rules<'a, KindId>,
    pub tables: Tables<'a>,
}

impl Machine {
    pub fn interpret<T>(&self, run: impl FnOnce(Interpreter) -> T) -> T {
        let owned = OwnedTables::of(&self.dfa);
        let slots = self.slots();
        let tables = owned.borrow();
        let keywords = Keywords {
            hash: self.hash.as_hash(),
            slots: &slots,
            caseless: self.keywords.caseless,
            long_marks: self.long_marks(),
        };
        let lookahead = if self.needs_memory { Some(tables) } else { None };
        let rules = Rules {
            conditions: &self.conditions,
            initial: self.initial,
            recalls: self.recalls(),
            actions: &self.actions,
            keywords,
            error: self.error,
            lookahead,
        };
        run(Interpreter { rules: &rules, tables })
    }
}

impl Lexicon for Interpreter<'_> {
    type Kind = KindId;

    fn rules(&self) -> &Rules<'_, KindId> {
        self.rules
    }

    fn longest_match<S: Search>(&self, text: &str, start: usize, state: u32, _: S) -> Match {
        self.tables.longest_match(text, start, state)
    }
}
