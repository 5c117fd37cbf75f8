//! The back ends, one folder for each language, and the TM machine that two of them translate to.
//!
//! They see a tree and its analysis only as the library makes them public, so they are worked
//! examples of building on it. Each takes a program that has no errors.

mod call_stack;
mod calls;
pub mod cminus;
pub mod host;
pub mod pascal;
pub mod report;

pub mod sandbox;
pub mod streams;
pub mod tiny;
pub mod tm;
pub mod world;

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

/// Points that C-Minus leaves open. A fair test does not rest on our choices, which are the default.
#[derive(Clone, Copy, Default)]
pub struct OpenPoints {
    /// What a variable holds before it is set.
    pub unset: i32,
    pub order: Order,
}

/// That of operands and of arguments.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    LeftToRight,
    RightToLeft,
}
