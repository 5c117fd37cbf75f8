//! Deriving the vector scanner's plan from the DFA.
//!
//! Each state that one ASCII byte leads to is examined. If its tokens are that byte alone, a pair
//! of bytes, a run, or text up to a closing byte, masks can find them. Any other token is left to the direct-coded scanner.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};

use super::Machine;
use super::spec::KindId;
use crate::automata::StateId;
use crate::scan::rules::{Action, Context, Recall};
use crate::scan::vector::plan::{MAX_ENCLOSURES, MAX_SHAPES};

/// A state that goes on with more bytes than this is inside delimited text.
const MAX_FOLLOWERS: usize = 100;
const MAX_PAIRS_IN_A_SHAPE: usize = 8;

#[derive(Debug, Default)]
pub struct Shape {
    pub heads: Vec<u8>,
    pub body: Vec<u8>,
    pub repeats: bool,
    pub exits: Vec<u8>,
    pub pairs: Vec<([u8; 2], KindId)>,
}

#[derive(Debug)]
pub struct Enclosure {
    pub opener: u8,
    pub closer: u8,
    pub stops: Vec<u8>,
    pub exits: Vec<u8>,
}

/// The contents of a [`crate::scan::vector::plan::Plan`].
#[derive(Debug)]
pub struct Shapes {
    pub enclosures: Vec<Enclosure>,
    pub shapes: Vec<Shape>,
    pub kinds: [KindId; 128],
    pub skipped: Vec<u8>,
    pub irregular: Vec<u8>,
    pub keyword_first: Vec<u8>,
    pub keyword_second: Vec<u8>,
    pub has_one_letter_keyword: bool,
}

pub fn derive(machine: &Machine) -> Shapes {
    let mut shapes = Vec::new();
    let mut skipped = Vec::new();
    let mut irregular = Vec::new();
    let mut kinds = [machine.error; 128];

    let initial = machine.conditions[0];
    let mut heads_of: IndexMap<StateId, Vec<u8>> = IndexMap::new();
    for byte in 0..128 {
        let after = |start: u32| machine.dfa.step(StateId::new(start as usize), char::from(byte));
        if after(initial.start) != after(initial.start_of_line) {
            irregular.push(byte);
        } else if let Some(state) = after(initial.start) {
            heads_of.entry(state).or_default().push(byte);
        } else if byte >= b'A' {
            // An error among the letters is left to the DFA, so that their rows of `kinds` can be alike.
            irregular.push(byte);
        }
    }

    let mut word_heads = Vec::new();
    let mut enclosed = Vec::new();
    for (state, heads) in heads_of {
        let Some(shape) = shape_of(machine, state, &heads) else {
            enclosed.extend(enclosure_of(machine, state, &heads));
            irregular.extend(heads);
            continue;
        };
        let action = action_of(machine, state);
        match action.map_or(Some(machine.error), |action| action.kind) {
            Some(kind) => heads.iter().for_each(|&head| kinds[usize::from(head)] = kind),
            None => skipped.extend(&heads),
        }
        if action.is_some_and(|action| action.may_be_keyword) {
            word_heads.extend(&heads);
        }
        if !shape.body.is_empty() || !shape.exits.is_empty() {
            shapes.push(shape);
        }
    }
    // Names go before numbers, so that the digits in a name are not first taken for one.
    shapes.sort_by_key(|shape| Reverse(shape.body.len()));
    for shape in shapes.split_off(shapes.len().min(MAX_SHAPES)) {
        irregular.extend(shape.heads);
    }

    enclosed.truncate(MAX_ENCLOSURES);
    for (Enclosure { opener, .. }, kind) in &enclosed {
        match *kind {
            Some(kind) => kinds[usize::from(*opener)] = kind,
            None => skipped.push(*opener),
        }
    }

    // A kernel may need a step for each row of the table that differs from the one before. So where
    // the masks start no token, the entry is taken from a neighbouring row.
    let is_free = |byte: u8| {
        skipped.contains(&byte)
            || (irregular.contains(&byte) && enclosed.iter().all(|(enclosure, _)| enclosure.opener != byte))
    };
    for byte in (64..128).filter(|&byte| is_free(byte)) {
        let model = (64 + byte % 16..128).step_by(16).find(|&other| !is_free(other));
        kinds[usize::from(byte)] = model.map_or(machine.error, |model| kinds[usize::from(model)]);
    }

    let mut keyword_first = keyword_bytes(machine, 0);
    keyword_first.retain(|byte| word_heads.contains(byte));
    let has_one_letter_keyword = machine.keywords.words.values().any(|(word, _)| word.len() == 1);
    Shapes {
        enclosures: enclosed.into_iter().map(|(enclosure, _)| enclosure).collect(),
        shapes,
        kinds,
        skipped,
        irregular,
        keyword_first,
        keyword_second: keyword_bytes(machine, 1),
        has_one_letter_keyword,
    }
}

/// How many of a kind's tokens the plan finds, in ASCII text and the `INITIAL` condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    All,
    Some,
    None,
}

/// The coverage of each kind that the rules give, in order, with skipped text as `None`.
pub fn coverage(machine: &Machine) -> BTreeMap<Option<KindId>, Coverage> {
    let plan = derive(machine);
    let step = |state, byte: u8| machine.dfa.step(state, char::from(byte));
    let initial = machine.conditions[0];
    let starts = [initial.start, initial.start_of_line].map(|start| StateId::new(start as usize));

    let mut by_masks = IndexSet::new();
    let mut by_dfa = IndexSet::new();
    for head in (0..128).filter(|&head| plan.enclosures.iter().all(|enclosure| enclosure.opener != head)) {
        let side = if plan.irregular.contains(&head) { &mut by_dfa } else { &mut by_masks };
        side.extend(starts.iter().filter_map(|&start| step(start, head)));
    }
    for shape in &plan.shapes {
        let Some(state) = step(starts[0], shape.heads[0]) else { continue };
        by_masks.extend(shape.body.iter().filter_map(|&byte| step(state, byte)));
        by_dfa.extend(shape.exits.iter().filter_map(|&byte| step(state, byte)));
    }
    for Enclosure { opener, closer, stops, exits } in &plan.enclosures {
        let Some(closed) = step(starts[0], *opener).and_then(|open| step(open, *closer)) else { continue };
        by_masks.insert(closed);
        by_dfa.extend(stops.iter().filter_map(|&byte| step(step(starts[0], *opener)?, byte)));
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

fn shape_of(machine: &Machine, state: StateId, heads: &[u8]) -> Option<Shape> {
    let followers: Vec<(u8, StateId)> =
        (0..128).filter_map(|byte| Some((byte, machine.dfa.step(state, char::from(byte))?))).collect();
    let action = action_of(machine, state);
    if followers.len() > MAX_FOLLOWERS || action.is_some_and(|action| !is_plain(action)) {
        return None;
    }
    let repeats = action.is_some() && followers.iter().any(|&(_, to)| to == state);
    // The first byte alone must say whether a token is skipped or may be a keyword.
    let may_pair = !repeats && action.is_none_or(makes_fixed_token);
    let mut shape = Shape { heads: heads.to_vec(), repeats, ..Shape::default() };
    for (byte, to) in followers {
        let has_room = shape.pairs.len() + heads.len() <= MAX_PAIRS_IN_A_SHAPE;
        let ends_pair = |action: &Action<_>| {
            may_pair && has_room && machine.dfa[to].edges.is_empty() && makes_fixed_token(*action)
        };
        if repeats && to == state {
            shape.body.push(byte);
        } else if let Some(kind) = action_of(machine, to).filter(ends_pair).and_then(|action| action.kind) {
            shape.body.push(byte);
            shape.pairs.extend(heads.iter().map(|&head| ([head, byte], kind)));
        } else {
            shape.exits.push(byte);
        }
    }
    // With no simple token at all, the shape would only cost time.
    (action.is_some() || !shape.body.is_empty()).then_some(shape)
}

/// With the kind of its token, if `state` loops on nearly everything until one byte completes that.
fn enclosure_of(machine: &Machine, state: StateId, heads: &[u8]) -> Option<(Enclosure, Option<KindId>)> {
    let (dfa, &[opener]) = (&machine.dfa, heads) else { return None };
    let after = |state, byte: u8| dfa.step(state, char::from(byte));
    let others = || {
        dfa.alphabet.intervals().iter().map(|&(first, _)| first).filter(|c| !c.is_ascii()).chain(['\u{80}'])
    };
    let mut stops = Vec::from_iter((0..128).filter(|&byte| after(state, byte) != Some(state)));
    let (place, closed, action) = stops.iter().enumerate().find_map(|(place, &byte)| {
        let closed = after(state, byte)?;
        Some((
            place,
            closed,
            action_of(machine, closed).filter(|&action| is_plain(action) && !action.may_be_keyword)?,
        ))
    })?;
    let closer = stops.remove(place);
    let exits = Vec::from_iter((0..128).filter(|&byte| after(closed, byte).is_some()));
    let is_simple = others().all(|c| dfa.step(state, c) == Some(state) && dfa.step(closed, c).is_none());
    if is_simple { Some((Enclosure { opener, closer, stops, exits }, action.kind)) } else { None }
}

fn action_of(machine: &Machine, state: StateId) -> Option<Action<KindId>> {
    machine.dfa[state].accept.map(|tag| machine.actions[tag.index()])
}

fn is_plain(action: Action<KindId>) -> bool {
    action.begin.is_none() && action.recall == Recall::None && action.context == Context::None
}

fn makes_fixed_token(action: Action<KindId>) -> bool {
    is_plain(action) && action.kind.is_some() && !action.may_be_keyword
}

/// The ASCII bytes that stand at `place` in some keyword.
fn keyword_bytes(machine: &Machine, place: usize) -> Vec<u8> {
    let used: Vec<u8> =
        machine.keywords.words.values().filter_map(|(word, _)| word.as_bytes().get(place).copied()).collect();
    let fold = |byte: u8| if machine.keywords.caseless { byte.to_ascii_lowercase() } else { byte };
    (0..128).filter(|&byte| used.contains(&fold(byte))).collect()
}
