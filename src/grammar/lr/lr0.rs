//! The canonical collection of sets of LR(0) items.

use std::collections::HashSet;

use super::collection::{self, Construction};
use super::items::{Item, ItemSet, Productions, TooLarge};
use crate::grammar::{Grammar, Symbol, TerminalSet};

/// CLOSURE: where a dot stands before a rule, each production of that rule may begin.
pub fn closure(productions: &Productions, kernel: Vec<Item>) -> ItemSet {
    let kernel_size = kernel.len();
    let mut set = ItemSet {
        groups: (0..kernel_size as u32).collect(),
        items: kernel,
        kernel_size,
        ..ItemSet::default()
    };
    let mut added = HashSet::new();
    let mut done = 0;
    while let Some(&item) = set.items.get(done) {
        if let Some(Symbol::Rule(rule)) = productions.after_dot(item)
            && added.insert(rule)
        {
            let group = set.group_count() as u32;
            for &production in &productions.of_rule[rule.index()] {
                set.items.push(Item { production, dot: 0 });
                set.groups.push(group);
            }
        }
        done += 1;
    }
    set
}

struct Lr0<'a>(&'a Productions);

impl Construction for Lr0<'_> {
    type Lookahead = ();

    const ITEM_WEIGHT: usize = 1;

    fn closure(&self, kernel: &[(Item, ())]) -> ItemSet {
        closure(self.0, kernel.iter().map(|&(item, ())| item).collect())
    }

    fn lookahead(_: &ItemSet, _: usize) {}
}

pub fn item_sets(productions: &Productions) -> Result<Vec<ItemSet>, TooLarge> {
    collection::item_sets(&Lr0(productions), productions, ())
}

/// An LR(0) parser does not look ahead: a complete item is reduced before any token.
pub fn reduce_always(grammar: &Grammar, mut sets: Vec<ItemSet>) -> Vec<ItemSet> {
    let every_token = TerminalSet::from_iter(grammar.terminals().chain([grammar.end]));
    for set in &mut sets {
        set.lookaheads = vec![every_token; set.group_count()];
    }
    sets
}
