//! TINY's syntax tree. Nodes lie in vectors and refer to each other by index.

mod packed;

use self::packed::Expressions;
use super::Operator;
use super::list::{List, Lists};
use crate::id::id;
use crate::source::Span;
use crate::syntax::ParseSummary;

/// A statement.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// What it does.
    pub kind: StatementKind,
    /// Its text.
    pub span: Span,
}

/// The kinds of statement.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the syntax above each variant explains its fields")]
pub enum StatementKind {
    /// `if test then ... else ... end`. Without `else`, `otherwise` is empty.
    If { test: ExpressionId, then: Sequence, otherwise: Sequence },
    /// `repeat body until test`
    Repeat { body: Sequence, test: ExpressionId },
    /// `target := value`
    Assign { target: Name, value: ExpressionId },
    /// `read target`
    Read { target: Name },
    /// `write value`
    Write { value: ExpressionId },
}

/// An expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expression {
    /// A number.
    Number(i32),
    /// A variable.
    Variable(Name),
    /// An operator with its left and right operands.
    Binary(Operator, ExpressionId, ExpressionId),
    /// What an error left out.
    Missing,
}

id! {
    /// An expression in a [`Tree`]. [`Tree::expression`] gives it.
    pub ExpressionId
}

id! {
    /// One appearance of a variable. [`Tree::name`] gives its text.
    pub Name
}

/// Statements that run one after another. [`Tree::statements`] gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sequence(pub(super) List<Statement>);

impl Sequence {
    pub(super) const EMPTY: Self = Self(List::EMPTY);

    /// Whether it has no statements.
    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }
}

/// The syntax tree of a program.
#[derive(Clone, Debug)]
pub struct Tree<'s> {
    source: &'s str,
    pub(super) program: Sequence,
    pub(super) statements: Lists<Statement>,
    pub(super) expressions: Expressions,
    /// In source order.
    pub(super) names: Vec<Span>,
    pub(super) summary: ParseSummary,
}

impl<'s> Tree<'s> {
    /// The statements at the top level.
    pub fn program(&self) -> Sequence {
        self.program
    }

    /// The statements of a sequence, in order.
    #[inline]
    pub fn statements(&self, sequence: Sequence) -> impl Iterator<Item = &Statement> {
        self.statements.items(sequence.0)
    }

    /// The expression that `id` stands for.
    #[inline(always)]
    pub fn expression(&self, id: ExpressionId) -> Expression {
        self.expressions.get(id)
    }

    /// Where an expression is, without any parentheses around the whole.
    pub fn span(&self, id: ExpressionId) -> Span {
        self.expressions.span(id, &self.names)
    }

    /// A variable's name. It is empty if a syntax error left it out.
    #[inline]
    pub fn name(&self, name: Name) -> &'s str {
        &self.source[self.name_span(name).range()]
    }

    /// Where a variable's name is.
    #[inline]
    pub fn name_span(&self, name: Name) -> Span {
        self.names[name.index()]
    }

    /// The text that was parsed.
    pub fn source(&self) -> &'s str {
        self.source
    }

    pub(super) fn new(source: &'s str) -> Self {
        Self {
            source,
            program: Sequence::EMPTY,
            statements: Lists::new(),
            expressions: Expressions::default(),
            names: Vec::new(),
            summary: ParseSummary::default(),
        }
    }

    #[inline(always)]
    pub(super) fn add_expression(&mut self, expression: Expression, span: Span) -> ExpressionId {
        self.expressions.add(expression, span)
    }

    #[inline]
    pub(super) fn add_name(&mut self, span: Span) -> Name {
        self.names.push(span);
        Name::new(self.names.len() - 1)
    }
}
