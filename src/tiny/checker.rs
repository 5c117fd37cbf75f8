//! TINY's checker: one walk that fills the symbol table, checks types and follows the flow.

use super::flow::{self, Flow};
use super::tree::{Name, Sequence, Statement, StatementKind, Tree};
use super::types::Types;
use super::variables::{Names, Variables};
use crate::diagnostic::Diagnostic;
use crate::symtab::{self, EntryId};

struct Checker<'t, 's> {
    tree: &'t Tree<'s>,
    names: Names<'t>,
    variables: Variables,
    flow: Flow,
    types: Types<'t, 's>,
}

pub fn check(tree: &Tree, options: symtab::Options) -> (Variables, Vec<Diagnostic>) {
    let (names, variables) = (Names::new(tree), Variables::new(options));
    let mut checker = Checker { tree, names, variables, flow: Flow::default(), types: Types::new(tree) };
    checker.sequence(tree.program());
    checker.types.check_operations();
    checker.types.check_divisors();

    let Checker { mut variables, types, names, .. } = checker;
    let mut diagnostics = types.diagnostics;
    match names.refusal {
        Some(error) => diagnostics.push(error),
        None => diagnostics.extend(flow::warnings(&mut variables.table, tree)),
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    (variables, diagnostics)
}

impl Checker<'_, '_> {
    fn sequence(&mut self, sequence: Sequence) {
        for statement in self.tree.statements(sequence) {
            self.statement(statement);
        }
    }

    #[inline]
    fn statement(&mut self, statement: &Statement) {
        match statement.kind {
            StatementKind::If { test, then, otherwise } => {
                self.uses_before(
                    self.start_of(then).or(self.start_of(otherwise)).unwrap_or(statement.span.end()),
                );
                self.types.require_boolean(test, "if");
                let fork = self.flow.fork();
                self.sequence(then);
                let set_by_then = self.flow.undo(&mut self.variables.table, fork);
                self.sequence(otherwise);
                self.flow.join(&mut self.variables.table, fork, set_by_then);
            }
            StatementKind::Repeat { body, test } => {
                self.sequence(body);
                self.uses_before(statement.span.end());
                self.types.require_boolean(test, "until");
            }
            StatementKind::Assign { target, value } => {
                // The target appears first, but is set last.
                let variable = self.target(target);
                self.uses_before(statement.span.end());
                self.types.require_integer(value, statement.span, "a variable can hold only an integer");
                self.set(variable, target);
            }
            StatementKind::Read { target } => {
                let variable = self.target(target);
                self.set(variable, target);
            }
            StatementKind::Write { value } => {
                self.uses_before(statement.span.end());
                self.types.require_integer(value, statement.span, "`write` can print only an integer");
            }
        }
    }

    fn start_of(&self, sequence: Sequence) -> Option<usize> {
        self.tree.statements(sequence).next().map(|first| first.span.start())
    }

    #[inline(always)]
    fn target(&mut self, target: Name) -> Option<EntryId> {
        self.names
            .next_before(self.tree.name_span(target).end(), &mut self.variables.table)
            .map(|(variable, _)| variable)
    }

    /// Takes the variables up to offset `end` as used.
    #[inline(always)]
    fn uses_before(&mut self, end: usize) {
        while let Some((variable, name)) = self.names.next_before(end, &mut self.variables.table) {
            Flow::used(&mut self.variables.table, variable, name);
        }
    }

    fn set(&mut self, variable: Option<EntryId>, target: Name) {
        if let Some(variable) = variable {
            self.flow.set(&mut self.variables.table, variable, self.tree.name_span(target));
        }
    }
}
