//! The acyclic DFA of a list of words: follow the path that exists, and add the rest.

use std::collections::BTreeSet;

use super::{Alphabet, CharSet, Dfa, DfaState, MAX_WORD_STATES, StateId, Tag};

/// One word added: the states on its path, of which the last `added` are new.
pub struct Step<'a> {
    pub word: &'a str,
    pub path: &'a [StateId],
    pub added: usize,
}

/// The states are numbered as they are made. The error is the index of the word that passes the limit.
pub fn construct(words: &[&str], mut record: impl FnMut(Step)) -> Result<Dfa, usize> {
    let mut chars = BTreeSet::new();
    words.iter().for_each(|word| chars.extend(word.chars()));
    let sets: Vec<CharSet> = chars.into_iter().map(CharSet::single).collect();
    let mut dfa = Dfa {
        alphabet: Alphabet::separating(sets.iter()),
        states: vec![DfaState::default()],
        starts: vec![StateId::new(0)],
    };
    let mut path = Vec::new();
    for (index, word) in words.iter().enumerate() {
        let before = dfa.states.len();
        let mut state = dfa.starts[0];
        path.clear();
        path.push(state);
        for c in word.chars() {
            let class = dfa.alphabet.class_of(c);
            let fresh = StateId::new(dfa.states.len());
            let edges = &mut dfa.states[state.index()].edges;
            state = match edges.binary_search_by_key(&class, |&(on, _)| on) {
                Ok(found) => edges[found].1,
                Err(_) if fresh.index() == MAX_WORD_STATES => return Err(index),
                Err(place) => {
                    edges.insert(place, (class, fresh));
                    dfa.states.push(DfaState::default());
                    fresh
                }
            };
            path.push(state);
        }
        dfa.states[state.index()].accept = Some(Tag::new(0));
        record(Step { word, path: &path, added: dfa.states.len() - before });
    }
    Ok(dfa)
}
