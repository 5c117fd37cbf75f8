//! `exp`, `ln` and the circular functions, to the last of 64 bits.
//!
//! The system's own functions have 53 bits, and differ between systems. These sum series in pairs of doubles.

use std::ops::{Add, Div, Mul, Neg};

use super::Extended;

/// An unevaluated sum of a double and a far smaller one, good for about 104 bits (Dekker, 1971).
#[derive(Clone, Copy)]
struct Pair(f64, f64);

const ONE: Pair = Pair(1.0, 0.0);
const LN_2: Pair = Pair(std::f64::consts::LN_2, 2.319_046_813_846_299_6e-17);
const HALF_PI: Pair = Pair(std::f64::consts::FRAC_PI_2, 6.123_233_995_736_766e-17);

/// Below 2 to this power, `x` is as near as can be to its own sine and arc tangent.
const TINY: i32 = -40;

pub fn exp(x: Extended) -> Extended {
    let twos = (x.to_f64() / LN_2.0).round();
    if twos.abs() > 20_000.0 {
        return Extended::ONE.scaled(twos.clamp(-20_000.0, 20_000.0) as i32);
    }
    // e^r is (e^(r/16))^16, and the series for that is short.
    let rest = (Pair::from(x) + LN_2 * Pair(-twos, 0.0)) * Pair(1.0 / 16.0, 0.0);
    let root = (1..=12).rev().fold(ONE, |sum, k| ONE + sum * rest / Pair(k.into(), 0.0));
    Extended::from((0..4).fold(root, |power, _| power * power)).scaled(twos as i32)
}

/// `x` must be above zero.
pub fn ln(x: Extended) -> Extended {
    let twos = x.exponent + 63 + i32::from(x.mantissa > 0xb504_f333 << 32);
    let near_one = Pair::from(x.scaled(-twos));
    let ratio = (near_one + -ONE) / (near_one + ONE);
    (odd_series(ratio, ratio * ratio) * Pair(2.0, 0.0) + LN_2 * Pair(twos.into(), 0.0)).into()
}

pub fn sin(x: Extended) -> Extended {
    if x.exponent + 63 < TINY { x } else { turned_sine(x, 0) }
}

pub fn cos(x: Extended) -> Extended {
    turned_sine(x, 1)
}

/// The sine of `x` plus some quarter turns.
fn turned_sine(x: Extended, mut quarters: i64) -> Extended {
    // Neighbouring reals this large are many turns apart.
    let mut rest = Pair::from(Extended { exponent: x.exponent.min(0), ..x });
    for _ in 0..2 {
        let whole = (rest.0 / HALF_PI.0).round();
        (rest, quarters) = (rest + HALF_PI * Pair(-whole, 0.0), quarters + (whole % 4.0) as i64);
    }
    let (is_sine, square) = (quarters & 1 == 0, -(rest * rest));
    let divisor = |k: i32| Pair(f64::from(2 * k * (2 * k + if is_sine { 1 } else { -1 })), 0.0);
    let sum = (1..=11).rev().fold(ONE, |sum, k| ONE + sum * square / divisor(k));
    let size = if is_sine { sum * rest } else { sum };
    (if quarters & 2 == 0 { size } else { -size }).into()
}

/// The angle of the point (`x`, `y`).
pub fn angle(y: Extended, x: Extended) -> Extended {
    let is_steep = y.abs().compare(x.abs()).is_gt();
    let (small, large) = if is_steep { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
    if !is_steep && !x.is_negative && (small.is_zero() || small.exponent - large.exponent < TINY) {
        return if small.is_zero() { y } else { y / x };
    }
    let [small, large] = [small, large].map(|side| Pair::from(side.scaled(-large.exponent - 63)));
    // Each round halves the angle.
    let slope = (0..3).fold(if large.0 == 0.0 { large } else { small / large }, |slope, _| {
        slope / (ONE + (ONE + slope * slope).sqrt())
    });
    let mut angle = odd_series(slope, -(slope * slope)) * Pair(8.0, 0.0);
    angle = if is_steep { HALF_PI + -angle } else { angle };
    angle = if x.is_negative { HALF_PI + HALF_PI + -angle } else { angle };
    Extended { is_negative: y.is_negative, ..angle.into() }
}

/// x (1 + s/3 + s²/5 + ...)
fn odd_series(x: Pair, s: Pair) -> Pair {
    x * (0..15).rev().fold(Pair(0.0, 0.0), |sum, k| ONE / Pair(f64::from(2 * k + 1), 0.0) + sum * s)
}

impl Pair {
    fn sum(a: f64, b: f64) -> Self {
        let (sum, part) = (a + b, (a + b) - a);
        Self(sum, (a - (sum - part)) + (b - part))
    }

    fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let spread = x * 134_217_729.0;
            (spread - (spread - x), x - (spread - (spread - x)))
        };
        let ((a1, a0), (b1, b0)) = (halves(a), halves(b));
        Self(a * b, ((a1 * b1 - a * b) + a1 * b0 + a0 * b1) + a0 * b0)
    }

    fn sqrt(self) -> Self {
        let root = Self(self.0.sqrt(), 0.0);
        (root + self / root) * Self(0.5, 0.0)
    }
}

impl From<Extended> for Pair {
    fn from(x: Extended) -> Self {
        Self(x.to_f64(), (x - x.to_f64().into()).to_f64())
    }
}

impl From<Pair> for Extended {
    fn from(Pair(high, low): Pair) -> Self {
        Self::from(high) + low.into()
    }
}

impl Neg for Pair {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Add for Pair {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let Self(high, low) = Self::sum(self.0, other.0);
        Self::sum(high, low + (self.1 + other.1))
    }
}

impl Mul for Pair {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let Self(high, low) = Self::product(self.0, other.0);
        Self::sum(high, low + (self.0 * other.1 + self.1 * other.0))
    }
}

impl Div for Pair {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let first = self.0 / other.0;
        let Self(high, low) = Self::product(first, other.0);
        Self::sum(first, ((self.0 - high) - low + self.1 - first * other.1) / other.0)
    }
}
