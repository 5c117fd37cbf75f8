//! Reading from text. Each native routine has the file's address as its first argument.

use super::Machine;
use super::fault::{Fault, Limit, MAX_VALUE, Outcome, fail};
use super::files::Mode;
use crate::backend::streams::is_whole_number;
use crate::diagnostic::quoted;
use crate::real::text;

/// No number or name is longer than this.
const MAX_WORD_LENGTH: usize = 255;
/// What Free Pascal reads as a character at the end of a file.
const END_OF_FILE: u8 = 26;

fn ends_line(c: u8) -> bool {
    c == b'\n' || c == b'\r'
}

/// The value of an integer as `val` reads it, or the index of the first byte that does not fit.
pub fn parse_integer(text: &[u8]) -> Result<i64, usize> {
    let start = text.iter().take_while(|byte| b" \t".contains(byte)).count();
    let signed = start + usize::from(matches!(text.get(start), Some(b'+' | b'-')));
    let (radix, first) = match text[signed..] {
        [b'$' | b'x' | b'X', ..] => (16, signed + 1),
        [b'0', b'x' | b'X', ..] => (16, signed + 2),
        [b'%', ..] => (2, signed + 1),
        [b'&', ..] => (8, signed + 1),
        _ => (10, signed),
    };
    let mut size: Option<u64> = None;
    let is_negative = text.get(start) == Some(&b'-');
    // Only a decimal number must fit with its sign. Any other gives the bits.
    let limit = if radix == 10 { i64::MAX.unsigned_abs() + u64::from(is_negative) } else { u64::MAX };
    for (at, &byte) in text.iter().enumerate().skip(first) {
        let digit = char::from(byte).to_digit(radix).ok_or(at)?;
        let longer =
            size.unwrap_or(0).checked_mul(radix.into()).and_then(|size| size.checked_add(digit.into()));
        size = Some(longer.filter(|&size| size <= limit).ok_or(at)?);
    }
    let value = size.ok_or(first)?.cast_signed();
    Ok(if is_negative { value.wrapping_neg() } else { value })
}

impl Machine<'_> {
    /// Under the standard, the last line has an end even if the file lacks one.
    pub(super) fn next_char(&mut self, file: usize) -> Outcome<Option<u8>> {
        let next = self.peek(file, 0)?;
        Ok(next.or_else(|| {
            self.last_taken(file).filter(|&last| self.program.is_iso && !ends_line(last)).map(|_| b'\n')
        }))
    }

    /// Takes a character, or a whole line end.
    pub(super) fn take_char(&mut self, file: usize) -> Outcome<Option<u8>> {
        let next = self.next_char(file)?;
        if next.is_some() {
            self.advance(file);
        }
        if next == Some(b'\r') && self.peek(file, 0)? == Some(b'\n') {
            self.advance(file);
        }
        Ok(next)
    }

    /// Takes up to `most` bytes for as long as they `fit`.
    fn take_while(&mut self, file: usize, most: usize, mut fit: impl FnMut(u8) -> bool) -> Outcome<Vec<u8>> {
        let mut taken = Vec::new();
        while taken.len() < most
            && let Some(c) = self.peek(file, 0)?.filter(|&c| fit(c))
        {
            taken.push(c);
            self.advance(file);
        }
        Ok(taken)
    }

    fn skip_while(&mut self, file: usize, fit: fn(u8) -> bool) -> Outcome {
        let is_endless = self.take_while(file, MAX_VALUE, fit)?.len() == MAX_VALUE;
        if is_endless { fail(Fault::Limit(Limit::Value)) } else { Ok(()) }
    }

    fn run_out<T>(&mut self, file: usize, wanted: &str) -> Outcome<T> {
        let source = if self.file(file).is_standard { "input" } else { "file" };
        fail(Fault::Input(format!("the {source} has run out where {wanted} is needed")))
    }

    /// The next number or name. The standard's numbers end where they can, and Free Pascal's at a blank.
    fn take_word(&mut self, at: usize, wanted: &str, is_real: bool) -> Outcome<Vec<u8>> {
        let file = self.file_to_move(at, Mode::Reading)?;
        let is_iso = self.program.is_iso;
        self.skip_while(file, |c| c <= b' ')?;
        if self.peek(file, 0)?.is_none() {
            // `while not eof do read(n)` reads one 0 from the blanks at the end.
            let is_excused = !is_iso && std::mem::take(&mut self.file(file).was_promised_more);
            return if is_excused { Ok(b"0".to_vec()) } else { self.run_out(file, wanted) };
        }
        let mut last = b' ';
        let mut has_point = false;
        self.take_while(file, MAX_WORD_LENGTH, |c| {
            let fits = match (std::mem::replace(&mut last, c), c) {
                _ if !is_iso => c > b' ',
                (b' ', _) | (_, b'0'..=b'9') | (b'e' | b'E', b'+' | b'-') => true,
                (b'0'..=b'9', b'e' | b'E') => is_real,
                (b'0'..=b'9', b'.') => is_real && !has_point,
                _ => false,
            };
            has_point |= c == b'.';
            fits
        })
    }
}

fn unfit<T>(word: &[u8], wanted: &str) -> Outcome<T> {
    fail(Fault::Input(format!("the input {} is not {wanted}", quoted(&String::from_utf8_lossy(word)))))
}

fn unfit_integer<T>(word: &[u8]) -> Outcome<T> {
    let text = String::from_utf8_lossy(word);
    if !is_whole_number(&text) {
        return unfit(word, "an integer");
    }
    fail(Fault::Input(format!("the input {} is too large or too small for its variable", quoted(&text))))
}

/// → integer
pub fn integer(machine: &mut Machine, at: usize) -> Outcome {
    let word = machine.take_word(at, "an integer", false)?;
    machine.give(at, parse_integer(&word).or_else(|_| unfit_integer(&word))?)
}

/// → qword
pub fn unsigned(machine: &mut Machine, at: usize) -> Outcome {
    let word = machine.take_word(at, "an integer", false)?;
    machine.words[at] = String::from_utf8_lossy(&word).parse().or_else(|_| unfit_integer(&word))?;
    Ok(())
}

/// → extended
pub fn real(machine: &mut Machine, at: usize) -> Outcome {
    let word = machine.take_word(at, "a number", true)?;
    machine.give_extended(at, text::parse(&word).or_else(|_| unfit(&word, "a number"))?)
}

/// (file, the number of an enumeration) → its value
pub fn enumeration(machine: &mut Machine, at: usize) -> Outcome {
    let word = machine.take_word(at, "a name", false)?;
    let value = machine.program.enumerations[machine.address(at + 1)]
        .iter()
        .position(|name| name.as_bytes().eq_ignore_ascii_case(&word));
    machine.give(
        at,
        value.map_or_else(|| unfit(&word, "a value of this enumeration"), |value| Ok(value as i64))?,
    )
}

/// → character
pub fn character(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.file_to_move(at, Mode::Reading)?;
    if !machine.program.is_iso {
        let taken = machine.take_while(file, 1, |_| true)?;
        return machine.give(at, taken.first().copied().unwrap_or(END_OF_FILE));
    }
    match machine.take_char(file)? {
        Some(c) => machine.give(at, if ends_line(c) { b' ' } else { c }),
        None => machine.run_out(file, "a character"),
    }
}

/// (file, capacity) → string
pub fn string(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.file_to_move(at, Mode::Reading)?;
    let line = machine.take_while(file, machine.address(at + 1).min(MAX_VALUE + 1), |c| !ends_line(c))?;
    machine.give_bytes(at, line)
}

pub fn line_end(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.file_to_move(at, Mode::Reading)?;
    machine.skip_while(file, |c| !ends_line(c))?;
    if machine.take_char(file)?.is_none() && machine.program.is_iso {
        machine.run_out(file, "a line")
    } else {
        Ok(())
    }
}

/// → whether the line has more, which is the opposite of `eoln`
pub fn line_has_more(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.open_file(at, Mode::Reading)?;
    match machine.next_char(file)? {
        None if machine.program.is_iso => fail(Fault::File(
            100,
            "`eoln` has no meaning at the end of the file; test `eof` first".to_owned(),
        )),
        next => {
            let has_more = next.is_some_and(|c| !ends_line(c));
            machine.file(file).was_promised_more |= has_more;
            machine.give(at, has_more)
        }
    }
}

/// The opposite of `seekeoln`.
pub fn line_has_word(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.file_to_move(at, Mode::Reading)?;
    machine.skip_while(file, |c| c == b' ' || c == b'\t').and_then(|()| line_has_more(machine, at))
}

/// The opposite of `seekeof`.
pub fn has_word(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.file_to_move(at, Mode::Reading)?;
    machine.skip_while(file, |c| c <= b' ').and_then(|()| super::files::has_more(machine, at))
}
