//! A parser's place in the tokens.

use super::stack::{MAX_NESTING, OPERATORS_FOR_A_LEVEL};
use super::stream::TokenStream;
use crate::diagnostic::Diagnostic;
use crate::scan::rules::Lexicon;
use crate::source::Span;

/// Why parsing stopped early, and where.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    Unexpected(Span),
    TooDeep(Span),
    /// The depth is mostly that of a chain of operators.
    TooLong(Span),
}

/// A token that the program's writer wrote, and that error recovery did not invent.
#[derive(Clone, Copy, Debug)]
pub struct Written<'s> {
    /// Never empty.
    pub text: &'s str,
    pub span: Span,
}

/// Once it has stopped, a cursor shows no more tokens. Every loop in the parser then ends and
/// every function returns, so that none of them has to pass errors along.
pub struct Cursor<'s, L: Lexicon> {
    source: &'s str,
    tokens: TokenStream<'s, L::Kind>,
    kind: Option<L::Kind>,
    span: Span,
    previous_end: usize,
    /// How deep the tree is here: the levels that are open, and the operators of this statement so far.
    levels: usize,
    operators: usize,
    stop: Option<Stop>,
    diagnostics: Vec<Diagnostic>,
}

impl<'s, L: Lexicon> Cursor<'s, L> {
    pub fn new(source: &'s str, tokens: TokenStream<'s, L::Kind>) -> Self {
        let mut cursor = Self {
            source,
            tokens,
            kind: None,
            span: Span::at(0),
            previous_end: 0,
            levels: 0,
            operators: 0,
            stop: None,
            diagnostics: Vec::new(),
        };
        cursor.advance();
        cursor
    }

    pub fn source(&self) -> &'s str {
        self.source
    }

    /// The kind of the current token, or `None` at the end.
    #[inline]
    pub fn peek(&self) -> Option<L::Kind> {
        self.kind
    }

    /// Where the current token is. Its text comes from [`Self::expect`].
    #[inline]
    pub fn span(&self) -> Span {
        self.span
    }

    /// From `start` to the end of the last token taken.
    #[inline]
    pub fn since(&self, start: Span) -> Span {
        Span::new(start.start().min(self.previous_end), self.previous_end)
    }

    /// The same, or `None` if error recovery invented all those tokens.
    #[inline]
    pub fn written_since(&self, start: Span) -> Option<Span> {
        Some(self.since(start)).filter(|span| !span.is_empty())
    }

    /// The place just after the last token taken, where a missing one belongs.
    pub fn gap(&self) -> Span {
        Span::at(self.previous_end)
    }

    /// Takes the current token.
    #[inline(always)]
    pub fn advance(&mut self) {
        self.previous_end = self.span.end();
        match self.tokens.next_in_batch() {
            Some(token) => {
                self.kind = Some(token.kind);
                self.span = token.into();
            }
            None => self.next_batch(),
        }
    }

    /// Takes the current token if it is a `kind`.
    #[inline(always)]
    pub fn eat(&mut self, kind: L::Kind) -> bool {
        if self.kind != Some(kind) {
            return false;
        }

        self.advance();
        true
    }

    /// Takes the current token if `meaning` has one for its kind, and returns that.
    #[inline(always)]
    pub fn take<T>(&mut self, meaning: impl FnOnce(L::Kind) -> Option<T>) -> Option<T> {
        let meant = meaning(self.kind?)?;
        self.advance();
        Some(meant)
    }

    /// Takes the current token, which must be a `kind`. It gives `None` if the token is not there, or
    /// if error recovery invented it. The error has then been reported.
    #[inline(always)]
    pub fn expect(&mut self, kind: L::Kind) -> Option<Written<'s>> {
        let span = self.span;
        if !self.eat(kind) {
            self.reject();
            return None;
        }
        let text = self.source.get(span.range())?;
        if text.is_empty() { None } else { Some(Written { text, span }) }
    }

    /// Stops, because the current token does not fit.
    #[cold]
    pub fn reject(&mut self) {
        self.halt(Stop::Unexpected(self.span));
    }

    /// Goes one level deeper. A production that can contain itself calls this, and then [`Self::leave`].
    #[inline]
    pub fn enter(&mut self) {
        self.levels += 1;
        self.limit_depth();
    }

    #[inline]
    pub fn leave(&mut self) {
        self.levels -= 1;
    }

    /// Counts a node that a loop has made, as for each `+` of a sum.
    #[inline]
    pub fn count_operator(&mut self) {
        self.operators += 1;
        self.limit_depth();
    }

    #[inline]
    pub fn start_statement(&mut self) {
        self.operators = 0;
    }

    #[inline]
    fn limit_depth(&mut self) {
        if self.levels + self.operators / OPERATORS_FOR_A_LEVEL > MAX_NESTING {
            self.refuse_depth();
        }
    }

    #[cold]
    fn refuse_depth(&mut self) {
        let is_long = self.operators / OPERATORS_FOR_A_LEVEL > self.levels;
        self.halt(if is_long { Stop::TooLong(self.span) } else { Stop::TooDeep(self.span) });
    }

    /// Reports a mistake that does not stop the parser.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Shows no more tokens, for a language that lets any text follow a program.
    pub fn ignore_the_rest(&mut self) {
        self.tokens = TokenStream::of(std::iter::empty());
        self.next_batch();
    }

    /// Ends the parse, which must have taken every token.
    pub fn finish(mut self) -> (Vec<Diagnostic>, Option<Stop>) {
        if self.kind.is_some() {
            self.reject();
        }
        (self.diagnostics, self.stop)
    }

    #[cold]
    fn halt(&mut self, stop: Stop) {
        self.stop.get_or_insert(stop);
        self.ignore_the_rest();
    }

    #[cold]
    fn next_batch(&mut self) {
        let first = self.tokens.next();
        self.kind = first.map(|token| token.kind);
        self.span = first.map_or(Span::at(self.previous_end), Span::from);
    }
}
