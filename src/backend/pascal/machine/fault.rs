//! Why a program stops before its end.

use std::{fmt, io};

/// The most bytes of variables, and of those the most for the routines that are active.
pub const MAX_MEMORY: usize = 512 << 20;
pub const MAX_STACK: usize = 64 << 20;
pub const MAX_CALLS: usize = 1_000_000;
/// The most bytes of one string or set, and of all those that expressions are holding.
pub const MAX_VALUE: usize = 32 << 20;
pub const MAX_HELD: usize = 128 << 20;
/// The most bytes that files may gain or be read for, and the most files made.
pub const MAX_FILE_BYTES: usize = 128 << 20;
pub const MAX_FILES: usize = 10_000;

pub type Outcome<T = ()> = Result<T, Box<Fault>>;

#[derive(Debug)]
pub enum Fault {
    /// The program has asked to end.
    Halt,
    Outside {
        what: &'static str,
        value: i64,
        low: i64,
        high: i64,
    },
    /// An address outside the memory, which only an unchecked index can make.
    Address,
    Arithmetic(String),
    DivisionByZero,
    Nil,
    Disposed,
    Undefined,
    NoResult,
    NoArm(i64),
    Input(String),
    /// With the number that `ioresult` gives for it.
    File(i64, String),
    /// A file that the program may not touch.
    Forbidden(String),
    /// Another of the language's rules, or the program's own assertion.
    Rule(String),
    Limit(Limit),
    Host(io::Error),
}

#[derive(Debug)]
pub enum Limit {
    Steps(u64),
    Memory,
    Calls,
    Stack,
    Value,
    FileBytes,
    Files,
}

pub struct Stop {
    pub fault: Box<Fault>,
    /// The instruction.
    pub at: usize,
    /// Each active routine and the instruction that called it, innermost first.
    pub calls: Vec<(usize, usize)>,
}

#[cold]
pub fn fail<T>(fault: Fault) -> Outcome<T> {
    Err(Box::new(fault))
}

impl From<io::Error> for Box<Fault> {
    fn from(error: io::Error) -> Self {
        Box::new(Fault::Host(error))
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Steps(steps) => write!(f, "the program exceeds its limit of {steps} steps"),
            Self::Memory => write!(f, "the program's variables exceed the limit of {} MiB", MAX_MEMORY >> 20),
            Self::Calls => write!(f, "more than {MAX_CALLS} calls are active; the recursion may never end"),
            Self::Stack => write!(
                f,
                "the local variables of the active calls exceed the stack's limit of {} MiB",
                MAX_STACK >> 20
            ),
            Self::Value => write!(
                f,
                "a string or a set exceeds the limit of {} MiB, or all of them together exceed {} MiB",
                MAX_VALUE >> 20,
                MAX_HELD >> 20
            ),
            Self::FileBytes => {
                write!(f, "the program's files exceed the limit of {} MiB", MAX_FILE_BYTES >> 20)
            }
            Self::Files => write!(f, "the program exceeds the limit of {MAX_FILES} files"),
        }
    }
}
