//! The x87's 80-bit reals. A constant such as `0.1` is one, so everyday arithmetic goes through here.
//!
//! rustc_apfloat parses and narrows them. Their arithmetic is written out here because it is the machine's
//! inner loop, where the crate is several times slower. The tests hold it to the crate's.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use rustc_apfloat::ieee::{Single, X87DoubleExtended};
use rustc_apfloat::{Float, FloatConvert};

use super::Precision;

/// `mantissa` × 2^`exponent`. The mantissa is 0 or has its top bit set. There is no infinity and no
/// NaN: a result that is too large keeps its exponent, for [`Extended::is_finite`] to see.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extended {
    pub is_negative: bool,
    pub mantissa: u64,
    pub exponent: i32,
}

/// The place of the mantissa's top bit.
const TOP: i32 = 63;
/// What the stored exponent has added to it, and its value for infinity.
const BIAS: i32 = 16_383 + TOP;
const INFINITE: i32 = 0x7fff;
/// An exponent that has overflowed stops here, so that adding two of them is safe.
const MAX_EXPONENT: i32 = 1 << 20;

/// The layout of a double.
const FRACTION_BITS: i32 = 52;
const DOUBLE_BIAS: i32 = 1_023;

impl Extended {
    pub const SIZE: usize = 10;
    pub const ONE: Self = Self { is_negative: false, mantissa: 1 << 63, exponent: -63 };
    pub const PI: Self = Self { is_negative: false, mantissa: 0xc90f_daa2_2168_c235, exponent: -62 };

    /// The nearest to `wide` × 2^`exponent`, with ties to even. Any bits lost before count as the lowest one.
    #[inline]
    pub fn rounded(is_negative: bool, wide: u128, exponent: i32) -> Self {
        if wide == 0 {
            return Self { is_negative, ..Self::default() };
        }
        let shift = wide.leading_zeros();
        let high = ((wide << shift) >> u64::BITS) as u64;
        let low = (wide << shift) as u64;
        let is_up = low > 1 << TOP || (low == 1 << TOP && high % 2 == 1);
        let (mantissa, carried) = high.overflowing_add(is_up.into());
        let exponent = exponent.saturating_add(64 - shift as i32 + i32::from(carried)).min(MAX_EXPONENT);
        match exponent + BIAS {
            ..=0 => Self { is_negative, ..Self::default() },
            _ => Self { is_negative, mantissa: mantissa | u64::from(carried) << 63, exponent },
        }
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    pub fn is_finite(self) -> bool {
        self.exponent + BIAS < INFINITE
    }

    /// The greatest power of two that is not above its size.
    pub fn magnitude(self) -> i32 {
        if self.is_zero() { -BIAS } else { self.exponent + TOP }
    }

    /// The nearest real of that precision, unless it is too large for one.
    pub fn narrowed(self, precision: Precision) -> Option<Self> {
        let double = match precision {
            _ if !self.is_finite() => return None,
            Precision::Extended => return Some(self),
            Precision::Double => self.to_f64(),
            Precision::Single => {
                let single: Single = X87DoubleExtended::from(self).convert(&mut false).value;
                f32::from_bits(single.to_bits() as u32).into()
            }
        };
        if double.is_finite() { Some(double.into()) } else { None }
    }

    pub fn abs(self) -> Self {
        Self { is_negative: false, ..self }
    }

    pub fn scaled(self, power_of_two: i32) -> Self {
        Self::rounded(self.is_negative, self.mantissa.into(), self.exponent.saturating_add(power_of_two))
    }

    /// The nearest double, which may be infinite.
    #[inline]
    pub fn to_f64(self) -> f64 {
        let power = |exponent: i32| {
            let stored = exponent.clamp(1 - DOUBLE_BIAS, DOUBLE_BIAS) + DOUBLE_BIAS;
            f64::from_bits((stored as u64) << FRACTION_BITS)
        };
        let size = self.mantissa as f64 * power(self.exponent / 2) * power(self.exponent - self.exponent / 2);
        if self.is_negative { -size } else { size }
    }

    /// Without its fraction.
    pub fn truncated(self) -> Self {
        match self.exponent {
            0.. => self,
            ..=-64 => Self { is_negative: self.is_negative, ..Self::default() },
            exponent => Self { mantissa: self.mantissa >> -exponent << -exponent, ..self },
        }
    }

    pub fn truncated_to_integer(self) -> Option<i64> {
        let size = if self.is_zero() {
            0
        } else {
            self.mantissa.checked_shr(u32::try_from(-self.exponent).ok()?).unwrap_or(0)
        };
        if self.is_negative { 0i64.checked_sub_unsigned(size) } else { size.try_into().ok() }
    }

    /// The integer that it is exactly, if any.
    pub fn whole(self) -> Option<i64> {
        if self.truncated() == self { self.truncated_to_integer() } else { None }
    }

    /// The nearest integer. A tie goes to the even one, or else away from zero.
    pub fn nearest_integer(self, ties_to_even: bool) -> Option<i64> {
        let whole = self.truncated_to_integer()?;
        let is_up = match (self - self.truncated()).abs().compare(Self::ONE.scaled(-1)) {
            Ordering::Equal => !ties_to_even || whole & 1 == 1,
            other => other.is_gt(),
        };
        whole.checked_add(i64::from(is_up) * if self.is_negative { -1 } else { 1 })
    }

    pub fn compare(self, other: Self) -> Ordering {
        let key = |x: Self| {
            let size =
                if x.is_zero() { 0 } else { i128::from(x.exponent + BIAS) << 64 | i128::from(x.mantissa) };
            if x.is_negative { -size } else { size }
        };
        key(self).cmp(&key(other))
    }

    /// The square root of its size.
    pub fn sqrt(self) -> Self {
        let shift = 64 - (self.exponent & 1);
        let square = u128::from(self.mantissa) << shift;
        let root = square.isqrt();
        // The true root is past `root` + ½ just when the remainder is above `root`, and never exactly there.
        let remainder = square - root * root;
        let guard_bits = u128::from(remainder > root) << 1 | u128::from(remainder > 0);
        Self::rounded(false, root << 2 | guard_bits, (self.exponent - shift) / 2 - 2)
    }

    pub fn to_bytes(self) -> [u8; Self::SIZE] {
        let top = if self.is_zero() { 0 } else { (self.exponent + BIAS) as u16 }
            | u16::from(self.is_negative) << 15;
        let mut bytes = [0; Self::SIZE];
        bytes[..8].copy_from_slice(&self.mantissa.to_le_bytes());
        bytes[8..].copy_from_slice(&top.to_le_bytes());
        bytes
    }

    pub fn from_bytes([mantissa @ .., low, high]: [u8; Self::SIZE]) -> Self {
        let top = u16::from_le_bytes([low, high]);
        Self::rounded(top >> 15 == 1, u64::from_le_bytes(mantissa).into(), i32::from(top & 0x7fff) - BIAS)
    }
}

impl From<f64> for Extended {
    #[inline]
    fn from(value: f64) -> Self {
        let is_negative = value.is_sign_negative();
        let stored = (value.abs().to_bits() >> FRACTION_BITS) as i32;
        let fraction = value.to_bits() & ((1 << FRACTION_BITS) - 1);
        if stored == 0 {
            return Self::rounded(is_negative, fraction.into(), 1 - DOUBLE_BIAS - FRACTION_BITS);
        }
        let mantissa = fraction << (TOP - FRACTION_BITS) | 1 << TOP;
        Self { is_negative, mantissa, exponent: stored - DOUBLE_BIAS - TOP }
    }
}

impl From<X87DoubleExtended> for Extended {
    fn from(value: X87DoubleExtended) -> Self {
        let [bytes @ .., _, _, _, _, _, _] = value.to_bits().to_le_bytes();
        Self::from_bytes(bytes)
    }
}

impl From<Extended> for X87DoubleExtended {
    fn from(value: Extended) -> Self {
        let mut bytes = [0; size_of::<u128>()];
        bytes[..Extended::SIZE].copy_from_slice(&value.to_bytes());
        Self::from_bits(u128::from_le_bytes(bytes))
    }
}

impl From<i64> for Extended {
    #[inline]
    fn from(value: i64) -> Self {
        Self::rounded(value < 0, value.unsigned_abs().into(), 0)
    }
}

impl Neg for Extended {
    type Output = Self;

    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }
    }
}

impl Add for Extended {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) =
            if self.abs().compare(other.abs()).is_ge() { (self, other) } else { (other, self) };
        if small.is_zero() {
            return Self {
                is_negative: large.is_negative && (small.is_negative || !large.is_zero()),
                ..large
            };
        }
        let a = u128::from(large.mantissa) << 63;
        let b = u128::from(small.mantissa) << 63;
        let gap = large.exponent.abs_diff(small.exponent).min(127);
        let b = b >> gap | u128::from(b >> gap << gap != b);
        let sum = if large.is_negative == small.is_negative { a + b } else { a - b };
        Self::rounded(large.is_negative && sum != 0, sum, large.exponent - 63)
    }
}

impl Sub for Extended {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Extended {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let product = u128::from(self.mantissa) * u128::from(other.mantissa);
        Self::rounded(self.is_negative != other.is_negative, product, self.exponent + other.exponent)
    }
}

/// Division by zero gives a result that is not finite.
impl Div for Extended {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        if other.is_zero() {
            return Self { exponent: MAX_EXPONENT, ..Self::ONE };
        }
        let dividend = u128::from(self.mantissa) << 63;
        let divisor = u128::from(other.mantissa);
        let quotient = dividend / divisor;
        let remainder = (dividend % divisor) << 3;
        let wide = quotient << 4 | (remainder / divisor) << 1 | u128::from(remainder % divisor != 0);
        Self::rounded(self.is_negative != other.is_negative, wide, self.exponent - other.exponent - 67)
    }
}
