//! What TINY, C-Minus and TM programs see of the outside: integers in, and integers out.

use std::fmt::Display;
use std::io;

use crate::Span;

/// What a running program is connected to.
pub trait World {
    /// The next integer of the input, for the variable or register `name`.
    fn read(&mut self, name: &str) -> Result<i32, Fault>;
    /// Prints one line: a number, or whatever else TINY has learnt to write.
    fn write(&mut self, value: impl Display) -> Result<(), Fault>;
    /// Called before each statement or instruction, with its place in the source.
    fn step(&mut self, span: Span) -> Result<(), Fault>;

    /// Counts work that takes as long as this many steps.
    fn spend(&mut self, _steps: usize) {}
}

/// Why a program stopped before its end.
#[derive(Debug)]
pub enum Fault {
    DivisionByZero,
    EndOfInput,
    NotANumber(String),
    NumberTooLarge(String),
    TooManySteps(u64),
    TooDeep,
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

/// What `read` makes of the next word of the input, which is empty at its end.
pub fn number_from(word: String) -> Result<i32, Fault> {
    if word.is_empty() {
        return Err(Fault::EndOfInput);
    }
    word.parse().map_err(|_| {
        if is_whole_number(&word) { Fault::NumberTooLarge(word) } else { Fault::NotANumber(word) }
    })
}

/// Of any size.
pub fn is_whole_number(word: &str) -> bool {
    let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// How a run ended: well, or with a fault at a place in the source.
pub type Ending = Result<(), (Fault, Span)>;
