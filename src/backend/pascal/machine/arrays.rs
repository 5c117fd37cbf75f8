//! Native routines on arrays. A stride is the size of an element.

use super::code::UNDEFINED;
use super::fault::{Fault, Limit, MAX_STACK, Outcome, fail};
use super::{Machine, heap};

impl Machine<'_> {
    pub(super) fn contents(&self, handle: u64) -> (usize, usize) {
        heap::contents(&self.memory.0, handle).unwrap_or_default()
    }

    /// A new array that has `length` elements, of which the first are those of `handle` from `first` on.
    fn copied(&mut self, handle: u64, first: usize, length: usize, stride: usize) -> Outcome<u64> {
        if length == 0 {
            return Ok(0);
        }
        let copy = self.allocate_handle(length, stride)?;
        let (from, old) = self.contents(handle);
        let size = length.min(old.saturating_sub(first)) * stride;
        self.memory.copy(copy as u32 as usize, from + first * stride, size)?;
        Ok(copy)
    }

    /// Gives the variable at `address` a block of its own with this length, and returns where that is.
    pub(super) fn resize(&mut self, address: usize, length: usize, stride: usize) -> Outcome<usize> {
        let mut handle = self.memory.word(address)?;
        if length == 0 || !self.resize_in_place(handle, length, stride)? {
            let was_shared = self.is_shared(handle);
            handle = self.copied(handle, 0, length, stride)?;
            if was_shared && stride >= 8 {
                self.share_within(handle as u32 as usize, length * stride)?;
            }
        }
        self.memory.set_word(address, handle).map(|()| handle as u32 as usize)
    }

    /// `levels` has a length and a stride for this array and those inside it.
    fn set_lengths(&mut self, address: usize, levels: &[[i64; 2]]) -> Outcome {
        let Some((&[length, stride], inner)) = levels.split_first() else { return Ok(()) };
        if length < 0 {
            return fail(Fault::Outside { what: "the length", value: length, low: 0, high: i32::MAX.into() });
        }
        let first = self.resize(address, length as usize, stride as usize)?;
        (0..if inner.is_empty() { 0 } else { length as usize })
            .try_for_each(|element| self.set_lengths(first + 8 * element, inner))
    }
}

/// (variable's address, levels, then a length and a stride for each)
pub fn set_length(machine: &mut Machine, at: usize) -> Outcome {
    let level = |level| [machine.integer(at + 2 + 2 * level), machine.integer(at + 3 + 2 * level)];
    let levels = Vec::from_iter((0..machine.address(at + 1)).map(level));
    machine.set_lengths(machine.address(at), &levels)
}

/// (handle) → length
pub fn length(machine: &mut Machine, at: usize) -> Outcome {
    machine.give(at, machine.contents(machine.words[at]).1 as i64)
}

/// An open array is one word, with its length above its address.
fn open_array(address: usize, length: usize) -> i64 {
    (length as i64) << u32::BITS | address as i64
}

fn address_and_length(open_array: u64) -> (usize, usize) {
    (open_array as u32 as usize, (open_array >> u32::BITS) as usize)
}

/// (handle) → open array
pub fn open(machine: &mut Machine, at: usize) -> Outcome {
    let (address, length) = machine.contents(machine.words[at]);
    machine.give(at, open_array(address, length))
}

/// (handle) → the same, now that two variables have it
pub fn share(machine: &mut Machine, at: usize) -> Outcome {
    machine.share(machine.words[at])
}

/// (address, size)
pub fn share_within(machine: &mut Machine, at: usize) -> Outcome {
    machine.share_within(machine.address(at), machine.address(at + 1))
}

/// (open array, stride) → handle
pub fn from_open(machine: &mut Machine, at: usize) -> Outcome {
    let (from, length) = address_and_length(machine.words[at]);
    let stride = machine.address(at + 1);
    machine.words[at] = machine.copied(0, 0, length, stride)?;
    machine.memory.copy(machine.words[at] as u32 as usize, from, length * stride)
}

/// (open array, stride, whether it holds handles) → a copy on the stack
pub fn copy_open(machine: &mut Machine, at: usize) -> Outcome {
    let (from, length) = address_and_length(machine.words[at]);
    let to = machine.stack_top;
    let size = length.saturating_mul(machine.address(at + 1));
    if to.saturating_add(size) > machine.program.globals + MAX_STACK {
        return fail(Fault::Limit(Limit::Stack));
    }
    machine.stack_top += size.next_multiple_of(8);
    machine.memory.copy(to, from, size)?;
    machine.spend(size);
    if machine.words[at + 2] != 0 {
        machine.share_within(to, size)?;
    }
    machine.give(at, open_array(to, length))
}

/// (handle, stride, first, count) → handle
pub fn copy(machine: &mut Machine, at: usize) -> Outcome {
    let handle = machine.words[at];
    let stride = machine.address(at + 1);
    let first = machine.integer(at + 2);
    let old = machine.contents(handle).1 as i64;
    let start = first.clamp(0, old);
    let end = first.saturating_add(machine.integer(at + 3)).clamp(0, old);
    let length = (end - start).max(0) as usize;
    machine.words[at] = machine.copied(handle, start as usize, length, stride)?;
    machine.share_within(machine.words[at] as u32 as usize, length * stride)
}

/// (variable's address, stride, index) → the address of a new element there
pub fn insert(machine: &mut Machine, at: usize) -> Outcome {
    let variable = machine.address(at);
    let stride = machine.address(at + 1);
    let length = machine.contents(machine.memory.word(variable)?).1;
    let index = machine.integer(at + 2).clamp(0, length as i64) as usize;
    let gap = machine.resize(variable, length + 1, stride)? + index * stride;
    machine.memory.copy(gap + stride, gap, (length - index) * stride)?;
    machine.memory.get_mut(gap, stride)?.fill(0);
    machine.spend((length - index) * stride);
    machine.give(at, gap as i64)
}

/// (open array, variable's address, stride, index)
pub fn insert_all(machine: &mut Machine, at: usize) -> Outcome {
    let (from, count) = address_and_length(machine.words[at]);
    let variable = machine.address(at + 1);
    let stride = machine.address(at + 2);
    // They may be the very elements that are about to move.
    let part = machine.memory.get(from, count.saturating_mul(stride))?.to_vec();
    let length = machine.contents(machine.memory.word(variable)?).1;
    let index = machine.integer(at + 3).clamp(0, length as i64) as usize;
    machine.share_within(from, part.len())?;
    let gap = machine.resize(variable, length + count, stride)? + index * stride;
    machine.memory.copy(gap + part.len(), gap, (length - index) * stride)?;
    machine.spend((length + count - index) * stride);
    machine.memory.put(gap, &part)
}

/// (variable's address, stride, index, count)
pub fn delete(machine: &mut Machine, at: usize) -> Outcome {
    let variable = machine.address(at);
    let stride = machine.address(at + 1);
    let index = machine.integer(at + 2);
    let length = machine.contents(machine.memory.word(variable)?).1;
    let Some(index) = usize::try_from(index).ok().filter(|&index| index < length) else { return Ok(()) };
    let count = machine.integer(at + 3).clamp(0, (length - index) as i64) as usize;
    let gap = machine.resize(variable, length, stride)? + index * stride;
    machine.memory.copy(gap, gap + count * stride, (length - index - count) * stride)?;
    machine.spend((length - index) * stride);
    machine.resize(variable, length - count, stride).map(drop)
}

/// (address, count) of simple values under the standard
pub fn check_defined(machine: &mut Machine, at: usize) -> Outcome {
    let words =
        machine.memory.get(machine.address(at), machine.address(at + 1).saturating_mul(8))?.as_chunks().0;
    if words.contains(&UNDEFINED.to_le_bytes()) { fail(Fault::Undefined) } else { Ok(()) }
}

/// (address, the variable's size or -1, count, byte)
pub fn fill(machine: &mut Machine, at: usize) -> Outcome {
    let count = within(machine, at + 1, at + 2)?;
    let byte = machine.words[at + 3] as u8;
    machine.memory.get_mut(machine.address(at), count)?.fill(byte);
    Ok(())
}

/// (source, its size or -1, target, its size or -1, count)
pub fn move_bytes(machine: &mut Machine, at: usize) -> Outcome {
    let count = within(machine, at + 1, at + 4).and(within(machine, at + 3, at + 4))?;
    machine.memory.copy(machine.address(at + 2), machine.address(at), count)
}

fn within(machine: &mut Machine, size: usize, count: usize) -> Outcome<usize> {
    let size = machine.integer(size);
    let count = machine.integer(count).max(0);
    machine.spend(count as usize);
    if (0..count).contains(&size) {
        fail(Fault::Outside { what: "the count", value: count, low: 0, high: size })
    } else {
        Ok(count as usize)
    }
}

/// (open array) → the same, then its first and last index
pub fn extent(machine: &mut Machine, at: usize) -> Outcome {
    let length = machine.words[at] >> u32::BITS;
    machine.give(at + 1, 0)?;
    machine.give(at + 2, length as i64 - 1)
}
