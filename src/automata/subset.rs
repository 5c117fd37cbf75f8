//! The subset construction: each state of the DFA is a set of the NFA's states.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::{Alphabet, CharSet, Class, Dfa, DfaState, MAX_DFA_STATES, Nfa, StateId};

/// How many NFA states and edges the construction may visit. This bounds its time and memory
/// when the subsets are few but large.
const MAX_VISITS: usize = 100_000_000;

/// Adding an edge costs about as much as this many visits.
const VISITS_FOR_AN_EDGE: usize = 10;

/// One cell of the table: `ε-closure(move(from, on)) = closure`, which is DFA state `to`.
pub struct Step<'a> {
    /// `None` for the closure of a start state.
    pub edge: Option<(StateId, &'a CharSet)>,
    pub moved: &'a [StateId],
    pub closure: &'a [StateId],
    pub to: StateId,
    pub is_new: bool,
}

/// The construction passed a limit. The subsets found so far show who is to blame.
#[derive(Debug)]
pub struct TooLarge(pub Vec<Vec<StateId>>);

pub fn construct(nfa: &Nfa, mut record: impl FnMut(Step)) -> Result<Dfa, TooLarge> {
    // An automaton that was given state by state, as a word list's is, may keep its size.
    let is_spelt_out = nfa.states.iter().all(|state| state.epsilon.is_empty());
    let max_states = MAX_DFA_STATES.max(if is_spelt_out { nfa.states.len() } else { 0 });
    let alphabet = Alphabet::separating(nfa.sets.iter());
    let classes_of: Vec<_> = nfa.sets.iter().map(|set| alphabet.classes_in(set)).collect();
    let mut scratch = Vec::new();
    let mut visits = 0;

    // The subsets are numbered as they are found; those past `states.len()` are the work list.
    let mut subsets: IndexSet<Vec<StateId>> = IndexSet::new();
    let mut state_of = |subsets: &mut IndexSet<_>, edge: Option<(StateId, &CharSet)>, moved: &[StateId]| {
        let (number, is_new) = subsets.insert_full(nfa.closure(moved, &mut scratch));
        let to = StateId::new(number);
        record(Step { edge, moved, closure: &subsets[number], to, is_new });
        to
    };
    let starts = nfa.starts.iter().map(|start| state_of(&mut subsets, None, start)).collect();

    let mut states = Vec::new();
    while let Some(subset) = subsets.get_index(states.len()) {
        let from = StateId::new(states.len());
        let mut state = DfaState { accept: nfa.tags(subset).min(), ..DfaState::default() };
        let edges = subset.iter().flat_map(|&member| &nfa[member].edges);
        visits += edges.map(|(on, _)| classes_of[on.index()].len()).sum::<usize>();
        if visits > MAX_VISITS {
            return Err(TooLarge(subsets.into_iter().collect()));
        }
        for (class, moved) in moves(nfa, subset, &classes_of) {
            let to = state_of(&mut subsets, Some((from, alphabet.chars(class))), &moved);
            state.edges.push((class, to));
            visits += subsets[to.index()].len() + VISITS_FOR_AN_EDGE;
            if visits > MAX_VISITS || subsets.len() > max_states {
                return Err(TooLarge(subsets.into_iter().collect()));
            }
        }
        states.push(state);
    }
    for (state, subset) in states.iter_mut().zip(subsets) {
        state.from = subset;
    }
    Ok(Dfa { alphabet, states, starts })
}

/// The books' `move(subset, c)`, for every class `c` of characters that leads anywhere: the states
/// that one edge on `c` reaches. `classes_of` has the classes in each of the NFA's sets.
fn moves(nfa: &Nfa, subset: &[StateId], classes_of: &[Vec<Class>]) -> BTreeMap<Class, Vec<StateId>> {
    let mut moves: BTreeMap<Class, Vec<StateId>> = BTreeMap::new();
    for &(on, to) in subset.iter().flat_map(|&member| &nfa[member].edges) {
        for &class in &classes_of[on.index()] {
            moves.entry(class).or_default().push(to);
        }
    }
    moves
}
