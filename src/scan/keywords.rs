//! Keywords by perfect hash: one probe and one comparison, after the DFA has matched an identifier.

/// A hash function under which no two keywords collide. The generator searches for it.
#[derive(Clone, Copy, Debug)]
pub struct Hash<'a> {
    pub multiplier: u64,
    /// The table has `1 << bits` slots.
    pub bits: u32,
    /// A long list is divided into buckets, each shifted to where there is room.
    /// A short list has just one.
    pub displacements: &'a [u32],
}

impl Hash<'_> {
    /// The bucket of `key`, and its slot before displacement.
    #[inline]
    pub fn bucket_and_home(&self, key: u64) -> (usize, usize) {
        let product = key.wrapping_mul(self.multiplier);
        let bucket = ((((product << self.bits) >> 32) * self.displacements.len() as u64) >> 32) as usize;
        (bucket, (product >> (64 - self.bits)) as usize)
    }

    #[inline]
    pub fn slot(&self, key: u64) -> usize {
        let (bucket, home) = self.bucket_and_home(key);
        home ^ self.displacements[bucket] as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Slot<'a, K> {
    /// In lower case if case is ignored. Empty in a free slot.
    pub word: &'a str,
    /// The [`key`] of `word`.
    pub key: u64,
    pub kind: K,
}

#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a, K> {
    pub hash: Hash<'a>,
    pub slots: &'a [Slot<'a, K>],
    pub caseless: bool,
    /// The [`mark`] of the first eight bytes of each keyword that has more.
    pub long_marks: u64,
}

impl<K: Copy> Keywords<'_, K> {
    /// The kind of the identifier `text[start..end]`: a keyword's, or else `otherwise`.
    #[inline(always)]
    pub fn kind_of(&self, text: &[u8], start: usize, end: usize, otherwise: K) -> K {
        let length = end - start;
        let Some(&bytes) = text[start..].first_chunk() else {
            return self.find(&text[start..end]).unwrap_or(otherwise);
        };
        // A short word is its own key, so it is found without a loop or a branch. Few long words have a keyword's mark.
        let key =
            fold_case(u64::from_le_bytes(bytes) & (u64::MAX >> (64 - 8 * length.min(8))), self.caseless);
        if (length > 8) & (self.long_marks & mark(key) != 0) {
            return self.find(&text[start..end]).unwrap_or(otherwise);
        }
        let slot = &self.slots[self.hash.slot(key)];
        let is_keyword = (slot.key == key) & (slot.word.len() == length) & (length <= 8);
        // An `if` would become a branch, which the processor could not predict.
        [otherwise, slot.kind][usize::from(is_keyword)]
    }

    fn find(&self, word: &[u8]) -> Option<K> {
        let slot = &self.slots[self.hash.slot(key(word, self.caseless))];
        let keyword = slot.word.as_bytes();
        let same = if self.caseless { keyword.eq_ignore_ascii_case(word) } else { keyword == word };
        if same { Some(slot.kind) } else { None }
    }
}

/// One of 64 bits, chosen by a key.
#[inline]
pub fn mark(key: u64) -> u64 {
    1 << (key.wrapping_mul(MIXER) >> 58)
}

const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// A word as a number: its first eight bytes, with any more mixed in.
pub fn key(word: &[u8], caseless: bool) -> u64 {
    word.chunks(8).fold(0u64, |key, chunk| {
        let mut bytes = [0; 8];
        bytes[..chunk.len()].copy_from_slice(chunk);
        key.wrapping_mul(MIXER).rotate_left(29) ^ fold_case(u64::from_le_bytes(bytes), caseless)
    })
}

/// Turns the ASCII capitals among eight bytes to lower case, all at once.
#[inline]
pub fn fold_case(bytes: u64, caseless: bool) -> u64 {
    const EACH: u64 = u64::MAX / 255;
    if !caseless {
        return bytes;
    }
    let low = bytes & (EACH * 0x7f);
    let from_a = low + EACH * (0x80 - b'A' as u64);
    let past_z = low + EACH * (0x7f - b'Z' as u64);
    bytes | (from_a & !past_z & !bytes & (EACH * 0x80)) >> 2
}
