//! The `<<EOF>>` rules of a flex file.

use super::Reader;
use super::c::doubt::{Cause, Doubt};
use super::doubts::Doubts;
use super::rules::Pending;
use crate::diagnostic::{Code, Diagnostic};
use crate::lexgen::spec::{Action, ConditionId};
use crate::scan::rules::Recall;
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct EndRule {
    pub span: Span,
    pub action: Action,
    /// If it does not, flex goes on to the `<<EOF>>` rule of the condition that it is now in.
    pub returns: bool,
}

/// The rule of each start condition.
pub type EndRules = Vec<Option<EndRule>>;

impl Reader<'_> {
    /// Each condition keeps its first rule, even if that one names no condition.
    pub(super) fn add_end_rule(&mut self, rules: &mut EndRules, written: &Pending, rule: EndRule) {
        let mut is_used = false;
        for (index, slot) in rules.iter_mut().enumerate() {
            let applies =
                written.conditions.is_empty() || written.conditions.contains(&ConditionId::new(index));
            if applies && slot.is_none() {
                *slot = Some(rule);
                is_used = true;
            }
        }
        if !is_used {
            let warning =
                Diagnostic::new(Code::RuleNeverWins, rule.span, "this `<<EOF>>` rule can never win");
            self.warn(warning.note("an earlier one covers its conditions; put a plain `<<EOF>>` last"));
        }
    }

    pub(super) fn settle_end_rules(&mut self, rules: &EndRules, doubts: &mut Doubts) {
        for (index, condition) in self.conditions.values_mut().enumerate() {
            let rule = last_to_run(rules, index);
            self.flex.end_rules.push(rule.map(|rule| rule.span));
            let Some(rule) = rule else { continue };
            condition.at_end = Some(rule.action);
            let next = rule.action.begin.and_then(|begin| last_to_run(rules, begin.index()));
            let gives_another = next.is_some_and(|next| next.span != rule.span && next.action.kind.is_some());
            let goes_back = matches!(rule.action.recall, Recall::Pop | Recall::Restore(_))
                && rules.iter().flatten().any(|other| other.span != rule.span && other.action.kind.is_some());
            let stops = rule.returns && rule.action.kind.is_none();
            if !stops && (gives_another || goes_back) {
                doubts.about_file([Doubt { span: rule.span, cause: Cause::GoesOnAfterEnd }]);
            }
        }
    }
}

/// Follows the rules that only change the condition. In a circle of them, flex would never stop.
fn last_to_run(rules: &EndRules, mut condition: usize) -> Option<EndRule> {
    for _ in 0..rules.len() {
        let rule = rules[condition]?;
        match rule.action.begin {
            Some(next) if !rule.returns => condition = next.index(),
            _ => return Some(rule),
        }
    }
    None
}
