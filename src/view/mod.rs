//! Everything that is printed. Each view is written once, for both languages.

pub mod chains;
pub mod diagnostics;
pub mod json;
pub mod louden;
mod positions;
mod snippet;
pub mod terminal;
pub mod text;

use crate::scan::tokens::Token;

/// A token with the name of its kind.
pub type Named<'k> = Token<&'k str>;
