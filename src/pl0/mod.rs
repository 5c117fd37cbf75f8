//! Wirth's PL/0.
//!
//! `lang/pl0.lex` and `lang/pl0.ebnf` give its tokens, its parse tree and its names. This adds the rules about kinds
//! of name, advice for people who know Pascal, and the variations that courses make.

mod checker;
pub mod habits;
pub mod tree;
mod variations;

pub use checker::check;
pub use variations::{Variation, Variations};
