//! The name pool. The spellings lie end to end, as in the Dragon book's array of lexemes.

/// Where a spelling lies in the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NameId {
    start: u32,
    end: u32,
}

#[derive(Debug, Default)]
pub struct NamePool {
    text: String,
}

impl NamePool {
    pub fn store(&mut self, name: &str) -> NameId {
        let start = self.text.len() as u32;
        self.text.push_str(name);
        NameId { start, end: self.text.len() as u32 }
    }

    #[inline]
    pub fn spelling(&self, id: NameId) -> &str {
        &self.text[id.start as usize..id.end as usize]
    }
}
