//! What the pictures need to know of any automaton.

use crate::automata::StateId;

pub trait Diagram {
    fn state_count(&self) -> usize;
    fn is_start(&self, state: StateId) -> bool;
    fn name(&self, state: StateId) -> String;
    /// `None` unless the state accepts. The text may be empty.
    fn outcome(&self, state: StateId) -> Option<String>;
    /// Lines for a picture that has room for them inside the state.
    fn contents(&self, _state: StateId) -> Vec<String> {
        Vec::new()
    }
    fn arrows(&self, state: StateId) -> Vec<(StateId, String)>;
}
