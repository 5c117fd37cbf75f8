//! `format`, `floattostrf` and `formatfloat`.

use crate::backend::pascal::machine::Machine;
use crate::backend::pascal::machine::fault::{Fault, Limit, MAX_VALUE, Outcome, fail};
use crate::backend::pascal::real::decimal::Decimal;
use crate::backend::pascal::real::{Extended, text};

/// What each value for `format` is. The register after it has one of these.
pub const INTEGER: i64 = 0;
pub const REAL: i64 = 1;
pub const STRING: i64 = 2;

/// Gives the text of a real, which took long to make.
pub fn give(machine: &mut Machine, at: usize, text: String) -> Outcome {
    machine.effort += 1_000 + u64::from(machine.extended(at).exponent.unsigned_abs()).pow(2) / 50;
    machine.give_bytes(at, text)
}

fn fixed(value: Extended, decimals: i64) -> String {
    let text = text::fixed(Decimal::of(value, 17), decimals.clamp(0, 18) as i32);
    if text.contains(|c| matches!(c, '1'..='9')) { text } else { text.replace('-', "") }
}

/// (extended, style, precision, digits)
pub fn by_style(machine: &mut Machine, at: usize) -> Outcome {
    let (value, precision, digits) =
        (machine.extended(at), machine.integer(at + 2).clamp(2, 17) as i32, machine.integer(at + 3));
    let text = match machine.integer(at + 1) {
        0 => text::general(value, precision),
        1 => text::floating(Decimal::of(value, 17), precision, digits.clamp(1, 4) as usize),
        2 => fixed(value, digits),
        3 => text::grouped(&fixed(value, digits)),
        _ => text::grouped(&fixed(value, digits)) + "$",
    };
    give(machine, at, text)
}

/// (picture, extended), where a picture is some text around digits such as `#,##0.00`
pub fn by_picture(machine: &mut Machine, at: usize) -> Outcome {
    let (pictures, value) = (machine.text(at), machine.extended(at + 1));
    // After a `;` come the pictures for values below zero, and for zero.
    let section = if value.is_zero() { 2 } else { usize::from(value.is_negative) };
    let own = pictures.split(';').nth(section).filter(|picture| section > 0 && !picture.is_empty());
    let picture = own.unwrap_or(pictures.split(';').next().unwrap_or_default());
    let (start, end) = match picture.find(['0', '#']).zip(picture.rfind(['0', '#'])) {
        Some((first, last)) => (first - usize::from(picture[..first].ends_with('.')), last + 1),
        None => {
            return give(
                machine,
                at,
                if picture.is_empty() { text::general(value, 15) } else { picture.replace('"', "") },
            );
        }
    };
    let (digits, exponent) = picture[start..end].split_once(['E', 'e']).unwrap_or((&picture[start..end], ""));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let zeros = |part: &str| part.matches('0').count().min(255);
    let size = match fraction.len().min(18) {
        decimals if !exponent.is_empty() => {
            text::floating(Decimal::of(value.abs(), 17), decimals as i32 + 1, zeros(exponent))
        }
        decimals => {
            let plain = fixed(value.abs(), decimals as i64);
            let (before, after) = plain.split_once('.').unwrap_or((&plain, ""));
            let before = format!("{:0>1$}", before.trim_start_matches('0'), zeros(whole));
            let after = format!("{:0<1$}", after.trim_end_matches('0'), zeros(fraction));
            format!(
                "{}{}{after}",
                if whole.contains(',') { text::grouped(&before) } else { before },
                if after.is_empty() { "" } else { "." }
            )
        }
    };
    let sign = if value.is_negative && own.is_none() && size.contains(|c| matches!(c, '1'..='9')) {
        "-"
    } else {
        ""
    };
    give(machine, at, format!("{sign}{}{size}{}", &picture[..start], &picture[end..]).replace('"', ""))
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
    machine.effort += 500 * template.len() as u64;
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
        let (digits, machine) = (precision.unwrap_or(0).min(255), self.machine);
        let real = |this: &mut Self| this.value(REAL, letter).map(|at| machine.extended(at));
        let significant = precision.map_or(17, |precision| precision.clamp(2, 17) as i32);
        let mut text =
            match letter {
                b'd' | b'u' | b'x' => match machine.integer(self.value(INTEGER, letter)?) {
                    value if letter == b'x' => i32::try_from(value)
                        .map_or(format!("{value:0digits$X}"), |value| format!("{value:0digits$X}")),
                    value => format!("{}{:0digits$}", if value < 0 { "-" } else { "" }, value.unsigned_abs()),
                }
                .into_bytes(),
                b'e' => text::floating(Decimal::of(real(self)?, 17), significant, 3).into_bytes(),
                b'g' => text::general(real(self)?, significant).into_bytes(),
                b'f' => fixed(real(self)?, precision.unwrap_or(2) as i64).into_bytes(),
                b'n' | b'm' => (text::grouped(&fixed(real(self)?, precision.unwrap_or(2) as i64))
                    + if letter == b'm' { "$" } else { "" })
                .into_bytes(),
                b's' => machine
                    .bytes(self.value(STRING, letter)?)
                    .iter()
                    .take(precision.unwrap_or(usize::MAX))
                    .copied()
                    .collect(),
                _ => return fail(Fault::Rule(
                    "a `%` in this format must go on with one of the letters d, u, x, e, f, g, n, m and s"
                        .to_owned(),
                )),
            };
        let place = if is_left { text.len() } else { 0 };
        text.splice(place..place, std::iter::repeat_n(b' ', width.saturating_sub(text.len())));
        Ok(text)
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
        let (at, letter) = (self.first + 2 * self.next, char::from(letter));
        self.next += 1;
        match self.next <= self.count {
            true if self.machine.integer(at + 1) == wanted => Ok(at),
            true => fail(Fault::Rule(format!(
                "value {} of this format is not {}, as `%{letter}` needs",
                self.next,
                ["an integer", "a real", "a string"][wanted as usize]
            ))),
            false => fail(Fault::Rule(format!("this format has no value left for `%{letter}`"))),
        }
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.rest.first() == Some(&byte) && self.rest.split_off_first().is_some()
    }
}
