//! TINY+: TINY with declarations, strings, Booleans and `while`.
//!
//! `lang/tinyplus.lex` and `lang/tinyplus.ebnf` give its tokens, its parse tree and its names. This adds the types.

mod checker;
pub mod tree;

pub use checker::{Analysis, Type, check};
