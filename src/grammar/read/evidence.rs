//! What a file shows of its own notation.

use std::collections::HashSet;

use super::directives::Settled;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::document::{Kind, Word};
use crate::grammar::{Spellings, Vocabulary};

/// A name, and the words after its arrow.
pub type Production<'t> = (Word<'t>, Vec<Word<'t>>);

pub struct Evidence<'a, 't> {
    pub text: &'t str,
    pub productions: Vec<Production<'t>>,
    /// Those of the productions.
    pub names: HashSet<&'t str>,
    pub settled: Settled<'t>,
    pub spec: Option<&'a Vocabulary<'a>>,
    pub has_arrows: bool,
    pub has_quotes: bool,
    pub warnings: Vec<Diagnostic>,
}

/// What a sign such as `;` or `*` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Notation,
    Terminal,
}

impl<'t> Evidence<'_, 't> {
    pub fn words(&self) -> impl Iterator<Item = Word<'t>> + Clone {
        self.productions.iter().flat_map(|(_, body)| body).copied()
    }

    /// Whether the spec has a token of this name, or one that always has this text.
    pub fn is_token(&self, text: &str) -> bool {
        let Some(spec) = self.spec else { return false };
        let is_fixed = |kind| *spec.spellings(kind) != Spellings::Many;
        spec.named(text).is_some() || spec.kind_of(text).is_some_and(is_fixed)
    }

    pub fn is_quoted_somewhere(&self, text: &str) -> bool {
        self.words().any(|word| word.kind == Kind::QUOTED && word.inside() == text)
    }

    /// What a directive says of `sign`.
    pub fn said_of(&self, sign: &str) -> Option<Reading> {
        if self.settled.notation.contains(&sign) {
            Some(Reading::Notation)
        } else if self.settled.terminals.contains(&sign) {
            Some(Reading::Terminal)
        } else {
            None
        }
    }

    /// Says which of two honest readings was taken.
    pub fn doubt(&mut self, word: Word, reading: &str, advice: impl Into<String>) {
        let message = format!("{} is read as {reading}", quoted(word.text));
        self.warnings.push(Diagnostic::new(Code::DoubtfulNotation, word.span, message).note(advice));
    }

    pub fn doubt_terminal(&mut self, sign: Word) {
        let advice =
            format!("if it is notation, add `%notation {0}`; if not, add `%terminals {0}`", sign.text);
        self.doubt(sign, "a terminal", advice);
    }
}
