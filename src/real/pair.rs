//! Arithmetic on pairs of doubles, which is good for about 104 bits (Dekker, 1971).

use super::Extended;

/// An unevaluated sum of a double and a far smaller one.
#[derive(Clone, Copy)]
pub struct Pair {
    pub high: f64,
    pub low: f64,
}

/// 2^27 + 1. Multiplying by it cuts a double into two halves whose products are exact.
const SPLITTER: f64 = 134_217_729.0;

impl Pair {
    pub const ONE: Self = Self::of(1.0);

    pub const fn of(value: f64) -> Self {
        Self { high: value, low: 0.0 }
    }

    pub const fn negated(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }

    pub const fn plus(self, other: Self) -> Self {
        let Self { high, low } = exact_sum(self.high, other.high);
        exact_sum(high, low + (self.low + other.low))
    }

    pub const fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    pub const fn times(self, other: Self) -> Self {
        let Self { high, low } = exact_product(self.high, other.high);
        normalised(high, low + (self.high * other.low + self.low * other.high))
    }

    pub const fn over(self, other: Self) -> Self {
        let first = self.high / other.high;
        let product = exact_product(first, other.high);
        let remainder = (self.high - product.high) - product.low + self.low - first * other.low;
        normalised(first, remainder / other.high)
    }

    /// One step of Newton's method doubles the digits of the double's own root.
    pub fn sqrt(self) -> Self {
        let root = Self::of(self.high.sqrt());
        root.plus(self.over(root)).times(Self::of(0.5))
    }
}

const fn exact_sum(a: f64, b: f64) -> Pair {
    let high = a + b;
    let part_of_b = high - a;
    Pair { high, low: (a - (high - part_of_b)) + (b - part_of_b) }
}

/// The same in fewer steps, for when `small` is the smaller.
const fn normalised(large: f64, small: f64) -> Pair {
    let high = large + small;
    Pair { high, low: small - (high - large) }
}

const fn exact_product(a: f64, b: f64) -> Pair {
    let high = a * b;
    let a = halves(a);
    let b = halves(b);
    Pair { high, low: ((a.high * b.high - high) + a.high * b.low + a.low * b.high) + a.low * b.low }
}

const fn halves(x: f64) -> Pair {
    let spread = x * SPLITTER;
    let high = spread - (spread - x);
    Pair { high, low: x - high }
}

impl From<Extended> for Pair {
    fn from(x: Extended) -> Self {
        let high = x.to_f64();
        Self { high, low: (x - high.into()).to_f64() }
    }
}

impl From<Pair> for Extended {
    fn from(pair: Pair) -> Self {
        Self::from(pair.high) + pair.low.into()
    }
}
