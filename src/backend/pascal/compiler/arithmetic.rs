//! The operators. Which precision each works in follows Free Pascal, since the output shows it.

use super::Compiler;
use super::form::Form;
use super::integers::arithmetic_of;
use super::values::Value;
use crate::backend::pascal::machine::code::{Arithmetic, Integer, Op, Width, native};
use crate::backend::pascal::machine::library::math;
use crate::backend::pascal::machine::{sets, strings};
use crate::pascal::Operator::{self, *};
use crate::pascal::{ExpressionId, Precision, Type, TypeId};

/// The precision in which two numbers are worked on, if either is real.
pub fn precision_of(a: Value, b: Value) -> Option<Precision> {
    [a, b]
        .iter()
        .filter_map(|value| if let Form::Real(precision) = value.form { Some(precision) } else { None })
        .max()
}

impl Compiler<'_, '_> {
    pub(super) fn is_boolean(&self, value: Value) -> bool {
        matches!(self.analysis.structure(self.host(value.ty)), Type::Boolean)
    }

    pub(super) fn unary(&mut self, operator: Operator, operand: Value) -> Value {
        let d = operand.slot;
        match (operator, operand.form) {
            (Add, Form::Word { range, .. }) => {
                Value { form: Form::Word { width: Width::Word, range }, ..operand }
            }
            (Add, Form::Real(_)) => operand,
            (Add, _) => Value { form: Form::ANY_WORD, ..operand },
            (Not, form) if self.is_boolean(operand) => {
                let one = self.new_value(operand.ty).constant(1);
                self.rare(Integer::Xor, operand, one).now(form)
            }
            (Not, _) => self.complemented(operand),
            (_, Form::EXTENDED) => {
                self.settle(operand);
                self.native(native!(math::negate), d, &[]);
                operand.now(Form::EXTENDED)
            }
            (_, Form::Real(_)) => {
                let a = self.register(operand);
                self.emit(Op::NegateReal { d, a });
                operand.now(operand.form)
            }
            _ => self.negated(operand),
        }
    }

    /// The left operand has been evaluated, and its slot is the last.
    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: Value,
        right: ExpressionId,
        whole: TypeId,
    ) -> Value {
        match operator {
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | In => {
                return self
                    .truth(left, |this, is_false| this.compare(operator, left, right, false, is_false));
            }
            And | Or if self.is_boolean(left) && !self.switches().complete_booleans => {
                let a = self.settle(left);
                let end = self.label();
                self.emit(Op::JumpIfIs { a, value: (operator == Or).into(), to: end.0 });
                let right = self.evaluate(right);
                self.move_to(a, right);
                self.place_label(end);
                return left.now(Form::BOOLEAN);
            }
            Add if matches!(left.form, Form::Text { .. } | Form::Address) || self.is_char(left.ty) => {
                return self.joined(left, right, whole);
            }
            _ => {}
        }
        let right = self.evaluate(right);
        match precision_of(left, right) {
            _ if left.form == Form::Set => {
                let run = if operator == Add {
                    native!(sets::union)
                } else if operator == Multiply {
                    native!(sets::intersection)
                } else {
                    native!(sets::difference)
                };
                self.native(run, left.slot, &[]);
                left
            }
            None if operator != Divide => self.on_integers(operator, left, right),
            precision => self.on_reals(operator, left, right, precision.unwrap_or(Precision::Double)),
        }
    }

    /// Two short strings make a short one, unless `{$H+}` makes `whole` long.
    pub(super) fn joined(&mut self, left: Value, right: ExpressionId, whole: TypeId) -> Value {
        let left = self.settled_text(left);
        let right = self.push_text(right);
        let is_long = [left.form, right.form, self.form(whole)].contains(&Form::Text { is_long: true });
        self.native(
            if is_long { native!(strings::join) } else { native!(strings::join_short) },
            left.slot,
            &[],
        );
        left.now(Form::Text { is_long })
    }

    pub(super) fn on_reals(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        precision: Precision,
    ) -> Value {
        let [left, right] = [left, right].map(|value| self.with_precision(value, precision));
        let operation = arithmetic_of(operator);
        let d = left.slot;

        let a = self.register(left);
        let b = self.register(right);
        self.emit(match operation {
            _ if precision == Precision::Extended => Op::Extended { operation, d, a, b },
            Arithmetic::Add => Op::AddReal { d, a, b },
            Arithmetic::Subtract => Op::SubtractReal { d, a, b },
            Arithmetic::Multiply => Op::MultiplyReal { d, a, b },
            Arithmetic::Divide => Op::DivideReal { d, a, b },
        });
        self.with_precision(left.now(Form::Real(precision.max(Precision::Double))), precision)
    }
}
