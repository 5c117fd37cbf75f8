//! TINY's operators.

use super::Type;

/// A binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Operator {
    Less,
    Equal,
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::Equal => "=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
        }
    }

    /// Its result, with 1 for true and 0 for false, or `None` for a division by zero. Arithmetic wraps.
    pub fn apply(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Self::Less => (left < right).into(),
            Self::Equal => (left == right).into(),
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide if right == 0 => return None,
            Self::Divide => left.wrapping_div(right),
        })
    }

    /// The type that both its operands must have.
    pub fn operand(self) -> Type {
        match self {
            Self::Less | Self::Equal => Type::Integer,
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide => Type::Integer,
        }
    }

    /// The type of its result.
    pub fn result(self) -> Type {
        match self {
            Self::Less | Self::Equal => Type::Boolean,
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide => Type::Integer,
        }
    }

    /// Whether it makes a Boolean of two integers.
    pub fn is_comparison(self) -> bool {
        (self.operand(), self.result()) == (Type::Integer, Type::Boolean)
    }

    /// Whether it fails when its right operand is zero.
    #[inline]
    pub(super) fn divides(self) -> bool {
        self.apply(1, 0).is_none()
    }
}
