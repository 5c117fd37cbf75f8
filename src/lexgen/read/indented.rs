//! Telling C from a rule, on an indented line before a flex file's first rule.
//!
//! Flex takes every such line for C. People indent their rules too, so a line that cannot be C is a rule:
//!
//! ```text
//! %%
//!     int depth = 0;              C: a declaration
//!     if (x) { return 1; }        C: it starts as a statement does
//!     [0-9]+  return NUM;         a rule: no C starts with `[`
//!     begin   { return BEGIN; }   a rule: a word, and then an action
//! ```

use super::input::{Kind, Mode};
use super::{Notation, Reader};

/// How many lines for the preprocessor are passed over to find the C before them.
const MAX_LINES_BACK: usize = 100;

/// The first two words of a line.
struct Start<'t> {
    first: &'t str,
    second: &'t str,
}

impl Reader<'_> {
    pub(super) fn at_c(&mut self) -> bool {
        if self.notation != Notation::Flex || self.input.peek(Mode::RULE).kind == Some(Kind::CODE_BLOCK) {
            return false;
        }
        let line = self.input.text[self.input.offset()..].lines().next().unwrap_or_default();
        let mut words = line.split_whitespace();
        let start =
            Start { first: words.next().unwrap_or_default(), second: words.next().unwrap_or_default() };

        let mut earlier_lines = self.c.prologue.iter().rev().take(MAX_LINES_BACK);
        let earlier_c = earlier_lines.find(|line| line.first().is_some_and(|first| !first.is("#")));
        let last_token = earlier_c.and_then(|line| line.last());
        let continues_statement = last_token.is_some_and(|last| !last.is(";") && !last.is("}"));
        if continues_statement || start.is_comment_or_directive() {
            return true;
        }
        if start.is_pattern() {
            return false;
        }
        let continues_if = start.first == "else" && earlier_c.is_some();
        continues_if || start.is_statement() || !start.has_action()
    }
}

impl Start<'_> {
    fn has_action(&self) -> bool {
        self.second.starts_with("return") || self.second.starts_with('{')
    }

    fn is_comment_or_directive(&self) -> bool {
        self.first.starts_with(['/', '#']) && !self.has_action()
    }

    /// Whether only a pattern can start so.
    fn is_pattern(&self) -> bool {
        let opens_name =
            self.first.strip_prefix('{').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        let is_definition = opens_name && self.first.contains('}') && !self.first.contains(';');
        is_definition || self.first.starts_with(['"', '[', '.', '\\', '<', '^'])
    }

    fn is_statement(&self) -> bool {
        let keyword = self.first.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        let has_test = matches!(keyword, "if" | "while" | "for" | "switch") && self.first.contains('(');
        let opens_block = matches!(self.first, "else" | "do" | "struct" | "enum" | "union")
            && !self.second.starts_with("return");
        has_test || opens_block || self.first.ends_with(';') || matches!(self.first, "{" | "}")
    }
}
