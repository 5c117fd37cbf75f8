//! The loop over windows, written once for every instruction set.

use std::mem::{MaybeUninit, size_of};

use super::super::direct::{Search, Wordwise};
use super::super::scanner::Scanner;
use super::super::tokens::{Token, Tokens};
use super::Vectorised;
use super::plan::{Boundaries, Enclosure, Masks, Plan};

/// The bytes in a window, and so the most tokens in one.
pub const WIDTH: usize = 64;

/// A window and the bytes after it that a pair or a keyword's key may take in.
pub type Bytes = [u8; WIDTH + 8];

/// By the high four bits of a byte, its bit in a row of a `ByteSet`. Outside ASCII the row is empty.
#[allow(dead_code, reason = "only some processors' kernels use it")]
pub const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];

/// Room for a window's tokens at the end of the buffer.
pub struct Room<'a, K> {
    pub kinds: &'a mut [MaybeUninit<K>; WIDTH],
    pub starts: &'a mut [MaybeUninit<u32>; WIDTH],
    pub ends: &'a mut [MaybeUninit<u32>; WIDTH],
}

/// An instruction set. A value of the type is proof that the processor has it.
///
/// # Safety
///
/// `write` must fill one element of each array of `room` for each bit of `found.starts`, and
/// each kind must be a copy of one in `plan`.
pub unsafe trait Kernel: Search {
    type Window: Masks;

    fn load(self, bytes: &Bytes) -> Self::Window;

    /// Writes the tokens found in a window that is at offset `base`.
    ///
    /// # Safety
    ///
    /// A `K` must be one initialised byte, and every token must start with an ASCII byte.
    unsafe fn write<K: Copy>(
        self,
        window: &Self::Window,
        plan: &Plan<K>,
        found: &Boundaries,
        base: u32,
        room: Room<K>,
    );
}

#[inline(always)]
pub fn fill<L: Vectorised, V: Kernel>(
    kernel: V,
    scanner: &mut Scanner<L>,
    tokens: &mut Tokens<L::Kind>,
    limit: usize,
) {
    while tokens.len() < limit {
        // Vectors handle kinds as bytes, which a spec with over 256 of them rules out.
        if size_of::<L::Kind>() == 1 && scanner.condition == 0 {
            scan_windows(kernel, scanner, tokens, limit);
        }
        let Some(step) = scanner.step(kernel) else { break };
        if let Some(token) = step.token() {
            tokens.push(token);
        }
    }
}

/// Scans until a token needs the DFA.
#[inline(always)]
fn scan_windows<L: Vectorised, V: Kernel>(
    kernel: V,
    scanner: &mut Scanner<L>,
    tokens: &mut Tokens<L::Kind>,
    limit: usize,
) {
    let text = scanner.text.as_bytes();
    let keywords = &scanner.lexicon.rules().keywords;
    let (mut at, mut len) = (scanner.at, tokens.len());
    while let Some(bytes) = text[at..].first_chunk() {
        let window = kernel.load(bytes);
        prefetch(text.as_ptr().wrapping_add(at + AHEAD));
        prefetch(tokens.starts.as_ptr().wrapping_add(len + AHEAD / 4));
        prefetch(tokens.ends.as_ptr().wrapping_add(len + AHEAD / 4));
        let found = L::PLAN.boundaries(&window);
        let room = Room {
            kinds: room(&mut tokens.kinds),
            starts: room(&mut tokens.starts),
            ends: room(&mut tokens.ends),
        };
        let first = len;
        len += found.starts.count_ones() as usize;
        // SAFETY: the caller has checked the size of a kind, which is a generated enum without
        // fields, and `boundaries` stops before any byte that is not ASCII. `write` fills as
        // many elements as the lengths grow by.
        unsafe {
            kernel.write(&window, L::PLAN, &found, at as u32, room);
            tokens.kinds.set_len(len);
            tokens.starts.set_len(len);
            tokens.ends.set_len(len);
        }
        let mut words = found.words;
        while words != 0 {
            let start = words.trailing_zeros() as usize;
            let end = start + 1 + (found.ends >> 1 >> start).trailing_zeros() as usize;
            let kind = &mut tokens.kinds[first + (found.starts & ((1 << start) - 1)).count_ones() as usize];
            *kind = keywords.kind_of(bytes, start, end, *kind);
            words &= words - 1;
        }
        at += found.length;
        if found.stuck {
            // Where the DFA has read far ahead in vain, a search would do so again and again.
            let enclosures = L::PLAN.enclosures;
            if at < scanner.careful_until {
                break;
            }
            let mut end = enclosed_end(kernel, enclosures.first(), text, at);
            if end.is_none() {
                end = enclosed_end(kernel, enclosures.get(1), text, at);
            }
            let Some(end) = end else { break };
            if !L::PLAN.skipped.contains(text[at]) {
                tokens.push(Token { kind: L::PLAN.kinds[usize::from(text[at] & 127)], start: at, end });
                len += 1;
            }
            at = end;
        }
        if len >= limit {
            break;
        }
    }
    scanner.at = at;
}

/// The end of the comment or string that opens at `at`, unless only the DFA can tell.
#[inline(always)]
fn enclosed_end<V: Kernel>(
    kernel: V,
    enclosure: Option<&Enclosure>,
    text: &[u8],
    mut at: usize,
) -> Option<usize> {
    let enclosure = enclosure.filter(|enclosure| enclosure.opener == text[at])?;
    at += 1;
    loop {
        prefetch(text.as_ptr().wrapping_add(at + AHEAD));
        let bytes = text[at..].first_chunk()?;
        let window = kernel.load(bytes);
        let hits = window.equal_to(enclosure.closer) | window.mask(&enclosure.stops);
        if hits != 0 {
            let last = hits.trailing_zeros() as usize;
            let is_closed = enclosure.stops.len == 0 || bytes[last] == enclosure.closer;
            return Some(at + last + 1).filter(|_| is_closed && !enclosure.exits.contains(bytes[last + 1]));
        }
        at += WIDTH;
    }
}

/// A processor's own prefetching stops at the end of each page.
const AHEAD: usize = 2048;

#[inline(always)]
fn prefetch<T>(_address: *const T) {
    #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
    // SAFETY: every x86-64 processor has this instruction, and it takes any address.
    unsafe {
        std::arch::x86_64::_mm_prefetch(_address.cast(), std::arch::x86_64::_MM_HINT_T0)
    }
}

#[inline(always)]
fn room<T>(buffer: &mut Vec<T>) -> &mut [MaybeUninit<T>; WIDTH] {
    buffer.reserve(WIDTH);
    buffer.spare_capacity_mut().first_chunk_mut().expect("room was just reserved")
}

/// [`Search::find`], a window at a time.
#[inline(always)]
#[allow(dead_code, reason = "only some processors' kernels use it")]
pub fn find<V: Kernel, const N: usize>(kernel: V, text: &[u8], mut at: usize, stops: [u8; N]) -> usize {
    while let Some(bytes) = text[at..].first_chunk() {
        let window = kernel.load(bytes);
        let mut hits = 0;
        for &stop in &stops {
            hits |= window.equal_to(stop);
        }
        if hits != 0 {
            return at + hits.trailing_zeros() as usize;
        }
        at += WIDTH;
    }
    Wordwise.find(text, at, stops)
}
