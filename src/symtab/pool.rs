//! The name pool: every spelling, stored once, end to end in one string.

use std::hash::BuildHasher;

use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;

/// Where a spelling is in the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NameId {
    start: u32,
    end: u32,
}

#[derive(Debug, Default)]
pub struct NamePool {
    text: String,
    /// The spellings that the table's chains no longer lead to, since their scopes have closed.
    remembered: IndexMap<NameId, ()>,
}

impl NamePool {
    /// Stores a spelling that is on no chain, unless it is remembered.
    pub fn store(&mut self, name: &str) -> NameId {
        let hash = || self.remembered.hasher().hash_one(name);
        let find = || self.remembered.raw_entry_v1().from_hash(hash(), |&id| self.spelling(id) == name);
        if let Some((&id, ())) = (!self.remembered.is_empty()).then(find).flatten() {
            return id;
        }
        let start = self.text.len() as u32;
        self.text.push_str(name);
        NameId { start, end: self.text.len() as u32 }
    }

    pub fn remember(&mut self, id: NameId) {
        let hash = self.remembered.hasher().hash_one(self.spelling(id));
        if let RawEntryMut::Vacant(free) =
            self.remembered.raw_entry_mut_v1().from_hash(hash, |&other| other == id)
        {
            free.insert_hashed_nocheck(hash, id, ());
        }
    }

    #[inline]
    pub fn spelling(&self, id: NameId) -> &str {
        &self.text[id.start as usize..id.end as usize]
    }
}
