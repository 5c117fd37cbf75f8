//! The canonical collection of sets of LR(1) items. Two sets are one state only if their look-aheads agree too.

use super::collection::{self, Construction};
use super::items::{Item, ItemSet, Productions, TooLarge};
use super::lookahead::Flow;
use super::lr0;
use crate::grammar::{Grammar, TerminalSet};

struct Lr1<'a> {
    grammar: &'a Grammar,
    productions: &'a Productions,
}

impl Construction for Lr1<'_> {
    type Lookahead = TerminalSet;

    const ITEM_WEIGHT: usize = 4;

    fn closure(&self, kernel: &[(Item, TerminalSet)]) -> ItemSet {
        let mut set = lr0::closure(self.productions, kernel.iter().map(|&(item, _)| item).collect());
        let mut flow = Flow::default();
        let nodes = flow.add_state(self.grammar, self.productions, &set);
        for (place, &(_, lookaheads)) in kernel.iter().enumerate() {
            flow.include(nodes.of_item(&set, place), lookaheads);
        }
        set.lookaheads = flow.solve();
        set
    }

    fn lookahead(set: &ItemSet, place: usize) -> TerminalSet {
        set.lookahead(place)
    }
}

pub fn item_sets(grammar: &Grammar, productions: &Productions) -> Result<Vec<ItemSet>, TooLarge> {
    collection::item_sets(&Lr1 { grammar, productions }, productions, TerminalSet::of(grammar.end))
}
