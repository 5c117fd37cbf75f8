//! What the checker records about a program. Views and back ends read this, and look nothing up.

use indexmap::IndexSet;

use super::tree::{ExpressionId, Name, Tree};
use super::types::{Signature, Type};
use crate::id::id;
use crate::outline::Scope;
use crate::source::Span;
use crate::symtab::{self, ChainTooLong, ScopeId, SymbolId, SymbolTable};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A global or a local variable.
    Variable,
    /// A function's parameter.
    Parameter,
    /// One of the program's functions.
    Function,
    /// The predeclared `int input(void)`.
    Input,
    /// The predeclared `void output(int)`.
    Output,
}

impl SymbolKind {
    /// As the symbol table lists it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Variable => "variable",
            Self::Parameter => "parameter",
            Self::Function | Self::Input | Self::Output => "function",
        }
    }
}

/// What opens a scope.
#[derive(Clone, Copy, Debug)]
pub(super) enum ScopeKind {
    Program,
    Function,
    Compound,
}

impl ScopeKind {
    /// As the symbol table lists it.
    fn name(self) -> &'static str {
        match self {
            Self::Program => "program",
            Self::Function => "function",
            Self::Compound => "compound",
        }
    }
}

/// What the symbol table holds for a name.
#[derive(Debug)]
pub(super) struct Meaning {
    kind: SymbolKind,
    ty: TypeId,
    /// A predeclared name has no scope, and this then means nothing.
    declared: Span,
    signature: Option<SignatureId>,
}

id! { SignatureId }

id! { TypeId }

/// The first entries of [`Analysis::types`]. An array with a length adds one after them.
const SIMPLE_TYPES: [Type; 5] = [Type::Unknown, Type::Int, Type::Void, Type::Function, Type::Array(None)];

/// A variable, a parameter or a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol<'a> {
    /// Which one it is.
    pub id: SymbolId,
    /// What it is.
    pub kind: SymbolKind,
    /// Its spelling.
    pub name: &'a str,
    /// Its type.
    pub ty: Type,
    /// The scope that it belongs to, unless it is predeclared.
    pub scope: Option<ScopeId>,
    /// Its name in its declaration, unless it is predeclared.
    pub declared: Option<Span>,
}

/// The meaning of a program's names and expressions.
#[derive(Debug)]
pub struct Analysis {
    pub(super) table: SymbolTable<Meaning>,
    /// By number, each with its text.
    scopes: Vec<(ScopeKind, Span)>,
    /// Many functions share one.
    signatures: IndexSet<Signature>,
    /// For each name in the tree, the symbol that it declares or refers to.
    referents: Vec<Option<SymbolId>>,
    /// For each expression in the tree, its type.
    expression_types: Vec<TypeId>,
    types: Vec<Type>,
}

impl Analysis {
    /// The symbol that a name in the tree declares or refers to, unless the name has an error.
    pub fn symbol(&self, name: Name) -> Option<Symbol<'_>> {
        self.referent(name).map(|id| self.symbol_with(id))
    }

    /// Every symbol that the program declares, in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol<'_>> {
        self.table.ids().map(|id| self.symbol_with(id)).filter(|symbol| symbol.scope.is_some())
    }

    /// The type of an expression.
    pub fn type_of(&self, expression: ExpressionId) -> Type {
        self.types[self.expression_types[expression.index()].index()]
    }

    /// What a function takes and gives. Any other symbol has no signature.
    pub fn signature(&self, symbol: SymbolId) -> Option<&Signature> {
        Some(&self.signatures[self.table[symbol].value.signature?.index()])
    }

    /// A symbol's type as `--symbols` shows it.
    pub fn describe(&self, symbol: Symbol) -> String {
        self.signature(symbol.id).map_or(symbol.ty.to_string(), Signature::to_string)
    }

    /// The kind of every symbol by its number, the predeclared ones too.
    pub(crate) fn kinds(&self) -> impl Iterator<Item = SymbolKind> {
        self.table.ids().map(|id| self.table[id].value.kind)
    }

    /// Above every symbol's number.
    pub(crate) fn symbol_count(&self) -> usize {
        self.table.ids().len()
    }

    #[inline]
    pub(crate) fn referent(&self, name: Name) -> Option<SymbolId> {
        self.referents[name.index()]
    }

    /// Nothing is known of `tree` yet. The predeclared functions lie outside every scope.
    pub(super) fn new(tree: &Tree, options: symtab::Options) -> Self {
        let mut analysis = Self {
            table: SymbolTable::with(options, false),
            scopes: Vec::new(),
            signatures: IndexSet::new(),
            referents: vec![None; tree.names.len()],
            expression_types: vec![TypeId::new(0); tree.expressions.len()],
            types: SIMPLE_TYPES.to_vec(),
        };
        analysis.predeclare("input", SymbolKind::Input, Signature { parameters: vec![], result: Type::Int });
        analysis.predeclare(
            "output",
            SymbolKind::Output,
            Signature { parameters: vec![Type::Int], result: Type::Void },
        );
        analysis
    }

    fn predeclare(&mut self, name: &str, kind: SymbolKind, signature: Signature) {
        let ty = self.type_id(Type::Function);
        if let Ok(id) =
            self.table.insert(name, Meaning { kind, ty, declared: Span::default(), signature: None })
        {
            self.record_signature(id, signature);
        }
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
        let ty = self.type_id(ty);
        self.table.insert(name, Meaning { kind, ty, declared: span, signature: None })
    }

    /// `span` is the scope's text.
    pub(super) fn open_scope(&mut self, kind: ScopeKind, span: Span) {
        self.table.open_scope();
        self.scopes.push((kind, span));
    }

    pub(super) fn scopes(&self) -> Vec<Scope> {
        let with_depths = self.scopes.iter().zip(self.table.depths());
        with_depths
            .map(|(&(kind, span), &depth)| Scope { title: kind.name().to_owned(), depth, span })
            .collect()
    }

    pub(super) fn close_scope(&mut self) {
        self.table.close_scope();
    }

    pub(super) fn current_scope(&self) -> Option<ScopeId> {
        self.table.current_scope()
    }

    #[inline]
    pub(super) fn record_symbol(&mut self, name: Name, id: SymbolId) {
        self.referents[name.index()] = Some(id);
    }

    pub(super) fn record_signature(&mut self, function: SymbolId, signature: Signature) {
        let (place, _) = self.signatures.insert_full(signature);
        self.table[function].value.signature = Some(SignatureId::new(place));
    }

    #[inline(always)]
    pub(super) fn record_type(&mut self, expression: ExpressionId, ty: Type) {
        self.expression_types[expression.index()] = self.type_id(ty);
    }

    #[inline(always)]
    fn type_id(&mut self, ty: Type) -> TypeId {
        if let Some(place) = SIMPLE_TYPES.iter().position(|&simple| simple == ty) {
            return TypeId::new(place);
        }
        self.types.push(ty);
        TypeId::new(self.types.len() - 1)
    }

    #[inline(always)]
    pub(super) fn symbol_with(&self, id: SymbolId) -> Symbol<'_> {
        let Meaning { kind, ty, declared, .. } = self.table[id].value;
        let scope = self.table[id].scope;
        let declared = scope.map(|_| declared);
        Symbol { id, kind, name: self.table.name(id), ty: self.types[ty.index()], scope, declared }
    }
}
