//! The name pool: each spelling is stored once, however many scopes declare it.

use indexmap::IndexSet;

use crate::id::id;

id! {
    /// A spelling in the pool.
    pub NameId
}

#[derive(Debug, Default)]
pub struct NamePool(IndexSet<Box<str>>);

impl NamePool {
    pub fn store(&mut self, name: &str) -> NameId {
        NameId::new(self.0.insert_full(name.into()).0)
    }

    #[inline]
    pub fn spelling(&self, id: NameId) -> &str {
        &self.0[id.index()]
    }
}
