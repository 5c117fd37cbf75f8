//! Everything that is printed. Each view is written once, for both languages.

pub mod automaton;
pub mod chains;
pub mod diagnostics;
pub mod json;
pub mod louden;
pub mod notation;
pub mod picture;
pub mod positions;
mod snippet;
pub mod spec_report;
pub mod terminal;
pub mod text;
pub mod trace;

use crate::scan::tokens::Token;

/// A token with the name of its kind.
pub type Named<'k> = Token<&'k str>;
