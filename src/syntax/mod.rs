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
mod name_errors;
pub mod parse_tree;
mod recogniser;
pub mod recovery;
pub mod stack;
mod stream;

pub use cursor::Cursor;
pub use descent::{
    KindOf, Parse, ParseSummary, RecursiveDescent, grammar_of, lexemes, lexical_errors, parse, scan,
};
pub use frames::{Frames, Step};
pub use lexeme::Lexeme;
pub use name_errors::NameErrors;
pub use recogniser::Recogniser;
pub use stream::TokenStream;
