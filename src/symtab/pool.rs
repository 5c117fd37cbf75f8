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
    /// Finds a spelling again after its scope has closed and the chains have forgotten it.
    stored: IndexMap<NameId, ()>,
}

impl NamePool {
    pub fn intern(&mut self, name: &str) -> NameId {
        let hash = self.stored.hasher().hash_one(name);
        let text = &mut self.text;
        match self
            .stored
            .raw_entry_mut_v1()
            .from_hash(hash, |id| text[id.start as usize..id.end as usize] == *name)
        {
            RawEntryMut::Occupied(found) => *found.key(),
            RawEntryMut::Vacant(free) => {
                let start = text.len() as u32;
                text.push_str(name);
                *free.insert_hashed_nocheck(hash, NameId { start, end: text.len() as u32 }, ()).0
            }
        }
    }

    #[inline]
    pub fn spelling(&self, id: NameId) -> &str {
        &self.text[id.start as usize..id.end as usize]
    }
}
