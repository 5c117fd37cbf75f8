//! Expressions and variables.

use super::Checker;
use super::names::Meaning;
use super::operand::{Operand, Place};
use crate::diagnostic::{Code, Diagnostic};
use crate::pascal::analysis::{Symbol, SymbolKind};
use crate::pascal::constant::Constant;
use crate::pascal::tree::{ExpressionId, ExpressionKind, Name, Node};
use crate::pascal::types::{CHAR, INTEGER, NIL, QWORD, REAL, Type, UNKNOWN};
use crate::real;
use crate::symtab::SymbolId;

const SELECTING: &str = "selecting a part of what a function returns";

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
        let mut links = Vec::new();
        let mut first = id;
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
        if let (ExpressionKind::Call { .. }, Some(&(link, _))) = (&self.tree[first].kind, links.last())
            && !matches!(self.tree[link].kind, ExpressionKind::Binary(..))
        {
            self.extension(self.tree[link].span, SELECTING);
        }
        self.note(first, operand);
        for (link, left) in links.into_iter().rev() {
            let whole = self.tree[link].span;
            let left = self.tree[left].span;
            operand = match self.tree[link].kind {
                ExpressionKind::Binary(operator, _, right) => {
                    let right = self.expression(right);
                    self.binary(operator, operand, right, whole)
                }
                ExpressionKind::Index { index, .. } => {
                    let element = self.index(operand, left, index);
                    self.vet_index(operand.ty, index);
                    element
                }
                ExpressionKind::Field { field, .. } => self.field(operand, left, field),
                _ => {
                    self.vet_dereference(operand.ty, whole);
                    self.dereference(operand, left)
                }
            };
            self.note(link, operand);
        }
        if self.is_repaired(self.tree[id].span) { Operand::of(UNKNOWN) } else { operand }
    }

    /// Records what is known of an expression.
    pub(super) fn note(&mut self, id: ExpressionId, operand: Operand) -> Operand {
        if self.loading.is_none() {
            self.expressions[id.index()] = (operand.ty, operand.value);
        }
        operand
    }

    fn primary(&mut self, &Node { ref kind, span }: &'t Node<ExpressionKind<'t>>) -> Operand {
        match *kind {
            ExpressionKind::Integer(value) => Operand::constant(INTEGER, Constant::Ordinal(value)),
            ExpressionKind::LargeInteger(value) => Operand::constant(QWORD, Constant::Large(value)),
            ExpressionKind::Real(_) => {
                // The tree has only the nearest double.
                let exact = real::text::parse(self.tree.source[span.range()].as_bytes());
                Operand::constant(REAL, exact.map_or(Constant::Other, Constant::of_real_literal))
            }
            ExpressionKind::String(ref text) => {
                self.vet_string_literal(text, span);
                self.string_literal(text)
            }
            ExpressionKind::Nil => Operand::constant(NIL, Constant::Other),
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
            ExpressionKind::Aggregate(ref parts) => match parts[..] {
                [(None, only)] => Operand { place: None, ..self.expression(only) },
                _ => {
                    self.error(Code::InvalidConstant, span, "a list of values cannot be an operand");
                    Operand::of(UNKNOWN)
                }
            },
            _ => Operand::of(UNKNOWN),
        }
    }

    fn string_literal(&mut self, text: &str) -> Operand {
        let length = text.chars().count() as i64;
        if let (1, Some(only)) = (length, text.chars().next()) {
            return Operand::constant(CHAR, Constant::Ordinal(u32::from(only).into()));
        }
        let value = if text.is_ascii() { Constant::Text { length } } else { Constant::Other };
        Operand::constant(self.types.add(Type::Literal(length)), value)
    }

    /// `is_alone` is false if a selector follows the name.
    fn name(&mut self, name: Name, usage: Usage, is_alone: bool) -> Operand {
        let before = self.table.look_up(name.text).map(|id| (id, self.facts(id).last_use));
        let id = match self.resolve(name) {
            None => return Operand::of(UNKNOWN),
            Some(Meaning::Field(operand)) => return operand,
            Some(Meaning::Result(function)) => return self.result_variable(name, function, usage),
            Some(Meaning::Entry(id)) => id,
        };
        let Symbol { kind, ty, .. } = self.symbol(id);
        let facts = self.facts[id.index()];
        let about = Operand { about: Some(id), ..Operand::of(ty) };
        match (kind, &self.types[ty]) {
            (SymbolKind::Variable | SymbolKind::Parameter | SymbolKind::VarParameter, _) => Operand {
                place: Some(Place { entire: Some(id), is_read_only: facts.is_read_only, ..Place::default() }),
                ..about
            },
            (SymbolKind::Constant, _) if usage == Usage::Value => Operand { value: facts.value, ..about },
            (SymbolKind::Function, Type::Unknown) if self.may_hide_types() || facts.is_active => {
                Operand::of(UNKNOWN)
            }
            // Inside a function, its name is its result wherever it cannot be a call. Free Pascal takes it so
            // everywhere, which makes sense once the result has been set.
            (SymbolKind::Function, Type::Routine(signature))
                if facts.is_active
                    && (usage != Usage::Value
                        || !signature.formals.is_empty()
                        || (facts.has_result
                            && !self.is_iso
                            && !self.tree.directives.mode.calls_itself())) =>
            {
                if usage != Usage::Value || !signature.formals.is_empty() {
                    self.facts(id).last_use = before.and_then(|(_, last_use)| last_use);
                }
                if usage != Usage::Target || !is_alone {
                    self.extension(name.span, "using a function's result as a variable, without calling it,");
                }
                self.result_variable(name, id, usage)
            }
            (SymbolKind::Function, Type::Routine(_)) if usage == Usage::Value => {
                if !is_alone {
                    self.extension(name.span, SELECTING);
                }
                self.call(id, name, &[], name.span)
            }
            _ => Operand::of(self.wrong_kind(
                name,
                id,
                if usage == Usage::Value { "a value" } else { "a variable" },
            )),
        }
    }

    fn result_variable(&mut self, name: Name, function: SymbolId, usage: Usage) -> Operand {
        self.results.push(name.span);
        self.facts(function).has_result |= usage != Usage::Value;
        Operand {
            place: Some(Place::default()),
            about: Some(function),
            ..Operand::of(self.result_of(function))
        }
    }

    fn set(&mut self, members: &[ExpressionId]) -> Operand {
        let mut base = UNKNOWN;
        let mut value = Constant::Other;
        for &member in members {
            let bounds = if let ExpressionKind::Range(low, high) = self.tree[member].kind {
                [Some(low), Some(high)]
            } else {
                [Some(member), None]
            };
            for id in bounds.into_iter().flatten() {
                let member = self.expression(id);
                let span = self.tree[id].span;
                if member.value == Constant::Varying && member.ty != UNKNOWN {
                    value = Constant::Varying;
                }
                let ty = self.require_ordinal(member.ty, span, "the members of a set");
                if !self.types.compatible(base, ty) {
                    self.report(
                        self.mismatch(base, ty, span).note("the members of a set are all of one type"),
                    );
                } else if base == UNKNOWN {
                    base = self.types.host(ty);
                }
            }
        }
        self.vet_members(members);
        Operand::constant(self.types.add(Type::Set { packed: None, base }), value)
    }
}
