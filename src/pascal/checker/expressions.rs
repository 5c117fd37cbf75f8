//! Expressions and variables.

use super::Checker;
use super::names::Meaning;
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::analysis::{Symbol, SymbolKind};
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name, Node};
use crate::pascal::types::{CHAR, Field, INTEGER, NIL, REAL, Type, TypeId, UNKNOWN};
use crate::symtab::SymbolId;

/// What is known of an expression.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub ty: TypeId,
    /// Its ordinal value, if it is a constant.
    pub value: Option<i64>,
    /// Present if it is a variable.
    pub place: Option<Place>,
    /// The declaration that gives it its type.
    pub about: Option<SymbolId>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    /// The variable, if this is the whole of one.
    pub entire: Option<SymbolId>,
    pub is_in_packed: bool,
    pub is_tag: bool,
}

impl Operand {
    pub fn of(ty: TypeId) -> Self {
        Self { ty, value: None, place: None, about: None }
    }

    pub fn of_field(field: Field, is_in_packed: bool) -> Self {
        Self {
            place: Some(Place { entire: None, is_in_packed, is_tag: field.is_tag }),
            about: field.entry,
            ..Self::of(field.ty)
        }
    }
}

/// How a name at the start of an expression is being used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Usage {
    Value,
    /// As something that may be changed.
    Variable,
    /// On the left of `:=`.
    Target,
}

impl<'t> Checker<'t> {
    pub(super) fn expression(&mut self, id: ExpressionId) -> Operand {
        self.chain(id, Usage::Value)
    }

    /// An expression that must be a variable, for the reason that it is `role`.
    pub(super) fn variable(&mut self, id: ExpressionId, role: &str) -> Operand {
        self.place(id, Usage::Variable, role)
    }

    pub(super) fn target(&mut self, id: ExpressionId) -> Operand {
        self.place(id, Usage::Target, "the target of an assignment")
    }

    fn place(&mut self, id: ExpressionId, usage: Usage, role: &str) -> Operand {
        let operand = self.chain(id, usage);
        if operand.place.is_some() || operand.ty == UNKNOWN {
            return operand;
        }
        self.report_about(
            operand.about,
            Diagnostic::new(Code::WrongKindOfName, self.tree[id].span, format!("{role} must be a variable")),
        );
        Operand::of(UNKNOWN)
    }

    pub(super) fn variable_named(&mut self, name: Name) -> Operand {
        self.name(name, Usage::Variable, true)
    }

    /// A long sum or a long row of selectors is a tree that leans left. A loop goes down that side,
    /// so that only true nesting takes stack.
    fn chain(&mut self, id: ExpressionId, usage: Usage) -> Operand {
        let (mut links, mut first) = (Vec::new(), id);
        while let ExpressionKind::Binary(_, left, _)
        | ExpressionKind::Index { array: left, .. }
        | ExpressionKind::Field { record: left, .. }
        | ExpressionKind::Dereference(left) = self.tree[first].kind
        {
            links.push((first, left));
            first = left;
        }
        let is_operand =
            links.iter().any(|&(link, _)| matches!(self.tree[link].kind, ExpressionKind::Binary(..)));
        let mut operand = match self.tree[first].kind {
            ExpressionKind::Name(name) => {
                let is_alone = links
                    .last()
                    .is_none_or(|&(link, _)| matches!(self.tree[link].kind, ExpressionKind::Binary(..)));
                self.name(name, if is_operand { Usage::Value } else { usage }, is_alone)
            }
            _ => self.primary(&self.tree[first]),
        };
        self.note_type(first, operand.ty);
        for (link, left) in links.into_iter().rev() {
            let (whole, left) = (self.tree[link].span, self.tree[left].span);
            operand = match self.tree[link].kind {
                ExpressionKind::Binary(operator, _, right) => {
                    let right = self.expression(right);
                    self.binary(operator, operand, right, whole)
                }
                ExpressionKind::Index { index, .. } => self.index(operand, left, index),
                ExpressionKind::Field { field, .. } => self.field(operand, left, field),
                _ => self.dereference(operand, left),
            };
            self.note_type(link, operand.ty);
        }
        if self.is_repaired(self.tree[id].span) { Operand::of(UNKNOWN) } else { operand }
    }

    fn note_type(&mut self, id: ExpressionId, ty: TypeId) {
        if self.loading.is_none() {
            self.expression_types[id.index()] = ty;
        }
    }

    fn primary(&mut self, &Node { ref kind, span }: &'t Node<ExpressionKind<'t>>) -> Operand {
        match *kind {
            ExpressionKind::Integer(value) => Operand { value: Some(value), ..Operand::of(INTEGER) },
            ExpressionKind::Real(_) => Operand::of(REAL),
            ExpressionKind::String(ref text) => match text.chars().count() {
                1 => Operand { value: text.chars().next().map(|c| u32::from(c).into()), ..Operand::of(CHAR) },
                length => Operand::of(self.types.add(Type::Literal(length as i64))),
            },
            ExpressionKind::Nil => Operand::of(NIL),
            ExpressionKind::Call { function, ref arguments } => self.call_function(function, arguments, span),
            ExpressionKind::Parenthesised(inner) => Operand { place: None, ..self.expression(inner) },
            ExpressionKind::Unary(operator, operand) => {
                let operand = self.expression(operand);
                self.unary(operator, operand, span)
            }
            ExpressionKind::Set(ref members) => self.set(members),
            ExpressionKind::Range(low, high) => [low, high].map(|bound| self.expression(bound))[0],
            ExpressionKind::Formatted { value, .. } => {
                self.error(
                    Code::WrongArguments,
                    span,
                    "only `write`, `writeln` and `str` take a field width, and only for text",
                );
                self.expression(value);
                Operand::of(UNKNOWN)
            }
            _ => Operand::of(UNKNOWN),
        }
    }

    /// `is_alone` is false if a selector follows the name.
    fn name(&mut self, name: Name, usage: Usage, is_alone: bool) -> Operand {
        let before = self.table.look_up(name.text).map(|id| (id, self.facts(id).last_use));
        let id = match self.resolve(name) {
            None => return Operand::of(UNKNOWN),
            Some(Meaning::Field { field, is_in_packed }) => return Operand::of_field(field, is_in_packed),
            Some(Meaning::Entry(id)) => id,
        };
        let Symbol { kind, ty, value, .. } = self.symbol(id);
        let about = Operand { about: Some(id), ..Operand::of(ty) };
        match (kind, &self.types[ty]) {
            (SymbolKind::Variable | SymbolKind::Parameter | SymbolKind::VarParameter, _) => {
                Operand { place: Some(Place { entire: Some(id), ..Place::default() }), ..about }
            }
            (SymbolKind::Constant, _) if usage == Usage::Value => Operand { value, ..about },
            // Inside a function, its name is its result wherever it cannot be a call.
            (SymbolKind::Function, Type::Routine(signature))
                if self.table[id].value.facts.is_active
                    && (usage != Usage::Value || !signature.formals.is_empty()) =>
            {
                let ty = signature.result.unwrap_or(UNKNOWN);
                if usage != Usage::Target || !is_alone {
                    self.extension(name.span, "using a function's result as a variable, without calling it,");
                }
                self.facts(id).has_result |= usage != Usage::Value;
                self.facts(id).last_use = before.and_then(|(_, last_use)| last_use);
                Operand { ty, place: Some(Place::default()), ..about }
            }
            (SymbolKind::Function, _) if usage == Usage::Value => {
                let result = self.call(id, name, &[], name.span);
                if is_alone { result } else { Operand::of(self.wrong_kind(name, id, "a variable")) }
            }
            _ => Operand::of(self.wrong_kind(
                name,
                id,
                if usage == Usage::Value { "a value" } else { "a variable" },
            )),
        }
    }

    fn set(&mut self, members: &[ExpressionId]) -> Operand {
        let mut base = UNKNOWN;
        for &member in members {
            let bounds = if let ExpressionKind::Range(low, high) = self.tree[member].kind {
                [Some(low), Some(high)]
            } else {
                [Some(member), None]
            };
            for id in bounds.into_iter().flatten() {
                let (ty, span) = (self.expression(id).ty, self.tree[id].span);
                let ty = self.require_ordinal(ty, span, "the members of a set");
                if !self.types.compatible(base, ty) {
                    self.report(
                        self.mismatch(base, ty, span).note("the members of a set are all of one type"),
                    );
                } else if base == UNKNOWN {
                    base = self.types.host(ty);
                }
            }
        }
        Operand::of(self.types.add(Type::Set { packed: None, base }))
    }
}
