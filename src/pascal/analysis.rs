//! What the checker finds out about a program.

use super::constant::Constant;
use super::tree::{ExpressionId, Name};
use super::types::{QWORD, Type, TypeId, Types, UNKNOWN};
use crate::outline::{self, Appearance, Scope, Symbols};
use crate::real::Precision;
use crate::source::Span;
use crate::symtab::{ScopeId, SymbolId, SymbolTable};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum SymbolKind {
    Label,
    Constant,
    Type,
    Variable,
    Parameter,
    VarParameter,
    Field,
    Procedure,
    Function,
}

impl SymbolKind {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Label => "label",
            Self::Constant => "constant",
            Self::Type => "type",
            Self::Variable => "variable",
            Self::Parameter => "parameter",
            Self::VarParameter => "var parameter",
            Self::Field => "field",
            Self::Procedure => "procedure",
            Self::Function => "function",
        }
    }
}

/// A declared name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol<'t> {
    /// Which symbol it is.
    pub id: SymbolId,
    /// The scope that declares it, unless it is predeclared.
    pub scope: Option<ScopeId>,
    /// Its spelling in its declaration.
    pub name: &'t str,
    /// What it stands for.
    pub kind: SymbolKind,
    /// Its type. A routine's is a [`Type::Routine`].
    pub ty: TypeId,
    /// Where it is declared, unless it is predeclared.
    pub declared: Option<Span>,
    /// The ordinal value of a constant that has one.
    pub value: Option<i64>,
}

/// An entry of the symbol table.
#[derive(Debug)]
pub(super) struct Entity<'t> {
    pub symbol: Symbol<'t>,
    /// The name by which its declaration gives its type, if it does so by a name.
    pub type_name: Option<&'t str>,
}

/// The meaning of a program's names and expressions.
pub struct Analysis<'t> {
    pub(super) table: SymbolTable<Entity<'t>>,
    pub(super) types: Types<'t>,
    pub(super) scopes: Vec<Scope>,
    /// Each appearance of a name with its entry. Once checking is over they are in source order.
    pub(super) appearances: Vec<(Span, SymbolId)>,
    /// For each expression, its type and its value.
    pub(super) expressions: Vec<(TypeId, Constant)>,
    /// The names that stand for a function's result, in source order.
    pub(super) results: Vec<Span>,
    /// The predeclared names that this program may use.
    pub(super) predeclared: Vec<SymbolId>,
}

impl<'t> Analysis<'t> {
    /// What a name in the tree stands for, unless it is undeclared.
    pub fn symbol(&self, name: Name) -> Option<&Symbol<'t>> {
        let found = self.appearances.binary_search_by_key(&name.span, |&(span, _)| span).ok()?;
        Some(&self.table[self.appearances[found].1].value.symbol)
    }

    /// Every symbol that the program declares, in order of declaration.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol<'t>> {
        self.table.ids().map(|id| &self.table[id].value.symbol).filter(|symbol| symbol.scope.is_some())
    }

    /// The type of an expression.
    pub fn type_of(&self, expression: ExpressionId) -> TypeId {
        self.expressions.get(expression.index()).map_or(UNKNOWN, |&(ty, _)| ty)
    }

    /// The value of a constant expression of an ordinal type.
    pub fn value_of(&self, expression: ExpressionId) -> Option<i64> {
        self.constant(expression).ordinal()
    }

    pub(crate) fn constant(&self, expression: ExpressionId) -> Constant {
        self.expressions.get(expression.index()).map_or(Constant::Varying, |&(_, value)| value)
    }

    /// Whether a name whose symbol is a function stands for the variable that holds its result, and not for a call.
    pub fn is_result(&self, name: Name) -> bool {
        self.results.binary_search(&name.span).is_ok()
    }

    /// The least and the greatest value of an ordinal type. A `qword` goes on past this, to `u64::MAX`.
    pub fn bounds(&self, ty: TypeId) -> Option<(i64, i64)> {
        self.types.bounds(ty)
    }

    /// Whether it is `qword`.
    pub fn is_qword(&self, ty: TypeId) -> bool {
        ty == QWORD
    }

    /// The precision of a real type.
    pub fn precision(&self, ty: TypeId) -> Option<Precision> {
        self.types.precision(ty)
    }

    /// The bytes that a variable takes, or `u64::MAX` if they are more. In the classroom dialect that is
    /// its `sizeof`, and in the standard's each simple value takes eight.
    pub fn size_of(&self, ty: TypeId) -> u64 {
        self.types.layout(ty).size
    }

    /// For a set of `base`, the numbers of its first and last byte, where byte `n` has the members from `8 * n`.
    pub fn set_bytes(&self, base: TypeId) -> (i64, i64) {
        self.types.set_bytes(base)
    }

    /// Whether it is or contains a dynamic array or an `ansistring`, whose contents lie elsewhere.
    pub fn holds_handle(&self, ty: TypeId) -> bool {
        self.types.stored[ty.index()].holds_handle
    }

    /// Whether a `part` that is inserted into the dynamic array `whole` is several of its elements.
    pub(crate) fn is_array_for(&self, part: TypeId, whole: TypeId) -> bool {
        self.types.is_array_for(part, whole)
    }

    /// A value of an ordinal type as Pascal writes it.
    pub fn describe_value(&self, ty: TypeId, value: i64) -> String {
        self.types.describe_value(ty, value)
    }

    /// The structure of a type.
    pub fn structure(&self, ty: TypeId) -> &Type<'t> {
        &self.types[ty]
    }

    /// A type as Pascal writes it.
    pub fn describe(&self, ty: TypeId) -> String {
        self.types.describe(ty)
    }

    pub(crate) fn outline(&self) -> Symbols<'_> {
        let mut appearances = vec![Vec::new(); self.table.ids().len()];
        for &(span, id) in
            self.appearances.iter().filter(|&&(span, id)| Some(span) != self.table[id].value.symbol.declared)
        {
            appearances[id.index()].push(span);
        }
        let row = |(id, uses): (SymbolId, Vec<Span>)| {
            let Entity { symbol, type_name } = &self.table[id].value;
            let type_name = match (symbol.kind, type_name) {
                (SymbolKind::Label, _) => "label".to_owned(),
                (_, Some(name)) => (*name).to_owned(),
                (SymbolKind::Type, _) => self.types.structure(symbol.ty),
                _ => self.types.describe(symbol.ty),
            };
            let appearances = symbol
                .declared
                .into_iter()
                .chain(uses)
                .map(|span| Appearance { name: span.start(), node: span.start() })
                .collect();
            let scope = self.table[id].scope?;
            Some(outline::Symbol {
                name: self.table.name(id),
                kind: symbol.kind.name(),
                type_name: type_name.into(),
                scope,
                appearances,
            })
        };
        Symbols {
            symbols: self.table.ids().zip(appearances).filter_map(row).collect(),
            locations: Vec::new(),
            scopes: self.scopes.clone(),
            hashing: self.table.hashing(),
            predeclared: self
                .predeclared
                .iter()
                .map(|&id| &self.table[id].value.symbol)
                .map(|symbol| (symbol.name, symbol.kind.name()))
                .collect(),
        }
    }
}
