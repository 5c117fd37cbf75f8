//! Constants, case labels and initial values.

use std::collections::BTreeMap;

use super::Checker;
use super::expressions::Operand;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name, Node, Operator};
use crate::pascal::types::{Type, TypeId, UNKNOWN};
use crate::source::Span;

/// The labels of a `case` so far: by its lowest value, each one's highest value and its place.
pub type Labels = BTreeMap<i64, (i64, Span)>;

impl<'t> Checker<'t> {
    /// A number, a string or a constant's name, perhaps with a sign.
    pub(super) fn constant(&mut self, id: ExpressionId) -> Operand {
        let unsigned = match self.tree[id].kind {
            ExpressionKind::Unary(Operator::Add | Operator::Subtract, operand) => operand,
            _ => id,
        };
        match self.tree[unsigned].kind {
            ExpressionKind::Integer(_)
            | ExpressionKind::Real(_)
            | ExpressionKind::String(_)
            | ExpressionKind::Missing => {}
            ExpressionKind::Name(name) => {
                if let Some(other) = self
                    .table
                    .look_up(name.text)
                    .filter(|&found| self.symbol(found).kind != SymbolKind::Constant)
                {
                    self.used(name, other);
                    return Operand::of(self.wrong_kind(name, other, "a constant"));
                }
            }
            _ => {
                let error = Diagnostic::new(
                    Code::InvalidConstant,
                    self.tree[id].span,
                    "a constant must be a number, a string or the name of another constant",
                );
                self.report(error.note("constant expressions are not supported; write the value itself"));
            }
        }
        self.expression(id)
    }

    pub(super) fn ordinal_constant(&mut self, id: ExpressionId, role: &str) -> Option<(TypeId, i64)> {
        let constant = self.constant(id);
        self.require_ordinal(constant.ty, self.tree[id].span, role);
        constant.value.filter(|_| constant.ty != UNKNOWN).map(|value| (self.types.host(constant.ty), value))
    }

    /// Checks a label of a `case` or a variant part, adds it to `labels`, and returns its range.
    pub(super) fn case_label(
        &mut self,
        id: ExpressionId,
        selector: TypeId,
        labels: &mut Labels,
    ) -> Option<(i64, i64)> {
        let &Node { ref kind, span } = &self.tree[id];
        let mut value = |id| {
            let (ty, value) = self.ordinal_constant(id, "a case label")?;
            if !self.types.compatible(ty, selector) {
                self.error(
                    Code::CaseLabel,
                    span,
                    format!("this label is {}, but the selector is {}", self.show(ty), self.show(selector)),
                );
                return None;
            }
            Some(value)
        };
        let (low, high) = match *kind {
            ExpressionKind::Range(low, high) => (value(low)?, value(high)?),
            _ => value(id).map(|only| (only, only))?,
        };
        if low > high {
            self.error(Code::CaseLabel, span, "this range runs backwards");
            return None;
        }
        if let Some((&other_low, &(_, other))) =
            labels.range(..=high).next_back().filter(|(_, (other_high, _))| *other_high >= low)
        {
            if !self.is_repaired(other) && selector != UNKNOWN {
                let message = format!(
                    "the label `{}` appears twice",
                    self.types.describe_value(selector, low.max(other_low))
                );
                self.report(Diagnostic::new(Code::CaseLabel, span, message).label(other, "first here"));
            }
            return None;
        }
        labels.insert(low, (high, span));
        Some((low, high))
    }

    /// The initial value of a variable or a constant of type `ty`.
    pub(super) fn initial(&mut self, id: ExpressionId, ty: TypeId) {
        let span = self.tree[id].span;
        match self.tree[id].kind {
            ExpressionKind::Aggregate(ref parts) => self.aggregate(parts, ty, span),
            ExpressionKind::Set(ref members)
                if members.iter().any(|&member| !self.is_constant_member(member)) =>
            {
                self.error(Code::InvalidConstant, span, "the members of an initial set must be constants");
            }
            ExpressionKind::Set(_) | ExpressionKind::Nil => {
                let value = self.expression(id);
                self.require_assignable(ty, None, value, span);
            }
            _ => {
                let value = self.constant(id);
                // Turbo Pascal lets a string fill any array of as many characters.
                let fills = matches!((&self.types[ty], &self.types[value.ty]), (&Type::Array { index: Some(index), element, .. }, &Type::Literal(length))
                    if self.types.is_textual(element) && self.count(index) == Some(length));
                if !fills {
                    self.require_assignable(ty, None, value, span);
                }
            }
        }
    }

    fn is_constant_member(&self, id: ExpressionId) -> bool {
        match self.tree[id].kind {
            ExpressionKind::Range(low, high) => self.is_constant_member(low) && self.is_constant_member(high),
            ExpressionKind::Name(name) => self
                .table
                .look_up(name.text)
                .is_none_or(|found| self.symbol(found).kind == SymbolKind::Constant),
            ExpressionKind::Unary(_, operand) => self.is_constant_member(operand),
            ref other => matches!(
                other,
                ExpressionKind::Integer(_) | ExpressionKind::String(_) | ExpressionKind::Missing
            ),
        }
    }

    /// How many values an ordinal type has.
    pub(super) fn count(&self, ty: TypeId) -> Option<i64> {
        self.types.bounds(ty).map(|(low, high)| high.saturating_sub(low).saturating_add(1))
    }

    fn aggregate(&mut self, parts: &'t [(Option<Name<'t>>, ExpressionId)], ty: TypeId, span: Span) {
        let has_names = parts.iter().any(|(field, _)| field.is_some());
        let mut element = UNKNOWN;
        match self.types[ty] {
            Type::Array { index: Some(index), element: inner, .. } if !has_names => {
                element = inner;
                if let Some(count) = self.count(index).filter(|&count| count != parts.len() as i64) {
                    self.error(
                        Code::InvalidConstant,
                        span,
                        format!(
                            "this has {}, but {} needs {count}",
                            counted(parts.len(), "value"),
                            self.show(ty)
                        ),
                    );
                }
            }
            Type::Record(_) if has_names => {}
            Type::Unknown => {}
            _ => self.error(Code::InvalidConstant, span, format!("this is not a value of {}", self.show(ty))),
        }
        for &(field, value) in parts {
            let record = Operand::of(if matches!(self.types[ty], Type::Record(_)) { ty } else { UNKNOWN });
            let wanted = field.map_or(element, |field| self.field(record, span, field).ty);
            self.initial(value, wanted);
        }
    }
}
