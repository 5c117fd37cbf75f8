//! The bytes of all variables: the globals, then the stack, then the heap.

use super::fault::{Fault, Outcome, fail};

pub struct Memory(pub Vec<u8>);

#[inline(always)]
pub fn read<const N: usize>(memory: &[u8], address: usize) -> Option<[u8; N]> {
    memory.get(address..)?.first_chunk().copied()
}

#[inline(always)]
pub fn write<const N: usize>(memory: &mut [u8], address: usize, bytes: [u8; N]) -> Option<()> {
    *memory.get_mut(address..)?.first_chunk_mut()? = bytes;
    Some(())
}

impl Memory {
    pub fn get(&self, address: usize, size: usize) -> Outcome<&[u8]> {
        self.0.get(address..).and_then(|rest| rest.get(..size)).map_or_else(|| fail(Fault::Address), Ok)
    }

    pub fn get_mut(&mut self, address: usize, size: usize) -> Outcome<&mut [u8]> {
        self.0
            .get_mut(address..)
            .and_then(|rest| rest.get_mut(..size))
            .map_or_else(|| fail(Fault::Address), Ok)
    }

    pub fn word(&self, address: usize) -> Outcome<u64> {
        read(&self.0, address).map_or_else(|| fail(Fault::Address), |bytes| Ok(u64::from_le_bytes(bytes)))
    }

    pub fn set_word(&mut self, address: usize, word: u64) -> Outcome {
        self.put(address, &word.to_le_bytes())
    }

    /// The number in `size` bytes, which are at most eight.
    pub fn number(&self, address: usize, size: usize) -> Outcome<u64> {
        Ok(self.get(address, size)?.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    pub fn put(&mut self, address: usize, bytes: &[u8]) -> Outcome {
        self.get_mut(address, bytes.len())?.copy_from_slice(bytes);
        Ok(())
    }

    pub fn copy(&mut self, to: usize, from: usize, size: usize) -> Outcome {
        self.get(to.max(from), size)?;
        self.0.copy_within(from..from + size, to);
        Ok(())
    }
}
