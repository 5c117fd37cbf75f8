//! The predeclared routines on strings and on arrays that have a length.

use super::Compiler;
use super::form::Form;
use super::location::Location;
use super::places::Access;
use super::shapes::Shape;
use super::values::{Held, Value};
use crate::backend::pascal::machine::code::{Integer, Native, Op, Width};
use crate::backend::pascal::machine::library::formatting;
use crate::backend::pascal::machine::{arrays, strings};
use crate::pascal::{ExpressionId, ExpressionKind};

impl Compiler<'_, '_> {
    pub(super) fn on_sequences(
        &mut self,
        name: &str,
        arguments: &[ExpressionId],
        result: Value,
    ) -> Option<Value> {
        let (at, analysis) = (result.slot, self.analysis);
        let type_of = |id| analysis.type_of(id);
        let is_dynamic = |this: &Self, id| this.shape(type_of(id)) == Shape::Dynamic;
        match (name, arguments) {
            ("length", &[subject]) => return Some(self.length(subject)),
            // The checker has worked out all the others.
            ("high", _) if result.form == Form::Unsigned => {
                return Some(Value { held: Held::Integer(-1), ..result });
            }
            ("high", &[subject]) => {
                let (is_string, length) = (self.shape(type_of(subject)) == Shape::Long, self.length(subject));
                self.emit(Op::AddConstant { d: at, a: length.slot, value: if is_string { 0 } else { -1 } });
            }
            ("sizeof", &[open]) => {
                let (value, length) = (self.stride(type_of(open)), self.length(open));
                self.emit(Op::MultiplyConstant { d: at, a: length.slot, value });
            }
            ("setlength", &[subject, ref lengths @ ..]) => self.set_length(subject, lengths),
            ("concat", &[first, ref rest @ ..]) => {
                let first = self.push_text(first);
                return Some(rest.iter().fold(first, |whole, &part| self.joined(whole, part, result.ty)));
            }
            ("copy", &[array, ref counts @ ..]) if is_dynamic(self, array) => {
                let stride = self.stride(type_of(array));
                self.push_word(array);
                self.push_integer(stride);
                self.push_counts(counts);
                self.native(arrays::copy, at, &[]);
            }
            ("copy", &[string, ref counts @ ..]) => {
                let string = self.push_text(string);
                self.push_counts(counts);
                self.native(strings::copy, at, &[]);
                return Some(string);
            }
            ("insert", &[element, array, index]) if is_dynamic(self, array) => {
                let (ty, element) = (type_of(array), self.evaluate(element));
                let mut element = self.converted(element, self.element(ty));
                // It may be one of the elements that are about to move.
                if element.form == Form::Address {
                    let copy = self.scratch(element.ty);
                    self.store(self.new_place(at, copy, element.ty), element);
                    element = self.address_in(element, copy);
                }
                self.keep_up_to(at);
                let gap = self.push_variable(array);
                self.push_integer(self.stride(ty));
                self.push_word(index);
                self.native(arrays::insert, gap, &[]);
                self.store(self.new_place(gap, Location::at(gap), self.element(ty)), element);
            }
            ("delete", &[array, ref counts @ ..]) if is_dynamic(self, array) => {
                let stride = self.stride(type_of(array));
                self.push_variable(array);
                self.push_integer(stride);
                self.push_counts(counts);
                self.native(arrays::delete, at, &[]);
            }
            ("insert", &[second, string, third]) | ("delete", &[string, second, third]) => {
                let place = self.place(string, Access::Write);
                let whole = self.load_above(place);
                _ = if name == "insert" { self.push_text(second).slot } else { self.push_word(second) };
                self.push_word(third);
                self.native(
                    if name == "insert" { strings::insert } else { strings::delete },
                    whole.slot,
                    &[],
                );
                self.store(place, whole);
            }
            ("format", &[template, list]) => self.format(template, list)?,
            _ => return None,
        }
        Some(result)
    }

    /// An index and a count, which if left out are the first and all.
    fn push_counts(&mut self, counts: &[ExpressionId]) {
        for (place, default) in [0, i32::MAX.into()].into_iter().enumerate() {
            _ = if let Some(&count) = counts.get(place) {
                self.push_word(count)
            } else {
                self.push_integer(default)
            };
        }
    }

    /// It is in its slot.
    fn length(&mut self, subject: ExpressionId) -> Value {
        let (ty, d) = (self.analysis.type_of(subject), self.routine.top);
        match self.shape(ty) {
            Shape::Short { .. } if self.is_place(subject) => {
                let place = self.place(subject, Access::Read);
                self.load_word(d, place.location, Width::U8);
            }
            Shape::Long if self.is_place(subject) => {
                let place = self.place(subject, Access::Read);
                self.load_word(d, place.location, Width::Word);
                self.native(arrays::length, d, &[]);
            }
            Shape::Dynamic => {
                self.push_word(subject);
                self.native(arrays::length, d, &[]);
            }
            _ if self.is_open(ty) => {
                let (array, half) = (self.word(subject), self.new_value(ty).constant(32));
                self.rare(Integer::Shr, array, half);
            }
            _ => {
                self.push_text(subject);
                self.native(strings::length, d, &[]);
            }
        }
        self.routine.top = d;
        let width = if matches!(self.shape(ty), Shape::Short { .. }) { Width::U8 } else { Width::Word };
        self.new_value(ty).now(Form::Word { width, range: (0, i32::MAX.into()) })
    }

    fn set_length(&mut self, subject: ExpressionId, lengths: &[ExpressionId]) {
        let (mut ty, at) = (self.analysis.type_of(subject), self.push_variable(subject));
        let (run, first): (Native, _) = match self.shape(ty) {
            Shape::Short { capacity } => (strings::set_short_length, Some(capacity)),
            Shape::Long => (strings::set_long_length, None),
            _ => (arrays::set_length, Some(lengths.len() as i64)),
        };
        first.into_iter().for_each(|first| _ = self.push_integer(first));
        for &length in lengths {
            self.push_word(length);
            self.push_integer(self.stride(ty));
            ty = self.element(ty);
        }
        self.native(run, at, &[]);
    }

    fn format(&mut self, template: ExpressionId, list: ExpressionId) -> Option<()> {
        let ExpressionKind::Set(values) = &self.tree[list].kind else { return None };
        let at = self.push_text(template).slot;
        self.push_integer(values.len() as i64);
        for &value in values {
            let ty = self.analysis.type_of(value);
            let (_, kind) = match () {
                () if self.analysis.precision(ty).is_some() => (self.push_extended(value), formatting::REAL),
                () if self.analysis.bounds(ty).is_some() && !self.is_char(ty) => {
                    (self.push_word(value), formatting::INTEGER)
                }
                () => (self.push_text(value).slot, formatting::STRING),
            };
            self.push_integer(kind);
        }
        self.native(formatting::format, at, &[]);
        Some(())
    }
}
