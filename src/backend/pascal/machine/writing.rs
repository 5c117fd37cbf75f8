//! Writing as text. A value is first made a string, as by `str`, and that is written.
//!
//! Each native routine that makes one has the value and then its width as arguments.

use super::Machine;
use super::fault::{Fault, Outcome, fail};
use super::files::Mode;
use crate::pascal::Precision;
use crate::real::text;

/// Stands for a width or a number of decimals that is not given.
pub const NOT_GIVEN: i64 = i64::MIN;

pub const PRECISIONS: [Precision; 3] = [Precision::Single, Precision::Double, Precision::Extended];

impl Machine<'_> {
    fn count(&self, at: usize, what: &'static str) -> Outcome<Option<i64>> {
        match self.integer(at) {
            NOT_GIVEN => Ok(None),
            value @ ..1 if self.program.is_iso => {
                fail(Fault::Outside { what, value, low: 1, high: i32::MAX.into() })
            }
            value => Ok(Some(value)),
        }
    }

    /// Pads the string in `at` on the left. The standard has a width for each type, and cuts what is no number.
    fn pad(&mut self, at: usize, standard_width: usize, may_cut: bool) -> Outcome {
        let is_iso = self.program.is_iso;
        let width = match self.count(at + 1, "the width")? {
            Some(_) => self.length(at + 1)?,
            None if is_iso && standard_width > 0 => standard_width,
            None => return Ok(()),
        };
        self.with_bytes(at, |_, bytes| {
            bytes.truncate(if is_iso && may_cut { width } else { usize::MAX });
            bytes.splice(..0, std::iter::repeat_n(b' ', width.saturating_sub(bytes.len())));
            Ok(())
        })
    }
}

pub fn integer(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_bytes(at, itoa::Buffer::new().format(machine.integer(at)))?;
    machine.pad(at, 11, false)
}

pub fn unsigned(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_bytes(at, itoa::Buffer::new().format(machine.words[at]))?;
    machine.pad(at, 0, false)
}

pub fn boolean(machine: &mut Machine, at: usize) -> Outcome {
    let words = if machine.program.is_iso { ["false", "true"] } else { ["FALSE", "TRUE"] };
    machine.give_bytes(at, words[usize::from(machine.words[at] != 0)])?;
    machine.pad(at, 5, true)
}

pub fn string(machine: &mut Machine, at: usize) -> Outcome {
    machine.pad(at, 0, true)
}

/// (value, width, the number of its enumeration), which alone is padded on the right
pub fn enumeration(machine: &mut Machine, at: usize) -> Outcome {
    let names = &machine.program.enumerations[machine.address(at + 2)];
    let value = machine.integer(at);
    let width = machine.length(at + 1)?;
    match names.get(value as usize) {
        Some(name) => machine.give_bytes(at, name.clone() + &" ".repeat(width.saturating_sub(name.len()))),
        None => fail(Fault::Outside { what: "the value", value, low: 0, high: names.len() as i64 - 1 }),
    }
}

/// (extended, width, decimals, its place among the precisions)
pub fn real(machine: &mut Machine, at: usize) -> Outcome {
    let width = machine.count(at + 1, "the width")?;
    let decimals = machine.count(at + 2, "the number of decimals")?;
    let value = machine.extended(at);
    let written = text::written(value, PRECISIONS[machine.address(at + 3)], width, decimals);
    machine.work(super::cost::of_writing(value));
    machine.give_bytes(at, if machine.program.is_iso { written.replace('E', "e") } else { written })?;
    machine.pad(at, 0, false)
}

/// (string, file)
pub fn text(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.file_to_move(at + 1, Mode::Writing)?;
    machine.with_bytes(at, |machine, bytes| machine.put(file, bytes))
}

/// (file)
pub fn line_end(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.file_to_move(at, Mode::Writing)?;
    machine.put(file, b"\n")
}

/// (file)
pub fn page(machine: &mut Machine, at: usize) -> Outcome {
    let file = machine.file_to_move(at, Mode::Writing)?;
    machine.put(file, b"\x0c")
}
