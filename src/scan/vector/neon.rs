//! The kernel for ARM's NEON, where a window is four vectors.

use std::arch::aarch64::*;
use std::mem::{MaybeUninit, transmute_copy};

use super::super::direct::Search;
use super::kernel::{self, Bytes, Kernel, Room};
use super::packing::{self, Shuffles};
use super::plan::{Boundaries, Masks, Plan};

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
}

impl Window {
    /// The top bit of what `test` makes of each byte, in the order of the text.
    #[inline(always)]
    fn top_bits(&self, test: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
        let [a, b, c, d] = self.bytes;
        // SAFETY: a window proves NEON.
        unsafe {
            let four = vsriq_n_u8(vsriq_n_u8(test(d), test(c), 1), vsriq_n_u8(test(b), test(a), 1), 2);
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
        self.top_bits(|bytes| bytes)
    }

    #[inline(always)]
    fn equal_to(&self, byte: u8) -> u64 {
        // SAFETY: a window proves NEON.
        self.top_bits(|bytes| unsafe { vceqq_u8(bytes, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn members_of(&self, rows: &[u8; 16]) -> u64 {
        // SAFETY: a window proves NEON, and `rows` has the 16 bytes that are read.
        self.top_bits(|bytes| unsafe {
            // Outside ASCII, the bit is shifted out.
            let row_bits = vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(vshrq_n_u8(bytes, 4)));
            vtstq_u8(vqtbl1q_u8(vld1q_u8(rows.as_ptr()), vandq_u8(bytes, vdupq_n_u8(15))), row_bits)
        })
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
            let (places, base) =
                (vmovl_u8(vcreate_u8(places)), vaddq_u32(vdupq_n_u32(base), vdupq_n_u32(before)));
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
        // Only the last vector of what follows is new.
        let [a, b, c, d] = self.dealt(bytes);
        // SAFETY: `self` proves NEON.
        Window { bytes: [a, b, c, d], following: [b, c, d, unsafe { vextq_u8(a, vdupq_n_u8(bytes[64]), 1) }] }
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
            for (kinds, &following) in kinds.iter_mut().zip(&window.following) {
                let bytes = *kinds;
                *kinds = vqtbx4q_u8(vqtbl4q_u8(low, bytes), high, vsubq_u8(bytes, vdupq_n_u8(64)));
                for &([first, second], kind) in plan.pairs {
                    let is_pair =
                        vandq_u8(vceqq_u8(bytes, vdupq_n_u8(first)), vceqq_u8(following, vdupq_n_u8(second)));
                    *kinds = vbslq_u8(is_pair, vdupq_n_u8(transmute_copy(&kind)), *kinds);
                }
            }
            let mut in_order = [0u64; 8];
            vst4q_u8(in_order.as_mut_ptr().cast(), transmute_copy(&kinds));
            packing::pack(self, in_order, found, base, room);
        }
    }
}

impl Search for Neon {
    #[inline(always)]
    fn find<const N: usize>(self, text: &[u8], at: usize, stops: [u8; N]) -> usize {
        kernel::find(self, text, at, stops)
    }
}
