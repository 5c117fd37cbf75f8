//! Building a tree from an LL parser's steps. An alternative is open from its expansion to its last match.

use super::forest::Forest;
use super::{Event, Keep, ParseTree, Stop};
use crate::grammar::{Alternative, Form, Grammar, RuleId};
use crate::source::Span;
use crate::syntax::frames::Step;
use crate::syntax::lexeme::Lexeme;

struct Open<'t> {
    rule: RuleId,
    alternative: &'t Alternative,
    /// How many of its symbols have been matched.
    matched: usize,
    roots_before: usize,
    /// The offset of the token that was next when it was chosen.
    start: usize,
}

pub struct TopDown<'t> {
    grammar: &'t Grammar,
    forest: Forest<'t>,
    open: Vec<Open<'t>>,
}

impl<'t> TopDown<'t> {
    pub fn new(grammar: &'t Grammar, forest: Forest<'t>) -> Self {
        Self { grammar, forest, open: Vec::new() }
    }

    #[inline]
    pub fn follow(&mut self, step: Step<'t>, next: Lexeme) {
        match step {
            Step::Expand(rule, alternative) => self.expand(rule, alternative, next.span),
            Step::Match => {
                self.forest.add_token(next);
                self.go_on(1);
            }
            Step::Shift(_) | Step::Reduce(_) | Step::Accept => {}
        }
    }

    pub fn finish(mut self, stop: Option<Stop>) -> ParseTree<'t> {
        // Only the innermost alternative has not begun its next symbol.
        let mut begun = 0;
        while let Some(open) = self.open.last() {
            if self.forest.keep == Keep::Everything {
                for &symbol in &open.alternative.symbols[open.matched + begun..] {
                    self.forest.add_unexpanded(symbol, open.start);
                }
            }
            self.close();
            begun = 1;
        }
        self.forest.finish(stop)
    }

    fn expand(&mut self, rule: RuleId, alternative: &'t Alternative, next: Span) {
        // Each round of `{ }` takes the place of the one before.
        self.open.pop_if(|round| {
            self.forest.keep == Keep::Branches
                && round.rule == rule
                && self.grammar[rule].form == Form::Repetition
                && round.matched + 1 == round.alternative.symbols.len()
        });
        let roots_before = self.forest.root_count();
        self.open.push(Open { rule, alternative, matched: 0, roots_before, start: next.start() });
        if self.grammar[rule].opens_scope {
            self.forest.tree.events.push(Event::Open(rule, next.start()));
        }
        self.go_on(0);
    }

    /// Moves past so many `symbols`, and closes the alternatives that this completes.
    fn go_on(&mut self, mut symbols: usize) {
        while let Some(open) = self.open.last_mut() {
            open.matched += symbols;
            for (place, mark) in &open.alternative.marks {
                if *place == open.matched {
                    self.forest.tree.events.push(Event::Mark(mark, self.forest.last_token));
                }
            }
            if open.matched < open.alternative.symbols.len() {
                return;
            }
            self.close();
            symbols = 1;
        }
    }

    fn close(&mut self) {
        let Some(Open { rule, roots_before, start, .. }) = self.open.pop() else { return };
        if self.grammar[rule].opens_scope {
            self.forest.tree.events.push(Event::Close(self.forest.last_token.end()));
        }
        self.forest.join(rule, roots_before, start);
    }
}
