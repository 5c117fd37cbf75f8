//! Where each variable lies: among the globals, or in its function's frame.
//!
//! A frame has the parameters and then the locals. A block's locals follow those of the blocks around it,
//! so two blocks side by side share their room:
//!
//! ```text
//! int f(int n, int v[])      n at 0, and the address of v's array at 1
//! { int w[3];                w at 2 to 4
//!   { int a; }               a at 5
//!   { int b; int c; }        b at 5, and c at 6. The frame has 7 words.
//! }
//! ```

use super::symbol;
use crate::cminus::{Analysis, Block, Declaration, Name, Shape, StatementId, StatementKind, Tree, Variable};
use crate::diagnostic::{Code, Diagnostic, quoted};

/// The most words of memory that a program may use, which are 256 MiB.
pub const MAX_WORDS: usize = 1 << 26;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Storage {
    #[default]
    Global,
    Local,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Holds {
    #[default]
    Integer,
    Array,
    /// An array parameter holds only the address of its array.
    Reference,
}

#[derive(Clone, Copy, Default)]
pub struct Place {
    pub storage: Storage,
    pub holds: Holds,
    pub offset: usize,
    pub size: usize,
}

pub struct Layout<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    /// The words that an array takes besides its elements.
    array_header: usize,
    /// By symbol. A function's has only a size, which is that of its frame.
    places: Vec<Place>,
    pub globals_size: usize,
}

impl<'a> Layout<'a> {
    /// The error is for a variable that no memory could hold.
    pub fn new(tree: &'a Tree<'a>, analysis: &'a Analysis, array_header: usize) -> Result<Self, Diagnostic> {
        let places = vec![Place::default(); analysis.symbol_count()];
        let mut layout = Self { tree, analysis, array_header, places, globals_size: 0 };
        for declaration in tree.declarations() {
            match declaration {
                Declaration::Variable(variable) => {
                    layout.globals_size = layout.variable(variable, Storage::Global, layout.globals_size)?;
                }
                Declaration::Function(function) => {
                    let mut offset = 0;
                    for parameter in &tree[function.parameters] {
                        offset = layout.variable(parameter, Storage::Local, offset)?;
                    }
                    let size = layout.block(&function.body, offset)?;
                    layout.places[symbol(analysis, function.name).number()].size = size;
                }
            }
        }
        Ok(layout)
    }

    #[inline]
    pub fn place(&self, name: Name) -> Place {
        self.places[symbol(self.analysis, name).number()]
    }

    pub fn frame_size(&self, function: Name) -> usize {
        self.place(function).size
    }

    /// Puts a variable at `offset`. This and the functions below return the offset after all that they have placed.
    fn variable(
        &mut self,
        variable: &Variable,
        storage: Storage,
        offset: usize,
    ) -> Result<usize, Diagnostic> {
        let (holds, size) = match variable.shape {
            Shape::Scalar => (Holds::Integer, 1),
            Shape::Array(None) => (Holds::Reference, 1),
            Shape::Array(Some(length)) => (Holds::Array, self.array_header + length),
        };
        if offset + size > MAX_WORDS {
            let message = format!(
                "{} does not fit in the limit of {MAX_WORDS} words of memory",
                quoted(self.tree.name(variable.name))
            );
            return Err(Diagnostic::new(Code::OutOfRoom, variable.span, message));
        }
        self.places[symbol(self.analysis, variable.name).number()] = Place { storage, holds, offset, size };
        Ok(offset + size)
    }

    fn block(&mut self, block: &Block, mut offset: usize) -> Result<usize, Diagnostic> {
        for variable in &self.tree[block.variables] {
            offset = self.variable(variable, Storage::Local, offset)?;
        }
        self.side_by_side(self.tree[block.statements].iter().copied(), offset)
    }

    fn side_by_side(
        &mut self,
        statements: impl Iterator<Item = StatementId>,
        offset: usize,
    ) -> Result<usize, Diagnostic> {
        let mut end = offset;
        for statement in statements {
            end = end.max(self.statement(statement, offset)?);
        }
        Ok(end)
    }

    fn statement(&mut self, id: StatementId, offset: usize) -> Result<usize, Diagnostic> {
        match self.tree.statement(id).kind {
            StatementKind::Compound(ref block) => self.block(block, offset),
            StatementKind::If { then, otherwise, .. } => {
                self.side_by_side([then].into_iter().chain(otherwise), offset)
            }
            StatementKind::While { body, .. } => self.statement(body, offset),
            StatementKind::Empty | StatementKind::Expression(_) | StatementKind::Return(_) => Ok(offset),
        }
    }
}
