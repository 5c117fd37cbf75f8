//! TINY's checker: one walk that resolves each name and gives each expression its type.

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
        match statement.kind {
            StatementKind::If { test, then, otherwise } => {
                self.require(test, Type::Boolean, Context::Test("if"));
                self.sequence(then);
                self.sequence(otherwise);
            }
            StatementKind::Repeat { body, test } => {
                self.sequence(body);
                self.require(test, Type::Boolean, Context::Test("until"));
            }
            StatementKind::Assign { target, value } => {
                let wanted = self.resolve(target);
                self.require(value, wanted, Context::Assigned);
            }
            StatementKind::Read { target } => self.require_variable(target, Type::Integer, "read"),
            StatementKind::Write { value } => self.require(value, Type::Integer, Context::Written),
        }
    }

    fn expression(&mut self, id: ExpressionId) -> Type {
        let found = match self.tree.expression(id) {
            Expression::Number(_) => Type::Integer,
            Expression::Variable(name) => self.resolve(name),
            Expression::Binary(operator, left, right) => {
                self.require(left, operator.operand(), Context::Operand);
                self.require(right, operator.operand(), Context::Operand);
                if operator.divides() && self.tree.constant(right) == Some(0) {
                    self.mistakes.zero_divisor(right);
                }
                operator.result()
            }
            Expression::Missing => Type::Unknown,
        };
        self.analysis.record_type(id, found);
        found
    }

    /// Checks an expression that stands where only a `wanted` will do.
    fn require(&mut self, id: ExpressionId, wanted: Type, context: Context) {
        let found = self.expression(id);
        if !found.fits(wanted) {
            self.mistakes.mismatch(id, found, wanted, context);
        }
    }

    /// The same for the variable that the statement `keyword` sets.
    fn require_variable(&mut self, name: Name, wanted: Type, keyword: &str) {
        let found = self.resolve(name);
        if !found.fits(wanted) {
            self.mistakes.wrong_variable(name, found, wanted, keyword);
        }
    }

    /// Finds the variable that `name` refers to, and returns its type. A first appearance declares an integer.
    fn resolve(&mut self, name: Name) -> Type {
        let Some(Symbol { id, ty, .. }) = self.analysis.look_up(self.tree.name(name)) else {
            return self.declare(name, SymbolKind::Variable, Type::Integer);
        };
        self.analysis.record_symbol(name, id);
        ty
    }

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
