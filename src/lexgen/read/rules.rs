//! The second section of a spec: its rules.
//!
//! ```text
//! %%
//! "+"        |           a rule that waits, and shares the next rule's action
//! "-"        SIGN        a rule: a pattern and an action
//! <STRING>{              a block: its rules apply in this start condition
//!   [^"]+    TEXT
//!   <<EOF>>  ERROR       a rule for the end of the file
//! }
//! ```
//!
//! In a flex file the actions are C. They are only collected here, and `flex.rs` finds out what they do.

use super::input::{Kind, Mode, Word};
use super::{Notation, Reader, code, malformed};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::spec::{Action, Anchored, ConditionId, Rule};
use crate::source::Span;

/// A rule whose action is not known yet.
pub struct Pending {
    pub span: Span,
    /// Empty if it names none.
    pub conditions: Vec<ConditionId>,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Anchored>,
}

/// An open `<A,B>{`.
struct Block<'t> {
    brace: Word<'t>,
    /// With those of the blocks around it.
    conditions: Vec<ConditionId>,
}

/// What has been read of the section.
#[derive(Default)]
struct Section<'t> {
    blocks: Vec<Block<'t>>,
    /// The rules that ended with `|`.
    waiting: Vec<Pending>,
    has_rules: bool,
}

impl Section<'_> {
    /// The conditions of a rule that names `own`.
    fn conditions_with(&self, mut own: Vec<ConditionId>) -> Vec<ConditionId> {
        if let Some(block) = self.blocks.last() {
            own.extend(&block.conditions);
        }
        own.sort_unstable();
        own.dedup();
        own
    }
}

impl<'t> Reader<'t> {
    /// Errors in single rules are recorded. One that is returned leaves nothing more to read.
    pub(super) fn rules_section(&mut self) -> Result<(), Diagnostic> {
        let mut section = Section::default();
        loop {
            let word = self.input.next(Mode::RULE);
            match word.kind {
                None | Some(Kind::SECTION) => {
                    self.end_section(&section, word.span);
                    return Ok(());
                }
                Some(Kind::BLANK) if !section.has_rules && self.at_c() => {
                    let line = self.c_line()?;
                    self.c.prologue.push(line);
                }
                Some(Kind::CODE_BLOCK) if !section.has_rules => {
                    let lines = self.c_block(word);
                    self.c.prologue.extend(lines);
                }
                Some(Kind::CODE_BLOCK) => self.code_between_rules(word.span),
                Some(Kind::BLANK | Kind::NEWLINE | Kind::COMMENT) => {}
                Some(Kind::UNCLOSED) => return Err(word.unclosed()),
                Some(Kind::CLOSE_BRACE) if !section.blocks.is_empty() => _ = section.blocks.pop(),
                Some(_) => self.rule_or_block(word, &mut section)?,
            }
        }
    }

    /// `%{ ... %}` after the first rule is an action of no rule.
    fn code_between_rules(&mut self, block: Span) {
        let code = self.c_between(block.start() + "%{".len(), block.end() - "%}".len());
        self.c.actions.push((Vec::new(), code));
        if self.notation == Notation::Flex {
            self.input.skip_line_from(block.end());
        }
    }

    fn rule_or_block(&mut self, first: Word<'t>, section: &mut Section<'t>) -> Result<(), Diagnostic> {
        section.has_rules = true;
        // Each rule may have to be stored for every condition.
        self.grow(self.conditions.len(), first.span)?;
        if first.kind != Some(Kind::CONDITIONS) {
            self.input.seek(first.span.start());
            return self.rule(section.conditions_with(Vec::new()), &mut section.waiting);
        }
        let conditions = section.conditions_with(self.condition_list(first));
        while matches!(self.input.peek(Mode::RULE).kind, Some(Kind::BLANK | Kind::NEWLINE)) {
            self.input.next(Mode::RULE);
        }
        match self.input.eat(Mode::RULE, Kind::OPEN_BRACE) {
            Some(brace) => section.blocks.push(Block { brace, conditions }),
            None => self.rule(conditions, &mut section.waiting)?,
        }
        Ok(())
    }

    fn end_section(&mut self, section: &Section, end: Span) {
        if let Some(block) = section.blocks.last() {
            self.fail(block.brace.unclosed());
        }
        if let Some(rule) = section.waiting.last() {
            self.fail(malformed(rule.span, "`|` shares the next rule's action, but this rule is the last"));
        }
        if self.notation == Notation::Flex {
            self.c.epilogue = self.c_between(end.end(), self.input.text.len());
        } else if !section.has_rules && self.rules.is_empty() {
            self.fail(malformed(end, "the spec has no rules"));
        }
    }

    /// rule = ( pattern | "<<EOF>>" ) ( "|" | action )
    fn rule(&mut self, conditions: Vec<ConditionId>, waiting: &mut Vec<Pending>) -> Result<(), Diagnostic> {
        let start = self.input.offset();
        let pattern = match self.pattern_or_end() {
            Ok(pattern) => pattern,
            Err(error) if self.is_too_large() => return Err(error),
            Err(error) => {
                self.fail(error);
                waiting.clear();
                return self.skip_rule(start);
            }
        };
        let span = self.input.since(start);
        waiting.push(Pending { span, conditions, pattern });
        if self.at_bar() {
            self.take_bar();
            return Ok(());
        }
        self.action(span, std::mem::take(waiting))
    }

    fn pattern_or_end(&mut self) -> Result<Option<Anchored>, Diagnostic> {
        if self.input.eat(Mode::RULE, Kind::END_OF_FILE).is_some() {
            return Ok(None);
        }
        self.pattern().map(Some)
    }

    /// Reads the action that `rules` share. The last of them is at `span`.
    fn action(&mut self, span: Span, rules: Vec<Pending>) -> Result<(), Diagnostic> {
        let code = self.code_line()?;
        if self.notation == Notation::Flex {
            self.c.actions.push((rules, code::tokens(code)));
            return Ok(());
        }
        match self.named_action(span, &code.concat()) {
            Ok(action) => {
                for rule in rules {
                    self.add_rule(rule, action);
                }
            }
            Err(error) => self.fail(error),
        }
        Ok(())
    }

    /// Passes over a rule whose pattern is wrong. Only C in braces can go on after its line.
    fn skip_rule(&mut self, start: usize) -> Result<(), Diagnostic> {
        self.input.skip_line_from(start);
        let line = &self.input.text[start..self.input.offset()];
        let opens_long_action = |&at: &usize| line[..at].ends_with([' ', '\t']) && !line[at..].contains('}');
        let brace = line.match_indices('{').map(|(at, _)| at).find(opens_long_action);
        if let Some(brace) = brace
            && self.notation == Notation::Flex
        {
            self.input.seek(start + brace);
            self.code_line()?;
        }
        Ok(())
    }

    fn at_bar(&self) -> bool {
        self.input.text[self.input.offset()..].trim_start_matches([' ', '\t', '\u{a0}']).starts_with('|')
    }

    /// Flex ignores the rest of the line.
    fn take_bar(&mut self) {
        self.input.eat(Mode::CODE, Kind::BLANK);
        self.input.seek(self.input.offset() + "|".len());
        let Ok(Some(extra)) = self.input.next_on_line(Mode::CODE) else { return };
        self.input.skip_line_from(extra.span.start());
        let note = "to match either of two patterns, join them by `|` without blanks";
        if self.notation == Notation::Flex {
            let message = "`|` is the whole action, so the rest of this line is ignored";
            self.warn(Diagnostic::new(Code::SurprisingPattern, extra.span, message).note(note));
        } else {
            self.fail(
                malformed(extra.span, format!("unexpected {} after `|`", quoted(extra.text))).note(note),
            );
        }
    }

    /// Of two `<<EOF>>` rules for one condition, the first counts.
    pub(super) fn add_rule(&mut self, rule: Pending, action: Action) {
        let Pending { span, conditions, pattern } = rule;
        if let Some(pattern) = pattern {
            let conditions = if conditions.is_empty() { self.inclusive_conditions() } else { conditions };
            self.rules.push(Rule { span, conditions, pattern, action, is_listed: false });
        } else if conditions.is_empty() {
            self.at_any_end.get_or_insert(action);
        } else {
            for condition in conditions {
                self.conditions[condition.index()].at_end.get_or_insert(action);
            }
        }
    }
}
