//! Tokens, and a buffer of them.

use std::fmt;

/// A token: its kind and the byte offsets of its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K> {
    /// What kind of token it is.
    pub kind: K,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset just past its last byte.
    pub end: usize,
}

impl<K> Token<K> {
    /// The token's own part of the text that was scanned.
    pub fn text<'t>(&self, text: &'t str) -> &'t str {
        &text[self.start..self.end]
    }
}

/// A reusable buffer of tokens.
///
/// Kinds and offsets are in parallel arrays: nine bytes a token, which vectors can write in bulk.
#[derive(Clone, PartialEq, Eq)]
pub struct Tokens<K> {
    pub(super) kinds: Vec<K>,
    pub(super) starts: Vec<u32>,
    pub(super) ends: Vec<u32>,
}

impl<K> Default for Tokens<K> {
    fn default() -> Self {
        Tokens { kinds: Vec::new(), starts: Vec::new(), ends: Vec::new() }
    }
}

impl<K: Copy> Tokens<K> {
    /// The number of tokens. There is no end marker.
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Whether there are no tokens.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// The token at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Token<K>> {
        let start = *self.starts.get(index)?;
        let end = *self.ends.get(index)?;
        Some(Token { kind: *self.kinds.get(index)?, start: start as usize, end: end as usize })
    }

    /// The tokens in order.
    pub fn iter(&self) -> impl Iterator<Item = Token<K>> + '_ {
        let offsets = self.starts.iter().zip(&self.ends);
        self.kinds.iter().zip(offsets).map(|(&kind, (&start, &end))| Token {
            kind,
            start: start as usize,
            end: end as usize,
        })
    }

    #[inline]
    pub(crate) fn push(&mut self, token: Token<K>) {
        self.kinds.push(token.kind);
        self.starts.push(token.start as u32);
        self.ends.push(token.end as u32);
    }

    pub(crate) fn clear(&mut self) {
        self.kinds.clear();
        self.starts.clear();
        self.ends.clear();
    }
}

impl<K: Copy> ::std::iter::FromIterator<Token<K>> for Tokens<K> {
    fn from_iter<I: IntoIterator<Item = Token<K>>>(all: I) -> Self {
        let mut tokens = Tokens::default();
        for token in all {
            tokens.push(token);
        }
        tokens
    }
}

/// The iterator of `for token in &tokens`.
#[derive(Clone)]
pub struct TokenIter<'a, K> {
    tokens: &'a Tokens<K>,
    next: usize,
}

impl<K: Copy> Iterator for TokenIter<'_, K> {
    type Item = Token<K>;

    #[inline]
    fn next(&mut self) -> Option<Token<K>> {
        let token = self.tokens.get(self.next)?;
        self.next += 1;
        Some(token)
    }
}

impl<'a, K: Copy> IntoIterator for &'a Tokens<K> {
    type Item = Token<K>;
    type IntoIter = TokenIter<'a, K>;

    fn into_iter(self) -> TokenIter<'a, K> {
        TokenIter { tokens: self, next: 0 }
    }
}

impl<K: Copy + fmt::Debug> fmt::Debug for Tokens<K> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
