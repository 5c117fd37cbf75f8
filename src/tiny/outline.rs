//! TINY's tree and variables, described for the views.

use super::{Expression, ExpressionId, Statement, StatementKind, Tree, Variables};
use crate::outline::{self, Appearance, Node, Row, Scope, Shape, Symbol, Symbols};
use crate::source::Span;
use crate::symtab::GLOBAL;

#[derive(Clone, Copy)]
enum Handle<'t> {
    Program,
    Statement(&'t Statement),
    Expression(ExpressionId),
}

impl<'t> From<&'t Statement> for Handle<'t> {
    fn from(statement: &'t Statement) -> Self {
        Self::Statement(statement)
    }
}

impl From<ExpressionId> for Handle<'_> {
    fn from(expression: ExpressionId) -> Self {
        Self::Expression(expression)
    }
}

pub fn rows<'t>(tree: &'t Tree) -> impl Iterator<Item = Row<'t>> {
    outline::rows(Handle::Program, |handle| match handle {
        Handle::Program => {
            let span = tree.statements(tree.program()).map(|statement| statement.span).reduce(Span::to);
            Node::new("Program", span.unwrap_or_default(), Shape::Box)
                .with(None, tree.statements(tree.program()))
        }
        Handle::Statement(statement) => describe_statement(tree, statement),
        Handle::Expression(id) => describe_expression(tree, id),
    })
}

fn describe_statement<'t>(tree: &'t Tree, statement: &Statement) -> Node<'t, Handle<'t>> {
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

fn describe_expression<'t>(tree: &'t Tree, id: ExpressionId) -> Node<'t, Handle<'t>> {
    let node = |kind| Node::new(kind, tree.span(id), Shape::Oval);
    match tree.expression(id) {
        Expression::Number(value) => node("Const").value(value.to_string()),
        Expression::Variable(name) => node("Id").value(tree.name(name)),
        Expression::Binary(operator, left, right) => {
            node("Op").value(operator.symbol()).with("left", [left]).with("right", [right])
        }
        Expression::Missing => node("Missing"),
    }
}

/// Where each variable appears is worked out here, so that checking alone need not store it.
pub fn symbols<'t>(tree: &Tree, variables: &'t Variables) -> Symbols<'t> {
    let symbol = |name| Symbol {
        name,
        kind: "variable",
        type_name: "integer".into(),
        scope: GLOBAL,
        appearances: Vec::new(),
    };
    let mut symbols: Vec<Symbol> = variables.names().map(symbol).collect();
    let mut reads = rows(tree).filter(|row| row.kind == "Read").map(|row| row.span).peekable();
    for name in tree.names() {
        let node = reads.next_if(|read| read.start() <= name.start()).unwrap_or(*name);
        if let Some(location) = variables.location(&tree.source()[name.range()]) {
            symbols[location].appearances.push(Appearance { name: name.start(), node: node.start() });
        }
    }
    let global = Scope { title: "program".to_owned(), depth: 0, is_closed: false };
    Symbols { symbols, scopes: vec![global], hashing: variables.table.hashing() }
}
