//! What is known of a whole flex file, which the meaning of each action depends on.

use std::collections::HashSet;

use indexmap::{IndexMap, IndexSet};

use super::doubt::{Cause, Doubt};
use super::names::{Names, power_at};
use super::preprocessor::{Extent, Preprocessor};
use super::words::Power;
use super::{Token, bracketed, constant, is_changed, spelt, split, unwrapped};
use crate::lexgen::spec::{Condition, ConditionId};
use crate::source::Span;

/// The most tokens in the name of a variable, which may be a member such as `yyextra->state.caller`.
const MAX_VARIABLE_LENGTH: usize = 7;
/// More tokens than anyone gives to `BEGIN`.
const MAX_OPERAND_LENGTH: usize = 50;

pub struct File<'a> {
    pub preprocessor: &'a mut Preprocessor,
    pub conditions: &'a IndexMap<String, Condition>,
    pub names: Names<'a>,
    /// The variables in which actions keep start conditions.
    pub slots: IndexSet<String>,
}

impl File<'_> {
    /// The start condition that `value` names or numbers.
    pub fn condition(&mut self, value: &[Token]) -> Option<ConditionId> {
        let by_name = |value: &[Token]| self.conditions.get_index_of(&spelt(unwrapped(value)));
        let expanded = self.preprocessor.expand(value, Extent::All);
        let by_number = constant::value(&expanded).and_then(|number| number.try_into().ok());
        let index = by_name(value).or(by_name(&expanded)).or(by_number)?;
        if index < self.conditions.len() { Some(ConditionId::new(index)) } else { None }
    }

    /// The value of a kind of token, if it is a literal or the file defines it.
    pub fn number_of(&mut self, kind: &str) -> Option<u32> {
        let expanded =
            self.preprocessor.expand(&[Token { text: kind.into(), span: Span::default() }], Extent::All);
        self.names.value(&expanded)?.try_into().ok()
    }

    /// Finds the variables that `actions` both set and give to `BEGIN`, and that nothing else changes.
    pub fn find_slots(&mut self, actions: &[&[Token]], outside: &[Token]) {
        let mut assigned = HashSet::new();
        let mut spoilt = HashSet::new();
        for code in actions {
            for (at, token) in code.iter().enumerate() {
                if token.is("BEGIN") {
                    self.slots.insert(spelt(operand(&code[at + 1..])));
                }
                let changes = if token.is("=") { &mut assigned } else { &mut spoilt };
                changes.extend(changed_before(code, at));
            }
        }
        for at in 0..outside.len() {
            let is_cleared = matches!(&outside[at..], [equals, value, end, ..]
                if equals.is("=") && (value.is("0") || value.is("INITIAL")) && (end.is(";") || end.is(",")));
            if !is_cleared {
                spoilt.extend(changed_before(outside, at));
            }
        }
        self.slots.retain(|name| assigned.contains(name) && !spoilt.contains(name));
    }

    /// The parser or `main` may call any function between two tokens, and flex calls `yywrap`.
    pub fn doubts_about_functions(&mut self, initial: ConditionId) -> Vec<Doubt> {
        let mut doubts = Vec::new();
        for (name, body) in self.names.functions.clone() {
            for (at, token) in body.iter().enumerate() {
                let rest = &body[at + 1..];
                if power_at(body, at) == Some(Power::Shift) && self.condition(operand(rest)) != Some(initial)
                {
                    let cause = Cause::Function { name: name.text.clone(), word: token.text.clone() };
                    doubts.push(Doubt { span: token.span, cause });
                }
                if name.is("yywrap")
                    && token.is("return")
                    && self.names.value(operand(rest)).unwrap_or(0) == 0
                {
                    doubts.push(Doubt { span: token.span, cause: Cause::Hook("yywrap") });
                }
            }
        }
        doubts
    }
}

/// Each way to read the tokens before `end` as a variable that is being changed.
fn changed_before(code: &[Token], end: usize) -> impl Iterator<Item = String> {
    let starts = end.saturating_sub(MAX_VARIABLE_LENGTH)..end;
    starts.filter(move |&start| is_changed(code, start, end)).map(move |start| spelt(&code[start..end]))
}

/// What follows `BEGIN` or a function's name, up to the end of the statement or the first argument.
pub fn operand(rest: &[Token]) -> &[Token] {
    let rest = &rest[..rest.len().min(MAX_OPERAND_LENGTH)];
    let whole = if rest.first().is_some_and(|open| open.is("(")) { &rest[..bracketed(rest)] } else { rest };
    let argument = split(unwrapped(whole), ",").next().unwrap_or_default();
    unwrapped(argument.split(|token| token.is(";") || token.is("}")).next().unwrap_or_default())
}
