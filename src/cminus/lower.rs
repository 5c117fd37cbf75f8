//! From the parse tree to the syntax tree. No token is scanned or parsed again.
//!
//! The parse tree follows `lang/cminus.ebnf`, which is factored to be LL(1). This drops its punctuation
//! and undoes the factoring. For `a * 2 - b`:
//!
//! ```text
//! expression                    Binary -
//! ├─ ID a                       ├─ Binary *
//! └─ operations                 │  ├─ Variable a
//!    ├─ TIMES, NUM 2            │  └─ Number 2
//!    └─ MINUS, ID b             └─ Variable b
//! ```
//!
//! Error recovery has mended the tokens, so every node has the children that its production promises.

use super::operator::Operator;
use super::parts::{Part, Parts};
use super::tokens::TokenKind::*;
use super::tree::{
    Block, Declaration, Expression, ExpressionId, Function, Name, Nodes, Shape, Specifier, Statement,
    StatementId, StatementKind, Variable,
};
use crate::defined::{self, NodeId};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;
use crate::syntax::stack;

/// How deeply statements and expressions may nest. The parser's own limit does not see `a = b = c = ...`.
const MAX_DEPTH: usize = 50_000;

/// One level of the parse tree takes as much stack as this many operators of a long sum.
const OPERATORS_FOR_A_LEVEL: usize = 4;

struct Lowering<'a, 's> {
    parts: Parts<'a, 's>,
    nodes: Nodes,
    /// The most parts that any one expression has.
    longest_expression: usize,
}

pub fn program(tree: &defined::Tree) -> Nodes {
    let mut lowering = Lowering { parts: Parts::new(tree), nodes: Nodes::default(), longest_expression: 0 };
    let (depth, deepest) = tree.deepest;
    if depth > MAX_DEPTH {
        let message = format!("this nests too deeply: the parse tree has more than {MAX_DEPTH} levels");
        lowering
            .nodes
            .refusals
            .push(Diagnostic::new(Code::LimitExceeded, deepest, message).note("nothing was checked"));
    } else if tree.is_whole {
        let for_nesting = stack::size_for(0, OPERATORS_FOR_A_LEVEL * depth);
        stack::with_size(for_nesting, || lowering.program(tree.root()));
        lowering.nodes.stack_size =
            for_nesting.saturating_add(stack::size_for(0, lowering.longest_expression));
    }
    lowering.nodes
}

impl Lowering<'_, '_> {
    /// program = declaration { declaration }
    fn program(&mut self, node: NodeId) {
        let only = [node];
        let declarations =
            if self.parts.of(node) == Part::Program { self.parts.children(node) } else { &only };
        for &declaration in declarations {
            let lowered = match *self.parts.children(declaration) {
                [result, name, rest] if self.parts.of(rest) == Part::Function => {
                    Declaration::Function(self.function(result, name, rest))
                }
                _ => Declaration::Variable(self.variable(declaration)),
            };
            self.nodes.declarations.push(lowered);
        }
    }

    /// variable = type ID [ "[" NUM "]" ] ";"
    fn variable(&mut self, node: NodeId) -> Variable {
        let children = self.parts.children(node);
        let shape = match *children {
            [_, _, _, length, _, _] => Shape::Array(self.number(length).map(|length| length as usize)),
            _ => Shape::Scalar,
        };
        let specifier = self.specifier(children[0]);
        Variable { specifier, name: self.name(children[1]), shape, span: self.parts.span(node) }
    }

    /// function = "(" parameters ")" "{" { variable } { statement } "}"
    fn function(&mut self, result: NodeId, name: NodeId, rest: NodeId) -> Function {
        let name = self.name(name);
        let children = self.parts.children(rest);
        let parameters = self.parameters(children[1]);
        let opening_brace = if self.parts.is(children[1], RPAREN) { 2 } else { 3 };
        let body = self.block(&children[opening_brace..]);
        let scope = self.parts.span(rest);
        let span = self.parts.span(result).to(scope);
        Function { result: self.specifier(result), name, parameters, body, span, scope }
    }

    /// parameters = "void" | type name { "," parameter }
    fn parameters(&mut self, node: NodeId) -> Vec<Variable> {
        let [specifier, name, ref others @ ..] = *self.parts.children(node) else { return Vec::new() };
        let mut parameters = vec![self.parameter(specifier, name)];
        for &other in others {
            if let [specifier, name] = *self.parts.children(other) {
                parameters.push(self.parameter(specifier, name));
            }
        }
        parameters
    }

    /// name = ID [ "[" "]" ]
    fn parameter(&mut self, specifier: NodeId, name: NodeId) -> Variable {
        let span = self.parts.span(specifier).to(self.parts.span(name));
        let specifier = self.specifier(specifier);
        match *self.parts.children(name) {
            [name, _, _] => Variable { specifier, name: self.name(name), shape: Shape::Array(None), span },
            _ => Variable { specifier, name: self.name(name), shape: Shape::Scalar, span },
        }
    }

    /// "{" { variable } { statement } "}"
    fn block(&mut self, nodes: &[NodeId]) -> Block {
        let last = nodes.len() - 1;
        let span = self.parts.span(nodes[0]).to(self.parts.span(nodes[last]));
        let mut block = Block { variables: Vec::new(), statements: Vec::new(), span };
        for &node in &nodes[1..last] {
            if self.parts.of(node) == Part::Variable {
                block.variables.push(self.variable(node));
            } else {
                block.statements.push(self.statement(node));
            }
        }
        block
    }

    fn statement(&mut self, node: NodeId) -> StatementId {
        let children = self.parts.children(node);
        let kind = match self.parts.of(node) {
            Part::Token(_) => StatementKind::Empty,
            Part::Compound => StatementKind::Compound(Box::new(self.block(children))),
            // "if" "(" expression ")" statement [ "else" statement ]
            Part::If => StatementKind::If {
                test: self.whole_expression(children[2]),
                then: self.statement(children[4]),
                otherwise: children.get(6).map(|&otherwise| self.statement(otherwise)),
            },
            // "while" "(" expression ")" statement
            Part::While => StatementKind::While {
                test: self.whole_expression(children[2]),
                body: self.statement(children[4]),
            },
            // "return" [ expression ] ";"
            Part::Return => match *children {
                [_, value, _] => StatementKind::Return(Some(self.whole_expression(value))),
                _ => StatementKind::Return(None),
            },
            // expression ";"
            _ => StatementKind::Expression(self.whole_expression(children[0])),
        };
        self.nodes.statements.push(Statement { kind, span: self.parts.span(node) });
        StatementId::new(self.nodes.statements.len() - 1)
    }

    fn whole_expression(&mut self, node: NodeId) -> ExpressionId {
        let before = self.nodes.expressions.len();
        let id = self.expression(node);
        self.longest_expression = self.longest_expression.max(self.nodes.expressions.len() - before);
        id
    }

    /// An expression, a sum, a term or a factor: a first operand, and then an assignment or any operations.
    fn expression(&mut self, node: NodeId) -> ExpressionId {
        let span = self.parts.span(node);
        let children = self.parts.children(node);
        match (self.parts.of(node), children) {
            (Part::Token(ID), _) => {
                let name = self.name(node);
                self.add(Expression::Variable(name), span)
            }
            (Part::Token(_), _) => {
                let number = self.number(node).map_or(Expression::Missing, Expression::Number);
                self.add(number, span)
            }
            (Part::Operand, &[_minus, operand]) => {
                let operand = self.expression(operand);
                self.add(Expression::Negate(operand), span)
            }
            (Part::Operand, _) => {
                let inner = self.expression(children[1]);
                self.nodes.parenthesised.push(inner);
                inner
            }
            _ => {
                let (first, rest) = self.first_operand(children);
                match *rest {
                    [sign, value] if self.parts.is(sign, ASSIGN) => {
                        let value = self.expression(value);
                        self.add(Expression::Assign { target: first, value }, span)
                    }
                    [operations] => self.operations(first, span, self.parts.children(operations)),
                    _ => self.operations(first, span, rest),
                }
            }
        }
    }

    /// The operand that `nodes` start with, and the nodes after it.
    fn first_operand<'n>(&mut self, nodes: &'n [NodeId]) -> (ExpressionId, &'n [NodeId]) {
        let inside = self.parts.children(nodes[1]);
        let operand = match self.parts.of(nodes[1]) {
            // index = "[" expression "]"
            Part::Index => {
                Expression::Element { array: self.name(nodes[0]), index: self.expression(inside[1]) }
            }
            // arguments = "(" [ expression { "," expression } ] ")"
            Part::Arguments => {
                let function = self.name(nodes[0]);
                let between_commas = inside[1..inside.len() - 1].iter().step_by(2);
                Expression::Call {
                    function,
                    arguments: between_commas.map(|&node| self.expression(node)).collect(),
                }
            }
            _ => return (self.expression(nodes[0]), &nodes[1..]),
        };
        let span = self.parts.span(nodes[0]).to(self.parts.span(nodes[1]));
        (self.add(operand, span), &nodes[2..])
    }

    /// The grammar lists the tighter operators first, so grouping to the left is right for them all.
    fn operations(&mut self, mut left: ExpressionId, whole: Span, pairs: &[NodeId]) -> ExpressionId {
        for &[sign, operand] in pairs.as_chunks().0 {
            let right = self.expression(operand);
            let span = Span::at(whole.start()).to(self.parts.span(operand));
            left = self.add(Expression::Binary(self.operator(sign), left, right), span);
        }
        left
    }

    fn operator(&self, sign: NodeId) -> Operator {
        match self.parts.of(sign) {
            Part::Token(LT) => Operator::Less,
            Part::Token(LE) => Operator::LessOrEqual,
            Part::Token(GT) => Operator::Greater,
            Part::Token(GE) => Operator::GreaterOrEqual,
            Part::Token(EQ) => Operator::Equal,
            Part::Token(NE) => Operator::NotEqual,
            Part::Token(PLUS) => Operator::Add,
            Part::Token(MINUS) => Operator::Subtract,
            Part::Token(TIMES) => Operator::Multiply,
            Part::Token(OVER) => Operator::Divide,
            other => unreachable!("{other:?} is no operator"),
        }
    }

    fn specifier(&self, node: NodeId) -> Specifier {
        if self.parts.is(node, VOID) { Specifier::Void } else { Specifier::Int }
    }

    /// `None` if it is too large, or if error recovery made it up.
    fn number(&mut self, node: NodeId) -> Option<i32> {
        let digits = self.parts.text(node);
        let value = digits.parse().ok();
        if value.is_none() && !digits.is_empty() {
            let message = format!("the number {} is too large", quoted(digits));
            let error = Diagnostic::new(Code::NumberTooLarge, self.parts.span(node), message);
            self.nodes.refusals.push(error.note(format!("the largest `int` is {}", i32::MAX)));
        }
        value
    }

    fn name(&mut self, node: NodeId) -> Name {
        self.nodes.names.push(self.parts.span(node));
        Name::new(self.nodes.names.len() - 1)
    }

    fn add(&mut self, expression: Expression, span: Span) -> ExpressionId {
        self.nodes.expressions.push((expression, span));
        ExpressionId::new(self.nodes.expressions.len() - 1)
    }
}
