//! The functions on reals, from the standard and from the unit `math`.

use crate::backend::pascal::machine::arithmetic::{too_large_for, undefined_for};
use crate::backend::pascal::machine::code::NativeFn;
use crate::backend::pascal::machine::fault::{Outcome, fail};
use crate::backend::pascal::machine::writing::PRECISIONS;
use crate::backend::pascal::machine::{Machine, cost};
use crate::real::Extended;
use crate::real::functions::{self, angle, arctan, cos, exp, ln, log2, log10, sin, tan};

const ONE: Extended = Extended::ONE;

/// The most places that `roundto` takes, on either side of the point.
const MAX_PLACES: i64 = 37;

/// A function of `x` and perhaps `y`, which gives `None` where it is not defined.
macro_rules! function {
    ($name:literal, |$x:ident $(, $y:ident)?| $value:expr) => {
        |machine, at| {
            let $x = machine.extended(at);
            $(let $y = machine.extended(at + 1);)?
            machine.work(cost::SERIES);
            match $value {
                Some(value) => machine.give_extended(at, value),
                None => fail(undefined_for($name, $x)),
            }
        }
    };
}

pub fn named(name: &str) -> Option<NativeFn> {
    Some(match name {
        "exp" => function!("exp", |x| Some(exp(x))),
        "ln" => function!("ln", |x| ln(x)),
        "log10" => function!("log10", |x| log10(x)),
        "log2" => function!("log2", |x| log2(x)),
        "logn" => function!("logn", |base, x| ln(x).zip(ln(base)).map(|(ln, ln_base)| ln / ln_base)),
        "power" => function!("power", |base, exponent| power(base, exponent)),
        "intpower" => |machine, at| {
            machine.give_extended(at, whole_power(machine.extended(at), machine.integer(at + 1)))
        },
        "hypot" => function!("hypot", |x, y| Some(hypotenuse(x.abs(), y.abs()))),

        "sin" => function!("sin", |x| Some(sin(x))),
        "cos" => function!("cos", |x| Some(cos(x))),
        "tan" => function!("tan", |x| Some(tan(x))),
        "cot" | "cotan" => function!("cot", |x| reciprocal(tan(x))),
        "sec" => function!("sec", |x| reciprocal(cos(x))),
        "csc" => function!("csc", |x| reciprocal(sin(x))),
        "arctan" => function!("arctan", |x| Some(arctan(x))),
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

        "sign" => |machine, at| machine.give(at, machine.extended(at).compare(Extended::default()) as i8),
        "inrange" => |machine, at| {
            let [x, low, high] = [at, at + 1, at + 2].map(|at| machine.extended(at));
            machine.give(at, low.compare(x).is_le() && x.compare(high).is_le())
        },
        _ => return None,
    })
}

pub fn sqrt(machine: &mut Machine, at: usize) -> Outcome {
    let x = machine.extended(at);
    functions::sqrt(x).map_or_else(|| fail(undefined_for("sqrt", x)), |root| machine.give_extended(at, root))
}

fn reciprocal(x: Extended) -> Option<Extended> {
    if x.is_zero() { None } else { Some(ONE / x) }
}

/// In the steps that Free Pascal takes, so that it rounds alike.
fn hypotenuse(x: Extended, y: Extended) -> Extended {
    let (large, small) = if x.compare(y).is_gt() { (x, y) } else { (y, x) };
    if small.is_zero() {
        return large;
    }
    let ratio = small / large;
    large * (ONE + ratio * ratio).sqrt()
}

/// The other side of a right triangle whose hypotenuse is 1.
fn other_side(x: Extended) -> Option<Extended> {
    functions::sqrt((ONE - x) * (ONE + x))
}

fn power(base: Extended, exponent: Extended) -> Option<Extended> {
    match exponent.whole().filter(|&whole| i32::try_from(whole).is_ok()) {
        Some(whole) => Some(whole_power(base, whole)),
        None if base.is_zero() && !exponent.is_negative => Some(base),
        None => Some(exp(exponent * ln(base)?)),
    }
}

fn whole_power(base: Extended, exponent: i64) -> Extended {
    let mut square = if exponent < 0 { ONE / base } else { base };
    let mut bits = exponent.unsigned_abs();
    let mut product = ONE;
    while bits > 0 {
        product = if bits & 1 == 1 { product * square } else { product };
        square = square * square;
        bits >>= 1;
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
    let bytes =
        machine.memory.get(machine.address(at), Extended::SIZE)?.first_chunk().copied().unwrap_or_default();
    machine.give_extended(at, Extended::from_bytes(bytes))
}

/// (extended, address)
pub fn store(machine: &mut Machine, at: usize) -> Outcome {
    machine.memory.put(machine.address(at + 1), &machine.extended(at).to_bytes())
}

/// (extended, places, the number of its precision) → extended
pub fn round_to(machine: &mut Machine, at: usize) -> Outcome {
    let x = machine.extended(at);
    let precision = PRECISIONS[machine.address(at + 2)];
    let places = machine.integer(at + 1).clamp(-MAX_PLACES, MAX_PLACES);
    let rounded = || {
        let unit = whole_power(10.into(), places).narrowed(precision)?;
        let units = (x / unit).narrowed(precision)?.nearest_integer(true)?;
        (Extended::from(units).narrowed(precision)? * unit).narrowed(precision)
    };
    rounded().map_or_else(|| fail(too_large_for(x, "`roundto`")), |value| machine.give_extended(at, value))
}
