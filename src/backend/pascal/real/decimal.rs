//! Exact conversion between reals and decimal digits.

use super::Extended;

/// 0.`digits` × 10^`point`. The first digit is not 0, and zero has none.
#[derive(Clone, Debug)]
pub struct Decimal {
    pub is_negative: bool,
    pub digits: Vec<u8>,
    pub point: i32,
}

/// Digits after these only say whether the value is exact.
const MAX_DIGITS_READ: usize = 200;

impl Decimal {
    /// `value` to `count` digits, with ties to even.
    pub fn of(value: Extended, count: usize) -> Self {
        let zeros = value.mantissa.trailing_zeros() % 64;
        let (mantissa, exponent) =
            (value.mantissa >> zeros, if value.is_zero() { 0 } else { value.exponent + zeros as i32 });
        let digits = Vec::from_iter(mantissa.to_string().bytes().map(|digit| digit - b'0'));
        let mut exact = Self { is_negative: value.is_negative, point: digits.len() as i32, digits };
        exact.scale(exponent);
        let is_up = exact.digits.get(count).is_some_and(|&next| {
            next > 5
                || (next == 5
                    && (exact.digits[count - 1] % 2 == 1
                        || exact.digits[count + 1..].iter().any(|&digit| digit > 0)))
        });
        exact.cut(count, is_up);
        exact
    }

    /// Rounds to `count` digits as Free Pascal does: a tie goes up, and so does what falls just short of one.
    pub fn round(&mut self, count: i32) {
        let Ok(count) = usize::try_from(count) else { return self.cut(0, false) };
        let is_up = match self.digits.get(count..).unwrap_or_default() {
            [4, nines @ .., 8 | 9, _] if !nines.is_empty() => nines.iter().all(|&digit| digit == 9),
            [next, ..] => *next >= 5,
            [] => false,
        };
        self.cut(count, is_up);
    }

    /// The digit `place` places after the first, as a character.
    pub fn digit(&self, place: i32) -> char {
        char::from(b'0' + usize::try_from(place).ok().and_then(|place| self.digits.get(place)).unwrap_or(&0))
    }

    /// The nearest real to `whole`.`fraction` × 10^`exponent`, of which the first two are ASCII digits.
    pub fn parse(whole: &[u8], fraction: &[u8], exponent: i32) -> Extended {
        let digits = Vec::from_iter(whole.iter().chain(fraction).map(|digit| digit - b'0'));
        let mut exact =
            Self { is_negative: false, digits, point: exponent.saturating_add(whole.len() as i32) };
        exact.trim();
        let is_cut = exact.digits.iter().skip(MAX_DIGITS_READ).any(|&digit| digit > 0);
        exact.digits.truncate(MAX_DIGITS_READ);
        exact.point = exact.point.clamp(-5_000, 5_000);
        // Scaled to about a hundred bits, its whole part is all that rounding needs.
        let shift = 100 - (f64::from(exact.point) * std::f64::consts::LOG2_10) as i32;
        exact.scale(shift);
        let bits = (0..exact.point)
            .fold(0u128, |bits, place| bits * 10 + u128::from(exact.digit(place) as u8 - b'0'));
        let has_fraction =
            is_cut || exact.digits.iter().skip(exact.point.max(0) as usize).any(|&digit| digit > 0);
        Extended::rounded(false, bits | u128::from(has_fraction), -shift)
    }

    /// Multiplies by 2^`power`. To halve is to multiply by 5 and move the point.
    fn scale(&mut self, power: i32) {
        let (base, mut left) = (if power < 0 { 5u64 } else { 2 }, power.unsigned_abs());
        let before = self.digits.len() as i32;
        self.digits.reverse();
        while left > 0 {
            let (factor, mut carry) = (base.pow(left.min(25)), 0);
            for digit in &mut self.digits {
                carry += u64::from(*digit) * factor;
                (*digit, carry) = ((carry % 10) as u8, carry / 10);
            }
            while carry > 0 {
                self.digits.push((carry % 10) as u8);
                carry /= 10;
            }
            left = left.saturating_sub(25);
        }
        self.digits.reverse();
        self.point += self.digits.len() as i32 - before + power.min(0);
        self.trim();
    }

    fn cut(&mut self, count: usize, is_up: bool) {
        self.digits.truncate(count);
        if is_up {
            while self.digits.pop_if(|digit| *digit == 9).is_some() {}
            match self.digits.last_mut() {
                Some(last) => *last += 1,
                None => (self.digits, self.point) = (vec![1], self.point + 1),
            }
        }
        self.trim();
    }

    fn trim(&mut self) {
        let zeros = self.digits.iter().take_while(|&&digit| digit == 0).count();
        self.digits.drain(..zeros);
        self.point = if self.digits.is_empty() { 1 } else { self.point.saturating_sub(zeros as i32) };
    }
}
