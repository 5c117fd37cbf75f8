//! The scoped symbol table: one array of hash chains for all scopes.
//!
//! An entry goes at the front of its chain, so the first match is the innermost declaration. When
//! a scope closes its entries leave the chains, but they are kept, for listings and later phases.

mod hash;
mod pool;

pub use hash::{HashFunction, Hashing};

use std::hint::select_unpredictable;

use crate::diagnostic::{Code, Diagnostic};
use crate::id::id;
use crate::source::Span;
use hash::{Key, PREFIX};
use pool::{NameId, NamePool};

id! {
    /// An entry of the symbol table.
    pub EntryId
}

id! {
    /// A scope, numbered in order of opening.
    pub ScopeId
}

pub const GLOBAL: ScopeId = ScopeId::new(0);

const FIRST_SIZE: usize = 211;

/// How many names can be looked up together.
pub const BATCH: usize = 256;

/// The longest chain allowed. Without a limit, names made to collide would take quadratic time.
const MAX_CHAIN: usize = 1_000;

/// What the user may choose about the table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub function: HashFunction,
    /// A fixed number of buckets, at least 1.
    pub buckets: Option<usize>,
}

#[derive(Debug)]
pub struct Entry<T> {
    /// `None` for a predeclared name.
    pub scope: Option<ScopeId>,
    pub value: T,
}

/// The part of an entry that a look-up reads. It is kept apart, so that many fit in the cache.
#[derive(Debug)]
struct Link {
    prefix: u64,
    name: NameId,
    next: Chain,
}

/// The first entry of a chain, or [`Chain::EMPTY`].
#[derive(Clone, Copy, Debug)]
struct Chain(EntryId);

impl Chain {
    const EMPTY: Self = Self(EntryId::new(u32::MAX as usize));
}

#[derive(Debug)]
pub struct SymbolTable<T> {
    hashing: Hashing,
    may_grow: bool,
    heads: Vec<Chain>,
    links: Vec<Link>,
    entries: Vec<Entry<T>>,
    names: NamePool,
    /// The entries that are on the chains, oldest first.
    visible: Vec<EntryId>,
    /// The open scopes, outermost first, each with how many entries were visible before it.
    open: Vec<(ScopeId, usize)>,
    scopes_opened: usize,
}

/// A chain would pass [`MAX_CHAIN`].
#[derive(Debug)]
pub struct ChainTooLong;

impl ChainTooLong {
    pub fn at(&self, span: Span) -> Diagnostic {
        Diagnostic::new(
            Code::LimitExceeded,
            span,
            format!("more than {MAX_CHAIN} names fall on one chain of the symbol table"),
        )
        .note("the rest of the program is not checked; try another `--hash`, or more `--buckets`")
    }
}

impl<T> SymbolTable<T> {
    /// A table with no scope open. Names entered before the first one opens are predeclared.
    pub fn new(options: Options, ignore_case: bool) -> Self {
        let buckets = options.buckets.unwrap_or(FIRST_SIZE);
        Self {
            hashing: Hashing { function: options.function, buckets, ignore_case },
            may_grow: options.buckets.is_none(),
            heads: vec![Chain::EMPTY; buckets],
            links: Vec::new(),
            entries: Vec::new(),
            names: NamePool::default(),
            visible: Vec::new(),
            open: Vec::new(),
            scopes_opened: 0,
        }
    }

    /// Takes the next scope number.
    pub fn new_scope(&mut self) -> ScopeId {
        self.scopes_opened += 1;
        ScopeId::new(self.scopes_opened - 1)
    }

    /// Makes `scope` the innermost. A routine declared `forward` has its scope opened twice.
    pub fn open(&mut self, scope: ScopeId) {
        self.open.push((scope, self.visible.len()));
    }

    pub fn open_scope(&mut self) -> ScopeId {
        let scope = self.new_scope();
        self.open(scope);
        scope
    }

    /// Puts an entry of the innermost scope back on its chain, after that scope was closed.
    pub fn restore(&mut self, id: EntryId) {
        if self.may_grow && self.visible.len() >= self.heads.len() {
            self.grow();
        }
        self.visible.push(id);
        self.link(id);
    }

    /// The innermost scope's entries are the newest, so each is at the front of its chain in turn.
    pub fn close_scope(&mut self) {
        let Some((_, outer_entries)) = self.open.pop() else { return };
        for id in self.visible.split_off(outer_entries).into_iter().rev() {
            let bucket = self.hashing.bucket(self.name(id));
            self.heads[bucket] = self.links[id.index()].next;
            self.names.remember(self.links[id.index()].name);
        }
    }

    pub fn current_scope(&self) -> Option<ScopeId> {
        self.open.last().map(|&(scope, _)| scope)
    }

    /// The innermost visible entry for `name`.
    pub fn look_up(&self, name: &str) -> Option<EntryId> {
        let key = self.hashing.key(name, Span::new(0, name.len()));
        self.search(self.heads[key.bucket as usize], key, name.as_bytes())
    }

    /// [`Self::look_up`] for the names at up to [`BATCH`] spans of `text`.
    ///
    /// Each step is taken for all of them before the next, and without a branch that depends on
    /// the name. The processor then fetches many entries at once, instead of waiting for each.
    pub fn look_up_all(&self, text: &str, spans: &[Span], found: &mut Vec<Option<EntryId>>) {
        let mut searches = [(Key::default(), Chain::EMPTY); BATCH];
        let searches = &mut searches[..spans.len()];
        for ((key, _), &span) in searches.iter_mut().zip(spans) {
            *key = self.hashing.key(text, span);
        }
        for (key, chain) in searches.iter_mut() {
            *chain = self.heads[key.bucket as usize];
        }
        for _ in 0..2 {
            for (key, chain) in searches.iter_mut() {
                if let Some(link) = self.links.get(chain.0.index()) {
                    *chain = select_unpredictable(link.prefix == key.prefix, *chain, link.next);
                }
            }
        }
        found.extend(
            searches
                .iter()
                .zip(spans)
                .map(|(&(key, chain), span)| self.search(chain, key, &text.as_bytes()[span.range()])),
        );
    }

    #[inline(always)]
    fn search(&self, Chain(mut id): Chain, key: Key, name: &[u8]) -> Option<EntryId> {
        loop {
            let link = self.links.get(id.index())?;
            if link.prefix == key.prefix
                && (name.len() < PREFIX || self.hashing.same(self.names.spelling(link.name).as_bytes(), name))
            {
                return Some(id);
            }
            Chain(id) = link.next;
        }
    }

    /// Enters `name` in the innermost scope.
    pub fn insert(&mut self, name: &str, value: T) -> Result<EntryId, ChainTooLong> {
        let key = self.hashing.key(name, Span::new(0, name.len()));
        let (mut length, mut stored) = (0, None);
        for link in self.chain(key.bucket as usize).map(|id| &self.links[id.index()]) {
            length += 1;
            stored = stored.or(Some(link.name)
                .filter(|&other| link.prefix == key.prefix && self.names.spelling(other) == name));
        }
        // A name that hides itself in nested scopes makes a long chain, but not by collision.
        if length >= MAX_CHAIN && stored.is_none() {
            return Err(ChainTooLong);
        }
        let id = EntryId::new(self.entries.len());
        let name = stored.unwrap_or_else(|| self.names.store(name));
        self.links.push(Link { prefix: key.prefix, name, next: Chain::EMPTY });
        self.entries.push(Entry { scope: self.current_scope(), value });
        self.restore(id);
        Ok(id)
    }

    #[inline]
    pub fn name(&self, id: EntryId) -> &str {
        self.names.spelling(self.links[id.index()].name)
    }

    /// Every entry ever made, oldest first.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = EntryId> + use<T> {
        (0..self.entries.len()).map(EntryId::new)
    }

    /// The entries of the open scopes, oldest first.
    pub fn visible(&self) -> &[EntryId] {
        &self.visible
    }

    /// The entries of the innermost scope, oldest first.
    pub fn innermost(&self) -> &[EntryId] {
        &self.visible[self.open.last().map_or(0, |&(_, outer_entries)| outer_entries)..]
    }

    pub fn hashing(&self) -> Hashing {
        self.hashing
    }

    #[inline]
    fn chain(&self, bucket: usize) -> impl Iterator<Item = EntryId> {
        let mut rest = self.heads[bucket];
        std::iter::from_fn(move || {
            let next = self.links.get(rest.0.index())?.next;
            Some(std::mem::replace(&mut rest, next).0)
        })
    }

    fn link(&mut self, id: EntryId) {
        let bucket = self.hashing.bucket(self.name(id));
        self.links[id.index()].next = std::mem::replace(&mut self.heads[bucket], Chain(id));
    }

    fn grow(&mut self) {
        let is_prime = |n: usize| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        let mut size = 2 * self.heads.len() + 1;
        while !is_prime(size) {
            size += 2;
        }
        self.hashing.buckets = size;
        self.heads = vec![Chain::EMPTY; size];
        for place in 0..self.visible.len() {
            self.link(self.visible[place]);
        }
    }
}

impl<T> std::ops::Index<EntryId> for SymbolTable<T> {
    type Output = Entry<T>;

    fn index(&self, id: EntryId) -> &Entry<T> {
        &self.entries[id.index()]
    }
}

impl<T> std::ops::IndexMut<EntryId> for SymbolTable<T> {
    fn index_mut(&mut self, id: EntryId) -> &mut Entry<T> {
        &mut self.entries[id.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_innermost_declaration_wins_until_its_scope_closes() {
        let mut table = SymbolTable::new(Options::default(), true);
        assert_eq!(table.open_scope(), GLOBAL);
        let outer = table.insert("x", "outer").unwrap();
        table.open_scope();
        let inner = table.insert("X", "inner").unwrap();
        // Growing must keep the order of the chains.
        for n in 0..1_000 {
            table.insert(&format!("local{n}"), "filler").unwrap();
        }
        assert_eq!(table.hashing().buckets, 1_733);
        assert_eq!(table.look_up("x"), Some(inner));
        table.close_scope();
        assert_eq!(table.look_up("x"), Some(outer));
        assert_eq!(table.look_up("local7"), None);
        assert_eq!((table.name(inner), table[inner].value), ("X", "inner"));
        assert_eq!(table.open_scope(), ScopeId::new(2));
    }

    #[test]
    fn a_spelling_is_stored_once() {
        let mut table = SymbolTable::new(Options::default(), false);
        let [first, second] = [(); 2].map(|()| {
            table.open_scope();
            let id = table.insert("count", ()).unwrap();
            table.close_scope();
            id
        });
        assert_eq!(table.links[first.index()].name, table.links[second.index()].name);
    }

    #[test]
    fn names_made_to_collide_are_refused() {
        let mut table = SymbolTable::new(Options::default(), false);
        let colliding = |n: usize| (0..11).map(|bit| ["aq", "ba"][n >> bit & 1]).collect::<String>();
        let entered = (0..2_000).take_while(|&n| table.insert(&colliding(n), ()).is_ok()).count();
        assert_eq!(entered, MAX_CHAIN);
    }
}
