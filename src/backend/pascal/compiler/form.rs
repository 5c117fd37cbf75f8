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
    /// A sum or product of smaller unsigned integers, or what is made from one. Free Pascal takes it for a
    /// `qword`, but `a + b - c` must not be a fault when it is negative, so its true value is kept.
    Promoted {
        range: (i64, i64),
    },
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
        let signed = width_for((value.min(-1), value));
        let any = width_for((value, value));
        Self::Word { width: if signed.bytes() == any.bytes() { signed } else { any }, range: (value, value) }
    }

    pub fn filling(width: Width) -> Self {
        Self::Word { width, range: width.bounds() }
    }

    pub fn range(self) -> (i64, i64) {
        match self {
            Self::Word { range, .. } | Self::Promoted { range } => range,
            _ => (i64::MIN, i64::MAX),
        }
    }

    pub fn is_qword(self) -> bool {
        matches!(self, Self::Unsigned | Self::Promoted { .. })
    }

    pub fn is_int64(self) -> bool {
        matches!(self, Self::Word { width: Width::Word, .. })
    }

    /// Whether its type has a sign.
    pub fn is_signed(self) -> bool {
        !self.is_qword() && self.width().bounds().0 < 0
    }

    /// Whether its bits mean the same with a sign and without.
    pub fn is_natural(self) -> bool {
        self.range().0 >= 0
    }

    /// What Free Pascal sees when it writes, compares, divides or converts such a value.
    pub fn as_seen(self) -> Self {
        if self.is_qword() && !self.is_natural() { Self::Unsigned } else { self }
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
