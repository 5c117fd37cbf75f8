//! Keeping users' text from acting on a terminal.

pub use crate::scan::listing::{escaped, is_unsafe};

/// One visible character in place of an unsafe one, so that columns stay true. Tabs are kept.
pub fn visible(c: char) -> char {
    match c {
        '\t' => c,
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if is_unsafe(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
