//! A tree in the making. Either kind of parser finishes children before their parents.

use crate::defined::Definition;
use crate::defined::tree::{NodeId, Tree};
use crate::grammar::{Form, RuleId, START, Symbol};
use crate::source::Span;
use crate::syntax::Lexeme;

pub struct Forest<'t> {
    pub tree: Tree<'t>,
    /// The nodes that have no parent yet, from left to right.
    roots: Vec<NodeId>,
    pub last_token: Span,
}

impl<'t> Forest<'t> {
    pub fn new(definition: &'t Definition, source: &'t str) -> Self {
        Self { tree: Tree::without_nodes(definition, source), roots: Vec::new(), last_token: Span::at(0) }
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

    /// Gives the roots from `first` on a parent. An only child needs none, and brackets make none.
    #[inline]
    pub fn join(&mut self, rule: RuleId, first: usize) {
        let children = &self.roots[first..];
        if children.len() > 1 && self.tree.definition.grammar()[rule].form == Form::Production {
            let span = self.tree.span(children[0]).to(self.last_token);
            let parent = self.tree.add(Symbol::Rule(rule), span, children);
            self.roots.truncate(first);
            self.roots.push(parent);
        }
    }

    pub fn finish(mut self) -> Tree<'t> {
        if self.roots.is_empty() {
            self.tree.add(Symbol::Rule(START), Span::at(0), &[]);
        }
        self.tree
    }
}
