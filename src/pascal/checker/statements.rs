//! Statements.

use std::collections::HashMap;

use super::Checker;
use super::constants::Labels;
use super::labels::Reach;
use super::names::Opened;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::tree::{ExpressionId, Node, Operator, StatementId, StatementKind};
use crate::pascal::types::{BOOLEAN, Type, UNKNOWN};
use crate::source::Span;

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
            StatementKind::Assign { target, value } => self.assignment(target, None, value, span),
            StatementKind::Update { target, operator, value } => {
                self.assignment(target, Some(operator), value, span)
            }
            StatementKind::Call { routine, ref arguments } => self.call_statement(routine, arguments, span),
            StatementKind::Goto(label) => self.goto(label),
            StatementKind::Compound(ref statements) => self.statements(statements, Reach::Within(span)),
            StatementKind::If { test, then, otherwise } => {
                self.test(test, "if");
                for branch in [then].into_iter().chain(otherwise) {
                    self.statement(branch);
                }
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
            StatementKind::ForIn { variable, collection, body } => {
                self.for_in_loop(variable, collection, body)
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

    fn assignment(
        &mut self,
        target: ExpressionId,
        operator: Option<Operator>,
        value: ExpressionId,
        span: Span,
    ) {
        let variable = self.target(target);
        self.changes(variable, self.tree[target].span);
        if let Some(operator) = operator {
            self.vet_update(span);
            let operand = self.expression(value);
            let result = self.binary(operator, variable, operand, span);
            self.require_assignable(variable.ty, variable.about, result, span);
        } else {
            self.value_for(variable.ty, variable.about, value);
        }
    }

    fn case(
        &mut self,
        selector: ExpressionId,
        arms: &[Node<(Vec<ExpressionId>, StatementId)>],
        otherwise: &[StatementId],
    ) {
        let ty = self.expression(selector).ty;
        let span = self.tree[selector].span;
        let is_string = !self.types.is_ordinal(ty) && self.types.is_any_text(ty);
        if is_string {
            self.extension(span, "`case` on a string");
            self.vet_selector(ty, span);
        }
        let ty = if is_string {
            ty
        } else {
            self.require_ordinal(self.unless_repaired(ty, span), span, "the selector of a `case`")
        };
        let mut labels = Labels::new();
        let mut strings = HashMap::new();
        for Node { kind: (choices, body), .. } in arms {
            for &choice in choices {
                if ty == UNKNOWN {
                    self.expression(choice);
                } else if is_string {
                    self.string_label(choice, &mut strings);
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
            let record = self.variable(id, "what `with` opens");
            let span = self.tree[id].span;
            if !matches!(self.types[record.ty], Type::Record(_) | Type::Unknown) {
                let message = format!("`with` needs a record, but this is {}", self.show(record.ty));
                self.report_about(record.about, Diagnostic::new(Code::NoSuchComponent, span, message));
            }
            self.opened.push(Opened {
                record: self.unless_repaired(record.ty, span),
                place: record.place.unwrap_or_default(),
            });
        }
        self.statement(body);
        self.opened.truncate(outer);
    }
}
