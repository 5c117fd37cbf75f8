//! A language's tokens on their way to whoever reads them: the parser, error recovery or a listing.

use crate::scan::scanner::Scanner;
use crate::scan::tokens::{Token, Tokens};
use crate::scan::vector::{self, BATCH, Vectorised};

/// Appends the next tokens to an empty batch, and nothing at the end.
type Refill<'s, K> = Box<dyn FnMut(&mut Tokens<K>) + 's>;

/// Tokens that are made a batch at a time, so that a long program's are never all in memory.
pub struct TokenStream<'s, K> {
    refill: Refill<'s, K>,
    batch: Tokens<K>,
    next: usize,
}

impl<'s, K: Copy> TokenStream<'s, K> {
    /// The tokens of a generated scanner.
    pub fn scanned<L: Vectorised<Kind = K> + 's>(mut scanner: Scanner<'s, L>) -> Self {
        Self::new(Box::new(move |batch| vector::fill(&mut scanner, batch, BATCH)))
    }

    /// Tokens from anywhere else.
    pub fn of(tokens: impl Iterator<Item = Token<K>> + 's) -> Self {
        let mut tokens = tokens.fuse();
        Self::new(Box::new(move |batch| {
            for token in tokens.by_ref().take(BATCH) {
                batch.push(token);
            }
        }))
    }

    fn new(refill: Refill<'s, K>) -> Self {
        Self { refill, batch: Tokens::default(), next: 0 }
    }

    /// The next token, unless the batch is used up.
    #[inline(always)]
    pub(super) fn next_in_batch(&mut self) -> Option<Token<K>> {
        let token = self.batch.get(self.next)?;
        self.next += 1;
        Some(token)
    }

    #[cold]
    fn first_of_next_batch(&mut self) -> Option<Token<K>> {
        self.batch.clear();
        self.next = 0;
        (self.refill)(&mut self.batch);
        self.next_in_batch()
    }
}

impl<K: Copy> Iterator for TokenStream<'_, K> {
    type Item = Token<K>;

    #[inline]
    fn next(&mut self) -> Option<Token<K>> {
        self.next_in_batch().or_else(|| self.first_of_next_batch())
    }
}
