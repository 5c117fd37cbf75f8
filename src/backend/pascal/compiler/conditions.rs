//! Boolean expressions as jumps. Each function jumps `to` a label if the outcome is `when`, and else goes on.

use super::Compiler;
use super::arithmetic::precision_of;
use super::emit::Label;
use super::form::Form;
use super::integers::meet_as_qwords;
use super::places::Access;
use super::shapes::Shape;
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::{Op, native};
use crate::backend::pascal::machine::library::math;
use crate::backend::pascal::machine::{sets, strings};
use crate::pascal::Operator::{self, *};
use crate::pascal::{ExpressionId, ExpressionKind, Precision, Type};

fn opposite(operator: Operator) -> Operator {
    match operator {
        Equal => NotEqual,
        NotEqual => Equal,
        Less => GreaterOrEqual,
        LessOrEqual => Greater,
        Greater => LessOrEqual,
        _ => Less,
    }
}

impl<'t> Compiler<'_, 't> {
    pub(super) fn branch(&mut self, id: ExpressionId, when: bool, to: Label) {
        let top = self.routine.top;
        self.blaming(self.tree[id].span, None, |this| match this.tree[id].kind {
            _ if this.analysis.value_of(id).is_some() => {
                if this.analysis.value_of(id) == Some(when.into()) {
                    this.jump(to);
                }
            }
            ExpressionKind::Parenthesised(inner) => this.branch(inner, when, to),
            ExpressionKind::Unary(Not, inner) => this.branch(inner, !when, to),
            ExpressionKind::Binary(operator @ (And | Or), ..) if !this.switches().complete_booleans => {
                this.short_circuit(operator, id, when, to)
            }
            ExpressionKind::Binary(
                operator @ (Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | In),
                left,
                right,
            ) => {
                let left = this.evaluate(left);
                this.compare(operator, left, right, when, to);
            }
            _ => {
                let value = this.evaluate(id);
                this.test(value, when, to);
            }
        });
        self.routine.top = top;
    }

    fn test(&mut self, boolean: Value, when: bool, to: Label) {
        self.against_zero(if when { NotEqual } else { Equal }, boolean, to);
    }

    fn short_circuit(&mut self, operator: Operator, mut id: ExpressionId, when: bool, to: Label) {
        let mut later = Vec::new();
        while let ExpressionKind::Binary(same, left, right) = self.tree[id].kind
            && same == operator
        {
            later.push(right);
            id = left;
        }
        let decisive = operator == Or;
        let end = self.label();
        while let Some(next) = later.pop() {
            self.branch(std::mem::replace(&mut id, next), decisive, if when == decisive { to } else { end });
        }
        self.branch(id, when, to);
        self.place_label(end);
    }

    /// A Boolean in the slot of `value`, from what jumps to the label that it is given for false.
    pub(super) fn truth(&mut self, value: Value, test: impl FnOnce(&mut Self, Label)) -> Value {
        let d = value.slot;
        let is_false = self.label();
        let end = self.label();
        test(self, is_false);
        self.emit(Op::Constant { d, value: 1 });
        self.jump(end);
        self.place_label(is_false);
        self.emit(Op::Constant { d, value: 0 });
        self.place_label(end);
        value.now(Form::BOOLEAN)
    }

    /// The left operand has been evaluated, and its slot is the last.
    pub(super) fn compare(
        &mut self,
        operator: Operator,
        left: Value,
        right: ExpressionId,
        when: bool,
        to: Label,
    ) {
        if operator == In {
            return self.membership(self.as_word(left), right, when, to);
        }
        let is_string = |ty| {
            matches!(self.analysis.structure(ty), Type::String { .. } | Type::Literal(_) | Type::Array { .. })
        };
        if is_string(left.ty) || is_string(self.analysis.type_of(right)) {
            let left = self.settled_text(left);
            return self.compare_text(if when { operator } else { opposite(operator) }, left, right, to);
        }
        let right = self.word(right);
        if left.form == Form::Set {
            let run = if operator == LessOrEqual {
                native!(sets::is_subset)
            } else if operator == GreaterOrEqual {
                native!(sets::is_superset)
            } else {
                native!(sets::are_equal)
            };
            self.native(run, left.slot, &[]);
            return self.test(left.now(Form::BOOLEAN), when != (operator == NotEqual), to);
        }
        self.compare_values(if when { operator } else { opposite(operator) }, self.as_word(left), right, to);
    }

    /// The left string stays in its slot.
    pub(super) fn compare_text(&mut self, operator: Operator, left: Value, right: ExpressionId, to: Label) {
        self.push_text(right);
        self.native(native!(strings::compare), left.slot, &[]);
        self.against_zero(operator, left.now(Form::ANY_WORD), to);
    }

    fn against_zero(&mut self, operator: Operator, value: Value, to: Label) {
        let zero = self.new_value(value.ty).constant(0);
        self.compare_values(operator, Value { form: Form::ANY_WORD, ..value }, zero, to);
    }

    /// Jumps if two simple values, whose slots are the last two, stand in this relation.
    pub(super) fn compare_values(&mut self, operator: Operator, left: Value, right: Value, Label(to): Label) {
        let mut precision = precision_of(left, right);
        let mut left = left;
        let mut right = right;
        if precision.is_none() && (left.form.is_qword() || right.form.is_qword()) {
            (left, right) = with_one_sign(left, right);
            // An `extended` holds any integer of 64 bits, with or without a sign.
            if left.form == Form::Unsigned || right.form == Form::Unsigned {
                precision = Some(Precision::Extended);
            }
        }
        let [left, right] = [left, right]
            .map(|value| precision.map_or(value, |precision| self.with_precision(value, precision)));
        if precision == Some(Precision::Extended) {
            let [at, _] = [left, right].map(|value| self.settle(value));
            self.native(native!(math::compare), at, &[]);
            return self.against_zero(operator, left.now(Form::ANY_WORD), Label(to));
        }
        let a = self.register(left);
        let with_constant = |value: i64| {
            Some(match operator {
                Equal => Op::JumpIfIs { a, value, to },
                NotEqual => Op::JumpIfIsNot { a, value, to },
                Less => Op::JumpIfBelow { a, value, to },
                LessOrEqual => Op::JumpIfBelow { a, value: value.checked_add(1)?, to },
                Greater => Op::JumpIfAbove { a, value, to },
                _ => Op::JumpIfAbove { a, value: value.checked_sub(1)?, to },
            })
        };
        if let Held::Integer(value) = right.held
            && let Some(op) = with_constant(value)
        {
            return self.emit(op);
        }
        let b = self.register(right);
        let (a, b) = if matches!(operator, Greater | GreaterOrEqual) { (b, a) } else { (a, b) };
        self.emit(match (operator, precision) {
            (Equal | NotEqual, Some(_)) => Op::JumpIfEqualReal { a, b, is_equal: operator == Equal, to },
            (Less | Greater, Some(_)) => Op::JumpIfLessReal { a, b, to },
            (_, Some(_)) => Op::JumpIfAtMostReal { a, b, to },
            (Equal, None) => Op::JumpIfEqual { a, b, to },
            (NotEqual, None) => Op::JumpIfUnequal { a, b, to },
            (Less | Greater, None) => Op::JumpIfLess { a, b, to },
            (_, None) => Op::JumpIfAtMost { a, b, to },
        });
    }

    /// The members of a set that is written out, here or as a constant.
    fn listed_members(&self, set: ExpressionId) -> Option<&'t [ExpressionId]> {
        let set = match self.tree[set].kind {
            ExpressionKind::Name(name) => self.constants.get(&self.symbol(name).id)?.definition,
            _ => set,
        };
        if let ExpressionKind::Set(members) = &self.tree[set].kind { Some(members) } else { None }
    }

    fn membership(&mut self, value: Value, set: ExpressionId, when: bool, to: Label) {
        if let Some(members) = self.listed_members(set) {
            let end = self.label();
            let missing = if !when { Some(to) } else { None };
            self.find_among(value, members, if when { to } else { end });
            if let Some(missing) = missing {
                self.jump(missing);
            }
            return self.place_label(end);
        }
        let at = self.settle(value);
        match self.shape(self.analysis.type_of(set)) {
            Shape::Set { first, count } if self.is_place(set) => {
                let place = self.place(set, Access::Read);
                let members = self.members(place);
                self.push_address_after(value, members);
                self.native(native!(sets::variable_has), at, &[first, count]);
            }
            _ => {
                self.evaluate(set);
                self.native(native!(sets::has), at, &[]);
            }
        }
        self.test(value.now(Form::BOOLEAN), when, to);
    }

    /// No set is made: the constant members become one table, and the others are compared.
    fn find_among(&mut self, value: Value, members: &[ExpressionId], found: Label) {
        let a = self.register(value);
        let mut constant = Vec::new();
        for &member in members {
            self.keep_up_to(value.slot);
            let (low, high) = self.ends(member);
            let low = self.word(low);
            let high = high.map_or(low, |high| self.word(high));
            if let (Held::Integer(low), Held::Integer(high)) = (low.held, high.held) {
                constant.extend((low <= high).then_some((low, high, found.0)));
                continue;
            }
            let next = self.label();
            let low = self.register(low);
            let high = self.register(high);
            self.emit(Op::JumpIfLess { a, b: low, to: next.0 });
            self.emit(Op::JumpIfAtMost { a, b: high, to: found.0 });
            self.place_label(next);
        }
        constant.sort_unstable();
        constant.dedup_by(|(low, high, _), (_, last, _)| {
            let overlaps = low <= last;
            *last = if overlaps { (*last).max(*high) } else { *last };
            overlaps
        });
        self.switch(a, constant);
    }
}

/// Two integers, of which one is a `qword`, as Free Pascal compares them. A constant that is not
/// negative fits either type, and then nothing is converted.
fn with_one_sign(left: Value, right: Value) -> (Value, Value) {
    let fits_either = |value: Value| matches!(value.held, Held::Integer(0..));
    if fits_either(left) || fits_either(right) {
        return (left.as_seen(), right.as_seen());
    }
    let form = if meet_as_qwords(left.form, right.form) { Form::Unsigned } else { Form::ANY_WORD };
    let converted = |value: Value| if value.form.is_natural() { value } else { Value { form, ..value } };
    (converted(left), converted(right))
}
