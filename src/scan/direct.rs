//! What direct-coded scanners call.

/// The character at `at`.
#[inline(always)]
pub fn peek(text: &str, at: usize) -> Option<char> {
    match *text.as_bytes().get(at)? {
        byte @ 0..=0x7f => Some(byte as char),
        _ => text[at..].chars().next(),
    }
}

/// A way to cross the inside of a comment or a string many bytes at a time.
pub trait Search: Copy {
    /// The offset of the first of `stops` from `at` on, or the end of the text.
    fn find<const N: usize>(self, text: &[u8], at: usize, stops: [u8; N]) -> usize;
}

/// Searches eight bytes at a time, in an ordinary register.
#[derive(Clone, Copy, Debug)]
pub struct Wordwise;

impl Search for Wordwise {
    #[inline]
    fn find<const N: usize>(self, text: &[u8], mut at: usize, stops: [u8; N]) -> usize {
        const EACH: u64 = u64::MAX / 255;
        while let Some(&bytes) = text[at..].first_chunk() {
            // A byte equal to a stop becomes zero, and only zero borrows when one is subtracted.
            let hits = stops.iter().fold(0, |hits, &stop| {
                let difference = u64::from_le_bytes(bytes) ^ (EACH * stop as u64);
                hits | (difference.wrapping_sub(EACH) & !difference & (EACH * 0x80))
            });
            if hits != 0 {
                return at + hits.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
        at + text[at..].iter().take_while(|byte| !stops.contains(byte)).count()
    }
}
