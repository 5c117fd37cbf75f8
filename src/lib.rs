//! A compiler front end for compiler courses.
//!
//! [`tiny`], [`cminus`] and [`pascal`] scan, parse and check, and give typed trees to write a back end on. Each
//! phase is a function from the last one's result to its own, with any [`Diagnostic`]s. To write a
//! checker of your own, as `examples/checker.rs` does, there are [`symtab`] and [`render`].
//!
//! ```
//! use tinyc::{Lines, tiny};
//!
//! let source = "read n;\nif n then write n end";
//! assert_eq!(tiny::scan(source).len(), 9);
//!
//! let (tree, syntax_errors) = tiny::parse(source);
//! assert!(syntax_errors.is_empty());
//!
//! let (analysis, mistakes) = tiny::check(&tree);
//! assert_eq!(analysis.symbols().next().unwrap().name, "n");
//! assert_eq!(mistakes[0].code.id(), "E0301");
//! assert_eq!(Lines::new(source).position(mistakes[0].span.start()).line, 2);
//! ```

// The playground uses only part of the library.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

mod automata;
mod backend;
#[cfg(not(target_family = "wasm"))]
pub mod cli;
pub mod cminus;
mod defined;
mod diagnostic;
mod driver;
mod generate;
mod grammar;
mod id;
mod lexgen;
mod nearest;
mod outline;
pub mod pascal;
#[cfg(target_family = "wasm")]
mod playground;
mod real;
mod scan;
mod source;
pub mod symtab;
mod syntax;
pub mod tiny;
pub mod tinylex;
mod view;
mod workbench;

#[cfg(fuzzing)]
#[path = "../tests/fuzz/harness.rs"]
pub mod fuzzing;
#[cfg(test)]
#[path = "../tests/properties/mod.rs"]
mod properties;

pub use diagnostic::{Code, Diagnostic, Severity};
pub use scan::lines::{Lines, Position};
pub use scan::listing::NamedKind;
pub use scan::tokens::{Token, TokenIter, Tokens};
pub use source::Span;
pub use view::diagnostics::render;
