//! Constants, case labels and initial values.

use std::collections::{BTreeMap, HashMap};

use super::Checker;
use super::operand::Operand;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::constant::Constant;
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name, Node, Operator};
use crate::pascal::types::{Type, TypeId, UNKNOWN};
use crate::source::Span;

/// The labels of a `case` so far: by its lowest value, each one's highest value and its place.
pub type Labels = BTreeMap<i64, (i64, Span)>;

impl<'t> Checker<'t> {
    /// An expression that must be constant. The standard allows only a literal or a name, perhaps with a sign.
    pub(super) fn constant(&mut self, id: ExpressionId) -> Operand {
        let span = self.tree[id].span;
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
                if let Some(other) = self.table.look_up(name.text).filter(|&found| {
                    self.symbol(found).kind != SymbolKind::Constant
                        && self.is_available(self.facts[found.index()].library)
                }) {
                    self.used(name, other);
                    return Operand::of(self.wrong_kind(name, other, "a constant"));
                }
            }
            _ if self.is_iso => {
                self.extension(span, "a constant expression");
                self.unchecked(&[id]);
                return Operand::of(UNKNOWN);
            }
            _ => {}
        }
        let constant = self.expression(id);
        if constant.value == Constant::Varying && constant.ty != UNKNOWN {
            let error = Diagnostic::new(
                Code::InvalidConstant,
                span,
                "this must be a constant, but it is known only when the program runs",
            );
            self.report(error.note("a constant is made of numbers, strings, other constants and operators"));
            return Operand::of(UNKNOWN);
        }
        constant
    }

    pub(super) fn ordinal_constant(&mut self, id: ExpressionId, role: &str) -> Option<(TypeId, i64)> {
        let constant = self.constant(id);
        let span = self.tree[id].span;
        if self.require_ordinal(constant.ty, span, role) == UNKNOWN {
            return None;
        }
        if constant.value.ordinal().is_none() {
            let error =
                Diagnostic::new(Code::InvalidConstant, span, "the value of this constant cannot be computed");
            self.report(error.note(
                "it must not overflow, divide by zero, or depend on strings, sets or functions such as `sin`",
            ));
        }
        constant.value.ordinal().map(|value| (self.types.host(constant.ty), value))
    }

    /// A label of a `case` on a string. `seen` has the places of those that are plain literals.
    pub(super) fn string_label(&mut self, id: ExpressionId, seen: &mut HashMap<&'t str, Span>) {
        let Node { ref kind, span } = self.tree[id];
        for bound in if let ExpressionKind::Range(low, high) = *kind { vec![low, high] } else { vec![id] } {
            let ty = self.constant(bound).ty;
            if !self.types.is_textual(ty) {
                self.error(
                    Code::CaseLabel,
                    span,
                    format!("this label is {}, but the selector is a string", self.show(ty)),
                );
            }
        }
        if let ExpressionKind::String(text) = kind
            && let Some(first) = seen.insert(text, span)
        {
            self.report(
                Diagnostic::new(Code::CaseLabel, span, "this label appears twice").label(first, "first here"),
            );
        }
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
        let is_structured = matches!(
            self.types[ty],
            Type::Array { .. } | Type::Dynamic { .. } | Type::Record(_) | Type::Unknown
        );
        match self.tree[id].kind {
            ExpressionKind::Aggregate(ref parts) if is_structured || !matches!(parts[..], [(None, _)]) => {
                self.aggregate(parts, ty, span)
            }
            // The declaration has been named as an extension already.
            _ if self.is_iso => self.unchecked(&[id]),
            _ => {
                let value = self.constant(id);
                self.require_assignable(ty, None, value, span);
            }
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
            Type::Dynamic { element: inner } if !has_names => element = inner,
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
