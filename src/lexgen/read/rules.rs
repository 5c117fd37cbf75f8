//! The second section of a spec: its rules.

use super::input::{Kind, Mode, Word};
use super::{Dialect, Reader, malformed};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::spec::{Action, Anchored, ConditionId, Rule};
use crate::source::Span;

/// A rule whose action has not been read yet.
struct Pending {
    span: Span,
    /// Empty if it names none.
    conditions: Vec<ConditionId>,
    /// `None` for `<<EOF>>`.
    pattern: Option<Anchored>,
}

impl<'t> Reader<'t> {
    pub(super) fn rules_section(&mut self) -> Result<(), Diagnostic> {
        // The open `<A,B>{` blocks, each with the conditions of those around it too.
        let mut blocks: Vec<(Word, Vec<ConditionId>)> = Vec::new();
        let mut pending: Vec<Pending> = Vec::new();
        let mut at_any_end = None;
        let mut before_first_rule = true;
        let end = loop {
            let word = self.input.next(Mode::RULE);
            let mut conditions = Vec::new();
            match word.kind {
                None | Some(Kind::SECTION) => break word,
                Some(Kind::BLANK) if before_first_rule && self.at_c_declaration() => {
                    self.skip_c_line()?;
                    continue;
                }
                Some(Kind::BLANK | Kind::NEWLINE | Kind::COMMENT | Kind::CODE_BLOCK) => continue,
                Some(Kind::UNCLOSED) => return Err(word.unclosed()),
                Some(Kind::CLOSE_BRACE) if blocks.pop().is_some() => continue,
                Some(Kind::CONDITIONS) => conditions = self.condition_list(word)?,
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

            let start = self.input.offset();
            let is_end_rule = self.input.eat(Mode::RULE, Kind::END_OF_FILE).is_some();
            let pattern = if is_end_rule { None } else { Some(self.pattern()?) };
            let span = self.input.since(start);
            pending.push(Pending { span, conditions, pattern });
            if let Some(action) = self.action(span, is_end_rule)? {
                for rule in pending.drain(..) {
                    self.add_rule(rule, action, &mut at_any_end);
                }
            }
        };

        if let Some((brace, _)) = blocks.last() {
            return Err(brace.unclosed());
        }
        if let Some(rule) = pending.last() {
            return Err(malformed(rule.span, "`|` shares the next rule's action, but this rule is the last"));
        }
        if before_first_rule && self.rules.is_empty() && self.dialect == Dialect::Lex {
            return Err(malformed(end.span, "the spec has no rules"));
        }
        for condition in self.conditions.values_mut() {
            condition.at_end = condition.at_end.or(at_any_end);
        }
        Ok(())
    }

    /// Flex takes indented lines before the first rule for C. Those that cannot be C are rules.
    fn at_c_declaration(&mut self) -> bool {
        if self.dialect != Dialect::Flex {
            return false;
        }
        let line = self.input.text[self.input.offset()..].lines().next().unwrap_or_default();
        let second_word = line.split_whitespace().nth(1).unwrap_or_default();
        let has_action = second_word.starts_with("return") || second_word.starts_with('{');
        line.starts_with(|c: char| c.is_ascii_alphabetic() || "_#}".contains(c)) && !has_action
    }

    fn add_rule(&mut self, rule: Pending, action: Action, at_any_end: &mut Option<Action>) {
        let Pending { span, conditions, pattern } = rule;
        match pattern {
            Some(pattern) => {
                let conditions = if conditions.is_empty() { self.inclusive_conditions() } else { conditions };
                self.rules.push(Rule { span, conditions, pattern, action, is_listed: false });
            }
            None if conditions.is_empty() => _ = at_any_end.get_or_insert(action),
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

    fn condition_list(&self, list: Word) -> Result<Vec<ConditionId>, Diagnostic> {
        match list.inside() {
            "*" => Ok((0..self.conditions.len()).map(ConditionId::new).collect()),
            names => names.split(',').map(|name| self.condition(name.trim(), list.span)).collect(),
        }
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
