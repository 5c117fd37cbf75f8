//! The bytecode.
//!
//! Each active routine has a window of registers. A register is a word of 64 bits, with room beside it
//! for an `extended`, and for the bytes of a string or a set. Variables that need an address lie in
//! one memory of bytes. In an instruction, `d` is the register that gets the result.

use super::Machine;
use super::fault::Outcome;
use crate::Span;
use crate::pascal::TypeId;
use crate::real::Extended;

pub type Register = u16;

/// Always 0, and so the base of a global variable.
pub const ZERO: Register = 0;
/// The address of the routine's own variables.
pub const FRAME: Register = 1;
/// That of the routine around it.
pub const LINK: Register = 2;
/// The function's result, or the address for it if it is an array or a record.
pub const RESULT: Register = 3;
pub const FIRST_PARAMETER: Register = 4;

/// Under the standard, every byte of a variable is this until it is given a value.
pub const UNDEFINED_BYTE: u8 = 0x80;
pub const UNDEFINED: u64 = u64::from_le_bytes([UNDEFINED_BYTE; 8]);

/// The predeclared variables that the machine itself uses, at the start of memory.
pub mod address {
    pub const INPUT: u32 = 16;
    pub const OUTPUT: u32 = 32;
    pub const ERRORS: u32 = 48;
    pub const STANDARD_OUTPUT: u32 = 64;
    pub const RANDOM_SEED: u32 = 80;
    pub const EXIT_CODE: u32 = 84;
    pub const TEXT_ATTRIBUTE: u32 = 88;
    pub const FIRST_FREE: u32 = 96;
}

/// A routine of the machine's own. Its arguments are in the registers from the one given on, and its result goes in that one.
pub type NativeFn = fn(&mut Machine, usize) -> Outcome;

/// Such a routine with its name, for the listing.
#[derive(Clone, Copy)]
pub struct Native<'n> {
    pub name: &'n str,
    pub run: NativeFn,
}

/// The [`Native`] for a function of the machine.
macro_rules! native {
    ($function:path) => {
        $crate::backend::pascal::machine::code::Native { name: stringify!($function), run: $function }
    };
}

pub(crate) use native;

/// How a simple value lies in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    Word,
    Single,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// Which of an operation's integers have a sign.
#[derive(Clone, Copy, Debug)]
pub struct Signs {
    pub left: bool,
    pub right: bool,
    pub result: bool,
}

/// The operations on integers that are too rare for an instruction each.
#[derive(Clone, Copy, Debug)]
pub enum Integer {
    Wrapping(Arithmetic),
    /// It is a fault if the result does not fit.
    Exact(Arithmetic, Signs),
    UnsignedDiv,
    UnsignedMod,
    /// The standard's `mod`, which is never negative.
    StandardMod,
    And,
    Or,
    Xor,
    Shl,
    Shr,
}

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum Op {
    Constant { d: Register, value: u64 },
    Move { d: Register, a: Register },
    /// Moves what lies beside the word too.
    Take { d: Register, a: Register },

    Add { d: Register, a: Register, b: Register },
    Subtract { d: Register, a: Register, b: Register },
    Multiply { d: Register, a: Register, b: Register },
    Div { d: Register, a: Register, b: Register },
    Mod { d: Register, a: Register, b: Register },
    AddConstant { d: Register, a: Register, value: i64 },
    MultiplyConstant { d: Register, a: Register, value: i64 },
    /// These two have a `value` above zero.
    DivConstant { d: Register, a: Register, value: i64 },
    ModConstant { d: Register, a: Register, value: i64 },
    Integer { operation: Integer, d: Register, a: Register, b: Register },
    /// Keeps as much of `a` as `width` holds.
    Wrap { d: Register, a: Register, width: Width },
    CheckRange { a: Register, low: i64, high: i64 },
    /// The standard's integers end at `maxint`.
    CheckInteger { a: Register },
    CheckDefined { a: Register },

    AddReal { d: Register, a: Register, b: Register },
    SubtractReal { d: Register, a: Register, b: Register },
    MultiplyReal { d: Register, a: Register, b: Register },
    DivideReal { d: Register, a: Register, b: Register },
    NegateReal { d: Register, a: Register },
    AbsReal { d: Register, a: Register },
    SqrtReal { d: Register, a: Register },
    IntegerToReal { d: Register, a: Register },
    RoundToSingle { d: Register, a: Register },

    ExtendedConstant { d: Register, value: Extended },
    Extended { operation: Arithmetic, d: Register, a: Register, b: Register },
    RealToExtended { d: Register, a: Register },
    IntegerToExtended { d: Register, a: Register },
    ExtendedToReal { d: Register, a: Register },

    LoadWord { d: Register, base: Register, offset: u32 },
    LoadI32 { d: Register, base: Register, offset: u32 },
    LoadU8 { d: Register, base: Register, offset: u32 },
    Load { d: Register, base: Register, offset: u32, width: Width },
    StoreWord { a: Register, base: Register, offset: u32 },
    Store32 { a: Register, base: Register, offset: u32 },
    Store8 { a: Register, base: Register, offset: u32 },
    Store { a: Register, base: Register, offset: u32, width: Width },
    /// `base` + (`index` - `low`) × `stride`, if the index is one of `count`.
    Index { d: Register, base: Register, index: Register, low: i64, count: u32, stride: u32 },
    IndexUnchecked { d: Register, base: Register, index: Register, low: i64, stride: u32 },
    /// The element of a dynamic array, or from `low` 1, of a long string.
    IndexDynamic { d: Register, handle: Register, index: Register, low: u8, stride: u32 },
    /// An open array is its length in the high half of a word, and its address in the low.
    IndexOpen { d: Register, array: Register, index: Register, stride: u32 },
    /// The address of the variable that pointer `a` identifies.
    Follow { d: Register, a: Register },
    Copy { to: Register, from: Register, size: u32 },

    /// While compiling, `to` is the number of a label.
    Jump { to: u32 },
    JumpIfLess { a: Register, b: Register, to: u32 },
    JumpIfAtMost { a: Register, b: Register, to: u32 },
    JumpIfEqual { a: Register, b: Register, to: u32 },
    JumpIfUnequal { a: Register, b: Register, to: u32 },
    JumpIfBelow { a: Register, value: i64, to: u32 },
    JumpIfAbove { a: Register, value: i64, to: u32 },
    JumpIfIs { a: Register, value: i64, to: u32 },
    JumpIfIsNot { a: Register, value: i64, to: u32 },
    JumpIfLessReal { a: Register, b: Register, to: u32 },
    JumpIfAtMostReal { a: Register, b: Register, to: u32 },
    JumpIfEqualReal { a: Register, b: Register, is_equal: bool, to: u32 },
    /// Jumps by one of [`Program::switches`], or goes on if it has no such label.
    Switch { a: Register, table: u32 },
    /// The foot of a `for` loop: unless the counter has reached its limit, steps it and jumps.
    CountUp { counter: Register, limit: Register, to: u32 },
    CountDown { counter: Register, limit: Register, to: u32 },

    /// The routine's window starts at `window`, which gets its result.
    Call { routine: u32, window: Register },
    /// A routine parameter is its link in the high half of a word, and its number in the low.
    CallParameter { a: Register, window: Register },
    Return { a: Register },
    /// Leaves routines until the innermost is `routine` with its variables at `frame`, and jumps.
    Unwind { routine: u32, frame: Register, to: u32 },
    Native { run: NativeFn, at: Register },
    /// A failure of input or output in this one waits for `ioresult`.
    Lenient { run: NativeFn, at: Register },
}

#[derive(Default)]
pub struct Program {
    pub code: Vec<Op>,
    /// By instruction.
    pub sites: Vec<Site>,
    /// The first gives constants their values and calls the main program.
    pub routines: Vec<Routine>,
    /// Each has the first value, last value and destination of its labels, in order.
    pub switches: Vec<Vec<(i64, i64, u32)>>,
    pub texts: Vec<Vec<u8>>,
    /// The names of each enumeration that is read or written.
    pub enumerations: Vec<Vec<String>>,
    pub variants: Vec<Variant>,
    /// For each form of `new` with tags, the variants that it picks.
    pub taggings: indexmap::IndexSet<Vec<usize>>,
    /// The name of each routine that a `Native` or a `Lenient` calls, in order of the instructions.
    pub native_names: Vec<String>,
    /// The bytes of global variables.
    pub globals: usize,
    pub is_iso: bool,
}

/// What to say if an instruction goes wrong.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub span: Span,
    /// The type of the values to show.
    pub about: Option<TypeId>,
}

#[derive(Clone, Debug, Default)]
pub struct Routine {
    pub name: String,
    pub start: u32,
    /// Its registers that are variables, other than parameters.
    pub variables: std::ops::Range<Register>,
    /// The bytes of its variables in memory, and then with the room for intermediate results.
    pub variable_bytes: usize,
    pub frame_bytes: usize,
}

/// What the standard's checks need to know of a variant of a record.
#[derive(Clone, Debug)]
pub struct Variant {
    /// The variants of its part, itself among them.
    pub part: std::sync::Arc<[usize]>,
    pub tag: Option<u64>,
    pub labels: Vec<(i64, i64)>,
    pub bytes: std::ops::Range<u64>,
}

impl Op {
    /// The register that it sets, if that is all that it does and a word is all that it sets.
    pub fn result(&mut self) -> Option<&mut Register> {
        use Op::*;
        match self {
            Constant { d, .. }
            | Move { d, .. }
            | Add { d, .. }
            | Subtract { d, .. }
            | Multiply { d, .. }
            | Div { d, .. }
            | Mod { d, .. }
            | AddConstant { d, .. }
            | MultiplyConstant { d, .. }
            | DivConstant { d, .. }
            | ModConstant { d, .. }
            | Integer { d, .. }
            | Wrap { d, .. }
            | AddReal { d, .. }
            | SubtractReal { d, .. }
            | MultiplyReal { d, .. }
            | DivideReal { d, .. }
            | NegateReal { d, .. }
            | AbsReal { d, .. }
            | SqrtReal { d, .. }
            | IntegerToReal { d, .. }
            | RoundToSingle { d, .. }
            | ExtendedToReal { d, .. }
            | LoadWord { d, .. }
            | LoadI32 { d, .. }
            | LoadU8 { d, .. }
            | Load { d, .. } => Some(d),
            _ => None,
        }
    }

    pub fn destination(&mut self) -> Option<&mut u32> {
        use Op::*;
        match self {
            Jump { to }
            | JumpIfLess { to, .. }
            | JumpIfAtMost { to, .. }
            | JumpIfEqual { to, .. }
            | JumpIfUnequal { to, .. }
            | JumpIfBelow { to, .. }
            | JumpIfAbove { to, .. }
            | JumpIfIs { to, .. }
            | JumpIfIsNot { to, .. }
            | JumpIfLessReal { to, .. }
            | JumpIfAtMostReal { to, .. }
            | JumpIfEqualReal { to, .. }
            | CountUp { to, .. }
            | CountDown { to, .. }
            | Unwind { to, .. } => Some(to),
            _ => None,
        }
    }
}

impl Width {
    /// From the narrowest.
    pub const INTEGERS: [Self; 7] =
        [Self::U8, Self::I8, Self::U16, Self::I16, Self::U32, Self::I32, Self::Word];

    pub fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::U32 | Self::I32 | Self::Single => 4,
            Self::Word => 8,
        }
    }

    /// The value that the low bytes of `word` stand for.
    pub fn widen(self, word: u64) -> u64 {
        match self {
            Self::U8 => word as u8 as u64,
            Self::I8 => word as i8 as u64,
            Self::U16 => word as u16 as u64,
            Self::I16 => word as i16 as u64,
            Self::U32 => word as u32 as u64,
            Self::I32 => word as i32 as u64,
            Self::Word => word,
            Self::Single => f64::from(f32::from_bits(word as u32)).to_bits(),
        }
    }

    /// The least and the greatest integer that it holds.
    pub fn bounds(self) -> (i64, i64) {
        let bits = 8 * self.bytes();
        match self {
            Self::U8 | Self::U16 | Self::U32 => (0, (1 << bits) - 1),
            _ => (i64::MIN >> (64 - bits), i64::MAX >> (64 - bits)),
        }
    }
}
