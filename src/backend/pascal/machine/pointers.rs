//! `new` and `dispose`, and the standard's rules on variants and on variables that are referred to.

use super::code::{UNDEFINED, UNDEFINED_BYTE, Variant};
use super::fault::{Fault, Outcome, fail};
use super::{Machine, heap};

/// A variable that a `var` parameter refers to.
pub struct Pin {
    address: usize,
    /// The innermost variant that it lies in.
    variant: Option<usize>,
    /// How many calls were active when it was made.
    pub depth: usize,
}

/// How many of the latest pins are searched, so that deep recursion stays cheap.
const RECENT: usize = 16;

fn broken(rule: &str) -> Outcome {
    fail(Fault::Rule(rule.to_owned()))
}

/// (size, 1 + the number of the tagging or 0) → pointer
pub fn new(machine: &mut Machine, at: usize) -> Outcome {
    machine.words[at] = machine.allocate(machine.address(at), machine.words[at + 1] as u32)?;
    Ok(())
}

/// (pointer, tagging as for `new`)
pub fn dispose(machine: &mut Machine, at: usize) -> Outcome {
    if machine.program.is_iso
        && let Some((address, size)) = heap::contents(&machine.memory.0, machine.words[at])
    {
        if machine.note(address) != Some(machine.words[at + 1] as u32) {
            return broken("`dispose` must be given tags for the same variants as `new` was");
        }
        if machine.is_pinned(address, size) {
            return broken("this variable cannot be disposed of while a `var` parameter refers to it");
        }
    }
    machine.free(machine.words[at])
}

/// (address) of a record from `new` that is used as a whole
pub fn check_whole(machine: &mut Machine, at: usize) -> Outcome {
    match machine.note(machine.address(at)) {
        Some(1..) => broken("a variable that `new` made with tags cannot be used as a whole"),
        _ => Ok(()),
    }
}

/// (address, 1 + variant or 0)
pub fn pin(machine: &mut Machine, at: usize) -> Outcome {
    let address = machine.address(at);
    let variant = machine.address(at + 1).checked_sub(1);
    machine.pins.push(Pin { address, variant, depth: machine.frames.len() });
    Ok(())
}

/// (count)
pub fn unpin(machine: &mut Machine, at: usize) -> Outcome {
    machine.pins.truncate(machine.pins.len().saturating_sub(machine.address(at)));
    Ok(())
}

fn selects(variant: &Variant, tag: u64) -> bool {
    variant.labels.iter().any(|&(first, last)| (first..=last).contains(&(tag as i64)))
}

/// (record's address, variant, whether a field is being set)
pub fn enter_variant(machine: &mut Machine, at: usize) -> Outcome {
    let record = machine.address(at);
    let number = machine.address(at + 1);
    let variants = &machine.program.variants;
    let variant = &variants[number];
    let is_set = machine.words[at + 2] != 0;
    let Some(tag) = variant.tag else {
        let is_in_another = |pin: &Pin| {
            pin.variant.is_some_and(|other| {
                other != number
                    && variant.part.contains(&other)
                    && variants[other].bytes.contains(&(pin.address.wrapping_sub(record) as u64))
            })
        };
        return if is_set && machine.pins.iter().rev().take(RECENT).any(is_in_another) {
            broken("this changes the variant while a `var` parameter refers to a field of another")
        } else {
            Ok(())
        };
    };
    // Classic programs leave the tag unset, or clear a field while it selects an empty variant. Neither can mix up values.
    let tag = machine.memory.word(record.wrapping_add(tag as usize))?;
    let is_harmless = || {
        is_set
            && variant
                .part
                .iter()
                .any(|&other| variants[other].bytes.is_empty() && selects(&variants[other], tag))
    };
    if tag == UNDEFINED || selects(variant, tag) || is_harmless() {
        Ok(())
    } else {
        broken("this field is in a variant that the record's tag does not select")
    }
}

/// (record's address, a variant of the tag's part, new value)
pub fn set_tag(machine: &mut Machine, at: usize) -> Outcome {
    let record = machine.address(at);
    let program = machine.program;
    let tag = machine.words[at + 2];
    let part = &program.variants[machine.address(at + 1)].part;
    let fixed =
        machine.note(record).and_then(|note| program.taggings.get_index((note as usize).checked_sub(1)?));
    for (number, variant) in part
        .iter()
        .map(|&number| (number, &program.variants[number]))
        .filter(|(_, variant)| !selects(variant, tag))
    {
        if fixed.is_some_and(|fixed| fixed.contains(&number)) {
            return broken("`new` was given a tag for another variant, and that cannot change");
        }
        if machine.pins.iter().rev().take(RECENT).any(|pin| {
            pin.variant == Some(number) && variant.bytes.contains(&(pin.address.wrapping_sub(record) as u64))
        }) {
            return broken("this changes the variant while a `var` parameter refers to one of its fields");
        }
        // What the old variant held means nothing in the new one.
        let old = variant
            .tag
            .map(|offset| machine.memory.word(record.wrapping_add(offset as usize)))
            .transpose()?;
        if old.is_some_and(|old| selects(variant, old)) {
            let size = (variant.bytes.end - variant.bytes.start) as usize;
            machine
                .memory
                .get_mut(record.wrapping_add(variant.bytes.start as usize), size)?
                .fill(UNDEFINED_BYTE);
            machine.spend(size);
        }
    }
    machine.spend(8 * part.len());
    Ok(())
}

impl Machine<'_> {
    pub(super) fn is_pinned(&self, address: usize, size: usize) -> bool {
        self.pins.iter().rev().take(RECENT).any(|pin| pin.address.wrapping_sub(address) < size)
    }
}
