//! Regular patterns as trees.

use super::CharSet;

/// A regular pattern. Whoever builds one limits its depth, so functions on it may recurse.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    /// ε, which matches the empty string.
    Empty,
    /// Any one character of the set. With an empty set this is ∅, which matches nothing.
    Set(CharSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    /// `*`, `+`, `?` and `{min,max}`.
    Repeat {
        body: Box<Pattern>,
        min: u32,
        max: Option<u32>,
    },
}

impl Pattern {
    pub fn sequence(parts: Vec<Pattern>) -> Self {
        match <[_; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) if parts.is_empty() => Self::Empty,
            Err(parts) => Self::Sequence(parts),
        }
    }

    pub fn choice(alternatives: Vec<Pattern>) -> Self {
        match <[_; 1]>::try_from(alternatives) {
            Ok([only]) => only,
            Err(none) if none.is_empty() => Self::Set(CharSet::default()),
            Err(alternatives) => Self::Choice(alternatives),
        }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::Repeat { body: Box::new(self), min, max }
    }

    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Empty => true,
            Self::Set(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::matches_empty),
            Self::Choice(alternatives) => alternatives.iter().any(Self::matches_empty),
            Self::Repeat { body, min, .. } => *min == 0 || body.matches_empty(),
        }
    }

    /// The number of characters in a match, if that never varies.
    pub fn fixed_length(&self) -> Option<u32> {
        match self {
            Self::Empty => Some(0),
            Self::Set(_) => Some(1),
            Self::Sequence(parts) => {
                parts.iter().try_fold(0u32, |sum, part| sum.checked_add(part.fixed_length()?))
            }
            Self::Choice(alternatives) => {
                let mut lengths = alternatives.iter().map(Self::fixed_length);
                lengths.next()?.filter(|&first| lengths.all(|length| length == Some(first)))
            }
            Self::Repeat { body, min, max } if *max == Some(*min) => body.fixed_length()?.checked_mul(*min),
            Self::Repeat { .. } => None,
        }
    }

    /// The set for each character, if the pattern is a plain sequence of sets.
    pub fn as_sets(&self) -> Option<Vec<&CharSet>> {
        match self {
            Self::Set(set) => Some(vec![set]),
            Self::Sequence(parts) => {
                Some(parts.iter().map(Self::as_sets).collect::<Option<Vec<_>>>()?.concat())
            }
            _ => None,
        }
    }

    /// The pattern that matches the same strings backwards.
    pub fn reversed(&self) -> Self {
        match self {
            Self::Empty | Self::Set(_) => self.clone(),
            Self::Sequence(parts) => Self::Sequence(parts.iter().rev().map(Self::reversed).collect()),
            Self::Choice(alternatives) => Self::Choice(alternatives.iter().map(Self::reversed).collect()),
            Self::Repeat { body, min, max } => body.reversed().repeat(*min, *max),
        }
    }
}
