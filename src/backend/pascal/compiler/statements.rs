//! Statements.

use super::places::Access;
use super::shapes::Shape;
use super::values::{Held, Value};
use super::{Compiler, Target};
use crate::backend::pascal::machine::code::{Op, native};
use crate::backend::pascal::machine::library::system;

use crate::pascal::{ExpressionId, ExpressionKind, Node, Operator, StatementId, StatementKind};

impl Compiler<'_, '_> {
    pub(super) fn statement(&mut self, id: StatementId) {
        let Node { kind, span, .. } = &self.tree[id];
        let marks = (self.routine.top, self.routine.frame_top);
        let is_wrapper = matches!(
            kind,
            StatementKind::Empty | StatementKind::Compound(_) | StatementKind::Labelled { .. }
        );
        self.blaming(*span, None, |this| {
            if this.settings.traces && !is_wrapper {
                this.emit_native(native!(system::trace), this.routine.top);
            }
            this.perform(kind);
        });
        (self.routine.top, self.routine.frame_top) = marks;
        self.routine.views.clear();
    }

    pub(super) fn statements(&mut self, statements: &[StatementId]) {
        for &statement in statements.iter() {
            self.statement(statement);
        }
    }

    fn perform(&mut self, statement: &StatementKind) {
        match *statement {
            StatementKind::Empty => {}
            StatementKind::Labelled { label, statement } => {
                self.place_label(self.targets[&self.symbol(label).id].label);
                self.statement(statement);
            }
            StatementKind::Assign { target, value } => self.assignment(target, value),
            StatementKind::Update { target, operator, value } => self.update(target, operator, value),
            StatementKind::Call { routine, ref arguments } => {
                _ = self.call(routine, arguments, self.symbol(routine).ty)
            }
            StatementKind::Goto(label) => self.goto(self.targets[&self.symbol(label).id]),
            StatementKind::Compound(ref statements) => self.statements(statements),
            StatementKind::If { test, then, otherwise } => {
                let is_false = self.label();
                let end = self.label();
                self.branch(test, false, is_false);
                self.statement(then);
                if otherwise.is_some() {
                    self.jump(end);
                }
                self.place_label(is_false);
                self.statements(otherwise.as_slice());
                self.place_label(end);
            }
            StatementKind::Case { selector, ref arms, ref otherwise } => self.case(selector, arms, otherwise),
            StatementKind::While { test, body } => self.while_loop(test, body),
            StatementKind::Repeat { ref body, test } => self.repeat_loop(body, test),
            StatementKind::For { variable, first, downwards, last, body } => {
                self.for_loop(variable, [first, last], downwards, body)
            }
            StatementKind::ForIn { variable, collection, body } => {
                self.for_in_loop(variable, collection, body)
            }
            StatementKind::With { ref records, body } => {
                let outer = self.routine.withs.len();
                for &record in records {
                    let place = self.place(record, Access::Read);
                    self.routine.withs.push(place);
                }
                self.statement(body);
                self.routine.withs.truncate(outer);
            }
        }
    }

    fn assignment(&mut self, target: ExpressionId, value: ExpressionId) {
        let ty = self.analysis.type_of(target);
        if self.shape(ty) == Shape::Long
            && let Some(parts) = self.appended(target, value)
        {
            return self.append(target, &parts);
        }
        let value = self.evaluate(value);
        // The check may come after the move, which then is often no instruction at all.
        if let (&ExpressionKind::Name(name), Some(bounds)) =
            (&self.tree[target].kind, self.bounds_to_check(self.as_word(value), ty))
            && let Some(d) = self.register_of(name)
        {
            self.move_to(d, self.as_word(value));
            return self.check_range(d, value, bounds);
        }
        let value = self.converted(value, ty);
        let place = self.place(target, Access::Write);
        self.store(place, value);
    }

    fn update(&mut self, target: ExpressionId, operator: Operator, operand: ExpressionId) {
        if self.shape(self.analysis.type_of(target)) == Shape::Long {
            return self.append(target, &[operand]);
        }
        let place = self.place(target, Access::Write);
        let old = self.load_above(place);
        let new = self.binary(operator, old, operand, place.ty);
        self.keep_up_to(new.slot);
        self.assign(place, Value { span: self.site.span, ..new });
    }

    fn goto(&mut self, Target { label, routine, level }: Target) {
        if level == self.routine.level {
            return self.jump(label);
        }
        let frame = self.frame_of(level, self.routine.top);
        self.emit(Op::Unwind { routine, frame, to: label.0 });
    }

    fn case(
        &mut self,
        selector: ExpressionId,
        arms: &[Node<(Vec<ExpressionId>, StatementId)>],
        otherwise: &[StatementId],
    ) {
        let selector = self.evaluate(selector);
        let end = self.label();
        let labels = Vec::from_iter(arms.iter().map(|_| self.label()));
        let mut ranges = Vec::new();
        let is_ordinal = self.analysis.bounds(selector.ty).is_some();
        let selector = if is_ordinal { self.as_word(selector) } else { self.settled_text(selector) };
        for (choice, &label) in arms
            .iter()
            .zip(&labels)
            .flat_map(|(arm, label)| arm.kind.0.iter().map(move |&choice| (choice, label)))
        {
            match self.ends(choice) {
                (low, high) if is_ordinal => {
                    if let [Held::Integer(low), Held::Integer(high)] =
                        [low, high.unwrap_or(low)].map(|end| self.word(end).held)
                    {
                        ranges.push((low, high, label.0));
                    }
                }
                (only, None) => self.compare_text(Operator::Equal, selector, only, label),
                (low, Some(high)) => {
                    let next = self.label();
                    self.compare_text(Operator::Less, selector, low, next);
                    self.keep_up_to(selector.slot);
                    self.compare_text(Operator::LessOrEqual, selector, high, label);
                    self.place_label(next);
                }
            }
            self.keep_up_to(selector.slot);
        }
        if is_ordinal {
            let a = self.register(selector);
            self.switch(a, ranges);
            if self.program.is_iso {
                let at = self.push_copy(a);
                self.blaming(selector.span, Some(selector.ty), |this| {
                    this.native(native!(system::no_arm), at, &[])
                });
            }
        }
        self.routine.top = selector.slot;
        self.statements(otherwise);
        for (arm, label) in arms.iter().zip(labels) {
            self.jump(end);
            self.place_label(label);
            self.statement(arm.kind.1);
        }
        self.place_label(end);
    }
}
