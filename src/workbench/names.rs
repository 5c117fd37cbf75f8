//! What the states of an automaton are called.

use crate::automata::StateId;

#[derive(Clone, Debug)]
pub enum Names {
    /// 0, 1, 2...
    Numbers,
    /// A, B, C..., as the Dragon book calls subsets.
    Letters,
    /// d0, d1, d2..., as Cooper and Torczon do.
    Prefixed,
    /// As the user wrote them.
    Given(Vec<String>),
}

impl Names {
    pub fn of(&self, state: StateId) -> String {
        let index = state.index();
        match self {
            Self::Numbers => index.to_string(),
            Self::Prefixed => format!("d{index}"),
            Self::Given(names) => names[index].clone(),
            Self::Letters => {
                let places = std::iter::successors(Some(index), |&rest| (rest / 26).checked_sub(1));
                let backwards: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
                backwards.into_iter().rev().collect()
            }
        }
    }

    /// `0,1,2`
    pub fn list(&self, states: impl IntoIterator<Item = StateId>) -> String {
        let mut states: Vec<StateId> = states.into_iter().collect();
        states.sort_unstable();
        states.dedup();
        states.into_iter().map(|state| self.of(state)).collect::<Vec<_>>().join(",")
    }

    /// `{0,1,2}`
    pub fn set(&self, states: impl IntoIterator<Item = StateId>) -> String {
        format!("{{{}}}", self.list(states))
    }
}
