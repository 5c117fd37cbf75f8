//! The edits that are worth trying at a token.

use super::cause::Cause;
use super::{Construct, Edit, Recovery, hint};
use crate::grammar::Terminal;
use crate::nearest::slip;
use crate::syntax::recogniser::Recogniser;

/// The most tokens that one edit supplies.
const MAX_PART_LENGTH: usize = 4;

/// How many bytes are read to see whether a token is part of a longer word.
const WORD_LOOKAHEAD: usize = 100;

impl Recovery<'_> {
    /// Every insertion before pending token `at`, its deletion, and every replacement of it.
    pub(super) fn one_token_edits(&self, at: usize, before: &Recogniser) -> Vec<Edit> {
        let grammar = &self.syntax.grammar;
        let lexeme = self.pending[at];
        let may_change = !lexeme.supplied && lexeme.terminal != grammar.end && !self.begins_longer_word(at);
        let is_semicolon = |terminal| grammar.spelling(terminal) == Some(";");
        let mut edits = Vec::new();
        let mut add = |removed: usize, insert: &[Terminal], cause: Cause| {
            if cause.is_familiar() || !self.is_hasty() {
                edits.push(Edit { remove: at..at + removed, insert: insert.to_vec(), cause });
            }
        };
        if may_change {
            // At the end of a line and before a name, a `;` is usually right, and the mistake is elsewhere.
            let is_usual = self.starts_line(at + 1) && !self.ends_something(at + 1);
            let is_extra_semicolon = is_semicolon(lexeme.terminal) && !is_usual;
            add(1, &[], if is_extra_semicolon { Cause::ExtraSemicolon } else { Cause::Extra });
        }
        // Tokens with a fixed spelling come first: an operator is a better guess than a closer.
        let mut fitting: Vec<Terminal> = before
            .expected()
            .iter()
            .filter(|&terminal| terminal < grammar.end || (terminal > grammar.end && !self.syntax.has_parser))
            .collect();
        fitting.sort_by_key(|&terminal| grammar.closers.contains(terminal));
        for terminal in fitting {
            let ends_line = is_semicolon(terminal) && self.starts_line(at);
            add(0, &[terminal], if ends_line { Cause::MissingSemicolon } else { Cause::Missing });
            if may_change && terminal != lexeme.terminal {
                add(1, &[terminal], self.cause_of_replacing(at, terminal));
                let rest = grammar.spelling(terminal).and_then(|keyword| self.text(at).strip_prefix(keyword));
                if lexeme.terminal == grammar.name && rest.is_some_and(|rest| !rest.is_empty()) {
                    add(1, &[terminal, grammar.name], Cause::RunTogether);
                }
            }
        }
        if !self.is_hasty() {
            edits.extend(self.completions(at, before));
        }
        edits
    }

    /// The rest of a construct may be missing, such as `until` and its test.
    fn completions(&self, at: usize, before: &Recogniser) -> Vec<Edit> {
        let grammar = &self.syntax.grammar;
        let rest: Vec<Terminal> = before.clone().completion().take(MAX_PART_LENGTH).collect();
        let mut edits = Vec::new();
        for length in 2..=rest.len() {
            let is_loop_end = length == 2 && grammar.spelling(rest[0]) == Some("until");
            if is_loop_end || !grammar.closers.contains(rest[0]) {
                edits.push(Edit {
                    remove: at..at,
                    insert: rest[..length].to_vec(),
                    cause: if is_loop_end { Cause::Missing } else { Cause::Unfinished },
                });
            }
        }
        edits
    }

    /// Whether pending token `at` is a keyword, a closing bracket, a `;` or the end of the file.
    pub(super) fn ends_something(&self, at: usize) -> bool {
        let grammar = &self.syntax.grammar;
        let terminal = self.pending[at].terminal;
        let is_word = |text: &str| text == ";" || text.starts_with(char::is_alphabetic);
        terminal == grammar.end
            || grammar.closers.contains(terminal)
            || grammar.spelling(terminal).is_some_and(is_word)
    }

    fn cause_of_replacing(&self, at: usize, with: Terminal) -> Cause {
        let grammar = &self.syntax.grammar;
        let found = self.pending[at].terminal;
        let text = self.text(at);
        let is_keyword =
            |terminal| grammar.spelling(terminal).is_some_and(|text| text.starts_with(char::is_alphabetic));
        match (text, grammar.spelling(with)) {
            ("=", Some(":=")) | (":=", Some("=")) => Cause::AssignOrEqual,
            (_, Some(keyword))
                if found == grammar.name && is_keyword(with) && slip(text, keyword).is_some() =>
            {
                Cause::Misspelt
            }
            _ if with == grammar.name && is_keyword(found) && !self.starts_line_alone(at) => {
                Cause::KeywordAsName
            }
            _ => Cause::Wrong,
        }
    }

    /// Whether pending token `at` starts a line without being assigned to. Then it is no name.
    fn starts_line_alone(&self, at: usize) -> bool {
        self.starts_line(at)
            && self.before(at).is_some_and(|before| before.terminal != self.syntax.grammar.name)
            && !matches!(self.text(at + 1), ":=" | ":" | "," | "=")
    }

    /// Whether the token is only the start of something like `x1` or `3.14`, which is mended whole.
    fn begins_longer_word(&self, at: usize) -> bool {
        let span = self.pending[at].span;
        let touches_next = self.pending.get(at + 1).is_some_and(|next| next.span.start() == span.end());
        if !touches_next || self.syntax.grammar.spelling(self.pending[at].terminal).is_some() {
            return false;
        }
        let (found, _) = hint::construct_at(self.syntax, self.source, span.start(), WORD_LOOKAHEAD);
        matches!(found, Some((Construct::NAME | Construct::REAL, end)) if end > span.end())
            && self.syntax.hints.iter().any(|hint| hint.construct == Construct::NAME)
    }
}
