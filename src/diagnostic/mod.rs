//! Errors and warnings, as data. `view` prints them.

pub(crate) mod advice;
mod code;
mod grouped;

pub use code::{Code, Severity};
pub(crate) use grouped::grouped;

use crate::source::Span;

/// An error or a warning about a place in the source.
///
/// Messages are in lower case without a full stop, and code in them is in backticks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What kind of mistake it is.
    pub code: Code,
    /// What is wrong.
    pub message: String,
    /// Where it is.
    pub span: Span,
    /// Remarks on this place or on others.
    pub labels: Vec<(Span, String)>,
    /// Explanations, and what to write instead.
    pub notes: Vec<String>,
    /// What to write in place of a stretch of the source, where one edit is known to cure it.
    pub(crate) fix: Option<(Span, String)>,
    /// How many bytes past the start of `span` a parser must read before it can tell that something is wrong.
    pub(crate) delay: u32,
    /// Whether no one place is to blame, so that `span` is only our choice.
    pub(crate) is_about_the_whole: bool,
}

impl Diagnostic {
    /// A diagnostic without labels or notes.
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            span,
            labels: Vec::new(),
            notes: Vec::new(),
            fix: None,
            delay: 0,
            is_about_the_whole: false,
        }
    }

    /// Adds a remark at another place.
    #[must_use]
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    /// Adds an explanation, or advice.
    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub(crate) fn fixed_by(self, span: Span, text: impl Into<String>) -> Self {
        Self { fix: Some((span, text.into())), ..self }
    }

    pub(crate) fn about_the_whole(self) -> Self {
        Self { is_about_the_whole: true, ..self }
    }

    pub(crate) fn notice_at(&mut self, offset: usize) {
        self.delay = offset.saturating_sub(self.span.start()) as u32;
    }

    /// Where a parser notices the mistake. It misses a `;` only at the next token, which may be lines later.
    pub(crate) fn noticed_at(&self) -> usize {
        self.span.start() + self.delay as usize
    }

    /// Offers `word`, if there is one, in place of the text that this is about.
    pub(crate) fn suggesting(self, word: Option<&str>) -> Self {
        let Some(word) = word else { return self };
        let span = self.span;
        self.note(format!("did you mean {}?", quoted(word))).fixed_by(span, word)
    }

    /// Whether this is an error, not a warning.
    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }
}

/// Source text in backticks, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    const MAX_LENGTH: usize = 40;
    let mut rest = text.char_indices().enumerate();
    match rest.find(|&(count, (_, c))| count == MAX_LENGTH || (count > 0 && matches!(c, '\n' | '\r'))) {
        Some((_, (cut, _))) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// `a`, `a or b`, `a, b or c`.
pub(crate) fn one_of(choices: &[String]) -> String {
    match choices {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => choices.concat(),
    }
}

/// `1 state`, `2 states`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Puts diagnostics in source order. Those at one place stay in the order that they were found.
pub(crate) fn sort_by_place(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
}
