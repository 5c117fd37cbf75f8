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

// The playground and the library alone each use only part of the code.
#![cfg_attr(any(target_family = "wasm", not(feature = "programs")), allow(dead_code, unused_imports))]

mod automata;
pub mod cminus;
mod diagnostic;
mod grammar;
mod id;
mod lexgen;
mod nearest;
mod outline;
pub mod pascal;
mod real;
mod render;
mod scan;
mod source;
pub mod symtab;
mod syntax;
pub mod tiny;
pub mod tinylex;

// What only the two programs and the playground need.
#[cfg(feature = "programs")]
mod backend;
#[cfg(all(feature = "programs", not(target_family = "wasm")))]
pub mod cli;
#[cfg(feature = "programs")]
mod defined;
#[cfg(feature = "programs")]
mod driver;
#[cfg(feature = "programs")]
mod generate;
#[cfg(all(feature = "programs", not(target_family = "wasm")))]
mod grade;
#[cfg(feature = "programs")]
mod pl0;
#[cfg(all(feature = "programs", target_family = "wasm"))]
mod playground;
#[cfg(all(feature = "programs", not(target_family = "wasm")))]
mod system;
#[cfg(feature = "programs")]
mod tinyplus;
#[cfg(feature = "programs")]
mod view;
#[cfg(feature = "programs")]
mod workbench;

#[cfg(fuzzing)]
#[path = "../tests/fuzz/harness.rs"]
pub mod fuzzing;
#[cfg(all(test, feature = "programs"))]
#[path = "../tests/properties/mod.rs"]
mod properties;

pub use diagnostic::{Code, Diagnostic, Severity};
pub use render::render;
pub use scan::lines::{Lines, Position};
pub use scan::listing::NamedKind;
pub use scan::tokens::{Token, TokenIter, Tokens};
pub use source::Span;
