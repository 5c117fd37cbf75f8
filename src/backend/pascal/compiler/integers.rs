//! The operators on integers. The type of each result follows Free Pascal, since the output shows it.

use super::Compiler;
use super::form::{Form, width_for};
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::{Arithmetic, Integer, Op, Signs, Width};
use crate::pascal::Operator::{self, *};

const STANDARD_INTEGERS: (i64, i64) = (-(i32::MAX as i64), i32::MAX as i64);

/// Only these bits of its count matter to a shift of 32 bits.
const COUNT_MASK: i64 = 31;

pub fn arithmetic_of(operator: Operator) -> Arithmetic {
    match operator {
        Add => Arithmetic::Add,
        Subtract => Arithmetic::Subtract,
        Multiply => Arithmetic::Multiply,
        _ => Arithmetic::Divide,
    }
}

/// The least and the greatest result, as far as that is cheap to say.
fn range_of(operator: Operator, left: Form, right: Form) -> Option<(i64, i64)> {
    let (a, b) = left.range();
    let (c, d) = right.range();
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

fn int64(range: Option<(i64, i64)>) -> Form {
    range.map_or(Form::ANY_WORD, |range| Form::Word { width: Width::Word, range })
}

/// The narrowest type that holds the values of both, neither being a `qword`.
fn common(left: Form, right: Form) -> Form {
    let (a, b) = left.width().bounds();
    let (c, d) = right.width().bounds();
    Form::filling(width_for((a.min(c), b.max(d))))
}

/// Whether the two are worked on as `qword`s. An `int64` wins over a `qword`, and that over the rest.
pub fn meet_as_qwords(left: Form, right: Form) -> bool {
    (left.is_qword() || right.is_qword()) && !left.is_int64() && !right.is_int64()
}

impl Compiler<'_, '_> {
    pub(super) fn on_integers(&mut self, operator: Operator, left: Value, right: Value) -> Value {
        match operator {
            Shl | Shr => self.shifted(operator, left, right),
            And => self.rare(Integer::And, left, right).now(conjunction(left.form, right.form)),
            Or => self.rare(Integer::Or, left, right).now(disjunction(left.form, right.form)),
            Xor => self.rare(Integer::Xor, left, right).now(disjunction(left.form, right.form)),
            Div | Mod => self.divided(operator, left, right),
            _ => self.sum_or_product(operator, left, right),
        }
    }

    fn sum_or_product(&mut self, operator: Operator, left: Value, right: Value) -> Value {
        let are_unsigned = !left.form.is_signed() && !right.form.is_signed();
        let is_qword = !self.program.is_iso
            && (meet_as_qwords(left.form, right.form) || (are_unsigned && operator != Subtract));
        let range = range_of(operator, left.form, right.form);
        let has_qword = left.form == Form::Unsigned || right.form == Form::Unsigned;
        let may_pass_int64 =
            range.is_none() && operator != Subtract && left.form.is_natural() && right.form.is_natural();
        let form = if !is_qword {
            int64(range)
        } else if has_qword || may_pass_int64 {
            Form::Unsigned
        } else {
            Form::Promoted { range: int64(range).range() }
        };

        if !self.switches().overflow_checks && (range.is_none() || has_qword) {
            self.rare(Integer::Wrapping(arithmetic_of(operator)), left, right);
        } else if has_qword || form == Form::Unsigned {
            let signs = Signs {
                left: left.form != Form::Unsigned,
                right: right.form != Form::Unsigned,
                result: form != Form::Unsigned,
            };
            self.rare(Integer::Exact(arithmetic_of(operator), signs), left, right);
        } else {
            self.signed(operator, left, right);
        }
        self.standard_integer(left.now(form))
    }

    fn divided(&mut self, operator: Operator, left: Value, right: Value) -> Value {
        if operator == Div && matches!(right.held, Held::Integer(1)) {
            return left;
        }
        let is_unsigned = |value: Value| !value.form.is_signed() || matches!(value.held, Held::Integer(0..));
        let is_qword =
            (left.form.is_qword() || right.form.is_qword()) && is_unsigned(left) && is_unsigned(right);
        let are_natural = left.form.is_natural() && right.form.is_natural();
        if is_qword && !are_natural {
            let operation = if operator == Div { Integer::UnsignedDiv } else { Integer::UnsignedMod };
            return self.rare(operation, left, right).now(Form::Unsigned);
        }
        if operator == Mod && self.program.is_iso && !are_natural {
            self.rare(Integer::StandardMod, left, right);
        } else {
            self.signed(operator, left, right);
        }
        let result = int64(range_of(operator, left.form, right.form));
        let form = if is_qword { Form::Promoted { range: result.range() } } else { result };
        self.standard_integer(left.now(form))
    }

    /// Emits an operation on two `int64`s, for which an overflow is a fault.
    fn signed(&mut self, operator: Operator, left: Value, right: Value) {
        use Held::{In, Integer};
        let d = left.slot;
        let op = match (operator, left.held, right.held) {
            (Add, In(a), Integer(value)) | (Add, Integer(value), In(a)) => Op::AddConstant { d, a, value },
            (Subtract, In(a), Integer(value @ 0..)) => Op::AddConstant { d, a, value: -value },
            (Multiply, In(a), Integer(value)) | (Multiply, Integer(value), In(a)) => {
                Op::MultiplyConstant { d, a, value }
            }
            (Div, In(a), Integer(value @ 1..)) => Op::DivConstant { d, a, value },
            (Mod, In(a), Integer(value @ 1..)) => Op::ModConstant { d, a, value },
            _ => {
                let a = self.register(left);
                let b = self.register(right);
                match operator {
                    Add => Op::Add { d, a, b },
                    Subtract => Op::Subtract { d, a, b },
                    Multiply => Op::Multiply { d, a, b },
                    Div => Op::Div { d, a, b },
                    _ => Op::Mod { d, a, b },
                }
            }
        };
        self.emit(op);
    }

    /// `-operand`, which is an `int64`.
    pub(super) fn negated(&mut self, operand: Value) -> Value {
        let minus_one = self.new_value(operand.ty).constant(-1);
        let minus_one = Value { form: int64(Some((-1, -1))), ..minus_one };
        self.sum_or_product(Multiply, operand, minus_one)
    }

    /// `not operand`, which keeps its type.
    pub(super) fn complemented(&mut self, operand: Value) -> Value {
        let ones = self.new_value(operand.ty).constant(-1);
        let flipped = self.rare(Integer::Xor, operand, ones);
        if operand.form.is_qword() {
            flipped.now(Form::Unsigned)
        } else {
            self.wrapped(flipped, operand.form.width())
        }
    }

    /// A result that Free Pascal keeps in `width`. What does not fit is a fault, or without checks is cut off.
    pub(super) fn confined(&mut self, value: Value, width: Width) -> Value {
        let (low, high) = value.form.range();
        let (least, most) = width.bounds();
        if !self.switches().overflow_checks || (least <= low && high <= most) {
            return self.wrapped(value, width);
        }
        let a = self.register(value);
        self.emit(Op::CheckRange { a, low: least, high: most });
        Value { held: Held::In(a), form: Form::filling(width), ..value }
    }

    /// Under the standard, no result may pass `maxint`.
    pub(super) fn standard_integer(&mut self, value: Value) -> Value {
        let (low, high) = value.form.range();
        let (least, most) = STANDARD_INTEGERS;
        if !self.program.is_iso || !self.switches().overflow_checks || (least <= low && high <= most) {
            return value;
        }
        self.emit(Op::CheckInteger { a: value.slot });
        value.now(int64(Some((low.max(least), high.min(most)))))
    }

    pub(super) fn rare(&mut self, operation: Integer, left: Value, right: Value) -> Value {
        let a = self.register(left);
        let b = self.register(right);
        self.emit(Op::Integer { operation, d: left.slot, a, b });
        left.now(Form::ANY_WORD)
    }

    /// What is not 64 bits wide is shifted within 32.
    fn shifted(&mut self, operator: Operator, value: Value, count: Value) -> Value {
        let operation = if operator == Shl { Integer::Shl } else { Integer::Shr };
        if value.form.is_qword() {
            return self.rare(operation, value, count).now(Form::Unsigned);
        }
        if value.form.is_int64() {
            return self.rare(operation, value, count);
        }
        let count = if let Held::Integer(bits) = count.held {
            count.constant(bits & COUNT_MASK)
        } else {
            let mask = self.new_value(count.ty).constant(COUNT_MASK);
            self.rare(Integer::And, count, mask)
        };
        let bits = self.wrapped(value, Width::U32);
        let shifted = self.rare(operation, bits, count);
        self.wrapped(shifted, if value.form.is_signed() { Width::I32 } else { Width::U32 })
    }
}

/// The type of `left and right`. An unsigned type of 32 or 64 bits wins over a signed one that is no wider.
fn conjunction(left: Form, right: Form) -> Form {
    let is_longword = |form: Form| form.width() == Width::U32;
    if left.is_qword() || right.is_qword() {
        let limits = [left, right].into_iter().filter(|form| form.is_natural());
        let high = limits.map(|form| form.range().1).min();
        high.map_or(Form::Unsigned, |high| Form::Promoted { range: (0, high) })
    } else if (is_longword(left) || is_longword(right)) && !left.is_int64() && !right.is_int64() {
        Form::filling(Width::U32)
    } else {
        common(left, right)
    }
}

/// The type of `left or right`, and of `left xor right`.
fn disjunction(left: Form, right: Form) -> Form {
    if meet_as_qwords(left, right) {
        Form::Unsigned
    } else if left.is_signed() == right.is_signed() {
        common(left, right)
    } else {
        Form::ANY_WORD
    }
}
