//! The canonical collection of sets of LR(0) items.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::items::{Item, ItemSet, MAX_ITEMS, MAX_STATES, Productions, StateId, TooLarge};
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

/// For each symbol after a dot, the places of the items that move over it. Once moved, they are GOTO's kernel.
pub fn movers(productions: &Productions, set: &ItemSet) -> IndexMap<Symbol, Vec<usize>> {
    let mut movers = IndexMap::<Symbol, Vec<usize>>::new();
    for (place, &item) in set.items.iter().enumerate() {
        if let Some(symbol) = productions.after_dot(item) {
            movers.entry(symbol).or_default().push(place);
        }
    }
    movers
}

pub fn item_sets(productions: &Productions) -> Result<Vec<ItemSet>, TooLarge> {
    let mut sets = vec![closure(productions, vec![Item::START])];
    // A kernel is the same in any order, so it is sorted to be looked up.
    let mut known = HashMap::new();
    let mut item_count = 0;
    let mut done = 0;
    while done < sets.len() {
        for (symbol, places) in movers(productions, &sets[done]) {
            let kernel = Vec::from_iter(places.iter().map(|&place| sets[done].items[place].advanced()));
            let mut sorted = kernel.clone();
            sorted.sort_unstable();
            let target = *known.entry(sorted).or_insert(StateId::new(sets.len()));
            if target.index() == sets.len() {
                sets.push(closure(productions, kernel));
                item_count += sets[target.index()].items.len();
            }
            sets[done].moves.push((symbol, target));
            if sets.len() > MAX_STATES || item_count > MAX_ITEMS {
                return Err(TooLarge);
            }
        }
        done += 1;
    }
    Ok(sets)
}

/// An LR(0) parser does not look ahead: a complete item is reduced before any token.
pub fn reduce_always(grammar: &Grammar, mut sets: Vec<ItemSet>) -> Vec<ItemSet> {
    let every_token = TerminalSet::from_iter(grammar.terminals().chain([grammar.end]));
    for set in &mut sets {
        set.lookaheads = vec![every_token; set.group_count()];
    }
    sets
}
