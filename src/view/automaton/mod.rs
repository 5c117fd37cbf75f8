//! Automata as tables and as JSON, and the steps that made them.

pub mod jflap;
pub mod scanner_tables;
pub mod steps;
pub mod table;

use std::io::{self, Write};

use indexmap::IndexMap;

use super::json::{self, Text};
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

    /// The members of the JSON object, without its braces.
    pub fn write_json_members(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, r#""start":{},"states":"#, self.starts[0].index())?;
        json::array(out, self.ids(), |out, state| {
            let accept = self.token(state).map_or("null".to_owned(), |token| Text(token).to_string());
            write!(out, r#"{{"id":{},"accept":{accept},"from":"#, state.index())?;
            json::values(out, self.states[state.index()].from.iter().map(|from| from.index()))?;
            out.write_all(b"}")
        })?;
        let label =
            |set: &CharSet| Text(&set.only().map_or_else(|| notation::class(set), String::from)).to_string();
        let labels: Vec<String> =
            self.alphabet.classes().map(|class| label(self.alphabet.chars(class))).collect();
        let edges = self.ids().flat_map(|from| {
            let on_classes = self.states[from.index()]
                .edges
                .iter()
                .map(|&(class, to)| (labels[class.index()].as_str(), to));
            self.epsilon(from)
                .iter()
                .map(|&to| ("null", to))
                .chain(on_classes)
                .map(move |(on, to)| (from, on, to))
        });
        out.write_all(br#","edges":"#)?;
        json::array(out, edges, |out, (from, on, to)| {
            write!(out, r#"{{"from":{},"on":{on},"to":{}}}"#, from.index(), to.index())
        })
    }
}
