//! C-Minus's checker: one walk that declares and resolves each name, and gives each expression its type.
//!
//! A name must be declared before it is used, so one walk in the order of the text is enough.

#![allow(unused, reason = "remove this line when you have finished")]

use super::analysis::{Analysis, ScopeKind, SymbolKind};
use super::mistakes::{Context, Mistakes};
use super::tree::{
    Block, Declaration, Expression, ExpressionId, Function, Name, Shape, Specifier, StatementId,
    StatementKind, Tree, Variable,
};
use super::types::{Signature, Type};
use crate::source::Span;
use crate::symtab::SymbolId;

struct Checker<'a, 'm> {
    tree: &'a Tree<'a>,
    analysis: &'m mut Analysis,
    mistakes: &'m mut Mistakes<'a>,
}

/// Checks a program, and records in `analysis` what its names and expressions mean.
pub fn program<'a>(tree: &'a Tree<'a>, analysis: &mut Analysis, mistakes: &mut Mistakes<'a>) {
    analysis.open_scope(ScopeKind::Program, Span::new(0, tree.source().len()));
    Checker { tree, analysis, mistakes }.program();
}

impl Checker<'_, '_> {
    fn program(&mut self) {
        // Check each of `self.tree.declarations()`, and then the rule about `main`.
        todo!("write `program`")
    }

    /// Declares a variable or a parameter, and returns its type.
    fn variable(&mut self, variable: &Variable, kind: SymbolKind) -> Type {
        todo!("write `variable`")
    }

    fn function(&mut self, function: &Function) {
        todo!("write `function`")
    }

    /// `within` is the function that the block belongs to.
    fn block(&mut self, block: &Block, within: &Function) {
        todo!("write `block`")
    }

    fn statement(&mut self, id: StatementId, within: &Function) {
        // Match on `self.tree.statement(id).kind`.
        todo!("write `statement`")
    }

    fn expression(&mut self, id: ExpressionId) -> Type {
        // Match on `*self.tree.expression(id)`. Record the type, and return it.
        todo!("write `expression`")
    }

    fn element(&mut self, array: Name, index: ExpressionId) -> Type {
        todo!("write `element`")
    }

    fn assignment(&mut self, target: ExpressionId, value: ExpressionId) -> Type {
        todo!("write `assignment`")
    }

    fn call(&mut self, function: Name, arguments: &[ExpressionId]) -> Type {
        todo!("write `call`")
    }

    /// Checks an expression that stands where only an `int` will do.
    fn int(&mut self, id: ExpressionId, context: Context) {
        todo!("write `int`")
    }

    // The rest is given.

    /// Finds the innermost declaration of `name`, and returns its type.
    fn resolve(&mut self, name: Name) -> Type {
        let text = self.tree.name(name);
        let Some(symbol) = self.analysis.look_up(text) else {
            self.mistakes.undeclared(self.analysis, name);
            return Type::Unknown;
        };
        let ty = if self.mistakes.is_in_doubt(text, symbol.id) { Type::Unknown } else { symbol.ty };
        self.analysis.record_symbol(name, symbol.id);
        ty
    }

    /// Enters `name` in the innermost scope, unless it is there already or a syntax error left it out.
    fn declare(&mut self, name: Name, kind: SymbolKind, ty: Type) -> Option<SymbolId> {
        let text = self.tree.name(name);
        let span = self.tree.name_span(name);
        if text.is_empty() {
            self.mistakes.name_is_lost();
            return None;
        }
        if let Some(earlier) = self.analysis.look_up(text) {
            if earlier.scope == self.analysis.current_scope() {
                self.mistakes.declared_twice(span, earlier);
                return None;
            }
            if earlier.scope.is_none() {
                self.mistakes.hides_predeclared(span, text);
            }
        }
        match self.analysis.insert(text, span, kind, ty) {
            Ok(id) => {
                self.analysis.record_symbol(name, id);
                Some(id)
            }
            Err(refusal) => {
                self.mistakes.give_up(refusal.at(span));
                None
            }
        }
    }
}
