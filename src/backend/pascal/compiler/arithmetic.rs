//! The operators. Which precision and width each works in follows Free Pascal, since the output shows it.

use super::Compiler;
use super::form::Form;
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::{Arithmetic, Integer, Op, Width};
use crate::backend::pascal::machine::library::math;
use crate::backend::pascal::machine::{arithmetic, sets, strings};
use crate::pascal::Operator::{self, *};
use crate::pascal::{ExpressionId, Precision, Type, TypeId};

const STANDARD_INTEGERS: (i64, i64) = (-(i32::MAX as i64), i32::MAX as i64);

fn arithmetic_of(operator: Operator) -> Arithmetic {
    match operator {
        Add => Arithmetic::Add,
        Subtract => Arithmetic::Subtract,
        Multiply => Arithmetic::Multiply,
        _ => Arithmetic::Divide,
    }
}

/// The precision in which two numbers are worked on, if either is real.
pub fn precision_of(a: Value, b: Value) -> Option<Precision> {
    [a, b]
        .iter()
        .filter_map(|value| if let Form::Real(precision) = value.form { Some(precision) } else { None })
        .max()
}

/// The least and the greatest result, as far as that is cheap to say.
fn range_of(operator: Operator, (a, b): (i64, i64), (c, d): (i64, i64)) -> Option<(i64, i64)> {
    Some(match operator {
        Add => (a.checked_add(c)?, b.checked_add(d)?),
        Subtract => (a.checked_sub(d)?, b.checked_sub(c)?),
        Multiply => {
            let products = [a.checked_mul(c)?, a.checked_mul(d)?, b.checked_mul(c)?, b.checked_mul(d)?];
            (products.into_iter().min()?, products.into_iter().max()?)
        }
        Div if c >= 0 => (a.min(0), b.max(0)),
        Mod if c >= 0 => (if a < 0 { 1 - d } else { 0 }, (d - 1).max(0)),
        _ => return None,
    })
}

impl Compiler<'_, '_> {
    pub(super) fn is_boolean(&self, value: Value) -> bool {
        matches!(self.analysis.structure(self.host(value.ty)), Type::Boolean)
    }

    pub(super) fn unary(&mut self, operator: Operator, operand: Value) -> Value {
        let d = operand.slot;
        match (operator, operand.form, operand.held) {
            (Add, ..) => operand,
            (Not, form, _) => {
                let ones = self.new_value(operand.ty).constant(if self.is_boolean(operand) { 1 } else { -1 });
                let flipped = self.rare(Integer::Xor, operand, ones);
                if let (Form::Word { width, .. }, false) = (form, self.is_boolean(operand)) {
                    self.wrapped(flipped, width)
                } else {
                    flipped.now(form)
                }
            }
            (_, _, Held::Real(value)) => Value { held: Held::Real(-value), ..operand },
            (_, Form::EXTENDED, _) => {
                self.native(math::negate, d, &[]);
                operand
            }
            (_, Form::Real(_), _) => {
                let a = self.register(operand);
                self.emit(Op::NegateReal { d, a });
                operand.now(operand.form)
            }
            _ => {
                let minus_one = self.new_value(operand.ty).constant(-1);
                self.on_integers(Multiply, operand, minus_one)
            }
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
                let (a, end) = (self.settle(left), self.label());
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
                    sets::union
                } else if operator == Multiply {
                    sets::intersection
                } else {
                    sets::difference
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
        let (left, right) = (self.settled_text(left), self.push_text(right));
        let is_long = [left.form, right.form, self.form(whole)].contains(&Form::Text { is_long: true });
        self.native(if is_long { strings::join } else { strings::join_short }, left.slot, &[]);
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
        let (operation, d) = (arithmetic_of(operator), left.slot);
        let folded = || {
            left.real_constant(
                arithmetic::extended(operation, left.as_real()?, right.as_real()?).ok()?,
                precision,
            )
        };
        if let Some(constant) = folded() {
            return constant;
        }
        let (a, b) = (self.register(left), self.register(right));
        self.emit(match operation {
            _ if precision == Precision::Extended => Op::Extended { operation, d, a, b },
            Arithmetic::Add => Op::AddReal { d, a, b },
            Arithmetic::Subtract => Op::SubtractReal { d, a, b },
            Arithmetic::Multiply => Op::MultiplyReal { d, a, b },
            Arithmetic::Divide => Op::DivideReal { d, a, b },
        });
        self.with_precision(left.now(Form::Real(precision.max(Precision::Double))), precision)
    }

    pub(super) fn on_integers(&mut self, operator: Operator, left: Value, right: Value) -> Value {
        let is_natural = |value: Value| value.form == Form::Unsigned || value.form.range().0 >= 0;
        let is_unsigned =
            [left.form, right.form].contains(&Form::Unsigned) && is_natural(left) && is_natural(right);
        let (d, checks) = (left.slot, self.switches().overflow_checks);
        let range = range_of(operator, left.form.range(), right.form.range());
        let operation = match operator {
            Shl | Shr => return self.shifted(operator, left, right),
            And => Some(Integer::And),
            Or => Some(Integer::Or),
            Xor => Some(Integer::Xor),
            Mod if is_unsigned => Some(Integer::UnsignedMod),
            Mod if self.program.is_iso && (left.form.range().0 < 0 || right.form.range().0 < 0) => {
                Some(Integer::StandardMod)
            }
            Add | Subtract | Multiply if !checks => Some(Integer::Wrapping(arithmetic_of(operator))),
            _ if is_unsigned => Some(Integer::Unsigned(arithmetic_of(operator))),
            _ => None,
        };
        match (operation, operator, left.held, right.held) {
            (Some(operation), ..) => _ = self.rare(operation, left, right),
            (_, Add, Held::In(a), Held::Integer(value)) | (_, Add, Held::Integer(value), Held::In(a)) => {
                self.emit(Op::AddConstant { d, a, value })
            }
            (_, Subtract, Held::In(a), Held::Integer(value @ 0..)) => {
                self.emit(Op::AddConstant { d, a, value: -value })
            }
            (_, Multiply, Held::In(a), Held::Integer(value))
            | (_, Multiply, Held::Integer(value), Held::In(a)) => {
                self.emit(Op::MultiplyConstant { d, a, value })
            }
            (_, Div, Held::In(a), Held::Integer(value @ 1..)) => self.emit(Op::DivConstant { d, a, value }),
            (_, Mod, Held::In(a), Held::Integer(value @ 1..)) => self.emit(Op::ModConstant { d, a, value }),
            _ => {
                let (a, b) = (self.register(left), self.register(right));
                self.emit(match operator {
                    Add => Op::Add { d, a, b },
                    Subtract => Op::Subtract { d, a, b },
                    Multiply => Op::Multiply { d, a, b },
                    Div => Op::Div { d, a, b },
                    _ => Op::Mod { d, a, b },
                });
            }
        }
        match operator {
            _ if is_unsigned => left.now(Form::Unsigned),
            And | Or | Xor => {
                let ((a, b), (c, d)) = (left.form.width().bounds(), right.form.width().bounds());
                left.now(Form::filling(super::form::width_for((a.min(c), b.max(d)))))
            }
            _ => self.standard_integer(
                left.now(range.map_or(Form::ANY_WORD, |range| Form::Word { width: Width::Word, range })),
            ),
        }
    }

    /// Under the standard, no result may pass `maxint`.
    pub(super) fn standard_integer(&mut self, value: Value) -> Value {
        let ((low, high), (least, most)) = (value.form.range(), STANDARD_INTEGERS);
        if !self.program.is_iso || !self.switches().overflow_checks || (least <= low && high <= most) {
            return value;
        }
        self.emit(Op::CheckInteger { a: value.slot });
        value.now(Form::Word { width: Width::Word, range: (low.max(least), high.min(most)) })
    }

    pub(super) fn rare(&mut self, operation: Integer, left: Value, right: Value) -> Value {
        let (a, b) = (self.register(left), self.register(right));
        self.emit(Op::Integer { operation, d: left.slot, a, b });
        left.now(Form::ANY_WORD)
    }

    /// What is not 64 bits wide is shifted within 32.
    fn shifted(&mut self, operator: Operator, value: Value, count: Value) -> Value {
        let operation = if operator == Shl { Integer::Shl } else { Integer::Shr };
        let width = match value.form.width() {
            Width::Word => {
                return self.rare(operation, value, count).now(if value.form == Form::Unsigned {
                    value.form
                } else {
                    Form::ANY_WORD
                });
            }
            Width::U8 | Width::U16 | Width::U32 => Width::U32,
            _ => Width::I32,
        };
        let count = match count.held {
            Held::Integer(bits) => count.constant(bits & 31),
            _ => {
                let mask = self.new_value(count.ty).constant(31);
                self.rare(Integer::And, count, mask)
            }
        };
        let bits = self.wrapped(value, Width::U32);
        let shifted = self.rare(operation, bits, count);
        self.wrapped(shifted, width)
    }
}
