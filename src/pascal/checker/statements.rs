//! Statements.

use super::Checker;
use super::constants::Labels;
use super::expressions::{Operand, Place};
use super::labels::Reach;
use super::names::Opened;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::tree::{ExpressionId, Node, StatementId, StatementKind};
use crate::pascal::types::{BOOLEAN, Type, TypeId, UNKNOWN};
use crate::source::Span;
use crate::symtab::SymbolId;

impl<'t> Checker<'t> {
    pub(super) fn statements(&mut self, statements: &[StatementId], reach: Reach) {
        for &statement in statements {
            self.statement_within(statement, reach);
        }
    }

    pub(super) fn statement(&mut self, id: StatementId) {
        self.statement_within(id, Reach::Within(self.tree[id].span));
    }

    fn statement_within(&mut self, id: StatementId, reach: Reach) {
        let Node { ref kind, span } = self.tree[id];
        match *kind {
            StatementKind::Empty => {}
            StatementKind::Labelled { label, statement } => {
                self.site(label, reach);
                self.statement(statement);
            }
            StatementKind::Assign { target, value } => self.assignment(target, value),
            StatementKind::Call { routine, ref arguments } => self.call_statement(routine, arguments, span),
            StatementKind::Goto(label) => self.goto(label),
            StatementKind::Compound(ref statements) => self.statements(statements, Reach::Within(span)),
            StatementKind::If { test, then, otherwise } => {
                self.test(test, "if");
                [then].into_iter().chain(otherwise).for_each(|branch| self.statement(branch));
            }
            StatementKind::Case { selector, ref arms, ref otherwise } => self.case(selector, arms, otherwise),
            StatementKind::While { test, body } => {
                self.test(test, "while");
                self.in_loop(|this| this.statement(body));
            }
            StatementKind::Repeat { ref body, test } => {
                self.in_loop(|this| this.statements(body, Reach::Within(span)));
                self.test(test, "until");
            }
            StatementKind::For { variable, first, last, body, .. } => {
                self.for_loop(variable, [first, last], body)
            }
            StatementKind::With { ref records, body } => self.with(records, body),
        }
    }

    fn test(&mut self, id: ExpressionId, keyword: &str) {
        let test = self.expression(id);
        if !self.types.compatible(test.ty, BOOLEAN) {
            let message =
                format!("the test after `{keyword}` must be Boolean, but this is {}", self.show(test.ty));
            self.report_about(test.about, Diagnostic::new(Code::TestNotBoolean, self.tree[id].span, message));
        }
    }

    fn assignment(&mut self, target: ExpressionId, value: ExpressionId) {
        let variable = self.target(target);
        self.changes(variable, self.tree[target].span);
        let operand = self.expression(value);
        if !self.is_repaired(self.tree[target].span) {
            self.require_assignable(variable.ty, variable.about, operand, self.tree[value].span);
        }
    }

    /// `about` is the declaration that asks for `target`.
    pub(super) fn require_assignable(
        &mut self,
        target: TypeId,
        about: Option<SymbolId>,
        value: Operand,
        span: Span,
    ) {
        if !self.types.assignable(target, value.ty) {
            return self.report_about(about, self.mismatch(target, value.ty, span));
        }
        let outside = value
            .value
            .zip(self.types.bounds(target))
            .filter(|&(value, (low, high))| !(low..=high).contains(&value));
        if let (Some((value, _)), Type::Subrange { .. }) = (outside, &self.types[target]) {
            let message = format!(
                "`{}` is outside the range `{}`",
                self.types.describe_value(target, value),
                self.types.structure(target)
            );
            self.report_about(
                about,
                Diagnostic::new(Code::OutOfRange, span, message)
                    .note("it is an error if the program gets here"),
            );
        }
    }

    pub(super) fn mismatch(&self, wanted: TypeId, found: TypeId, span: Span) -> Diagnostic {
        if wanted == found {
            return Diagnostic::new(
                Code::TypeMismatch,
                span,
                format!("{} is or contains a file, so it cannot be copied", self.show(wanted)),
            );
        }
        let error = Diagnostic::new(
            Code::TypeMismatch,
            span,
            format!("expected {}, but this is {}", self.show(wanted), self.show(found)),
        );
        match (&self.types[self.types.host(wanted)], &self.types[found]) {
            (Type::Integer, Type::Real) => error.note("use `round` or `trunc`, or divide with `div`"),
            _ if self.types.structure(wanted) == self.types.structure(found) => {
                error.note("types that are written separately are different, even if they look alike; give one a name and use that for both")
            }
            (_, Type::Literal(_)) if self.types.fixed_length(wanted).is_some() => error.note("the lengths must be the same; pad it with spaces"),
            (Type::Array { .. }, Type::Literal(_) | Type::Char) => error.note("a string type is a `packed array [1..n] of char`, with n above 1"),
            _ => error,
        }
    }

    fn case(
        &mut self,
        selector: ExpressionId,
        arms: &[Node<(Vec<ExpressionId>, StatementId)>],
        otherwise: &[StatementId],
    ) {
        let (ty, span) = (self.expression(selector).ty, self.tree[selector].span);
        let ty = self.require_ordinal(self.unless_repaired(ty, span), span, "the selector of a `case`");
        let mut labels = Labels::new();
        for Node { kind: (choices, body), .. } in arms {
            for &choice in choices {
                if ty == UNKNOWN {
                    self.expression(choice);
                } else {
                    self.case_label(choice, ty, &mut labels);
                }
            }
            self.statement(*body);
        }
        let region = otherwise.iter().map(|&statement| self.tree[statement].span).reduce(Span::to);
        self.statements(otherwise, Reach::Within(region.unwrap_or_default()));
    }

    fn with(&mut self, records: &[ExpressionId], body: StatementId) {
        let outer = self.opened.len();
        for &id in records {
            let (record, span) = (self.variable(id, "what `with` opens"), self.tree[id].span);
            if !matches!(self.types[record.ty], Type::Record(_) | Type::Unknown) {
                let message = format!("`with` needs a record, but this is {}", self.show(record.ty));
                self.report_about(record.about, Diagnostic::new(Code::NoSuchComponent, span, message));
            }
            let is_in_packed = record.place.is_some_and(|place: Place| place.is_in_packed);
            self.opened.push(Opened { record: self.unless_repaired(record.ty, span), is_in_packed });
        }
        self.statement(body);
        self.opened.truncate(outer);
    }
}
