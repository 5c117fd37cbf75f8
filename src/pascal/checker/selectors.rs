//! The parts of a variable: `a[i]`, `r.f` and `p^`.

use super::Checker;
use super::operand::{Operand, Place};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::tree::{ExpressionId, Name};
use crate::pascal::types::{CHAR, INTEGER, Type, UNKNOWN};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn index(&mut self, array: Operand, span: Span, id: ExpressionId) -> Operand {
        let index = self.expression(id);
        let elsewhere = Operand { place: Some(Place::default()), ..array };
        let (wanted, element) = match self.types[array.ty] {
            Type::Array { packed, index, element } => {
                (index.unwrap_or(INTEGER), array.component(element, packed))
            }
            Type::Dynamic { element } => (INTEGER, elsewhere.component(element, false)),
            Type::String { .. } => (INTEGER, array.component(CHAR, false)),
            Type::Literal(_) => {
                self.extension(span, "indexing a string constant");
                (INTEGER, array.component(CHAR, false))
            }
            _ => return self.no_component(array, span, "an array, so it cannot be indexed"),
        };
        self.require_assignable(wanted, array.about, index, self.tree[id].span);
        element
    }

    pub(super) fn field(&mut self, whole: Operand, span: Span, name: Name) -> Operand {
        let Type::Record(record) = &self.types[whole.ty] else {
            return self.no_component(whole, span, "a record, so it has no fields");
        };
        if let Some(&field) = record.field(name.text) {
            let operand = Operand::of_field(field, whole.place, record.packed);
            if let Some(id) = field.entry {
                self.used(name, id);
            }
            return operand;
        }
        let nearest = self.suggester.nearest(name.text, record.fields().map(|field| Some(field.name)));
        let mut error = Diagnostic::new(
            Code::NoSuchComponent,
            name.span,
            format!("{} has no field {}", self.show(whole.ty), quoted(name.text)),
        );
        error = error.suggesting(nearest);
        if self.excused.insert(format!(".{}", name.text.to_ascii_lowercase())) && !self.may_be_lost() {
            self.report_about(whole.about, error);
        }
        Operand::of(UNKNOWN)
    }

    pub(super) fn dereference(&mut self, pointer: Operand, span: Span) -> Operand {
        let target = match self.types[pointer.ty] {
            Type::Pointer(target) | Type::File { element: target, .. } => target,
            Type::Text => CHAR,
            _ => return self.no_component(pointer, span, "a pointer or a file, so `^` does not apply"),
        };
        Operand { place: Some(Place::default()), about: pointer.about, ..Operand::of(target) }
    }

    fn no_component(&mut self, whole: Operand, span: Span, not: &str) -> Operand {
        if whole.ty != UNKNOWN {
            let mut error = Diagnostic::new(
                Code::NoSuchComponent,
                span,
                format!("this is {}, not {not}", self.show(whole.ty)),
            );
            error.notes.extend(
                matches!(self.types[whole.ty], Type::Pointer(_))
                    .then(|| "follow a pointer with `^` first".to_owned()),
            );
            self.report_about(whole.about, error);
        }
        Operand::of(UNKNOWN)
    }
}
