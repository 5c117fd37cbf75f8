//! The loop over windows, written once for every instruction set.

use std::hint::select_unpredictable;
use std::mem::size_of;

use super::super::direct::{Search, Stops, Wordwise};
use super::super::scanner::{Scanner, Step};
use super::super::tokens::{Token, Tokens};
use super::Vectorised;
use super::batch::{self, Batch, Room};
use super::boundaries::{Boundaries, Cut, Masks, Reading};
use super::plan::{Enclosure, Plan, WIDTH};
use super::words::{Patches, Words};

/// The bytes after a window that a pair or the sieve looks at.
const OVERHANG: usize = 2;

pub type Bytes = [u8; WIDTH + OVERHANG];

/// By the high four bits of a byte, its bit in a row of a `ByteSet`. Outside ASCII the row is empty.
#[allow(dead_code, reason = "only some processors' kernels use it")]
pub const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];

/// The rows of the set of bytes below a blank.
#[allow(dead_code, reason = "as above")]
const CONTROLS: [u8; 16] = [0b11; 16];

/// An instruction set. A value of the type is proof that the processor has it.
///
/// # Safety
///
/// `write` must fill one element of each array of `room` for each bit of `found.starts`, and
/// each kind must be a copy of one in `plan`.
pub unsafe trait Kernel: Search {
    type Window: Masks;

    /// How many windows of a comment are searched before asking whether its closer was among them.
    /// If most comments are shorter than this, the processor can predict the answer.
    const WINDOWS_IN_A_SEARCH: usize = 1;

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
    let mut words = Words::none();
    let mut patches = Patches::none();
    let mut has_ended = false;
    while tokens.len() < limit && !has_ended {
        let first = tokens.len();
        batch::append(
            tokens,
            #[inline(always)]
            |batch| has_ended = !scan_batch(kernel, scanner, batch, &mut words, &mut patches),
        );
        patches.apply(tokens, first);
        words.look_up(&scanner.lexicon.rules().keywords, scanner.text.as_bytes(), tokens, first);
    }
}

/// Scans until the batch is full. Returns `false` if the text ends first.
#[inline(always)]
fn scan_batch<L: Vectorised, V: Kernel>(
    kernel: V,
    scanner: &mut Scanner<L>,
    batch: &mut Batch<L::Kind>,
    words: &mut Words,
    patches: &mut Patches<L::Kind>,
) -> bool {
    while batch.has_room() {
        // Vectors handle kinds as bytes, which a spec with over 256 of them rules out.
        if size_of::<L::Kind>() == 1 && scanner.condition == 0 {
            scan_windows(kernel, scanner, batch, words, patches);
        }
        let Some(step) = scanner.step(kernel) else { return false };
        if let Some(token) = step.token() {
            batch.push(token);
        }
    }
    true
}

/// Scans until a token needs the DFA, or the batch is full.
#[inline(always)]
fn scan_windows<L: Vectorised, V: Kernel>(
    kernel: V,
    scanner: &mut Scanner<L>,
    batch: &mut Batch<L::Kind>,
    words: &mut Words,
    patches: &mut Patches<L::Kind>,
) {
    let text = scanner.text.as_bytes();
    let mut at = scanner.at;
    while batch.has_room() {
        let Some(bytes) = text[at..].first_chunk() else { break };
        prefetch(text.as_ptr().wrapping_add(at + AHEAD));
        let window = kernel.load(bytes);
        let begins_line = at == 0 || text[at - 1] == b'\n';
        let mut reading = L::PLAN.read(&window, begins_line);
        let first = batch.count();
        let (cut, unpatched) = patch_all(kernel, scanner, at, &mut reading, patches, first);
        let found = reading.boundaries(cut.length);
        // SAFETY: the caller has checked the size of a kind, which is a generated enum without
        // fields, and no token that starts outside ASCII is patched in. `write` fills as
        // many elements as the batch grows by.
        unsafe {
            let room = batch.grow(found.starts.count_ones() as usize);
            prefetch(room.starts.as_ptr().wrapping_add(AHEAD / size_of::<u32>()));
            prefetch(room.ends.as_ptr().wrapping_add(AHEAD / size_of::<u32>()));
            kernel.write(&window, L::PLAN, &found, at as u32, room);
        }
        if L::PLAN.word_heads.len > 0 {
            words.note(&found, first);
        }

        at += cut.length;
        if let Some(step) = unpatched {
            if let Some(token) = step.token() {
                batch.push(token);
            }
            at = step.end;
            if scanner.condition != 0 {
                break;
            }
        } else if cut.stuck {
            // Where the DFA has read far ahead in vain, a search would do so again and again.
            if at < scanner.careful_until {
                break;
            }
            // Written out, so that each search is compiled for its own closer.
            let mut end = cross::<L, V, 0>(kernel, text, at, batch);
            if end.is_none() {
                end = cross::<L, V, 1>(kernel, text, at, batch);
            }
            if end.is_none() {
                end = cross::<L, V, 2>(kernel, text, at, batch);
            }
            let Some(end) = end else { break };
            at = end;
        }
    }
    scanner.at = at;
}

/// Lets the DFA scan the doubtful tokens of the window at `base`, up to any enclosure. Also returns a match at the
/// cut that could not be patched in. The window's first token has the index `first`.
#[inline(always)]
fn patch_all<L: Vectorised, V: Kernel>(
    kernel: V,
    scanner: &mut Scanner<L>,
    base: usize,
    reading: &mut Reading,
    patches: &mut Patches<L::Kind>,
    first: usize,
) -> (Cut, Option<Step<L::Kind>>) {
    let text = scanner.text.as_bytes();
    loop {
        let cut = reading.cut();
        let start = base + cut.length;
        if !cut.stuck
            || !L::PLAN.needs_patches()
            || opens::<L, 0>(text, start)
            || opens::<L, 1>(text, start)
            || opens::<L, 2>(text, start)
        {
            return (cut, None);
        }
        scanner.at = start;
        let Some(step) = scanner.step(kernel) else { return (cut, None) };
        let is_ordinary = scanner.condition == 0 && step.end > start && text[start].is_ascii();
        if !is_ordinary || !reading.patch(cut.length, step.end - base, step.kind.is_none()) {
            return (cut, Some(step));
        }
        if let Some(kind) = step.kind {
            patches.note(first + reading.boundaries(cut.length).starts.count_ones() as usize, kind);
        }
    }
}

/// Whether the plan's enclosure of this `NUMBER` opens at `start`, which is within a window.
#[inline(always)]
fn opens<L: Vectorised, const NUMBER: usize>(text: &[u8], start: usize) -> bool {
    let Some(enclosure) = L::PLAN.enclosures.get(NUMBER) else { return false };
    // `starts_with` would be a call, around which every vector register is saved.
    let last = enclosure.opener.len() - 1;
    (text[start] == enclosure.opener[0]) & (text[start + last] == enclosure.opener[last])
}

/// Takes the plan's enclosure of this `NUMBER` if it opens at `start`, and returns its end, unless only the DFA can tell.
#[inline(always)]
fn cross<L: Vectorised, V: Kernel, const NUMBER: usize>(
    kernel: V,
    text: &[u8],
    start: usize,
    batch: &mut Batch<L::Kind>,
) -> Option<usize> {
    let enclosure = L::PLAN.enclosures.get(NUMBER)?;
    if !opens::<L, NUMBER>(text, start) {
        return None;
    }
    let hit = find_closer_or_stop(kernel, enclosure, text, start + enclosure.opener.len())?;
    let end = hit + enclosure.closer.len();
    let is_closed = enclosure.stops.len == 0 || text[hit] == enclosure.closer[0];
    if !is_closed || enclosure.exits.contains(*text.get(end)?) {
        return None;
    }
    if !enclosure.is_skipped {
        batch.push(Token { kind: L::PLAN.kinds[usize::from(enclosure.opener[0])], start, end });
    }
    Some(end)
}

/// Gives up near the end of the text, where no whole window is left.
#[inline(always)]
fn find_closer_or_stop<V: Kernel>(
    kernel: V,
    enclosure: &Enclosure,
    text: &[u8],
    mut at: usize,
) -> Option<usize> {
    // Strings are shorter than comments.
    let windows = if enclosure.is_skipped { V::WINDOWS_IN_A_SEARCH } else { 1 };
    let searched = windows * WIDTH;
    loop {
        let bytes = text[at..].get(..searched + OVERHANG)?;
        let mut first_hit = searched;
        for window_number in (0..windows).rev() {
            let offset = window_number * WIDTH;
            prefetch(bytes.as_ptr().wrapping_add(offset + AHEAD));
            let window = kernel.load(bytes[offset..].first_chunk()?);
            let mut closers = window.equal_to(enclosure.closer[0]);
            if let &[_, second] = enclosure.closer {
                let follows_window = u64::from(bytes[offset + WIDTH] == second);
                closers &= (window.equal_to(second) >> 1) | (follows_window << (WIDTH - 1));
            }
            let hits = closers | window.mask(&enclosure.stops);
            first_hit = select_unpredictable(hits != 0, offset + hits.trailing_zeros() as usize, first_hit);
        }
        if first_hit < searched {
            return Some(at + first_hit);
        }
        at += searched;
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

/// [`Search::find`], a window at a time.
#[inline(always)]
#[allow(dead_code, reason = "only some processors' kernels use it")]
pub fn find<V: Kernel, const N: usize>(kernel: V, text: &[u8], mut at: usize, stops: Stops<N>) -> usize {
    while let Some(bytes) = text[at..].first_chunk() {
        let window = kernel.load(bytes);
        let mut hits = if stops.controls { window.members_of(&CONTROLS) } else { 0 };
        for &stop in &stops.bytes {
            hits |= window.equal_to(stop);
        }
        if hits != 0 {
            return at + hits.trailing_zeros() as usize;
        }
        at += WIDTH;
    }
    Wordwise.find(text, at, stops)
}
