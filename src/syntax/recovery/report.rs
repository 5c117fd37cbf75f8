//! Putting an edit into words: what is wrong, and what to write.

use super::cause::Cause;
use super::indentation::take_aligned;
use super::lexical::unexpected_character;
use super::{Construct, Edit, Lexeme, Recovery};
use crate::diagnostic::{Code, Diagnostic, one_of, quoted};
use crate::grammar::{Terminal, TerminalSet};
use crate::source::Span;

/// A longer list of what was expected helps nobody.
const MAX_CHOICES: usize = 5;

impl Recovery<'_> {
    pub(super) fn report(&mut self, edit: &Edit, stuck: usize) {
        let span = self.span_of(edit);
        let at_end = self.pending[stuck].terminal == self.syntax.grammar.end;
        let is_hint = matches!(edit.cause, Cause::Hint(_));
        // A foreign heading may lack the word that ends ours, such as `then`.
        let quiet_until = self.history.quiet_until
            + usize::from(matches!(edit.cause, Cause::Missing) && self.history.quiet_until > 0);
        let is_consequence = (span.start() < quiet_until && !edit.cause.keeps_name())
            || (span.start() < self.history.unsure_until && !is_hint)
            || (at_end && self.history.truncated && !is_hint);
        let diagnostic = if is_consequence { None } else { self.describe(edit, stuck, span) };
        let diagnostic = diagnostic.map(|diagnostic| Diagnostic { fix: self.fix(edit, span), ..diagnostic });

        // A guess that soon leads to another error on its line was wrong, and there is still one mistake.
        if !edit.cause.is_familiar() && span.start() >= self.history.unsure_until {
            let rest = &self.source[span.end()..];
            let length = rest.bytes().take(200).position(|byte| matches!(byte, b'\n' | b'\r' | b';'));
            self.history.unsure_until = length.map_or(0, |length| span.end() + length + 1);
        }
        let spoils_line = match edit.cause {
            Cause::Hint(hint) => hint.spoils_line(),
            cause => matches!(cause, Cause::Lost) && !edit.remove.is_empty(),
        };
        if spoils_line && span.end() >= self.history.quiet_until {
            // A `;` ends the statement, and what follows it is a matter of its own.
            let rest = &self.source[span.start()..];
            self.history.quiet_until = span.start() + rest.find(['\n', '\r', ';']).unwrap_or(rest.len());
        }
        // A string that is not closed has taken the rest of its line, with any `)` and `;` on it.
        if !edit.remove.is_empty()
            && self.pending[edit.remove.start].terminal == self.syntax.grammar.error
            && self.text(edit.remove.start).starts_with(['\'', '"'])
            && (self.text(edit.remove.start).len() > 1 || self.text(edit.remove.start) == "'")
        {
            self.history.quiet_until = span.end() + 1;
        }
        self.history.truncated |=
            matches!(edit.cause, Cause::Hint(hint) if hint.construct == Construct::UNSUPPORTED);
        if let Cause::Hint(hint) = edit.cause
            && (hint.is_foreign_word() || hint.construct == Construct::PROCEDURAL)
            && hint.code.is_some()
        {
            self.history.foreign.insert(hint.construct);
        }
        if let Some(diagnostic) = diagnostic {
            // A bad name, or something that is not supported, is one mistake however often it is used.
            if !(edit.cause.keeps_name() || diagnostic.code == Code::Unsupported)
                || self.history.said.insert(diagnostic.message.clone())
            {
                self.diagnostics.push(diagnostic);
            }
        }
    }

    fn describe(&mut self, edit: &Edit, stuck: usize, span: Span) -> Option<Diagnostic> {
        let grammar = &self.syntax.grammar;
        let at = edit.remove.start;
        let found = self.found(at);
        let meant =
            edit.insert.first().map(|&terminal| self.phrase(TerminalSet::of(terminal))).unwrap_or_default();
        let error = |code, message: String| Diagnostic::new(code, span, message);
        Some(match edit.cause {
            Cause::Hint(hint) => return hint.diagnostic(self.syntax, self.source, span),
            _ if self.settled.is_empty() && self.pending.len() == 1 => {
                let error = Diagnostic::new(
                    Code::EmptyProgram,
                    span,
                    "the program is empty: it needs at least one statement",
                );
                return self.diagnostics.is_empty().then_some(error);
            }
            _ if !edit.remove.is_empty() && self.pending[at].terminal == grammar.error => {
                let error = unexpected_character(self.syntax, self.source, self.pending[at].span);
                let may_suggest = matches!(edit.cause, Cause::Wrong) && error.notes.is_empty();
                if may_suggest { error.note(format!("expected {}", self.fitting(edit))) } else { error }
            }
            Cause::Misspelt if meant.eq_ignore_ascii_case(&found) => {
                error(Code::MisspeltKeyword, format!("{found} is not a keyword: keywords are in lower case"))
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
                error(Code::ExtraSemicolon, format!("there is a `;` too many {place}")).note(help)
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
            Cause::Unfinished if at < stuck && !self.starts_line(at) && !self.syntax.has_parser => {
                self.describe_lost(stuck)
            }
            Cause::MissingSemicolon | Cause::Missing | Cause::Unfinished | Cause::Lost
                if edit.remove.is_empty() =>
            {
                return self.describe_missing(edit, span);
            }
            Cause::Extra => {
                let error = error(Code::UnexpectedToken, format!("unexpected {found}"));
                match grammar.closers.contains(self.pending[at].terminal) {
                    true if !self.history.foreign.is_empty() => return None,
                    true => error.note("there is nothing here for it to close; remove it"),
                    false if at == stuck => {
                        error.note(format!("expected {}", self.phrase(self.recogniser_at(at).expected())))
                    }
                    false => error.note("remove it"),
                }
            }
            Cause::Wrong => {
                error(Code::UnexpectedToken, format!("expected {}, found {found}", self.fitting(edit)))
            }
            _ => self.describe_lost(stuck),
        })
    }

    /// The edit as text, unless it is one guess among several or makes up a name.
    fn fix(&self, edit: &Edit, span: Span) -> Option<(Span, String)> {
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
        // Blanks keep it from running into its neighbours.
        let (before, after) =
            (self.source[..span.start()].chars().next_back(), self.source[span.end()..].chars().next());
        let is_tight = |c: Option<char>| {
            c.is_none_or(|c| c.is_whitespace()) || matches!(&*text, ";" | "," | "." | "(" | ")" | "[" | "]")
        };
        let (left, right) = if text.is_empty() {
            (is_tight(before) || is_tight(after) || after == Some(';'), true)
        } else {
            (is_tight(before), is_tight(after) || after == Some(';'))
        };
        Some((span, format!("{}{text}{}", if left { "" } else { " " }, if right { "" } else { " " })))
    }

    fn is_bare_expression(&self, at: usize) -> bool {
        let grammar = &self.syntax.grammar;
        grammar
            .spelt(":=")
            .is_some_and(|assign| self.recogniser_at(at + 1).expected() == TerminalSet::of(assign))
            && self.pending[at].terminal == grammar.name
    }

    fn describe_missing(&mut self, edit: &Edit, span: Span) -> Option<Diagnostic> {
        let (grammar, at) = (&self.syntax.grammar, edit.remove.start);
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
                .find_map(|&word| take_aligned(&mut recogniser, word, grammar, self.source));
            self.history.misaligned = self.history.misaligned.or(unsettled);
            let opener = self.recogniser_at(at).take(Lexeme::written(first, span))?;
            // In `"if" "(" test ")"`, it is not the `if` that the bracket closes.
            let is_word = |terminal| {
                grammar.spelling(terminal).is_none_or(|text| text.starts_with(char::is_alphabetic))
            };
            if self.syntax.has_parser || is_word(opener.terminal) == is_word(first) {
                return self.describe_unclosed(opener, first, span, &self.found(at));
            }
        }
        Some(if grammar.spelling(first) == Some(";") && edit.insert.len() == 1 {
            Diagnostic::new(Code::MissingSemicolon, span, format!("missing `;`{after}"))
                .note(format!("a `;` must separate this from the {} that follows", self.found(at)))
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

    fn describe_unclosed(
        &mut self,
        opener: Lexeme,
        closer: Terminal,
        span: Span,
        found: &str,
    ) -> Option<Diagnostic> {
        // What recovery itself opened is no mistake of the writer's.
        if opener.supplied && !self.history.foreign.is_empty() {
            return None;
        }
        let (opening, closing) = (self.describe_word(opener), self.phrase(TerminalSet::of(closer)));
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
            let following = self.pending.range(edit.remove.end..).take(50).copied();
            [Lexeme::written(terminal, Span::default())]
                .into_iter()
                .chain(following)
                .take_while(|&word| recogniser.feed(word))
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
        let (mut choices, mut rest) = (Vec::new(), set);
        for &(first, phrase) in &self.syntax.phrases {
            if set.includes(first) && rest.minus(first) != rest {
                rest = rest.minus(first);
                choices.extend((!choices.iter().any(|choice| choice == phrase)).then(|| phrase.to_owned()));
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
        if choices.len() > MAX_CHOICES {
            choices.truncate(MAX_CHOICES - 1);
            choices.push("the like".to_owned());
        }
        one_of(&choices)
    }

    fn found(&self, index: usize) -> String {
        self.describe_word(self.pending[index])
    }

    fn describe_word(&self, word: Lexeme) -> String {
        match &self.source[word.span.range()] {
            _ if word.terminal == self.syntax.grammar.end => "the end of the program".to_owned(),
            "" => self.phrase(TerminalSet::of(word.terminal)),
            text => quoted(text),
        }
    }
}
