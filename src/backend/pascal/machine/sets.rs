//! Native routines on sets. In a register, the word is the number of the first of its bytes, and
//! byte `n` has the members from `8 * n`.

use super::Machine;
use super::fault::{Fault, Limit, MAX_VALUE, Outcome, fail};

impl Machine<'_> {
    pub(super) fn set_byte(&self, at: usize, number: i64) -> u8 {
        usize::try_from(number.wrapping_sub(self.integer(at)))
            .ok()
            .and_then(|place| self.bytes(at).get(place))
            .copied()
            .unwrap_or(0)
    }

    /// Each byte of a set with its number.
    fn set_bytes(&self, at: usize) -> impl DoubleEndedIterator<Item = (i64, u8)> {
        self.bytes(at)
            .iter()
            .enumerate()
            .map(move |(place, &byte)| (self.integer(at).wrapping_add(place as i64), byte))
    }

    /// Lets `change` set each of the bytes from `first` to `last`, which the set is widened to have.
    fn change_set(
        &mut self,
        at: usize,
        first: i64,
        last: i64,
        change: impl Fn(&Self, i64, u8) -> u8,
    ) -> Outcome {
        self.with_bytes(at, |machine, bytes| {
            let old = if bytes.is_empty() { first } else { machine.integer(at) };
            let start = first.min(old);
            let end = (last + 1).max(old + bytes.len() as i64);
            if end.abs_diff(start) > MAX_VALUE as u64 {
                return fail(Fault::Limit(Limit::Value));
            }
            bytes.splice(..0, std::iter::repeat_n(0, (old - start) as usize));
            bytes.resize((end - start) as usize, 0);
            for number in first..=last {
                let byte = &mut bytes[(number - start) as usize];
                *byte = change(machine, number, *byte);
            }
            machine.spend(8 * (last - first) as usize);
            machine.give(at, start)
        })
    }

    fn combine(&mut self, at: usize, extent: usize, combine: fn(u8, u8) -> u8) -> Outcome {
        let first = self.integer(extent);
        let length = self.bytes(extent).len() as i64;
        if length == 0 {
            return Ok(());
        }
        self.change_set(at, first, first + length - 1, |machine, number, byte| {
            combine(byte, machine.set_byte(at + 1, number))
        })
    }

    fn is_subset(&mut self, part: usize, whole: usize) -> bool {
        self.spend(8 * self.bytes(part).len());
        self.set_bytes(part).all(|(number, byte)| byte & !self.set_byte(whole, number) == 0)
    }
}

/// () → []
pub fn empty(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_bytes(at, []).and(machine.give(at, 0))
}

/// (set, low, high) → set
pub fn add_range(machine: &mut Machine, at: usize) -> Outcome {
    let low = machine.integer(at + 1);
    let high = machine.integer(at + 2);
    let bits = |number: i64| {
        (0xff << if number == low >> 3 { low & 7 } else { 0 })
            & (0xff >> if number == high >> 3 { 7 - (high & 7) } else { 0 })
    };
    if low > high {
        Ok(())
    } else {
        machine.change_set(at, low >> 3, high >> 3, |_, number, byte| byte | bits(number))
    }
}

pub fn union(machine: &mut Machine, at: usize) -> Outcome {
    machine.combine(at, at + 1, |a, b| a | b)
}

pub fn intersection(machine: &mut Machine, at: usize) -> Outcome {
    machine.combine(at, at, |a, b| a & b)
}

pub fn difference(machine: &mut Machine, at: usize) -> Outcome {
    machine.combine(at, at, |a, b| a & !b)
}

pub fn is_subset(machine: &mut Machine, at: usize) -> Outcome {
    let holds = machine.is_subset(at, at + 1);
    machine.give(at, holds)
}

pub fn is_superset(machine: &mut Machine, at: usize) -> Outcome {
    let holds = machine.is_subset(at + 1, at);
    machine.give(at, holds)
}

pub fn are_equal(machine: &mut Machine, at: usize) -> Outcome {
    let holds = machine.is_subset(at, at + 1) && machine.is_subset(at + 1, at);
    machine.give(at, holds)
}

/// (value, set) → Boolean
pub fn has(machine: &mut Machine, at: usize) -> Outcome {
    let value = machine.integer(at);
    machine.give(at, machine.set_byte(at + 1, value >> 3) >> (value & 7) & 1)
}

/// The address of the byte for `value` in the variable that (address, first byte, count) at `at` describes.
fn byte_for(machine: &Machine, value: i64, at: usize) -> Option<usize> {
    let place = usize::try_from((value >> 3) - machine.integer(at + 1)).ok();
    place
        .filter(|&place| place < machine.address(at + 2))
        .map(|place| machine.address(at).wrapping_add(place))
}

/// (value, address, first byte, count) → Boolean
pub fn variable_has(machine: &mut Machine, at: usize) -> Outcome {
    let value = machine.integer(at);
    let byte = byte_for(machine, value, at + 1).map_or(Ok(0), |address| machine.memory.number(address, 1))?;
    machine.give(at, byte >> (value & 7) & 1 == 1)
}

/// (value, address, first byte, count, whether to include it)
pub fn set_member(machine: &mut Machine, at: usize) -> Outcome {
    let value = machine.integer(at);
    let is_member = machine.words[at + 4] as u8;
    let Some(address) = byte_for(machine, value, at + 1) else { return Ok(()) };
    let byte = &mut machine.memory.get_mut(address, 1)?[0];
    *byte = *byte & !(1 << (value & 7)) | is_member << (value & 7);
    Ok(())
}

/// (address, first byte, count) → set
pub fn load(machine: &mut Machine, at: usize) -> Outcome {
    machine.with_buffer(at, |machine, bytes| {
        bytes.clear();
        bytes.extend_from_slice(machine.memory.get(machine.address(at), machine.length(at + 2)?)?);
        machine.give(at, machine.integer(at + 1))
    })
}

/// (set, address, first byte, count)
pub fn store(machine: &mut Machine, at: usize) -> Outcome {
    let first = machine.integer(at + 2);
    let count = machine.length(at + 3)?;
    machine.with_buffer(at + 1, |machine, bytes| {
        bytes.clear();
        bytes.extend((first..).take(count).map(|number| machine.set_byte(at, number)));
        machine.spend(8 * count);
        machine.memory.put(machine.address(at + 1), bytes)
    })
}

/// (set, low, high) → the same set
pub fn check_range(machine: &mut Machine, at: usize) -> Outcome {
    let low = machine.integer(at + 1);
    let high = machine.integer(at + 2);
    let least = machine
        .set_bytes(at)
        .find(|&(_, byte)| byte != 0)
        .map(|(number, byte)| 8 * number + i64::from(byte.trailing_zeros()));
    let greatest = machine
        .set_bytes(at)
        .rfind(|&(_, byte)| byte != 0)
        .map(|(number, byte)| 8 * number + i64::from(byte.ilog2()));
    match least.into_iter().chain(greatest).find(|member| !(low..=high).contains(member)) {
        Some(value) => fail(Fault::Outside { what: "the member", value, low, high }),
        None => Ok(()),
    }
}

/// (set) → the same, then the least and the greatest member that it has bits for
pub fn extent(machine: &mut Machine, at: usize) -> Outcome {
    let first_byte = machine.integer(at);
    let end = first_byte.saturating_add(machine.bytes(at).len() as i64);
    machine.give(at + 1, first_byte.saturating_mul(8))?;
    machine.give(at + 2, end.saturating_mul(8).saturating_sub(1))
}

/// (how many registers back a set and a value are) → Boolean
pub fn has_at_position(machine: &mut Machine, at: usize) -> Outcome {
    let set = at - machine.address(at);
    let value = machine.integer(set + 1);
    machine.give(at, machine.set_byte(set, value >> 3) >> (value & 7) & 1)
}
