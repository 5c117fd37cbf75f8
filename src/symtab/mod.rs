//! The scoped symbol table: one array of hash chains for all scopes.
//!
//! An entry goes at the front of its chain, so the first match is the innermost declaration. When
//! a scope closes its entries leave the chains, but they are kept, for listings and later phases.
//!
//! ```
//! use tinyc::symtab::SymbolTable;
//!
//! let mut table = SymbolTable::new();
//! table.open_scope();
//! let outer = table.insert("x", "integer").unwrap();
//! table.open_scope();
//! let inner = table.insert("x", "boolean").unwrap();
//! assert_eq!(table.look_up("x"), Some(inner));
//!
//! table.close_scope();
//! assert_eq!(table.look_up("x"), Some(outer));
//! assert_eq!((table[inner].value, table[inner].scope.unwrap().number()), ("boolean", 1));
//! ```

mod chains;
mod hash;
mod hashpjw;
mod pool;

pub(crate) use hash::{HashFunction, Hashing};

use crate::diagnostic::{Code, Diagnostic, advice};
use crate::id::id;
use crate::source::Span;
use pool::{NameId, NamePool, Spelling};

id! {
    /// An entry of a [`SymbolTable`].
    pub SymbolId
}

id! {
    /// A scope.
    pub ScopeId
}

impl SymbolId {
    /// 0, 1, 2... in the order that the entries were made.
    pub fn number(self) -> usize {
        self.index()
    }
}

impl ScopeId {
    /// The scope that opens first.
    pub const GLOBAL: Self = Self::new(0);

    /// 0, 1, 2... in the order that the scopes opened.
    pub fn number(self) -> usize {
        self.index()
    }
}

/// The prime that the books use.
const FIRST_SIZE: usize = 211;

/// The longest chain allowed. Without a limit, names made to collide would take quadratic time.
const MAX_CHAIN: usize = 1_000;

/// What the user may choose about the table.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub function: HashFunction,
    /// A fixed number of buckets, at least 1.
    pub buckets: Option<usize>,
}

/// One declaration of a name. Index a [`SymbolTable`] with a [`SymbolId`] to get it.
#[derive(Debug)]
pub struct Entry<T> {
    name: NameId,
    spelling: Spelling,
    /// The scope that declares it, or `None` for a predeclared name.
    pub scope: Option<ScopeId>,
    /// What the checker knows of it.
    pub value: T,
    /// The next entry on its chain.
    next: Option<SymbolId>,
}

/// Names, each with a `T`, in nested scopes.
#[derive(Debug)]
pub struct SymbolTable<T> {
    hashing: Hashing,
    may_grow: bool,
    /// How many visible entries do not count towards growing.
    uncounted: usize,
    /// The first entry of each chain.
    buckets: Vec<Option<SymbolId>>,
    entries: Vec<Entry<T>>,
    names: NamePool,
    /// The entries that are on the chains, oldest first.
    visible: Vec<SymbolId>,
    /// The open scopes, outermost first, each with how many entries were visible before it.
    open: Vec<(ScopeId, usize)>,
    /// For each scope by number, how many others lie around it.
    depths: Vec<usize>,
}

impl<T> SymbolTable<T> {
    /// A table with no scope open. Names entered before the first one opens are predeclared.
    pub fn new() -> Self {
        Self::with(Options::default(), false)
    }

    /// The same, for a language in which `Count` and `count` are one name.
    pub fn ignoring_case() -> Self {
        Self::with(Options::default(), true)
    }

    pub(crate) fn with(options: Options, ignore_case: bool) -> Self {
        let size = options.buckets.unwrap_or(FIRST_SIZE);
        Self {
            hashing: Hashing { function: options.function, buckets: size, ignore_case },
            may_grow: options.buckets.is_none(),
            uncounted: 0,
            buckets: vec![None; size],
            entries: Vec::new(),
            names: NamePool::new(ignore_case),
            visible: Vec::new(),
            open: Vec::new(),
            depths: Vec::new(),
        }
    }

    /// The innermost open scope.
    pub fn current_scope(&self) -> Option<ScopeId> {
        self.open.last().map(|&(scope, _)| scope)
    }

    /// An entry's name, as its declaration spells it.
    #[inline]
    pub fn name(&self, id: SymbolId) -> &str {
        self.names.text(self[id].spelling)
    }

    /// Every entry ever made, oldest first.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = SymbolId> + DoubleEndedIterator + use<T> {
        (0..self.entries.len()).map(SymbolId::new)
    }

    /// The entries of the open scopes, oldest first.
    pub fn visible(&self) -> &[SymbolId] {
        &self.visible
    }

    /// The entries of the innermost scope, oldest first.
    pub(crate) fn innermost(&self) -> &[SymbolId] {
        &self.visible[self.open.last().map_or(0, |&(_, outer_entries)| outer_entries)..]
    }

    /// Takes the next scope number without opening the scope.
    pub(crate) fn new_scope(&mut self) -> ScopeId {
        self.depths.push(self.open.len());
        ScopeId::new(self.depths.len() - 1)
    }

    /// Makes `scope` the innermost. A routine declared `forward` has its scope opened twice.
    pub(crate) fn open(&mut self, scope: ScopeId) {
        self.open.push((scope, self.visible.len()));
    }

    /// Puts an entry of the innermost scope on its chain.
    pub(crate) fn make_visible(&mut self, id: SymbolId) {
        self.grow_if_full();
        self.visible.push(id);
        self.link(id);
    }

    pub(crate) fn leave_uncounted(&mut self, entries: usize) {
        self.uncounted = entries;
    }

    pub(crate) fn depths(&self) -> &[usize] {
        &self.depths
    }

    pub(crate) fn hashing(&self) -> Hashing {
        self.hashing
    }

    #[inline(always)]
    fn bucket_of(&self, name: NameId) -> usize {
        self.names.bucket(name)
    }

    /// Puts an entry at the front of its chain.
    fn link(&mut self, id: SymbolId) {
        let bucket = self.bucket_of(self[id].name);
        self[id].next = self.buckets[bucket].replace(id);
    }

    /// Whether `name` would be one name too many on its chain. A name that hides itself in nested
    /// scopes makes a long chain too, but not by collision.
    fn is_overcrowded(&self, name: NameId) -> bool {
        let mut length = 0;
        let mut next = self.buckets[self.bucket_of(name)];
        while let Some(id) = next {
            if self[id].name == name {
                return false;
            }
            length += 1;
            next = self[id].next;
        }
        length >= MAX_CHAIN
    }

    /// Moves to a prime about twice the size. Linking the oldest first keeps each chain's order.
    fn grow_if_full(&mut self) {
        let counted = self.visible.len().saturating_sub(self.uncounted);
        if !self.may_grow || counted < self.buckets.len() {
            return;
        }
        let is_prime = |n: usize| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        let mut size = 2 * self.buckets.len() + 1;
        while !is_prime(size) {
            size += 2;
        }
        self.hashing.buckets = size;
        self.names.hash_again(self.hashing);
        self.buckets = vec![None; size];
        for place in 0..self.visible.len() {
            self.link(self.visible[place]);
        }
    }
}

impl<T> Default for SymbolTable<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> std::ops::Index<SymbolId> for SymbolTable<T> {
    type Output = Entry<T>;

    fn index(&self, id: SymbolId) -> &Entry<T> {
        &self.entries[id.index()]
    }
}

impl<T> std::ops::IndexMut<SymbolId> for SymbolTable<T> {
    fn index_mut(&mut self, id: SymbolId) -> &mut Entry<T> {
        &mut self.entries[id.index()]
    }
}

/// A name was refused, because a thousand others already fall on its chain.
#[derive(Debug)]
#[non_exhaustive]
pub struct ChainTooLong;

impl ChainTooLong {
    /// The error to report at the name.
    pub fn at(&self, span: Span) -> Diagnostic {
        let message = format!("more than {MAX_CHAIN} names are on one chain of the symbol table");
        Diagnostic::new(Code::LimitExceeded, span, message)
            .note(format!("the rest of the program is not checked; {}", advice::CHANGE_THE_HASH))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_innermost_declaration_wins_until_its_scope_closes() {
        let mut table = SymbolTable::ignoring_case();
        assert_eq!(table.open_scope(), ScopeId::GLOBAL);
        let outer = table.insert("x", "outer").unwrap();
        table.open_scope();
        assert_eq!(table.look_up_locally("x"), None);
        let inner = table.insert("X", "inner").unwrap();
        // Growing must keep the order of the chains.
        for n in 0..1_000 {
            table.insert(&format!("local{n}"), "filler").unwrap();
        }
        assert_eq!(table.hashing().buckets, 1_733);
        assert_eq!((table.look_up("x"), table.look_up_locally("x")), (Some(inner), Some(inner)));
        table.close_scope();
        assert_eq!(table.look_up("x"), Some(outer));
        assert_eq!(table.look_up("local7"), None);
        assert_eq!((table.name(inner), table[inner].value), ("X", "inner"));
        assert_eq!(table.open_scope().number(), 2);
    }

    #[test]
    fn a_name_may_hide_itself_any_number_of_times() {
        let mut table = SymbolTable::new();
        for _ in 0..2 * MAX_CHAIN {
            table.open_scope();
            let id = table.insert("count", ()).unwrap();
            assert_eq!(table.look_up("count"), Some(id));
        }
    }

    #[test]
    fn names_made_to_collide_are_refused() {
        let mut table = SymbolTable::new();
        let colliding = |n: usize| (0..11).map(|bit| ["aq", "ba"][n >> bit & 1]).collect::<String>();
        let entered = (0..2_000).take_while(|&n| table.insert(&colliding(n), ()).is_ok()).count();
        assert_eq!(entered, MAX_CHAIN);
    }
}
