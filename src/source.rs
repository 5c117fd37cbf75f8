//! Stretches of source text.

use std::ops::Range;

use crate::scan::tokens::Token;

/// The largest source, in bytes.
pub const MAX_SOURCE: usize = 256 << 20;

/// A stretch of the source, as byte offsets into its UTF-8 text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Sources are limited to 256 MiB, so offsets fit 32 bits.
    pub(crate) const fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The empty span at `offset`.
    pub(crate) const fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// The span of `part`, which is a slice of `text`.
    pub(crate) fn of(part: &str, text: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(start, start + part.len())
    }

    /// The offset of the first byte.
    pub const fn start(self) -> usize {
        self.start as usize
    }

    /// The offset just past the last byte.
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// The offsets, for slicing the source.
    pub const fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub(crate) const fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The shortest span that covers this one and `other`.
    pub fn to(self, other: Span) -> Span {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

impl std::fmt::Debug for Span {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.range().fmt(f)
    }
}

impl<K> From<Token<K>> for Span {
    fn from(token: Token<K>) -> Self {
        Self::new(token.start, token.end)
    }
}
