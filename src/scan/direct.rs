//! What direct-coded scanners call.

/// The character at `at`.
#[inline(always)]
pub fn peek(text: &str, at: usize) -> Option<char> {
    match *text.as_bytes().get(at)? {
        byte @ 0..=0x7f => Some(byte as char),
        _ => text[at..].chars().next(),
    }
}

/// The bytes that end a search.
#[derive(Clone, Copy)]
pub struct Stops<const N: usize> {
    pub bytes: [u8; N],
    /// Whether all the bytes below a blank do too.
    pub controls: bool,
}

/// For each byte, whether it is in one of the `ranges`. One look-up is quicker than several comparisons.
pub const fn table_of(ranges: &[(u8, u8)]) -> [bool; 256] {
    let mut table = [false; 256];
    let mut range = 0;
    while range < ranges.len() {
        let mut byte = ranges[range].0 as usize;
        while byte <= ranges[range].1 as usize {
            table[byte] = true;
            byte += 1;
        }
        range += 1;
    }
    table
}

/// The offset of the first byte from `at` on that `members` lacks, or the end of the text.
#[inline(always)]
pub fn skip(text: &[u8], mut at: usize, members: &[bool; 256]) -> usize {
    while at < text.len() && members[usize::from(text[at])] {
        at += 1;
    }
    at
}

/// A way to cross the inside of a comment or a string many bytes at a time.
pub trait Search: Copy {
    /// The offset of the first of `stops` from `at` on, or the end of the text.
    fn find<const N: usize>(self, text: &[u8], at: usize, stops: Stops<N>) -> usize;
}

/// Searches eight bytes at a time, in an ordinary register.
#[derive(Clone, Copy, Debug)]
pub struct Wordwise;

impl Search for Wordwise {
    #[inline]
    fn find<const N: usize>(self, text: &[u8], mut at: usize, stops: Stops<N>) -> usize {
        const EACH: u64 = u64::MAX / 255;
        while let Some(&bytes) = text[at..].first_chunk() {
            let word = u64::from_le_bytes(bytes);
            // Only a byte below `limit` borrows when that is subtracted. A byte equal to a stop is first made zero.
            let below =
                |word: u64, limit: u8| word.wrapping_sub(EACH * u64::from(limit)) & !word & (EACH * 0x80);
            let controls = if stops.controls { below(word, b' ') } else { 0 };
            let hits = stops
                .bytes
                .iter()
                .fold(controls, |hits, &stop| hits | below(word ^ (EACH * u64::from(stop)), 1));
            if hits != 0 {
                return at + hits.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
        let is_stop = |byte: &u8| stops.bytes.contains(byte) || (stops.controls && *byte < b' ');
        at + text[at..].iter().take_while(|byte| !is_stop(byte)).count()
    }
}
