//! The predeclared routines that take arguments of several kinds.

use super::Checker;
use super::operand::{Operand, Value};
use crate::diagnostic::Code;
use crate::pascal::analysis::SymbolKind;
use crate::pascal::tree::{ExpressionId, ExpressionKind};
use crate::pascal::types::{CHAR, INTEGER, LONG, QWORD, REAL, STRING, Type, TypeId, UNKNOWN};

impl Checker<'_> {
    /// `low` and `high`.
    pub(super) fn bound(&mut self, subject: ExpressionId, is_high: bool) -> Operand {
        let (ty, is_type) = self.type_or_value(subject);
        let pick = |(low, high): (i64, i64)| Value::Ordinal(if is_high { high } else { low });
        let of_ordinal = |ty| Operand::constant(ty, self.types.bounds(ty).map_or(Value::Other, pick));
        match self.types[ty] {
            _ if ty == QWORD && is_high => Operand::constant(ty, Value::Other),
            Type::Array { index: Some(index), .. } | Type::Set { base: index, .. } => of_ordinal(index),
            _ if self.types.is_ordinal(ty) => of_ordinal(ty),
            Type::String { capacity: ..LONG } => {
                Operand::constant(INTEGER, pick((0, self.types.layout(ty).size as i64 - 1)))
            }
            Type::Literal(length) => Operand::constant(INTEGER, pick((0, length - 1))),
            Type::String { .. } if !is_high => Operand::constant(INTEGER, Value::Ordinal(1)),
            Type::Array { .. } | Type::Dynamic { .. } if !is_high => {
                Operand::constant(INTEGER, Value::Ordinal(0))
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
        match self.types[ty] {
            Type::Array { index: None, .. } => Operand::of(INTEGER),
            _ => Operand::constant(
                INTEGER,
                Value::Ordinal(self.types.layout(ty).size.try_into().unwrap_or(i64::MAX)),
            ),
        }
    }

    pub(super) fn length(&mut self, subject: ExpressionId) -> Operand {
        let ty = self.expression(subject).ty;
        let known = match self.types[ty] {
            Type::Array { index: Some(index), .. } => self.count(index),
            // A character outside ASCII takes as many bytes as the file's encoding gives it.
            Type::Literal(length) if self.tree.source.is_ascii() => Some(length),
            Type::Array { .. } | Type::Dynamic { .. } => None,
            _ => {
                self.require(ty, subject, self.types.is_textual(ty), "a string or an array");
                None
            }
        };
        Operand::constant(INTEGER, known.map_or(Value::Varying, Value::Ordinal))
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
                        "this is one length more than the array has levels",
                    );
                    UNKNOWN
                }
            };
        }
    }

    pub(super) fn copy(&mut self, subject: ExpressionId, counts: &[ExpressionId]) -> TypeId {
        let ty = self.expression(subject).ty;
        counts.iter().for_each(|&count| self.value_of(INTEGER, count));
        match self.types[ty] {
            Type::Dynamic { .. } | Type::Unknown => ty,
            _ => {
                let wanted = if counts.is_empty() {
                    "a dynamic array, or else an index after it"
                } else {
                    "a string or a dynamic array"
                };
                self.require(ty, subject, self.types.is_any_text(ty) && !counts.is_empty(), wanted);
                STRING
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
        let inserted = part.map(|part| (self.expression(part), self.tree[part].span));
        let ty = self.reference(whole, false).ty;
        let wanted = match self.types[ty] {
            Type::Dynamic { element } => element,
            Type::String { .. } => STRING,
            _ => {
                self.require(ty, whole, false, "a string or a dynamic array");
                UNKNOWN
            }
        };
        inserted.into_iter().for_each(|(part, span)| _ = self.require_assignable(wanted, None, part, span));
        counts.iter().for_each(|&count| self.value_of(INTEGER, count));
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
    fn type_or_value(&mut self, id: ExpressionId) -> (TypeId, bool) {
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
