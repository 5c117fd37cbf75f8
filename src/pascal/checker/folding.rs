//! Constant folding. This is the only place that does it: a back end takes the values from here.

use std::cmp::Ordering;

use super::Checker;
use super::operand::Operand;
use crate::pascal::constant::Constant;
use crate::pascal::tree::Operator::{self, *};
use crate::pascal::types::{BOOLEAN, CHAR, QWORD, TypeId};
use crate::real::{Extended, Precision, functions};

impl Checker<'_> {
    pub(super) fn fold_unary(&self, operator: Operator, operand: Operand) -> Constant {
        match (operator, operand.value, operand.value.integer()) {
            (Subtract, _, Some(value)) => Constant::of_integer(-value),
            (Subtract, Constant::Real(value, precision), _) => Constant::Real(-value, precision),
            (Not, _, Some(value)) if self.types.host(operand.ty) == BOOLEAN => {
                Constant::of_integer(1 - value)
            }
            (Not, _, Some(value)) if operand.ty == QWORD => Constant::of_integer((!value as u64).into()),
            (Not, _, Some(value)) => Constant::Ordinal(!value as i64),
            (_, value, _) => value,
        }
    }

    pub(super) fn fold_binary(&self, operator: Operator, left: Operand, right: Operand) -> Constant {
        if left.value == Constant::Varying || right.value == Constant::Varying {
            return Constant::Varying;
        }
        let folded =
            if let (Add, Some(a), Some(b)) = (operator, self.text_length(left), self.text_length(right)) {
                Some(Constant::Text { length: a.saturating_add(b) })
            } else if let (Some(a), Some(b)) = (left.value.integer(), right.value.integer())
                && operator != Divide
            {
                integers(operator, a, b, left.ty == QWORD).map(Constant::of_integer)
            } else {
                reals(operator, left.value, right.value)
            };
        self.if_allowed(folded)
    }

    /// The length of a constant string or character.
    pub(super) fn text_length(&self, operand: Operand) -> Option<i64> {
        match operand.value {
            Constant::Text { length } => Some(length),
            Constant::Ordinal(code) if self.types.host(operand.ty) == CHAR && is_ascii(code) => Some(1),
            _ => None,
        }
    }

    /// The standard has no constant expressions, and what goes wrong in one is for the run to find.
    /// Its reals are folded all the same, since that decides their precision.
    fn if_allowed(&self, folded: Option<Constant>) -> Constant {
        match folded {
            Some(real @ Constant::Real(..)) => real,
            Some(value) if !self.is_iso => value,
            _ => Constant::Other,
        }
    }

    /// A call of the predeclared function `name`.
    pub(super) fn fold_call(&self, name: &str, argument: Operand) -> Constant {
        const ON_ORDINALS: [&str; 10] =
            ["ord", "chr", "odd", "succ", "pred", "lo", "hi", "upcase", "abs", "sqr"];
        const ON_REALS: [&str; 10] =
            ["sqrt", "sin", "cos", "arctan", "exp", "ln", "int", "frac", "trunc", "round"];
        if argument.value == Constant::Varying || !(ON_ORDINALS.contains(&name) || ON_REALS.contains(&name)) {
            return Constant::Varying;
        }
        self.if_allowed(match argument.value.integer() {
            Some(value) if ON_ORDINALS.contains(&name) => {
                self.ordinal_function(name, argument.ty, value).map(Constant::of_integer)
            }
            _ => argument.value.real().and_then(|x| real_function(name, x)),
        })
    }

    fn ordinal_function(&self, name: &str, ty: TypeId, value: i128) -> Option<i128> {
        let (low, high) = self.types.bounds(self.types.host(ty))?;
        let is_number = self.types.is_number(ty);
        match name {
            "ord" => Some(value),
            "chr" if u8::try_from(value).is_ok() => Some(value),
            "odd" => Some(value & 1),
            "succ" if is_number || value < high.into() => Some(value + 1),
            "pred" if is_number || value > low.into() => Some(value - 1),
            "upcase" if is_ascii(value as i64) => Some((value as u8).to_ascii_uppercase().into()),
            "abs" => Some(value.abs()),
            "sqr" => value.checked_mul(value),
            _ => None,
        }
    }

    /// A typecast keeps as many of the low bytes as its type has.
    pub(super) fn fold_cast(&self, ty: TypeId, value: Constant) -> Constant {
        if value == Constant::Varying {
            return value;
        }
        if let (Some(precision), Some(real)) = (self.types.precision(ty), value.real()) {
            return Constant::of_real(real, precision);
        }
        let (Some(value), Some((low, _))) = (value.integer(), self.types.bounds(ty)) else {
            return Constant::Other;
        };
        let count = 1 << (u8::BITS as u64 * self.types.layout(ty).size);
        let bits = value.rem_euclid(count);
        let is_negative = low < 0 && bits >= count / 2;
        Constant::of_integer(if is_negative { bits - count } else { bits })
    }
}

fn is_ascii(code: i64) -> bool {
    u8::try_from(code).is_ok_and(|byte| byte.is_ascii())
}

fn integers(operator: Operator, a: i128, b: i128, is_qword: bool) -> Option<i128> {
    // A shift works on 64 bits, which then have a sign unless the operand was a `qword`.
    let is_unsigned = is_qword || a > i64::MAX.into();
    let shifted = |bits: u64| Some(if is_unsigned { bits.into() } else { bits.cast_signed().into() });
    match operator {
        Add => Some(a + b),
        Subtract => Some(a - b),
        Multiply => a.checked_mul(b),
        Div => a.checked_div(b),
        Mod => a.checked_rem(b),
        And => Some(a & b),
        Or => Some(a | b),
        Xor => Some(a ^ b),
        Shl => shifted((a as u64).wrapping_shl(b as u32)),
        Shr => shifted((a as u64).wrapping_shr(b as u32)),
        _ => holds(operator, a.cmp(&b)).map(i128::from),
    }
}

fn reals(operator: Operator, left: Constant, right: Constant) -> Option<Constant> {
    // The quotient of two integer constants is a `real`.
    let precision = left.precision().max(right.precision()).unwrap_or(Precision::Double);
    let a = left.real()?.narrowed(precision)?;
    let b = right.real()?.narrowed(precision)?;
    let value = match operator {
        Add => a + b,
        Subtract => a - b,
        Multiply => a * b,
        Divide => a / b,
        _ => return Some(Constant::Ordinal(holds(operator, a.compare(b))?.into())),
    };
    Some(Constant::of_real(value, precision))
}

fn real_function(name: &str, x: Extended) -> Option<Constant> {
    let value = match name {
        "trunc" => return x.truncated_to_integer().map(Constant::Ordinal),
        "round" => return x.nearest_integer(true).map(Constant::Ordinal),
        "abs" => x.abs(),
        "sqr" => x * x,
        "sqrt" => functions::sqrt(x)?,
        "sin" => functions::sin(x),
        "cos" => functions::cos(x),
        "arctan" => functions::arctan(x),
        "exp" => functions::exp(x),
        "ln" => functions::ln(x)?,
        "int" => x.truncated(),
        "frac" => x - x.truncated(),
        _ => return None,
    };
    Some(Constant::of_real(value, Precision::Extended))
}

/// Whether a comparison holds of two values in this order.
fn holds(operator: Operator, order: Ordering) -> Option<bool> {
    match operator {
        Equal => Some(order.is_eq()),
        NotEqual => Some(order.is_ne()),
        Less => Some(order.is_lt()),
        LessOrEqual => Some(order.is_le()),
        Greater => Some(order.is_gt()),
        GreaterOrEqual => Some(order.is_ge()),
        _ => None,
    }
}
