//! The functions on reals, from the standard and from the unit `math`.

use crate::backend::pascal::machine::Machine;
use crate::backend::pascal::machine::arithmetic::{too_large_for, undefined_for};
use crate::backend::pascal::machine::code::Native;
use crate::backend::pascal::machine::fault::{Outcome, fail};
use crate::backend::pascal::real::Extended;
use crate::backend::pascal::real::functions::{angle, cos, exp, ln, sin};

const ONE: Extended = Extended::ONE;
const LOG10_E: Extended = Extended { is_negative: false, mantissa: 0xde5b_d8a9_3728_7195, exponent: -65 };
const LOG2_E: Extended = Extended { is_negative: false, mantissa: 0xb8aa_3b29_5c17_f0bc, exponent: -63 };

/// The steps that summing a series counts as.
const SERIES_STEPS: u64 = 300;

/// A function of `x` and perhaps `y`, which gives `None` where it is not defined.
macro_rules! function {
    ($name:literal, |$x:ident $(, $y:ident)?| $value:expr) => {
        |machine, at| {
            let $x = machine.extended(at);
            $(let $y = machine.extended(at + 1);)?
            machine.effort += SERIES_STEPS;
            match $value {
                Some(value) => machine.give_extended(at, value),
                None => fail(undefined_for($name, $x)),
            }
        }
    };
}

pub fn named(name: &str) -> Option<Native> {
    Some(match name {
        "sqrt" => function!("sqrt", |x| (!x.is_negative || x.is_zero()).then(|| x.sqrt())),
        "exp" => function!("exp", |x| Some(exp(x))),
        "ln" => function!("ln", |x| logarithm(x)),
        "log10" => function!("log10", |x| logarithm(x).map(|ln| ln * LOG10_E)),
        "log2" => function!("log2", |x| logarithm(x).map(|ln| ln * LOG2_E)),
        "logn" => {
            function!("logn", |base, x| logarithm(x).zip(logarithm(base)).map(|(ln, ln_base)| ln / ln_base))
        }
        "power" => function!("power", |base, exponent| power(base, exponent)),
        "intpower" => |machine, at| {
            machine.give_extended(at, whole_power(machine.extended(at), machine.integer(at + 1)))
        },
        "hypot" => function!("hypot", |x, y| Some((x * x + y * y).sqrt())),

        "sin" => function!("sin", |x| Some(sin(x))),
        "cos" => function!("cos", |x| Some(cos(x))),
        "tan" => function!("tan", |x| Some(sin(x) / cos(x))),
        "cot" | "cotan" => function!("cot", |x| (!x.is_zero()).then(|| cos(x) / sin(x))),
        "sec" => function!("sec", |x| Some(ONE / cos(x))),
        "csc" => function!("csc", |x| (!x.is_zero()).then(|| ONE / sin(x))),
        "arctan" => function!("arctan", |x| Some(angle(x, ONE))),
        "arctan2" => function!("arctan2", |y, x| Some(angle(y, x))),
        "arcsin" => function!("arcsin", |x| other_side(x).map(|side| angle(x, side))),
        "arccos" => function!("arccos", |x| other_side(x).map(|side| angle(side, x))),
        "sinh" => function!("sinh", |x| Some((exp(x) - ONE / exp(x)).scaled(-1))),
        "cosh" => function!("cosh", |x| Some((exp(x) + ONE / exp(x)).scaled(-1))),
        "tanh" => function!("tanh", |x| Some(exp(-x.abs().scaled(1)))
            .map(|small| Extended { is_negative: x.is_negative, ..(ONE - small) / (ONE + small) })),
        "degtorad" => function!("degtorad", |x| Some(x * (Extended::PI / 180.into()))),
        "radtodeg" => function!("radtodeg", |x| Some(x * (Extended::from(180) / Extended::PI))),

        "int" => |machine, at| machine.give_extended(at, machine.extended(at).truncated()),
        "frac" => {
            |machine, at| machine.give_extended(at, machine.extended(at) - machine.extended(at).truncated())
        }
        "trunc" => |machine, at| whole(machine, at, Extended::truncated_to_integer),
        "round" => |machine, at| {
            let ties_to_even = !machine.program.is_iso;
            whole(machine, at, |x| x.nearest_integer(ties_to_even))
        },
        "floor" | "floor64" => |machine, at| whole(machine, at, floor),
        "ceil" | "ceil64" => |machine, at| whole(machine, at, |x| floor(-x)?.checked_neg()),
        "roundto" => |machine, at| {
            let (x, unit) =
                (machine.extended(at), whole_power(10.into(), machine.integer(at + 1).clamp(-37, 37)));
            machine.give_extended(
                at,
                (x / unit).nearest_integer(true).map_or(x, |units| Extended::from(units) * unit),
            )
        },
        "sign" => |machine, at| machine.give(at, machine.extended(at).compare(Extended::default()) as i8),
        "inrange" => |machine, at| {
            let [x, low, high] = [at, at + 1, at + 2].map(|at| machine.extended(at));
            machine.give(at, low.compare(x).is_le() && x.compare(high).is_le())
        },
        _ => return None,
    })
}

fn logarithm(x: Extended) -> Option<Extended> {
    (!x.is_negative && !x.is_zero()).then(|| ln(x))
}

/// The other side of a right triangle whose hypotenuse is 1.
fn other_side(x: Extended) -> Option<Extended> {
    x.abs().compare(ONE).is_le().then(|| ((ONE - x) * (ONE + x)).sqrt())
}

fn power(base: Extended, exponent: Extended) -> Option<Extended> {
    match exponent
        .truncated_to_integer()
        .filter(|&whole| i32::try_from(whole).is_ok() && exponent.compare(whole.into()).is_eq())
    {
        Some(whole) => Some(whole_power(base, whole)),
        None if base.is_zero() && !exponent.is_negative => Some(base),
        None => Some(exp(exponent * logarithm(base)?)),
    }
}

fn whole_power(base: Extended, exponent: i64) -> Extended {
    let (mut square, mut bits, mut product) =
        (if exponent < 0 { ONE / base } else { base }, exponent.unsigned_abs(), ONE);
    while bits > 0 {
        product = if bits & 1 == 1 { product * square } else { product };
        (square, bits) = (square * square, bits >> 1);
    }
    product
}

fn floor(x: Extended) -> Option<i64> {
    x.truncated_to_integer()?.checked_sub(x.compare(x.truncated()).is_lt().into())
}

fn whole(machine: &mut Machine, at: usize, convert: impl FnOnce(Extended) -> Option<i64>) -> Outcome {
    let x = machine.extended(at);
    convert(x).map_or_else(|| fail(too_large_for(x, "an integer")), |value| machine.give(at, value))
}

/// (extended, extended) → -1, 0 or 1
pub fn compare(machine: &mut Machine, at: usize) -> Outcome {
    machine.give(at, machine.extended(at).compare(machine.extended(at + 1)) as i8)
}

pub fn negate(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_extended(at, -machine.extended(at))
}

pub fn abs(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_extended(at, machine.extended(at).abs())
}

/// (qword) → extended
pub fn from_unsigned(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_extended(at, Extended::rounded(false, machine.words[at].into(), 0))
}

/// (address) → extended
pub fn load(machine: &mut Machine, at: usize) -> Outcome {
    let bytes = machine.memory.get(machine.address(at), 10)?.first_chunk().copied().unwrap_or_default();
    machine.give_extended(at, Extended::from_bytes(bytes))
}

/// (extended, address)
pub fn store(machine: &mut Machine, at: usize) -> Outcome {
    machine.memory.put(machine.address(at + 1), &machine.extended(at).to_bytes())
}
