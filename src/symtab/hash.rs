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

/// How many bytes of a name are in its [`Key`].
pub const PREFIX: usize = 8;

/// Where to look for a name, and what to look for.
#[derive(Clone, Copy, Default)]
pub struct Key {
    /// The start of the name as a number, in lower case if case is ignored.
    pub prefix: u64,
    pub bucket: u32,
}

impl Hashing {
    /// The key of the name at `span`. The text after it lets a short name be fetched in one piece.
    #[inline(always)]
    pub fn key(&self, text: &str, span: Span) -> Key {
        let name = &text.as_bytes()[span.range()];
        match text.as_bytes()[span.start()..].first_chunk() {
            Some(&bytes) if (1..PREFIX).contains(&name.len()) && self.function == HashFunction::Pjw => {
                let unused = 8 * (PREFIX - name.len());
                let at_top = fold_case(u64::from_le_bytes(bytes), self.ignore_case) << unused;
                // Leading zeros change nothing, and a loop of fixed length has no branch to mispredict.
                let [_, padded @ ..] = at_top.to_le_bytes();
                Key { prefix: at_top >> unused, bucket: pjw(padded.into_iter()) % self.buckets as u32 }
            }
            _ => self.key_of(name),
        }
    }

    pub fn bucket(&self, name: &str) -> usize {
        self.key_of(name.as_bytes()).bucket as usize
    }

    fn key_of(&self, name: &[u8]) -> Key {
        let bytes = name.iter().map(|&byte| if self.ignore_case { byte.to_ascii_lowercase() } else { byte });
        let size = self.buckets as u32;
        let bucket = match self.function {
            HashFunction::Pjw => pjw(bytes) % size,
            HashFunction::X65599 => polynomial(bytes, 65_599, size),
            HashFunction::X16 => polynomial(bytes, 16, size),
            HashFunction::Quad => quad(bytes) % size,
        };
        let prefix = match name.first_chunk() {
            Some(&first) => u64::from_le_bytes(first),
            None => name.iter().rev().fold(0, |prefix, &byte| prefix << 8 | u64::from(byte)),
        };
        Key { prefix: fold_case(prefix, self.ignore_case), bucket }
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
