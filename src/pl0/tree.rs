//! What the nodes of a PL/0 parse tree mean. A production that would have one child has no node of its own, and an
//! empty statement has none at all.

use crate::defined::Node;

/// The productions that can contain themselves.
pub const LEVELS: &[&str] = &["procedure", "compound", "if", "while", "factor"];

const STATEMENTS: [&str; 7] = ["assignment", "call", "compound", "if", "while", "read", "write"];

#[derive(Default)]
pub struct Block<'t> {
    /// Each name with its number.
    pub constants: Vec<(Node<'t>, Node<'t>)>,
    pub variables: Vec<Node<'t>>,
    /// Each name with its whole declaration.
    pub procedures: Vec<(Node<'t>, Node<'t>)>,
    pub statement: Option<Node<'t>>,
}

pub enum Statement<'t> {
    Assign { target: Node<'t>, value: Node<'t> },
    Call(Node<'t>),
    Compound(Vec<Node<'t>>),
    If { test: Node<'t>, then: Option<Node<'t>>, otherwise: Option<Node<'t>> },
    While { test: Node<'t>, body: Option<Node<'t>> },
    Read(Vec<Node<'t>>),
    Write(Vec<Node<'t>>),
}

pub enum Condition<'t> {
    Odd(Node<'t>),
    Comparison { left: Node<'t>, sign: Node<'t>, right: Node<'t> },
}

pub enum Expression<'t> {
    Number,
    Name,
    Bracketed(Node<'t>),
    /// A sum or a product. Each operation is an operator and its right operand.
    Chain {
        is_negated: bool,
        first: Node<'t>,
        operations: Vec<(Node<'t>, Node<'t>)>,
    },
}

fn is_statement(node: &Node) -> bool {
    STATEMENTS.contains(&node.name())
}

impl<'t> Block<'t> {
    /// The block of the program, or of a procedure.
    pub fn of(owner: Node<'t>) -> Self {
        let mut block = Self::default();
        owner.children().for_each(|part| block.add(part));
        block
    }

    fn add(&mut self, part: Node<'t>) {
        match part.name() {
            "block" => part.children().for_each(|inner| self.add(inner)),
            "constants" => self.constants.extend(part.children_named("ID").zip(part.children_named("NUM"))),
            "variables" => self.variables.extend(part.children_named("ID")),
            "procedure" => self.procedures.push((part.child(1), part)),
            _ if is_statement(&part) => self.statement = Some(part),
            _ => {}
        }
    }
}

impl<'t> Statement<'t> {
    pub fn of(node: Node<'t>) -> Self {
        let after = |keyword| node.child_after(keyword).filter(is_statement);
        let is_punctuation = |child: &Node| matches!(child.name(), "LPAREN" | "COMMA" | "RPAREN");
        match node.name() {
            "assignment" => Self::Assign { target: node.child(0), value: node.child(2) },
            "call" => Self::Call(node.child(1)),
            "compound" => Self::Compound(node.children().filter(is_statement).collect()),
            "if" => Self::If { test: node.child(1), then: after("THEN"), otherwise: after("ELSE") },
            "while" => Self::While { test: node.child(1), body: after("DO") },
            "read" => Self::Read(node.children_named("ID").collect()),
            "write" => Self::Write(node.children().skip(1).filter(|child| !is_punctuation(child)).collect()),
            other => unreachable!("`{other}` is no statement"),
        }
    }
}

impl<'t> Condition<'t> {
    pub fn of(node: Node<'t>) -> Self {
        if node.child(0).name() == "ODD" {
            Self::Odd(node.child(1))
        } else {
            Self::Comparison { left: node.child(0), sign: node.child(1), right: node.child(2) }
        }
    }
}

impl<'t> Expression<'t> {
    pub fn of(node: Node<'t>) -> Self {
        match node.name() {
            "NUM" => Self::Number,
            "ID" => Self::Name,
            "factor" => Self::Bracketed(node.child(1)),
            _ => {
                let sign = node.child(0).name();
                let start = usize::from(matches!(sign, "PLUS" | "MINUS"));
                let operations = node.pairs_from(start + 1).collect();
                Self::Chain { is_negated: sign == "MINUS", first: node.child(start), operations }
            }
        }
    }
}
