//! Hints: recognising a construct from another language, and reading it as the nearest thing that fits.
//!
//! A hint is looked for only at a syntax error, and never in a word that the language has. A hint
//! about a whole family of words, such as "no declarations", says [`Hint::until`] what would end it.

use super::Syntax;
use crate::diagnostic::{Code, Diagnostic, one_of, quoted};
use crate::scan::direct::Wordwise;
use crate::scan::scanner::Scanner;
use crate::source::Span;

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/hints.rs"));
}

/// Which constructs to look for.
pub use scanner::Condition as HintSet;
/// The kinds of token in `lang/hints.lex`.
pub use scanner::Kind as Construct;

/// One row of a language's `hints.rs`.
#[derive(Debug)]
pub struct Hint {
    pub construct: Construct,
    /// Text in the language that might stand in for it, so that parsing can go on.
    pub readings: &'static [&'static str],
    /// `None` for the later part of a construct whose first word has been reported.
    pub code: Option<Code>,
    /// `$` stands for the text that was found.
    pub message: &'static str,
    pub help: &'static str,
    /// Keywords, operators, examples from [`forms`](super::forms) or whole programs. Once the language has one, the message is no longer true.
    pub(super) until: &'static [&'static str],
    /// For a sequel, the constructs that it may belong to. If there are none, any will do.
    pub(super) after: &'static [Construct],
}

impl Hint {
    pub const fn new(
        construct: Construct,
        readings: &'static [&'static str],
        code: Code,
        message: &'static str,
        help: &'static str,
    ) -> Self {
        Self { construct, readings, code: Some(code), message, help, until: &[], after: &[] }
    }

    pub const fn sequel(construct: Construct, readings: &'static [&'static str]) -> Self {
        Self { construct, readings, code: None, message: "", help: "", until: &[], after: &[] }
    }

    pub const fn after(self, after: &'static [Construct]) -> Self {
        Self { after, ..self }
    }

    pub const fn until(self, until: &'static [&'static str]) -> Self {
        Self { until, ..self }
    }

    pub(super) fn diagnostic(&self, syntax: &Syntax, source: &str, span: Span) -> Option<Diagnostic> {
        let gained = Vec::from_iter(syntax.spellings_among(self.until));
        if !gained.is_empty() {
            return Some(written_otherwise(syntax, self.code?, &source[span.range()], span, &gained));
        }
        let span = if matches!(self.construct, Construct::UNSUPPORTED | Construct::SWITCH) {
            first_word(source, span)
        } else {
            span
        };
        let found = quoted(source[span.range()].trim_end());
        let mut error = Diagnostic::new(self.code?, span, self.message.replace('$', &found));
        if self.help.is_empty() {
            let advice = syntax.advice.iter().filter(|(code, _)| *code == error.code);
            error.notes = advice.map(|(_, advice)| advice.clone()).collect();
        } else {
            error = error.note(self.help);
        }
        Some(error)
    }

    pub(super) fn is_unsupported(&self) -> bool {
        self.code == Some(Code::Unsupported)
    }

    pub(super) fn is_name(&self) -> bool {
        self.code == Some(Code::MalformedName)
    }

    pub(super) fn is_certain(&self) -> bool {
        self.construct == Construct::SLASH_COMMENT
            || matches!(self.code, Some(Code::ForeignComment | Code::AssignOrEqual))
    }

    /// Whether the text can hardly be anything else, whatever follows it.
    pub(super) fn is_unmistakable(&self) -> bool {
        use Construct::*;
        matches!(
            self.construct,
            UNSUPPORTED
                | PROCEDURAL
                | FOR_PART
                | FOR_VAR
                | ADDRESS
                | SLASH_COMMENT
                | LINE_COMMENT
                | BLOCK_COMMENT
                | ROUTINE
                | C_FOR
                | FOR
                | NOT_EQUAL
                | NAME
        )
    }

    /// Whether it begins a construct, after which more may go wrong.
    pub(super) fn is_foreign_word(&self) -> bool {
        matches!(self.code, None | Some(Code::ForeignStatement | Code::ForeignDeclaration))
    }

    /// Whether other errors on its line are likely to be part of it.
    pub(super) fn spoils_line(&self) -> bool {
        use Construct::*;
        matches!(
            self.construct,
            AND | OR | WHILE | FOR | C_FOR | SWITCH | DECLARATION | TYPE | PRINT | INPUT | COMMA
        )
    }
}

/// The error for `text`, when the language has the same thing but writes it as one of `gained`.
fn written_otherwise(syntax: &Syntax, code: Code, text: &str, span: Span, gained: &[&str]) -> Diagnostic {
    let choices = one_of(&Vec::from_iter(gained.iter().copied().map(quoted)));
    if !syntax.forms.contains(&gained[0]) {
        let message = format!("{} has no {}", syntax.name, quoted(text));
        return Diagnostic::new(code, span, message).note(format!("write {choices}"));
    }
    for quote in ['"', '\''] {
        let is_open = text.strip_prefix(quote).is_some_and(|rest| !rest.ends_with(quote));
        if is_open && gained.iter().any(|example| example.starts_with(quote)) {
            return Diagnostic::new(code, span, "this string is not closed")
                .note(format!("close it with `{quote}`"));
        }
    }
    let message = format!("{} is not written as {} writes it", quoted(text), syntax.name);
    Diagnostic::new(code, span, message).note(format!("write it like {choices}"))
}

fn first_word(source: &str, span: Span) -> Span {
    let word = source[span.range()].split(|c: char| !c.is_ascii_alphabetic()).find(|word| !word.is_empty());
    word.map_or(span, |word| Span::of(word, source))
}

/// The construct that starts at `start` with its end, and how many bytes were read to find out.
pub(super) fn construct_at(
    syntax: &Syntax,
    source: &str,
    start: usize,
    lookahead: usize,
) -> (Option<(Construct, usize)>, usize) {
    let mut end = source.len().min(start.saturating_add(lookahead));
    while !source.is_char_boundary(end) {
        end -= 1;
    }
    let mut scanner = Scanner::new(scanner::Generated, &source[..end], start);
    scanner.begin(syntax.hint_set as u32);
    let Some(step) = scanner.step(Wordwise) else { return (None, 0) };
    let found = step.kind.map(|construct| (construct, step.end));
    (found, step.found.stuck - start)
}
