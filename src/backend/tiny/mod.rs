//! TINY's back ends: an evaluator, three-address code, and the TM machine.

pub mod evaluator;
pub mod report;
pub mod streams;
pub mod tac;
pub mod tm;

use std::fmt::Display;
use std::io;

pub use super::Line;
use crate::Span;
use crate::tiny::{Analysis, Name, Symbol};

/// The variable that `name` refers to.
fn variable(analysis: &Analysis, name: Name) -> Symbol<'_> {
    analysis.symbol(name).expect("the checker resolves every name of a correct program")
}

/// What a running program is connected to.
pub trait World {
    /// The next integer of the input, for the variable or register `name`.
    fn read(&mut self, name: &str) -> Result<i32, Fault>;
    /// Prints one line: a number, or whatever else TINY has learnt to write.
    fn write(&mut self, value: impl Display) -> Result<(), Fault>;
    /// Called before each statement or instruction, with its place in the source.
    fn step(&mut self, span: Span) -> Result<(), Fault>;
}

/// Why a program stopped before its end.
#[derive(Debug)]
pub enum Fault {
    DivisionByZero,
    EndOfInput,
    NotANumber(String),
    TooManySteps(u64),
    TooDeep,
    DataAddress { address: i32, size: usize },
    InstructionAddress { address: i32, size: usize },
    Io(io::Error),
}

/// What `read` makes of the next word of the input, which is empty at its end.
pub fn number_from(word: String) -> Result<i32, Fault> {
    if word.is_empty() {
        return Err(Fault::EndOfInput);
    }
    word.parse().map_err(|_| Fault::NotANumber(word))
}

/// How a run ended: well, or with a fault at a place in the source.
pub type Ending = Result<(), (Fault, Span)>;
