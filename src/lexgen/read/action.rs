//! A rule's action in a spec: a token name or `skip`, and perhaps a `BEGIN`.

use super::definitions::is_name;
use super::input::Word;
use super::{Reader, malformed};
use crate::diagnostic::{Diagnostic, quoted};
use crate::lexgen::spec::Action;
use crate::source::Span;

const FORMS: &str =
    "an action is a token name or `skip`, then perhaps `BEGIN CONDITION`; C belongs in a file named `.l`";

impl Reader<'_> {
    /// The action of the rule whose pattern is at `rule`.
    pub(super) fn named_action(&mut self, rule: Span, words: &[Word]) -> Result<Action, Diagnostic> {
        if words.is_empty() {
            return Err(malformed(rule, "this rule has no action").note(FORMS));
        }
        // Pascal has a token called `BEGIN`, so the word counts only with something after it.
        let begins = |words: &[Word]| words.len() > 1 && words[0].text == "BEGIN";
        let (name, rest) = match words {
            [first, rest @ ..] if !begins(words) || begins(rest) => (Some(first), rest),
            _ => (None, words),
        };
        let unexpected = |word: &Word| {
            malformed(word.span, format!("unexpected {} in an action", quoted(word.text)))
                .note(FORMS)
                .note("a blank ends the pattern unless it is in quotes or brackets")
        };
        let kind = match name {
            Some(name) if !is_name(name.text) => return Err(unexpected(name)),
            Some(name) if name.text != "skip" => Some(self.kind(name.text)),
            _ => None,
        };
        let begin = match rest {
            [] => None,
            [Word { text: "BEGIN", .. }, condition]
            | [Word { text: "BEGIN", .. }, Word { text: "(", .. }, condition, Word { text: ")", .. }] => {
                Some(self.condition(condition.text, condition.span)?)
            }
            [other, ..] => return Err(unexpected(other)),
        };
        self.entered.extend(begin);
        Ok(Action { kind, begin, ..Action::default() })
    }
}
