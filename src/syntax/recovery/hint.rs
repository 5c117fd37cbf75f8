//! Hints: recognising a construct from another language, and reading it as the nearest thing that fits.
//!
//! A hint is looked for only at a syntax error, and never in a word that the language has. A hint
//! about a whole family of words, such as "no declarations", says [`Hint::until`] what would end it.

use std::ops::Range;

use super::cause::Cause;
use super::{Edit, Lexeme, Recovery, Syntax};
use crate::diagnostic::{Code, Diagnostic, one_of, quoted};
use crate::scan::direct::Wordwise;
use crate::scan::scanner::Scanner;
use crate::source::Span;
use crate::syntax::recogniser::Recogniser;

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/hints.rs"));
}

/// Which constructs to look for.
pub use scanner::Condition as HintSet;
/// The kinds of token in `lang/hints.lex`.
pub use scanner::Kind as Construct;

/// How much text a hasty search reads to find a construct.
const HASTY_LOOKAHEAD: usize = 200;

/// Scanning this many bytes takes about as long as one step of the search.
const BYTES_FOR_A_STEP: usize = 2;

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
    until: &'static [&'static str],
    /// For a sequel, the constructs that it may belong to. If there are none, any will do.
    after: &'static [Construct],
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
        Some(Diagnostic::new(self.code?, span, self.message.replace('$', &found)).note(self.help))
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

impl Recovery<'_> {
    /// The edits for a foreign construct at pending token `at`.
    pub(super) fn hints_at(&self, at: usize, before: &Recogniser) -> Vec<Edit> {
        let Some((construct, end)) = self.foreign_construct(at, before) else { return Vec::new() };
        // Nothing after a construct that is not supported can be trusted.
        let end = if construct == Construct::UNSUPPORTED { usize::MAX } else { end };
        let after =
            self.pending.partition_point(|lexeme| lexeme.span.start() < end).min(self.pending.len() - 1);

        let mut edits = Vec::new();
        for hint in self.syntax.hints.iter().filter(|hint| hint.construct == construct) {
            let is_stray_sequel = hint.code.is_none() && !self.follows_on(hint, at);
            if is_stray_sequel || hint.until.iter().any(|text| self.is_program(text)) {
                continue;
            }
            let gained: Vec<&str> = self.syntax.spellings_among(hint.until).collect();
            if gained.is_empty() {
                edits.extend(self.replacements(hint, hint.readings, at..after));
            } else if !gained.contains(&self.text(at)) {
                // Once the language has its own word for it, only the other word is replaced.
                let is_word = self.text(at).starts_with(char::is_alphabetic) && !hint.is_name();
                let after = if is_word { at + 1 } else { after };
                edits.extend(self.replacements(hint, &gained, at..after));
            }
        }
        edits
    }

    /// The construct of another language that starts at pending token `at`, and where it ends.
    fn foreign_construct(&self, at: usize, before: &Recogniser) -> Option<(Construct, usize)> {
        use Construct::*;
        let grammar = &self.syntax.grammar;
        let first = self.pending[at];
        let text = self.text(at);
        let lookahead = if self.is_hasty() { HASTY_LOOKAHEAD } else { usize::MAX };
        let (found, bytes_read) = construct_at(self.syntax, self.source, first.span.start(), lookahead);
        self.spend(bytes_read / BYTES_FOR_A_STEP);
        let (mut construct, end) = found?;
        if first.supplied || first.span.is_empty() || end < first.span.end() {
            return None;
        }

        // Whatever comparisons the language has, any of them can be the second in a chain.
        let is_one_token = end == first.span.end();
        if is_one_token && grammar.first_of(grammar.symbol("comparing")).contains(first.terminal) {
            construct = COMPARISON;
        }
        if construct == CASE_LABEL && text == "case" && !self.history.foreign.contains(&SWITCH) {
            construct = SWITCH;
        }

        // What has been added to the language is not foreign, even near some other error.
        let is_own_token = is_one_token && first.terminal != grammar.error && first.terminal != grammar.name;
        let starts_with_own_word = grammar.spelling(first.terminal).is_some_and(|spelling| {
            text.starts_with(char::is_alphabetic) || (spelling.len() > 1 && !self.syntax.has_parser)
        });
        let is_native = is_own_token || starts_with_own_word;
        let opens_var_section =
            text.eq_ignore_ascii_case("var") && before.expected().contains(first.terminal);
        let is_unsupported = !opens_var_section
            && self.syntax.hints.iter().any(|hint| hint.construct == construct && hint.is_unsupported());
        let misuses_own_tokens = match construct {
            // `end if` is foreign, but `endif` is not if it is a keyword.
            END_WORD | END_IF => !is_one_token,
            _ => matches!(construct, COMPARISON | SIGN | END | READ_CALL | NAME | REMAINDER_BY),
        };
        if is_native && !is_unsupported && !misuses_own_tokens {
            return None;
        }
        Some((construct, end))
    }

    /// The edits that put each of `readings` in place of the pending tokens in `remove`.
    fn replacements(&self, hint: &'static Hint, readings: &[&str], remove: Range<usize>) -> Vec<Edit> {
        let mut separators = vec![""];
        if hint.is_foreign_word() && hint.construct != Construct::ARGUMENTS {
            separators.extend(self.syntax.separators);
        }
        let mut edits = Vec::new();
        for left in &separators {
            for right in &separators {
                for reading in readings {
                    let lexemes = (self.scan)(&format!("{left} {reading} {right}"));
                    let insert: Vec<_> = lexemes.iter().map(|lexeme| lexeme.terminal).collect();
                    let removed = self.pending.range(remove.clone()).map(|lexeme| &lexeme.terminal);
                    if !removed.eq(&insert) {
                        edits.push(Edit { remove: remove.clone(), insert, cause: Cause::Hint(hint) });
                    }
                }
            }
        }
        edits
    }

    /// Whether the construct that `sequel`, at pending token `at`, would be part of has been seen.
    fn follows_on(&self, sequel: &Hint, at: usize) -> bool {
        let seen = &self.history.foreign;
        let is_after_name = self.before(at).is_some_and(|before| before.terminal == self.syntax.grammar.name);
        let has_start = if sequel.after.is_empty() {
            !seen.is_empty()
        } else {
            sequel.after.iter().any(|construct| seen.contains(construct))
        };
        has_start && (sequel.construct != Construct::ARGUMENTS || is_after_name)
    }

    /// Whether `edit` takes a closing word, a label or the like that nothing is assigned to, so that it is no variable.
    pub(super) fn is_plainly_foreign(&self, hint: &Hint, edit: &Edit) -> bool {
        use Construct::*;
        let is_operand = self.before(edit.remove.start).is_some_and(|before| {
            let is_operator = |text: &str| !text.ends_with(char::is_alphabetic) && !matches!(text, ";" | ")");
            self.syntax
                .grammar
                .spelling(before.terminal)
                .is_some_and(|text| is_operator(text) || matches!(text, "read" | "write"))
        });
        let is_telltale = matches!(hint.construct, END_IF | END_WORD | CASE_LABEL | SWITCH)
            || (hint.construct == JUMP && hint.code.is_none());
        let is_own_end = self.syntax.grammar.spelt("end") == Some(self.pending[edit.remove.start].terminal);
        let is_assigned = matches!(self.text(edit.remove.end), ":=" | "=");
        let has_foreign_statements = !self.syntax.separators.is_empty();
        has_foreign_statements && is_telltale && !is_own_end && !is_assigned && !is_operand
    }

    fn is_program(&self, text: &str) -> bool {
        let grammar = &self.syntax.grammar;
        let mut recogniser = Recogniser::new(grammar);
        let end = Lexeme::written(grammar.end, Span::default());
        text.contains(' ') && (self.scan)(text).into_iter().chain([end]).all(|lexeme| recogniser.feed(lexeme))
    }
}
