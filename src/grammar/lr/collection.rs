//! The work list that finds all the states. LR(0) and LR(1) differ only in what an item carries.

use std::collections::HashMap;
use std::hash::Hash;

use super::items::{Item, ItemSet, MAX_ITEMS, MAX_STATES, Productions, StateId, TooLarge};

/// One kind of item set.
pub trait Construction {
    /// What an item carries. Two kernels are one state only if this agrees too.
    type Lookahead: Copy + Eq + Hash;

    /// The room that an item takes, counted in LR(0) items.
    const ITEM_WEIGHT: usize;

    fn closure(&self, kernel: &[(Item, Self::Lookahead)]) -> ItemSet;

    /// What the item at `place` in `set` carries.
    fn lookahead(set: &ItemSet, place: usize) -> Self::Lookahead;
}

/// The canonical collection, numbered first in first out. The start item carries `at_start`.
pub fn item_sets<C: Construction>(
    construction: &C,
    productions: &Productions,
    at_start: C::Lookahead,
) -> Result<Vec<ItemSet>, TooLarge> {
    let mut sets = vec![construction.closure(&[(Item::START, at_start)])];
    let mut state_with_kernel = HashMap::new();
    let mut item_count = 0;
    let mut done = 0;
    while done < sets.len() {
        for (symbol, places) in productions.movers(&sets[done]) {
            // GOTO: the items with `symbol` after their dot, with the dot moved over it.
            let moved =
                |&place: &usize| (sets[done].items[place].advanced(), C::lookahead(&sets[done], place));
            let kernel = Vec::from_iter(places.iter().map(moved));

            // A kernel is the same in any order, so it is sorted to be looked up.
            let mut sorted = kernel.clone();
            sorted.sort_unstable_by_key(|&(item, _)| item);
            let new_state = StateId::new(sets.len());
            let target = *state_with_kernel.entry(sorted).or_insert(new_state);
            if target == new_state {
                sets.push(construction.closure(&kernel));
                item_count += C::ITEM_WEIGHT * sets[target.index()].items.len();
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
