//! A table-driven parser that builds nothing: it says whether a token fits, and how.
//!
//! It works from the top down or from the bottom up, as the grammar asks. Recovery cannot tell which.

use super::frames::{Frame, Frames, Step};
use super::lexeme::Lexeme;
use super::{ll, lr};
use crate::grammar::lr::Table;
use crate::grammar::{Grammar, START, Symbol, Terminal, TerminalSet};
use crate::source::Span;

pub fn initial_stack(grammar: &Grammar) -> Vec<Frame> {
    let opener = Lexeme::written(grammar.end, Span::at(0));
    let frame = |symbol| Frame { symbol, state: Table::START, opener };
    let mut stack = vec![frame(Symbol::Terminal(grammar.end))];
    if grammar.lr.is_none() {
        stack.push(frame(Symbol::Rule(START)));
    }
    stack
}

#[derive(Clone)]
pub struct Recogniser<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) stack: Frames<'a>,
}

impl<'a> Recogniser<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, stack: Frames { borrowed: &[], pushed: initial_stack(grammar) } }
    }

    pub fn over(grammar: &'a Grammar, stack: &'a [Frame]) -> Self {
        Self { grammar, stack: Frames { borrowed: stack, pushed: Vec::new() } }
    }

    /// Goes back to the state of `other`, keeping this one's storage.
    pub fn reset_to(&mut self, other: &Self) {
        self.stack.borrowed = other.stack.borrowed;
        self.stack.pushed.clone_from(&other.stack.pushed);
    }

    /// Matches `lexeme` and returns the first token of its construct. After `None` the state is useless.
    pub fn take(&mut self, lexeme: Lexeme) -> Option<Lexeme> {
        self.derive(lexeme, |_, _| {})
    }

    /// The same, telling `observe` of each step and of the stack after it.
    #[inline]
    pub fn derive(&mut self, lexeme: Lexeme, observe: impl FnMut(Step<'a>, &Frames)) -> Option<Lexeme> {
        // A keyword that is not reserved is a name wherever it does not fit.
        let kind = self.grammar.kind_of(lexeme.terminal);
        let next = if kind != lexeme.terminal && self.fits(lexeme.terminal) { lexeme.terminal } else { kind };
        match &self.grammar.lr {
            None => ll::take(self.grammar, &mut self.stack, next, lexeme, observe),
            Some(table) => lr::take(self.grammar, table, &mut self.stack, next, lexeme, observe),
        }
    }

    pub fn stack(&self) -> &Frames<'a> {
        &self.stack
    }

    pub fn feed(&mut self, lexeme: Lexeme) -> bool {
        self.take(lexeme).is_some()
    }

    pub fn fits(&self, next: Terminal) -> bool {
        match &self.grammar.lr {
            None => ll::expected(self.grammar, &self.stack).contains(next),
            Some(table) => lr::fits(self.grammar, table, &self.stack, next),
        }
    }

    /// The tokens that would fit next.
    pub fn expected(&self) -> TerminalSet {
        let grammar = self.grammar;
        if grammar.lr.is_none() {
            return ll::expected(grammar, &self.stack).minus(grammar.unscanned);
        }
        let writable = grammar.terminals().filter(|&terminal| !grammar.is_never_scanned(terminal));
        writable.chain([grammar.end]).filter(|&terminal| self.fits(terminal)).collect()
    }

    /// Whether only the end of the file may come.
    pub fn is_finished(&self) -> bool {
        self.expected() == TerminalSet::of(self.grammar.end)
    }

    /// How much of the borrowed stack is left, and what is on top of it.
    pub fn into_changes(self) -> (usize, Vec<Frame>) {
        (self.stack.borrowed.len(), self.stack.pushed)
    }
}
