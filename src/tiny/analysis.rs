//! What the checker records about a program. Views and back ends read this, and look nothing up.

use super::tree::{ExpressionId, Name, Tree};
use super::types::Type;
use crate::outline::Scope;
use crate::source::Span;
use crate::symtab::{self, ChainTooLong, Hashing, ScopeId, SymbolId, SymbolTable};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolKind {
    Variable,
}

impl SymbolKind {
    /// As the symbol table lists it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Variable => "variable",
        }
    }

    /// How many locations a symbol of this kind takes.
    fn size(self, ty: Type) -> usize {
        match self {
            Self::Variable => ty.size(),
        }
    }
}

/// What the symbol table holds for a name.
#[derive(Debug)]
struct Declaration {
    kind: SymbolKind,
    ty: Type,
    span: Span,
    location: usize,
}

/// A variable of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol<'a> {
    /// Which variable it is.
    pub id: SymbolId,
    /// Where it starts in memory.
    pub location: usize,
    pub(crate) kind: SymbolKind,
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
    table: SymbolTable<Declaration>,
    /// By number.
    scopes: Vec<Scope>,
    /// How many locations the symbols take.
    memory_size: usize,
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
        self.look_up(name).map(|symbol| symbol.location)
    }

    /// Nothing is known of `tree` yet, and its global scope is open.
    pub(super) fn new(tree: &Tree, options: symtab::Options) -> Self {
        let mut analysis = Self {
            table: SymbolTable::with(options, false),
            scopes: Vec::new(),
            memory_size: 0,
            referents: vec![None; tree.names.len()],
            types: vec![Type::Unknown; tree.expressions.count()],
        };
        analysis.open_scope("program", Span::new(0, tree.source().len()));
        analysis
    }

    /// The innermost visible symbol for `name`.
    #[inline(always)]
    pub(super) fn look_up(&self, name: &str) -> Option<Symbol<'_>> {
        self.table.look_up(name).map(|id| self.symbol_with(id))
    }

    /// Enters `name`, which stands at `span`, in the innermost scope.
    pub(super) fn insert(
        &mut self,
        name: &str,
        span: Span,
        kind: SymbolKind,
        ty: Type,
    ) -> Result<SymbolId, ChainTooLong> {
        let id = self.table.insert(name, Declaration { kind, ty, span, location: self.memory_size })?;
        self.memory_size += kind.size(ty);
        Ok(id)
    }

    /// `title` is what listings call the scope, and `span` is its text.
    pub(super) fn open_scope(&mut self, title: &str, span: Span) -> ScopeId {
        let scope = self.table.open_scope();
        self.scopes.push(Scope { title: title.to_owned(), depth: self.table.depths()[scope.number()], span });
        scope
    }

    #[allow(dead_code, reason = "the book's TINY has one scope; docs/extending.md adds more")]
    pub(super) fn close_scope(&mut self) {
        self.table.close_scope();
    }

    #[allow(dead_code, reason = "as above")]
    pub(super) fn current_scope(&self) -> ScopeId {
        self.table.current_scope().unwrap_or(ScopeId::GLOBAL)
    }

    pub(super) fn scopes(&self) -> &[Scope] {
        &self.scopes
    }

    pub(super) fn hashing(&self) -> Hashing {
        self.table.hashing()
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

    #[inline(always)]
    fn symbol_with(&self, id: SymbolId) -> Symbol<'_> {
        let Declaration { kind, ty, span, location } = self.table[id].value;
        let scope = self.table[id].scope.unwrap_or(ScopeId::GLOBAL);
        Symbol { id, location, kind, name: self.table.name(id), ty, scope, declared: span }
    }
}
