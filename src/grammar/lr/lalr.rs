//! LALR(1): look-aheads arise inside the LR(0) states, and are propagated along their moves.
//!
//! Take the Dragon book's grammar `S → L = R | R`, `L → * R | id`, `R → L`. State 0 has, among others:
//!
//! ```text
//! S' → · S        $      the start item has the end of the input
//! S  → · L = R    $      from S' → · S, since nothing follows S there
//! S  → · R        $      likewise
//! R  → · L        $      from S → · R
//! L  → · id       = $    `=` arises from S → · L = R, and `$` comes from R → · L
//! ```
//!
//! The move on `L` leads to the state with `S → L · = R` and `R → L ·`. An item keeps its look-aheads when
//! its dot moves, so `R → L ·` has only `$` there, and the parser shifts `=`. SLR would reduce on all of
//! FOLLOW(R), which has `=`, and so would find a conflict.

use std::collections::HashMap;

use super::items::{Item, ItemSet, Productions, StateId};
use super::lookahead::{Flow, Nodes};
use crate::grammar::{Grammar, TerminalSet};

pub fn add_lookaheads(grammar: &Grammar, productions: &Productions, mut sets: Vec<ItemSet>) -> Vec<ItemSet> {
    // 1. The look-aheads that arise inside each state.
    let mut flow = Flow::default();
    let nodes = Vec::from_iter(sets.iter().map(|set| flow.add_state(grammar, productions, set)));
    let start_item = nodes[0].of_item(&sets[0], 0);
    flow.include(start_item, TerminalSet::of(grammar.end));

    // 2. An edge from each item to the same item with its dot moved, in the next state.
    let kernel_nodes = kernel_nodes(&sets, &nodes);
    for (set, nodes) in sets.iter().zip(&nodes) {
        let movers = productions.movers(set);
        for &(symbol, target) in &set.moves {
            for &place in &movers[&symbol] {
                let moved = set.items[place].advanced();
                flow.add_edge(nodes.of_item(set, place), kernel_nodes[&(target, moved)]);
            }
        }
    }

    // 3. Propagation.
    let lookaheads = flow.solve();
    for (set, Nodes(range)) in sets.iter_mut().zip(nodes) {
        set.lookaheads = lookaheads[range].to_vec();
    }
    sets
}

/// The node of each kernel item of each state.
fn kernel_nodes(sets: &[ItemSet], nodes: &[Nodes]) -> HashMap<(StateId, Item), usize> {
    let mut found = HashMap::new();
    for (state, set) in sets.iter().enumerate() {
        for (place, &item) in set.kernel().iter().enumerate() {
            found.insert((StateId::new(state), item), nodes[state].of_item(set, place));
        }
    }
    found
}
