//! Where a variable lies.

use crate::backend::pascal::machine::code::Register;

#[derive(Clone, Copy)]
pub enum Location {
    Register(Register),
    Memory { base: Register, offset: u32 },
}

impl Location {
    pub fn at(base: Register) -> Self {
        Self::Memory { base, offset: 0 }
    }

    pub fn plus(self, bytes: u64) -> Self {
        let (base, offset) = self.parts();
        Self::Memory { base, offset: offset.saturating_add(bytes.try_into().unwrap_or(u32::MAX)) }
    }

    /// Only what [`Usage`](super::usage::Usage) has put in memory is ever asked for its address.
    pub fn parts(self) -> (Register, u32) {
        match self {
            Self::Memory { base, offset } => (base, offset),
            Self::Register(_) => unreachable!("a register has no address"),
        }
    }
}

/// How a place was reached.
#[derive(Clone, Copy, Default)]
pub struct History {
    /// Whether it lies in what a pointer or a file holds, and whether it is all that a pointer identifies.
    pub is_indirect: bool,
    pub is_from_new: bool,
    /// The innermost variant that it lies in.
    pub variant: Option<usize>,
    /// For a tag, a variant of its part and its own offset.
    pub tag: Option<(usize, u32)>,
}
