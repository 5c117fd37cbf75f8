//! Maximal munch in linear time (Reps, 1998).
//!
//! With the rules `x+y` and `x`, each token of `xxxx...` reads to the end and rolls back. But a
//! run that is in the same state at the same place as an earlier one must end as that one did.
//! Remembering the outcome lets it stop there.

use std::collections::HashMap;

use super::rules::Match;
use super::tables::Tables;

/// Outcomes are kept once in this many bytes, which saves memory and costs at most as many steps.
/// A rollback no longer than this needs no memory at all.
pub const STRIDE: usize = 16;

#[derive(Clone, Debug, Default)]
pub struct Memory {
    /// The outcome of running on from each state and offset.
    outcomes: HashMap<(u32, usize), Match>,
}

impl Memory {
    /// [`Tables::longest_match`] with memory, and ending only where `may_end` allows.
    pub fn longest_match<F>(
        &mut self,
        tables: &Tables,
        text: &str,
        start: usize,
        mut state: u32,
        may_end: F,
    ) -> Match
    where
        F: Fn(usize) -> bool,
    {
        let mut found = Match { action: None, end: start, stuck: start };
        let mut passed = Vec::new();
        for c in text[start..].chars() {
            let Some(next) = tables.next(state, c) else { break };
            state = next;
            let at = found.stuck + c.len_utf8();
            found.stuck = at;
            if tables.accept[state as usize].is_some() && may_end(at) {
                found = Match { action: tables.accept[state as usize], end: at, stuck: at };
            }
            if at % STRIDE < c.len_utf8() {
                if let Some(&earlier) = self.outcomes.get(&(state, at)) {
                    let accepted_later = earlier.action.is_some() && earlier.end >= at;
                    found = if accepted_later { earlier } else { Match { stuck: earlier.stuck, ..found } };
                    break;
                }
                passed.push((state, at));
            }
        }
        self.outcomes.extend(passed.into_iter().map(|place| (place, found)));
        found
    }
}
