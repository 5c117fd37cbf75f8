//! TINY's scanner, written by hand. ASSIGNMENT.md says what each token is.

#![allow(unused, reason = "remove this line when you have finished")]

use super::Token;
use super::TokenKind::{self, *};

struct Scanner<'s> {
    source: &'s str,
    /// The offset of the next character, in bytes.
    at: usize,
}

pub fn scan(source: &str) -> impl Iterator<Item = Token> {
    let mut scanner = Scanner { source, at: 0 };
    std::iter::from_fn(move || scanner.next_token())
}

impl Scanner<'_> {
    /// Skips blanks and comments, and takes one token: `Token { kind, start, end }`. At the end it gives `None`.
    fn next_token(&mut self) -> Option<Token> {
        todo!("write `next_token`")
    }

    /// The next character, which is not taken.
    fn peek(&self) -> Option<char> {
        self.source[self.at..].chars().next()
    }

    /// Takes the next character.
    fn advance(&mut self) -> Option<char> {
        let taken = self.peek()?;
        self.at += taken.len_utf8();
        Some(taken)
    }
}

/// The kind of a run of letters: a keyword's, or `ID`.
fn kind_of_word(word: &str) -> TokenKind {
    todo!("write `kind_of_word`")
}
