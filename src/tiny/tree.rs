//! TINY's syntax tree. Nodes lie in vectors and refer to each other by index.

use super::Operator;
use crate::source::Span;
use crate::syntax::recovery::Repairs;

/// A statement.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    /// What it does.
    pub kind: StatementKind,
    /// Its text.
    pub span: Span,
    next: Sequence,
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

/// Statements that run one after another. [`Tree::statements`] gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sequence(u32);

impl Sequence {
    pub(super) const EMPTY: Self = Self(u32::MAX);

    /// Whether it has no statements.
    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }
}

/// One appearance of a variable. [`Tree::name`] gives its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name(ExpressionId);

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

/// An expression in a [`Tree`]. [`Tree::expression`] gives it.
// Two bits hold its `Form`, and the rest its index among the nodes of that form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExpressionId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Variable,
    Number,
    Arithmetic,
    Comparison,
}

impl ExpressionId {
    fn new(form: Form, index: usize) -> Self {
        Self((index as u32) << 2 | form as u32)
    }

    pub(super) fn form(self) -> Form {
        match self.0 & 3 {
            0 => Form::Variable,
            1 => Form::Number,
            2 => Form::Arithmetic,
            _ => Form::Comparison,
        }
    }

    fn index(self) -> usize {
        self.0 as usize >> 2
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Operation {
    pub operator: Operator,
    pub left: ExpressionId,
    pub right: ExpressionId,
    pub span: Span,
}

/// The syntax tree of a program.
#[derive(Clone, Debug)]
pub struct Tree<'s> {
    source: &'s str,
    statements: Vec<Statement>,
    /// The variables and the numbers, each in source order. A leaf is just the span of its text.
    /// One that error recovery supplied has no text, and counts as a number without a value.
    leaves: [Vec<Span>; 2],
    /// In order of where they end.
    pub(super) operations: Vec<Operation>,
    pub(super) program: Sequence,
    pub(super) repairs: Repairs,
    /// How deeply statements and parentheses nest.
    pub(crate) nesting: usize,
}

impl<'s> Tree<'s> {
    /// The statements at the top level.
    pub fn program(&self) -> Sequence {
        self.program
    }

    /// The statements of a sequence, in order.
    pub fn statements(&self, sequence: Sequence) -> impl Iterator<Item = &Statement> {
        let first = |sequence: Sequence| self.statements.get(sequence.0 as usize);
        std::iter::successors(first(sequence), move |statement| first(statement.next))
    }

    /// The expression that `id` stands for.
    pub fn expression(&self, id: ExpressionId) -> Expression {
        match id.form() {
            Form::Variable => Expression::Variable(Name(id)),
            Form::Number => {
                self.source[self.span(id).range()].parse().map_or(Expression::Missing, Expression::Number)
            }
            Form::Arithmetic | Form::Comparison => {
                let Operation { operator, left, right, .. } = self.operations[id.index()];
                Expression::Binary(operator, left, right)
            }
        }
    }

    /// The parts of an expression with operands before their operator, ending with `id` itself.
    ///
    /// A loop over these needs no recursion, which a sum of a million terms would overflow.
    pub fn postorder(&self, id: ExpressionId) -> impl Iterator<Item = ExpressionId> {
        let mut pending = vec![(id, false)];
        std::iter::from_fn(move || {
            loop {
                let (id, operands_done) = pending.pop()?;
                if operands_done || matches!(id.form(), Form::Variable | Form::Number) {
                    return Some(id);
                }
                let Operation { left, right, .. } = self.operations[id.index()];
                pending.extend([(id, true), (right, false), (left, false)]);
            }
        })
    }

    /// Where an expression is, without any parentheses around the whole.
    pub fn span(&self, id: ExpressionId) -> Span {
        match id.form() {
            form @ (Form::Variable | Form::Number) => self.leaves[form as usize][id.index()],
            Form::Arithmetic | Form::Comparison => self.operations[id.index()].span,
        }
    }

    /// A variable's name. It is empty if a syntax error left it out.
    pub fn name(&self, name: Name) -> &'s str {
        &self.source[self.name_span(name).range()]
    }

    /// Where a variable's name is.
    pub fn name_span(&self, name: Name) -> Span {
        self.span(name.0)
    }

    /// The text that was parsed.
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// Every appearance of a variable, in source order.
    pub(super) fn names(&self) -> &[Span] {
        &self.leaves[Form::Variable as usize]
    }

    /// Every number, in source order.
    pub(super) fn numbers(&self) -> impl Iterator<Item = (ExpressionId, Span)> {
        let spans = self.leaves[Form::Number as usize].iter().enumerate();
        spans.map(|(index, &span)| (ExpressionId::new(Form::Number, index), span))
    }

    pub(super) fn new(source: &'s str) -> Self {
        Self {
            source,
            statements: Vec::new(),
            leaves: Default::default(),
            operations: Vec::new(),
            program: Sequence::EMPTY,
            repairs: Repairs::default(),
            nesting: 0,
        }
    }

    pub(super) fn clear(&mut self) {
        self.statements.clear();
        self.leaves.iter_mut().for_each(Vec::clear);
        self.operations.clear();
    }

    #[inline]
    pub(super) fn add_leaf(&mut self, is_name: bool, span: Span) -> ExpressionId {
        let form = if is_name & !span.is_empty() { Form::Variable } else { Form::Number };
        let leaves = &mut self.leaves[form as usize];
        leaves.push(span);
        ExpressionId::new(form, leaves.len() - 1)
    }

    #[inline]
    pub(super) fn add_name(&mut self, span: Span) -> Name {
        Name(self.add_leaf(true, span))
    }

    #[inline]
    pub(super) fn add_operation(&mut self, operation: Operation) -> ExpressionId {
        self.operations.push(operation);
        let form = if operation.operator.is_comparison() { Form::Comparison } else { Form::Arithmetic };
        ExpressionId::new(form, self.operations.len() - 1)
    }

    /// Adds a statement to follow the first of `previous`, and returns the sequence that it starts.
    #[inline]
    pub(super) fn add_statement(&mut self, kind: StatementKind, span: Span, previous: Sequence) -> Sequence {
        let added = Sequence(self.statements.len() as u32);
        if let Some(previous) = self.statements.get_mut(previous.0 as usize) {
            previous.next = added;
        }
        self.statements.push(Statement { kind, span, next: Sequence::EMPTY });
        added
    }
}
