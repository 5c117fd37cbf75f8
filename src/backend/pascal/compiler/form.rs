//! The forms that a value can have while it is worked on.

use crate::backend::pascal::machine::code::Width;
use crate::pascal::Precision;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Shifts and `not` go by its `width`. Knowing its `range` saves checks.
    Word {
        width: Width,
        range: (i64, i64),
    },
    /// A `qword`.
    Unsigned,
    Real(Precision),
    Text {
        is_long: bool,
    },
    Set,
    /// That of an array or a record.
    Address,
}

impl Form {
    pub const ANY_WORD: Self = Self::Word { width: Width::Word, range: (i64::MIN, i64::MAX) };
    pub const BOOLEAN: Self = Self::Word { width: Width::U8, range: (0, 1) };
    pub const EXTENDED: Self = Self::Real(Precision::Extended);
    pub const SHORT: Self = Self::Text { is_long: false };

    pub fn of_constant(value: i64) -> Self {
        // Free Pascal gives a constant a signed type if one of that size will do.
        let (signed, any) = (width_for((value.min(-1), value)), width_for((value, value)));
        Self::Word { width: if signed.bytes() == any.bytes() { signed } else { any }, range: (value, value) }
    }

    pub fn filling(width: Width) -> Self {
        Self::Word { width, range: width.bounds() }
    }

    pub fn range(self) -> (i64, i64) {
        if let Self::Word { range, .. } = self { range } else { (i64::MIN, i64::MAX) }
    }

    pub fn width(self) -> Width {
        if let Self::Word { width, .. } = self { width } else { Width::Word }
    }

    /// Whether it lies beside a register's word.
    pub fn is_beside(self) -> bool {
        matches!(self, Self::EXTENDED | Self::Text { .. } | Self::Set)
    }
}

/// The narrowest that holds all of `low..high`.
pub fn width_for((low, high): (i64, i64)) -> Width {
    let holds = |width: &Width| width.bounds().0 <= low && high <= width.bounds().1;
    Width::INTEGERS.into_iter().find(holds).unwrap_or(Width::Word)
}
