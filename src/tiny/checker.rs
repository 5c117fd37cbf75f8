//! TINY's checker: one walk that fills the symbol table, checks types and follows the flow.

use super::flow::{self, Flow};
use super::tree::{Expression, ExpressionId, Node, Operator, Sequence, Statement, StatementKind, Tree};
use super::variables::{Usage, Variables};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::symtab::{self, EntryId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Integer,
    Boolean,
}

struct Checker<'t, 's> {
    tree: &'t Tree<'s>,
    variables: Variables,
    flow: Flow,
    diagnostics: Vec<Diagnostic>,
    /// Whether error recovery had to guess at the part being checked.
    is_repaired: bool,
    table_is_full: bool,
}

pub fn check(tree: &Tree, options: symtab::Options) -> (Variables, Vec<Diagnostic>) {
    let variables = Variables::new(options);
    let mut checker = Checker {
        tree,
        variables,
        flow: Flow::default(),
        diagnostics: Vec::new(),
        is_repaired: false,
        table_is_full: false,
    };
    checker.sequence(tree.program());

    let Checker { mut variables, mut diagnostics, table_is_full, .. } = checker;
    for word in tree.repairs.words(tree.source()) {
        if let Some(variable) = variables.table.look_up(word) {
            variables.table[variable].value.is_doubtful = true;
        }
    }
    if !table_is_full {
        diagnostics.extend(flow::warnings(&variables.table, tree.repairs.is_empty()));
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    (variables, diagnostics)
}

impl Checker<'_, '_> {
    fn sequence(&mut self, sequence: Sequence) {
        for statement in self.tree.statements(sequence) {
            if !self.table_is_full {
                self.statement(statement);
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement.kind {
            StatementKind::If { test, then, otherwise } => {
                self.test(test, "if");
                let fork = self.flow.fork();
                self.sequence(then);
                let set_by_then = self.flow.undo(&mut self.variables.table, fork);
                self.sequence(otherwise);
                self.flow.join(&mut self.variables.table, fork, set_by_then);
            }
            StatementKind::Repeat { body, test } => {
                self.sequence(body);
                self.test(test, "until");
            }
            StatementKind::Assign { target, value } => {
                self.focus(statement.span);
                // The target appears first, but is set last.
                let variable = self.variable(target);
                self.expression(value);
                self.require_integer(value, "a variable can hold only an integer");
                self.set(variable, target);
            }
            StatementKind::Read { target } => {
                self.focus(statement.span);
                let variable = self.variable(target);
                self.set(variable, target);
            }
            StatementKind::Write { value } => {
                self.focus(statement.span);
                self.expression(value);
                self.require_integer(value, "`write` can print only an integer");
            }
        }
    }

    fn test(&mut self, test: ExpressionId, keyword: &str) {
        self.focus(self.tree.span(test));
        self.expression(test);
        if self.type_of(test) == Some(Type::Integer) {
            let message = format!("the test after `{keyword}` must be Boolean, but this is an integer");
            let help = "compare it with something, as in `0 < x` or `x = 0`";
            self.report(Diagnostic::new(Code::TestNotBoolean, self.tree.span(test), message).note(help));
        }
    }

    fn expression(&mut self, expression: ExpressionId) {
        for part in self.tree.postorder(expression) {
            match self.tree.expression(part) {
                Expression::Variable(_) => {
                    let span = self.tree.span(part);
                    if let Some(variable) = self.variable(span) {
                        Flow::used(&mut self.variables.table, variable, span);
                    }
                }
                Expression::Binary(operator, left, right) => self.operation(operator, left, right),
                Expression::Number(_) | Expression::Missing => {}
            }
        }
    }

    #[inline]
    fn operation(&mut self, operator: Operator, left: ExpressionId, right: ExpressionId) {
        for operand in [left, right] {
            self.require_integer(operand, "operators work only on integers");
        }
        if operator == Operator::Divide && self.is_zero(right) {
            let warning =
                Diagnostic::new(Code::DivisionByZero, self.tree.span(right), "this divides by zero");
            self.report(warning.note("the program will stop with an error when it gets here"));
        }
    }

    /// Whether a divisor is made of a few numbers that come to zero.
    fn is_zero(&self, divisor: ExpressionId) -> bool {
        fn constant(tree: &Tree, id: ExpressionId, depth: usize) -> Option<i32> {
            match tree.expression(id) {
                Expression::Number(value) => Some(value),
                Expression::Binary(operator, left, right) if !operator.is_comparison() => {
                    let depth = depth.checked_sub(1)?;
                    operator.apply(constant(tree, left, depth)?, constant(tree, right, depth)?)
                }
                _ => None,
            }
        }
        constant(self.tree, divisor, 8) == Some(0)
    }

    /// An expression's type follows from its top node alone.
    #[inline]
    fn type_of(&self, expression: ExpressionId) -> Option<Type> {
        match self.tree.node(expression) {
            Node::Binary { operator, .. } if operator.is_comparison() => Some(Type::Boolean),
            Node::Missing => None,
            _ => Some(Type::Integer),
        }
    }

    #[inline]
    fn require_integer(&mut self, expression: ExpressionId, rule: &str) {
        if self.type_of(expression) == Some(Type::Boolean) {
            let error = Diagnostic::new(
                Code::NotAnInteger,
                self.tree.span(expression),
                format!("{rule}, but this comparison is Boolean"),
            );
            self.report(error.note(
                "a comparison can only be a test; for 1 or 0, write `if a < b then x := 1 else x := 0 end`",
            ));
        }
    }

    /// The entry for the name at `span`, made at its first appearance.
    #[inline(always)]
    fn variable(&mut self, span: Span) -> Option<EntryId> {
        let name = self.tree.text(span);
        let variable = self.variables.table.look_up(name).or_else(|| self.declare(name, span))?;
        self.variables.table[variable].value.is_doubtful |= self.is_repaired;
        Some(variable)
    }

    #[cold]
    fn declare(&mut self, name: &str, span: Span) -> Option<EntryId> {
        if name.is_empty() || self.table_is_full {
            return None;
        }
        let inserted = self.variables.table.insert(name, Usage::default());
        self.table_is_full = inserted.is_err();
        inserted.map_err(|refusal| self.diagnostics.push(refusal.at(span))).ok()
    }

    fn set(&mut self, variable: Option<EntryId>, span: Span) {
        if let Some(variable) = variable {
            self.flow.set(&mut self.variables.table, variable, span);
        }
    }

    #[inline]
    fn focus(&mut self, span: Span) {
        self.is_repaired = self.tree.repairs.touch(span);
    }

    #[cold]
    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_repaired {
            self.diagnostics.push(diagnostic);
        }
    }
}
