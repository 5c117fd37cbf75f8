//! Data flow: which variables are surely set at each point of a program.
//!
//! This walk follows the order in which the program runs, so `x := x + 1` uses `x` before it sets it.

use super::analysis::Analysis;
use super::tree::{Expression, ExpressionId, Name, Sequence, Statement, StatementKind, Tree};
use super::usage::Usage;
use crate::symtab::SymbolId;

struct Flow<'a> {
    tree: &'a Tree<'a>,
    analysis: &'a Analysis,
    /// By symbol.
    usages: Vec<Usage>,
    /// By symbol: whether it is set on every path to the statement being followed.
    is_surely_set: Vec<bool>,
    /// The variables that are surely set, in the order that they became so. Undoing a branch is
    /// then taking off what it added, and no set is ever copied.
    trail: Vec<SymbolId>,
}

/// How each variable is set and used, by symbol.
pub fn program(tree: &Tree, analysis: &Analysis) -> Vec<Usage> {
    let count = analysis.symbols().len();
    let usages = vec![Usage::default(); count];
    let mut flow = Flow { tree, analysis, usages, is_surely_set: vec![false; count], trail: Vec::new() };
    flow.sequence(tree.program());
    flow.usages
}

impl Flow<'_> {
    fn sequence(&mut self, sequence: Sequence) {
        for statement in self.tree.statements(sequence) {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement.kind {
            StatementKind::If { test, then, otherwise } => {
                self.expression(test);
                let set_by_then = self.branch(then);
                let set_by_otherwise = self.branch(otherwise);
                self.join(set_by_then, set_by_otherwise);
            }
            StatementKind::Repeat { body, test } => {
                self.sequence(body);
                self.expression(test);
            }
            StatementKind::Assign { target, value } => {
                self.expression(value);
                self.set(target);
            }
            StatementKind::Read { target } => self.set(target),
            StatementKind::Write { value } => self.expression(value),
        }
    }

    fn expression(&mut self, id: ExpressionId) {
        match self.tree.expression(id) {
            Expression::Variable(name) => self.used(name),
            Expression::Binary(_, left, right) => {
                self.expression(left);
                self.expression(right);
            }
            Expression::Number(_) | Expression::Missing => {}
        }
    }

    /// Follows statements that may not run. What they set is forgotten again, and returned.
    fn branch(&mut self, sequence: Sequence) -> Vec<SymbolId> {
        let fork = self.trail.len();
        self.sequence(sequence);
        let undone = self.trail.split_off(fork);
        for variable in &undone {
            self.is_surely_set[variable.number()] = false;
        }
        undone
    }

    /// After two branches of which one must run, what both set is surely set.
    fn join(&mut self, mut first: Vec<SymbolId>, second: Vec<SymbolId>) {
        first.sort_unstable();
        for variable in second.into_iter().filter(|variable| first.binary_search(variable).is_ok()) {
            self.is_surely_set[variable.number()] = true;
            self.trail.push(variable);
        }
    }

    fn set(&mut self, name: Name) {
        let Some(variable) = self.analysis.referent(name) else { return };
        if !self.is_surely_set[variable.number()] {
            self.is_surely_set[variable.number()] = true;
            self.usages[variable.number()].first_set.get_or_insert(name);
            self.trail.push(variable);
        }
    }

    fn used(&mut self, name: Name) {
        let Some(variable) = self.analysis.referent(name) else { return };
        let usage = &mut self.usages[variable.number()];
        usage.is_used = true;
        if !self.is_surely_set[variable.number()] {
            usage.first_risky_use.get_or_insert(name);
        }
    }
}
