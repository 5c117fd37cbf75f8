//! The heap: variables from `new`, and the contents of long strings and dynamic arrays.
//!
//! A pointer is a block's address with a serial number above it. The same word, its stamp, lies just
//! before the block, so a pointer that has outlived its variable no longer matches.
//!
//! A long string or a dynamic array is such a word too, called a handle. Those blocks are collected:
//! nothing has to be counted when a routine is left or a record copied.

use std::collections::HashMap;

use super::fault::{Fault, Limit, MAX_MEMORY, Outcome, fail};
use super::memory::read;
use super::{Machine, WINDOW};

/// Before a block lie its length (four bytes), its note (four) and its stamp (eight).
const HEADER: usize = 16;
/// Free blocks up to this size are found without hashing.
const SMALL: usize = 512;
/// The fewest bytes of handles between two collections.
const LEAST_GARBAGE: usize = 4 << 20;

/// In a handle's note: some other handle may lead here too.
const SHARED: u32 = 1 << 31;
const IS_COLLECTED: u32 = 1 << 30;
/// A value parameter leads here too, but only until its routine returns.
const LENT: u32 = 1 << 29;

#[derive(Default)]
pub struct Heap {
    serial: u32,
    /// The free blocks from `new`, by size.
    small: Vec<Vec<u32>>,
    large: HashMap<usize, Vec<u32>>,
    /// The address and capacity of each block for handles, in order, and the free ones by capacity.
    collected: Vec<(usize, usize)>,
    unused: HashMap<usize, Vec<usize>>,
    bytes_until_collection: usize,
}

#[inline(always)]
pub fn follow(memory: &[u8], pointer: u64) -> Option<usize> {
    let address = pointer as u32 as usize;
    (u64::from_le_bytes(read(memory, address.wrapping_sub(8))?) == pointer).then_some(address)
}

#[cold]
pub fn why_not(pointer: u64) -> Fault {
    if pointer == 0 { Fault::Nil } else { Fault::Disposed }
}

/// The address and the length of what a handle leads to.
#[inline(always)]
pub fn contents(memory: &[u8], handle: u64) -> Option<(usize, usize)> {
    let address = follow(memory, handle)?;
    Some((address, u32::from_le_bytes(read(memory, address.wrapping_sub(HEADER))?) as usize))
}

impl Heap {
    fn free_list(&mut self, size: usize) -> &mut Vec<u32> {
        if size > SMALL {
            return self.large.entry(size).or_default();
        }
        self.small.resize_with(SMALL / 8 + 1, Vec::new);
        &mut self.small[size / 8]
    }
}

impl Machine<'_> {
    /// Returns the pointer to a new variable.
    pub(super) fn allocate(&mut self, size: usize, note: u32) -> Outcome<u64> {
        let size = size.min(MAX_MEMORY).next_multiple_of(8);
        let address = match self.heap.free_list(size).pop() {
            Some(address) => address as usize,
            None => self.extend(size)?,
        };
        let blank = self.blank();
        self.memory.get_mut(address, size)?.fill(blank);
        self.spend(size);
        self.stamp(address, size, note)
    }

    pub(super) fn free(&mut self, pointer: u64) -> Outcome {
        let Some((address, size)) = contents(&self.memory.0, pointer) else { return fail(why_not(pointer)) };
        self.heap.free_list(size).push(address as u32);
        self.memory.set_word(address - 8, 0)
    }

    /// The note of the block at `address`, if one starts there.
    pub(super) fn note(&self, address: usize) -> Option<u32> {
        let stamp = u64::from_le_bytes(read(&self.memory.0, address.checked_sub(8)?)?);
        let note = u32::from_le_bytes(read(&self.memory.0, address.checked_sub(12)?)?);
        if stamp as u32 as usize == address && stamp >> 32 != 0 { Some(note) } else { None }
    }

    /// Returns the handle to `length` elements of `stride` bytes, all zero.
    pub(super) fn allocate_handle(&mut self, length: usize, stride: usize) -> Outcome<u64> {
        let size = length.saturating_mul(stride).min(MAX_MEMORY);
        // Room to grow makes adding one element at a time cheap, but costs too much for the largest.
        let capacity = size.next_power_of_two().min(size.next_multiple_of(16 << 20)).max(16);
        if self.heap.bytes_until_collection < capacity {
            self.collect();
        }
        self.heap.bytes_until_collection = self.heap.bytes_until_collection.saturating_sub(capacity + HEADER);
        let address = match self.heap.unused.get_mut(&capacity).and_then(Vec::pop) {
            Some(address) => address,
            None => {
                self.extend(capacity).inspect(|&address| self.heap.collected.push((address, capacity)))?
            }
        };
        self.memory.get_mut(address, capacity)?.fill(0);
        self.spend(capacity + 400);
        self.stamp(address, length.min(u32::MAX as usize), IS_COLLECTED | (capacity / 16) as u32)
    }

    /// Gives a handle that nothing shares a new length, if its block has the room.
    pub(super) fn resize_in_place(&mut self, handle: u64, length: usize, stride: usize) -> Outcome<bool> {
        let Some((address, old)) = contents(&self.memory.0, handle) else { return Ok(false) };
        let note = self.note(address).unwrap_or(SHARED);
        let capacity = (note & !(SHARED | IS_COLLECTED | LENT)) as usize * 16;
        if note & (SHARED | LENT) != 0
            || length.saturating_mul(stride) > capacity
            || length > u32::MAX as usize
        {
            return Ok(false);
        }
        let added = length.saturating_sub(old) * stride;
        self.memory.get_mut(address + old.saturating_mul(stride), added)?.fill(0);
        self.spend(added);
        self.memory.put(address - HEADER, &(length as u32).to_le_bytes()).map(|()| true)
    }

    pub(super) fn is_shared(&self, handle: u64) -> bool {
        follow(&self.memory.0, handle)
            .and_then(|address| self.note(address))
            .is_some_and(|note| note & (SHARED | LENT) != 0)
    }

    /// Marks `word` as shared, if it is a handle.
    pub(super) fn share(&mut self, word: u64) -> Outcome {
        let Some(address) = follow(&self.memory.0, word) else { return Ok(()) };
        match self.note(address).filter(|note| note & IS_COLLECTED != 0) {
            Some(note) => self.memory.put(address - 12, &(note | SHARED).to_le_bytes()),
            None => Ok(()),
        }
    }

    /// Marks `word` as lent or not, if it is a handle, and says whether that is a change.
    pub(super) fn set_lent(&mut self, word: u64, is_lent: bool) -> Outcome<bool> {
        let Some(address) = follow(&self.memory.0, word) else { return Ok(false) };
        let Some(old) = self.note(address).filter(|note| note & IS_COLLECTED != 0) else { return Ok(false) };
        let new = if is_lent { old | LENT } else { old & !LENT };
        self.memory.put(address - 12, &new.to_le_bytes())?;
        Ok(new != old)
    }

    /// Marks the handles among bytes that have just been copied.
    pub(super) fn share_within(&mut self, address: usize, size: usize) -> Outcome {
        self.spend(size);
        (0..size / 8).try_for_each(|word| self.share(self.memory.word(address + 8 * word)?))
    }

    fn extend(&mut self, size: usize) -> Outcome<usize> {
        let address = self.memory.0.len() + HEADER;
        if address + size > MAX_MEMORY || self.memory.0.try_reserve(HEADER + size).is_err() {
            return fail(Fault::Limit(Limit::Memory));
        }
        self.memory.0.resize(address + size, 0);
        Ok(address)
    }

    fn stamp(&mut self, address: usize, length: usize, note: u32) -> Outcome<u64> {
        self.heap.serial = self.heap.serial % 0x7fff_ffff + 1;
        let stamp = u64::from(self.heap.serial) << 32 | address as u64;
        self.memory.set_word(address - HEADER, u64::from(note) << 32 | length as u64)?;
        self.memory.set_word(address - 8, stamp).map(|()| stamp)
    }

    /// Frees the blocks that no handle leads to. Any word that looks like a handle is taken for one.
    #[cold]
    fn collect(&mut self) {
        let memory = &self.memory.0;
        let blocks = &self.heap.collected;
        let words = |bytes: std::ops::Range<usize>| {
            memory[bytes].as_chunks().0.iter().map(|&word| u64::from_le_bytes(word))
        };
        let block_around = |address: usize| {
            let block = blocks.partition_point(|&(start, _)| start <= address).checked_sub(1)?;
            if address < blocks[block].0 + blocks[block].1 { Some(block) } else { None }
        };
        let block_of = |word: u64| block_around(follow(memory, word)?);

        // A `var` parameter may point into the middle of a block.
        let on_stack = self.words[..self.base + WINDOW]
            .iter()
            .copied()
            .chain(words(self.program.globals..self.stack_top));
        let mut pending = Vec::from_iter(
            on_stack.filter(|&word| word != 0).filter_map(|word| block_around(word as u32 as usize)),
        );
        pending.extend(words(0..self.program.globals).filter_map(block_of));
        pending.extend(self.texts.iter().filter_map(|text| block_of(text.view)));
        let mut scanned = 8 * self.base + self.stack_top;
        let mut gap_start = self.program.globals + super::fault::MAX_STACK;
        for &(address, capacity) in blocks.iter().chain([&(memory.len() + HEADER, 0)]) {
            pending.extend(words(gap_start..address - HEADER).filter_map(block_of));
            scanned = scanned + address - gap_start;
            gap_start = address + capacity;
        }
        let mut is_live = vec![false; blocks.len()];
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut is_live[block], true) {
                let (address, capacity) = blocks[block];
                pending.extend(words(address..address + capacity).filter_map(block_of));
                scanned += capacity;
            }
        }

        self.heap.unused.clear();
        for (&(address, capacity), _) in
            self.heap.collected.iter().zip(is_live).filter(|(_, is_live)| !is_live)
        {
            self.memory.0[address - 8..address].fill(0);
            self.heap.unused.entry(capacity).or_default().push(address);
        }
        self.heap.bytes_until_collection = LEAST_GARBAGE.max(scanned / 2);
        self.spend(scanned + 8 * WINDOW);
    }
}
