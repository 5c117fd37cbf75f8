//! Brzozowski's minimisation: reverse and determinise, twice.
//!
//! The subset construction makes only reachable states, which is the trimming. A reversal starts
//! from a set of states, so there is no fresh start state to spoil the identity of a subset.

use super::{Dfa, Nfa, StateId, Tag, subset};

pub enum Stage<'a> {
    Reversed(&'a Nfa),
    Determinised(&'a Dfa),
}

/// `nfa` has one way in, and accepts no string with two different tags.
pub fn minimise(nfa: &Nfa, mut record: impl FnMut(Stage)) -> Result<Dfa, subset::TooLarge> {
    let mut round = |nfa: &Nfa| {
        let reversed = reverse(nfa);
        record(Stage::Reversed(&reversed));
        subset::construct(&reversed, |_| {}).inspect(|dfa| record(Stage::Determinised(dfa)))
    };
    let backwards = round(nfa)?;
    round(&Nfa::from(&backwards))
}

/// Turns every edge round. Each tag becomes a way in and each way in a tag, so that reversing
/// twice keeps the kinds of token apart.
fn reverse(nfa: &Nfa) -> Nfa {
    let mut reversed = Nfa {
        states: vec![Default::default(); nfa.states.len()],
        sets: nfa.sets.clone(),
        starts: vec![Vec::new()],
    };
    for (index, state) in nfa.states.iter().enumerate() {
        let from = StateId::new(index);
        state.epsilon.iter().for_each(|&to| reversed.add_epsilon(to, from));
        state.edges.iter().for_each(|&(on, to)| reversed[to].edges.push((on, from)));
        if let Some(tag) = state.accept {
            reversed.starts.resize(reversed.starts.len().max(tag.index() + 1), Vec::new());
            reversed.starts[tag.index()].push(from);
        }
    }
    for (way_in, states) in nfa.starts.iter().enumerate() {
        states.iter().for_each(|&state| reversed[state].accept = Some(Tag::new(way_in)));
    }
    reversed
}
