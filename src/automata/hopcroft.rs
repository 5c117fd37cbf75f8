//! Hopcroft's minimisation, in its n log n work-list form.
//!
//! States start out grouped by what they accept. The error state is a group of its own, joined by
//! every state from which nothing is accepted. It never has to be examined, since all the other
//! groups are, and so the edges into it need not be stored.

use std::collections::VecDeque;

use indexmap::IndexSet;

use super::partition::{Group, Partition};
use super::{CharSet, Dfa, DfaState, StateId};

pub enum Step<'a> {
    /// The groups to begin with.
    Initial(&'a Partition),
    /// On a character of `on`, one of `halves` leads into `examined` and the other does not.
    Split { partition: &'a Partition, examined: &'a [usize], on: &'a CharSet, halves: [Group; 2] },
}

pub fn minimise(dfa: &Dfa, mut record: impl FnMut(Step)) -> Dfa {
    let incoming = dfa.incoming();
    let live = live_states(dfa, &incoming);
    let mut partition = Partition::by_key(dfa.ids().map(|state| (live[state.index()], dfa[state].accept)));
    record(Step::Initial(&partition));

    let member = |group| partition.members(group)[0];
    let mut work: Vec<Group> = partition.groups().filter(|&group| live[member(group)]).collect();
    // The books examine the accepting groups first.
    work.sort_by_key(|&group| dfa.states[member(group)].accept.is_none());
    let mut work = VecDeque::from(work);

    while let Some(group) = work.pop_front() {
        let examined = partition.members(group).to_vec();
        let mut edges: Vec<_> = examined.iter().flat_map(|&state| &incoming[state]).collect();
        edges.sort_unstable();
        for same_class in edges.chunk_by(|a, b| a.0 == b.0) {
            let on = dfa.alphabet.chars(same_class[0].0);
            partition.split(same_class.iter().map(|(_, from)| from.index()), |partition, halves| {
                // Only the new, smaller half is added, so a state is examined at most log n times.
                work.push_back(halves[1]);
                record(Step::Split { partition, examined: &examined, on, halves });
            });
        }
    }
    quotient(dfa, &partition, &live)
}

/// Which states can reach an accepting one.
fn live_states<C>(dfa: &Dfa, incoming: &[Vec<(C, StateId)>]) -> Vec<bool> {
    let mut live = vec![false; dfa.states.len()];
    let mut pending: Vec<_> = dfa.ids().filter(|&state| dfa[state].accept.is_some()).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut live[state.index()], true) {
            pending.extend(incoming[state.index()].iter().map(|(_, from)| from));
        }
    }
    live
}

/// The DFA with one state for each group, numbered breadth first.
fn quotient(dfa: &Dfa, partition: &Partition, live: &[bool]) -> Dfa {
    let mut groups = IndexSet::new();
    let state_of = |groups: &mut IndexSet<Group>, old: StateId| {
        StateId::new(groups.insert_full(partition.group_of(old.index())).0)
    };
    let starts = dfa.starts.iter().map(|&start| state_of(&mut groups, start)).collect();
    let mut states = Vec::new();
    while let Some(&group) = groups.get_index(states.len()) {
        let mut from: Vec<_> = partition.members(group).iter().map(|&state| StateId::new(state)).collect();
        from.sort_unstable();
        let any_member = &dfa[from[0]];
        let edges = any_member.edges.iter().filter(|(_, to)| live[to.index()]);
        let edges = edges.map(|&(class, to)| (class, state_of(&mut groups, to))).collect();
        states.push(DfaState { edges, accept: any_member.accept, from });
    }
    Dfa { alphabet: dfa.alphabet.clone(), states, starts }
}
