//! SLR: a production for `A` is reduced only before a token in FOLLOW(A).

use super::items::{ItemSet, Productions};
use crate::grammar::{Grammar, TerminalSet};

pub fn add_lookaheads(grammar: &Grammar, productions: &Productions, mut sets: Vec<ItemSet>) -> Vec<ItemSet> {
    for set in &mut sets {
        set.lookaheads = vec![TerminalSet::default(); set.group_count()];
        for (item, &group) in set.items.iter().zip(&set.groups) {
            let head = productions.all[item.production.index()].head;
            set.lookaheads[group as usize] = grammar[head].follow;
        }
    }
    sets
}
