//! TINY's checker: one walk that fills the symbol table, checks types and follows the flow.

use super::flow::{self, Flow};
use super::tree::{ExpressionId, Name, Sequence, Statement, StatementKind, Tree};
use super::types::Types;
use super::variables::{Names, Usage, Variables};
use crate::diagnostic::Diagnostic;
use crate::symtab::{self, EntryId, SymbolTable};

/// What is known of a program so far.
pub struct Findings {
    table: SymbolTable<Usage>,
    flow: Flow,
    diagnostics: Vec<Diagnostic>,
    /// The error that ended the filling of the table.
    refusal: Option<Diagnostic>,
}

struct Checker<'t, 's> {
    tree: &'t Tree<'s>,
    names: Names<'t>,
    types: Types<'t, 's>,
    table: &'t mut SymbolTable<Usage>,
    flow: &'t mut Flow,
}

impl Findings {
    pub fn new(options: symtab::Options) -> Self {
        let mut table = SymbolTable::new(options, false);
        table.open_scope();
        Self { table, flow: Flow::default(), diagnostics: Vec::new(), refusal: None }
    }

    /// Checks a program, or the next piece of one.
    pub fn check(&mut self, tree: &Tree) {
        let names = Names::new(tree, self.refusal.take());
        let mut checker =
            Checker { tree, names, types: Types::new(tree), table: &mut self.table, flow: &mut self.flow };
        checker.sequence(tree.program());
        checker.types.check_operations();
        checker.types.check_divisors();
        self.diagnostics.append(&mut checker.types.diagnostics);
        self.refusal = checker.names.refusal;
    }

    pub fn finish(mut self, tree: &Tree) -> (Variables, Vec<Diagnostic>) {
        match self.refusal {
            Some(error) => self.diagnostics.push(error),
            None => self.diagnostics.extend(flow::warnings(&mut self.table, tree)),
        }
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        (Variables { table: self.table }, self.diagnostics)
    }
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
                self.test(test, "if");
                let (set_by_then, set_by_otherwise) = (self.branch(then), self.branch(otherwise));
                self.flow.join(self.table, set_by_then, &set_by_otherwise);
            }
            StatementKind::Repeat { body, test } => {
                self.sequence(body);
                self.test(test, "until");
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

    /// Checks statements that may not run, and returns the variables that they would surely set.
    fn branch(&mut self, sequence: Sequence) -> Vec<EntryId> {
        let fork = self.flow.fork();
        self.sequence(sequence);
        self.flow.undo(self.table, fork)
    }

    fn test(&mut self, test: ExpressionId, keyword: &str) {
        self.uses_before(self.tree.span(test).end());
        self.types.require_boolean(test, keyword);
    }

    #[inline(always)]
    fn target(&mut self, target: Name) -> Option<EntryId> {
        self.names.next_before(self.tree.name_span(target).end(), self.table).map(|(variable, _)| variable)
    }

    /// Takes the variables up to offset `end` as used.
    #[inline(always)]
    fn uses_before(&mut self, end: usize) {
        while let Some((variable, name)) = self.names.next_before(end, self.table) {
            Flow::used(self.table, variable, name);
        }
    }

    fn set(&mut self, variable: Option<EntryId>, target: Name) {
        if let Some(variable) = variable {
            self.flow.set(self.table, variable, self.tree.name_span(target));
        }
    }
}
