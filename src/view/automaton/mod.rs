//! Automata as tables and as JSON, and the steps that made them.

pub mod jflap;
pub mod scanner_tables;
pub mod steps;
pub mod table;

use indexmap::IndexMap;
use serde::Serialize;
use serde_json::json;

use super::json;
use super::notation;
use super::picture::Diagram;
use crate::automata::{Alphabet, CharSet, Dfa, DfaState, Nfa, NfaState, StateId};
use crate::workbench::{MATCH, Names};

impl Diagram for Shown<'_> {
    fn state_count(&self) -> usize {
        self.states.len()
    }

    fn is_start(&self, state: StateId) -> bool {
        self.starts.contains(&state)
    }

    fn name(&self, state: StateId) -> String {
        self.names.of(state).to_string()
    }

    fn outcome(&self, state: StateId) -> Option<String> {
        self.token(state).map(|token| if token == MATCH { String::new() } else { token.to_owned() })
    }

    fn arrows(&self, state: StateId) -> Vec<(StateId, String)> {
        Shown::arrows(self, state)
    }
}

/// An NFA or a DFA with the names of its parts.
pub struct Shown<'a> {
    pub alphabet: Alphabet,
    /// A state here may have several edges on one class.
    pub states: Vec<DfaState>,
    /// By state. It is empty for a DFA.
    pub epsilon: Vec<Vec<StateId>>,
    pub starts: Vec<StateId>,
    pub tokens: &'a [String],
    pub names: &'a Names,
    /// The names of the states of the stage before, if there is one.
    pub earlier: Option<&'a Names>,
}

impl<'a> Shown<'a> {
    pub fn nfa(nfa: &Nfa, tokens: &'a [String], names: &'a Names) -> Self {
        let alphabet = Alphabet::separating(nfa.sets.iter());
        let classes: Vec<_> = nfa.sets.iter().map(|set| alphabet.classes_in(set)).collect();
        let state = |state: &NfaState| {
            let mut edges: Vec<_> = state
                .edges
                .iter()
                .flat_map(|&(on, to)| classes[on.index()].iter().map(move |&class| (class, to)))
                .collect();
            edges.sort_unstable();
            edges.dedup();
            DfaState { edges, accept: state.accept, from: Vec::new() }
        };
        let mut epsilon: Vec<_> = nfa.states.iter().map(|state| state.epsilon.clone()).collect();
        for targets in epsilon.iter_mut() {
            targets.sort_unstable();
        }
        Self {
            states: nfa.states.iter().map(state).collect(),
            alphabet,
            epsilon,
            starts: nfa.starts.concat(),
            tokens,
            names,
            earlier: None,
        }
    }

    pub fn dfa(dfa: Dfa, tokens: &'a [String], names: &'a Names, earlier: Option<&'a Names>) -> Self {
        Self {
            alphabet: dfa.alphabet,
            states: dfa.states,
            epsilon: Vec::new(),
            starts: dfa.starts,
            tokens,
            names,
            earlier,
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub fn token(&self, state: StateId) -> Option<&'a str> {
        self.states[state.index()].accept.map(|tag| self.tokens[tag.index()].as_str())
    }

    pub fn epsilon(&self, state: StateId) -> &[StateId] {
        self.epsilon.get(state.index()).map_or(&[], Vec::as_slice)
    }

    /// One labelled arrow for each state that `state` leads to.
    pub fn arrows(&self, state: StateId) -> Vec<(StateId, String)> {
        let mut sets: IndexMap<StateId, Vec<_>> =
            self.epsilon(state).iter().map(|&to| (to, Vec::new())).collect();
        for &(class, to) in &self.states[state.index()].edges {
            sets.entry(to).or_default().extend(self.alphabet.chars(class).ranges());
        }
        let label = |to: StateId, set: CharSet| {
            let parts = [
                self.epsilon(state).contains(&to).then(|| "ε".to_owned()),
                (!set.is_empty()).then(|| notation::label(&set)),
            ];
            parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
        };
        sets.into_iter().map(|(to, ranges)| (to, label(to, CharSet::from_ranges(ranges)))).collect()
    }

    pub fn json(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Object<S, E> {
            start: usize,
            states: S,
            edges: E,
        }

        let states = self.ids().map(|state| {
            let from = Vec::from_iter(self.states[state.index()].from.iter().map(|from| from.index()));
            json!({ "id": state.index(), "accept": self.token(state), "from": from })
        });
        let label = |set: &CharSet| set.only().map_or_else(|| notation::class(set), String::from);
        let labels = Vec::from_iter(self.alphabet.classes().map(|class| label(self.alphabet.chars(class))));
        let edges = self.ids().flat_map(move |from| {
            let on_nothing = self.epsilon(from).iter().map(|&to| (None, to));
            let on_classes =
                self.states[from.index()].edges.iter().map(|&(class, to)| (Some(&labels[class.index()]), to));
            let edges = on_nothing.chain(on_classes);
            Vec::from_iter(edges.map(|(on, to)| json!({ "from": from.index(), "on": on, "to": to.index() })))
        });
        Object { start: self.starts[0].index(), states: json::array(states), edges: json::array(edges) }
    }
}
