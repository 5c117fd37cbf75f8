//! The hash functions that the textbooks compare.

use crate::scan::keywords::fold_case;
use crate::source::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum HashFunction {
    /// P. J. Weinberger's hashpjw
    #[default]
    Pjw,
    /// Multiply by 65599 and add each byte
    X65599,
    /// Multiply by 16 and add each byte, as Louden's compiler does
    X16,
    /// Add up the name four bytes at a time
    Quad,
}

/// How a table finds the bucket of a name.
#[derive(Clone, Copy, Debug)]
pub struct Hashing {
    pub function: HashFunction,
    pub buckets: usize,
    pub ignore_case: bool,
}

/// A name, ready to be hashed and compared.
#[derive(Clone, Copy)]
pub struct Key<'n> {
    pub bytes: &'n [u8],
    /// Its first eight bytes, in lower case if case is ignored.
    pub prefix: u64,
}

impl Key<'_> {
    /// Whether the prefix is the whole name.
    pub fn is_short(self) -> bool {
        self.bytes.len() <= 8
    }
}

impl Hashing {
    #[inline(always)]
    pub fn key<'n>(&self, text: &'n str, span: Span) -> Key<'n> {
        let bytes = &text.as_bytes()[span.range()];
        let length = bytes.len().min(8);
        let prefix = match text.as_bytes()[span.start()..].first_chunk() {
            Some(&eight) if length > 0 => u64::from_le_bytes(eight) & (u64::MAX >> (64 - 8 * length)),
            _ => bytes[..length].iter().rev().fold(0, |prefix, &byte| prefix << 8 | u64::from(byte)),
        };
        Key { bytes, prefix: fold_case(prefix, self.ignore_case) }
    }

    /// The prefix and bucket of a name, if it is ASCII and under eight bytes. This does not check that it is.
    #[inline(always)]
    pub fn guess(&self, text: &str, span: Span) -> Option<(u64, usize)> {
        let eight = text
            .as_bytes()
            .get(span.start()..)?
            .first_chunk()
            .filter(|_| self.function == HashFunction::Pjw)?;
        let unused = (8 * span.end().wrapping_sub(span.start())).wrapping_neg() as u32;
        let at_top = fold_case(u64::from_le_bytes(*eight), self.ignore_case).wrapping_shl(unused);
        let [_, ascii @ ..] = (at_top & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes();
        // Leading zeros change nothing, and a loop of fixed length has no branch to mispredict.
        Some((at_top.wrapping_shr(unused), (pjw(ascii.into_iter()) % self.buckets as u32) as usize))
    }

    pub fn bucket(&self, name: &str) -> usize {
        self.bucket_of(self.key(name, Span::new(0, name.len())))
    }

    #[inline(always)]
    pub fn bucket_of(&self, name: Key) -> usize {
        let bytes =
            name.bytes.iter().map(|&byte| if self.ignore_case { byte.to_ascii_lowercase() } else { byte });
        let size = self.buckets as u32;
        (match self.function {
            HashFunction::Pjw => pjw(bytes) % size,
            HashFunction::X65599 => polynomial(bytes, 65_599, size),
            HashFunction::X16 => polynomial(bytes, 16, size),
            HashFunction::Quad => quad(bytes) % size,
        }) as usize
    }

    #[inline]
    pub fn same(&self, a: &[u8], b: &[u8]) -> bool {
        if self.ignore_case { a.eq_ignore_ascii_case(b) } else { a == b }
    }
}

#[inline(always)]
fn pjw(bytes: impl Iterator<Item = u8>) -> u32 {
    bytes.fold(0u32, |h, byte| {
        let h = (h << 4).wrapping_add(byte.into());
        let top = h & 0xf000_0000;
        h ^ (top >> 24) ^ top
    })
}

fn polynomial(bytes: impl Iterator<Item = u8>, multiplier: u64, size: u32) -> u32 {
    bytes.fold(0, |h, byte| (multiplier * h + u64::from(byte)) % u64::from(size)) as u32
}

fn quad(bytes: impl Iterator<Item = u8>) -> u32 {
    bytes.enumerate().fold(0, |sum, (at, byte)| sum.wrapping_add(u32::from(byte) << (at % 4 * 8)))
}

#[cfg(test)]
mod tests {
    use super::HashFunction::*;
    use super::*;

    #[test]
    fn worked_values() {
        for (name, whole, buckets) in [
            ("fact", 0x6c7a4, [169, 75, 169, 94]),
            ("printf", 0x77905a6, [45, 131, 45, 163]),
            ("averylongidentifier", 0xb2e9532, [16, 58, 176, 131]),
            ("aq", 0x681, [188, 89, 188, 118]),
            ("ba", 0x681, [188, 51, 188, 32]),
        ] {
            assert_eq!(pjw(name.bytes()), whole, "{name}");
            let found = [Pjw, X65599, X16, Quad]
                .map(|function| Hashing { function, buckets: 211, ignore_case: false }.bucket(name));
            assert_eq!(found, buckets, "{name}");
        }
    }
}
