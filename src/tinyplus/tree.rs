//! What the nodes of a TINY+ parse tree mean. A production that would have one child has no node of its own.

use crate::defined::Node;

/// The productions that can contain themselves.
pub const LEVELS: &[&str] = &["if", "while", "repeat", "factor"];

pub struct Declaration<'t> {
    /// `int`, `bool` or `string`
    pub keyword: Node<'t>,
    pub names: Vec<Node<'t>>,
}

pub enum Statement<'t> {
    If { test: Node<'t>, then: Node<'t>, otherwise: Option<Node<'t>> },
    While { test: Node<'t>, body: Node<'t> },
    Repeat { body: Node<'t>, test: Node<'t> },
    Assign { target: Node<'t>, value: Node<'t> },
    Read(Node<'t>),
    Write(Node<'t>),
}

pub enum Expression<'t> {
    Number,
    Boolean(bool),
    /// Without its quotes.
    String(&'t str),
    Variable,
    Bracketed(Node<'t>),
    Not(Node<'t>),
    /// Each of these has its first operand. The rest are its [`operations`].
    Or(Node<'t>),
    And(Node<'t>),
    Comparison(Node<'t>),
    Arithmetic(Node<'t>),
}

/// program = { declaration } sequence
pub fn program_parts(root: Node) -> (Vec<Declaration>, Node) {
    if root.name() != "program" {
        return (Vec::new(), root);
    }
    let declaration =
        |node| Declaration { keyword: Node::child(node, 0), names: node.children_named("ID").collect() };
    let declarations = Vec::from_iter(root.children_named("declaration").map(declaration));
    let sequence = root.child(declarations.len());
    (declarations, sequence)
}

/// sequence = statement [ ";" [ sequence ] ]
pub fn statements(sequence: Node) -> impl Iterator<Item = Node> {
    let rests = std::iter::successors(Some(sequence), |rest| {
        if rest.name() == "sequence" { rest.child_after("SEMI") } else { None }
    });
    rests.map(|rest| if rest.name() == "sequence" { rest.child(0) } else { rest })
}

/// Each operator of an expression, with its right operand.
pub fn operations(expression: Node) -> impl Iterator<Item = (Node, Node)> {
    expression.pairs_from(1)
}

impl<'t> Statement<'t> {
    pub fn of(node: Node<'t>) -> Self {
        match node.name() {
            "if" => {
                Self::If { test: node.child(1), then: node.child(3), otherwise: node.child_after("ELSE") }
            }
            "while" => Self::While { test: node.child(1), body: node.child(3) },
            "repeat" => Self::Repeat { body: node.child(1), test: node.child(3) },
            "assignment" => Self::Assign { target: node.child(0), value: node.child(2) },
            "read" => Self::Read(node.child(1)),
            "write" => Self::Write(node.child(1)),
            other => unreachable!("`{other}` is no statement"),
        }
    }
}

impl<'t> Expression<'t> {
    pub fn of(node: Node<'t>) -> Self {
        match node.name() {
            "NUM" => Self::Number,
            "TRUE" => Self::Boolean(true),
            "FALSE" => Self::Boolean(false),
            "STRING" => Self::String(node.text().trim_matches('\'')),
            "ID" => Self::Variable,
            "factor" if node.child(0).name() == "NOT" => Self::Not(node.child(1)),
            "factor" => Self::Bracketed(node.child(1)),
            "expression" => Self::Or(node.child(0)),
            "conjunction" => Self::And(node.child(0)),
            "comparison" => Self::Comparison(node.child(0)),
            "sum" | "term" => Self::Arithmetic(node.child(0)),
            other => unreachable!("`{other}` is no expression"),
        }
    }
}
