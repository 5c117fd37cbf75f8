//! TINY's checker: one walk that resolves each name and gives each expression its type.

#![allow(unused, reason = "remove this line when you have finished")]

use super::analysis::{Analysis, Symbol, SymbolKind};
use super::mistakes::{Context, Mistakes};
use super::tree::{Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Tree};
use super::types::Type;
use crate::diagnostic::Diagnostic;

struct Checker<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a mut Analysis,
    mistakes: Mistakes<'a>,
}

/// Checks a program, and records in `analysis` what its names and expressions mean.
pub fn program(tree: &Tree, analysis: &mut Analysis) -> Vec<Diagnostic> {
    let mut checker = Checker { tree, analysis, mistakes: Mistakes::new(tree) };
    checker.sequence(tree.program());
    checker.mistakes.diagnostics
}

impl Checker<'_> {
    fn sequence(&mut self, sequence: Sequence) {
        for statement in self.tree.statements(sequence) {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        // Match on `statement.kind`, and check its parts in the order of the text.
        todo!("write `statement`")
    }

    fn expression(&mut self, id: ExpressionId) -> Type {
        // Match on `self.tree.expression(id)`. Record the type, and return it.
        todo!("write `expression`")
    }

    /// Checks an expression that stands where only a `wanted` will do.
    fn require(&mut self, id: ExpressionId, wanted: Type, context: Context) {
        todo!("write `require`")
    }

    /// Finds the variable that `name` refers to, and returns its type. A first appearance declares an integer.
    fn resolve(&mut self, name: Name) -> Type {
        todo!("write `resolve`")
    }

    // The rest is given.

    /// Enters `name` in the innermost scope, unless a syntax error left it out. Returns its type.
    fn declare(&mut self, name: Name, kind: SymbolKind, ty: Type) -> Type {
        let text = self.tree.name(name);
        let span = self.tree.name_span(name);
        if text.is_empty() {
            return Type::Unknown;
        }
        match self.analysis.insert(text, span, kind, ty) {
            Ok(id) => {
                self.analysis.record_symbol(name, id);
                ty
            }
            Err(refusal) => {
                self.mistakes.give_up(refusal.at(span));
                Type::Unknown
            }
        }
    }
}
