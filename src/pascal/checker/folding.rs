//! The values of constant expressions, as far as declarations need them.

use super::Checker;
use super::operand::{Operand, Value};
use crate::pascal::tree::Operator::{self, *};
use crate::pascal::types::{BOOLEAN, TypeId};

impl Checker<'_> {
    pub(super) fn fold_unary(&self, operator: Operator, operand: Operand) -> Value {
        match (operator, operand.value) {
            (Subtract, Value::Ordinal(value)) => Value::Ordinal(value.wrapping_neg()),
            (Subtract, Value::Real(value)) => Value::Real(-value),
            (Not, Value::Ordinal(value)) if self.types.host(operand.ty) == BOOLEAN => {
                Value::Ordinal(1 - value)
            }
            (Not, Value::Ordinal(value)) => Value::Ordinal(!value),
            (_, value) => value,
        }
    }

    /// The standard has no constant expressions, and what goes wrong in one is for the run to find.
    pub(super) fn fold_binary(&self, operator: Operator, left: Value, right: Value) -> Value {
        let folded = match (left, right) {
            (Value::Varying, _) | (_, Value::Varying) => return Value::Varying,
            _ if self.is_iso => None,
            (Value::Ordinal(a), Value::Ordinal(b)) if operator != Divide => {
                ordinals(operator, a, b).map(Value::Ordinal)
            }
            _ => left.real().zip(right.real()).and_then(|(a, b)| reals(operator, a, b)),
        };
        folded.unwrap_or(Value::Other)
    }

    /// A call of the predeclared function `name`.
    pub(super) fn fold_call(&self, name: &str, argument: Operand) -> Value {
        let whole = |value: f64| (value.abs() < 9e18).then_some(Value::Ordinal(value as i64));
        let within = |value: i64| {
            self.types
                .bounds(self.types.host(argument.ty))
                .is_some_and(|(low, high)| (low..=high).contains(&value))
        };
        let folded = match (name, argument.value) {
            _ if self.is_iso => {
                return if argument.value == Value::Varying { Value::Varying } else { Value::Other };
            }
            ("ord", Value::Ordinal(value)) => Some(Value::Ordinal(value)),
            ("chr", Value::Ordinal(value @ 0..256)) => Some(Value::Ordinal(value)),
            ("odd", Value::Ordinal(value)) => Some(Value::Ordinal(value & 1)),
            ("succ", Value::Ordinal(value)) => {
                value.checked_add(1).filter(|&next| within(next)).map(Value::Ordinal)
            }
            ("pred", Value::Ordinal(value)) => {
                value.checked_sub(1).filter(|&next| within(next)).map(Value::Ordinal)
            }
            ("abs", Value::Ordinal(value)) => value.checked_abs().map(Value::Ordinal),
            ("sqr", Value::Ordinal(value)) => value.checked_mul(value).map(Value::Ordinal),
            (
                "abs" | "sqr" | "sqrt" | "sin" | "cos" | "arctan" | "exp" | "ln" | "int" | "frac" | "trunc"
                | "round" | "lo" | "hi" | "chr",
                value,
            ) if value != Value::Varying => value.real().and_then(|x| match name {
                "abs" => Some(Value::Real(x.abs())),
                "sqr" => Some(Value::Real(x * x)),
                "sqrt" => Some(Value::Real(x.sqrt())),
                "trunc" => whole(x.trunc()),
                "round" => whole(x.round_ties_even()),
                _ => None,
            }),
            _ => return Value::Varying,
        };
        folded.unwrap_or(Value::Other)
    }

    /// A typecast keeps as many of the low bytes as its type has.
    pub(super) fn fold_cast(&self, ty: TypeId, value: Value) -> Value {
        match (value, self.types.bounds(ty), 64 - 8 * self.types.layout(ty).size.min(8) as u32) {
            (Value::Ordinal(..0), Some((0.., _)), 0) => Value::Other,
            (Value::Ordinal(value), Some((..0, _)), unused) => Value::Ordinal(value << unused >> unused),
            (Value::Ordinal(value), Some(_), unused) => {
                Value::Ordinal((value.cast_unsigned() << unused >> unused).cast_signed())
            }
            (Value::Varying, ..) => Value::Varying,
            _ => value.real().map_or(Value::Other, Value::Real),
        }
    }
}

fn ordinals(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Add => a.checked_add(b),
        Subtract => a.checked_sub(b),
        Multiply => a.checked_mul(b),
        Div => a.checked_div(b),
        Mod => a.checked_rem(b),
        And => Some(a & b),
        Or => Some(a | b),
        Xor => Some(a ^ b),
        Shl => Some(a.wrapping_shl(b as u32)),
        Shr => Some(a.cast_unsigned().wrapping_shr(b as u32).cast_signed()),
        _ => compared(operator, a, b),
    }
}

fn reals(operator: Operator, a: f64, b: f64) -> Option<Value> {
    let value = match operator {
        Add => a + b,
        Subtract => a - b,
        Multiply => a * b,
        Divide => a / b,
        // Only a back end knows the precision that two reals are compared in.
        _ => return None,
    };
    value.is_finite().then_some(Value::Real(value))
}

fn compared(operator: Operator, a: i64, b: i64) -> Option<i64> {
    Some(i64::from(match operator {
        Equal => a == b,
        NotEqual => a != b,
        Less => a < b,
        LessOrEqual => a <= b,
        Greater => a > b,
        GreaterOrEqual => a >= b,
        _ => return None,
    }))
}
