//! Native routines that move strings between variables and registers, and the language's operations on them.
//!
//! A short string is a byte for its length and then its characters. A long one is a handle.

use super::Machine;
use super::code::UNDEFINED;
use super::fault::{Fault, Limit, MAX_VALUE, Outcome, fail};

/// The capacity of a short string that has none given.
pub const SHORT: usize = 255;

impl Machine<'_> {
    fn load_text(&mut self, at: usize, address: usize, length: usize) -> Outcome {
        self.with_bytes(at, |machine, bytes| {
            bytes.clear();
            bytes.extend_from_slice(machine.memory.get(address, length)?);
            Ok(())
        })
    }

    /// Puts the first `length` bytes of register `at` at `address`.
    fn put_text(&mut self, at: usize, address: usize, length: usize) -> Outcome {
        self.with_bytes(at, |machine, bytes| machine.memory.put(address, &bytes[..length]))
    }

    /// Keeps `kept` characters of the long string at `address`, and puts register `at` after them.
    fn put_long(&mut self, at: usize, address: usize, kept: usize) -> Outcome {
        let length = self.bytes(at).len();
        if kept + length > MAX_VALUE {
            return fail(Fault::Limit(Limit::Value));
        }
        let first = self.resize(address, kept + length, 1)?;
        self.put_text(at, first + kept, length)
    }
}

/// (the number of a text) → string
pub fn constant(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_bytes(at, &machine.program.texts[machine.address(at)])
}

/// (character) → string
pub fn of_char(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_bytes(at, [machine.words[at] as u8])
}

/// (address) → string
pub fn load_short(machine: &mut Machine, at: usize) -> Outcome {
    let address = machine.address(at);
    machine.load_text(at, address.wrapping_add(1), machine.memory.number(address, 1)? as usize)
}

/// (string, address, capacity)
pub fn store_short(machine: &mut Machine, at: usize) -> Outcome {
    let address = machine.address(at + 1);
    let length = machine.bytes(at).len().min(machine.address(at + 2));
    machine.memory.put(address, &[length as u8])?;
    machine.put_text(at, address + 1, length)
}

/// (handle) → string
pub fn load_long(machine: &mut Machine, at: usize) -> Outcome {
    let (address, length) = machine.contents(machine.words[at]);
    machine.load_text(at, address, length)
}

/// (string, address)
pub fn store_long(machine: &mut Machine, at: usize) -> Outcome {
    machine.put_long(at, machine.address(at + 1), 0)
}

/// (string, address)
pub fn append_to_long(machine: &mut Machine, at: usize) -> Outcome {
    let address = machine.address(at + 1);
    machine.put_long(at, address, machine.contents(machine.memory.word(address)?).1)
}

/// (address) → a handle whose characters may be changed
pub fn make_unique(machine: &mut Machine, at: usize) -> Outcome {
    let address = machine.address(at);
    machine.resize(address, machine.contents(machine.memory.word(address)?).1, 1)?;
    machine.words[at] = machine.memory.word(address)?;
    Ok(())
}

/// (address, count, whether a zero ends it) → string
pub fn load_chars(machine: &mut Machine, at: usize) -> Outcome {
    let address = machine.address(at);
    let count = machine.length(at + 1)?;
    let ends_at_zero = machine.words[at + 2] != 0;
    if !machine.program.is_iso {
        let length = machine.memory.get(address, count)?.iter().position(|&byte| byte == 0 && ends_at_zero);
        return machine.load_text(at, address, length.unwrap_or(count));
    }
    machine.with_bytes(at, |machine, bytes| {
        let words = machine.memory.get(address, 8 * count)?.as_chunks::<8>().0;
        bytes.clear();
        bytes.extend(words.iter().map(|word| word[0]));
        if words.contains(&UNDEFINED.to_le_bytes()) { fail(Fault::Undefined) } else { Ok(()) }
    })
}

/// (string, address, count)
pub fn store_chars(machine: &mut Machine, at: usize) -> Outcome {
    let stride = if machine.program.is_iso { 8 } else { 1 };
    let count = machine.length(at + 2)?;
    machine.with_bytes(at, |machine, bytes| {
        machine.spend(count * stride);
        let variable = machine.memory.get_mut(machine.words[at + 1] as usize, count * stride)?;
        variable.fill(0);
        for (place, &byte) in variable.iter_mut().step_by(stride).zip(&*bytes) {
            *place = byte;
        }
        Ok(())
    })
}

/// (string, string) → string
pub fn join(machine: &mut Machine, at: usize) -> Outcome {
    machine.with_bytes(at, |machine, bytes| {
        bytes.extend_from_slice(machine.bytes(at + 1));
        Ok(())
    })
}

/// The same for two short strings, whose result is one too.
pub fn join_short(machine: &mut Machine, at: usize) -> Outcome {
    join(machine, at)?;
    machine.buffers[at].truncate(SHORT);
    Ok(())
}

/// (string, string) → -1, 0 or 1
pub fn compare(machine: &mut Machine, at: usize) -> Outcome {
    machine.give(at, machine.bytes(at).cmp(machine.bytes(at + 1)) as i8)
}

pub fn length(machine: &mut Machine, at: usize) -> Outcome {
    machine.give(at, machine.bytes(at).len() as i64)
}

/// (string, index) → character
pub fn char_at(machine: &mut Machine, at: usize) -> Outcome {
    let text = machine.bytes(at);
    let index = machine.integer(at + 1);
    match text.get((index as usize).wrapping_sub(1)) {
        Some(&byte) => machine.give(at, byte),
        None if index == 0 => machine.give(at, text.len() as u8),
        None => fail(Fault::Outside { what: "index", value: index, low: 1, high: text.len() as i64 }),
    }
}

/// (string, index, count) → string
pub fn copy(machine: &mut Machine, at: usize) -> Outcome {
    let skipped = machine.integer(at + 1).max(1) as usize - 1;
    let count = machine.integer(at + 2).max(0) as usize;
    machine.with_bytes(at, |_, bytes| {
        bytes.truncate(skipped.saturating_add(count));
        bytes.drain(..skipped.min(bytes.len()));
        Ok(())
    })
}

/// (whole, part, index) → string
pub fn insert(machine: &mut Machine, at: usize) -> Outcome {
    machine.with_bytes(at, |machine, bytes| {
        let place = machine.integer(at + 2).clamp(1, bytes.len() as i64 + 1) as usize - 1;
        bytes.splice(place..place, machine.bytes(at + 1).iter().copied());
        Ok(())
    })
}

/// (string, index, count) → string
pub fn delete(machine: &mut Machine, at: usize) -> Outcome {
    let start = (machine.integer(at + 1) as usize).wrapping_sub(1);
    let count = machine.integer(at + 2).max(0) as usize;
    machine.with_bytes(at, |_, bytes| {
        bytes.drain(start.min(bytes.len())..start.saturating_add(count).min(bytes.len()));
        Ok(())
    })
}

/// (address, capacity, length)
pub fn set_short_length(machine: &mut Machine, at: usize) -> Outcome {
    machine
        .memory
        .put(machine.address(at), &[machine.integer(at + 2).clamp(0, machine.integer(at + 1)) as u8])
}

/// (address, length)
pub fn set_long_length(machine: &mut Machine, at: usize) -> Outcome {
    machine.resize(machine.address(at), machine.length(at + 1)?, 1).map(drop)
}

/// (string) → the same, then the offsets of its first and last character
pub fn extent(machine: &mut Machine, at: usize) -> Outcome {
    machine.give(at + 1, 0)?;
    machine.give(at + 2, machine.bytes(at).len() as i64 - 1)
}

/// (how many registers back a string and an offset are) → character
pub fn char_at_position(machine: &mut Machine, at: usize) -> Outcome {
    let string = at - machine.address(at);
    let character = machine.bytes(string).get(machine.address(string + 1)).copied();
    machine.give(at, character.unwrap_or_default())
}

/// (address, capacity) of a short string that a routine took for a longer one
pub fn check_capacity(machine: &mut Machine, at: usize) -> Outcome {
    let length = machine.memory.get(machine.address(at), 1)?[0].into();
    let capacity = machine.integer(at + 1);
    if length > capacity {
        return fail(Fault::Outside {
            what: "the length that the routine gave this string,",
            value: length,
            low: 0,
            high: capacity,
        });
    }
    Ok(())
}
