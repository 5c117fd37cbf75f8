//! Louden's TM machine: its instructions, a loader and a simulator.

pub mod assembler;
pub mod loader;
pub mod machine;

use std::fmt;

/// How many words of data our machine has, unless `--memory` says otherwise.
pub const DEFAULT_WORDS: usize = 1 << 20;
/// How many instructions the book's machine holds, and how many words of data.
pub const BOOKS_CAPACITY: usize = 1024;
pub const REGISTERS: usize = 8;

/// The number of a register, below [`REGISTERS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub u8);

/// The program counter.
pub const PC: Register = Register(7);

/// The operations on registers only: `OP r,s,t`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegisterOp {
    Halt,
    In,
    Out,
    Add,
    Sub,
    Mul,
    Div,
}

/// The operations with an address: `OP r,d(s)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AddressOp {
    Ld,
    St,
    Lda,
    Ldc,
    Jlt,
    Jle,
    Jgt,
    Jge,
    Jeq,
    Jne,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Registers(RegisterOp, [Register; 3]),
    Address { op: AddressOp, r: Register, d: i32, s: Register },
}

impl RegisterOp {
    const ALL: [Self; 7] = [Self::Halt, Self::In, Self::Out, Self::Add, Self::Sub, Self::Mul, Self::Div];
}

impl AddressOp {
    const ALL: [Self; 10] = [
        Self::Ld,
        Self::St,
        Self::Lda,
        Self::Ldc,
        Self::Jlt,
        Self::Jle,
        Self::Jgt,
        Self::Jge,
        Self::Jeq,
        Self::Jne,
    ];
}

fn mnemonic(op: impl fmt::Debug) -> String {
    format!("{op:?}").to_ascii_uppercase()
}

/// As the book's compiler writes it, down to the blank at the end.
impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Registers(op, [r, s, t]) => write!(f, "{:>5}  {},{},{} ", mnemonic(op), r.0, s.0, t.0),
            Self::Address { op, r, d, s } => write!(f, "{:>5}  {},{d}({}) ", mnemonic(op), r.0, s.0),
        }
    }
}
