//! The values of constant expressions.

use crate::real::{Extended, Precision};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Constant {
    /// It is no constant.
    #[default]
    Varying,
    Ordinal(i64),
    /// An integer above the greatest `int64`.
    Large(u64),
    Real(Extended, Precision),
    /// A string of this many characters, all ASCII. Any other's length depends on the file's encoding.
    Text {
        length: i64,
    },
    /// A set, or another constant whose value is left to a back end.
    Other,
}

impl Constant {
    pub fn of_integer(value: i128) -> Self {
        if let Ok(value) = value.try_into() {
            Self::Ordinal(value)
        } else if let Ok(value) = value.try_into() {
            Self::Large(value)
        } else {
            Self::Other
        }
    }

    /// The nearest real of that precision.
    pub fn of_real(value: Extended, precision: Precision) -> Self {
        value.narrowed(precision).map_or(Self::Other, |value| Self::Real(value, precision))
    }

    /// As in Free Pascal, a real literal is a `single` if that loses nothing.
    pub fn of_real_literal(value: Extended) -> Self {
        let is_single = value.narrowed(Precision::Single) == Some(value);
        Self::Real(value, if is_single { Precision::Single } else { Precision::Extended })
    }

    pub fn ordinal(self) -> Option<i64> {
        if let Self::Ordinal(value) = self { Some(value) } else { None }
    }

    pub fn integer(self) -> Option<i128> {
        match self {
            Self::Ordinal(value) => Some(value.into()),
            Self::Large(value) => Some(value.into()),
            _ => None,
        }
    }

    pub fn real(self) -> Option<Extended> {
        match self {
            Self::Ordinal(value) => Some(value.into()),
            Self::Large(value) => Some(Extended::rounded(false, value.into(), 0)),
            Self::Real(value, _) => Some(value),
            _ => None,
        }
    }

    pub fn precision(self) -> Option<Precision> {
        if let Self::Real(_, precision) = self { Some(precision) } else { None }
    }
}
