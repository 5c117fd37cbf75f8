//! Long strings, which are not copied to be read, passed or assigned.
//!
//! Loading one makes its register a *view* of the block in the heap. Storing a view makes two variables share the
//! block, and whichever is changed first then gets a copy of its own.

use super::Machine;
use super::fault::{Fault, Limit, MAX_VALUE, Outcome, fail};

impl Machine<'_> {
    /// The handle of the string that a register is a view of.
    pub(super) fn viewed(&self, at: usize) -> Option<u64> {
        self.texts.get(at).map(|text| text.view).filter(|&handle| handle != 0)
    }

    /// Replaces `removed` characters of the string at `address`, after its first `kept`, by the text in register `at`.
    fn splice(&mut self, address: usize, kept: usize, removed: usize, at: usize) -> Outcome {
        let old_length = self.contents(self.memory.word(address)?).1;
        let after = old_length - kept - removed;
        self.with_bytes(at, |machine, added| {
            let length = kept + added.len() + after;
            if length > MAX_VALUE {
                return fail(Fault::Limit(Limit::Value));
            }
            let first =
                machine.resize(address, if after == 0 { length } else { length.max(old_length) }, 1)?;
            if after > 0 {
                machine.spend(after);
                machine.memory.copy(first + kept + added.len(), first + kept + removed, after)?;
            }
            machine.memory.put(first + kept, added)?;
            if length < old_length { machine.resize(address, length, 1).map(drop) } else { Ok(()) }
        })
    }

    /// The address in register `at`, and the length of the string there.
    fn variable(&self, at: usize) -> Outcome<(usize, usize)> {
        let address = self.address(at);
        Ok((address, self.contents(self.memory.word(address)?).1))
    }
}

/// (handle) → string
pub fn load(machine: &mut Machine, at: usize) -> Outcome {
    machine.give_bytes(at, [])?;
    machine.texts[at].view = machine.words[at];
    Ok(())
}

/// (string), which is still needed after code that might change its variable
pub fn keep(machine: &mut Machine, at: usize) -> Outcome {
    machine.viewed(at).map_or(Ok(()), |handle| machine.share(handle))
}

/// (string, address)
pub fn store(machine: &mut Machine, at: usize) -> Outcome {
    keep(machine, at)?;
    lend(machine, at)
}

/// The same for a `const` parameter, which lasts no longer than the variable that it was given.
pub fn lend(machine: &mut Machine, at: usize) -> Outcome {
    let (address, length) = machine.variable(at + 1)?;
    match machine.viewed(at) {
        Some(handle) => machine.memory.set_word(address, handle),
        None => machine.splice(address, 0, length, at),
    }
}

/// (string, address, address of a receipt) for a value parameter. Until [`give_back`], whichever of the two is
/// changed gets a copy. Only the first of several loans of one string has a receipt.
pub fn borrow(machine: &mut Machine, at: usize) -> Outcome {
    let handle = machine.viewed(at).unwrap_or(0);
    let receipt = if machine.set_lent(handle, true)? { handle } else { 0 };
    machine.memory.set_word(machine.address(at + 2), receipt)?;
    lend(machine, at)
}

/// (address of a receipt)
pub fn give_back(machine: &mut Machine, at: usize) -> Outcome {
    machine.set_lent(machine.memory.word(machine.address(at))?, false).map(drop)
}

/// (string, address)
pub fn append(machine: &mut Machine, at: usize) -> Outcome {
    let (address, length) = machine.variable(at + 1)?;
    machine.splice(address, length, 0, at)
}

/// (string, address, index)
pub fn insert(machine: &mut Machine, at: usize) -> Outcome {
    let (address, length) = machine.variable(at + 1)?;
    let kept = machine.integer(at + 2).clamp(1, length as i64 + 1) as usize - 1;
    machine.splice(address, kept, 0, at)
}

/// (address, index, count)
pub fn delete(machine: &mut Machine, at: usize) -> Outcome {
    let (address, length) = machine.variable(at)?;
    let kept = (machine.integer(at + 1) as usize).wrapping_sub(1).min(length);
    let removed = (machine.integer(at + 2).max(0) as usize).min(length - kept);
    machine.give_bytes(at, [])?;
    machine.splice(address, kept, removed, at)
}

/// (address) → a handle whose characters may be changed
pub fn make_unique(machine: &mut Machine, at: usize) -> Outcome {
    let (address, length) = machine.variable(at)?;
    machine.resize(address, length, 1)?;
    machine.words[at] = machine.memory.word(address)?;
    Ok(())
}

/// (address, length)
pub fn set_length(machine: &mut Machine, at: usize) -> Outcome {
    machine.resize(machine.address(at), machine.length(at + 1)?, 1).map(drop)
}
