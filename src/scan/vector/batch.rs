//! A batch of tokens, written straight into the unused end of a [`Tokens`] buffer.

use std::mem::MaybeUninit;

use super::super::tokens::{Token, Tokens};
use super::plan::WIDTH;

/// The most tokens in a batch. They and their text stay in the fastest cache.
pub const CAPACITY: usize = 1024;

/// Room for a window's tokens.
pub struct Room<'a, K> {
    pub kinds: &'a mut [MaybeUninit<K>; WIDTH],
    pub starts: &'a mut [MaybeUninit<u32>; WIDTH],
    pub ends: &'a mut [MaybeUninit<u32>; WIDTH],
}

pub struct Batch<'a, K> {
    kinds: &'a mut [MaybeUninit<K>; CAPACITY],
    starts: &'a mut [MaybeUninit<u32>; CAPACITY],
    ends: &'a mut [MaybeUninit<u32>; CAPACITY],
    /// This many elements of each array have been written.
    len: usize,
}

/// Appends to `tokens` the batch that `write` makes.
#[inline(always)]
pub fn append<K>(tokens: &mut Tokens<K>, write: impl FnOnce(&mut Batch<K>)) {
    let len_before = tokens.kinds.len();
    let mut batch = Batch {
        kinds: unused_end(&mut tokens.kinds),
        starts: unused_end(&mut tokens.starts),
        ends: unused_end(&mut tokens.ends),
        len: 0,
    };
    write(&mut batch);
    let len = len_before + batch.len;
    // SAFETY: the three vectors had one length, and `batch.len` more elements of each are written.
    unsafe {
        tokens.kinds.set_len(len);
        tokens.starts.set_len(len);
        tokens.ends.set_len(len);
    }
}

impl<K> Batch<'_, K> {
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.len
    }

    /// Whether a window's tokens and two more will fit: a string after them, and a token from the DFA.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.len + WIDTH + 2 <= CAPACITY
    }

    #[inline(always)]
    pub fn push(&mut self, token: Token<K>) {
        self.kinds[self.len].write(token.kind);
        self.starts[self.len].write(token.start as u32);
        self.ends[self.len].write(token.end as u32);
        self.len += 1;
    }

    /// Adds `count` tokens, for the caller to write.
    ///
    /// # Safety
    ///
    /// The caller must at once write the first `count` elements of each array.
    #[inline(always)]
    pub unsafe fn grow(&mut self, count: usize) -> Room<'_, K> {
        let room = Room {
            kinds: window_at(self.kinds, self.len),
            starts: window_at(self.starts, self.len),
            ends: window_at(self.ends, self.len),
        };
        self.len += count;
        room
    }
}

#[inline(always)]
fn unused_end<T>(buffer: &mut Vec<T>) -> &mut [MaybeUninit<T>; CAPACITY] {
    buffer.reserve(CAPACITY);
    buffer.spare_capacity_mut().first_chunk_mut().expect("room was just reserved")
}

#[inline(always)]
fn window_at<T>(array: &mut [T; CAPACITY], index: usize) -> &mut [T; WIDTH] {
    array[index..].first_chunk_mut().expect("the batch has room")
}
