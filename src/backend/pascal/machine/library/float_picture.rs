//! `formatfloat`, whose picture is text around places for digits, such as `#,##0.00`.

use crate::backend::pascal::machine::fault::{Fault, Outcome, fail};
use crate::backend::pascal::machine::{Machine, cost};
use crate::real::decimal::Decimal;
use crate::real::{Extended, text};

/// How many digits of a value count, and how many the general form shows.
const SIGNIFICANT: usize = 17;
const GENERAL: i32 = 15;
/// A value with this many digits before its point is written in the general form.
const MAX_WHOLE_DIGITS: i32 = 18;
const MAX_EXPONENT_DIGITS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Text(u8),
    /// `0` is required, and `#` is not.
    Place {
        is_required: bool,
    },
    Point,
    Comma,
    /// `E+00`
    Exponent {
        letter: u8,
        shows_plus: bool,
        digits: usize,
    },
}

/// (picture, extended)
pub fn format(machine: &mut Machine, at: usize) -> Outcome {
    let value = machine.extended(at + 1);
    let sections = sections(machine.bytes(at))?;
    // After a `;` come the pictures for values below zero, and for zero.
    let wanted = if value.is_zero() { 2 } else { usize::from(value.is_negative) };
    let (items, shows_sign) = match sections.get(wanted) {
        Some(own) if wanted > 0 => (own, false),
        _ => (&sections[0], true),
    };
    let text = written(items, value, shows_sign)?;
    machine.work(cost::of_writing(value));
    machine.give_bytes(at, text)
}

fn not_understood<T>(what: &str) -> Outcome<T> {
    fail(Fault::Rule(format!("`formatfloat` does not support a picture with {what}")))
}

fn sections(mut picture: &[u8]) -> Outcome<Vec<Vec<Item>>> {
    let mut sections = Vec::new();
    let mut items = Vec::new();
    while let Some(&byte) = picture.split_off_first() {
        match byte {
            b';' => sections.push(std::mem::take(&mut items)),
            b'0' | b'#' => items.push(Item::Place { is_required: byte == b'0' }),
            b'.' => items.push(Item::Point),
            b',' => items.push(Item::Comma),
            b'"' | b'\'' => {
                while let Some(&quoted) = picture.split_off_first()
                    && quoted != byte
                {
                    items.push(Item::Text(quoted));
                }
            }
            b'e' | b'E' => match picture {
                [sign @ (b'+' | b'-'), b'0', ..] => {
                    let zeros = picture[1..].iter().take_while(|&&digit| digit == b'0').count();
                    let digits = zeros.min(MAX_EXPONENT_DIGITS);
                    items.push(Item::Exponent { letter: byte, shows_plus: *sign == b'+', digits });
                    picture = &picture[1 + zeros..];
                }
                [b'0' | b'#' | b'.' | b',' | b';' | b'"' | b'\'' | b'+' | b'-' | b'e' | b'E', ..] => {
                    return not_understood(
                        "an `E` that is not followed by a sign and zeros; put it in quotes",
                    );
                }
                _ => items.push(Item::Text(byte)),
            },
            _ => items.push(Item::Text(byte)),
        }
    }
    sections.push(items);
    if sections.len() > 3 { not_understood("more than three sections") } else { Ok(sections) }
}

/// Whether each place is required.
fn places(items: &[Item]) -> Vec<bool> {
    let is_required =
        |item: &Item| if let Item::Place { is_required } = *item { Some(is_required) } else { None };
    items.iter().filter_map(is_required).collect()
}

fn written(items: &[Item], value: Extended, shows_sign: bool) -> Outcome<Vec<u8>> {
    let point = items.iter().position(|&item| item == Item::Point).unwrap_or(items.len());
    let whole = places(&items[..point]);
    let fraction = places(&items[point..]);
    let is_scientific = items.iter().any(|item| matches!(item, Item::Exponent { .. }));
    if whole.is_empty()
        && (is_scientific || !fraction.is_empty())
        && (is_scientific || value.magnitude() >= 0)
    {
        return not_understood("no `0` or `#` before its point, for a value that needs one");
    }

    let mut decimal = Decimal::of(value.abs(), SIGNIFICANT);
    let mut exponent = 0;
    if is_scientific {
        decimal.round((whole.len() + fraction.len()) as i32);
        exponent = if value.is_zero() { 0 } else { decimal.point - whole.len() as i32 };
        decimal.point = whole.len() as i32;
    } else {
        decimal.round(decimal.point.saturating_add(fraction.len() as i32));
    }
    if items.is_empty() || (!is_scientific && decimal.point >= MAX_WHOLE_DIGITS) {
        return Ok(text::general(value, GENERAL).into_bytes());
    }

    // A `0` makes every place between it and the point required.
    let is_zero = decimal.digits.is_empty();
    // Free Pascal shows every place after the point for a value that is lost in rounding.
    let is_lost = is_zero && !value.is_zero();
    let required_before =
        whole.iter().position(|&required| required || is_scientific).map_or(0, |first| whole.len() - first);
    let required_after =
        fraction.iter().rposition(|&required| required || is_lost).map_or(0, |last| last + 1);
    let significant = decimal.digits.iter().rposition(|&digit| digit > 0).map_or(0, |last| last as i32 + 1);
    let mut digits = Digits {
        before: (required_before as i32).max(if is_zero { 0 } else { decimal.point }),
        after: (required_after as i32).max(if is_zero { 0 } else { significant - decimal.point }),
        is_grouped: items.contains(&Item::Comma),
        decimal,
        out: Vec::new(),
    };
    if shows_sign && value.is_negative && !value.is_zero() {
        digits.out.push(b'-');
    }
    // The first place takes all the digits that the picture has no places for.
    let mut next = digits.before.max(whole.len() as i32) - 1;
    let mut power = whole.len() as i32;
    for &item in items {
        match item {
            Item::Text(byte) => digits.out.push(byte),
            Item::Place { .. } => {
                power -= 1;
                while next >= power {
                    digits.write(next);
                    next -= 1;
                }
            }
            Item::Exponent { letter, shows_plus, digits: width } => {
                let sign = if exponent < 0 {
                    "-"
                } else if shows_plus {
                    "+"
                } else {
                    ""
                };
                digits.out.push(letter);
                digits.out.extend(format!("{sign}{:0width$}", exponent.abs()).bytes());
            }
            Item::Point | Item::Comma => {}
        }
    }
    Ok(digits.out)
}

struct Digits {
    decimal: Decimal,
    /// How many are shown before the point, and after it.
    before: i32,
    after: i32,
    is_grouped: bool,
    out: Vec<u8>,
}

impl Digits {
    /// Writes the digit for this power of ten, if it is shown.
    fn write(&mut self, power: i32) {
        if power >= self.before || -power > self.after {
            return;
        }
        if power == -1 {
            self.out.push(b'.');
        }
        self.out.push(self.decimal.digit(self.decimal.point - 1 - power) as u8);
        if self.is_grouped && power > 0 && power % 3 == 0 {
            self.out.push(b',');
        }
    }
}
