//! A tree in the making. Either kind of parser finishes children before their parents.

use super::{Keep, NodeId, ParseTree, Stop};
use crate::grammar::{Form, Grammar, RuleId, START, Symbol};
use crate::source::Span;
use crate::syntax::lexeme::Lexeme;

pub struct Forest<'g> {
    grammar: &'g Grammar,
    pub keep: Keep,
    pub tree: ParseTree<'g>,
    /// The nodes that have no parent yet, from left to right.
    roots: Vec<NodeId>,
    pub last_token: Span,
}

impl<'g> Forest<'g> {
    pub fn new(grammar: &'g Grammar, keep: Keep) -> Self {
        Self { grammar, keep, tree: ParseTree::default(), roots: Vec::new(), last_token: Span::at(0) }
    }

    pub fn root_count(&self) -> usize {
        self.roots.len()
    }

    #[inline]
    pub fn add_token(&mut self, word: Lexeme) {
        self.last_token = word.span;
        let leaf = self.tree.add(Symbol::Terminal(word.terminal), word.span, &[]);
        self.roots.push(leaf);
    }

    pub fn add_unexpanded(&mut self, symbol: Symbol, start: usize) {
        let node = self.tree.add(symbol, Span::at(start), &[]);
        self.tree.unexpanded.push(node);
        self.roots.push(node);
    }

    /// Gives the roots from `first` on a parent, if `rule` is kept. With no token under it, it stands at `next`.
    #[inline]
    pub fn join(&mut self, rule: RuleId, first: usize, next: usize) {
        let children = &self.roots[first..];
        let is_branch = children.len() > 1 && self.grammar[rule].form == Form::Production;
        if is_branch || self.keep == Keep::Everything {
            let first_text =
                children.iter().map(|&child| self.tree[child].span).find(|span| !span.is_empty());
            let span = first_text.map_or(Span::at(next), |span| span.to(self.last_token));
            let parent = self.tree.add(Symbol::Rule(rule), span, children);
            self.roots.truncate(first);
            self.roots.push(parent);
        }
    }

    pub fn finish(mut self, stop: Option<Stop>) -> ParseTree<'g> {
        if self.roots.is_empty() {
            self.add_unexpanded(Symbol::Rule(START), 0);
        }
        ParseTree { stop, ..self.tree }
    }
}
