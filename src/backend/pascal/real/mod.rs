//! Real numbers as Free Pascal has them on x86, computed the same way on every processor.

pub mod decimal;
mod extended;
pub mod functions;
pub mod text;

pub use extended::Extended;
