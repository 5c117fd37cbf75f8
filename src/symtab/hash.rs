//! The hash functions that the textbooks compare.

use super::hashpjw::hashpjw;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HashFunction {
    /// P. J. Weinberger's hashpjw.
    #[default]
    Pjw,
    /// Multiply by 65599 and add each byte.
    X65599,
    /// Multiply by 16 and add each byte, as Louden's compiler does.
    X16,
    /// Add up the name four bytes at a time.
    Quad,
}

impl HashFunction {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pjw => "pjw",
            Self::X65599 => "x65599",
            Self::X16 => "x16",
            Self::Quad => "quad",
        }
    }
}

/// How a table finds the bucket of a name.
#[derive(Clone, Copy, Debug)]
pub struct Hashing {
    pub function: HashFunction,
    pub buckets: usize,
    pub ignore_case: bool,
}

impl Hashing {
    #[inline(always)]
    pub fn hash(&self, name: &str) -> u32 {
        if self.ignore_case {
            return self.hash_bytes(name.bytes().map(|byte| byte.to_ascii_lowercase()));
        }
        self.hash_bytes(name.bytes())
    }

    #[inline(always)]
    fn hash_bytes(&self, bytes: impl Iterator<Item = u8>) -> u32 {
        match self.function {
            HashFunction::Pjw => hashpjw(bytes),
            HashFunction::X65599 => polynomial(bytes, 65_599, self.buckets as u32),
            HashFunction::X16 => polynomial(bytes, 16, self.buckets as u32),
            HashFunction::Quad => quad(bytes),
        }
    }

    pub fn bucket(&self, name: &str) -> usize {
        (self.hash(name) % self.buckets as u32) as usize
    }

    #[inline(always)]
    pub fn same(&self, a: &str, b: &str) -> bool {
        if self.ignore_case { a.eq_ignore_ascii_case(b) } else { a == b }
    }
}

#[cold]
fn polynomial(bytes: impl Iterator<Item = u8>, multiplier: u64, size: u32) -> u32 {
    bytes.fold(0, |hash, byte| (multiplier * hash + u64::from(byte)) % u64::from(size)) as u32
}

#[cold]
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
            assert_eq!(hashpjw(name.bytes()), whole, "{name}");
            let found = [Pjw, X65599, X16, Quad]
                .map(|function| Hashing { function, buckets: 211, ignore_case: false }.bucket(name));
            assert_eq!(found, buckets, "{name}");
        }
    }
}
