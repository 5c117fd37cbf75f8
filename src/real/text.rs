//! Reals as text, in the forms of `write` and of `sysutils`.

use rustc_apfloat::ieee::X87DoubleExtended;

use super::decimal::Decimal;
use super::{Extended, Precision};

/// A fixed-point form longer than this gives way to the floating one, and it has no more decimals than these.
const MAX_LENGTH: usize = 255;
const MAX_DECIMALS: i64 = 216;

/// Digits after these only say whether the value is exact.
const MAX_DIGITS_READ: usize = 200;
const MAX_EXPONENT_READ: i64 = 1 << 40;
/// No extended is as far from 1 as 10 to this power.
const MAX_POINT: i64 = 5_000;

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
    let sign = if decimal.is_negative { "-" } else { "" };
    let exponent = decimal.point - 1;
    let rest = String::from_iter((1..count).map(|place| decimal.digit(place)));
    format!("{sign}{}.{rest}E{exponent:+0width$}", decimal.digit(0), width = exponent_digits + 1)
}

/// The shorter of the two forms, without needless zeros, as `floattostr` gives it.
pub fn general(value: Extended, count: i32) -> String {
    let mut decimal = Decimal::of(if value.is_zero() { value.abs() } else { value }, 17);
    decimal.round(count);
    while decimal.digits.pop_if(|digit| *digit == 0).is_some() {}
    let length = decimal.digits.len() as i32;
    let point = decimal.point;
    match point {
        -4.. if point <= count => fixed(decimal, (length - point).max(0)),
        _ => format!("{}E{}", fixed(Decimal { point: 1, ..decimal }, length - 1), point - 1),
    }
}

/// A fixed-point text with commas between its thousands.
pub fn grouped(text: &str) -> String {
    let start = usize::from(text.starts_with('-'));
    let end = text.find('.').unwrap_or(text.len());
    let with_comma = |(at, c): (usize, char)| {
        (at > start && at < end && (end - at).is_multiple_of(3)).then_some(',').into_iter().chain([c])
    };
    text.char_indices().flat_map(with_comma).collect()
}

/// The value of a real as `val` reads it, or the index of the first byte that does not fit.
pub fn parse(text: &[u8]) -> Result<Extended, usize> {
    let mut at = text.iter().take_while(|byte| b" \t".contains(byte)).count();
    let is_negative = eat(text, &mut at, b"+-") == Some(b'-');
    let whole = digits(text, &mut at);
    eat(text, &mut at, b".");
    let fraction = digits(text, &mut at);
    if whole.is_empty() && fraction.is_empty() {
        return Err(at);
    }
    let mut exponent = 0;
    if eat(text, &mut at, b"eE").is_some() {
        let sign = if eat(text, &mut at, b"+-") == Some(b'-') { -1 } else { 1 };
        let power = digits(text, &mut at);
        if power.is_empty() {
            return Err(at);
        }
        exponent = sign * power.parse().unwrap_or(i64::MAX).min(MAX_EXPONENT_READ);
    }
    let value = Extended { is_negative, ..nearest(whole, fraction, exponent) };
    if at == text.len() && value.is_finite() { Ok(value) } else { Err(at) }
}

fn eat(text: &[u8], at: &mut usize, choices: &[u8]) -> Option<u8> {
    let byte = *text.get(*at).filter(|byte| choices.contains(byte))?;
    *at += 1;
    Some(byte)
}

fn digits<'t>(text: &'t [u8], at: &mut usize) -> &'t str {
    let start = *at;
    while eat(text, at, b"0123456789").is_some() {}
    str::from_utf8(&text[start..*at]).unwrap_or_default()
}

/// The nearest real to `whole`.`fraction` × 10^`exponent`.
fn nearest(whole: &str, fraction: &str, exponent: i64) -> Extended {
    let all = [whole, fraction].concat();
    let significant = all.trim_start_matches('0');
    let point = exponent + significant.len() as i64 - fraction.len() as i64;
    let (kept, cut) = significant.split_at(significant.len().min(MAX_DIGITS_READ));
    let last = if cut.bytes().all(|digit| digit == b'0') { 0 } else { 1 };
    let point = point.clamp(-MAX_POINT, MAX_POINT);
    let parsed: X87DoubleExtended =
        format!("0.{kept}{last}e{point}").parse().expect("it is a decimal number");
    parsed.into()
}
