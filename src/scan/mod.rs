//! What generated scanners run on.
//!
//! These files are compiled into this crate and also copied, as text, into the self-contained
//! modules that `tinylex gen` writes. So they use only `std` and each other, and keep to what
//! every edition of Rust accepts.

pub mod context;
pub mod direct;
pub mod keywords;
pub mod lines;
pub mod listing;
pub mod memory;
pub mod rules;
pub mod scanner;

#[allow(dead_code, reason = "only the copies in generated scanners use it")]
pub mod stream;
pub mod tables;
pub mod tokens;
#[allow(unsafe_code)]
pub mod vector;
