//! The kernel for ARM's NEON, where a window is four vectors.

use std::arch::aarch64::*;
use std::mem::{MaybeUninit, transmute_copy};

use super::super::direct::{Search, Stops};
use super::batch::Room;
use super::boundaries::{Boundaries, Masks};
use super::kernel::{self, Bytes, Kernel};
use super::packing::{self, Shuffles};
use super::plan::{ALL_GROUPS, Pairs, Plan, Sieve, WIDTH};

/// Proof that the processor has NEON. So is a [`Window`], which only this can make.
#[derive(Clone, Copy)]
pub struct Neon(());

impl Neon {
    pub fn detect() -> Option<Self> {
        cfg!(target_feature = "neon").then_some(Neon(()))
    }

    /// Vector `n` has every fourth byte from byte `n` on, which makes a mask cheap to gather.
    #[inline(always)]
    fn dealt(self, bytes: &[u8]) -> [uint8x16_t; 4] {
        // SAFETY: `self` proves NEON, and the slice has the 64 bytes that are read.
        let uint8x16x4_t(a, b, c, d) = unsafe { vld4q_u8(bytes[..64].as_ptr()) };
        [a, b, c, d]
    }
}

pub struct Window {
    bytes: [uint8x16_t; 4],
    /// The same, one byte further on.
    following: [uint8x16_t; 4],
    /// The same, two bytes further on.
    third: [uint8x16_t; 4],
}

impl Window {
    /// The bytes of one vector at which a pair of this table starts.
    #[inline(always)]
    fn pair<K>(&self, vector: usize, table: &Pairs<K>) -> uint8x16_t {
        let bytes = self.bytes[vector];
        // SAFETY: a window proves NEON.
        unsafe {
            let has_first = vceqq_u8(bytes, self.look_up(&table.firsts, bytes));
            let has_second = vceqq_u8(self.following[vector], self.look_up(&table.seconds, bytes));
            vandq_u8(has_first, has_second)
        }
    }

    /// The element of `table` chosen by the low four bits of each byte.
    #[inline(always)]
    fn look_up(&self, table: &[u8; 16], bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: a window proves NEON, and `table` has the 16 bytes that are read.
        unsafe { vqtbl1q_u8(vld1q_u8(table.as_ptr()), vandq_u8(bytes, vdupq_n_u8(15))) }
    }

    /// The top bit of each byte, in the order of the text, of the vectors that `test` makes from the numbers 0 to 3.
    #[inline(always)]
    fn top_bits(&self, test: impl Fn(usize) -> uint8x16_t) -> u64 {
        // SAFETY: a window proves NEON.
        unsafe {
            let four = vsriq_n_u8(vsriq_n_u8(test(3), test(2), 1), vsriq_n_u8(test(1), test(0), 1), 2);
            vget_lane_u64(
                vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(vsriq_n_u8(four, four, 4)), 4)),
                0,
            )
        }
    }
}

impl Masks for Window {
    #[inline(always)]
    fn non_ascii(&self) -> u64 {
        self.top_bits(|vector| self.bytes[vector])
    }

    #[inline(always)]
    fn equal_to(&self, byte: u8) -> u64 {
        // SAFETY: a window proves NEON.
        self.top_bits(|vector| unsafe { vceqq_u8(self.bytes[vector], vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn members_of(&self, rows: &[u8; 16]) -> u64 {
        // SAFETY: a window proves NEON.
        self.top_bits(|vector| unsafe {
            let bytes = self.bytes[vector];
            // Outside ASCII, the bit is shifted out.
            let row_bits = vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(vshrq_n_u8(bytes, 4)));
            vtstq_u8(self.look_up(rows, bytes), row_bits)
        })
    }

    #[inline(always)]
    fn pairs<K>(&self, pairs: &[Pairs<K>]) -> u64 {
        // SAFETY: a window proves NEON.
        self.top_bits(
            #[inline(always)]
            |vector| unsafe {
                let mut firsts = vdupq_n_u8(0);
                for_each!(table in pairs => firsts = vorrq_u8(firsts, self.pair(vector, table)));
                firsts
            },
        )
    }

    #[inline(always)]
    fn passing(&self, sieve: &Sieve) -> u64 {
        // SAFETY: a window proves NEON.
        !self.top_bits(
            #[inline(always)]
            |vector| unsafe {
                let by_first = self.look_up(&sieve[0], self.bytes[vector]);
                let by_second = self.look_up(&sieve[1], self.following[vector]);
                let by_third = self.look_up(&sieve[2], self.third[vector]);
                vceqq_u8(vorrq_u8(vorrq_u8(by_first, by_second), by_third), vdupq_n_u8(ALL_GROUPS))
            },
        )
    }
}

impl Shuffles for Neon {
    #[inline(always)]
    fn pick(self, bytes: u64, places: u64) -> u64 {
        // SAFETY: `self` proves NEON.
        unsafe { vget_lane_u64(vreinterpret_u64_u8(vtbl1_u8(vcreate_u8(bytes), vcreate_u8(places))), 0) }
    }

    #[inline(always)]
    fn offsets(self, places: u64, base: u32, before: u32, into: &mut [MaybeUninit<u32>; 8]) {
        // SAFETY: `self` proves NEON, and `into` has room for both vectors.
        unsafe {
            let places = vmovl_u8(vcreate_u8(places));
            let base = vaddq_u32(vdupq_n_u32(base), vdupq_n_u32(before));
            vst1q_u32(into.as_mut_ptr().cast(), vaddw_u16(base, vget_low_u16(places)));
            vst1q_u32(into.as_mut_ptr().add(4).cast(), vaddw_high_u16(base, places));
        }
    }
}

// SAFETY: `pack` writes an element for each bit of `starts` and of `ends`. At an
// ASCII byte, the kind is picked from the plan.
unsafe impl Kernel for Neon {
    type Window = Window;

    #[inline(always)]
    fn load(self, bytes: &Bytes) -> Window {
        let [a, b, c, d] = self.dealt(bytes);
        // SAFETY: `self` proves NEON.
        let after_a = unsafe { vextq_u8(a, vdupq_n_u8(bytes[WIDTH]), 1) };
        // SAFETY: as above.
        let after_b = unsafe { vextq_u8(b, vdupq_n_u8(bytes[WIDTH + 1]), 1) };
        Window { bytes: [a, b, c, d], following: [b, c, d, after_a], third: [c, d, after_a, after_b] }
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
        // SAFETY: `self` proves NEON, and the caller that a kind is a byte. `in_order` has the 64 bytes that are stored.
        unsafe {
            let [low, high]: [uint8x16x4_t; 2] = transmute_copy(&plan.kinds);
            let mut kinds = window.bytes;
            for (vector, kinds) in kinds.iter_mut().enumerate() {
                let bytes = *kinds;
                *kinds = vqtbx4q_u8(vqtbl4q_u8(low, bytes), high, vsubq_u8(bytes, vdupq_n_u8(64)));
                for_each!(table in plan.pairs => {
                    let paired = window.look_up(&transmute_copy(&table.kinds), bytes);
                    *kinds = vbslq_u8(window.pair(vector, table), paired, *kinds)
                });
            }
            let mut in_order = [0u64; 8];
            vst4q_u8(in_order.as_mut_ptr().cast(), transmute_copy(&kinds));
            packing::pack(self, in_order, found, base, room);
        }
    }
}

impl Search for Neon {
    #[inline(always)]
    fn find<const N: usize>(self, text: &[u8], at: usize, stops: Stops<N>) -> usize {
        kernel::find(self, text, at, stops)
    }
}
