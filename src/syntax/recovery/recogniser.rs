//! A table-driven LL(1) parser that builds nothing: it says whether a token fits, and how.

use super::Lexeme;
use crate::grammar::{Alternative, Grammar, RuleId, START, Symbol, Terminal, TerminalSet};
use crate::source::Span;

/// A symbol that is still to be matched.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    symbol: Symbol,
    /// The first token of the construct that it belongs to.
    opener: Lexeme,
}

pub fn initial_stack(grammar: &Grammar) -> Vec<Goal> {
    let opener = Lexeme::written(grammar.end, Span::at(0));
    [Symbol::Terminal(grammar.end), Symbol::Rule(START)].map(|symbol| Goal { symbol, opener }).to_vec()
}

/// Its stack is a borrowed one, less what has been popped and plus what has been pushed. So trying
/// an edit costs nothing for the constructs that it does not reach.
#[derive(Clone)]
pub struct Recogniser<'a> {
    grammar: &'a Grammar,
    borrowed: &'a [Goal],
    pushed: Vec<Goal>,
}

impl<'a> Recogniser<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, borrowed: &[], pushed: initial_stack(grammar) }
    }

    pub fn over(grammar: &'a Grammar, stack: &'a [Goal]) -> Self {
        Self { grammar, borrowed: stack, pushed: Vec::new() }
    }

    /// Goes back to the state of `other`, keeping this one's storage.
    pub fn reset_to(&mut self, other: &Self) {
        self.borrowed = other.borrowed;
        self.pushed.clone_from(&other.pushed);
    }

    /// Matches `lexeme` and returns the first token of its construct. After `None` the state is useless.
    pub fn take(&mut self, lexeme: Lexeme) -> Option<Lexeme> {
        self.derive(lexeme, |_, _| {})
    }

    /// The same, telling `expanded` of each alternative that it chooses on the way.
    #[inline]
    pub fn derive(
        &mut self,
        lexeme: Lexeme,
        mut expanded: impl FnMut(RuleId, &'a Alternative),
    ) -> Option<Lexeme> {
        let kind = self.grammar.kind_of(lexeme.terminal);
        let next = if kind != lexeme.terminal && self.expected().contains(lexeme.terminal) {
            lexeme.terminal
        } else {
            kind
        };
        loop {
            let goal = self.pop()?;
            match goal.symbol {
                Symbol::Terminal(terminal) => return (terminal == next).then_some(goal.opener),
                Symbol::Rule(rule) => {
                    let alternative = self.grammar.predict(rule, next)?;
                    expanded(rule, alternative);
                    self.push(&alternative.symbols, lexeme);
                }
            }
        }
    }

    pub fn depth(&self) -> usize {
        self.borrowed.len() + self.pushed.len()
    }

    pub fn feed(&mut self, lexeme: Lexeme) -> bool {
        self.take(lexeme).is_some()
    }

    /// The tokens that would fit next.
    pub fn expected(&self) -> TerminalSet {
        self.grammar.first_of(self.borrowed.iter().chain(&self.pushed).rev().map(|goal| goal.symbol))
    }

    /// The shortest way to finish the program, each token with the first of its construct.
    pub fn completion(mut self) -> impl Iterator<Item = (Terminal, Lexeme)> {
        std::iter::from_fn(move || {
            loop {
                let goal = self.pop()?;
                match goal.symbol {
                    Symbol::Terminal(terminal) => {
                        return (terminal != self.grammar.end).then_some((terminal, goal.opener));
                    }
                    Symbol::Rule(rule) => self.push(self.grammar.shortest(rule), goal.opener),
                }
            }
        })
    }

    /// How much of the borrowed stack is left, and what is on top of it.
    pub fn into_changes(self) -> (usize, Vec<Goal>) {
        (self.borrowed.len(), self.pushed)
    }

    fn pop(&mut self) -> Option<Goal> {
        self.pushed.pop().or_else(|| self.borrowed.split_off_last().copied())
    }

    fn push(&mut self, symbols: &[Symbol], opener: Lexeme) {
        self.pushed.extend(symbols.iter().rev().map(|&symbol| Goal { symbol, opener }));
    }
}
