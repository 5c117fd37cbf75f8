//! Pascal's one source of tokens. As in Free Pascal, it obeys the directives in comments, and keeps from the
//! parser the tokens that `{$IFDEF}` leaves out. Under the standard, a directive is just a comment.

mod carets;
mod comments;
mod condition;
mod directives;

use std::sync::Arc;

use super::TokenKind::{self, DOT, END, ERROR};
use super::switches::Directives;
use super::{Dialect, Token, Tokens};
use crate::diagnostic::Diagnostic;
use crate::syntax::{self, RecursiveDescent, TokenStream};
use comments::Nested;
use directives::Interpreter;

pub struct Preprocessed<'s> {
    pub source: &'s str,
    pub dialect: Dialect,
    scanned: Arc<Scanned>,
    /// The place of the token after the last `end.`. Error recovery would try to make sense of the rest.
    end: usize,
    pub directives: Directives,
    /// What there is to say of the directives.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Default)]
struct Scanned {
    tokens: Tokens,
    /// For each token, whether a directive leaves it out.
    is_left_out: Vec<bool>,
}

impl Scanned {
    fn applying(&self, place: usize) -> Option<Token> {
        if self.is_left_out[place] { None } else { self.tokens.get(place) }
    }
}

impl<'s> Preprocessed<'s> {
    pub fn new(source: &'s str, dialect: Dialect) -> Self {
        let has_directives = dialect != Dialect::Iso;
        let mut interpreter = Interpreter::new();
        let mut scanned = Scanned::default();
        let mut end = None;
        let mut previous = None;
        let mut gap_start = 0;
        let mut tokens = dialect.tokens(source);
        loop {
            let next = tokens.next();
            let gap = &source[gap_start..next.map_or(source.len(), |token| token.start)];
            let nested = if has_directives { comments::read(gap, source, &mut interpreter) } else { None };
            let token = match (nested, next) {
                (None, None) => break,
                (None, Some(token)) => token,
                (Some(Nested::EndsAt(offset)), _) => {
                    tokens = TokenStream::scanned(dialect.scanner(source, offset));
                    gap_start = offset;
                    continue;
                }
                (Some(Nested::NeverClosed(start)), _) => {
                    tokens = TokenStream::of(std::iter::empty());
                    Token { kind: ERROR, start, end: source.len() }
                }
            };
            gap_start = token.end;
            scanned.tokens.push(token);
            scanned.is_left_out.push(interpreter.is_leaving_out());
            if !interpreter.is_leaving_out() {
                if previous == Some(END) && token.kind == DOT && dialect.ignores_the_rest() {
                    end = Some(scanned.tokens.len());
                }
                previous = Some(token.kind);
            }
        }
        let end = end.unwrap_or(scanned.tokens.len());
        let (directives, diagnostics) = interpreter.finish();
        Self { source, dialect, scanned: Arc::new(scanned), end, directives, diagnostics }
    }

    /// The tokens that the parser and error recovery read.
    pub fn parsed(&self) -> TokenStream<'s, TokenKind> {
        let scanned = Arc::clone(&self.scanned);
        let applying = (0..self.end).filter_map(move |place| scanned.applying(place));
        if self.dialect == Dialect::Iso {
            TokenStream::of(applying)
        } else {
            TokenStream::of(carets::joined(applying, self.source))
        }
    }

    pub fn lexical_errors(&self) -> Vec<Diagnostic> {
        syntax::lexical_errors(self.dialect, self.source, &|| self.parsed())
    }

    /// The tokens that listings show, which include those that the parser is spared. Text that is no token
    /// may stand there too, so a program without a lexical error lists no `ERROR`.
    pub fn listed(&self) -> impl Iterator<Item = Token> {
        let tokens = &self.scanned.tokens;
        let lists_errors =
            tokens.iter().any(|token| token.kind == ERROR) && !self.lexical_errors().is_empty();
        tokens.iter().filter(move |token| lists_errors || token.kind != ERROR)
    }

    /// The first token from `offset` on that no directive leaves out. Few follow a program, so the search goes backwards.
    pub fn first_from(&self, offset: usize) -> Option<Token> {
        let backwards = (0..self.scanned.tokens.len()).rev().filter_map(|place| self.scanned.applying(place));
        backwards.take_while(|token| token.start >= offset).last()
    }
}
