//! What the checker records about a program. Views and back ends read this, and look nothing up.

use super::tree::{ExpressionId, Name, Tree};
use super::types::Type;
use crate::source::Span;
use crate::symtab::{self, ScopeId, SymbolId, SymbolTable};

/// What the symbol table holds for a name.
#[derive(Debug)]
pub(super) struct Variable {
    pub ty: Type,
    pub declared: Span,
}

/// A variable of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol<'a> {
    /// Which variable it is. Its number is its location in memory.
    pub id: SymbolId,
    /// Its spelling.
    pub name: &'a str,
    /// Its type.
    pub ty: Type,
    /// The scope that it belongs to.
    pub scope: ScopeId,
    /// Where it is declared, which is where it first appears.
    pub declared: Span,
}

/// The meaning of a program's names and expressions.
#[derive(Debug)]
pub struct Analysis {
    pub(super) table: SymbolTable<Variable>,
    /// For each name in the tree, the variable that it refers to.
    referents: Vec<Option<SymbolId>>,
    /// For each expression in the tree, its type.
    types: Vec<Type>,
}

impl Analysis {
    /// The variable that a name in the tree refers to, unless the name has an error.
    pub fn symbol(&self, name: Name) -> Option<Symbol<'_>> {
        self.referent(name).map(|id| self.symbol_with(id))
    }

    /// Every variable, in order of declaration.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol<'_>> {
        self.table.ids().map(|id| self.symbol_with(id))
    }

    /// The type of an expression.
    pub fn type_of(&self, expression: ExpressionId) -> Type {
        self.types[expression.index()]
    }

    /// The location of a global variable: 0, 1, 2... in order of first appearance.
    pub fn location(&self, name: &str) -> Option<usize> {
        self.table.look_up(name).map(SymbolId::number)
    }

    /// The variables' names, in order of location.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.symbols().map(|symbol| symbol.name)
    }

    pub(super) fn new(options: symtab::Options) -> Self {
        let mut table = SymbolTable::with(options, false);
        table.open_scope();
        Self { table, referents: Vec::new(), types: Vec::new() }
    }

    pub(super) fn allocate_for(&mut self, tree: &Tree) {
        self.referents = vec![None; tree.names.len()];
        self.types = vec![Type::Unknown; tree.expressions.len()];
    }

    pub(super) fn record_symbol(&mut self, name: Name, id: SymbolId) {
        self.referents[name.index()] = Some(id);
    }

    pub(super) fn record_type(&mut self, expression: ExpressionId, ty: Type) {
        self.types[expression.index()] = ty;
    }

    pub(super) fn referent(&self, name: Name) -> Option<SymbolId> {
        self.referents[name.index()]
    }

    fn symbol_with(&self, id: SymbolId) -> Symbol<'_> {
        let Variable { ty, declared } = self.table[id].value;
        let scope = self.table[id].scope.unwrap_or(ScopeId::GLOBAL);
        Symbol { id, name: self.table.name(id), ty, scope, declared }
    }
}
