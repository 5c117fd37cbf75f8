//! The kernel for AVX-512, where a window is one vector and one instruction packs its tokens.

use std::arch::is_x86_feature_detected;
use std::arch::x86_64::*;
use std::mem::{MaybeUninit, transmute_copy};

use super::super::direct::{Search, Stops};
use super::super::scanner::Scanner;
use super::super::tokens::Tokens;
use super::Vectorised;
use super::batch::Room;
use super::boundaries::{Boundaries, Masks};
use super::kernel::{self, Bytes, Kernel};
use super::plan::{ALL_GROUPS, Pairs, Plan, Sieve, WIDTH};

/// Proof that the processor has AVX-512 with VBMI2. So is a [`Window`], which only this can make.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let present = super::avx2::Avx2::detect().is_some()
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2");
        present.then_some(Avx512(()))
    }

    pub fn fill<L: Vectorised>(self, scanner: &mut Scanner<L>, tokens: &mut Tokens<L::Kind>, limit: usize) {
        #[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
        fn compiled<L: Vectorised>(
            proof: Avx512,
            scanner: &mut Scanner<L>,
            tokens: &mut Tokens<L::Kind>,
            limit: usize,
        ) {
            kernel::fill(proof, scanner, tokens, limit);
        }
        // SAFETY: `detect` found these features.
        unsafe { compiled(self, scanner, tokens, limit) }
    }

    #[inline(always)]
    fn vector(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the slice has the 64 bytes that are read.
        unsafe { _mm512_loadu_si512(bytes[..WIDTH].as_ptr().cast()) }
    }

    /// Writes `base` plus the place of each bit of `mask`.
    #[inline(always)]
    fn offsets(self, mask: u64, base: u32, room: &mut [MaybeUninit<u32>; WIDTH]) {
        // SAFETY: `self` proves AVX-512. Each round stores 16 elements after at most 48.
        unsafe {
            let mut places = _mm512_maskz_compress_epi8(mask, self.vector(&PLACES));
            for quarter in 0..4 {
                // Few windows have over 32 tokens, but whether one has over 16 is anyone's guess.
                if quarter >= 2 && mask.count_ones() as usize <= 16 * quarter {
                    break;
                }
                let offsets = _mm512_add_epi32(
                    _mm512_cvtepu8_epi32(_mm512_castsi512_si128(places)),
                    _mm512_set1_epi32(base as i32),
                );
                _mm512_storeu_si512(room.as_mut_ptr().add(16 * quarter).cast(), offsets);
                places = _mm512_alignr_epi32(places, places, 4);
            }
        }
    }
}

/// 0, 1, 2...
const PLACES: [u8; WIDTH] = {
    let mut places = [0; WIDTH];
    let mut place = 0;
    while place < WIDTH {
        places[place] = place as u8;
        place += 1;
    }
    places
};

pub struct Window {
    bytes: __m512i,
    /// The same, one byte further on.
    following: __m512i,
    /// The same, two bytes further on.
    third: __m512i,
    /// For each byte, the bit that stands for it in a row of a `ByteSet`.
    row_bits: __m512i,
}

/// The element of `table` chosen by the low four bits of each byte, or 0 if its top bit is set.
#[inline]
#[target_feature(enable = "avx512bw")]
fn look_up(table: &[u8; 16], bytes: __m512i) -> __m512i {
    // SAFETY: `table` has the 16 bytes that are read.
    _mm512_shuffle_epi8(_mm512_broadcast_i32x4(unsafe { _mm_loadu_si128(table.as_ptr().cast()) }), bytes)
}

impl Masks for Window {
    #[inline(always)]
    fn non_ascii(&self) -> u64 {
        // SAFETY: a window proves AVX-512.
        unsafe { _mm512_movepi8_mask(self.bytes) }
    }

    #[inline(always)]
    fn equal_to(&self, byte: u8) -> u64 {
        // SAFETY: a window proves AVX-512.
        unsafe { _mm512_cmpeq_epi8_mask(self.bytes, _mm512_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    fn members_of(&self, rows: &[u8; 16]) -> u64 {
        // SAFETY: a window proves AVX-512.
        unsafe { _mm512_test_epi8_mask(look_up(rows, self.bytes), self.row_bits) }
    }

    #[inline(always)]
    fn pairs<K>(&self, pairs: &[Pairs<K>]) -> u64 {
        let mut firsts = 0;
        for_each!(table in pairs => firsts |= self.pair(table));
        firsts
    }

    #[inline(always)]
    fn passing(&self, sieve: &Sieve) -> u64 {
        // SAFETY: a window proves AVX-512.
        unsafe {
            let by_first = look_up(&sieve[0], self.bytes);
            let by_second = look_up(&sieve[1], self.following);
            let by_third = look_up(&sieve[2], self.third);
            let ruled_out = _mm512_or_si512(_mm512_or_si512(by_first, by_second), by_third);
            _mm512_cmpneq_epi8_mask(ruled_out, _mm512_set1_epi8(ALL_GROUPS as i8))
        }
    }
}

impl Window {
    /// The bytes at which a pair of this table starts.
    #[inline(always)]
    fn pair<K>(&self, table: &Pairs<K>) -> u64 {
        // SAFETY: a window proves AVX-512.
        unsafe {
            let has_first = _mm512_cmpeq_epi8_mask(look_up(&table.firsts, self.bytes), self.bytes);
            _mm512_mask_cmpeq_epi8_mask(has_first, look_up(&table.seconds, self.bytes), self.following)
        }
    }
}

// SAFETY: `write` packs an element for each bit of `starts` and of `ends`. Each
// kind is picked from the plan.
unsafe impl Kernel for Avx512 {
    type Window = Window;

    const WINDOWS_IN_A_SEARCH: usize = 4;

    #[inline(always)]
    fn load(self, bytes: &Bytes) -> Window {
        let third = self.vector(&bytes[2..]);
        let following = self.vector(&bytes[1..]);
        let bytes = self.vector(bytes);
        // SAFETY: `self` proves AVX-512.
        let row_bits = unsafe {
            look_up(&kernel::ROW_BITS, _mm512_and_si512(_mm512_srli_epi16(bytes, 4), _mm512_set1_epi8(15)))
        };
        Window { bytes, following, third, row_bits }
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
        // SAFETY: `self` proves AVX-512, and the caller that a kind is a byte, so 64 fit `room`.
        unsafe {
            let [low, high]: [__m512i; 2] = transmute_copy(&plan.kinds);
            let mut kinds = _mm512_permutex2var_epi8(low, window.bytes, high);
            for_each!(table in plan.pairs => {
                let paired = look_up(&transmute_copy(&table.kinds), window.bytes);
                kinds = _mm512_mask_mov_epi8(kinds, window.pair(table), paired)
            });
            _mm512_storeu_si512(
                room.kinds.as_mut_ptr().cast(),
                _mm512_maskz_compress_epi8(found.starts, kinds),
            );
        }
        self.offsets(found.starts, base, room.starts);
        self.offsets(found.ends, base, room.ends);
    }
}

impl Search for Avx512 {
    #[inline(always)]
    fn find<const N: usize>(self, text: &[u8], at: usize, stops: Stops<N>) -> usize {
        kernel::find(self, text, at, stops)
    }
}
