//! What every parser stands on.
//!
//! A recursive-descent parser reads its tokens through a [`Cursor`]. [`ll`] and [`lr`] are the two
//! table-driven parsers. [`recovery`] tries repairs on those.

mod cursor;
mod descent;
mod frames;
mod lexeme;
mod ll;
mod lr;
mod recogniser;
pub mod recovery;
pub mod stack;
mod stream;
mod whole_tree;

pub use cursor::Cursor;
pub use descent::{
    KindOf, Parse, ParseSummary, RecursiveDescent, grammar_of, lexemes, lexical_errors, parse, scan,
    size_error,
};
pub use frames::{Frames, Step};
pub use lexeme::Lexeme;
pub use recogniser::Recogniser;
pub use stream::TokenStream;
pub use whole_tree::{NodeId, WholeTree};

/// How deeply statements, brackets, types and routines may nest.
pub const MAX_NESTING: usize = 2_500;
