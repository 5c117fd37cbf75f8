//! What the machine can do. Most operations have a second form for a number or a global, since those are so common.

use crate::backend::tac::{Form, Relation, RoutineId, VariableId};

/// A word of the current frame, by its offset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slot(pub u32);

/// A word of memory, by its address.
#[derive(Clone, Copy)]
pub struct Global(pub u32);

/// A place in the program. While the program is being loaded, it is the number of a label.
#[derive(Clone, Copy)]
pub struct Target(pub u32);

/// An array's first word holds its own address, so that it is used just like a parameter. Its length comes next.
pub const LENGTH: usize = 1;
pub const ARRAY_HEADER: usize = 2;

#[derive(Clone, Copy)]
pub struct Entry {
    pub operation: Operation,
    /// Whether a statement starts here, which costs a step.
    pub is_step: bool,
}

#[derive(Clone, Copy)]
pub enum Operation {
    Nothing,
    Set {
        to: Slot,
        number: i32,
    },
    Copy {
        to: Slot,
        from: Slot,
    },
    LoadGlobal {
        to: Slot,
        from: Global,
    },
    StoreGlobal {
        to: Global,
        from: Slot,
    },
    /// `outer` is in the frame whose address `display` holds.
    LoadOuter {
        to: Slot,
        display: Global,
        outer: Slot,
    },
    StoreOuter {
        display: Global,
        outer: Slot,
        from: Slot,
    },

    Add {
        to: Slot,
        left: Slot,
        right: Slot,
    },
    Subtract {
        to: Slot,
        left: Slot,
        right: Slot,
    },
    Multiply {
        to: Slot,
        left: Slot,
        right: Slot,
    },
    Divide {
        to: Slot,
        left: Slot,
        right: Slot,
    },
    AddNumber {
        to: Slot,
        left: Slot,
        number: i32,
    },
    MultiplyNumber {
        to: Slot,
        left: Slot,
        number: i32,
    },
    DivideNumber {
        to: Slot,
        left: Slot,
        number: i32,
    },
    Compare {
        to: Slot,
        relation: Relation,
        left: Slot,
        right: Slot,
    },

    Jump(Target),
    JumpIf {
        relation: Relation,
        left: Slot,
        right: Slot,
        target: Target,
    },
    JumpIfNumber {
        relation: Relation,
        left: Slot,
        number: i32,
        target: Target,
    },

    MakeArray {
        array: Slot,
        length: u32,
    },
    Load {
        to: Slot,
        array: Slot,
        index: Slot,
    },
    Store {
        array: Slot,
        index: Slot,
        from: Slot,
    },
    LoadFromGlobal {
        to: Slot,
        array: Global,
        index: Slot,
    },
    StoreInGlobal {
        array: Global,
        index: Slot,
        from: Slot,
    },

    /// The new frame starts at `frame`, where the arguments are.
    Call {
        routine: RoutineId,
        frame: Slot,
        result: Slot,
        wants_result: bool,
    },
    /// The same for `main`, which has nowhere to return to.
    Start {
        routine: RoutineId,
        frame: Slot,
    },
    /// Makes `display` hold the address of this frame.
    Enter {
        display: Global,
        saved: Slot,
    },
    Return(Slot),
    ReturnNothing,
    Halt,
    /// By its place in the list of requests.
    Request(u32),
}

/// What the processor cannot do by itself.
#[derive(Clone, Copy)]
pub enum Request {
    /// A prompt names the `variable`.
    Read {
        form: Form,
        to: Slot,
        variable: Option<VariableId>,
    },
    Write {
        form: Form,
        from: Slot,
    },
    CompareTexts {
        to: Slot,
        left: Slot,
        right: Slot,
    },
}

impl Operation {
    pub fn target(&mut self) -> Option<&mut Target> {
        match self {
            Self::Jump(target) | Self::JumpIf { target, .. } | Self::JumpIfNumber { target, .. } => {
                Some(target)
            }
            _ => None,
        }
    }

    pub fn relation(&mut self) -> Option<&mut Relation> {
        match self {
            Self::JumpIf { relation, .. } | Self::JumpIfNumber { relation, .. } => Some(relation),
            _ => None,
        }
    }
}
