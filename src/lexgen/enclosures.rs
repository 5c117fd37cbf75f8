//! Finding the comments and strings in a DFA, which the vector scanner crosses by a search for their closers.
//!
//! They show as a state that loops on nearly everything. In a comment of C, it looks like this:
//!
//! ```text
//!                    other      `*`
//!                     ↺    `*`   ↺    `/`
//! ── `/` ── `*` ──> inside ───> half ─────> closed
//!                     ^──────────┘
//!                        other
//! ```

use super::machine::{Machine, action_of, is_plain};
use super::spec::KindId;
use crate::automata::StateId;

const ASCII: std::ops::Range<u8> = 0..128;

/// The contents of a [`crate::scan::vector::plan::Enclosure`].
#[derive(Debug)]
pub struct Enclosure {
    pub opener: Vec<u8>,
    pub closer: Vec<u8>,
    /// The kind of its token, or `None` if it is skipped.
    pub kind: Option<KindId>,
    pub stops: Vec<u8>,
    pub exits: Vec<u8>,
}

/// The comments with an opener of two bytes, of which `head` has led to `state`.
///
/// Only skipped text is taken, since the plan knows a token's kind by its first byte.
pub fn comments_after(machine: &Machine, state: StateId, head: u8) -> impl Iterator<Item = Enclosure> {
    let opened_by = move |second| inside(machine, after(machine, state, second)?, vec![head, second]);
    ASCII.filter_map(opened_by).filter(|enclosure| enclosure.kind.is_none())
}

/// The enclosure that `state` is the inside of, if it is one.
pub fn inside(machine: &Machine, state: StateId, opener: Vec<u8>) -> Option<Enclosure> {
    if !others_lead_to(machine, state, Some(state)) {
        return None;
    }
    let leaving = Vec::from_iter(ASCII.filter(|&byte| after(machine, state, byte) != Some(state)));
    let of_two_bytes = leaving.iter().find_map(|&first| closer_of_two_bytes(machine, state, first, &leaving));
    let of_one_byte =
        || leaving.iter().find_map(|&byte| Some((vec![byte], closed_by(machine, state, byte)?)));
    let (closer, closed) = of_two_bytes.or_else(of_one_byte)?;
    Some(Enclosure {
        opener,
        kind: action_of(machine, closed)?.kind,
        stops: leaving.into_iter().filter(|&byte| byte != closer[0]).collect(),
        exits: ASCII.filter(|&byte| after(machine, closed, byte).is_some()).collect(),
        closer,
    })
}

/// After `first`, one byte must close it, and any other must do just what it does `inside`.
fn closer_of_two_bytes(
    machine: &Machine,
    inside: StateId,
    first: u8,
    leaving: &[u8],
) -> Option<(Vec<u8>, StateId)> {
    let half = after(machine, inside, first)?;
    let differing =
        Vec::from_iter(ASCII.filter(|&byte| after(machine, half, byte) != after(machine, inside, byte)));
    let &[second] = &differing[..] else { return None };
    let is_a_stop = second != first && leaving.contains(&second);
    if is_a_stop || !others_lead_to(machine, half, Some(inside)) {
        return None;
    }
    Some((vec![first, second], closed_by(machine, half, second)?))
}

/// The state after `byte`, if that ends a token that needs nothing more from the DFA.
fn closed_by(machine: &Machine, state: StateId, byte: u8) -> Option<StateId> {
    let closed = after(machine, state, byte)?;
    let action = action_of(machine, closed)?;
    let is_simple = is_plain(action) && !action.may_be_keyword && others_lead_to(machine, closed, None);
    is_simple.then_some(closed)
}

fn after(machine: &Machine, state: StateId, byte: u8) -> Option<StateId> {
    machine.dfa.step(state, char::from(byte))
}

/// Whether every character outside ASCII takes `state` to `target`.
fn others_lead_to(machine: &Machine, state: StateId, target: Option<StateId>) -> bool {
    let first_of_each_class = machine.dfa.alphabet.intervals().iter().map(|&(first, _)| first);
    let mut others = first_of_each_class.filter(|first| !first.is_ascii()).chain(['\u{80}']);
    others.all(|other| machine.dfa.step(state, other) == target)
}
