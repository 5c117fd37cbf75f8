//! Whether a file with syntax errors is really in another of the built-in languages.

use std::collections::HashSet;

use super::{BuiltIn, Language};
use crate::diagnostic::{Code, Diagnostic, advice};
use crate::syntax::Recogniser;

/// A language is far nearer if ours finds this many times as many different errors, and this many before its first.
const FAR_NEARER: usize = 4;

/// How many bytes past one of our errors are scanned to see whether another language gets further.
const MARGIN: usize = 4_096;

/// What a check in one language found.
pub struct Verdict<'d> {
    pub diagnostics: &'d [Diagnostic],
    /// The offset of each lexical or syntax error.
    pub syntax_errors: &'d [usize],
}

/// How well a file fits another language. The best comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Right,
    /// With how many different errors.
    Near(usize),
    Poor,
}

/// `try_in` checks the source in another language, and says how it fits.
pub fn warning(
    language: Language,
    source: &str,
    ours: &Verdict,
    try_in: impl Fn(Language) -> Fit,
) -> Option<Diagnostic> {
    // A language that is stuck at any of our first errors is neither right nor far nearer.
    let hurdle = *ours.syntax_errors.iter().take(FAR_NEARER).next_back()?;
    let read_as = language.as_built_in()?;
    let fit = |other: BuiltIn| {
        let language = Language::built_in(other, Default::default());
        if gets_past(language, source, hurdle) { try_in(language) } else { Fit::Poor }
    };
    let others = BuiltIn::ALL.iter().copied().filter(|&other| other != read_as);
    let (fit, other) = others.map(|other| (fit(other), other)).min_by_key(|&(fit, _)| fit)?;
    let verdict = match fit {
        Fit::Right => "is right in",
        Fit::Near(_) => "is much nearer to",
        Fit::Poor => return None,
    };
    let message = format!(
        "this file is read as {}, but it {verdict} {}: {}",
        read_as.title(),
        other.title(),
        advice::choose_language(other.name())
    );
    Some(Diagnostic::new(Code::OtherLanguage, ours.diagnostics[0].span, message))
}

impl Verdict<'_> {
    pub fn compared_with(&self, ours: &Verdict) -> Fit {
        if !self.diagnostics.iter().any(Diagnostic::is_error) {
            return Fit::Right;
        }
        let errors = self.signs_of_another_language();
        let goes_further = self
            .syntax_errors
            .first()
            .is_none_or(|first| ours.syntax_errors.get(FAR_NEARER - 1).is_some_and(|later| later < first));
        let gave_up = self.diagnostics.iter().any(|error| error.code == Code::LimitExceeded);
        if goes_further && !gave_up && errors * FAR_NEARER < ours.signs_of_another_language() {
            Fit::Near(errors)
        } else {
            Fit::Poor
        }
    }

    /// How many different errors are about syntax or undeclared names. A wrong type says nothing against the language.
    fn signs_of_another_language(&self) -> usize {
        let is_sign = |found: &&Diagnostic| {
            found.code == Code::Undeclared
                || (found.is_error() && self.syntax_errors.binary_search(&found.span.start()).is_ok())
        };
        HashSet::<&str>::from_iter(
            self.diagnostics.iter().filter(is_sign).map(|error| error.message.as_str()),
        )
        .len()
    }
}

/// Most languages are stuck after a few tokens, so this spares nearly all the full checks.
fn gets_past(language: Language, source: &str, offset: usize) -> bool {
    let end =
        (offset + MARGIN..source.len()).find(|&end| source.is_char_boundary(end)).unwrap_or(source.len());
    let Some((grammar, lexemes)) = language.scan(&source[..end]).input_of_table() else { return false };
    let mut recogniser = Recogniser::new(grammar);
    lexemes
        .into_iter()
        .take_while(|lexeme| lexeme.span.start() <= offset)
        .all(|lexeme| recogniser.feed(lexeme))
}
