//! P. J. Weinberger's hash function.

const BITS_FOR_A_BYTE: u32 = 4;
const TOP_BITS: u32 = 0xf000_0000;
/// How far down the top bits are moved.
const FOLD: u32 = 24;

/// Shifts each byte in from the right. The four bits that reach the top are folded back in, not lost.
#[inline]
pub fn hashpjw(bytes: impl Iterator<Item = u8>) -> u32 {
    let mut hash: u32 = 0;
    for byte in bytes {
        hash = (hash << BITS_FOR_A_BYTE).wrapping_add(byte.into());
        let top = hash & TOP_BITS;
        hash ^= top >> FOLD;
        hash ^= top;
    }
    hash
}
