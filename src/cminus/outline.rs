//! Each node's name and children, and the symbol table, as the views show them.

use super::analysis::Analysis;
use super::tree::{
    Block, Declaration, Expression, ExpressionId, Function, Name, StatementId, StatementKind, Tree, Variable,
};
use super::types::Type;
use crate::outline::{self, Appearance, Node, Row, Shape, Symbol, Symbols};
use crate::source::Span;

#[derive(Clone, Copy)]
enum AnyNode<'t> {
    Program,
    Variable(&'t Variable),
    Parameter(&'t Variable),
    Function(&'t Function),
    Block(&'t Block),
    Statement(StatementId),
    Expression(ExpressionId),
}

impl From<StatementId> for AnyNode<'_> {
    fn from(statement: StatementId) -> Self {
        Self::Statement(statement)
    }
}

impl From<ExpressionId> for AnyNode<'_> {
    fn from(expression: ExpressionId) -> Self {
        Self::Expression(expression)
    }
}

#[derive(Clone, Copy)]
struct Outline<'t> {
    tree: &'t Tree<'t>,
    /// With this, declarations and expressions show their types.
    analysis: Option<&'t Analysis>,
}

impl<'t> Outline<'t> {
    fn describe(self, node: AnyNode<'t>) -> Node<'t, AnyNode<'t>> {
        match node {
            AnyNode::Program => {
                let declarations = self.tree.declarations().iter().map(|declaration| match declaration {
                    Declaration::Variable(variable) => AnyNode::Variable(variable),
                    Declaration::Function(function) => AnyNode::Function(function),
                });
                let span = self.tree.declarations().iter().map(Declaration::span).reduce(Span::to);
                Node::new("Program", span.unwrap_or_default(), Shape::Box).with(None, declarations)
            }
            AnyNode::Variable(variable) => self.declaration("Variable", variable.name, variable.span),
            AnyNode::Parameter(parameter) => self.declaration("Parameter", parameter.name, parameter.span),
            AnyNode::Function(function) => self
                .declaration("Function", function.name, function.span)
                .with(None, self.tree[function.parameters].iter().map(AnyNode::Parameter))
                .with("body", [AnyNode::Block(&function.body)]),
            AnyNode::Block(block) => Node::new("Compound", block.span, Shape::Box)
                .with(None, self.tree[block.variables].iter().map(AnyNode::Variable))
                .with(None, self.tree[block.statements].iter().copied()),
            AnyNode::Statement(statement) => self.statement(statement),
            AnyNode::Expression(id) => {
                self.expression(id).typed(self.analysis.map(|analysis| analysis.type_of(id).to_string()))
            }
        }
    }

    fn declaration(self, kind: &'static str, name: Name, span: Span) -> Node<'t, AnyNode<'t>> {
        let type_name = self.analysis.map(|analysis| match analysis.symbol(name) {
            Some(symbol) => analysis.describe(symbol),
            None => Type::Unknown.to_string(),
        });
        Node::new(kind, span, Shape::Box).value(self.tree.name(name)).typed(type_name)
    }

    fn statement(self, id: StatementId) -> Node<'t, AnyNode<'t>> {
        let statement = self.tree.statement(id);
        let node = |kind| Node::new(kind, statement.span, Shape::Box);
        match statement.kind {
            StatementKind::Empty => node("Empty"),
            StatementKind::Expression(expression) => self.describe(expression.into()),
            StatementKind::Compound(ref block) => self.describe(AnyNode::Block(block)),
            StatementKind::If { test, then, otherwise } => {
                node("If").with("test", [test]).with("then", [then]).with("else", otherwise)
            }
            StatementKind::While { test, body } => node("While").with("test", [test]).with("body", [body]),
            StatementKind::Return(value) => node("Return").with("value", value),
        }
    }

    fn expression(self, id: ExpressionId) -> Node<'t, AnyNode<'t>> {
        let tree = self.tree;
        let node = |kind| Node::new(kind, tree.span(id), Shape::Oval);
        match *tree.expression(id) {
            Expression::Number(value) => node("Const").value(value.to_string()),
            Expression::Variable(name) => node("Id").value(tree.name(name)),
            Expression::Element { array, index } => {
                node("Element").value(tree.name(array)).with("index", [index])
            }
            Expression::Call { function, arguments } => {
                node("Call").value(tree.name(function)).with("argument", tree[arguments].iter().copied())
            }
            Expression::Assign { target, value } => {
                node("Assign").with("target", [target]).with("value", [value])
            }
            Expression::Negate(operand) => node("Negate").with("operand", [operand]),
            Expression::Binary(operator, left, right) => {
                node("Op").value(operator.symbol()).with("left", [left]).with("right", [right])
            }
            Expression::Missing => node("Missing"),
        }
    }
}

pub fn rows<'t>(tree: &'t Tree<'t>, analysis: Option<&'t Analysis>) -> impl Iterator<Item = Row<'t>> {
    outline::rows(AnyNode::Program, move |node| Outline { tree, analysis }.describe(node))
}

pub fn symbols<'t>(tree: &Tree, analysis: &'t Analysis) -> Symbols<'t> {
    let mut appearances = vec![Vec::new(); analysis.symbol_count()];
    for name in (0..tree.names.len()).map(Name::new) {
        if let Some(id) = analysis.referent(name) {
            let offset = tree.name_span(name).start();
            appearances[id.number()].push(Appearance { name: offset, node: offset });
        }
    }
    let mut symbols = Vec::new();
    for symbol in analysis.symbols() {
        symbols.extend(symbol.scope.map(|scope| Symbol {
            name: symbol.name,
            kind: symbol.kind.name(),
            type_name: analysis.describe(symbol).into(),
            scope,
            appearances: std::mem::take(&mut appearances[symbol.id.number()]),
        }));
    }
    Symbols {
        symbols,
        locations: Vec::new(),
        scopes: analysis.scopes(),
        hashing: analysis.table.hashing(),
        predeclared: vec![("input", "function"), ("output", "function")],
    }
}
