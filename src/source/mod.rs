//! Source text: decoding it, and naming places in it.

mod code_page;
mod decode;
mod span;

pub use decode::{Decoded, Undecodable, decode, decode_verbatim};
pub use span::Span;

/// The largest source, in bytes.
pub const MAX_SOURCE: usize = 256 << 20;
