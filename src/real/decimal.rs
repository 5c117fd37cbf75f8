//! Exact conversion between reals and decimal digits.

use super::Extended;

/// 0.`digits` × 10^`point`. The first digit is not 0, and zero has none.
#[derive(Clone, Debug)]
pub struct Decimal {
    pub is_negative: bool,
    pub digits: Vec<u8>,
    pub point: i32,
}

/// 5 to this power, times a digit, fits in 64 bits.
const MAX_POWER: u32 = 25;

impl Decimal {
    /// `value` to `count` digits, with ties to even.
    pub fn of(value: Extended, count: usize) -> Self {
        let zeros = value.mantissa.trailing_zeros() % 64;
        let mantissa = value.mantissa >> zeros;
        let exponent = if value.is_zero() { 0 } else { value.exponent + zeros as i32 };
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

    /// Multiplies by 2^`power`. To halve is to multiply by 5 and move the point.
    fn scale(&mut self, power: i32) {
        let base = if power < 0 { 5u64 } else { 2 };
        let mut left = power.unsigned_abs();
        let before = self.digits.len() as i32;
        self.digits.reverse();
        while left > 0 {
            let factor = base.pow(left.min(MAX_POWER));
            let mut carry = 0;
            for digit in &mut self.digits {
                carry += u64::from(*digit) * factor;
                *digit = (carry % 10) as u8;
                carry /= 10;
            }
            while carry > 0 {
                self.digits.push((carry % 10) as u8);
                carry /= 10;
            }
            left = left.saturating_sub(MAX_POWER);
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
