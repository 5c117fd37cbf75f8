//! Regular patterns and finite automata: one file for each algorithm, and no I/O.
//!
//! A [`Pattern`] becomes an [`Nfa`] by [`thompson`], a [`Dfa`] by [`subset`], and a minimal one
//! by [`hopcroft`]. Each algorithm reports its steps to a closure; an empty closure costs nothing.

mod alphabet;
pub mod brzozowski;
mod charset;
mod dfa;
pub mod equivalence;
pub mod hopcroft;
pub mod kleene;
mod nfa;
pub mod partition;
mod pattern;
pub mod simulate;
pub mod subset;
mod terms;
pub mod thompson;
pub mod trie;

pub use alphabet::{Alphabet, Class};
pub use charset::CharSet;
pub use dfa::{Dfa, DfaState};
pub use nfa::{Nfa, NfaState};
pub use pattern::Pattern;

use crate::id::id;

id! {
    /// A state of an NFA or a DFA.
    pub StateId
}

id! {
    /// What an accepting state accepts. Where several compete, the lowest wins.
    pub Tag
}

/// The most states that an NFA may have.
pub const MAX_NFA_STATES: usize = 1_000_000;

/// The most states that the subset construction may make.
pub const MAX_DFA_STATES: usize = 100_000;

/// The most states in the DFA of a word list.
pub const MAX_WORD_STATES: usize = 5_000_000;
