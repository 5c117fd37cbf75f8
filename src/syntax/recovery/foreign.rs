//! The edits that a language's hints give at a token.

use std::ops::Range;

use super::cause::Cause;
use super::hint::{Construct, Hint, construct_at};
use super::{Edit, Lexeme, Recovery};
use crate::source::Span;
use crate::syntax::recogniser::Recogniser;

/// How much text a hasty search reads to find a construct.
const HASTY_LOOKAHEAD: usize = 200;

/// Scanning this many bytes takes about as long as one step of the search.
const BYTES_FOR_A_STEP: usize = 2;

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
