//! The operations of the table: finding a name, entering one, and opening and closing a scope.

use super::{ChainTooLong, Entry, ScopeId, SymbolId, SymbolTable};

impl<T> SymbolTable<T> {
    /// The innermost visible entry for `name`.
    #[inline(always)]
    pub fn look_up(&self, name: &str) -> Option<SymbolId> {
        let name = self.names.find(name)?;
        let mut next = self.buckets[self.bucket_of(name)];
        while let Some(id) = next {
            if self[id].name == name {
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
        let (name, spelling) = self.names.enter(name, self.hashing);
        if self.is_overcrowded(name) {
            return Err(ChainTooLong);
        }
        let id = SymbolId::new(self.entries.len());
        let bucket = self.bucket_of(name);
        let next = self.buckets[bucket].replace(id);
        self.entries.push(Entry { name, spelling, scope: self.current_scope(), value, next });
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
        for &id in self.visible[outer_entries..].iter().rev() {
            let bucket = self.bucket_of(self[id].name);
            self.buckets[bucket] = self[id].next;
        }
        self.visible.truncate(outer_entries);
    }
}
