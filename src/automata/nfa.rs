//! Nondeterministic finite automata.

use indexmap::IndexSet;

use super::{CharSet, Dfa, DfaState, StateId, Tag};
use crate::id::id;

id! {
    /// The label of an edge: a character set that the NFA stores once.
    pub SetId
}

#[derive(Clone, Debug, Default)]
pub struct NfaState {
    pub epsilon: Vec<StateId>,
    pub edges: Vec<(SetId, StateId)>,
    pub accept: Option<Tag>,
}

#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub states: Vec<NfaState>,
    pub sets: IndexSet<CharSet>,
    /// The ways in, each a set of states. A scanner has one for each start condition.
    pub starts: Vec<Vec<StateId>>,
}

impl Nfa {
    pub fn add_state(&mut self) -> StateId {
        self.states.push(NfaState::default());
        StateId::new(self.states.len() - 1)
    }

    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self[from].epsilon.push(to);
    }

    pub fn add_edge(&mut self, from: StateId, on: &CharSet, to: StateId) {
        if !on.is_empty() {
            let set = self.sets.get_index_of(on).unwrap_or_else(|| self.sets.insert_full(on.clone()).0);
            self[from].edges.push((SetId::new(set), to));
        }
    }

    pub fn set(&self, id: SetId) -> &CharSet {
        &self.sets[id.index()]
    }

    /// The ε-closure of `seeds`, ascending. `seen` is scratch space that is left all false.
    pub fn closure(&self, seeds: &[StateId], seen: &mut Vec<bool>) -> Vec<StateId> {
        seen.resize(self.states.len(), false);
        let mut closure = Vec::new();
        let mut pending = seeds.to_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                closure.push(state);
                pending.extend(&self[state].epsilon);
            }
        }
        for state in &closure {
            seen[state.index()] = false;
        }
        closure.sort_unstable();
        closure
    }

    /// Everything that `states` accept.
    pub fn tags(&self, states: &[StateId]) -> impl Iterator<Item = Tag> {
        states.iter().filter_map(|&state| self[state].accept)
    }
}

impl From<&Dfa> for Nfa {
    fn from(dfa: &Dfa) -> Self {
        let state = |state: &DfaState| NfaState {
            epsilon: Vec::new(),
            edges: state.edges.iter().map(|&(class, to)| (SetId::new(class.index()), to)).collect(),
            accept: state.accept,
        };
        Self {
            states: dfa.states.iter().map(state).collect(),
            sets: dfa.alphabet.classes().map(|class| dfa.alphabet.chars(class).clone()).collect(),
            starts: dfa.starts.iter().map(|&start| vec![start]).collect(),
        }
    }
}

impl std::ops::Index<StateId> for Nfa {
    type Output = NfaState;

    fn index(&self, state: StateId) -> &NfaState {
        &self.states[state.index()]
    }
}

impl std::ops::IndexMut<StateId> for Nfa {
    fn index_mut(&mut self, state: StateId) -> &mut NfaState {
        &mut self.states[state.index()]
    }
}
