//! Building a tree from an LR parser's steps. A shift makes a leaf, and a reduction makes a parent.
//!
//! Names must be checked from left to right, but a production is known only once all of it is read. So each
//! mark is filed under the *gap* between two symbols where it stands, and the marks are sorted at the end.
//! With `S → ID:variable T` and `T → ID:use`, and gaps numbered as they arise:
//!
//! ```text
//! stack          action
//! 0 a 1 b 2      reduce T → ID: "use b" is filed under gap 2
//! 0 a 1 T 3      reduce S → ID T: "declare a" is filed under gap 1, and so comes first
//! ```

use std::cmp::Reverse;

use super::forest::Forest;
use super::{Event, ParseTree, Stop};
use crate::grammar::lr::{Production, Table};
use crate::grammar::{Grammar, START};
use crate::source::Span;
use crate::syntax::frames::Step;
use crate::syntax::lexeme::Lexeme;

/// A place on the parser's stack, below or above a symbol.
#[derive(Clone, Copy, Default)]
struct Gap {
    number: usize,
    roots_before: usize,
    words_before: usize,
}

struct Filed<'t> {
    gap: usize,
    /// Which step of the parser filed it.
    step: usize,
    event: Event<'t>,
}

pub struct BottomUp<'t, 'w> {
    grammar: &'t Grammar,
    table: &'t Table,
    forest: Forest<'t>,
    words: &'w [Lexeme],
    words_read: usize,
    /// Where the text ends.
    end: usize,
    steps: usize,
    /// There is one more than the stack has symbols.
    gaps: Vec<Gap>,
    filed: Vec<Filed<'t>>,
}

impl<'t, 'w> BottomUp<'t, 'w> {
    pub fn new(
        grammar: &'t Grammar,
        table: &'t Table,
        forest: Forest<'t>,
        words: &'w [Lexeme],
        end: usize,
    ) -> Self {
        let gaps = vec![Gap::default()];
        Self { grammar, table, forest, words, words_read: 0, end, steps: 0, gaps, filed: Vec::new() }
    }

    #[inline]
    pub fn follow(&mut self, step: Step, next: Lexeme) {
        match step {
            Step::Shift(_) => self.shift(next),
            Step::Reduce(id) => self.reduce(&self.table.productions[id.index()]),
            Step::Expand(..) | Step::Match | Step::Accept => return,
        }
        self.steps += 1;
        let roots_before = self.forest.root_count();
        self.gaps.push(Gap { number: self.steps, roots_before, words_before: self.words_read });
    }

    pub fn finish(mut self, stop: Option<Stop>) -> ParseTree<'t> {
        if stop.is_some() {
            // The root holds what is on the stack.
            self.forest.join(START, 0, 0);
        }
        // In one gap, a parent's marks stand before those that begin its child, which was reduced earlier.
        self.filed.sort_by_key(|filed| (filed.gap, Reverse(filed.step)));
        self.forest.tree.events = self.filed.into_iter().map(|filed| filed.event).collect();
        self.forest.finish(stop)
    }

    #[inline]
    fn shift(&mut self, word: Lexeme) {
        // A grammar may write the end of the text in a rule, but that is no leaf.
        if self.words_read < self.words.len() {
            self.forest.add_token(word);
            self.words_read += 1;
        }
    }

    #[inline]
    fn reduce(&mut self, production: &Production) {
        let rule = &self.grammar[production.head];
        let top = self.gaps.len() - 1;
        let bottom = top - production.body.len();
        if rule.opens_scope {
            self.file(bottom, Event::Open(production.head, self.start_of_word_after(bottom)));
        }
        for (place, mark) in &rule.alternatives[production.alternative].marks {
            self.file(bottom + place, Event::Mark(mark, self.word_before(bottom + place)));
        }
        if rule.opens_scope {
            self.file(top, Event::Close(self.word_before(top).end()));
        }
        self.forest.join(production.head, self.gaps[bottom].roots_before, self.start_of_word_after(bottom));
        self.gaps.truncate(bottom + 1);
    }

    fn file(&mut self, height: usize, event: Event<'t>) {
        self.filed.push(Filed { gap: self.gaps[height].number, step: self.steps, event });
    }

    fn word_before(&self, height: usize) -> Span {
        let read = &self.words[..self.gaps[height].words_before];
        read.last().map_or(Span::at(0), |word| word.span)
    }

    fn start_of_word_after(&self, height: usize) -> usize {
        let next = self.words.get(self.gaps[height].words_before);
        next.map_or(self.end, |word| word.span.start())
    }
}
