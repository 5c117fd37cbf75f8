//! PL/0's checker. Every value is an integer, so it has only to see that each name is of the right kind.

use super::tree::{Block, Condition, Expression, LEVELS, Statement};
use crate::defined::{Node, Resolved};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;

/// How a name is used.
#[derive(Clone, Copy)]
enum Usage {
    Assigned,
    Read,
    Called,
    Value,
}

struct Checker<'a, 't>(&'a mut Resolved<'t>);

pub fn check(mut names: Resolved) -> Resolved {
    if names.can_be_walked(LEVELS) {
        let root = names.root();
        Checker(&mut names).block(Block::of(root));
    }
    names
}

impl Checker<'_, '_> {
    fn block(&mut self, block: Block) {
        for (_, number) in block.constants {
            self.0.check_number(number);
        }
        for (_, procedure) in block.procedures {
            self.block(Block::of(procedure));
        }
        self.statement(block.statement);
    }

    fn statement(&mut self, node: Option<Node>) {
        let Some(node) = node else { return };
        match Statement::of(node) {
            Statement::Assign { target, value } => {
                self.name(target, Usage::Assigned);
                self.expression(value);
            }
            Statement::Call(name) => self.name(name, Usage::Called),
            Statement::Compound(statements) => {
                statements.into_iter().for_each(|inner| self.statement(Some(inner)))
            }
            Statement::If { test, then, otherwise } => {
                self.condition(test);
                self.statement(then);
                self.statement(otherwise);
            }
            Statement::While { test, body } => {
                self.condition(test);
                self.statement(body);
            }
            Statement::Read(names) => names.into_iter().for_each(|name| self.name(name, Usage::Read)),
            Statement::Write(values) => values.into_iter().for_each(|value| self.expression(value)),
        }
    }

    fn condition(&mut self, node: Node) {
        match Condition::of(node) {
            Condition::Odd(operand) => self.expression(operand),
            Condition::Comparison { left, right, .. } => {
                self.expression(left);
                self.expression(right);
            }
        }
    }

    fn expression(&mut self, node: Node) {
        match Expression::of(node) {
            Expression::Number => self.0.check_number(node),
            Expression::Name => self.name(node, Usage::Value),
            Expression::Bracketed(inner) => self.expression(inner),
            Expression::Chain { first, operations, .. } => {
                self.expression(first);
                operations.into_iter().for_each(|(_, operand)| self.expression(operand));
            }
        }
    }

    fn name(&mut self, name: Node, usage: Usage) {
        let Some(referent) = self.0.referent(name) else { return };
        let symbol = self.0.symbol(referent);
        let (code, problem) = match (usage, symbol.kind) {
            (Usage::Assigned | Usage::Read, "variable") | (Usage::Called, "procedure") => return,
            (Usage::Value, "variable" | "constant") => return,
            (Usage::Assigned, _) => (Code::NotAVariable, "it cannot be assigned to"),
            (Usage::Read, _) => (Code::NotAVariable, "it cannot be read into"),
            (Usage::Called, _) => (Code::NotAProcedure, "it cannot be called"),
            (Usage::Value, _) => (Code::ProcedureAsValue, "it has no value"),
        };
        let message = format!("{} is a {}, so {problem}", quoted(name.text()), symbol.kind);
        let declaration = Span::new(symbol.offset(), symbol.offset() + symbol.name.len());
        self.0.report(Diagnostic::new(code, name.span(), message).label(declaration, "it is declared here"));
    }
}
