//! The kernel for any processor. It turns a window on its side, into one word for each of a byte's
//! eight bits. The mask of a set is then a Boolean function of those words.

use super::super::direct::Wordwise;
use super::batch::Room;
use super::boundaries::{Boundaries, Masks};
use super::kernel::{Bytes, Kernel};
use super::plan::{ALL_GROUPS, Pairs, Plan, Sieve};

pub struct Window {
    bytes: Bytes,
    /// Bit `i` of plane `n` is bit `n` of byte `i`.
    planes: [u64; 8],
}

/// Trades one bit of the words' numbers, worth `apart`, for the bit of a place that is worth `shift`.
#[inline(always)]
fn trade(words: &mut [u64; 8], apart: usize, shift: usize) {
    let lower = u64::MAX / ((1 << shift) + 1);
    for pair in 0..4 {
        let first = pair / apart * 2 * apart + pair % apart;
        let differing = ((words[first] >> shift) ^ words[first + apart]) & lower;
        words[first] ^= differing << shift;
        words[first + apart] ^= differing;
    }
}

impl Window {
    /// The bytes at which the pair at this place of a table starts.
    #[inline(always)]
    fn pair<K>(&self, table: &Pairs<K>, place: usize) -> u64 {
        if usize::from(table.firsts[place] & 15) != place {
            return 0;
        }
        self.equal_to(table.firsts[place]) & (self.equal_to(table.seconds[place]) >> 1)
    }

    /// The bytes whose two bits from `plane` on are those at the bottom of `value`.
    #[inline(always)]
    fn with_bits(&self, plane: usize, value: u8) -> u64 {
        let low = self.planes[plane];
        let high = self.planes[plane + 1];
        (if value & 1 == 1 { low } else { !low }) & (if value & 2 == 2 { high } else { !high })
    }

    /// The bytes whose four bits from `plane` on make one of the numbers that `wanted` has a bit for.
    #[inline(always)]
    fn with_half(&self, plane: usize, wanted: u16) -> u64 {
        self.with_quarter(plane, wanted, 0)
            | self.with_quarter(plane, wanted, 1)
            | self.with_quarter(plane, wanted, 2)
            | self.with_quarter(plane, wanted, 3)
    }

    /// Of those, the ones whose upper two bits are `high`.
    #[inline(always)]
    fn with_quarter(&self, plane: usize, wanted: u16, high: u8) -> u64 {
        let wanted = wanted >> (4 * high);
        macro_rules! any {
            ($($low:literal)*) => { 0 $(| if wanted & (1 << $low) != 0 { self.with_bits(plane, $low) } else { 0 })* };
        }
        self.with_bits(plane + 2, high) & if wanted & 15 == 15 { u64::MAX } else { any!(0 1 2 3) }
    }
}

impl Masks for Window {
    #[inline(always)]
    fn non_ascii(&self) -> u64 {
        self.planes[7]
    }

    #[inline(always)]
    fn equal_to(&self, byte: u8) -> u64 {
        (self.with_bits(0, byte) & self.with_bits(2, byte >> 2))
            & (self.with_bits(4, byte >> 4) & self.with_bits(6, byte >> 6))
    }

    #[inline(always)]
    fn members_of(&self, rows: &[u8; 16]) -> u64 {
        // Written out, since only then is the compiler sure to fold the set in.
        macro_rules! any {
            ($($high:literal)*) => { 0 $(| self.with_half(4, 1 << $high) & self.with_half(0, column(rows, $high)))* };
        }
        any!(0 1 2 3 4 5 6 7)
    }

    #[inline(always)]
    fn pairs<K>(&self, pairs: &[Pairs<K>]) -> u64 {
        let mut firsts = 0;
        macro_rules! at_places {
    ($table:ident: $($place:literal)*) => { 0 $(| self.pair($table, $place))* };
}
        for_each!(table in pairs => firsts |= at_places!(table: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15));
        firsts
    }

    /// Keeping the groups apart would cost more here than the look-ups that it saves.
    #[inline(always)]
    fn passing(&self, sieve: &Sieve) -> u64 {
        let first = self.with_half(0, !ruling_out_all(&sieve[0]));
        let second = self.with_half(0, !ruling_out_all(&sieve[1]));
        first & (second >> 1)
    }
}

/// The rows that rule out every group of keywords.
#[inline(always)]
fn ruling_out_all(rows: &[u8; 16]) -> u16 {
    let mut found = 0;
    for (row, &groups) in rows.iter().enumerate() {
        found |= u16::from(groups == ALL_GROUPS) << row;
    }
    found
}

/// The rows that have this bit.
#[inline(always)]
fn column(rows: &[u8; 16], bit: u32) -> u16 {
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let bits = (u128::from_le_bytes(*rows) >> bit) & (u128::MAX / 255);
    ((bits as u64).wrapping_mul(GATHER) >> 56 | ((bits >> 64) as u64).wrapping_mul(GATHER) >> 56 << 8) as u16
}

// SAFETY: `write` sets an element for each bit of `starts` and of `ends`, and each kind comes from the plan.
unsafe impl Kernel for Wordwise {
    type Window = Window;

    #[inline(always)]
    fn load(self, bytes: &Bytes) -> Window {
        let mut planes = [0; 8];
        for (word, eight) in planes.iter_mut().zip(bytes.chunks_exact(8)) {
            *word = u64::from_le_bytes([
                eight[0], eight[1], eight[2], eight[3], eight[4], eight[5], eight[6], eight[7],
            ]);
        }
        macro_rules! trade {
            ($(($apart:literal, $shift:literal))*) => { $(trade(&mut planes, $apart, $shift);)* };
        }
        // First words with bytes, and then words with bits.
        trade!((1, 8)(2, 16)(4, 32)(1, 1)(2, 2)(4, 4));
        Window { bytes: *bytes, planes }
    }

    #[inline(always)]
    unsafe fn write<K: Copy>(
        self,
        window: &Window,
        plan: &Plan<K>,
        found: &Boundaries,
        base: u32,
        room: Room<K>,
    ) {
        let mut starts = found.starts;
        let mut ends = found.ends;
        let mut count = 0;
        while starts != 0 {
            let start = starts.trailing_zeros() as usize;
            let first = window.bytes[start];
            let place = usize::from(first & 15);
            let mut kind = plan.kinds[usize::from(first & 127)];
            for_each!(table in plan.pairs => {
                let is_pair = (table.firsts[place] == first) & (table.seconds[place] == window.bytes[start + 1]);
                kind = std::hint::select_unpredictable(is_pair, table.kinds[place], kind)
            });
            room.kinds[count & 63].write(kind);
            room.starts[count & 63].write(base + start as u32);
            room.ends[count & 63].write(base + (ends | 1 << 63).trailing_zeros());
            starts &= starts.wrapping_sub(1);
            ends &= ends.wrapping_sub(1);
            count += 1;
        }
    }
}
