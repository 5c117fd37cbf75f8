//! Expressions, apart from their operators.

use super::Compiler;
use super::form::Form;
use super::places::Access;
use super::shapes::Shape;
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::{Op, native};
use crate::backend::pascal::machine::{arrays, sets, strings};
use crate::pascal::constant::Constant;
use crate::pascal::literal::{self, Part};
use crate::pascal::{ExpressionId, ExpressionKind, Name, Symbol, SymbolKind, Type, TypeId};

impl<'c, 't> Compiler<'c, 't> {
    pub(super) fn symbol(&self, name: Name) -> &'c Symbol<'t> {
        self.analysis.symbol(name).expect("the program has no errors")
    }

    /// The value that the checker has worked out. A character outside ASCII depends on the file's encoding.
    pub(super) fn known(&self, id: ExpressionId) -> Option<(Held, Form)> {
        let ty = self.analysis.type_of(id);
        match self.analysis.constant(id) {
            Constant::Ordinal(code)
                if self.is_char(ty) && !u8::try_from(code).is_ok_and(|byte| byte.is_ascii()) =>
            {
                None
            }
            Constant::Ordinal(value) => Some((Held::Integer(value), self.form_of_constant(id, value))),
            Constant::Large(value) => Some((Held::Integer(value.cast_signed()), Form::Unsigned)),
            Constant::Real(value, precision) => Some((Held::Real(value), Form::Real(precision))),
            Constant::Varying | Constant::Text { .. } | Constant::Other => None,
        }
    }

    /// A constant takes the narrowest type that holds it, unless it has been given one, as `int64(1)` has.
    fn form_of_constant(&self, id: ExpressionId, value: i64) -> Form {
        let ty = self.analysis.type_of(id);
        let is_cast = matches!(self.tree[id].kind,
            ExpressionKind::Call { function, .. } if self.symbol(function).kind == SymbolKind::Type);
        let range = (value, value);
        if self.analysis.is_qword(ty) {
            Form::Unsigned
        } else if is_cast || matches!(self.analysis.structure(ty), Type::Subrange { .. }) {
            Form::Word { width: self.form(ty).width(), range }
        } else {
            Form::of_constant(value)
        }
    }

    pub(super) fn evaluate(&mut self, id: ExpressionId) -> Value {
        // A long sum leans left, so a loop goes down that side.
        let mut operations = Vec::new();
        let mut first = id;
        while let (&ExpressionKind::Binary(operator, left, right), None) =
            (&self.tree[first].kind, self.known(first))
        {
            operations.push((std::mem::replace(&mut first, left), operator, right));
        }
        let mut value = self.computing(first, |this| this.operand(first));
        for (whole, operator, right) in operations.into_iter().rev() {
            value = self
                .computing(whole, |this| this.binary(operator, value, right, this.analysis.type_of(whole)));
        }
        value
    }

    fn computing(&mut self, id: ExpressionId, work: impl FnOnce(&mut Self) -> Value) -> Value {
        let ty = self.analysis.type_of(id);
        let span = self.tree[id].span;
        let value = self.blaming(span, None, work);
        self.keep_up_to(value.slot);
        Value { ty, span, ..value }
    }

    fn operand(&mut self, id: ExpressionId) -> Value {
        let tree = self.tree;
        let ty = self.analysis.type_of(id);
        if let Some((held, form)) = self.known(id) {
            return Value { held, form, ..self.new_value(ty) };
        }
        match tree[id].kind {
            _ if self.is_place(id) => {
                let place = self.place(id, Access::Read);
                self.load(place)
            }

            ExpressionKind::String(_) => self.string_literal(id),
            ExpressionKind::Name(name) if self.symbol(name).kind == SymbolKind::Constant => {
                self.named_constant(name, ty)
            }
            ExpressionKind::Name(name) => self.call(name, &[], ty),
            ExpressionKind::Call { function, ref arguments }
                if self.symbol(function).kind == SymbolKind::Type =>
            {
                self.typecast(arguments[0], ty)
            }
            ExpressionKind::Call { function, ref arguments } => self.call(function, arguments, ty),
            ExpressionKind::Index { array, index } => {
                let string = self.push_text(array);
                self.push_word(index);
                self.native(native!(strings::char_at), string.slot, &[]);
                string.now(self.form(ty))
            }
            ExpressionKind::Parenthesised(inner) => self.evaluate(inner),
            ExpressionKind::Aggregate(ref parts) => self.evaluate(parts[0].1),
            ExpressionKind::Unary(operator, operand) => {
                let operand = self.evaluate(operand);
                self.unary(operator, operand)
            }
            ExpressionKind::Set(ref members) if matches!(self.analysis.structure(ty), Type::Set { .. }) => {
                self.set(members, ty)
            }
            ExpressionKind::Set(ref elements) => self.array(elements, ty),
            ExpressionKind::Nil => self.new_value(ty).constant(0),
            _ => unreachable!("the checker allows no other expression here"),
        }
    }

    fn string_literal(&mut self, id: ExpressionId) -> Value {
        let value = self.new_value(self.analysis.type_of(id));
        let mut bytes = Vec::new();
        for part in literal::parts(&self.tree.source()[self.tree[id].span.range()]) {
            match part {
                Part::Text(text) => bytes.extend(self.settings.encoding.encode(text).0.iter()),
                Part::Code(code) => bytes.extend(bytes_of_code(code)),
            }
        }
        match bytes[..] {
            [only] => value.constant(only.into()),
            _ => Value {
                form: Form::Text { is_long: bytes.len() > strings::SHORT },
                held: self.text_constant(bytes),
                ..value
            },
        }
    }

    fn named_constant(&mut self, name: Name, ty: TypeId) -> Value {
        let constant = self.constants[&self.symbol(name).id];
        let value = Value { form: constant.form, ..self.new_value(ty) };
        match constant.value {
            Ok(held) => return Value { held, ..value },
            Err(routine) => self.emit(Op::Call { routine, window: value.slot }),
        }
        value
    }

    fn typecast(&mut self, operand: ExpressionId, ty: TypeId) -> Value {
        let value = self.evaluate(operand);
        match self.shape(ty) {
            Shape::Word(_) if self.analysis.is_qword(ty) => {
                Value { form: Form::Unsigned, ..self.as_word(value) }
            }
            Shape::Word(width) => self.wrapped(self.as_word(value), width),
            Shape::Short { .. } | Shape::Long => self.settled_text(value).now(self.form(ty)),
            _ => self.converted(value, ty),
        }
    }

    /// The ends of a member of a set or a label of a `case`.
    pub(super) fn ends(&self, member: ExpressionId) -> (ExpressionId, Option<ExpressionId>) {
        if let ExpressionKind::Range(low, high) = self.tree[member].kind {
            (low, Some(high))
        } else {
            (member, None)
        }
    }

    fn set(&mut self, members: &[ExpressionId], ty: TypeId) -> Value {
        let set = self.new_value(ty);
        self.native(native!(sets::empty), set.slot, &[]);
        for &member in members {
            let (low, high) = self.ends(member);
            let low = self.push_word(low);
            _ = if let Some(high) = high { self.push_word(high) } else { self.push_copy(low) };
            self.native(native!(sets::add_range), set.slot, &[]);
        }
        set
    }

    /// `[1, 2]` as an open or a dynamic array.
    pub(super) fn array(&mut self, elements: &[ExpressionId], ty: TypeId) -> Value {
        let array = self.new_value(ty);
        let element = self.element(ty);
        let stride = self.stride(ty);
        let first = self.frame_bytes((stride as usize).saturating_mul(elements.len()));
        if self.analysis.holds_handle(element) {
            let at = self.push_address(first);
            self.native(native!(arrays::fill), at, &[-1, stride * elements.len() as i64, 0]);
        }
        for (index, &id) in (0..).zip(elements) {
            self.keep_up_to(array.slot);
            self.initialise(self.new_place(array.slot, first.plus(index * stride as u64), element), id);
        }
        self.routine.top = array.slot;
        let a = self.push_address(first);
        self.emit(Op::AddConstant { d: a, a, value: (elements.len() as i64) << 32 });
        if !self.is_open(ty) {
            self.native(native!(arrays::from_open), a, &[stride]);
        }
        array
    }
}

/// `#65` is a byte. What is too large for one is written as UTF-8.
fn bytes_of_code(code: u32) -> Vec<u8> {
    match u8::try_from(code) {
        Ok(byte) => vec![byte],
        Err(_) => String::from_iter(char::from_u32(code)).into_bytes(),
    }
}
