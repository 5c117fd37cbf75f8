//! The stack of a table-driven parser, as data.

use super::lexeme::Lexeme;
use crate::grammar::lr::{ProductionId, StateId};
use crate::grammar::{Alternative, RuleId, Symbol};

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// From the top down it is still to be matched, and from the bottom up it has been.
    pub symbol: Symbol,
    /// Only a bottom-up parser has states.
    pub state: StateId,
    /// The first token of the construct.
    pub opener: Lexeme,
}

/// One move of the parser.
#[derive(Clone, Copy)]
pub enum Step<'g> {
    Expand(RuleId, &'g Alternative),
    Match,
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
}

/// A borrowed stack, less what has been popped and plus what has been pushed. So trying an edit costs
/// nothing for the constructs that it does not reach.
#[derive(Clone)]
pub struct Frames<'a> {
    pub(super) borrowed: &'a [Frame],
    pub(super) pushed: Vec<Frame>,
}

impl Frames<'_> {
    pub fn depth(&self) -> usize {
        self.borrowed.len() + self.pushed.len()
    }

    pub fn top_first(&self) -> impl Iterator<Item = &Frame> {
        self.borrowed.iter().chain(&self.pushed).rev()
    }

    /// Only the top of a deep stack is likely to be read, so the copy borrows what it can.
    pub(super) fn copy(&self) -> Frames<'_> {
        if self.borrowed.is_empty() {
            Frames { borrowed: &self.pushed, pushed: Vec::new() }
        } else {
            self.clone()
        }
    }

    #[inline]
    pub(super) fn top(&self) -> Option<Frame> {
        self.under(0)
    }

    #[inline]
    pub(super) fn push(&mut self, frame: Frame) {
        self.pushed.push(frame);
    }

    /// The frame that has `count` others above it.
    #[inline]
    pub(super) fn under(&self, count: usize) -> Option<Frame> {
        match self.pushed.len().checked_sub(count + 1) {
            Some(place) => Some(self.pushed[place]),
            None => Some(self.borrowed[self.depth().checked_sub(count + 1)?]),
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Frame> {
        self.pushed.pop().or_else(|| self.borrowed.split_off_last().copied())
    }
}
