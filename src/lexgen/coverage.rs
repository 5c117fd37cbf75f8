//! Which kinds of token the vector scanner finds by masks, and which it leaves to the DFA.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::Machine;
use super::shapes::{self, Enclosure, action_of};
use super::spec::KindId;
use crate::automata::StateId;
use crate::scan::rules::Action;

/// How many of a kind's tokens the plan finds, in ASCII text and the `INITIAL` condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    All,
    Some,
    None,
}

/// The coverage of each kind that the rules give, in order, with skipped text as `None`.
pub fn coverage(machine: &Machine) -> BTreeMap<Option<KindId>, Coverage> {
    let plan = shapes::derive(machine);
    let step = |state, byte: u8| machine.dfa.step(state, char::from(byte));
    let initial = machine.conditions[0];
    let start = StateId::new(initial.start as usize);
    let start_of_line = StateId::new(initial.start_of_line as usize);

    let mut by_masks = IndexSet::new();
    let mut by_dfa = IndexSet::new();
    for head in (0..128).filter(|&head| plan.enclosures.iter().all(|enclosure| enclosure.opener != head)) {
        let side = if plan.irregular.contains(&head) { &mut by_dfa } else { &mut by_masks };
        side.extend(step(start, head));
    }
    by_dfa.extend(plan.irregular_first_in_line.iter().filter_map(|&head| step(start_of_line, head)));
    for shape in &plan.shapes {
        let Some(state) = step(start, shape.heads[0]) else { continue };
        by_masks.extend(shape.body.iter().filter_map(|&byte| step(state, byte)));
        by_dfa.extend(shape.exits.iter().filter_map(|&byte| step(state, byte)));
    }
    for &([first, second], _) in &plan.pairs {
        if !plan.irregular.contains(&first) {
            by_masks.extend(step(start, first).and_then(|state| step(state, second)));
        }
    }
    for Enclosure { opener, closer, stops, exits, .. } in &plan.enclosures {
        let Some(closed) = step(start, *opener).and_then(|open| step(open, *closer)) else { continue };
        by_masks.insert(closed);
        by_dfa.extend(stops.iter().filter_map(|&byte| step(step(start, *opener)?, byte)));
        by_dfa.extend(exits.iter().filter_map(|&byte| step(closed, byte)));
    }
    let mut followed = 0;
    while let Some(&state) = by_dfa.get_index(followed) {
        by_dfa.extend((0..128).filter_map(|byte| step(state, byte)));
        followed += 1;
    }

    let kinds_of = |action: Action<KindId>| {
        let keywords = machine.keywords.words.values().filter(move |_| action.may_be_keyword);
        keywords.map(|&(_, kind)| Some(kind)).chain([action.kind])
    };
    let kinds_in = |states: IndexSet<StateId>| -> IndexSet<_> {
        states.into_iter().filter_map(|state| action_of(machine, state)).flat_map(kinds_of).collect()
    };
    let by_masks = kinds_in(by_masks);
    let by_dfa = kinds_in(by_dfa);
    let coverage = |kind| match (by_masks.contains(&kind), by_dfa.contains(&kind)) {
        (true, false) => (kind, Coverage::All),
        (true, true) => (kind, Coverage::Some),
        (false, _) => (kind, Coverage::None),
    };
    machine.actions.iter().copied().flat_map(kinds_of).map(coverage).collect()
}
