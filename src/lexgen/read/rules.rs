//! The second section of a spec: its rules.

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

impl<'t> Reader<'t> {
    /// Errors in single rules are recorded. One that is returned leaves nothing more to read.
    pub(super) fn rules_section(&mut self) -> Result<(), Diagnostic> {
        // The open `<A,B>{` blocks, each with the conditions of those around it too.
        let mut blocks: Vec<(Word, Vec<ConditionId>)> = Vec::new();
        let mut pending: Vec<Pending> = Vec::new();
        let mut before_first_rule = true;
        let end = loop {
            let word = self.input.next(Mode::RULE);
            let mut conditions = Vec::new();
            match word.kind {
                None | Some(Kind::SECTION) => break word,
                Some(Kind::BLANK) if before_first_rule && self.at_c() => {
                    let line = self.c_line()?;
                    self.c.prologue.push(line);
                    continue;
                }
                Some(Kind::CODE_BLOCK) if before_first_rule => {
                    let lines = self.c_block(word);
                    self.c.prologue.extend(lines);
                    continue;
                }
                Some(Kind::CODE_BLOCK) => {
                    self.c
                        .actions
                        .push((Vec::new(), self.c_between(word.span.start() + 2, word.span.end() - 2)));
                    if self.notation == Notation::Flex {
                        self.input.skip_line_from(word.span.end());
                    }
                    continue;
                }
                Some(Kind::BLANK | Kind::NEWLINE | Kind::COMMENT) => continue,
                Some(Kind::UNCLOSED) => return Err(word.unclosed()),
                Some(Kind::CLOSE_BRACE) if blocks.pop().is_some() => continue,
                Some(Kind::CONDITIONS) => conditions = self.condition_list(word),
                Some(_) => self.input.seek(word.span.start()),
            }
            before_first_rule = false;
            conditions.extend(blocks.last().into_iter().flat_map(|(_, outer)| outer));
            conditions.sort_unstable();
            conditions.dedup();
            self.grow(self.conditions.len(), word.span)?;
            if word.kind == Some(Kind::CONDITIONS) {
                while self
                    .input
                    .eat(Mode::RULE, Kind::BLANK)
                    .or_else(|| self.input.eat(Mode::RULE, Kind::NEWLINE))
                    .is_some()
                {}
                if let Some(brace) = self.input.eat(Mode::RULE, Kind::OPEN_BRACE) {
                    blocks.push((brace, conditions));
                    continue;
                }
            }
            self.rule(conditions, &mut pending)?;
        };

        if let Some((brace, _)) = blocks.last() {
            self.fail(brace.unclosed());
        }
        if let Some(rule) = pending.last() {
            self.fail(malformed(rule.span, "`|` shares the next rule's action, but this rule is the last"));
        }
        if before_first_rule && self.rules.is_empty() && self.notation == Notation::Lex {
            self.fail(malformed(end.span, "the spec has no rules"));
        }
        if self.notation == Notation::Flex {
            self.c.epilogue = self.c_between(end.span.end(), self.input.text.len());
        }
        Ok(())
    }

    /// Reads a pattern and its action. `pending` has the rules that are waiting for one.
    fn rule(&mut self, conditions: Vec<ConditionId>, pending: &mut Vec<Pending>) -> Result<(), Diagnostic> {
        let start = self.input.offset();
        let is_end_rule = self.input.eat(Mode::RULE, Kind::END_OF_FILE).is_some();
        let pattern = match (!is_end_rule).then(|| self.pattern()).transpose() {
            Ok(pattern) => pattern,
            Err(error) if self.is_too_large() => return Err(error),
            Err(error) => {
                self.fail(error);
                pending.clear();
                return self.skip_rule(start);
            }
        };
        let span = self.input.since(start);
        pending.push(Pending { span, conditions, pattern });
        if self.shares_action() {
            return Ok(());
        }
        let code = self.code_line()?;
        let rules = std::mem::take(pending);
        if self.notation == Notation::Flex {
            self.c.actions.push((rules, code::tokens(code)));
            return Ok(());
        }
        match self.named_action(span, &code.concat()) {
            Ok(action) => rules.into_iter().for_each(|rule| self.add_rule(rule, action)),
            Err(error) => self.fail(error),
        }
        Ok(())
    }

    /// Passes over a rule whose pattern is wrong. Only C can go on after its line.
    fn skip_rule(&mut self, start: usize) -> Result<(), Diagnostic> {
        self.input.skip_line_from(start);
        let line = &self.input.text[start..self.input.offset()];
        let mut braces = line.match_indices('{').map(|(at, _)| at);
        let action = braces.find(|&at| line[..at].ends_with([' ', '\t']) && !line[at..].contains('}'));
        if let Some(brace) = action
            && self.notation == Notation::Flex
        {
            self.input.seek(start + brace);
            self.code_line()?;
        }
        Ok(())
    }

    /// Takes an action that is `|`. Flex ignores the rest of its line.
    fn shares_action(&mut self) -> bool {
        let start = self.input.offset();
        let text = self.input.text;
        if !text[start..].trim_start_matches([' ', '\t', '\u{a0}']).starts_with('|') {
            return false;
        }
        self.input.eat(Mode::CODE, Kind::BLANK);
        self.input.seek(self.input.offset() + "|".len());
        if let Ok(Some(extra)) = self.input.next_on_line(Mode::CODE) {
            self.input.skip_line_from(extra.span.start());
            let message = "`|` is the whole action, so the rest of this line is ignored";
            let note = "to match either of two patterns, join them by `|` without blanks";
            match self.notation {
                Notation::Flex => {
                    self.warn(Diagnostic::new(Code::SurprisingPattern, extra.span, message).note(note))
                }
                _ => self.fail(
                    malformed(extra.span, format!("unexpected {} after `|`", quoted(extra.text))).note(note),
                ),
            }
        }
        true
    }

    /// Flex takes indented lines before the first rule for C. Those that cannot be C are rules.
    fn at_c(&mut self) -> bool {
        if self.notation != Notation::Flex || self.input.peek(Mode::RULE).kind == Some(Kind::CODE_BLOCK) {
            return false;
        }
        let line = self.input.text[self.input.offset()..].lines().next().unwrap_or_default();
        let mut words = line.split_whitespace();
        let first = words.next().unwrap_or_default();
        let second = words.next().unwrap_or_default();
        let before = self
            .c
            .prologue
            .iter()
            .rev()
            .take(100)
            .find(|line| line.first().is_some_and(|first| !first.is("#")));
        let goes_on = before.and_then(|line| line.last()).is_some_and(|last| !last.is(";") && !last.is("}"));
        let leading = first.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        let is_statement = first.ends_with(';')
            || ["{", "}"].contains(&first)
            || ["else", "do", "struct", "enum", "union"].contains(&first) && !second.starts_with("return")
            || ["if", "while", "for", "switch"].contains(&leading) && first.contains('(')
            || (first == "else" && before.is_some());
        let is_definition = first.strip_prefix('{').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
            && first.contains('}')
            && !first.contains(';');
        let has_action = second.starts_with("return") || second.starts_with('{');
        let is_rule = is_definition
            || first.starts_with(['"', '[', '.', '\\', '<', '^'])
            || (has_action && !is_statement);
        first.starts_with(['/', '#']) && !has_action || goes_on || !is_rule
    }

    pub(super) fn add_rule(&mut self, rule: Pending, action: Action) {
        let Pending { span, conditions, pattern } = rule;
        match pattern {
            Some(pattern) => {
                let conditions = if conditions.is_empty() { self.inclusive_conditions() } else { conditions };
                self.rules.push(Rule { span, conditions, pattern, action, is_listed: false });
            }
            None if conditions.is_empty() => _ = self.at_any_end.get_or_insert(action),
            None => {
                conditions.iter().for_each(|id| _ = self.conditions[id.index()].at_end.get_or_insert(action))
            }
        }
    }

    pub(super) fn inclusive_conditions(&self) -> Vec<ConditionId> {
        (0..self.conditions.len())
            .filter(|&index| !self.conditions[index].exclusive)
            .map(ConditionId::new)
            .collect()
    }

    fn condition_list(&mut self, list: Word) -> Vec<ConditionId> {
        if list.inside().trim() == "*" {
            return (0..self.conditions.len()).map(ConditionId::new).collect();
        }
        let declared =
            |name: &str| self.condition(name.trim(), list.span).map_err(|error| self.fail(error)).ok();
        list.inside().split(',').filter_map(declared).collect()
    }

    pub(super) fn condition(&self, name: &str, span: Span) -> Result<ConditionId, Diagnostic> {
        let index = if name == "0" { Some(0) } else { self.conditions.get_index_of(name) };
        index.map(ConditionId::new).ok_or_else(|| {
            Diagnostic::new(
                Code::UndefinedInSpec,
                span,
                format!("the start condition {} is not declared", quoted(name)),
            )
            .note("declare it with `%s` or `%x` before `%%`")
        })
    }
}
