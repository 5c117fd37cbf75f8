//! The parse tree as the books draw it, with every rule and every ε, and the derivation that it stands for.

use super::frames::Step;
use super::lexeme::Lexeme;
use super::recogniser::Recogniser;
use crate::grammar::{Grammar, START, Symbol};
use crate::id::id;
use crate::source::Span;

id! { pub NodeId }

pub struct Node {
    pub symbol: Symbol,
    pub span: Span,
    /// `None` for a token, and for a rule that a syntax error kept the parser from expanding.
    pub children: Option<Vec<NodeId>>,
}

pub struct WholeTree {
    nodes: Vec<Node>,
    /// Whether the parser came to the end. If a bottom-up parser did not, the root holds what was on its stack.
    pub is_finished: bool,
    pub is_leftmost: bool,
}

impl std::ops::Index<NodeId> for WholeTree {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl WholeTree {
    pub const ROOT: NodeId = NodeId::new(0);

    /// It stops at the first token that does not fit.
    pub fn parse(grammar: &Grammar, lexemes: &[Lexeme], end: usize) -> Self {
        let mut tree = Self { nodes: Vec::new(), is_finished: true, is_leftmost: grammar.lr.is_none() };
        tree.add(Symbol::Rule(START), Span::at(0), None);
        // A node for each symbol on the parser's stack.
        let mut stack = if tree.is_leftmost { vec![Self::ROOT] } else { Vec::new() };
        let mut recogniser = Recogniser::new(grammar);
        for &lexeme in lexemes.iter().chain([&Lexeme::written(grammar.end, Span::at(end))]) {
            if recogniser.derive(lexeme, |step, _| tree.follow(grammar, step, lexeme, &mut stack)).is_none() {
                tree.is_finished = false;
                break;
            }
        }
        if !tree.is_leftmost {
            let children = if tree.is_finished { tree[stack[0]].children.clone() } else { Some(stack) };
            tree.nodes[Self::ROOT.index()].children = children;
        }
        tree.find_spans();
        tree
    }

    fn add(&mut self, symbol: Symbol, span: Span, children: Option<Vec<NodeId>>) -> NodeId {
        self.nodes.push(Node { symbol, span, children });
        NodeId::new(self.nodes.len() - 1)
    }

    fn follow(&mut self, grammar: &Grammar, step: Step, next: Lexeme, stack: &mut Vec<NodeId>) {
        let here = Span::at(next.span.start());
        match (step, &grammar.lr) {
            (Step::Expand(_, alternative), _) => {
                let Some(parent) = stack.pop() else { return };
                let children =
                    Vec::from_iter(alternative.symbols.iter().map(|&symbol| self.add(symbol, here, None)));
                stack.extend(children.iter().rev());
                self.nodes[parent.index()].span = here;
                self.nodes[parent.index()].children = Some(children);
            }
            (Step::Match, _) => {
                if let Some(leaf) = stack.pop() {
                    self.nodes[leaf.index()].span = next.span;
                }
            }
            (Step::Shift(_), _) => stack.push(self.add(Symbol::Terminal(next.terminal), next.span, None)),
            (Step::Reduce(id), Some(table)) => {
                let production = &table.productions[id.index()];
                let children = stack.split_off(stack.len() - production.body.len());
                stack.push(self.add(Symbol::Rule(production.head), here, Some(children)));
            }
            (Step::Reduce(_) | Step::Accept, _) => {}
        }
    }

    /// A rule spans the tokens under it. Children are made after their parent from the top down, and else before it.
    fn find_spans(&mut self) {
        let mut children_first = Vec::from_iter(1..self.nodes.len());
        if self.is_leftmost {
            children_first.reverse();
        }
        for place in children_first.into_iter().chain([Self::ROOT.index()]) {
            let spans = self.nodes[place].children.iter().flatten().map(|&child| self[child].span);
            if let Some(span) = spans.filter(|span| !span.is_empty()).reduce(Span::to) {
                self.nodes[place].span = span;
            }
        }
    }

    /// From the start symbol on, each with the leftmost or the rightmost rule of the one before expanded.
    pub fn sentential_forms(&self) -> impl Iterator<Item = Vec<NodeId>> {
        let first = if self.is_leftmost || self.is_finished { Some(vec![Self::ROOT]) } else { None };
        std::iter::successors(first, |form| {
            let mut rules = (0..form.len()).filter(|&place| self[form[place]].symbol.terminal().is_none());
            let place = if self.is_leftmost { rules.next()? } else { rules.next_back()? };
            Some([&form[..place], self[form[place]].children.as_ref()?, &form[place + 1..]].concat())
        })
    }
}
