//! A program's variables: TINY's use of the symbol table.

use crate::source::Span;
use crate::symtab::{self, SymbolTable};

/// What the checker learns about a variable.
#[derive(Debug, Default)]
pub(super) struct Usage {
    pub first_set: Option<Span>,
    /// The first place where it is used though it may not have been set.
    pub first_risky_use: Option<Span>,
    pub is_used: bool,
    /// Whether it is set on every path to the statement being checked.
    pub is_surely_set: bool,
    /// Whether a syntax error may have hidden one of its appearances.
    pub is_doubtful: bool,
}

/// The variables of a program. They are all global, and all integers.
#[derive(Debug)]
pub struct Variables {
    pub(super) table: SymbolTable<Usage>,
}

impl Variables {
    pub(super) fn new(options: symtab::Options) -> Self {
        let mut table = SymbolTable::new(options, false);
        table.open_scope();
        Self { table }
    }

    /// The location of a variable: 0, 1, 2... in order of first appearance.
    pub fn location(&self, name: &str) -> Option<usize> {
        self.table.look_up(name).map(|id| id.index())
    }

    /// The names, in order of location.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.table.ids().map(|id| self.table.name(id))
    }
}
