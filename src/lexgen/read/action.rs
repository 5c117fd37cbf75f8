//! A rule's action in a spec: a token name or `skip`, and perhaps a `BEGIN`.

use super::definitions::is_name;
use super::input::{Kind, Mode, Word};
use super::{Dialect, Reader, malformed};
use crate::diagnostic::{Diagnostic, quoted};
use crate::lexgen::spec::Action;
use crate::source::Span;

const FORMS: &str =
    "an action is a token name or `skip`, then perhaps `BEGIN CONDITION`; C belongs in a file named `.l`";

impl Reader<'_> {
    /// The action of the rule whose pattern is at `rule`, or `None` for `|`.
    pub(super) fn action(&mut self, rule: Span, is_end_rule: bool) -> Result<Option<Action>, Diagnostic> {
        let words = self.code_line()?;
        match words[..] {
            [Word { text: "|", .. }] => Ok(None),
            _ if self.dialect == Dialect::Flex => Ok(Some(self.c_action(&words, rule, is_end_rule))),
            [] => Err(malformed(rule, "this rule has no action").note(FORMS)),
            _ => self.named_action(&words).map(Some),
        }
    }

    fn named_action(&mut self, words: &[Word]) -> Result<Action, Diagnostic> {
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
        Ok(Action { kind, begin })
    }
}

impl<'t> Reader<'t> {
    /// The tokens up to the end of the line, or of the line on which its braces close.
    fn code_line(&mut self) -> Result<Vec<Word<'t>>, Diagnostic> {
        let (mut words, mut open) = (Vec::new(), Vec::new());
        // The offset of the `%}` of the block that is being read.
        let mut block_end = None;
        loop {
            let Some(word) = self.input.next_on_line(Mode::CODE)? else {
                let more = self.input.offset() < self.input.text.len();
                match open.last() {
                    Some(&brace) if !more => return Err(Word::unclosed(brace)),
                    _ if more && (!open.is_empty() || block_end.is_some()) => continue,
                    _ => return Ok(words),
                }
            };
            if block_end.is_some_and(|end| word.span.end() > end) {
                self.input.eat(Mode::CODE, Kind::CLOSE_BRACE);
                block_end = None;
                continue;
            }
            match word.kind {
                Some(Kind::CODE_BLOCK) => {
                    block_end = Some(word.span.end() - "%}".len());
                    self.input.seek(word.span.start() + "%{".len());
                    continue;
                }
                Some(Kind::OPEN_BRACE) => open.push(word),
                // In `<A>{ a B }` this brace closes the block of rules.
                Some(Kind::CLOSE_BRACE) if open.pop().is_none() && self.dialect == Dialect::Lex => {
                    self.input.seek(word.span.start());
                    return Ok(words);
                }
                _ => {}
            }
            words.push(word);
        }
    }

    /// Skips a line of C outside any rule. Its braces need not close on it, unless it is `%top{`.
    pub(super) fn skip_c_line(&mut self) -> Result<(), Diagnostic> {
        let start = self.input.offset();
        if self.input.peek(Mode::CODE).kind == Some(Kind::OPEN_BRACE)
            || self.input.text[..start].ends_with("%top")
        {
            self.code_line()?;
        } else {
            while self.input.next_on_line(Mode::CODE)?.is_some() {}
        }
        self.note_macros(&self.input.text[start..self.input.offset()]);
        Ok(())
    }
}
