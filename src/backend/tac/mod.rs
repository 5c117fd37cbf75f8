//! Three-address code, as in the book's chapter 8: the intermediate code of every language but Pascal.
//!
//! An instruction has at most one operator, so a tree becomes a list, and *temporaries* hold its inner values:
//!
//! ```text
//! if n < 9 then           t1 = n < 9
//!   write n * (n + 1)     if_false t1 goto L1
//! end                     t2 = n + 1
//!                         t3 = n * t2
//!                         write t3
//!                         label L1
//! ```
//!
//! Every value is an integer of 32 bits. False is 0 and true is 1, and a string is its number in a table.

mod builder;
pub mod layout;
pub mod print;
pub mod read;

pub use builder::Builder;

use std::ops::Index;

use crate::Span;
use crate::id::id;

id! { pub VariableId }
id! { pub RoutineId }
id! { pub Label }
id! { pub TextId }

/// The code outside all routines, at which a run starts. Its variables are the globals.
pub const TOP: RoutineId = RoutineId::new(0);

pub struct Code {
    pub routines: Vec<Routine>,
    pub variables: Vec<Variable>,
    /// The strings. The first is the empty one, so a variable that is 0 holds that.
    pub texts: Vec<String>,
    pub label_count: usize,
    /// What is called when the code at the top comes to its end.
    pub main: Option<RoutineId>,
}

pub struct Routine {
    pub name: String,
    /// It sees the variables of the latest call of its parent, and so on out to the top.
    pub parent: RoutineId,
    pub parameters: Vec<VariableId>,
    pub body: Vec<Line>,
    pub span: Span,
}

pub struct Variable {
    /// A temporary has none until it is printed.
    pub name: Option<String>,
    pub shape: Shape,
    pub owner: RoutineId,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Scalar,
    /// With its length.
    Array(usize),
    /// A parameter that holds the address of an array.
    Reference,
}

pub struct Line {
    pub instruction: Instruction,
    pub span: Span,
}

/// Where an operand's value is found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Address {
    Number(i32),
    Text(TextId),
    Variable(VariableId),
}

pub enum Instruction {
    /// `var x`. A local is now 0. A global is that when the run starts.
    Declare(VariableId),
    /// `target = value`
    Copy {
        target: VariableId,
        value: Address,
    },
    /// `target = left operator right`
    Binary {
        target: VariableId,
        operator: Operator,
        left: Address,
        right: Address,
    },
    /// `target = array[index]`
    Load {
        target: VariableId,
        array: VariableId,
        index: Address,
    },
    /// `array[index] = value`
    Store {
        array: VariableId,
        index: Address,
        value: Address,
    },
    /// `label L`
    Label(Label),
    /// `goto L`
    Goto(Label),
    /// `if_true test goto L`, or `if_false`
    Branch {
        when: bool,
        test: Address,
        label: Label,
    },
    /// `read target`
    Read {
        form: Form,
        target: VariableId,
    },
    /// `write value`
    Write {
        form: Form,
        value: Address,
    },
    /// `begin_args`, an `arg` for each argument, and `target = call callee`
    Call {
        target: Option<VariableId>,
        callee: Callee,
        arguments: Vec<Address>,
    },
    Return(Option<Address>),
    Halt,
    /// A statement of the source starts here, which is one step of a run. This is not printed.
    Statement,
    /// Nor is this. It checks a subscript before a `Store` that comes only after a call.
    Check {
        array: VariableId,
        index: Address,
    },
}

/// How a value is read and written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Integer,
    Boolean,
    Text,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    Input,
    Output,
    Routine(RoutineId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Compare(Relation),
    /// Gives -1, 0 or 1, by the order of two strings.
    CompareTexts,
}

/// Each has a bit for the outcomes in which it holds: 1 for less, 2 for equal and 4 for greater.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Less = 0b001,
    Equal = 0b010,
    LessOrEqual = 0b011,
    Greater = 0b100,
    NotEqual = 0b101,
    GreaterOrEqual = 0b110,
}

const OPERATORS: [(&str, Operator); 11] = [
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
    ("<", Operator::Compare(Relation::Less)),
    ("<=", Operator::Compare(Relation::LessOrEqual)),
    ("==", Operator::Compare(Relation::Equal)),
    ("!=", Operator::Compare(Relation::NotEqual)),
    (">", Operator::Compare(Relation::Greater)),
    (">=", Operator::Compare(Relation::GreaterOrEqual)),
    ("compare", Operator::CompareTexts),
];

impl Operator {
    pub fn symbol(self) -> &'static str {
        OPERATORS.iter().find(|(_, operator)| *operator == self).map_or("", |(symbol, _)| symbol)
    }

    /// The one that is written like this, in three-address code or in one of our languages.
    pub fn written(symbol: &str) -> Option<Self> {
        let symbol = match symbol {
            "=" => "==",
            "#" | "<>" => "!=",
            _ => symbol,
        };
        OPERATORS.iter().find(|(own, _)| *own == symbol).map(|&(_, operator)| operator)
    }
}

impl Relation {
    #[inline]
    pub fn holds(self, left: i32, right: i32) -> bool {
        let outcome = u8::from(left >= right) + u8::from(left > right);
        (self as u8 >> outcome) & 1 == 1
    }

    /// The one that holds when this does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::GreaterOrEqual,
            Self::Equal => Self::NotEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::NotEqual => Self::Equal,
            Self::GreaterOrEqual => Self::Less,
        }
    }

    /// The one that says the same with the operands exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }
}

impl From<VariableId> for Address {
    fn from(variable: VariableId) -> Self {
        Self::Variable(variable)
    }
}

impl Instruction {
    /// The scalar that it sets.
    pub fn target(&self) -> Option<VariableId> {
        match *self {
            Self::Copy { target, .. }
            | Self::Binary { target, .. }
            | Self::Load { target, .. }
            | Self::Read { target, .. } => Some(target),
            Self::Call { target, .. } => target,
            _ => None,
        }
    }

    /// The variables whose values it uses.
    pub fn operands(&self) -> impl Iterator<Item = VariableId> {
        let mut arguments: &[Address] = &[];
        let mut pair = [None; 2];
        match *self {
            Self::Binary { left, right, .. } => pair = [Some(left), Some(right)],
            Self::Store { index, value, .. } => pair = [Some(index), Some(value)],
            Self::Copy { value, .. } | Self::Write { value, .. } | Self::Branch { test: value, .. } => {
                pair[0] = Some(value)
            }
            Self::Load { index, .. } | Self::Check { index, .. } => pair[0] = Some(index),
            Self::Return(value) => pair[0] = value,
            Self::Call { arguments: ref all, .. } => arguments = all,
            _ => {}
        }
        let addresses = pair.into_iter().flatten().chain(arguments.iter().copied());
        addresses.filter_map(
            |address| if let Address::Variable(variable) = address { Some(variable) } else { None },
        )
    }
}

impl Code {
    pub fn routine_ids(&self) -> impl Iterator<Item = RoutineId> + use<> {
        (0..self.routines.len()).map(RoutineId::new)
    }

    pub fn variable_ids(&self) -> impl Iterator<Item = VariableId> + use<> {
        (0..self.variables.len()).map(VariableId::new)
    }
}

/// A name as the source has it: `n` for `n.1`, where 1 is the number of its scope.
pub fn plain(name: &str) -> &str {
    name.split('.').find(|part| !part.is_empty()).unwrap_or(name)
}

impl Index<VariableId> for Code {
    type Output = Variable;

    fn index(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }
}

impl Index<RoutineId> for Code {
    type Output = Routine;

    fn index(&self, id: RoutineId) -> &Routine {
        &self.routines[id.index()]
    }
}
