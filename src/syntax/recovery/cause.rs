//! The kinds of mistake that an edit can stand for.

use super::Hint;

/// Why an edit is needed. Among edits that get equally far, the first of these is believed.
#[derive(Clone, Copy, Debug)]
pub enum Cause {
    Hint(&'static Hint),
    Habit(Nature),
    /// A name that is nearly a keyword.
    Misspelt,
    /// A keyword and a name with no blank between them.
    RunTogether,
    AssignOrEqual,
    ExtraSemicolon,
    /// At the end of a line.
    MissingSemicolon,
    Missing,
    KeywordAsName,
    Extra,
    /// Several tokens are missing.
    Unfinished,
    Wrong,
    /// No single edit helps.
    Lost,
}

impl Cause {
    pub fn rank(self) -> usize {
        match self {
            Self::Hint(_) | Self::Habit(_) => 0,
            Self::Misspelt | Self::RunTogether | Self::AssignOrEqual => 1,
            Self::ExtraSemicolon | Self::MissingSemicolon => 2,
            Self::Missing => 3,
            Self::KeywordAsName => 4,
            Self::Extra => 5,
            Self::Unfinished => 6,
            Self::Wrong | Self::Lost => 7,
        }
    }

    /// Whether this is a mistake that people are known to make.
    pub fn is_familiar(self) -> bool {
        self.rank() < Self::Missing.rank() || matches!(self, Self::KeywordAsName)
    }

    /// Whether the mended program is surely what was meant, so that it can be checked like any other.
    pub fn is_certain(self) -> bool {
        match self {
            Self::Hint(hint) => hint.is_certain(),
            Self::Habit(nature) => nature != Nature::Guess,
            other => matches!(other, Self::AssignOrEqual | Self::ExtraSemicolon | Self::MissingSemicolon),
        }
    }

    pub fn keeps_name(self) -> bool {
        match self {
            Self::Hint(hint) => hint.is_name(),
            Self::Habit(nature) => nature == Nature::Name,
            other => matches!(other, Self::KeywordAsName),
        }
    }
}

/// What is known of a habit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    /// The mended program may not be what was meant, so it is not checked near here.
    Guess,
    Certain,
    /// The text is a name, though not of this language.
    Name,
    /// Nothing in the text is an error of its own.
    Comment,
}
