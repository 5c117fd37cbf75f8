//! The back ends, one folder for each language.
//!
//! They see a tree and its analysis only as the library makes them public, so they are worked
//! examples of building on it. Each takes a program that has no errors.

pub mod host;
pub mod pascal;
#[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only the playground needs all of it"))]
pub mod sandbox;
pub mod tiny;

/// How a run ended.
pub enum Ending {
    /// With this status.
    Halted(u8),
    Fault(crate::Diagnostic),
}

/// A line of translated code, and the source that it came from.
pub struct Line {
    pub text: String,
    pub span: crate::Span,
}
