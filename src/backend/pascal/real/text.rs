//! Reals as text, in the forms of `write` and of `sysutils`.

use super::Extended;
use super::decimal::Decimal;
use crate::pascal::Precision;

/// A fixed-point form longer than this gives way to the floating one, and it has no more decimals than these.
const MAX_LENGTH: usize = 255;
const MAX_DECIMALS: i64 = 216;

/// How many digits a precision shows, and how many its exponent has.
fn digits_of(precision: Precision) -> (i64, usize) {
    match precision {
        Precision::Single => (10, 2),
        Precision::Double => (17, 3),
        _ => (21, 4),
    }
}

/// `value:width:decimals`, before it is padded.
pub fn written(value: Extended, precision: Precision, width: Option<i64>, decimals: Option<i64>) -> String {
    let (most, exponent_digits) = digits_of(precision);
    let decimal = Decimal::of(value, most as usize);
    let fixed = decimals
        .filter(|&decimals| decimals >= 0)
        .map(|decimals| fixed(decimal.clone(), decimals.min(MAX_DECIMALS) as i32));
    fixed.filter(|text| text.len() <= MAX_LENGTH).unwrap_or_else(|| {
        let count =
            width.map_or(most, |width| width.saturating_sub(4 + exponent_digits as i64).clamp(2, most));
        let blank = if value.is_negative { "" } else { " " };
        blank.to_owned() + &floating(decimal, count as i32, exponent_digits)
    })
}

pub fn fixed(mut decimal: Decimal, decimals: i32) -> String {
    decimal.round(decimal.point + decimals);
    let mut text = String::from(if decimal.is_negative { "-" } else { "" });
    text.extend(
        (decimal.point.min(1) - 1..decimal.point)
            .map(|place| decimal.digit(if decimal.point > 0 { place } else { -1 })),
    );
    text.extend((decimals > 0).then_some('.'));
    text.extend((0..decimals).map(|place| decimal.digit(decimal.point + place)));
    text
}

pub fn floating(mut decimal: Decimal, count: i32, exponent_digits: usize) -> String {
    decimal.round(count);
    let (sign, exponent) = (if decimal.is_negative { "-" } else { "" }, decimal.point - 1);
    let rest = String::from_iter((1..count).map(|place| decimal.digit(place)));
    format!("{sign}{}.{rest}E{exponent:+0width$}", decimal.digit(0), width = exponent_digits + 1)
}

/// The shorter of the two forms, without needless zeros, as `floattostr` gives it.
pub fn general(value: Extended, count: i32) -> String {
    let mut decimal = Decimal::of(if value.is_zero() { value.abs() } else { value }, 17);
    decimal.round(count);
    while decimal.digits.pop_if(|digit| *digit == 0).is_some() {}
    let (length, point) = (decimal.digits.len() as i32, decimal.point);
    match point {
        -4.. if point <= count => fixed(decimal, (length - point).max(0)),
        _ => format!("{}E{}", fixed(Decimal { point: 1, ..decimal }, length - 1), point - 1),
    }
}

/// A fixed-point text with commas between its thousands.
pub fn grouped(text: &str) -> String {
    let (start, end) = (usize::from(text.starts_with('-')), text.find('.').unwrap_or(text.len()));
    let with_comma = |(at, c): (usize, char)| {
        (at > start && at < end && (end - at) % 3 == 0).then_some(',').into_iter().chain([c])
    };
    text.char_indices().flat_map(with_comma).collect()
}

/// The value of a real as `val` reads it, or the index of the first byte that does not fit.
pub fn parse(text: &[u8]) -> Result<Extended, usize> {
    let digits = |from: usize| {
        &text[from..from + text[from..].iter().take_while(|byte| byte.is_ascii_digit()).count()]
    };
    let is_at = |at: usize, choices: &[u8]| text.get(at).is_some_and(|byte| choices.contains(byte));
    let start = text.iter().take_while(|byte| b" \t".contains(byte)).count();
    let mut at = start + usize::from(is_at(start, b"+-"));
    let whole = digits(at);
    at += whole.len() + usize::from(is_at(at + whole.len(), b"."));
    let (fraction, mut exponent) = (digits(at), 0i32);
    at += fraction.len();
    if whole.is_empty() && fraction.is_empty() {
        return Err(at);
    }
    if is_at(at, b"eE") {
        let (is_negative, power) = (is_at(at + 1, b"-"), digits(at + 1 + usize::from(is_at(at + 1, b"+-"))));
        at += 1 + usize::from(is_at(at + 1, b"+-")) + power.len();
        let size = power
            .iter()
            .map(|digit| i32::from(digit - b'0'))
            .reduce(|size, digit| (size * 10 + digit).min(100_000))
            .ok_or(at)?;
        exponent = if is_negative { -size } else { size };
    }
    let value = Extended { is_negative: is_at(start, b"-"), ..Decimal::parse(whole, fraction, exponent) };
    if at == text.len() && value.is_finite() { Ok(value) } else { Err(at) }
}
