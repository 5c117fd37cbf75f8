//! The parse tree's nodes, by the names that `lang/cminus.ebnf` and `lang/cminus.lex` give them.

use super::tokens::TokenKind;
use crate::defined::{self, NodeId};
use crate::grammar::Symbol;
use crate::source::Span;

/// What a node of the parse tree is. A production that has one child gives way to that child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Token(TokenKind),
    Program,
    Function,
    Variable,
    Compound,
    If,
    While,
    Return,
    Operand,
    Index,
    Arguments,
    /// One whose place in its parent says all.
    Other,
}

pub struct Parts<'a, 's> {
    tree: &'a defined::Tree<'s>,
    of_rule: Vec<Part>,
    of_terminal: Vec<Part>,
}

impl<'a, 's> Parts<'a, 's> {
    pub fn new(tree: &'a defined::Tree<'s>) -> Self {
        let definition = tree.definition;
        let of_rule = definition.grammar().productions().map(|rule| match rule.name.as_str() {
            "program" => Part::Program,
            "function" => Part::Function,
            "variable" => Part::Variable,
            "compound" => Part::Compound,
            "if" => Part::If,
            "while" => Part::While,
            "return" => Part::Return,
            "operand" => Part::Operand,
            "index" => Part::Index,
            "arguments" => Part::Arguments,
            _ => Part::Other,
        });
        let of_terminal =
            definition.compiled.spec.kinds.iter().map(|name| Part::Token(TokenKind::named(name)));
        Self { tree, of_rule: of_rule.collect(), of_terminal: of_terminal.collect() }
    }

    pub fn of(&self, node: NodeId) -> Part {
        match self.tree.symbol(node) {
            Symbol::Rule(rule) => self.of_rule[rule.index()],
            Symbol::Terminal(terminal) => self.of_terminal[terminal.index()],
        }
    }

    pub fn is(&self, node: NodeId, kind: TokenKind) -> bool {
        self.of(node) == Part::Token(kind)
    }

    pub fn children(&self, node: NodeId) -> &'a [NodeId] {
        self.tree.children(node)
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.tree.span(node)
    }

    pub fn text(&self, node: NodeId) -> &'s str {
        &self.tree.source[self.span(node).range()]
    }
}
