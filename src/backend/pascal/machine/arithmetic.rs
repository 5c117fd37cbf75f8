//! The operations that the main loop leaves out of line.

use super::code::{Arithmetic, Integer, Signs};
use super::fault::{Fault, Outcome, fail};
use crate::real::Extended;

pub fn integer(operation: Integer, a: u64, b: u64) -> Outcome<u64> {
    use Arithmetic::*;
    Ok(match operation {
        Integer::Wrapping(Divide) | Integer::UnsignedDiv | Integer::UnsignedMod | Integer::StandardMod
            if b == 0 =>
        {
            return fail(Fault::DivisionByZero);
        }
        Integer::Wrapping(Add) => a.wrapping_add(b),
        Integer::Wrapping(Subtract) => a.wrapping_sub(b),
        Integer::Wrapping(Multiply) => a.wrapping_mul(b),
        Integer::Wrapping(Divide) => (a as i64).wrapping_div(b as i64) as u64,
        Integer::Exact(operation, signs) => exact(operation, signs, a, b)?,
        Integer::UnsignedDiv => a / b,
        Integer::UnsignedMod => a % b,
        Integer::StandardMod if (b as i64) < 0 => {
            return fail(Fault::Arithmetic(format!(
                "the right operand of `mod` must be above zero, but it is {}",
                b as i64
            )));
        }
        Integer::StandardMod => (a as i64).rem_euclid(b as i64) as u64,
        Integer::And => a & b,
        Integer::Or => a | b,
        Integer::Xor => a ^ b,
        Integer::Shl => a.wrapping_shl(b as u32),
        Integer::Shr => a.wrapping_shr(b as u32),
    })
}

fn exact(operation: Arithmetic, signs: Signs, a: u64, b: u64) -> Outcome<u64> {
    let widened =
        |bits: u64, is_signed| if is_signed { i128::from(bits.cast_signed()) } else { i128::from(bits) };
    let a = widened(a, signs.left);
    let b = widened(b, signs.right);
    let (result, symbol) = match operation {
        Arithmetic::Add => (a.checked_add(b), "+"),
        Arithmetic::Subtract => (a.checked_sub(b), "-"),
        Arithmetic::Multiply => (a.checked_mul(b), "*"),
        Arithmetic::Divide => (a.checked_div(b), "div"),
    };
    match result {
        Some(result) if widened(result as u64, signs.result) == result => Ok(result as u64),
        _ => {
            let ty = if signs.result { "an `int64`" } else { "a `qword`" };
            fail(Fault::Arithmetic(format!("{a} {symbol} {b} does not fit in {ty}")))
        }
    }
}

#[inline]
pub fn extended(operation: Arithmetic, a: Extended, b: Extended) -> Outcome<Extended> {
    Ok(match operation {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide if b.is_zero() => return fail(Fault::DivisionByZero),
        Arithmetic::Divide => a / b,
    })
}

#[cold]
pub fn overflow(a: i64, symbol: &str, b: i64) -> Fault {
    match (symbol, b) {
        ("div" | "mod", 0) => Fault::DivisionByZero,
        _ => Fault::Arithmetic(format!("{a} {symbol} {b} overflows: it does not fit in 64 bits")),
    }
}

#[cold]
pub fn real_overflow(a: f64, symbol: &str, b: f64) -> Fault {
    match symbol {
        "/" if b == 0.0 => Fault::DivisionByZero,
        _ => Fault::Arithmetic(format!("{a:e} {symbol} {b:e} is too large for a real")),
    }
}

#[cold]
pub fn too_large_for(value: Extended, ty: &str) -> Fault {
    Fault::Arithmetic(format!("{} is too large for {ty}", crate::real::text::general(value, 6)))
}

#[cold]
pub fn undefined_for(function: &str, value: Extended) -> Fault {
    Fault::Arithmetic(format!("`{function}` is not defined for {}", crate::real::text::general(value, 15)))
}
