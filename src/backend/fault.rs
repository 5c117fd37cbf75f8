//! Why a run of three-address code or of TM code stops before its end.

use std::io;

use crate::Span;

#[derive(Debug)]
pub enum Fault {
    DivisionByZero,
    EndOfInput,
    NotANumber(String),
    NumberTooLarge(String),
    NotABoolean(String),
    WordTooLong,
    NotAString(i32),
    TooManySteps(u64),
    /// With how many are under way.
    TooManyCalls(usize),
    OutOfMemory {
        words: usize,
    },
    Subscript {
        index: i32,
        length: i32,
    },
    /// With the function's name.
    NoResult(String),
    DataAddress {
        address: i32,
        size: usize,
    },
    InstructionAddress {
        address: i32,
        size: usize,
    },
    Io(io::Error),
}

/// A fault at its place in the source.
pub struct Stop<'a> {
    pub fault: Fault,
    pub span: Span,
    /// Each routine that was running and the place of its call, innermost first.
    pub calls: Vec<(&'a str, Span)>,
}

impl Fault {
    pub fn at(self, span: Span) -> Stop<'static> {
        Stop { fault: self, span, calls: Vec::new() }
    }
}
