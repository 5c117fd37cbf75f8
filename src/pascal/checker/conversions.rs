//! Where a value of one type may stand for another.

use super::Checker;
use super::operand::Operand;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::constant::Constant;
use crate::pascal::extension;
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name};
use crate::pascal::types::{INTEGER, QWORD, Type, TypeId, UNKNOWN};
use crate::source::Span;
use crate::symtab::SymbolId;

impl Checker<'_> {
    /// Checks an expression that is to be stored in a `target`, which the declaration `about` asks for.
    pub(super) fn value_for(&mut self, target: TypeId, about: Option<SymbolId>, id: ExpressionId) -> Operand {
        let span = self.tree[id].span;
        match (&self.tree[id].kind, &self.types[target]) {
            // Brackets make an array where one is wanted.
            (
                ExpressionKind::Set(members),
                &(Type::Array { index: None, element, .. } | Type::Dynamic { element }),
            ) => {
                for &member in members {
                    if matches!(self.tree[member].kind, ExpressionKind::Range(..)) {
                        self.error(
                            Code::TypeMismatch,
                            self.tree[member].span,
                            "the elements of an array must be listed one by one",
                        );
                    }
                    self.value_for(element, about, member);
                }
                self.note(id, Operand::of(target))
            }
            // It might be the name of a routine.
            (ExpressionKind::Name(_) | ExpressionKind::Set(_), Type::Unknown) => {
                self.unchecked(&[id]);
                Operand::of(UNKNOWN)
            }
            _ => {
                let operand = self.expression(id);
                if self.require_assignable(target, about, operand, span) {
                    operand
                } else {
                    Operand::of(UNKNOWN)
                }
            }
        }
    }

    /// Says whether `value` suits.
    pub(super) fn require_assignable(
        &mut self,
        target: TypeId,
        about: Option<SymbolId>,
        value: Operand,
        span: Span,
    ) -> bool {
        if !self.types.assignable(target, value.ty) {
            let mismatch = self.mismatch(target, value.ty, span);
            let Some(what) = self.types.leniency(target, value.ty) else {
                self.report_about(about, mismatch);
                return false;
            };
            if self.is_iso {
                let mut error = extension(span, what);
                error.notes.splice(0..0, mismatch.notes);
                self.report_about(about, error);
            }
        }
        let outside = value
            .value
            .ordinal()
            .zip(self.types.bounds(target))
            .filter(|&(value, (low, high))| !(low..=high).contains(&value));
        if let (Some((value, _)), Type::Subrange { .. }) = (outside, &self.types[target])
            && target != QWORD
        {
            let message = format!(
                "`{}` is outside the range `{}`",
                self.types.describe_value(target, value),
                self.types.structure(target)
            );
            let mut warning = Diagnostic::new(Code::OutOfRange, span, message)
                .note("it is an error if the program gets here");
            warning
                .notes
                .extend(self.types.bounds(target).and_then(|bounds| self.tree.advice_on_range(bounds)));
            self.report_about(about, warning);
        }
        true
    }

    pub(super) fn mismatch(&self, wanted: TypeId, found: TypeId, span: Span) -> Diagnostic {
        let error = |message: String| Diagnostic::new(Code::TypeMismatch, span, message);
        if self.types.holds_file(wanted) && self.types.alike(wanted, found) {
            return error(format!("{} is or contains a file, so it cannot be copied", self.show(wanted)));
        }
        let error = error(format!(
            "expected {}, but this is {}",
            self.show(wanted),
            self.show_apart_from(found, wanted)
        ));
        match (&self.types[self.types.host(wanted)], &self.types[found]) {
            (Type::Integer, Type::Real) => error.note("use `round` or `trunc`, or divide with `div`"),
            (Type::Dynamic { .. }, Type::Array { index: None, .. }) => {
                error.note("`array of` in a heading makes an open array; to pass a dynamic one, give its type a name")
            }
            _ if self.types.structure(wanted) == self.types.structure(found) => {
                error.note("types that are written separately are different, even if they look alike; give one a name and use that for both")
            }
            (_, Type::Literal(_)) if self.types.fixed_length(wanted).is_some() => error.note("the lengths must be the same; pad it with spaces"),
            (Type::Array { .. }, Type::Literal(_) | Type::Char) => error.note("a string type is a `packed array [1..n] of char`, with n above 1"),
            _ => error,
        }
    }

    /// A type, in words that are not the very same as those for `other`.
    pub(super) fn show_apart_from(&self, ty: TypeId, other: TypeId) -> String {
        let shown = self.show(ty);
        match self.types[ty] {
            _ if shown != self.show(other) => shown,
            Type::Literal(_) => "a string constant".to_owned(),
            Type::Array { index: None, .. } => "an open array".to_owned(),
            _ => "of another type that only looks the same".to_owned(),
        }
    }

    /// `name(argument)`, where `name` is the type `id`.
    pub(super) fn typecast(
        &mut self,
        id: SymbolId,
        name: Name,
        arguments: &[ExpressionId],
        span: Span,
    ) -> Operand {
        self.extension(span, "a typecast");
        let (ty, &[argument]) = (self.symbol(id).ty, arguments) else {
            self.wrong_count(None, name, [1, 1], arguments, span);
            return Operand::of(UNKNOWN);
        };
        let operand = self.expression(argument);
        let types = &self.types;
        let is_possible = match types[ty] {
            Type::Real => types.is_number(operand.ty),
            Type::String { .. } => types.is_any_text(operand.ty),
            _ if types.is_ordinal(ty) => types.is_ordinal(operand.ty),
            _ => types.alike(ty, operand.ty) && !types.holds_file(ty),
        };
        if !is_possible && ty != UNKNOWN && operand.ty != UNKNOWN {
            let message = format!("{} cannot be cast to {}", self.show(operand.ty), quoted(name.text));
            let advice = if self.types.host(ty) == INTEGER && self.types.is_number(operand.ty) {
                "use `round` or `trunc`"
            } else {
                "a typecast goes from one ordinal type to another"
            };
            self.report(Diagnostic::new(Code::TypeMismatch, span, message).note(advice));
        }
        Operand::constant(ty, if is_possible { self.fold_cast(ty, operand.value) } else { Constant::Other })
    }
}
