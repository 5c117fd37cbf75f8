//! Deciding whether an edit is reported, so that one mistake gets one message.

use super::cause::Cause;
use super::lexical::Stray;
use super::{Construct, Edit, Lexeme, Recovery};
use crate::diagnostic::Code;
use crate::source::Span;

/// How many bytes after a guess are searched for the end of its statement.
const MAX_UNSURE_LENGTH: usize = 200;

impl Recovery<'_> {
    pub(super) fn report(&mut self, edit: &Edit, stuck: usize) {
        let span = self.span_of(edit);
        let count_before = self.diagnostics.len();
        if !self.is_consequence(edit, stuck, span)
            && let Some(mut diagnostic) = self.describe(edit, stuck, span)
        {
            let is_at_end = stuck + 1 == self.pending.len();
            diagnostic.notice_at(if is_at_end {
                self.source.len()
            } else {
                self.pending[stuck].span.start()
            });
            if !self.is_distant_guess(edit, stuck) {
                diagnostic.fix = self.fix(edit, span);
            }
            if matches!(edit.cause, Cause::Hint(_)) {
                self.history.advise_once(&mut diagnostic);
            }
            // A bad name, or something that is not supported, is one mistake however often it is used.
            let is_said_once = edit.cause.keeps_name() || diagnostic.code == Code::Unsupported;
            if !is_said_once || !self.history.said.contains_key(&diagnostic.message) {
                if is_said_once {
                    self.history.said.insert(diagnostic.message.clone(), count_before);
                }
                self.diagnostics.push(diagnostic);
            }
        }
        let reported = if self.diagnostics.len() > count_before { Some(count_before) } else { None };
        self.account_for_errors(edit, reported);
        self.remember(edit, span);
    }

    /// Makes sure that some diagnostic answers for each `ERROR` token that `edit` removes. `reported` is
    /// the place of the edit's own diagnostic.
    fn account_for_errors(&mut self, edit: &Edit, reported: Option<usize>) {
        let is_hint = matches!(edit.cause, Cause::Hint(_));
        if is_hint && reported.is_some() {
            self.history.last_hint = reported;
        }
        for at in edit.remove.clone() {
            let Lexeme { terminal, span, .. } = self.pending[at];
            if terminal != self.syntax.grammar.error {
                continue;
            }
            let is_in_foreign_construct = is_hint || span.start() < self.history.foreign_until;
            if reported.is_some() && (is_hint || at == edit.remove.start) {
                self.lexical.extend(reported);
            } else if is_in_foreign_construct && self.history.last_hint.is_some() {
                // A bad name is reported only at its first use.
                let is_repeat = edit.cause.keeps_name() && !self.lexical.is_empty();
                if !is_repeat {
                    self.lexical.extend(self.history.last_hint);
                }
            } else {
                let previous = self.before(at).map(|before| before.span.start());
                self.strays.push(Stray { span, previous });
            }
        }
    }

    /// Whether the mistake follows from one that has been reported.
    fn is_consequence(&self, edit: &Edit, stuck: usize, span: Span) -> bool {
        let mut quiet_until = self.history.quiet_until;
        // A foreign heading may lack the word that ends ours, such as `then`.
        if quiet_until > 0 && matches!(edit.cause, Cause::Missing) {
            quiet_until += 1;
        }
        if span.start() < quiet_until && !edit.cause.keeps_name() {
            return true;
        }
        if matches!(edit.cause, Cause::Hint(_)) {
            return false;
        }
        let at_end = self.pending[stuck].terminal == self.syntax.grammar.end;
        span.start() < self.history.unsure_until || (at_end && self.history.truncated)
    }

    /// Notes what this mistake means for later ones.
    fn remember(&mut self, edit: &Edit, span: Span) {
        // A guess that soon leads to another error on its line was wrong, and there is still one mistake.
        if !edit.cause.is_familiar() && span.start() >= self.history.unsure_until {
            let mut rest = self.source[span.end()..].bytes().take(MAX_UNSURE_LENGTH);
            let length = rest.position(|byte| matches!(byte, b'\n' | b'\r' | b';'));
            self.history.unsure_until = length.map_or(0, |length| span.end() + length + 1);
        }
        let spoils_line = match edit.cause {
            Cause::Hint(hint) => hint.spoils_line(),
            Cause::Lost => !edit.remove.is_empty(),
            _ => false,
        };
        if spoils_line && span.end() >= self.history.quiet_until {
            // A `;` ends the statement, and what follows it is a matter of its own.
            let rest = &self.source[span.start()..];
            self.history.quiet_until = span.start() + rest.find(['\n', '\r', ';']).unwrap_or(rest.len());
            if matches!(edit.cause, Cause::Hint(_)) {
                self.history.foreign_until = self.history.quiet_until;
            }
        }
        // A string that is not closed has taken the rest of its line, with any `)` and `;` on it.
        if !edit.remove.is_empty() && self.is_unclosed_string(edit.remove.start) {
            self.history.quiet_until = span.end() + 1;
        }
        let Cause::Hint(hint) = edit.cause else { return };
        if hint.construct == Construct::UNSUPPORTED {
            self.history.truncated = true;
        }
        if hint.code.is_some() && (hint.is_foreign_word() || hint.construct == Construct::PROCEDURAL) {
            self.history.foreign.insert(hint.construct);
        }
    }

    fn is_unclosed_string(&self, at: usize) -> bool {
        let text = self.text(at);
        self.pending[at].terminal == self.syntax.grammar.error
            && text.starts_with(['\'', '"'])
            && text != "\""
    }
}
