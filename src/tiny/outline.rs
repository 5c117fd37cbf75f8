//! Each node's name and children. The views and [`Tree::children`] know the tree only from here.

use std::collections::HashMap;

use super::{Analysis, Expression, ExpressionId, Name, Statement, StatementKind, Tree};
use crate::outline::{self, Appearance, Node, Row, Shape, Symbol, Symbols};
use crate::source::Span;

/// A node of any kind.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum AnyNode<'t> {
    /// The root.
    Program,
    /// A statement.
    Statement(&'t Statement),
    /// An expression.
    Expression(ExpressionId),
}

impl<'t> From<&'t Statement> for AnyNode<'t> {
    fn from(statement: &'t Statement) -> Self {
        Self::Statement(statement)
    }
}

impl From<ExpressionId> for AnyNode<'_> {
    fn from(expression: ExpressionId) -> Self {
        Self::Expression(expression)
    }
}

fn describe_statement<'t>(tree: &'t Tree, statement: &Statement) -> Node<'t, AnyNode<'t>> {
    let node = |kind| Node::new(kind, statement.span, Shape::Box);
    match statement.kind {
        StatementKind::If { test, then, otherwise } => node("If")
            .with("test", [test])
            .with("then", tree.statements(then))
            .with("else", tree.statements(otherwise)),
        StatementKind::Repeat { body, test } => {
            node("Repeat").with("body", tree.statements(body)).with("test", [test])
        }
        StatementKind::Assign { target, value } => {
            node("Assign").value(tree.name(target)).with("value", [value])
        }
        StatementKind::Read { target } => node("Read").value(tree.name(target)),
        StatementKind::Write { value } => node("Write").with("value", [value]),
    }
}

/// The operator as it was typed. To go on after an error, the parser may have taken `>` for `<`.
fn written_between<'t>(tree: &'t Tree, left: ExpressionId, right: ExpressionId) -> Option<&'t str> {
    let between = tree.source().get(tree.span(left).end()..tree.span(right).start())?;
    let tokens = super::scan(between);
    let spans = tokens.iter().map(|token| token.start..token.end);
    let signs = Vec::from_iter(spans.filter(|span| !matches!(&between[span.clone()], "(" | ")" | "")));
    let written = &between[signs.first()?.start..signs.last()?.end];
    // In `1 + then 2`, the word is a token too many and no part of the operator.
    if written.contains(char::is_whitespace) { None } else { Some(written) }
}

fn describe_expression<'t>(tree: &'t Tree, id: ExpressionId) -> Node<'t, AnyNode<'t>> {
    let node = |kind| Node::new(kind, tree.span(id), Shape::Oval);
    match tree.expression(id) {
        Expression::Number(value) => node("Const").value(value.to_string()),
        Expression::Variable(name) => node("Id").value(tree.name(name)),
        Expression::Binary(operator, left, right) => {
            let sign = if tree.summary.has_errors { written_between(tree, left, right) } else { None };
            node("Op").value(sign.unwrap_or(operator.symbol())).with("left", [left]).with("right", [right])
        }
        Expression::Missing => node("Missing"),
    }
}

fn describe<'t>(tree: &'t Tree, node: AnyNode<'t>) -> Node<'t, AnyNode<'t>> {
    match node {
        AnyNode::Program => {
            let statements = || tree.statements(tree.program());
            let span = statements().map(|statement| statement.span).reduce(Span::to);
            Node::new("Program", span.unwrap_or_default(), Shape::Box).with(None, statements())
        }
        AnyNode::Statement(statement) => describe_statement(tree, statement),
        AnyNode::Expression(id) => describe_expression(tree, id),
    }
}

impl Tree<'_> {
    /// The children of a node, in source order.
    pub fn children<'t>(&'t self, node: impl Into<AnyNode<'t>>) -> Vec<AnyNode<'t>> {
        describe(self, node.into()).children.into_iter().map(|(_, child)| child).collect()
    }
}

/// With an analysis, each expression shows its type.
pub(crate) fn rows<'t>(tree: &'t Tree, analysis: Option<&'t Analysis>) -> impl Iterator<Item = Row<'t>> {
    outline::rows(AnyNode::Program, move |node| match (node, analysis) {
        (AnyNode::Expression(id), Some(analysis)) => {
            describe(tree, node).typed(analysis.type_of(id).to_string())
        }
        _ => describe(tree, node),
    })
}

pub(crate) fn symbols<'t>(tree: &Tree, analysis: &'t Analysis) -> Symbols<'t> {
    let describe = |symbol: super::Symbol<'t>| Symbol {
        name: symbol.name,
        kind: symbol.kind.name(),
        type_name: symbol.ty.to_string().into(),
        scope: symbol.scope,
        appearances: Vec::new(),
    };
    let mut symbols: Vec<Symbol> = analysis.symbols().map(describe).collect();
    // Louden's listing gives `read x` the line of `read`.
    let mut reads = HashMap::new();
    for statement in tree.statements.all() {
        if let StatementKind::Read { target } = statement.kind {
            reads.insert(target, statement.span);
        }
    }
    for name in (0..tree.names.len()).map(Name::new) {
        let span = tree.name_span(name);
        let node = reads.get(&name).unwrap_or(&span);
        if let Some(id) = analysis.referent(name) {
            symbols[id.number()].appearances.push(Appearance { name: span.start(), node: node.start() });
        }
    }
    Symbols {
        scopes: analysis.scopes().to_vec(),
        locations: analysis.symbols().map(|symbol| symbol.location).collect(),
        symbols,
        predeclared: Vec::new(),
        hashing: analysis.hashing(),
    }
}
