//! `while`, `repeat` and the two kinds of `for`.

use super::emit::Label;
use super::form::Form;
use super::location::Location;
use super::places::{Access, Place};
use super::shapes::Shape;
use super::values::{Held, Value};
use super::{Compiler, Loop};
use crate::backend::pascal::machine::code::{Op, Register, UNDEFINED, Width, native};
use crate::backend::pascal::machine::{arrays, sets, strings};
use crate::pascal::{ExpressionId, ExpressionKind, Name, StatementId, SymbolKind, Type, TypeId};

impl Compiler<'_, '_> {
    pub(super) fn while_loop(&mut self, test: ExpressionId, body: StatementId) {
        let labels = self.open_loop();
        self.jump(labels.next_round);
        let head = self.here();
        self.statement(body);
        self.place_label(labels.next_round);
        self.branch(test, true, head);
        self.close_loop(labels);
    }

    pub(super) fn repeat_loop(&mut self, body: &[StatementId], test: ExpressionId) {
        let labels = self.open_loop();
        let head = self.here();
        self.statements(body);
        self.place_label(labels.next_round);
        self.branch(test, false, head);
        self.close_loop(labels);
    }

    pub(super) fn for_loop(
        &mut self,
        variable: Name,
        ends: [ExpressionId; 2],
        downwards: bool,
        body: StatementId,
    ) {
        let ends = ends.map(|end| {
            let value = self.word(end);
            self.settle(value);
            value.now(value.form)
        });
        let [first, limit] = ends.map(|end| end.slot);
        let place = self.variable(variable, Access::Write);
        let width = self.shape(place.ty).width();

        let labels = self.open_loop();
        let (high, low) = if downwards { (first, limit) } else { (limit, first) };
        self.emit(Op::JumpIfLess { a: high, b: low, to: labels.exit.0 });
        for value in ends {
            if let Some(bounds) = self.bounds_to_check(value, place.ty) {
                self.check_range(value.slot, value, bounds);
            }
        }
        // A variable in a register is its own counter. One in memory is stored in each round.
        let head = self.label();
        let is_in_memory = matches!(place.location, Location::Memory { .. });
        if is_in_memory {
            self.place_label(head);
        }
        self.store_word(first, place.location, width);
        if !is_in_memory {
            self.place_label(head);
        }
        let was_defined = self.set_defined(variable, true);
        self.statement(body);
        self.set_defined(variable, was_defined);
        self.place_label(labels.next_round);
        let counter = self.load_word(first, place.location, width);
        if downwards {
            self.emit(Op::CountDown { counter, limit, to: head.0 });
        } else {
            self.emit(Op::CountUp { counter, limit, to: head.0 });
        }
        self.close_loop(labels);
        self.forget(place);
    }

    /// Every kind of collection is counted through, from a first position to a last.
    pub(super) fn for_in_loop(&mut self, variable: Name, collection: ExpressionId, body: StatementId) {
        let source = self.collection(collection);
        let counter = self.slot();
        let limit = self.slot();
        self.positions(source, counter, limit);

        let labels = self.open_loop();
        self.emit(Op::JumpIfLess { a: limit, b: counter, to: labels.exit.0 });
        let head = self.here();
        let place = self.variable(variable, Access::Write);
        let element = self.element_at(source, counter, labels.next_round);
        self.assign(place, element);
        self.keep_up_to(limit);
        self.statement(body);
        self.place_label(labels.next_round);
        self.emit(Op::CountUp { counter, limit, to: head.0 });
        self.close_loop(labels);
    }

    fn collection(&mut self, id: ExpressionId) -> Collection {
        let ty = self.analysis.type_of(id);
        if let ExpressionKind::Name(name) = self.tree[id].kind
            && self.symbol(name).kind == SymbolKind::Type
        {
            return Collection::Ordinals(ty);
        }
        let value = self.evaluate(id);
        let (value, kind): (_, fn(Value) -> Collection) = match self.analysis.structure(ty) {
            Type::Set { .. } => (value, Collection::Set),
            Type::Array { .. } | Type::Dynamic { .. } => {
                if self.shape(ty) == Shape::Dynamic {
                    // The body may give the variable another array, and this one must stay.
                    let at = self.settle(value);
                    self.native(native!(arrays::share), at, &[]);
                    let keeper = self.scratch(ty);
                    self.store_word(at, keeper, Width::Word);
                    (self.opened(value.now(value.form)), Collection::Array)
                } else {
                    (self.opened(value), Collection::Array)
                }
            }
            _ => (self.settled_text(value), Collection::Text),
        };
        self.settle(value);
        self.keep_up_to(value.slot);
        kind(value.now(value.form))
    }

    fn positions(&mut self, source: Collection, first: Register, last: Register) {
        match source {
            Collection::Ordinals(ty) => {
                let (low, high) = self.analysis.bounds(ty).unwrap_or_default();
                self.emit(Op::Constant { d: first, value: low as u64 });
                self.emit(Op::Constant { d: last, value: high as u64 });
            }
            Collection::Set(set) => self.emit_native(native!(sets::extent), set.slot),
            Collection::Array(array) => self.emit_native(native!(arrays::extent), array.slot),
            Collection::Text(text) => self.emit_native(native!(strings::extent), text.slot),
        }
    }

    /// The element at `position`, in a new slot. Where a set has none, control goes to `absent`.
    fn element_at(&mut self, source: Collection, position: Register, absent: Label) -> Value {
        match source {
            Collection::Ordinals(ty) => Value { held: Held::In(position), ..self.new_value(ty) },
            Collection::Set(set) => {
                let member = self.new_value(self.element(set.ty));
                let distance = member.slot - set.slot;
                self.emit(Op::Constant { d: member.slot, value: distance.into() });
                self.native(native!(sets::has_at_position), member.slot, &[]);
                self.emit(Op::JumpIfIs { a: member.slot, value: 0, to: absent.0 });
                Value { held: Held::In(position), ..member }
            }
            Collection::Array(array) => {
                let d = self.slot();
                let stride = self.stride(array.ty) as u32;
                self.emit(Op::IndexOpen { d, array: array.slot, index: position, stride });
                self.load(self.new_place(d, Location::at(d), self.element(array.ty)))
            }
            Collection::Text(text) => {
                let slot = self.slot();
                let distance = slot - text.slot;
                self.emit(Op::Constant { d: slot, value: distance.into() });
                self.native(native!(strings::char_at_position), slot, &[]);
                Value { slot, ..text }.now(Form::filling(Width::U8))
            }
        }
    }

    fn open_loop(&mut self) -> Loop {
        let labels = Loop { exit: self.label(), next_round: self.label() };
        self.routine.loops.push(labels);
        labels
    }

    fn close_loop(&mut self, labels: Loop) {
        self.routine.loops.pop();
        self.place_label(labels.exit);
    }

    /// Under the standard, a control variable has no value after its loop.
    fn forget(&mut self, place: Place) {
        if self.program.is_iso {
            let undefined = self.push_integer(UNDEFINED as i64);
            self.store_word(undefined, place.location, Width::Word);
        }
    }

    /// Says whether a variable is sure to have a value, and returns whether it was.
    fn set_defined(&mut self, variable: Name, is_defined: bool) -> bool {
        match self.homes.get_mut(&self.symbol(variable).id) {
            Some(home) => std::mem::replace(&mut home.is_defined, is_defined),
            None => false,
        }
    }
}

/// What a `for ... in` loop goes through. The two registers after a value's slot are the loop's position and limit.
#[derive(Clone, Copy)]
enum Collection {
    Ordinals(TypeId),
    Set(Value),
    /// As an open array.
    Array(Value),
    Text(Value),
}
