//! Running an NFA as it is, by keeping the set of states that it could be in.

use super::{Nfa, StateId, Tag};

pub struct Simulation<'a> {
    nfa: &'a Nfa,
    active: Vec<StateId>,
    scratch: Vec<bool>,
}

impl<'a> Simulation<'a> {
    pub fn new(nfa: &'a Nfa, start: &[StateId]) -> Self {
        let mut scratch = Vec::new();
        Self { nfa, active: nfa.closure(start, &mut scratch), scratch }
    }

    pub fn step(&mut self, c: char) {
        let edges = self.active.iter().flat_map(|&state| &self.nfa[state].edges);
        let moved: Vec<_> =
            edges.filter(|(on, _)| self.nfa.set(*on).contains(c)).map(|&(_, to)| to).collect();
        self.active = self.nfa.closure(&moved, &mut self.scratch);
    }

    pub fn active(&self) -> &[StateId] {
        &self.active
    }

    pub fn accepted(&self) -> Option<Tag> {
        self.nfa.tags(&self.active).min()
    }
}
