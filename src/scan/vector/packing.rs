//! Packing a window's tokens eight bytes at a time, for processors that have no instruction for it.

use std::mem::MaybeUninit;

use super::batch::Room;
use super::boundaries::Boundaries;

/// For each eight bits, the places of those that are set, a byte each.
static PLACES: [u64; 256] = {
    let mut table = [0; 256];
    let mut bits = 1;
    while bits < 256 {
        table[bits] = (table[bits & (bits - 1)] << 8) | bits.trailing_zeros() as u64;
        bits += 1;
    }
    table
};

/// The two steps that differ between processors. Each has eight `places`, a byte each.
pub trait Shuffles: Copy {
    /// The bytes of `bytes` at those places.
    fn pick(self, bytes: u64, places: u64) -> u64;
    /// Each place plus `base` and `before`. The last is a constant, which is best added as a vector.
    fn offsets(self, places: u64, base: u32, before: u32, into: &mut [MaybeUninit<u32>; 8]);
}

/// `kinds` has the kind of a token that starts at each byte.
///
/// # Safety
///
/// A `K` must be one byte.
#[inline(always)]
pub unsafe fn pack<S: Shuffles, K>(
    shuffles: S,
    kinds: [u64; 8],
    found: &Boundaries,
    base: u32,
    room: Room<K>,
) {
    let mut started = 0;
    let mut ended = 0;
    for (eighth, &kinds) in kinds.iter().enumerate() {
        let starts = (found.starts >> (8 * eighth)) as u8;
        let ends = (found.ends >> (8 * eighth)) as u8;
        let places = PLACES[starts as usize];
        let before = 8 * eighth as u32;
        // SAFETY: each round stores eight elements after at most 56, which fits the 64 of `room`.
        unsafe {
            room.kinds.as_mut_ptr().add(started).cast::<u64>().write_unaligned(shuffles.pick(kinds, places));
            shuffles.offsets(places, base, before, &mut *room.starts.as_mut_ptr().add(started).cast());
            shuffles.offsets(
                PLACES[ends as usize],
                base,
                before,
                &mut *room.ends.as_mut_ptr().add(ended).cast(),
            );
        }
        started += starts.count_ones() as usize;
        ended += ends.count_ones() as usize;
    }
}
