//! Statements.

use super::emit::Label;
use super::location::Location;
use super::places::{Access, Place};
use super::shapes::Shape;
use super::values::{Held, Value};
use super::{Compiler, Target};
use crate::backend::pascal::machine::code::{Op, UNDEFINED, Width};
use crate::backend::pascal::machine::library::system;
use crate::backend::pascal::machine::strings;
use crate::pascal::{ExpressionId, ExpressionKind, Name, Node, Operator, StatementId, StatementKind};

impl Compiler<'_, '_> {
    pub(super) fn statement(&mut self, id: StatementId) {
        let (Node { kind, span, .. }, marks) = (&self.tree[id], (self.routine.top, self.routine.frame_top));
        let is_wrapper = matches!(
            kind,
            StatementKind::Empty | StatementKind::Compound(_) | StatementKind::Labelled { .. }
        );
        self.blaming(*span, None, |this| {
            if is_wrapper || !this.switches().is_left_out {
                if this.settings.traces && !is_wrapper {
                    this.emit(Op::Native { run: system::trace, at: this.routine.top });
                }
                this.perform(kind);
            }
        });
        (self.routine.top, self.routine.frame_top) = marks;
    }

    fn statements(&mut self, statements: &[StatementId]) {
        statements.iter().for_each(|&statement| self.statement(statement));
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
                let (is_false, end) = (self.label(), self.label());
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
            StatementKind::While { test, body } => self.in_loop(|this, foot| {
                this.jump(foot);
                let head = this.here();
                this.statement(body);
                this.place_label(foot);
                this.branch(test, true, head);
            }),
            StatementKind::Repeat { ref body, test } => self.in_loop(|this, foot| {
                let head = this.here();
                this.statements(body);
                this.place_label(foot);
                this.branch(test, false, head);
            }),
            StatementKind::For { variable, first, downwards, last, body } => {
                self.count(variable, [first, last], downwards, body)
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
        if let (&ExpressionKind::Binary(Operator::Add, left, right), Shape::Long) =
            (&self.tree[value].kind, self.shape(ty))
            && let [&ExpressionKind::Name(a), &ExpressionKind::Name(b)] =
                [left, target].map(|id| &self.tree[id].kind)
            && self.symbol(a).id == self.symbol(b).id
            && self.is_place(left)
        {
            return self.update(target, Operator::Add, right);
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
        let place = self.place(target, Access::Write);
        if self.shape(place.ty) == Shape::Long {
            // Copying the whole string each time would make a loop that builds one quadratic.
            let added = self.push_text(operand);
            self.push_address(place.location);
            return self.native(strings::append_to_long, added.slot, &[]);
        }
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
        let (selector, end) = (self.evaluate(selector), self.label());
        let (labels, mut ranges) = (Vec::from_iter(arms.iter().map(|_| self.label())), Vec::new());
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
                self.blaming(selector.span, Some(selector.ty), |this| this.native(system::no_arm, at, &[]));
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

    /// `work` is given the label for `continue`, and must place it.
    fn in_loop(&mut self, work: impl FnOnce(&mut Self, Label)) {
        let (end, foot) = (self.label(), self.label());
        self.routine.loops.push([end, foot]);
        work(self, foot);
        self.routine.loops.pop();
        self.place_label(end);
    }

    fn count(&mut self, variable: Name, ends: [ExpressionId; 2], downwards: bool, body: StatementId) {
        let ends = ends.map(|end| {
            let value = self.word(end);
            self.settle(value);
            value.now(value.form)
        });
        let ([first, limit], place) = (ends.map(|end| end.slot), self.variable(variable, Access::Write));
        let width = self.shape(place.ty).width();
        self.in_loop(|this, foot| {
            let ((a, b), [end, _]) = (
                if downwards { (first, limit) } else { (limit, first) },
                this.routine.loops[this.routine.loops.len() - 1],
            );
            this.emit(Op::JumpIfLess { a, b, to: end.0 });
            for value in ends {
                this.bounds_to_check(value, place.ty)
                    .into_iter()
                    .for_each(|bounds| this.check_range(value.slot, value, bounds));
            }
            let is_in_memory = matches!(place.location, Location::Memory { .. });
            let early_head = is_in_memory.then(|| this.here());
            this.store_word(first, place.location, width);
            let Label(to) = early_head.unwrap_or_else(|| this.here());
            this.as_defined(variable, |this| this.statement(body));
            this.place_label(foot);
            let counter = this.load_word(first, place.location, width);
            this.emit(if downwards {
                Op::CountDown { counter, limit, to }
            } else {
                Op::CountUp { counter, limit, to }
            });
        });
        self.forget(place);
    }

    /// Under the standard, a control variable has no value after its loop.
    fn forget(&mut self, place: Place) {
        if self.program.is_iso {
            let undefined = self.push_integer(UNDEFINED as i64);
            self.store_word(undefined, place.location, Width::Word);
        }
    }

    fn as_defined(&mut self, variable: Name, work: impl FnOnce(&mut Self)) {
        let id = self.symbol(variable).id;
        let set = |this: &mut Self, is_defined| {
            this.homes.get_mut(&id).is_some_and(|home| std::mem::replace(&mut home.is_defined, is_defined))
        };
        let was_defined = set(self, true);
        work(self);
        set(self, was_defined);
    }
}
