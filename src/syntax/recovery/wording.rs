//! Putting an edit into words: what is wrong, and what to write.

use super::cause::Cause;
use super::indentation::take_aligned;
use super::lexical::unexpected_character;
use super::{Edit, Lexeme, Recovery};
use crate::diagnostic::{Code, Diagnostic, one_of, quoted};
use crate::grammar::{Terminal, TerminalSet};
use crate::source::Span;

/// A longer list of what was expected helps nobody.
const MAX_CHOICES: usize = 5;

/// How many tokens after an edit are read to find the other edits that would do as well.
const FITTING_LOOKAHEAD: usize = 50;

/// How many tokens are searched for the bracket that a missing one closes.
const MAX_BRACKET_DISTANCE: usize = 5_000;

impl Recovery<'_> {
    pub(super) fn is_distant_guess(&self, edit: &Edit, stuck: usize) -> bool {
        let grammar = &self.syntax.grammar;
        let is_often_missing = |&terminal: &Terminal| {
            grammar.closers.contains(terminal) || grammar.spelling(terminal) == Some(";")
        };
        let is_guess = match edit.cause {
            Cause::Missing => !edit.insert.first().is_some_and(is_often_missing),
            cause => matches!(cause, Cause::Extra | Cause::Wrong),
        };
        is_guess && edit.remove.start < stuck && !self.syntax.asserts_guesses
    }

    fn describe_guess(&self, edit: &Edit, stuck: usize, span: Span) -> Diagnostic {
        let cure = match (edit.remove.is_empty(), edit.insert.first()) {
            (_, None) => "remove this".to_owned(),
            (true, Some(&missing)) => format!("put {} here", self.phrase(TerminalSet::of(missing))),
            (false, Some(&meant)) => format!("change this to {}", self.phrase(TerminalSet::of(meant))),
        };
        self.describe_lost(stuck).label(span, format!("one fix is to {cure}"))
    }

    pub(super) fn describe(&mut self, edit: &Edit, stuck: usize, span: Span) -> Option<Diagnostic> {
        let grammar = &self.syntax.grammar;
        let at = edit.remove.start;
        let found = self.found(at);
        let meant =
            edit.insert.first().map(|&terminal| self.phrase(TerminalSet::of(terminal))).unwrap_or_default();
        let error = |code, message: String| Diagnostic::new(code, span, message);
        Some(match edit.cause {
            Cause::Hint(hint) => return hint.diagnostic(self.syntax, self.source, span),
            _ if self.settled.is_empty() && self.pending.len() == 1 => {
                return if self.diagnostics.is_empty() { Some(self.describe_empty(span)) } else { None };
            }
            _ if !edit.remove.is_empty() && self.pending[at].terminal == grammar.error => {
                let error = unexpected_character(self.syntax, self.source, self.pending[at].span);
                let may_suggest = matches!(edit.cause, Cause::Wrong) && error.notes.is_empty();
                if may_suggest { error.note(format!("expected {}", self.fitting(edit))) } else { error }
            }
            Cause::Misspelt if meant.eq_ignore_ascii_case(&found) => {
                let case = if meant == meant.to_lowercase() {
                    "keywords are in lower case"
                } else {
                    "letter case matters"
                };
                error(Code::MisspeltKeyword, format!("{found} is not a keyword: {case}"))
                    .note(format!("write {meant}"))
            }
            Cause::Misspelt => error(Code::MisspeltKeyword, format!("{found} is not a keyword"))
                .note(format!("did you mean {meant}?")),
            Cause::RunTogether => error(Code::MisspeltKeyword, format!("{found} is read as one name"))
                .note(format!("put a blank after {meant}")),
            Cause::KeywordAsName => {
                error(Code::KeywordAsName, format!("{found} is a keyword, so it cannot be a name"))
                    .note("choose another name")
            }
            Cause::AssignOrEqual => error(Code::AssignOrEqual, format!("expected {meant}, found {found}"))
                .note(format!("`:=` assigns and `=` compares or defines; write {meant}")),
            Cause::ExtraSemicolon => {
                let place = if at + 2 == self.pending.len() {
                    "at the end of the program".to_owned()
                } else {
                    format!("before {}", self.found(at + 1))
                };
                let is_final = matches!(self.text(at + 1), "" | ";")
                    || self.text(at + 1).starts_with(char::is_alphabetic);
                let help = if is_final {
                    format!("{}; remove this one", self.syntax.semicolon_rule)
                } else {
                    "remove it".to_owned()
                };
                error(Code::ExtraSemicolon, format!("there is an extra `;` {place}")).note(help)
            }
            _ if self.is_distant_guess(edit, stuck) && !self.is_bare_expression(at) => {
                self.describe_guess(edit, stuck, span)
            }
            // Any of several words would make a statement of `a + 1`, but what it lacks is on its own line.
            Cause::Missing if at + 1 == stuck && self.is_bare_expression(at) => {
                let message = format!("expected `:=` after {found}, found {}", self.found(stuck));
                Diagnostic::new(Code::MissingToken, Span::at(self.pending[at].span.end()), message).note(
                    format!(
                        "an expression is not a statement by itself; assign it, or put {meant} before it"
                    ),
                )
            }
            // What stands there fits, so to say that something is missing would puzzle.
            Cause::Unfinished if at < stuck && !self.starts_line(at) && !self.syntax.asserts_guesses => {
                self.describe_lost(stuck)
            }
            // All that is missing may be tokens that no scanner gives, and those are never supplied.
            Cause::Lost if edit.insert.is_empty() => self.describe_lost(stuck),
            Cause::MissingSemicolon | Cause::Missing | Cause::Unfinished | Cause::Lost
                if edit.remove.is_empty() =>
            {
                return self.describe_missing(edit, span);
            }
            Cause::Extra => {
                let error = error(Code::UnexpectedToken, format!("unexpected {found}"));
                let is_closer = grammar.closers.contains(self.pending[at].terminal);
                if is_closer && !self.history.foreign.is_empty() {
                    return None;
                } else if is_closer {
                    error.note("there is nothing here for it to close; remove it")
                } else if at == stuck {
                    error.note(format!("expected {}", self.phrase(self.recogniser_at(at).expected())))
                } else {
                    error.note("remove it")
                }
            }
            Cause::Wrong => {
                error(Code::UnexpectedToken, format!("expected {}, found {found}", self.fitting(edit)))
            }
            _ => self.describe_lost(stuck),
        })
    }

    /// The edit as text, unless it is one guess among several or makes up a name.
    pub(super) fn fix(&self, edit: &Edit, span: Span) -> Option<(Span, String)> {
        let spelling = edit.insert.first().map_or(Some(""), |&first| self.syntax.grammar.spelling(first))?;
        let is_the_only =
            || edit.insert.len() == 1 && !self.is_hasty() && self.fitting(edit) == format!("`{spelling}`");
        let text = match edit.cause {
            Cause::RunTogether => format!("{spelling} {}", &self.source[span.range()][spelling.len()..]),
            Cause::Misspelt
            | Cause::AssignOrEqual
            | Cause::ExtraSemicolon
            | Cause::MissingSemicolon
            | Cause::Extra => spelling.to_owned(),
            Cause::Hint(hint) if hint.code == Some(Code::AssignOrEqual) => spelling.to_owned(),
            Cause::Missing | Cause::Wrong if is_the_only() => spelling.to_owned(),
            _ => return None,
        };
        Some((span, self.set_apart(text, span)))
    }

    /// `text` with the blanks that keep it from running into the neighbours of `span`.
    fn set_apart(&self, mut text: String, span: Span) -> String {
        if matches!(&*text, ";" | "," | "." | "(" | ")" | "[" | "]") {
            return text;
        }
        let touches_before = self.source[..span.start()].ends_with(|c: char| !c.is_whitespace());
        let touches_after = self.source[span.end()..].starts_with(|c: char| !c.is_whitespace() && c != ';');
        if text.is_empty() {
            return if touches_before && touches_after { " ".to_owned() } else { text };
        }
        if touches_before {
            text.insert(0, ' ');
        }
        if touches_after {
            text.push(' ');
        }
        text
    }

    fn is_bare_expression(&self, at: usize) -> bool {
        let grammar = &self.syntax.grammar;
        grammar
            .spelt(":=")
            .is_some_and(|assign| self.recogniser_at(at + 1).expected() == TerminalSet::of(assign))
            && self.pending[at].terminal == grammar.name
    }

    fn describe_missing(&mut self, edit: &Edit, span: Span) -> Option<Diagnostic> {
        let grammar = &self.syntax.grammar;
        let at = edit.remove.start;
        let first = *edit.insert.first()?;
        let after = self
            .before(at)
            .map(|before| format!(" after {}", self.describe_word(before)))
            .unwrap_or_default();
        if grammar.closers.contains(first) {
            let mut recogniser = self.recogniser();
            let unsettled = self
                .pending
                .range(..at)
                .find_map(|&lexeme| take_aligned(&mut recogniser, lexeme, grammar, self.source));
            self.history.misaligned = self.history.misaligned.or(unsettled);
            let opener = self.recogniser_at(at).take(Lexeme::written(first, span))?;
            let opener = if self.syntax.asserts_guesses {
                Some(opener)
            } else {
                self.defined_opener(at, opener, first)
            };
            if let Some(opener) = opener {
                return self.describe_unclosed(opener, first, span, &self.found(at));
            }
        }
        Some(if grammar.spelling(first) == Some(";") && edit.insert.len() == 1 {
            let note = if self.pending[at].terminal == grammar.end {
                "a `;` must end this".to_owned()
            } else {
                format!("a `;` must separate this from the {} that follows", self.found(at))
            };
            Diagnostic::new(Code::MissingSemicolon, span, format!("missing `;`{after}")).note(note)
        } else {
            let wanted = if matches!(edit.cause, Cause::Unfinished | Cause::Lost) {
                self.phrase(self.recogniser_at(at).expected())
            } else {
                self.fitting(edit)
            };
            Diagnostic::new(
                Code::MissingToken,
                span,
                format!("expected {wanted}{after}, found {}", self.found(at)),
            )
        })
    }

    /// What `closer` would close before pending token `at`. Its construct starts with `first`, but in
    /// `"if" "(" test ")"` it is not the `if` that the bracket closes.
    fn defined_opener(&self, at: usize, first: Lexeme, closer: Terminal) -> Option<Lexeme> {
        let grammar = &self.syntax.grammar;
        let bracket = match grammar.spelling(closer)? {
            ")" => "(",
            "]" => "[",
            "}" => "{",
            _ => {
                let is_word = grammar.spelling(first.terminal)?.starts_with(char::is_alphabetic);
                return if is_word && grammar.opens(first.terminal, closer) { Some(first) } else { None };
            }
        };
        let mut closed = 0;
        for &lexeme in self.settled.iter().chain(self.pending.range(..at)).rev().take(MAX_BRACKET_DISTANCE) {
            if lexeme.terminal == closer {
                closed += 1;
            } else if grammar.spelling(lexeme.terminal) == Some(bracket) {
                if closed == 0 {
                    return Some(lexeme);
                }
                closed -= 1;
            }
        }
        None
    }

    fn describe_unclosed(
        &mut self,
        opener: Lexeme,
        closer: Terminal,
        span: Span,
        found: &str,
    ) -> Option<Diagnostic> {
        // What recovery itself opened is no mistake of the writer's.
        if opener.supplied && (!self.history.foreign.is_empty() || !self.syntax.asserts_guesses) {
            return None;
        }
        let opening = self.describe_word(opener);
        let closing = self.phrase(TerminalSet::of(closer));
        let error = Diagnostic::new(
            Code::Unclosed,
            span,
            format!("expected {closing} to close {opening}, found {found}"),
        )
        .label(opener.span, format!("this {opening} is never closed"));
        Some(match self.history.misaligned.take().filter(|inner| inner.start() > opener.span.start()) {
            Some(inner) => {
                error.label(inner, format!("by the indentation, the missing {closing} belongs to this one"))
            }
            None => error,
        })
    }

    fn describe_empty(&self, span: Span) -> Diagnostic {
        let start = self.phrase(self.recogniser().expected());
        let lack = if start == "a statement" {
            "it needs at least one statement".to_owned()
        } else {
            format!("it must start with {start}")
        };
        Diagnostic::new(Code::EmptyProgram, span, format!("the program is empty: {lack}"))
    }

    fn describe_lost(&self, stuck: usize) -> Diagnostic {
        let message = format!(
            "expected {}, found {}",
            self.phrase(self.recogniser_at(stuck).expected()),
            self.found(stuck)
        );
        Diagnostic::new(Code::UnexpectedToken, self.pending[stuck].span, message)
    }

    /// What else would do as well as the one token that `edit` inserts, for the next few tokens.
    fn fitting(&self, edit: &Edit) -> String {
        let before = self.recogniser_at(edit.remove.start);
        let reach = |terminal| {
            let mut recogniser = before.clone();
            let following = self.pending.range(edit.remove.end..).take(FITTING_LOOKAHEAD).copied();
            [Lexeme::written(terminal, Span::default())]
                .into_iter()
                .chain(following)
                .take_while(|&lexeme| recogniser.feed(lexeme))
                .count()
        };
        let wanted = reach(edit.insert[0]);
        let expected = before.expected();
        let mut fitting = expected
            .iter()
            .filter(|&terminal| reach(terminal) >= wanted)
            .map(TerminalSet::of)
            .fold(TerminalSet::default(), TerminalSet::union);
        // If a name and a number would both do, so would any expression, though `(` alone would not.
        for &(first, _) in self.syntax.phrases.iter().filter(|&&(first, _)| expected.includes(first)) {
            if first == expected || first.iter().filter(|&terminal| fitting.contains(terminal)).count() > 1 {
                fitting = fitting.union(first);
            }
        }
        self.phrase(fitting)
    }

    /// A set of tokens in words: "an operator, `;` or `end`".
    fn phrase(&self, set: TerminalSet) -> String {
        let grammar = &self.syntax.grammar;
        let mut choices = Vec::new();
        let mut rest = set;
        for &(first, phrase) in &self.syntax.phrases {
            if set.includes(first) && rest.minus(first) != rest {
                rest = rest.minus(first);
                if !choices.iter().any(|choice| choice == phrase) {
                    choices.push(phrase.to_owned());
                }
            }
        }
        choices.extend(
            rest.iter().filter(|&terminal| terminal <= grammar.end || !self.syntax.has_parser).map(
                |terminal| match grammar.spelling(terminal) {
                    Some(spelling) => format!("`{spelling}`"),
                    None if terminal == grammar.end => "the end of the program".to_owned(),
                    None => grammar.written(terminal).to_owned(),
                },
            ),
        );
        if choices.is_empty() {
            return "something that no token of the scanner can start".to_owned();
        }
        if choices.len() > MAX_CHOICES {
            choices.truncate(MAX_CHOICES - 1);
            choices.push("the like".to_owned());
        }
        one_of(&choices)
    }

    fn found(&self, index: usize) -> String {
        self.describe_word(self.pending[index])
    }

    fn describe_word(&self, lexeme: Lexeme) -> String {
        match &self.source[lexeme.span.range()] {
            _ if lexeme.terminal == self.syntax.grammar.end => "the end of the program".to_owned(),
            "" => self.phrase(TerminalSet::of(lexeme.terminal)),
            text => quoted(text),
        }
    }
}
