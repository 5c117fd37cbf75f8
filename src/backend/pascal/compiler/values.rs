//! The values of expressions, and the conversions between them.

use super::Compiler;
use super::form::Form;
use super::location::Location;
use super::shapes::Shape;
use crate::Span;
use crate::backend::pascal::machine::code::{Op, Register, Width, native};
use crate::backend::pascal::machine::library::math;
use crate::backend::pascal::machine::{arrays, sets, strings};
use crate::pascal::{ExpressionId, Precision, Type, TypeId};
use crate::real::Extended;

#[derive(Clone, Copy)]
pub struct Value {
    pub slot: Register,
    pub held: Held,
    pub form: Form,
    pub ty: TypeId,
    pub span: Span,
}

/// A constant costs nothing until an instruction needs it in a register.
#[derive(Clone, Copy)]
pub enum Held {
    /// The value's slot, or the register of a variable.
    In(Register),
    Integer(i64),
    Real(Extended),
    /// One of the program's texts.
    Text(usize),
}

impl Value {
    /// What an instruction has just put in this value's slot.
    pub fn now(self, form: Form) -> Self {
        Self { held: Held::In(self.slot), form, ..self }
    }

    pub fn constant(self, value: i64) -> Self {
        Self { held: Held::Integer(value), form: Form::of_constant(value), ..self }
    }

    pub fn as_seen(self) -> Self {
        Self { form: self.form.as_seen(), ..self }
    }

    pub fn as_real(self) -> Option<Extended> {
        match self.held {
            Held::Integer(value) if self.form != Form::Unsigned => Some(value.into()),
            Held::Real(value) => Some(value),
            _ => None,
        }
    }

    /// The constant nearest to `value` in that precision, if there is one.
    pub fn real_constant(self, value: Extended, precision: Precision) -> Option<Self> {
        Some(Self { held: Held::Real(value.narrowed(precision)?), form: Form::Real(precision), ..self })
    }
}

impl Compiler<'_, '_> {
    /// A value of `ty` that the next instruction is to make.
    pub(super) fn new_value(&mut self, ty: TypeId) -> Value {
        let slot = self.slot();
        Value { slot, held: Held::In(slot), form: self.form(ty), ty, span: self.site.span }
    }

    /// A register that has the value.
    pub(super) fn register(&mut self, value: Value) -> Register {
        if let Held::In(register) = value.held { register } else { self.settle(value) }
    }

    /// Puts the value in its slot.
    pub(super) fn settle(&mut self, value: Value) -> Register {
        self.move_to(value.slot, value);
        value.slot
    }

    /// The value's own slot does not keep it.
    pub(super) fn move_to(&mut self, d: Register, value: Value) {
        match value.held {
            Held::In(a) if a == d => {}
            Held::In(a) if value.form.is_beside() => self.emit(Op::Take { d, a }),
            Held::In(a) => match self.last_result(a) {
                Some(result) if a == value.slot => *result = d,
                _ => self.emit(Op::Move { d, a }),
            },
            Held::Integer(value) => self.emit(Op::Constant { d, value: value as u64 }),
            Held::Real(real) if value.form == Form::EXTENDED => {
                self.emit(Op::ExtendedConstant { d, value: real })
            }
            Held::Real(real) => self.emit(Op::Constant { d, value: real.to_f64().to_bits() }),
            Held::Text(number) => {
                self.emit(Op::Constant { d, value: number as u64 });
                self.emit_native(native!(strings::constant), d);
            }
        }
    }

    /// The value in a new slot, above all that are in use.
    pub(super) fn lifted(&mut self, value: Value) -> Value {
        let slot = self.slot();
        self.move_to(slot, value);
        Value { slot, ..value }.now(value.form)
    }

    pub(super) fn word(&mut self, id: ExpressionId) -> Value {
        let value = self.evaluate(id);
        self.as_word(value)
    }

    pub(super) fn push_word(&mut self, id: ExpressionId) -> Register {
        let value = self.word(id);
        self.settle(value)
    }

    pub(super) fn push_text(&mut self, id: ExpressionId) -> Value {
        let value = self.evaluate(id);
        self.settled_text(value)
    }

    /// A character that takes several bytes in the source is a string, of which a `char` keeps the first.
    pub(super) fn as_word(&self, value: Value) -> Value {
        match value.held {
            Held::Text(number) => {
                value.constant(self.program.texts[number].first().copied().unwrap_or(0).into())
            }
            _ => value,
        }
    }

    /// A string in the value's slot, which must be the last.
    pub(super) fn settled_text(&mut self, value: Value) -> Value {
        if let (Held::Integer(c), Form::Word { .. }) = (value.held, value.form) {
            let held = self.text_constant(vec![c as u8]);
            return self.settled_text(Value { held, form: Form::SHORT, ..value });
        }
        let at = self.settle(value);
        match value.form {
            Form::Text { .. } => return value.now(value.form),
            Form::Address => {
                let (low, count) = self.extent(value.ty);
                self.blaming(value.span, None, |this| {
                    this.native(native!(strings::load_chars), at, &[count.into(), (low == 0).into()])
                });
                return value.now(Form::Text { is_long: count as usize > strings::SHORT });
            }
            _ => self.emit_native(native!(strings::of_char), at),
        }
        value.now(Form::SHORT)
    }

    pub(super) fn text_constant(&mut self, bytes: Vec<u8>) -> Held {
        self.program.texts.push(bytes);
        Held::Text(self.program.texts.len() - 1)
    }

    pub(super) fn with_precision(&mut self, value: Value, precision: Precision) -> Value {
        let value = value.as_seen();
        if let Some(constant) = value.as_real().and_then(|real| value.real_constant(real, precision)) {
            return constant;
        }
        if value.form == Form::Real(precision)
            || (value.form, precision) == (Form::Real(Precision::Single), Precision::Double)
        {
            return Value { form: Form::Real(precision), ..value };
        }
        if value.form == Form::Unsigned {
            let at = self.settle(value);
            self.emit_native(native!(math::from_unsigned), at);
            return self.with_precision(value.now(Form::EXTENDED), precision);
        }
        let d = value.slot;
        let a = self.register(value);
        let (op, reached) = match (value.form, precision) {
            (Form::EXTENDED, _) => (Op::ExtendedToReal { d, a }, Precision::Double),
            (Form::Real(_), Precision::Extended) => (Op::RealToExtended { d, a }, precision),
            (Form::Real(_), _) => (Op::RoundToSingle { d, a }, precision),
            (_, Precision::Extended) => (Op::IntegerToExtended { d, a }, precision),
            _ => (Op::IntegerToReal { d, a }, Precision::Double),
        };
        self.emit(op);
        self.with_precision(value.now(Form::Real(reached)), precision)
    }

    pub(super) fn push_extended(&mut self, id: ExpressionId) -> Register {
        let value = self.evaluate(id);
        let value = self.with_precision(value, Precision::Extended);
        self.settle(value)
    }

    /// Keeps what `width` holds of an integer.
    pub(super) fn wrapped(&mut self, value: Value, width: Width) -> Value {
        let (low, high) = value.form.range();
        let (least, most) = width.bounds();
        if least <= low && high <= most {
            return Value { form: Form::Word { width, range: (low, high) }, ..value };
        }
        let a = self.register(value);
        self.emit(Op::Wrap { d: value.slot, a, width });
        value.now(Form::filling(width))
    }

    /// The bounds that a value must be checked against before it counts as one of `ty`, if any.
    pub(super) fn bounds_to_check(&self, value: Value, ty: TypeId) -> Option<(i64, i64)> {
        let (low, high) = value.form.range();
        let (least, most) = self.analysis.bounds(ty)?;
        match value.form {
            _ if !self.switches().range_checks => None,
            _ if self.analysis.is_qword(ty) && matches!(value.held, Held::Integer(_)) => None,
            Form::Unsigned if self.analysis.is_qword(ty) => None,
            Form::Unsigned => Some((least.max(0), most)),
            _ if low < least || high > most => Some((least, most)),
            _ => None,
        }
    }

    pub(super) fn check_range(&mut self, a: Register, value: Value, (low, high): (i64, i64)) {
        self.blaming(value.span, Some(value.ty), |this| this.emit(Op::CheckRange { a, low, high }));
    }

    /// The value as a variable of `ty` holds it. Its slot must be the last.
    pub(super) fn converted(&mut self, value: Value, ty: TypeId) -> Value {
        match self.shape(ty) {
            Shape::Word(_) if self.is_open(ty) => self.opened(value),
            Shape::Word(width) => {
                let value = self.as_word(value);
                let Some(bounds) = self.bounds_to_check(value, ty) else {
                    return if self.switches().range_checks { value } else { self.wrapped(value, width) };
                };
                let a = self.register(value);
                self.check_range(a, value, bounds);
                Value { held: Held::In(a), form: self.form(ty), ..value }
            }
            Shape::Real(precision) => self.with_precision(value, precision),
            Shape::Short { .. } | Shape::Long => self.settled_text(value),
            Shape::Set { .. } => {
                let at = self.settle(value);
                let base = self.element(ty);
                if let Some((low, high)) = self.analysis.bounds(base)
                    && self.program.is_iso
                    && self.switches().range_checks
                {
                    self.blaming(value.span, Some(base), |this| {
                        this.native(native!(sets::check_range), at, &[low, high])
                    });
                }
                value.now(Form::Set)
            }
            Shape::Block if value.form != Form::Address => {
                let text = self.settled_text(value);
                let array = self.scratch(ty);
                self.store_chars(text, array, ty);
                self.address_in(value, array)
            }
            Shape::Block | Shape::Dynamic => value,
        }
    }

    pub(super) fn store_chars(&mut self, text: Value, array: Location, ty: TypeId) {
        self.push_address_after(text, array);
        self.native(native!(strings::store_chars), text.slot, &[self.extent(ty).1.into()]);
    }

    /// An array of any kind as an open one.
    pub(super) fn opened(&mut self, array: Value) -> Value {
        match self.analysis.structure(array.ty) {
            Type::Array { index: None, .. } => return array,
            Type::Array { .. } => {
                let a = self.register(array);
                let length = self.extent(array.ty).1.min(i32::MAX as u32);
                self.emit(Op::AddConstant { d: array.slot, a, value: i64::from(length) << 32 });
            }
            _ => {
                let at = self.settle(array);
                self.native(native!(arrays::open), at, &[]);
            }
        }
        array.now(Form::ANY_WORD)
    }
}
