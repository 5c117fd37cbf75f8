//! The back ends, one folder for each language.
//!
//! They see a tree and its analysis only as the library makes them public, so they are worked
//! examples of building on it. Each takes a program that has no errors.

pub mod pascal;
pub mod tiny;

/// A line of translated code, and the source that it came from.
pub struct Line {
    pub text: String,
    pub span: crate::Span,
}
