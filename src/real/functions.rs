//! `exp`, the logarithms and the circular functions.
//!
//! Students take powers with `trunc(exp(n * ln(x)))` and count digits with `trunc(log10(x))`, so the last
//! of the 64 bits shows. `exp` and `ln` therefore round at the same steps as Free Pascal does on the x87.

use super::Extended;
use super::pair::Pair;

const LN_2: Pair = Pair { high: std::f64::consts::LN_2, low: 2.319_046_813_846_299_6e-17 };
const HALF_PI: Pair = Pair { high: std::f64::consts::FRAC_PI_2, low: 6.123_233_995_736_766e-17 };

/// The nearest extendeds to log₂ e and log₁₀ e.
const LOG2_E: Extended = Extended { is_negative: false, mantissa: 0xb8aa_3b29_5c17_f0bc, exponent: -63 };
const LOG10_E: Extended = Extended { is_negative: false, mantissa: 0xde5b_d8a9_3728_7195, exponent: -65 };

/// ln 2 in two parts, the first so short that a multiple of it is exact (Cody and Waite, 1980).
const LN_2_HEAD: f64 = 6.931_471_803_691_238e-1;
const LN_2_TAIL: f64 = 1.908_214_929_270_587_7e-10;

/// The x87 keeps only a few bits beyond the 64, so it rounds about one logarithm in 45 the wrong way, by
/// a rule that is not published. These are all such whole numbers up to 1,000, measured on AMD's.
const ROUNDED_UP: [i64; 10] = [3, 6, 70, 261, 283, 324, 512, 767, 808, 933];
const ROUNDED_DOWN: [i64; 14] = [115, 326, 350, 405, 417, 460, 510, 546, 701, 770, 772, 852, 891, 951];

/// The mantissa of √2, to 32 bits.
const ROOT_OF_TWO: u64 = 0xb504_f333 << 32;

/// No extended is as far from 1 as 2 to this power.
const MAX_BINARY_EXPONENT: i64 = 20_000;

/// Below 2 to this power, `x` is as near as can be to its own sine and arc tangent.
const NEGLIGIBLE: i32 = -40;

/// How many times an angle is halved before its series is summed.
const HALVINGS: i32 = 3;

/// The coefficients of a power series. Only the first few terms are large enough to need pairs.
struct Series<const TERMS: usize> {
    coefficients: [Pair; TERMS],
    precise_terms: usize,
}

/// (eˣ - 1) / x = 1/1! + x/2! + x²/3! + ...
const EXPONENTIAL: Series<18> = Series::of_factorials(1, 1, 7);
/// With s = -x², sin x / x = 1/1! + s/3! + s²/5! + ...
const SINE: Series<12> = Series::of_factorials(1, 2, 5);
/// With s = -x², cos x = 1/0! + s/2! + s²/4! + ...
const COSINE: Series<12> = Series::of_factorials(0, 2, 5);
/// 1 + s/3 + s²/5 + ..., which is artanh x / x for s = x², and arctan x / x for s = -x².
const ODD: Series<16> = Series::of_odd_numbers(5);

impl<const TERMS: usize> Series<TERMS> {
    /// 1/first!, 1/(first + step)!, and so on.
    const fn of_factorials(first: usize, step: usize, precise_terms: usize) -> Self {
        let mut coefficients = [Pair::ONE; TERMS];
        let mut reciprocal = Pair::ONE;
        let mut n = first;
        while n < first + step * (TERMS - 1) {
            n += 1;
            reciprocal = reciprocal.over(Pair::of(n as f64));
            if (n - first).is_multiple_of(step) {
                coefficients[(n - first) / step] = reciprocal;
            }
        }
        Self { coefficients, precise_terms }
    }

    const fn of_odd_numbers(precise_terms: usize) -> Self {
        let mut coefficients = [Pair::ONE; TERMS];
        let mut term = 0;
        while term < TERMS {
            coefficients[term] = Pair::ONE.over(Pair::of((2 * term + 1) as f64));
            term += 1;
        }
        Self { coefficients, precise_terms }
    }

    /// By Horner's rule.
    fn at(&self, x: Pair) -> Pair {
        let (head, tail) = self.coefficients.split_at(self.precise_terms);
        let rough = tail.iter().rev().fold(0.0, |sum, coefficient| coefficient.high + sum * x.high);
        head.iter().rev().fold(Pair::of(rough), |sum, coefficient| coefficient.plus(sum.times(x)))
    }
}

/// eˣ is 2 to the power `x × log₂ e`, whose whole part only moves the exponent.
pub fn exp(x: Extended) -> Extended {
    let twos = match (x * LOG2_E).nearest_integer(true) {
        Some(twos) if twos.unsigned_abs() <= MAX_BINARY_EXPONENT.unsigned_abs() => twos,
        _ if x.is_negative => return Extended::default(),
        _ => return Extended::ONE.scaled(MAX_BINARY_EXPONENT as i32),
    };
    let whole = Extended::from(twos);
    let rest = x - whole * LN_2_HEAD.into() - whole * LN_2_TAIL.into();
    let power = Pair::from(rest * LOG2_E).times(LN_2);
    let less_one = Extended::from(power.times(EXPONENTIAL.at(power)));
    (less_one + Extended::ONE).scaled(twos as i32)
}

/// The logarithms and the root give `None` where they are not defined.
pub fn ln(x: Extended) -> Option<Extended> {
    let rounded_ln_2 = Pair::from(Extended::from(LN_2));
    let mut ln = Extended::from(precise_log2(x)?.times(rounded_ln_2));
    match x.whole() {
        Some(whole) if ROUNDED_UP.contains(&whole) => ln.mantissa += 1,
        Some(whole) if ROUNDED_DOWN.contains(&whole) => ln.mantissa -= 1,
        _ => {}
    }
    Some(ln)
}

pub fn log2(x: Extended) -> Option<Extended> {
    Some(precise_log2(x)?.into())
}

pub fn log10(x: Extended) -> Option<Extended> {
    Some(ln(x)? * LOG10_E)
}

pub fn sqrt(x: Extended) -> Option<Extended> {
    if x.is_negative && !x.is_zero() { None } else { Some(x.sqrt()) }
}

fn precise_log2(x: Extended) -> Option<Pair> {
    if x.is_negative || x.is_zero() {
        return None;
    }
    let twos = if x.mantissa > ROOT_OF_TWO { x.magnitude() + 1 } else { x.magnitude() };
    let near_one = Pair::from(x.scaled(-twos));
    // ln y = 2 artanh ((y - 1) / (y + 1))
    let ratio = near_one.minus(Pair::ONE).over(near_one.plus(Pair::ONE));
    let half_ln = ratio.times(ODD.at(ratio.times(ratio)));
    Some(half_ln.times(const { Pair::of(2.0).over(LN_2) }).plus(Pair::of(twos.into())))
}

pub fn sin(x: Extended) -> Extended {
    if x.magnitude() < NEGLIGIBLE { x } else { turned_sine(x, 0).into() }
}

pub fn cos(x: Extended) -> Extended {
    turned_sine(x, 1).into()
}

pub fn tan(x: Extended) -> Extended {
    if x.magnitude() < NEGLIGIBLE { x } else { turned_sine(x, 0).over(turned_sine(x, 1)).into() }
}

/// The sine of `x` plus some quarter turns.
fn turned_sine(x: Extended, mut quarters: i64) -> Pair {
    // Neighbouring reals with a greater exponent are many turns apart.
    let mut rest = Pair::from(Extended { exponent: x.exponent.min(0), ..x });
    while rest.high.abs() > HALF_PI.high / 2.0 {
        let whole = (rest.high / HALF_PI.high + 0.5f64.copysign(rest.high)) as i64;
        rest = rest.minus(HALF_PI.times(Pair::of(whole as f64)));
        quarters = quarters.wrapping_add(whole);
    }
    let square = rest.times(rest).negated();
    match quarters.rem_euclid(4) {
        0 => SINE.at(square).times(rest),
        1 => COSINE.at(square),
        2 => SINE.at(square).times(rest).negated(),
        _ => COSINE.at(square).negated(),
    }
}

pub fn arctan(x: Extended) -> Extended {
    angle(x, Extended::ONE)
}

/// The angle of the point (`x`, `y`).
pub fn angle(y: Extended, x: Extended) -> Extended {
    let is_steep = y.abs().compare(x.abs()).is_gt();
    let (small, large) = if is_steep { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
    if !is_steep && !x.is_negative && (small.is_zero() || small.exponent - large.exponent < NEGLIGIBLE) {
        return if small.is_zero() { y } else { y / x };
    }
    let mut slope = Pair::of(0.0);
    if !large.is_zero() {
        let scale = -large.magnitude();
        slope = Pair::from(small.scaled(scale)).over(Pair::from(large.scaled(scale)));
    }
    for _ in 0..HALVINGS {
        let hypotenuse = Pair::ONE.plus(slope.times(slope)).sqrt();
        slope = slope.over(Pair::ONE.plus(hypotenuse));
    }
    let halved = slope.times(ODD.at(slope.times(slope).negated()));
    let mut angle = halved.times(Pair::of(2f64.powi(HALVINGS)));
    if is_steep {
        angle = HALF_PI.minus(angle);
    }
    if x.is_negative {
        angle = HALF_PI.plus(HALF_PI).minus(angle);
    }
    Extended { is_negative: y.is_negative, ..angle.into() }
}
