//! LALR(1): look-aheads arise inside the LR(0) states, and are propagated along their moves.

use std::collections::HashMap;

use super::items::{ItemSet, Productions};
use super::lookahead::Flow;
use super::lr0;
use crate::grammar::sets::propagate;
use crate::grammar::{Grammar, TerminalSet};

pub fn add_lookaheads(grammar: &Grammar, productions: &Productions, mut sets: Vec<ItemSet>) -> Vec<ItemSet> {
    let mut flow = Flow::default();
    let firsts = Vec::from_iter(sets.iter().map(|set| flow.add(grammar, productions, set)));
    flow.sets[0] = TerminalSet::of(grammar.end);

    let mut in_kernel = HashMap::new();
    for (state, set) in sets.iter().enumerate() {
        for (place, &item) in set.kernel().iter().enumerate() {
            in_kernel.insert((state, item), firsts[state] + place);
        }
    }
    // An item keeps its look-aheads when its dot moves.
    for (set, first) in sets.iter().zip(&firsts) {
        for (places, (_, target)) in lr0::movers(productions, set).values().zip(&set.moves) {
            for &place in places {
                let moved = in_kernel[&(target.index(), set.items[place].advanced())];
                flow.flows_to[first + set.groups[place] as usize].push(moved);
            }
        }
    }
    propagate(&mut flow.sets, &flow.flows_to);

    for (set, first) in sets.iter_mut().zip(firsts) {
        set.lookaheads = flow.sets[first..first + set.group_count()].to_vec();
    }
    sets
}
