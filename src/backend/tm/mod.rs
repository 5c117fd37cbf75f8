//! Louden's TM machine: its instructions, a generator of code, a loader and a simulator.

mod assembler;
pub mod generator;
pub mod loader;
pub mod machine;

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

/// Each with its mnemonic, in the order of the enum.
const REGISTER_OPS: [(RegisterOp, &str); 7] = {
    use RegisterOp::*;
    [(Halt, "HALT"), (In, "IN"), (Out, "OUT"), (Add, "ADD"), (Sub, "SUB"), (Mul, "MUL"), (Div, "DIV")]
};

const ADDRESS_OPS: [(AddressOp, &str); 10] = {
    use AddressOp::*;
    [
        (Ld, "LD"),
        (St, "ST"),
        (Lda, "LDA"),
        (Ldc, "LDC"),
        (Jlt, "JLT"),
        (Jle, "JLE"),
        (Jgt, "JGT"),
        (Jge, "JGE"),
        (Jeq, "JEQ"),
        (Jne, "JNE"),
    ]
};

const LOCATION_WIDTH: usize = 3;
const MNEMONIC_WIDTH: usize = 5;

impl Instruction {
    /// As the book's compiler writes it, down to the blank at the end.
    pub fn write(self, location: i32, text: &mut String) {
        let digit = |register: Register| char::from(b'0' + register.0);
        let mnemonic = match self {
            Self::Registers(op, _) => REGISTER_OPS[op as usize].1,
            Self::Address { op, .. } => ADDRESS_OPS[op as usize].1,
        };
        push_right_aligned(text, itoa::Buffer::new().format(location), LOCATION_WIDTH);
        text.push_str(":  ");
        push_right_aligned(text, mnemonic, MNEMONIC_WIDTH);
        match self {
            Self::Registers(_, [r, s, t]) => {
                text.extend([' ', ' ', digit(r), ',', digit(s), ',', digit(t), ' '])
            }
            Self::Address { r, d, s, .. } => {
                text.extend([' ', ' ', digit(r), ',']);
                text.push_str(itoa::Buffer::new().format(d));
                text.extend(['(', digit(s), ')', ' ']);
            }
        }
    }
}

fn push_right_aligned(text: &mut String, word: &str, width: usize) {
    text.extend(std::iter::repeat_n(' ', width.saturating_sub(word.len())));
    text.push_str(word);
}
