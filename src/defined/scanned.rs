//! The one source of tokens of a language whose spec is interpreted.

use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::Compiled;
use crate::lexgen::spec::KindId;
use crate::scan::scanner::Scanner;
use crate::scan::tokens::{Token, Tokens};
use crate::source::Span;

pub struct Scanned<'a> {
    pub compiled: &'a Compiled,
    pub source: &'a str,
    pub tokens: Tokens<KindId>,
    /// About text that a flex file skipped for want of a rule.
    pub warning: Option<Diagnostic>,
    /// Warnings at places in a flex file, which may have given other tokens if it were compiled.
    pub in_spec: Vec<Diagnostic>,
    /// The first text at which such a file may really do that.
    pub first_guess: Option<Span>,
}

impl<'a> Scanned<'a> {
    pub fn new(compiled: &'a Compiled, source: &'a str) -> Self {
        let tokens = compiled.machine.interpret(|lexicon| Scanner::new(lexicon, source, 0).collect());
        Self { compiled, source, tokens, warning: None, in_spec: Vec::new(), first_guess: None }
    }

    /// A kind is a place in the spec's list of them.
    pub fn listed(&self) -> impl Iterator<Item = Token<usize>> {
        self.tokens.iter().map(|Token { kind, start, end }| Token { kind: kind.index(), start, end })
    }

    pub fn errors(&self) -> impl Iterator<Item = Span> {
        self.tokens.iter().filter(|token| token.kind == self.compiled.spec.error).map(Span::from)
    }

    /// An error for each run of `ERROR` tokens. With no grammar, that is all that can be said of them.
    pub fn runs_of_errors(&self) -> Vec<Diagnostic> {
        let mut runs: Vec<Span> = Vec::new();
        for error in self.errors() {
            match runs.last_mut() {
                Some(run) if run.end() == error.start() => *run = run.to(error),
                _ => runs.push(error),
            }
        }
        runs.into_iter().map(|run| self.no_token(run)).collect()
    }

    fn no_token(&self, run: Span) -> Diagnostic {
        let message = match &self.source[run.range()] {
            "" => "the text may not end here: the spec's `<<EOF>>` rule gives `ERROR`".to_owned(),
            text => format!("{} is not a token of this spec", quoted(text)),
        };
        Diagnostic::new(Code::UnexpectedCharacter, run, message)
    }
}
