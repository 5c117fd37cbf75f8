//! A program's variables: TINY's use of the symbol table.

use super::Tree;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::symtab::{BATCH, EntryId, SymbolTable};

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
    /// The location of a variable: 0, 1, 2... in order of first appearance.
    pub fn location(&self, name: &str) -> Option<usize> {
        self.table.look_up(name).map(|id| id.index())
    }

    /// The names, in order of location.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.table.ids().map(|id| self.table.name(id))
    }
}

/// The appearances of variables in source order, each with its entry in the table. An entry is
/// made at its variable's first appearance.
pub(super) struct Names<'t> {
    source: &'t str,
    spans: &'t [Span],
    /// The entries for the first of `spans`, last first.
    entries: Vec<Option<EntryId>>,
    /// The error that ended the filling of the table.
    pub refusal: Option<Diagnostic>,
}

impl<'t> Names<'t> {
    /// After a `refusal` there are none.
    pub fn new(tree: &'t Tree, refusal: Option<Diagnostic>) -> Self {
        let spans = if refusal.is_none() { tree.names() } else { &[] };
        Self { source: tree.source(), spans, entries: Vec::new(), refusal }
    }

    /// The next appearance, if it starts before offset `end`.
    #[inline(always)]
    pub fn next_before(&mut self, end: usize, table: &mut SymbolTable<Usage>) -> Option<(EntryId, Span)> {
        let &span = self.spans.first().filter(|span| span.start() < end)?;
        if self.entries.is_empty() {
            table.look_up_all(self.source, &self.spans[..self.spans.len().min(BATCH)], &mut self.entries);
            self.entries.reverse();
        }
        self.spans = &self.spans[1..];
        Some((self.entries.pop()?.or_else(|| self.enter(span, table))?, span))
    }

    #[cold]
    fn enter(&mut self, span: Span, table: &mut SymbolTable<Usage>) -> Option<EntryId> {
        let name = &self.source[span.range()];
        // It may have been entered since its batch was looked up.
        let entry = table.look_up(name).map_or_else(|| table.insert(name, Usage::default()), Ok);
        if let Err(refusal) = &entry {
            self.refusal = Some(refusal.at(span));
            self.spans = &[];
        }
        entry.ok()
    }
}
