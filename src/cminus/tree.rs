//! C-Minus's syntax tree. Nodes lie in vectors and refer to each other by index.

use std::ops::Index;

use super::list::{List, Lists};
use super::operator::Operator;
use crate::id::id;
use crate::source::Span;
use crate::syntax::ParseSummary;

/// What a program is a list of.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Declaration {
    Variable(Variable),
    Function(Function),
}

/// The word that starts a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Specifier {
    Int,
    Void,
}

/// The declaration of a variable or a parameter.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "`specifier name shape` is its syntax")]
#[non_exhaustive]
pub struct Variable {
    pub specifier: Specifier,
    pub name: Name,
    pub shape: Shape,
    pub span: Span,
}

/// What follows the name in a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Nothing.
    Scalar,
    /// `[10]`, or a parameter's `[]`.
    Array(Option<usize>),
}

/// `result name ( parameters ) body`
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the syntax above explains its fields")]
#[non_exhaustive]
pub struct Function {
    pub result: Specifier,
    pub name: Name,
    pub parameters: List<Variable>,
    pub body: Block,
    pub span: Span,
    /// From `(` to `}`.
    pub(super) scope: Span,
}

/// `{ variables statements }`
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the syntax above explains its fields")]
#[non_exhaustive]
pub struct Block {
    pub variables: List<Variable>,
    pub statements: List<StatementId>,
    pub span: Span,
}

/// A statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// What it does.
    pub kind: StatementKind,
    /// Its text.
    pub span: Span,
}

/// The kinds of statement.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the syntax above each variant explains its fields")]
#[non_exhaustive]
pub enum StatementKind {
    /// `;`
    Empty,
    /// `expression ;`
    Expression(ExpressionId),
    /// `{ ... }`
    Compound(Block),
    /// `if ( test ) then else otherwise`
    If { test: ExpressionId, then: StatementId, otherwise: Option<StatementId> },
    /// `while ( test ) body`
    While { test: ExpressionId, body: StatementId },
    /// `return value ;`
    Return(Option<ExpressionId>),
}

/// An expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the syntax above each variant explains its fields")]
#[non_exhaustive]
pub enum Expression {
    /// A number.
    Number(i32),
    /// A name by itself.
    Variable(Name),
    /// `array [ index ]`
    Element { array: Name, index: ExpressionId },
    /// `function ( arguments )`
    Call { function: Name, arguments: List<ExpressionId> },
    /// `target = value`, where the target is a `Variable` or an `Element`.
    Assign { target: ExpressionId, value: ExpressionId },
    /// `- operand`, which only a variation allows.
    Negate(ExpressionId),
    /// An operator with its left and right operands.
    Binary(Operator, ExpressionId, ExpressionId),
    /// What an error left out.
    Missing,
}

id! {
    /// A statement in a [`Tree`]. [`Tree::statement`] gives it.
    pub StatementId
}

id! {
    /// An expression in a [`Tree`]. [`Tree::expression`] gives it.
    pub ExpressionId
}

id! {
    /// One appearance of a name. [`Tree::name`] gives its text.
    pub Name
}

/// The syntax tree of a program.
#[derive(Clone, Debug, Default)]
pub struct Tree<'s> {
    source: &'s str,
    pub(super) declarations: Vec<Declaration>,
    statements: Vec<Statement>,
    pub(super) variable_lists: Lists<Variable>,
    pub(super) statement_lists: Lists<StatementId>,
    pub(super) argument_lists: Lists<ExpressionId>,
    /// Operands come before their operators.
    pub(super) expressions: Vec<(Expression, Span)>,
    /// In source order.
    pub(super) names: Vec<Span>,
    /// The expressions that stand in parentheses, in order.
    pub(super) parenthesised: Vec<ExpressionId>,
    pub(super) summary: ParseSummary,
}

impl<'s> Tree<'s> {
    /// The program's global variables and functions, in order.
    pub fn declarations(&self) -> &[Declaration] {
        &self.declarations
    }

    /// Those of the declarations that are functions. In a right program, the last is `main`.
    pub fn functions(&self) -> impl DoubleEndedIterator<Item = &Function> {
        self.declarations().iter().filter_map(|declaration| match declaration {
            Declaration::Function(function) => Some(function),
            Declaration::Variable(_) => None,
        })
    }

    /// Those of the declarations that are variables.
    pub fn globals(&self) -> impl Iterator<Item = &Variable> {
        self.declarations().iter().filter_map(|declaration| match declaration {
            Declaration::Variable(variable) => Some(variable),
            Declaration::Function(_) => None,
        })
    }

    /// The statement that `id` stands for.
    #[inline]
    pub fn statement(&self, id: StatementId) -> &Statement {
        &self.statements[id.index()]
    }

    /// The expression that `id` stands for.
    #[inline]
    pub fn expression(&self, id: ExpressionId) -> &Expression {
        &self.expressions[id.index()].0
    }

    /// Every expression, with operands before their operators.
    pub fn expressions(&self) -> impl Iterator<Item = ExpressionId> + use<> {
        (0..self.expressions.len()).map(ExpressionId::new)
    }

    /// Where an expression is, without any parentheses around the whole.
    pub fn span(&self, id: ExpressionId) -> Span {
        self.expressions[id.index()].1
    }

    /// Whether an expression stands in parentheses of its own.
    pub(super) fn is_parenthesised(&self, id: ExpressionId) -> bool {
        self.parenthesised.binary_search(&id).is_ok()
    }

    /// A name's text. It is empty if a syntax error left it out.
    #[inline]
    pub fn name(&self, name: Name) -> &'s str {
        &self.source()[self.name_span(name).range()]
    }

    /// Where a name is.
    #[inline]
    pub fn name_span(&self, name: Name) -> Span {
        self.names[name.index()]
    }

    /// The text that was parsed.
    #[inline]
    pub fn source(&self) -> &'s str {
        self.source
    }

    pub(super) fn new(source: &'s str) -> Self {
        Self { source, ..Self::default() }
    }

    /// Whether an expression is what the grammar calls a `var`.
    pub(super) fn is_var(&self, id: ExpressionId) -> bool {
        let is_place = matches!(self.expression(id), Expression::Variable(_) | Expression::Element { .. });
        is_place && self.parenthesised.last() != Some(&id)
    }

    /// The name in each declaration, whatever its scope.
    pub(super) fn declared_names(&self) -> impl Iterator<Item = Span> {
        let locals = self.variable_lists.all().iter().map(|variable| variable.name);
        self.declarations.iter().map(Declaration::name).chain(locals).map(|name| self.name_span(name))
    }

    #[inline]
    pub(super) fn add_statement(&mut self, kind: StatementKind, span: Span) -> StatementId {
        self.statements.push(Statement { kind, span });
        StatementId::new(self.statements.len() - 1)
    }

    #[inline]
    pub(super) fn add_expression(&mut self, expression: Expression, span: Span) -> ExpressionId {
        self.expressions.push((expression, span));
        ExpressionId::new(self.expressions.len() - 1)
    }

    #[inline]
    pub(super) fn add_name(&mut self, span: Span) -> Name {
        self.names.push(span);
        Name::new(self.names.len() - 1)
    }
}

impl Index<List<Variable>> for Tree<'_> {
    type Output = [Variable];

    #[inline]
    fn index(&self, list: List<Variable>) -> &[Variable] {
        self.variable_lists.items(list)
    }
}

impl Index<List<StatementId>> for Tree<'_> {
    type Output = [StatementId];

    #[inline]
    fn index(&self, list: List<StatementId>) -> &[StatementId] {
        self.statement_lists.items(list)
    }
}

impl Index<List<ExpressionId>> for Tree<'_> {
    type Output = [ExpressionId];

    #[inline]
    fn index(&self, list: List<ExpressionId>) -> &[ExpressionId] {
        self.argument_lists.items(list)
    }
}

impl Declaration {
    /// The name that it declares.
    pub fn name(&self) -> Name {
        match self {
            Self::Variable(variable) => variable.name,
            Self::Function(function) => function.name,
        }
    }

    pub(super) fn span(&self) -> Span {
        match self {
            Self::Variable(variable) => variable.span,
            Self::Function(function) => function.span,
        }
    }
}
