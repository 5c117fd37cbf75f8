//! How look-aheads arise inside one set of items. LALR(1) and LR(1) both need this.
//!
//! It is a graph. A node holds the look-aheads of one group of items, and an edge says that one node's
//! look-aheads are also another's.

use std::collections::HashMap;
use std::ops::Range;

use super::items::{ItemSet, Productions};
use crate::grammar::sets::propagate;
use crate::grammar::{Grammar, Symbol, TerminalSet};

#[derive(Default)]
pub struct Flow {
    lookaheads: Vec<TerminalSet>,
    edges_from: Vec<Vec<usize>>,
}

/// The nodes of one state, which has one for each group of its items.
pub struct Nodes(pub Range<usize>);

impl Nodes {
    pub fn of_item(&self, set: &ItemSet, place: usize) -> usize {
        self.0.start + set.groups[place] as usize
    }
}

impl Flow {
    /// For `A → α · B β`, the items of `B` get FIRST(β). If β can be empty, they get this item's look-aheads too.
    pub fn add_state(&mut self, grammar: &Grammar, productions: &Productions, set: &ItemSet) -> Nodes {
        let nodes = Nodes(self.lookaheads.len()..self.lookaheads.len() + set.group_count());
        self.lookaheads.resize(nodes.0.end, TerminalSet::default());
        self.edges_from.resize(nodes.0.end, Vec::new());

        let mut node_of_rule = HashMap::new();
        for (place, item) in set.items.iter().enumerate().skip(set.kernel_size) {
            node_of_rule.insert(productions.all[item.production.index()].head, nodes.of_item(set, place));
        }
        for (place, item) in set.items.iter().enumerate() {
            let rest = &productions.all[item.production.index()].body[item.dot as usize..];
            let [Symbol::Rule(rule), beta @ ..] = rest else { continue };
            let Some(&target) = node_of_rule.get(rule) else { continue };
            self.include(target, grammar.first_of(beta.iter().copied()));
            if beta.iter().all(|&symbol| grammar.is_nullable(symbol)) {
                self.add_edge(nodes.of_item(set, place), target);
            }
        }
        nodes
    }

    pub fn include(&mut self, node: usize, lookaheads: TerminalSet) {
        self.lookaheads[node] = self.lookaheads[node].union(lookaheads);
    }

    pub fn add_edge(&mut self, from: usize, to: usize) {
        self.edges_from[from].push(to);
    }

    /// Each node's look-aheads, once they have been passed along the edges until nothing changes.
    pub fn solve(mut self) -> Vec<TerminalSet> {
        propagate(&mut self.lookaheads, &self.edges_from);
        self.lookaheads
    }
}
