//! Native routines that move strings between variables and registers, and the language's operations on them.
//!
//! A short string is a byte for its length and then its characters. A long one is a handle, and has
//! routines of its own in [`long_strings`](super::long_strings).

use super::Machine;
use super::code::UNDEFINED;
use super::cost::BYTES_FOR_A_STEP;
use super::fault::{Fault, Outcome, fail};

/// The capacity of a short string that has none given.
pub const SHORT: usize = 255;

impl Machine<'_> {
    fn load_text(&mut self, at: usize, address: usize, length: usize) -> Outcome {
        self.with_buffer(at, |machine, bytes| {
            bytes.clear();
            bytes.extend_from_slice(machine.memory.get(address, length)?);
            Ok(())
        })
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
    let length = machine.uncounted_bytes(at).len().min(machine.address(at + 2));
    machine.memory.put(address, &[length as u8])?;
    match machine.viewed(at) {
        Some(handle) => machine.memory.copy(address + 1, machine.contents(handle).0, length),
        None => machine.with_bytes(at, |machine, bytes| machine.memory.put(address + 1, &bytes[..length])),
    }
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
    machine.with_buffer(at, |machine, bytes| {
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
    machine.texts[at].buffer.truncate(SHORT);
    Ok(())
}

/// (string, string) → -1, 0 or 1
pub fn compare(machine: &mut Machine, at: usize) -> Outcome {
    let [left, right] = [at, at + 1].map(|at| machine.uncounted_bytes(at).chunks(BYTES_FOR_A_STEP as usize));
    let order = left.inspect(|_| machine.work(1)).cmp(right);
    machine.give(at, order as i8)
}

pub fn length(machine: &mut Machine, at: usize) -> Outcome {
    machine.give(at, machine.uncounted_bytes(at).len() as i64)
}

/// (string, index) → character
pub fn char_at(machine: &mut Machine, at: usize) -> Outcome {
    let text = machine.uncounted_bytes(at);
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
    if let Some(handle) = machine.viewed(at) {
        let (address, length) = machine.contents(handle);
        let skipped = skipped.min(length);
        return machine.load_text(at, address + skipped, count.min(length - skipped));
    }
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

/// (string) → the same, then the offsets of its first and last character
pub fn extent(machine: &mut Machine, at: usize) -> Outcome {
    super::long_strings::keep(machine, at)?;
    machine.give(at + 1, 0)?;
    machine.give(at + 2, machine.uncounted_bytes(at).len() as i64 - 1)
}

/// (how many registers back a string and an offset are) → character
pub fn char_at_position(machine: &mut Machine, at: usize) -> Outcome {
    let string = at - machine.address(at);
    let character = machine.uncounted_bytes(string).get(machine.address(string + 1)).copied();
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
