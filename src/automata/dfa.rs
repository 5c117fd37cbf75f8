//! Deterministic finite automata.

use indexmap::{IndexMap, IndexSet};

use super::{Alphabet, CharSet, Class, StateId, Tag};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DfaState {
    /// Ascending by class. A class without an edge leads to the error state, which is not stored.
    pub edges: Vec<(Class, StateId)>,
    pub accept: Option<Tag>,
    /// The states of the stage before that this one stands for, ascending.
    pub from: Vec<StateId>,
}

/// A DFA with its edges in lists, so that its size follows its edges and not its alphabet.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    pub states: Vec<DfaState>,
    /// One state for each of the NFA's ways in.
    pub starts: Vec<StateId>,
}

impl Dfa {
    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub fn next(&self, state: StateId, class: Class) -> Option<StateId> {
        let edges = &self[state].edges;
        edges.binary_search_by_key(&class, |&(on, _)| on).ok().map(|at| edges[at].1)
    }

    pub fn step(&self, state: StateId, c: char) -> Option<StateId> {
        self.next(state, self.alphabet.class_of(c))
    }

    /// The edges of `state`, with those that lead to the same state made one.
    pub fn merged_edges(&self, state: StateId) -> Vec<(CharSet, StateId)> {
        let mut ranges: IndexMap<StateId, Vec<_>> = IndexMap::new();
        for &(class, to) in &self[state].edges {
            ranges.entry(to).or_default().extend(self.alphabet.chars(class).ranges());
        }
        ranges.into_iter().map(|(to, ranges)| (CharSet::from_ranges(ranges), to)).collect()
    }

    /// The edges that enter each state, with where they come from.
    pub fn incoming(&self) -> Vec<Vec<(Class, StateId)>> {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for from in self.ids() {
            for &(class, to) in &self[from].edges {
                incoming[to.index()].push((class, from));
            }
        }
        incoming
    }

    /// Numbers the states of a tree breadth first, and returns the new number of each.
    pub fn renumber_tree(&mut self) -> Vec<StateId> {
        let mut order = self.starts.clone();
        let mut numbers = vec![StateId::new(0); self.states.len()];
        let mut renumbered = Vec::with_capacity(self.states.len());
        while let Some(&old) = order.get(renumbered.len()) {
            numbers[old.index()] = StateId::new(renumbered.len());
            let mut state = std::mem::take(&mut self.states[old.index()]);
            for (_, to) in &mut state.edges {
                let number = StateId::new(order.len());
                order.push(std::mem::replace(to, number));
            }
            renumbered.push(state);
        }
        self.states = renumbered;
        numbers
    }

    /// The same automaton, in which characters with identical columns share a class.
    pub fn with_fewest_classes(mut self) -> Self {
        let mut columns = vec![Vec::new(); self.alphabet.len()];
        for from in self.ids() {
            for &(class, to) in &self[from].edges {
                columns[class.index()].push((from, to));
            }
        }
        let mut distinct = IndexSet::new();
        let merged: Vec<Class> =
            columns.iter().map(|column| Class::new(distinct.insert_full(column).0)).collect();
        self.alphabet = self.alphabet.merged_by(|class| merged[class.index()]);
        for state in &mut self.states {
            for (class, _) in &mut state.edges {
                *class = merged[class.index()];
            }
            state.edges.sort_unstable();
            state.edges.dedup();
        }
        self
    }
}

impl std::ops::Index<StateId> for Dfa {
    type Output = DfaState;

    fn index(&self, state: StateId) -> &DfaState {
        &self.states[state.index()]
    }
}
