//! Everything that is printed. Each view is written once, for every language.

pub mod automaton;
pub mod chains;
pub mod derivation;
pub mod json;
pub mod louden;
pub mod lr;
pub mod notation;
pub mod page;
pub mod parse_trace;
pub mod picture;
pub mod positions;
pub mod sets;
pub mod spec_report;
pub mod text;
pub mod tokens;
pub mod trace;

use crate::scan::tokens::Token;
use crate::source::Span;

/// Tokens on their way to a view. A kind is an index into `kinds`.
pub struct TokenList<'a, I: Iterator<Item = Token<usize>>> {
    pub source: &'a str,
    pub kinds: &'a [&'a str],
    pub tokens: I,
}

/// Is told, before a line is written, which part of the source it and the lines after it are about.
pub type Mark<'a> = &'a dyn Fn(Option<Span>);
