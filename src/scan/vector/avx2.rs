//! The kernel for AVX2, where a window is two vectors.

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
use super::packing::{self, Shuffles};
use super::plan::{ALL_GROUPS, ByteSet, Pairs, Plan, Prefix, Sieve};

/// Proof that the processor has AVX2. So is a [`Window`], which only this can make.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Avx2(()))
    }

    pub fn fill<L: Vectorised>(self, scanner: &mut Scanner<L>, tokens: &mut Tokens<L::Kind>, limit: usize) {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn compiled<L: Vectorised>(
            proof: Avx2,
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
    fn halves(self, bytes: &[u8]) -> [__m256i; 2] {
        let low = &bytes[..32];
        let high = &bytes[32..64];
        // SAFETY: `self` proves AVX2, and each slice has the 32 bytes that are read.
        unsafe { [_mm256_loadu_si256(low.as_ptr().cast()), _mm256_loadu_si256(high.as_ptr().cast())] }
    }
}

pub struct Window {
    bytes: [__m256i; 2],
    /// The same, one byte further on.
    following: [__m256i; 2],
    /// The same, two bytes further on.
    third: [__m256i; 2],
    /// For each byte, the bit that stands for it in a row of a `ByteSet`.
    row_bits: [__m256i; 2],
}

/// The top bit of each byte.
#[inline]
#[target_feature(enable = "avx2")]
fn top_bits(low: __m256i, high: __m256i) -> u64 {
    _mm256_movemask_epi8(low) as u32 as u64 | (_mm256_movemask_epi8(high) as u32 as u64) << 32
}

/// The element of `table` chosen by the low four bits of each byte, or 0 if its top bit is set.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(table: &[u8; 16], bytes: __m256i) -> __m256i {
    // SAFETY: `table` has the 16 bytes that are read.
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(table.as_ptr().cast()) }), bytes)
}

#[inline]
#[target_feature(enable = "avx2")]
fn equal(bytes: __m256i, byte: u8) -> __m256i {
    _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte as i8))
}

#[inline]
#[target_feature(enable = "avx2")]
fn row_bits(bytes: __m256i) -> __m256i {
    look_up(&kernel::ROW_BITS, _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15)))
}

#[inline(always)]
unsafe fn members(set: &ByteSet, bytes: __m256i) -> __m256i {
    // SAFETY: the caller has a window, which proves AVX2.
    unsafe {
        if set.len == 1 {
            return equal(bytes, set.member);
        }
        _mm256_cmpeq_epi8(_mm256_and_si256(look_up(&set.rows, bytes), row_bits(bytes)), row_bits(bytes))
    }
}

impl Masks for Window {
    #[inline(always)]
    fn non_ascii(&self) -> u64 {
        // SAFETY: a window proves AVX2.
        unsafe { top_bits(self.bytes[0], self.bytes[1]) }
    }

    #[inline(always)]
    fn equal_to(&self, byte: u8) -> u64 {
        // SAFETY: a window proves AVX2.
        unsafe { top_bits(equal(self.bytes[0], byte), equal(self.bytes[1], byte)) }
    }

    #[inline(always)]
    fn members_of(&self, rows: &[u8; 16]) -> u64 {
        let [low, high] = self.row_bits;
        // SAFETY: a window proves AVX2.
        unsafe {
            top_bits(
                _mm256_cmpeq_epi8(_mm256_and_si256(look_up(rows, self.bytes[0]), low), low),
                _mm256_cmpeq_epi8(_mm256_and_si256(look_up(rows, self.bytes[1]), high), high),
            )
        }
    }

    #[inline(always)]
    fn pairs<K>(&self, pairs: &[Pairs<K>]) -> u64 {
        // SAFETY: a window proves AVX2.
        unsafe { top_bits(self.any_pair(0, pairs), self.any_pair(1, pairs)) }
    }

    /// Making a mask of a vector is slow, so all the prefixes share one.
    #[inline(always)]
    fn prefixes(&self, prefixes: &[Prefix]) -> u64 {
        // SAFETY: a window proves AVX2.
        unsafe { top_bits(self.any_prefix(0, prefixes), self.any_prefix(1, prefixes)) }
    }

    #[inline(always)]
    fn passing(&self, sieve: &Sieve) -> u64 {
        // SAFETY: a window proves AVX2.
        !unsafe { top_bits(self.ruled_out(0, sieve), self.ruled_out(1, sieve)) }
    }
}

impl Window {
    /// The bytes of one half at which a pair of this table starts.
    #[inline(always)]
    fn pair<K>(&self, half: usize, table: &Pairs<K>) -> __m256i {
        let bytes = self.bytes[half];
        // SAFETY: a window proves AVX2.
        unsafe {
            let has_first = _mm256_cmpeq_epi8(look_up(&table.firsts, bytes), bytes);
            let has_second = _mm256_cmpeq_epi8(look_up(&table.seconds, bytes), self.following[half]);
            _mm256_and_si256(has_first, has_second)
        }
    }

    #[inline(always)]
    fn any_pair<K>(&self, half: usize, pairs: &[Pairs<K>]) -> __m256i {
        // SAFETY: a window proves AVX2.
        unsafe {
            let mut firsts = _mm256_setzero_si256();
            for_each!(table in pairs => firsts = _mm256_or_si256(firsts, self.pair(half, table)));
            firsts
        }
    }

    #[inline(always)]
    fn any_prefix(&self, half: usize, prefixes: &[Prefix]) -> __m256i {
        // SAFETY: a window proves AVX2.
        unsafe {
            let mut firsts = _mm256_setzero_si256();
            for_each!(prefix in prefixes => {
                let has_head = members(&prefix.heads, self.bytes[half]);
                let has_exit = members(&prefix.exits, self.following[half]);
                firsts = _mm256_or_si256(firsts, _mm256_and_si256(has_head, has_exit))
            });
            firsts
        }
    }

    /// The bytes of one half at which no keyword can start.
    #[inline(always)]
    fn ruled_out(&self, half: usize, sieve: &Sieve) -> __m256i {
        // SAFETY: a window proves AVX2.
        unsafe {
            let by_first = look_up(&sieve[0], self.bytes[half]);
            let by_second = look_up(&sieve[1], self.following[half]);
            let by_third = look_up(&sieve[2], self.third[half]);
            equal(_mm256_or_si256(_mm256_or_si256(by_first, by_second), by_third), ALL_GROUPS)
        }
    }

    /// For each byte of one half, the kind of a token that starts there.
    ///
    /// # Safety
    ///
    /// A `K` must be one initialised byte.
    #[inline(always)]
    unsafe fn kinds<K: Copy>(&self, half: usize, plan: &Plan<K>) -> __m256i {
        let bytes = self.bytes[half];
        // SAFETY: a window proves AVX2, and the caller that kinds can be read as bytes.
        unsafe {
            let rows: [[u8; 16]; 8] = transmute_copy(&plan.kinds);
            let mut kinds = look_up(&rows[0], bytes);
            for row in 1..8 {
                if rows[row] != rows[row - 1] {
                    let reaches_row = _mm256_cmpgt_epi8(bytes, _mm256_set1_epi8(16 * row as i8 - 1));
                    kinds = _mm256_blendv_epi8(kinds, look_up(&rows[row], bytes), reaches_row);
                }
            }
            for_each!(table in plan.pairs => {
                let paired = look_up(&transmute_copy(&table.kinds), bytes);
                kinds = _mm256_blendv_epi8(kinds, paired, self.pair(half, table))
            });
            kinds
        }
    }
}

impl Shuffles for Avx2 {
    #[inline(always)]
    fn pick(self, bytes: u64, places: u64) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            _mm_cvtsi128_si64(_mm_shuffle_epi8(
                _mm_cvtsi64_si128(bytes as i64),
                _mm_cvtsi64_si128(places as i64),
            )) as u64
        }
    }

    #[inline(always)]
    fn offsets(self, places: u64, base: u32, before: u32, into: &mut [MaybeUninit<u32>; 8]) {
        // SAFETY: `self` proves AVX2, and `into` has room for a vector.
        unsafe {
            let places = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(places as i64));
            _mm256_storeu_si256(
                into.as_mut_ptr().cast(),
                _mm256_add_epi32(
                    places,
                    _mm256_add_epi32(_mm256_set1_epi32(base as i32), _mm256_set1_epi32(before as i32)),
                ),
            );
        }
    }
}

// SAFETY: `pack` writes an element for each bit of `starts` and of `ends`. At an
// ASCII byte, `kinds` only ever copies from the plan.
unsafe impl Kernel for Avx2 {
    type Window = Window;

    const WINDOWS_IN_A_SEARCH: usize = 4;

    #[inline(always)]
    fn load(self, bytes: &Bytes) -> Window {
        let third = self.halves(&bytes[2..]);
        let following = self.halves(&bytes[1..]);
        let bytes = self.halves(bytes);
        // SAFETY: `self` proves AVX2.
        Window { bytes, following, third, row_bits: unsafe { [row_bits(bytes[0]), row_bits(bytes[1])] } }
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
        // SAFETY: the caller promises that a kind is a byte.
        unsafe {
            packing::pack(
                self,
                transmute_copy(&[window.kinds(0, plan), window.kinds(1, plan)]),
                found,
                base,
                room,
            )
        }
    }
}

impl Search for Avx2 {
    #[inline(always)]
    fn find<const N: usize>(self, text: &[u8], at: usize, stops: Stops<N>) -> usize {
        kernel::find(self, text, at, stops)
    }
}
