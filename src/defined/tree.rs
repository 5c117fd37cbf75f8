//! The parse tree of a language that a grammar defines.

use std::ops::Range;

use super::Definition;
use crate::grammar::{Mark, RuleId, Symbol};
use crate::id::id;
use crate::outline::{self, Row, Shape};
use crate::source::Span;
use crate::syntax::recovery::Repairs;

id! {
    pub NodeId
}

struct Node {
    symbol: Symbol,
    span: Span,
    /// In [`Tree::children`].
    children: Range<u32>,
}

/// What the checker of names needs, in source order.
pub enum Event<'t> {
    Open(RuleId, usize),
    Close(usize),
    Mark(&'t Mark, Span),
}

pub struct Tree<'t> {
    pub definition: &'t Definition,
    pub source: &'t str,
    /// The root is the last.
    nodes: Vec<Node>,
    children: Vec<NodeId>,
    pub(super) events: Vec<Event<'t>>,
    pub repairs: Repairs,
    /// Whether there was a syntax error.
    pub is_mended: bool,
    /// Whether the parser came to the end, so that each node has all its children.
    pub is_whole: bool,
    /// How many rules a top-down parser had open at most, and where.
    pub deepest: (usize, Span),
}

impl<'t> Tree<'t> {
    pub(super) fn without_nodes(definition: &'t Definition, source: &'t str) -> Self {
        Self {
            definition,
            source,
            nodes: Vec::new(),
            children: Vec::new(),
            events: Vec::new(),
            repairs: Repairs::default(),
            is_mended: false,
            is_whole: false,
            deepest: (0, Span::default()),
        }
    }

    #[inline]
    pub(super) fn add(&mut self, symbol: Symbol, span: Span, children: &[NodeId]) -> NodeId {
        let start = self.children.len() as u32;
        self.children.extend_from_slice(children);
        self.nodes.push(Node { symbol, span, children: start..self.children.len() as u32 });
        self.root()
    }

    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn symbol(&self, node: NodeId) -> Symbol {
        self.nodes[node.index()].symbol
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.nodes[node.index()].span
    }

    pub fn children(&self, node: NodeId) -> &[NodeId] {
        let Range { start, end } = self.nodes[node.index()].children;
        &self.children[start as usize..end as usize]
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'t>> {
        let definition = self.definition;
        let grammar = definition.grammar();
        outline::rows(self.root(), move |node| {
            let span = self.span(node);
            match self.symbol(node) {
                Symbol::Rule(rule) => outline::Node::new(&grammar[rule].name, span, Shape::Box)
                    .with(None, self.children(node).iter().copied()),
                Symbol::Terminal(terminal) => {
                    let kind = &definition.compiled.spec.kinds[grammar.kind_of(terminal).index()];
                    outline::Node::new(kind, span, Shape::Oval).value(&self.source[span.range()])
                }
            }
        })
    }
}
