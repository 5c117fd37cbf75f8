//! The parse tree, built from the steps of either table-driven parser.

mod bottom_up;
mod forest;
mod top_down;

use std::ops::Range;

use super::frames::Step;
use super::lexeme::Lexeme;
use super::recogniser::Recogniser;
use super::recovery::MAX_GOALS;
use crate::grammar::{Grammar, Mark, RuleId, Symbol};
use crate::id::id;
use crate::source::Span;
use bottom_up::BottomUp;
use forest::Forest;
use top_down::TopDown;

id! { pub NodeId }

/// Which rules get a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    /// All of them, as the books draw the tree.
    Everything,
    /// The productions that have several children.
    Branches,
}

/// Why the parser did not come to the end.
#[derive(Clone, Copy)]
pub enum Stop {
    Stuck,
    TooDeep(Span),
}

/// What a checker of names needs to know.
pub enum Event<'g> {
    Open(RuleId, usize),
    Close(usize),
    Mark(&'g Mark, Span),
}

pub struct Node {
    pub symbol: Symbol,
    pub span: Span,
    /// In [`ParseTree::children`].
    children: Range<u32>,
}

#[derive(Default)]
pub struct ParseTree<'g> {
    /// Children come before their parent, so the root is the last.
    nodes: Vec<Node>,
    children: Vec<NodeId>,
    /// The rules that a top-down parser had not come to when it stopped, in order.
    unexpanded: Vec<NodeId>,
    /// In source order.
    pub events: Vec<Event<'g>>,
    pub stop: Option<Stop>,
}

impl<'g> ParseTree<'g> {
    /// If the words are no program, it gives the tree so far. The text has `length` bytes.
    pub fn build(grammar: &'g Grammar, words: &[Lexeme], length: usize, keep: Keep) -> Self {
        let forest = Forest::new(grammar, keep);
        let end = Lexeme::written(grammar.end, Span::at(length));
        match &grammar.lr {
            None => {
                let mut builder = TopDown::new(grammar, forest);
                let stop = recognise(grammar, words, end, |step, next| builder.follow(step, next));
                builder.finish(stop)
            }
            Some(table) => {
                let mut builder = BottomUp::new(grammar, table, forest, words, length);
                let stop = recognise(grammar, words, end, |step, next| builder.follow(step, next));
                builder.finish(stop)
            }
        }
    }

    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn children(&self, node: NodeId) -> &[NodeId] {
        let Range { start, end } = self[node].children;
        &self.children[start as usize..end as usize]
    }

    pub fn is_expanded(&self, node: NodeId) -> bool {
        self.unexpanded.binary_search(&node).is_err()
    }

    #[inline]
    fn add(&mut self, symbol: Symbol, span: Span, children: &[NodeId]) -> NodeId {
        let start = self.children.len() as u32;
        self.children.extend_from_slice(children);
        self.nodes.push(Node { symbol, span, children: start..self.children.len() as u32 });
        self.root()
    }
}

impl std::ops::Index<NodeId> for ParseTree<'_> {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

/// Tells `follow` of each step, and of the word that was next when the parser chose it.
fn recognise<'g>(
    grammar: &'g Grammar,
    words: &[Lexeme],
    end: Lexeme,
    mut follow: impl FnMut(Step<'g>, Lexeme),
) -> Option<Stop> {
    let mut recogniser = Recogniser::new(grammar);
    for &word in words.iter().chain([&end]) {
        if recogniser.derive(word, |step, _| follow(step, word)).is_none() {
            return Some(Stop::Stuck);
        }
        if recogniser.stack().depth() > MAX_GOALS {
            return Some(Stop::TooDeep(word.span));
        }
    }
    None
}
