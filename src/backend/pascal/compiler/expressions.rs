//! Expressions, apart from their operators.

use super::Compiler;
use super::form::Form;
use super::places::Access;
use super::shapes::Shape;
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::Op;
use crate::backend::pascal::machine::{arrays, sets, strings};
use crate::backend::pascal::real::{Extended, text};
use crate::pascal::{ExpressionId, ExpressionKind, Name, Precision, Symbol, SymbolKind, Type, TypeId};

impl<'c, 't> Compiler<'c, 't> {
    pub(super) fn symbol(&self, name: Name) -> &'c Symbol<'t> {
        self.analysis.symbol(name).expect("the program has no errors")
    }

    /// The value that the checker has worked out. A character outside ASCII depends on the file's encoding.
    pub(super) fn known(&self, id: ExpressionId) -> Option<i64> {
        self.analysis.value_of(id).filter(|&value| value < 128 || !self.is_char(self.analysis.type_of(id)))
    }

    pub(super) fn evaluate(&mut self, id: ExpressionId) -> Value {
        // A long sum leans left, so a loop goes down that side.
        let (mut operations, mut first) = (Vec::new(), id);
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
        let (ty, span) = (self.analysis.type_of(id), self.tree[id].span);
        let value = self.blaming(span, None, work);
        self.keep_up_to(value.slot);
        Value { ty, span, ..value }
    }

    fn operand(&mut self, id: ExpressionId) -> Value {
        let (tree, ty) = (self.tree, self.analysis.type_of(id));
        if let Some(value) = self.known(id) {
            let constant = self.new_value(ty).constant(value);
            return if self.analysis.is_qword(ty) {
                Value { form: Form::Unsigned, ..constant }
            } else {
                constant
            };
        }
        match tree[id].kind {
            _ if self.is_place(id) => {
                let place = self.place(id, Access::Read);
                self.load(place)
            }
            ExpressionKind::Real(_) => {
                let exact = text::parse(tree.source()[tree[id].span.range()].as_bytes()).unwrap_or_default();
                self.real_literal(exact, ty)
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
                self.native(strings::char_at, string.slot, &[]);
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

    /// As in Free Pascal, it is a `single` if that loses nothing.
    fn real_literal(&mut self, exact: Extended, ty: TypeId) -> Value {
        let value = Value { held: Held::Real(exact), form: Form::EXTENDED, ..self.new_value(ty) };
        let is_exact = |single: &Value| single.as_real().is_some_and(|single| single.compare(exact).is_eq());
        value.real_constant(exact, Precision::Single).filter(is_exact).unwrap_or(value)
    }

    fn string_literal(&mut self, id: ExpressionId) -> Value {
        let (value, mut bytes) = (self.new_value(self.analysis.type_of(id)), Vec::new());
        let parts = Vec::from_iter(self.tree.source()[self.tree[id].span.range()].split('\''));
        // The parts between the quotes are in turn codes such as `#13`, and text.
        for (index, &part) in parts.iter().enumerate() {
            match part {
                _ if index % 2 == 1 => bytes.extend((self.settings.encode)(part)),
                "" => bytes.extend((index > 0 && index + 1 < parts.len()).then_some(b'\'')),
                _ => bytes.extend(part.split('#').skip(1).flat_map(bytes_of_code)),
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
        let Some(&constant) = self.constants.get(&self.symbol(name).id) else {
            // No other predeclared constant is a real.
            return self.real_literal(Extended::PI, ty);
        };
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
        self.native(sets::empty, set.slot, &[]);
        for &member in members {
            let (low, high) = self.ends(member);
            let low = self.push_word(low);
            _ = if let Some(high) = high { self.push_word(high) } else { self.push_copy(low) };
            self.native(sets::add_range, set.slot, &[]);
        }
        set
    }

    /// `[1, 2]` as an open or a dynamic array.
    pub(super) fn array(&mut self, elements: &[ExpressionId], ty: TypeId) -> Value {
        let (array, element, stride) = (self.new_value(ty), self.element(ty), self.stride(ty));
        let first = self.frame_bytes((stride as usize).saturating_mul(elements.len()));
        if self.analysis.holds_handle(element) {
            let at = self.push_address(first);
            self.native(arrays::fill, at, &[-1, stride * elements.len() as i64, 0]);
        }
        for (index, &id) in (0..).zip(elements) {
            self.keep_up_to(array.slot);
            self.initialise(self.new_place(array.slot, first.plus(index * stride as u64), element), id);
        }
        self.routine.top = array.slot;
        let a = self.push_address(first);
        self.emit(Op::AddConstant { d: a, a, value: (elements.len() as i64) << 32 });
        if !self.is_open(ty) {
            self.native(arrays::from_open, a, &[stride]);
        }
        array
    }
}

/// `#65` is a byte. What is too large for one is written as UTF-8.
fn bytes_of_code(digits: &str) -> Vec<u8> {
    let code = digits
        .strip_prefix('$')
        .map_or_else(|| digits.parse(), |digits| u32::from_str_radix(digits, 16))
        .unwrap_or(0);
    u8::try_from(code)
        .map_or_else(|_| String::from_iter(char::from_u32(code)).into_bytes(), |byte| vec![byte])
}
