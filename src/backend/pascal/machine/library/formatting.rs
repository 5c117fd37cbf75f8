//! `format` and `floattostrf`.

use crate::backend::pascal::machine::fault::{Fault, Limit, MAX_VALUE, Outcome, fail};
use crate::backend::pascal::machine::{Machine, cost};
use crate::real::decimal::Decimal;
use crate::real::text;

/// What each value for `format` is. The register after it has one of these.
pub const INTEGER: i64 = 0;
pub const REAL: i64 = 1;
pub const STRING: i64 = 2;
/// The integers of 64 bits, which `%x` and `%u` show in full.
const INT64: i64 = 3;
pub const QWORD: i64 = 4;

/// How many digits of a real `floattostr` and `floattostrf` know. Any others are 0.
pub const DIGITS: i64 = 17;
pub const DIGITS_OF_SINGLE: i64 = 10;

pub fn integer_kind(is_qword: bool, is_int64: bool) -> i64 {
    if is_qword {
        QWORD
    } else if is_int64 {
        INT64
    } else {
        INTEGER
    }
}

/// Gives the text of a real, which took long to make.
pub fn give(machine: &mut Machine, at: usize, text: String) -> Outcome {
    machine.work(cost::of_writing(machine.extended(at)));
    machine.give_bytes(at, text)
}

/// The bits of the integer in `at`, as many as its kind has.
pub fn bits(machine: &Machine, at: usize, kind: i64) -> u64 {
    if kind == INTEGER { u64::from(machine.words[at] as u32) } else { machine.words[at] }
}

fn fixed(value: Decimal, decimals: i64) -> String {
    let text = text::fixed(value, decimals.clamp(0, 18) as i32);
    if text.contains(|c| matches!(c, '1'..='9')) { text } else { text.replace('-', "") }
}

/// (extended, known digits)
pub fn plainly(machine: &mut Machine, at: usize) -> Outcome {
    const PRECISION: i64 = 15;
    give(machine, at, text::general(machine.extended(at), machine.integer(at + 1).min(PRECISION) as i32))
}

/// (extended, style, precision, digits, known digits)
pub fn by_style(machine: &mut Machine, at: usize) -> Outcome {
    let known = machine.integer(at + 4);
    let value = Decimal::of(machine.extended(at), known as usize);
    let precision = machine.integer(at + 2).clamp(2, known) as i32;
    let digits = machine.integer(at + 3);
    let text = match machine.integer(at + 1) {
        0 => text::general(machine.extended(at), precision),
        1 => text::floating(value, precision, digits.clamp(1, 4) as usize),
        2 => fixed(value, digits),
        3 => text::grouped(&fixed(value, digits)),
        _ => text::grouped(&fixed(value, digits)) + "$",
    };
    give(machine, at, text)
}

/// (template, count, then each value and what it is)
pub fn format(machine: &mut Machine, at: usize) -> Outcome {
    let template = machine.bytes(at).to_vec();
    let mut reader =
        Reader { machine, first: at + 2, count: machine.address(at + 1), next: 0, rest: &template };
    let mut result = Vec::new();
    while let Some(&byte) = reader.rest.split_off_first() {
        if byte != b'%' || reader.eat(b'%') {
            result.push(byte);
        } else {
            result.extend(reader.field()?);
        }
        if result.len() > MAX_VALUE {
            return fail(Fault::Limit(Limit::Value));
        }
    }
    machine.work(cost::FIELD * machine.address(at + 1) as u64);
    machine.give_bytes(at, result)
}

struct Reader<'a, 'm> {
    machine: &'a Machine<'m>,
    /// The register of the first value, how many there are, and which is next.
    first: usize,
    count: usize,
    next: usize,
    rest: &'a [u8],
}

impl Reader<'_, '_> {
    /// field = [ index ":" ] [ "-" ] [ width ] [ "." precision ] letter
    fn field(&mut self) -> Outcome<Vec<u8>> {
        let mut width = self.number()?;
        if self.eat(b':') {
            self.next = width.take().unwrap_or(0);
        }
        let is_left = self.eat(b'-');
        let width = if width.is_none() { self.number()? } else { width }.unwrap_or(0);
        let precision = if self.eat(b'.') { self.number()?.or(Some(0)) } else { None };
        let letter = self.rest.split_off_first().map_or(b' ', u8::to_ascii_lowercase);
        let digits = precision.unwrap_or(0).min(255);
        let machine = self.machine;
        let real = |this: &mut Self| this.value(REAL, letter).map(|at| machine.extended(at));
        let significant = precision.map_or(17, |precision| precision.clamp(2, 17) as i32);
        let mut text = match letter {
            b'd' | b'u' | b'x' => self.integer(letter, digits)?.into_bytes(),
            b'e' => text::floating(Decimal::of(real(self)?, 17), significant, 3).into_bytes(),
            b'g' => text::general(real(self)?, significant).into_bytes(),
            b'f' => {
                fixed(Decimal::of(real(self)?, DIGITS as usize), precision.unwrap_or(2) as i64).into_bytes()
            }
            b'n' | b'm' => (text::grouped(&fixed(
                Decimal::of(real(self)?, DIGITS as usize),
                precision.unwrap_or(2) as i64,
            )) + if letter == b'm' { "$" } else { "" })
            .into_bytes(),
            b's' => machine
                .bytes(self.value(STRING, letter)?)
                .iter()
                .take(precision.unwrap_or(usize::MAX))
                .copied()
                .collect(),
            _ => return fail(Fault::Rule(
                "a `%` in this format must be followed by one of the letters d, u, x, e, f, g, n, m and s"
                    .to_owned(),
            )),
        };
        let place = if is_left { text.len() } else { 0 };
        text.splice(place..place, std::iter::repeat_n(b' ', width.saturating_sub(text.len())));
        Ok(text)
    }

    fn integer(&mut self, letter: u8, digits: usize) -> Outcome<String> {
        let at = self.value(INTEGER, letter)?;
        let value = self.machine.integer(at);
        let kind = self.machine.integer(at + 1);
        let bits = bits(self.machine, at, kind);
        Ok(match letter {
            b'x' => format!("{bits:0digits$X}"),
            b'd' if value < 0 => format!("-{:0digits$}", value.unsigned_abs()),
            _ => format!("{bits:0digits$}"),
        })
    }

    fn number(&mut self) -> Outcome<Option<usize>> {
        if self.eat(b'*') {
            return self.value(INTEGER, b'*').and_then(|at| self.machine.length(at)).map(Some);
        }
        let digits = self
            .rest
            .split_off(..self.rest.iter().take_while(|byte| byte.is_ascii_digit()).count())
            .unwrap_or_default();
        Ok(digits
            .iter()
            .map(|digit| usize::from(digit - b'0'))
            .reduce(|number, digit| (number * 10 + digit).min(MAX_VALUE)))
    }

    /// The register of the next value, which must be of the `wanted` kind.
    fn value(&mut self, wanted: i64, letter: u8) -> Outcome<usize> {
        let at = self.first + 2 * self.next;
        let letter = char::from(letter);
        self.next += 1;
        if self.next > self.count {
            return fail(Fault::Rule(format!("this format has no value left for `%{letter}`")));
        }
        let kind = self.machine.integer(at + 1);
        if kind == wanted || (wanted == INTEGER && matches!(kind, INT64 | QWORD)) {
            return Ok(at);
        }
        let needed = match wanted {
            REAL => "a real",
            STRING => "a string",
            _ => "an integer",
        };
        fail(Fault::Rule(format!("value {} of this format is not {needed}, as `%{letter}` needs", self.next)))
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.rest.first() == Some(&byte) && self.rest.split_off_first().is_some()
    }
}
