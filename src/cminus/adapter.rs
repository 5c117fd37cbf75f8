//! The variations that change tokens. They work on what the book's scanner gives, so there is only one scanner.

use std::iter;
use std::ops::Range;

use super::TokenKind::{self, ID, NUM};
use super::scanner::{Generated, Token};
use super::variations::{Variation, Variations};
use crate::scan::scanner::Scanner;
use crate::syntax::TokenStream;

pub fn tokens(source: &str, variations: Variations) -> TokenStream<'_, TokenKind> {
    let scan =
        |code: Range<usize>| TokenStream::scanned(Scanner::new(Generated, &source[..code.end], code.start));
    let mut tokens = if variations.allows(Variation::LineComments) {
        TokenStream::of(between_line_comments(source).into_iter().flat_map(scan))
    } else {
        scan(0..source.len())
    };
    if variations.allows(Variation::Digits) || variations.allows(Variation::Underscores) {
        tokens = TokenStream::of(with_names_joined(tokens, source, variations));
    }
    tokens
}

/// The stretches of `source` outside `//` comments. C-Minus has no strings, so only `/* */` can hide a `//`.
fn between_line_comments(source: &str) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    let mut start = 0;
    let mut rest = source;
    while let Some((_, after_slash)) = rest.split_once('/') {
        rest = after_slash;
        if let Some(comment) = after_slash.strip_prefix('*') {
            rest = comment.split_once("*/").map_or("", |(_, after)| after);
        } else if after_slash.starts_with('/') {
            stretches.push(start..source.len() - after_slash.len() - "/".len());
            rest = after_slash.trim_start_matches(|c| c != '\n' && c != '\r');
            start = source.len() - rest.len();
        }
    }
    stretches.push(start..source.len());
    stretches
}

/// To the book's scanner, `if_x1` is four tokens that touch.
fn with_names_joined(
    tokens: TokenStream<TokenKind>,
    source: &str,
    variations: Variations,
) -> impl Iterator<Item = Token> {
    let is_underscore =
        move |token: Token| token.text(source) == "_" && variations.allows(Variation::Underscores);
    let is_word = |token: Token| source.as_bytes()[token.start].is_ascii_alphabetic();
    let starts_name = move |token: Token| is_word(token) || is_underscore(token);
    let is_digits = move |token: Token| token.kind == NUM && variations.allows(Variation::Digits);

    let mut tokens = tokens.peekable();
    iter::from_fn(move || {
        let mut token = tokens.next()?;
        if is_underscore(token) {
            token.kind = ID;
        }
        while token.kind == ID || is_word(token) {
            let goes_on = |&next: &Token| next.start == token.end && (starts_name(next) || is_digits(next));
            let Some(next) = tokens.next_if(goes_on) else { break };
            token = Token { kind: ID, start: token.start, end: next.end };
        }
        Some(token)
    })
}
