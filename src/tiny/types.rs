//! TINY's types.

use std::fmt;

/// The type of an expression or a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    /// 32 bits, with a sign.
    Integer,
    /// True or false.
    Boolean,
    /// The type of whatever has an error in it.
    Unknown,
}

impl Type {
    /// How many locations a variable of this type takes.
    pub(super) fn size(self) -> usize {
        match self {
            Self::Integer | Self::Boolean | Self::Unknown => 1,
        }
    }

    /// Whether it will do for a `wanted`. `Unknown` always will, so that a mistake is reported once.
    pub fn fits(self, wanted: Self) -> bool {
        self == wanted || self == Self::Unknown || wanted == Self::Unknown
    }
}

/// As the symbol table lists it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Integer => "integer",
            Self::Boolean => "boolean",
            Self::Unknown => "unknown",
        })
    }
}
