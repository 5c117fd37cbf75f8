//! The operations of the table: finding a name, entering one, and opening and closing a scope.

#![allow(unused, reason = "remove this line when you have finished")]

use super::{ChainTooLong, Entry, ScopeId, SymbolId, SymbolTable};

impl<T> SymbolTable<T> {
    /// The innermost visible entry for `name`.
    pub fn look_up(&self, name: &str) -> Option<SymbolId> {
        todo!("write `look_up`")
    }

    /// The entry for `name` in the innermost scope alone. If there is one, `name` is already declared.
    pub fn look_up_locally(&self, name: &str) -> Option<SymbolId> {
        todo!("write `look_up_locally`")
    }

    /// Enters `name` in the innermost scope, where it hides any earlier entry.
    pub fn insert(&mut self, name: &str, value: T) -> Result<SymbolId, ChainTooLong> {
        todo!("write `insert`")
    }

    /// Opens a scope inside the innermost one.
    pub fn open_scope(&mut self) -> ScopeId {
        todo!("write `open_scope`")
    }

    /// Closes the innermost scope, if any is open.
    pub fn close_scope(&mut self) {
        todo!("write `close_scope`")
    }
}
