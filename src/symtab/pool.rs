//! The name pool: each spelling is stored once, however many scopes declare it.

use std::collections::HashMap;
use std::hash::BuildHasher;

/// Where a spelling lies in the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NameId {
    start: u32,
    end: u32,
}

/// The spellings lie end to end, as in the Dragon book's array of lexemes.
#[derive(Debug, Default)]
pub struct NamePool {
    text: String,
    by_hash: HashMap<u64, NameId>,
}

impl NamePool {
    pub fn store(&mut self, name: &str) -> NameId {
        let hash = self.by_hash.hasher().hash_one(name);
        if let Some(&known) = self.by_hash.get(&hash).filter(|&&known| self.spelling(known) == name) {
            return known;
        }
        let id = NameId { start: self.text.len() as u32, end: (self.text.len() + name.len()) as u32 };
        self.text.push_str(name);
        self.by_hash.insert(hash, id);
        id
    }

    #[inline]
    pub fn spelling(&self, id: NameId) -> &str {
        &self.text[id.start as usize..id.end as usize]
    }
}
