//! The predeclared routines that take arguments of several kinds.

use super::Checker;
use super::operand::Operand;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::constant::Constant;
use crate::pascal::tree::{ExpressionId, ExpressionKind};
use crate::pascal::types::{CHAR, INTEGER, LONG, QWORD, REAL, STRING, Type, TypeId, UNKNOWN};

impl Checker<'_> {
    /// `low` and `high`.
    pub(super) fn bound(&mut self, subject: ExpressionId, is_high: bool) -> Operand {
        let (ty, is_type) = self.type_or_value(subject);
        let pick = |(low, high): (i64, i64)| Constant::Ordinal(if is_high { high } else { low });
        let of_ordinal = |ty| Operand::constant(ty, self.types.bounds(ty).map_or(Constant::Other, pick));
        match self.types[ty] {
            _ if ty == QWORD && is_high => Operand::constant(ty, Constant::Large(u64::MAX)),
            Type::Array { index: Some(index), .. } | Type::Set { base: index, .. } => of_ordinal(index),
            _ if self.types.is_ordinal(ty) => of_ordinal(ty),
            Type::String { capacity: ..LONG } => {
                Operand::constant(INTEGER, pick((0, self.types.layout(ty).size as i64 - 1)))
            }
            Type::Literal(length) => Operand::constant(INTEGER, pick((0, length - 1))),
            Type::String { .. } if !is_high => Operand::constant(INTEGER, Constant::Ordinal(1)),
            Type::Array { .. } | Type::Dynamic { .. } if !is_high => {
                Operand::constant(INTEGER, Constant::Ordinal(0))
            }
            _ => {
                let has_length =
                    matches!(self.types[ty], Type::Array { .. } | Type::Dynamic { .. } | Type::String { .. });
                self.require(ty, subject, has_length && !is_type, "an ordinal type or an array");
                Operand::of(INTEGER)
            }
        }
    }

    pub(super) fn size(&mut self, subject: ExpressionId) -> Operand {
        let ty = self.type_or_value(subject).0;
        let is_computed = matches!(
            self.tree[subject].kind,
            ExpressionKind::Integer(_) | ExpressionKind::Binary(..) | ExpressionKind::Unary(..)
        );
        match self.types[ty] {
            // Free Pascal's answer depends on how it would compute the value.
            Type::Integer if is_computed => {
                let message = "`sizeof` of an integer that is not a variable is not supported";
                self.report(
                    Diagnostic::new(Code::Unsupported, self.tree[subject].span, message)
                        .note("give it a variable or a type"),
                );
                Operand::of(INTEGER)
            }
            Type::Array { index: None, .. } => Operand::of(INTEGER),
            _ => Operand::constant(
                INTEGER,
                Constant::Ordinal(self.types.layout(ty).size.try_into().unwrap_or(i64::MAX)),
            ),
        }
    }

    pub(super) fn length(&mut self, subject: ExpressionId) -> Operand {
        let operand = self.expression(subject);
        let ty = operand.ty;
        let known = match self.types[ty] {
            Type::Array { index: Some(index), .. } => self.count(index),

            Type::Array { .. } | Type::Dynamic { .. } => None,
            _ => {
                self.require(ty, subject, self.types.is_textual(ty), "a string or an array");
                self.text_length(operand)
            }
        };
        Operand::constant(INTEGER, known.map_or(Constant::Varying, Constant::Ordinal))
    }

    /// An array of arrays may be given a length for each level.
    pub(super) fn set_length(&mut self, subject: ExpressionId, lengths: &[ExpressionId]) {
        let mut ty = self.reference(subject, false).ty;
        for (level, &length) in lengths.iter().enumerate() {
            self.value_of(INTEGER, length);
            ty = match self.types[ty] {
                Type::Dynamic { element } => element,
                Type::String { .. } if level == 0 => CHAR,
                Type::Unknown => UNKNOWN,
                _ if level == 0 => {
                    self.require(ty, subject, false, "a string or a dynamic array");
                    UNKNOWN
                }
                _ => {
                    self.error(
                        Code::WrongArguments,
                        self.tree[length].span,
                        "there are more lengths than the array has dimensions",
                    );
                    UNKNOWN
                }
            };
        }
    }

    pub(super) fn copy(&mut self, subject: ExpressionId, counts: &[ExpressionId]) -> TypeId {
        let ty = self.expression(subject).ty;
        for &count in counts.iter() {
            self.value_of(INTEGER, count);
        }
        match self.types[ty] {
            Type::Dynamic { .. } | Type::Unknown => ty,
            _ => {
                let wanted = if counts.is_empty() {
                    "a dynamic array, or else an index after it"
                } else {
                    "a string or a dynamic array"
                };
                self.require(ty, subject, self.types.is_any_text(ty) && !counts.is_empty(), wanted);
                self.string_type(self.tree[subject].span)
            }
        }
    }

    /// `insert` and `delete`, on a string or a dynamic array.
    pub(super) fn splice(
        &mut self,
        whole: ExpressionId,
        part: Option<ExpressionId>,
        counts: &[ExpressionId],
    ) {
        let is_list = part.is_some_and(|part| matches!(self.tree[part].kind, ExpressionKind::Set(_)));
        let inserted = match part {
            Some(part) if !is_list => Some((self.expression(part), self.tree[part].span)),
            _ => None,
        };
        let ty = self.reference(whole, false).ty;
        let wanted = match self.types[ty] {
            Type::Dynamic { element } => element,
            Type::String { .. } => STRING,
            _ => {
                self.require(ty, whole, false, "a string or a dynamic array");
                UNKNOWN
            }
        };
        match (inserted, part) {
            (Some((part, _)), _) if self.types.is_array_for(part.ty, ty) => {}
            (Some((part, span)), _) => _ = self.require_assignable(wanted, None, part, span),
            // Brackets are one element in an array of sets, and in any other array they are several.
            (None, Some(list)) if matches!(self.types[wanted], Type::Set { .. }) => {
                self.value_of(wanted, list)
            }
            (None, Some(list)) => self.value_of(ty, list),
            (None, None) => {}
        }
        for &count in counts.iter() {
            self.value_of(INTEGER, count);
        }
    }

    /// `include` and `exclude`.
    pub(super) fn membership(&mut self, set: ExpressionId, member: ExpressionId) {
        let ty = self.reference(set, false).ty;
        let base = if let Type::Set { base, .. } = self.types[ty] { Some(base) } else { None };
        self.require(ty, set, base.is_some(), "a set");
        self.value_of(base.unwrap_or(UNKNOWN), member);
    }

    /// `max` and `min`.
    pub(super) fn extreme(&mut self, arguments: [ExpressionId; 2]) -> TypeId {
        let types = arguments.map(|id| {
            let ty = self.expression(id).ty;
            self.require(ty, id, self.types.is_number(ty), "a number");
            self.types.host(ty)
        });
        match types {
            [INTEGER, INTEGER] => INTEGER,
            [INTEGER | REAL, INTEGER | REAL] => REAL,
            _ => UNKNOWN,
        }
    }

    pub(super) fn format(&mut self, template: ExpressionId, list: ExpressionId) {
        self.value_of(STRING, template);
        let ExpressionKind::Set(members) = &self.tree[list].kind else {
            let ty = self.expression(list).ty;
            return self.require(ty, list, false, "the values in brackets, as in `[n, name]`");
        };
        for &member in members {
            let ty = self.expression(member).ty;
            let is_range = matches!(self.tree[member].kind, ExpressionKind::Range(..));
            self.require(
                ty,
                member,
                (self.types.is_number(ty) || self.types.is_any_text(ty)) && !is_range,
                "a number or a string",
            );
        }
    }

    /// The type that `id` has or names, and whether it names it.
    pub(super) fn type_or_value(&mut self, id: ExpressionId) -> (TypeId, bool) {
        match self.tree[id].kind {
            ExpressionKind::Name(name)
                if self
                    .table
                    .look_up(name.text)
                    .is_some_and(|found| self.symbol(found).kind == SymbolKind::Type) =>
            {
                (self.type_named(name), true)
            }
            _ => (self.expression(id).ty, false),
        }
    }
}
