//! Real numbers as Free Pascal has them on x86, computed the same way on every processor.
//!
//! The checker folds constants with this code, and the machine runs with it, so the two cannot disagree.

pub mod decimal;
mod extended;
pub mod functions;
mod pair;
pub mod text;

pub use extended::Extended;

/// How many digits a real type keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Precision {
    /// 24 bits.
    Single,
    /// 53 bits.
    Double,
    /// 64 bits.
    Extended,
}
