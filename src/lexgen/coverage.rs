//! Which kinds of token the vector scanner finds by masks, and which it leaves to the DFA.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::Machine;
use super::enclosures::Enclosure;
use super::machine::action_of;
use super::shapes;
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
    let is_opener = |bytes: &[u8]| plan.enclosures.iter().any(|enclosure| enclosure.opener == bytes);
    let follow = |state, bytes: &[u8]| bytes.iter().try_fold(state, |state, &byte| step(state, byte));
    for head in (0..128).filter(|&head| !is_opener(&[head])) {
        let side = if plan.irregular.contains(&head) { &mut by_dfa } else { &mut by_masks };
        side.extend(step(start, head));
    }
    by_dfa.extend(plan.irregular_first_in_line.iter().filter_map(|&head| step(start_of_line, head)));
    for shape in &plan.shapes {
        let Some(state) = step(start, shape.heads[0]) else { continue };
        by_masks.extend(shape.body.iter().filter_map(|&byte| step(state, byte)));
        let exits = shape.exits.iter().filter(|&&byte| !is_opener(&[shape.heads[0], byte]));
        by_dfa.extend(exits.filter_map(|&byte| step(state, byte)));
    }
    for &([first, second], _) in &plan.pairs {
        if !plan.irregular.contains(&first) {
            by_masks.extend(step(start, first).and_then(|state| step(state, second)));
        }
    }
    for Enclosure { opener, closer, stops, exits, .. } in &plan.enclosures {
        let Some(inside) = follow(start, opener) else { continue };
        let Some(closed) = follow(inside, closer) else { continue };
        by_masks.insert(closed);
        by_dfa.extend(stops.iter().filter_map(|&byte| step(inside, byte)));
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
