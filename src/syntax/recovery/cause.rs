//! The kinds of mistake that an edit can stand for.

use super::Hint;

/// Why an edit is needed. Among edits that get equally far, the first of these is believed.
#[derive(Clone, Copy, Debug)]
pub enum Cause {
    Hint(&'static Hint),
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
            Self::Hint(_) => 0,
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
            other => matches!(other, Self::AssignOrEqual | Self::ExtraSemicolon | Self::MissingSemicolon),
        }
    }

    pub fn keeps_name(self) -> bool {
        match self {
            Self::Hint(hint) => hint.is_name(),
            other => matches!(other, Self::KeywordAsName),
        }
    }
}
