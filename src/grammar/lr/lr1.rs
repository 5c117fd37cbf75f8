//! The canonical collection of sets of LR(1) items. Two sets are one state only if their look-aheads agree too.

use std::collections::HashMap;

use super::items::{Item, ItemSet, MAX_ITEMS, MAX_STATES, Productions, StateId, TooLarge};
use super::lookahead::Flow;
use super::lr0;
use crate::grammar::sets::propagate;
use crate::grammar::{Grammar, TerminalSet};

/// An item with all its look-aheads takes the room of about this many without.
const ITEM_WEIGHT: usize = 4;

fn closure(grammar: &Grammar, productions: &Productions, kernel: &[(Item, TerminalSet)]) -> ItemSet {
    let mut set = lr0::closure(productions, kernel.iter().map(|&(item, _)| item).collect());
    let mut flow = Flow::default();
    flow.add(grammar, productions, &set);
    for (place, &(_, lookaheads)) in kernel.iter().enumerate() {
        flow.sets[place] = lookaheads;
    }
    propagate(&mut flow.sets, &flow.flows_to);
    set.lookaheads = flow.sets;
    set
}

pub fn item_sets(grammar: &Grammar, productions: &Productions) -> Result<Vec<ItemSet>, TooLarge> {
    let mut sets = vec![closure(grammar, productions, &[(Item::START, TerminalSet::of(grammar.end))])];
    let mut known = HashMap::new();
    let mut item_count = 0;
    let mut done = 0;
    while done < sets.len() {
        for (symbol, places) in lr0::movers(productions, &sets[done]) {
            let moved = |&place: &usize| (sets[done].items[place].advanced(), sets[done].lookahead(place));
            let kernel = Vec::from_iter(places.iter().map(moved));
            let mut sorted = kernel.clone();
            sorted.sort_unstable_by_key(|&(item, _)| item);
            let target = *known.entry(sorted).or_insert(StateId::new(sets.len()));
            if target.index() == sets.len() {
                sets.push(closure(grammar, productions, &kernel));
                item_count += ITEM_WEIGHT * sets[target.index()].items.len();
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
