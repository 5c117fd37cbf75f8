//! Control flow: which functions can end without a result, and which variables are read before they are set.
//!
//! This walk follows the order in which the program runs, so `x = x + 1` reads `x` before it sets it.

use super::analysis::Analysis;
use super::mistakes::Mistakes;
use super::operator::Operator;
use super::tree::{
    Block, Expression, ExpressionId, Function, Name, Shape, Specifier, StatementId, StatementKind, Tree,
};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;

struct Flow<'a, 'm> {
    tree: &'a Tree<'a>,
    analysis: &'m Analysis,
    mistakes: &'m mut Mistakes<'a>,
    /// By symbol: whether it is a local `int` that no assignment has come to yet.
    is_unset: Vec<bool>,
}

/// Whether the statement after this one can be reached from it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    FallsThrough,
    Never,
}

pub fn program<'a>(tree: &'a Tree<'a>, analysis: &Analysis, mistakes: &mut Mistakes<'a>) {
    let mut flow = Flow { tree, analysis, mistakes, is_unset: vec![false; analysis.symbol_count()] };
    for function in tree.functions() {
        flow.function(function);
    }
}

impl Flow<'_, '_> {
    fn function(&mut self, function: &Function) {
        let name = self.tree.name(function.name);
        let exit = self.block(&function.body);
        if exit == Exit::FallsThrough && function.result == Specifier::Int && name != "main" {
            let brace = Span::new(function.span.end() - "}".len(), function.span.end());
            let message = format!("{} can come to its end without a `return`", quoted(name));
            let warning = Diagnostic::new(Code::MissingReturn, brace, message)
                .label(self.tree.name_span(function.name), "it is declared `int` here");
            self.mistakes
                .report(warning.note("if it does, and its result is used, the program stops with an error"));
        }
    }

    fn block(&mut self, block: &Block) -> Exit {
        for variable in self.tree[block.variables].iter().filter(|variable| variable.shape == Shape::Scalar) {
            self.mark(variable.name, true);
        }
        let mut exit = Exit::FallsThrough;
        for &statement in &self.tree[block.statements] {
            if self.statement(statement) == Exit::Never {
                exit = Exit::Never;
            }
        }
        exit
    }

    fn statement(&mut self, id: StatementId) -> Exit {
        match self.tree.statement(id).kind {
            StatementKind::Empty => Exit::FallsThrough,
            StatementKind::Expression(expression) => {
                self.expression(expression);
                Exit::FallsThrough
            }
            StatementKind::Compound(ref block) => self.block(block),
            StatementKind::If { test, then, otherwise } => {
                self.expression(test);
                let after_then = self.statement(then);
                let after_otherwise =
                    otherwise.map_or(Exit::FallsThrough, |otherwise| self.statement(otherwise));
                if after_otherwise == Exit::Never || self.is_always_true(test) {
                    after_then
                } else {
                    Exit::FallsThrough
                }
            }
            StatementKind::While { test, body } => {
                self.expression(test);
                self.statement(body);
                // C-Minus has no `break`.
                if self.is_always_true(test) { Exit::Never } else { Exit::FallsThrough }
            }
            StatementKind::Return(value) => {
                if let Some(value) = value {
                    self.expression(value);
                }
                Exit::Never
            }
        }
    }

    /// `1`, or the `1 == 1` that people write for it.
    fn is_always_true(&self, test: ExpressionId) -> bool {
        let value = match *self.tree.expression(test) {
            Expression::Binary(operator, left, right) => self
                .number(left)
                .zip(self.number(right))
                .and_then(|(left, right)| operator.apply(left, right)),
            _ => self.number(test),
        };
        value.is_some_and(|value| value != 0)
    }

    fn number(&self, id: ExpressionId) -> Option<i32> {
        if let Expression::Number(value) = *self.tree.expression(id) { Some(value) } else { None }
    }

    fn expression(&mut self, id: ExpressionId) {
        match *self.tree.expression(id) {
            Expression::Number(_) | Expression::Missing => {}
            Expression::Variable(name) => self.read(name),
            Expression::Element { index: operand, .. } | Expression::Negate(operand) => {
                self.expression(operand)
            }
            Expression::Call { arguments, .. } => {
                for &argument in &self.tree[arguments] {
                    self.expression(argument);
                }
            }
            Expression::Assign { target, value } => {
                if let Expression::Variable(name) = *self.tree.expression(target) {
                    self.expression(value);
                    self.mark(name, false);
                } else {
                    self.expression(target);
                    self.expression(value);
                }
            }
            Expression::Binary(operator, left, right) => {
                self.expression(left);
                self.expression(right);
                if operator == Operator::Divide && self.number(right) == Some(0) {
                    let warning =
                        Diagnostic::new(Code::DivisionByZero, self.tree.span(right), "this divides by zero");
                    self.mistakes
                        .report(warning.note("the program will stop with an error when it gets here"));
                }
            }
        }
    }

    fn read(&mut self, name: Name) {
        if self.analysis.referent(name).is_some_and(|symbol| self.is_unset[symbol.number()]) {
            let message = format!("{} is read before any assignment to it", quoted(self.tree.name(name)));
            let warning = Diagnostic::new(Code::MaybeUnset, self.tree.name_span(name), message);
            self.mistakes
                .report(warning.note("tinyc starts it at 0, but other compilers leave any value in it"));
            // One warning is enough.
            self.mark(name, false);
        }
    }

    fn mark(&mut self, name: Name, is_unset: bool) {
        if let Some(symbol) = self.analysis.referent(name) {
            self.is_unset[symbol.number()] = is_unset;
        }
    }
}
