//! `tinyc`'s arguments, and its work on files. `cli/dispatch.rs` chooses between that, grading and serving an editor.

pub mod args;
mod back_end;
pub mod definition;
mod front_end;
pub mod generate;
pub mod grading_args;
pub mod job;
pub mod many;
mod printer;
pub mod transcript;
pub mod usage;
