//! The operations of the table: finding a name, entering one, and opening and closing a scope.

use super::{ChainTooLong, Entry, ScopeId, SymbolId, SymbolTable};

impl<T> SymbolTable<T> {
    /// The innermost visible entry for `name`.
    #[inline(always)]
    pub fn look_up(&self, name: &str) -> Option<SymbolId> {
        let hash = self.hashing.hash(name);
        let mut next = self.buckets[self.hashing.bucket_for(hash)];
        while let Some(id) = next {
            if self.is_entry_for(id, name, hash) {
                return Some(id);
            }
            next = self[id].next;
        }
        None
    }

    /// The entry for `name` in the innermost scope alone. If there is one, `name` is already declared.
    pub fn look_up_locally(&self, name: &str) -> Option<SymbolId> {
        self.look_up(name).filter(|&id| self[id].scope == self.current_scope())
    }

    /// Enters `name` in the innermost scope, where it hides any earlier entry.
    pub fn insert(&mut self, name: &str, value: T) -> Result<SymbolId, ChainTooLong> {
        self.grow_if_full();
        let hash = self.hashing.hash(name);
        if self.is_overcrowded(name, hash) {
            return Err(ChainTooLong);
        }
        let id = SymbolId::new(self.entries.len());
        let name = self.names.store(name);
        let next = self.buckets[self.hashing.bucket_for(hash)].replace(id);
        self.entries.push(Entry { name, hash, scope: self.current_scope(), value, next });
        self.visible.push(id);
        Ok(id)
    }

    /// Opens a scope inside the innermost one.
    pub fn open_scope(&mut self) -> ScopeId {
        let scope = self.new_scope();
        self.open(scope);
        scope
    }

    /// Closes the innermost scope, if any is open.
    pub fn close_scope(&mut self) {
        let Some((_, outer_entries)) = self.open.pop() else { return };
        // Its entries are the newest, so each is at the front of its chain in turn.
        for id in self.visible.drain(outer_entries..).rev() {
            let entry = &self.entries[id.index()];
            self.buckets[self.hashing.bucket_for(entry.hash)] = entry.next;
        }
    }
}
