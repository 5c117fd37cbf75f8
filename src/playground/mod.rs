//! The playground's side of the library: a request in JSON, and an answer in JSON.
//!
//! `examples/playground` builds this for WebAssembly. Its `answers.ts` has the shape of each answer.

#[allow(unsafe_code)]
mod browser;
mod colours;
mod grammar;
mod parts;
mod pattern;
mod problems;
mod program;
mod request;
