//! The predeclared routines on strings and on arrays that have a length.

use super::Compiler;
use super::form::Form;
use super::location::Location;
use super::places::Access;
use super::shapes::Shape;
use super::values::Value;
use crate::backend::pascal::machine::code::{Integer, Native, Op, Width, native};
use crate::backend::pascal::machine::library::formatting;
use crate::backend::pascal::machine::{arrays, long_strings, strings};
use crate::pascal::{ExpressionId, ExpressionKind};

impl Compiler<'_, '_> {
    pub(super) fn on_sequences(
        &mut self,
        name: &str,
        arguments: &[ExpressionId],
        result: Value,
    ) -> Option<Value> {
        let at = result.slot;
        let analysis = self.analysis;
        let type_of = |id| analysis.type_of(id);
        let is_dynamic = |this: &Self, id| this.shape(type_of(id)) == Shape::Dynamic;
        match (name, arguments) {
            ("length", &[subject]) => return Some(self.length(subject)),
            // The checker has worked out all the others.
            ("high", &[subject]) => {
                let is_string = self.shape(type_of(subject)) == Shape::Long;
                let length = self.length(subject);
                self.emit(Op::AddConstant { d: at, a: length.slot, value: if is_string { 0 } else { -1 } });
            }
            ("sizeof", &[open]) => {
                let value = self.stride(type_of(open));
                let length = self.length(open);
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
                self.native(native!(arrays::copy), at, &[]);
            }
            ("copy", &[string, ref counts @ ..]) => {
                let string = self.push_text(string);
                self.push_counts(counts);
                self.native(native!(strings::copy), at, &[]);
                return Some(string);
            }
            ("insert", &[part, array, index]) if self.is_array_of_elements(part, array) => {
                let ty = type_of(array);
                let part = self.evaluate(part);
                let part = self.opened(part);
                self.settle(part);
                self.push_variable(array);
                self.push_integer(self.stride(ty));
                self.push_word(index);
                self.native(native!(arrays::insert_all), at, &[]);
            }
            ("insert", &[element, array, index]) if is_dynamic(self, array) => {
                let ty = type_of(array);
                let element = self.evaluate(element);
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
                self.native(native!(arrays::insert), gap, &[]);
                self.store(self.new_place(gap, Location::at(gap), self.element(ty)), element);
            }
            ("delete", &[array, ref counts @ ..]) if is_dynamic(self, array) => {
                let stride = self.stride(type_of(array));
                self.push_variable(array);
                self.push_integer(stride);
                self.push_counts(counts);
                self.native(native!(arrays::delete), at, &[]);
            }
            ("insert", &[part, string, index]) if self.shape(type_of(string)) == Shape::Long => {
                let part = self.push_text(part).slot;
                self.push_variable(string);
                self.push_word(index);
                self.native(native!(long_strings::insert), part, &[]);
            }
            ("delete", &[string, ref counts @ ..]) if self.shape(type_of(string)) == Shape::Long => {
                let string = self.push_variable(string);
                self.push_counts(counts);
                self.native(native!(long_strings::delete), string, &[]);
            }
            ("insert", &[second, string, third]) | ("delete", &[string, second, third]) => {
                let place = self.place(string, Access::Write);
                let whole = self.load_above(place);
                _ = if name == "insert" { self.push_text(second).slot } else { self.push_word(second) };
                self.push_word(third);
                self.native(
                    if name == "insert" { native!(strings::insert) } else { native!(strings::delete) },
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

    /// Whether `part` is several of the elements of the dynamic `array`, and not one.
    fn is_array_of_elements(&self, part: ExpressionId, array: ExpressionId) -> bool {
        self.analysis.is_array_for(self.analysis.type_of(part), self.analysis.type_of(array))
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
        let ty = self.analysis.type_of(subject);
        let d = self.routine.top;
        match self.shape(ty) {
            Shape::Short { .. } if self.is_place(subject) => {
                let place = self.place(subject, Access::Read);
                self.load_word(d, place.location, Width::U8);
            }
            Shape::Long if self.is_place(subject) => {
                let place = self.place(subject, Access::Read);
                self.load_word(d, place.location, Width::Word);
                self.native(native!(arrays::length), d, &[]);
            }
            Shape::Dynamic => {
                self.push_word(subject);
                self.native(native!(arrays::length), d, &[]);
            }
            _ if self.is_open(ty) => {
                let array = self.word(subject);
                let half = self.new_value(ty).constant(32);
                self.rare(Integer::Shr, array, half);
            }
            _ => {
                self.push_text(subject);
                self.native(native!(strings::length), d, &[]);
            }
        }
        self.routine.top = d;
        let width = if matches!(self.shape(ty), Shape::Short { .. }) { Width::U8 } else { Width::Word };
        self.new_value(ty).now(Form::Word { width, range: (0, i32::MAX.into()) })
    }

    fn set_length(&mut self, subject: ExpressionId, lengths: &[ExpressionId]) {
        let mut ty = self.analysis.type_of(subject);
        let at = self.push_variable(subject);
        let (run, first): (Native, _) = match self.shape(ty) {
            Shape::Short { capacity } => (native!(strings::set_short_length), Some(capacity)),
            Shape::Long => (native!(long_strings::set_length), None),
            _ => (native!(arrays::set_length), Some(lengths.len() as i64)),
        };
        if let Some(first) = first {
            self.push_integer(first);
        }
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
            let kind = if self.analysis.precision(ty).is_some() {
                self.push_extended(value);
                formatting::REAL
            } else if self.analysis.bounds(ty).is_some() && !self.is_char(ty) {
                let value = self.word(value);
                self.settle(value);
                formatting::integer_kind(value.form.is_qword(), value.form.is_int64())
            } else {
                self.push_text(value);
                formatting::STRING
            };
            self.push_integer(kind);
        }
        self.native(native!(formatting::format), at, &[]);
        Some(())
    }
}
