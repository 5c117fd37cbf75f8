//! TINY's syntax tree. Nodes lie in vectors and refer to each other by index.

use crate::id::id;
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

/// The kinds of statement. A `target` is the span of a variable's name, which is empty if a syntax
/// error left it out.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the syntax above each variant explains its fields")]
pub enum StatementKind {
    /// `if test then ... else ... end`. Without `else`, `otherwise` is empty.
    If { test: ExpressionId, then: Sequence, otherwise: Sequence },
    /// `repeat body until test`
    Repeat { body: Sequence, test: ExpressionId },
    /// `target := value`
    Assign { target: Span, value: ExpressionId },
    /// `read target`
    Read { target: Span },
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

id! {
    /// An expression in a [`Tree`].
    pub ExpressionId
}

/// An expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expression<'s> {
    /// A number.
    Number(i32),
    /// A variable, by name.
    Variable(&'s str),
    /// An operator with its left and right operands.
    Binary(Operator, ExpressionId, ExpressionId),
    /// What a syntax error left out.
    Missing,
}

/// A binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Operator {
    Less,
    Equal,
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::Equal => "=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
        }
    }

    /// Its result, with 1 for true and 0 for false, or `None` for a division by zero. Arithmetic wraps.
    pub fn apply(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Self::Less => (left < right).into(),
            Self::Equal => (left == right).into(),
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide if right == 0 => return None,
            Self::Divide => left.wrapping_div(right),
        })
    }

    /// Whether its result is Boolean.
    pub fn is_comparison(self) -> bool {
        match self {
            Self::Less | Self::Equal => true,
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide => false,
        }
    }
}

/// An expression as it is stored. Operands come before their operator, so the right operand is
/// always the node just before it. A variable's name is the text of its span.
#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    Number(i32),
    Variable,
    Binary { operator: Operator, left: ExpressionId },
    Missing,
}

/// The syntax tree of a program.
#[derive(Clone, Debug)]
pub struct Tree<'s> {
    source: &'s str,
    statements: Vec<Statement>,
    expressions: Vec<(Node, Span)>,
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
    #[inline]
    pub fn expression(&self, id: ExpressionId) -> Expression<'s> {
        match self.expressions[id.index()] {
            (Node::Number(value), _) => Expression::Number(value),
            (Node::Variable, span) => Expression::Variable(self.text(span)),
            (Node::Binary { operator, left }, _) => {
                Expression::Binary(operator, left, ExpressionId::new(id.index() - 1))
            }
            (Node::Missing, _) => Expression::Missing,
        }
    }

    /// The parts of an expression with operands before their operator, ending with `id` itself.
    ///
    /// A loop over these needs no recursion, which a sum of a million terms would overflow.
    pub fn postorder(&self, id: ExpressionId) -> impl Iterator<Item = ExpressionId> + use<> {
        let mut first = id;
        while let (Node::Binary { left, .. }, _) = self.expressions[first.index()] {
            first = left;
        }
        (first.index()..id.index() + 1).map(ExpressionId::new)
    }

    /// The text of an expression, without any parentheses around the whole.
    pub fn span(&self, id: ExpressionId) -> Span {
        self.expressions[id.index()].1
    }

    /// The source text of a span.
    #[inline]
    pub fn text(&self, span: Span) -> &'s str {
        &self.source[span.range()]
    }

    /// The whole source text.
    pub fn source(&self) -> &'s str {
        self.source
    }

    #[inline]
    pub(super) fn node(&self, id: ExpressionId) -> Node {
        self.expressions[id.index()].0
    }

    pub(super) fn new(source: &'s str) -> Self {
        Self {
            source,
            statements: Vec::new(),
            expressions: Vec::new(),
            program: Sequence::EMPTY,
            repairs: Repairs::default(),
            nesting: 0,
        }
    }

    #[inline]
    pub(super) fn add_expression(&mut self, node: Node, span: Span) -> ExpressionId {
        self.expressions.push((node, span));
        ExpressionId::new(self.expressions.len() - 1)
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
