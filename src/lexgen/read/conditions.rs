//! The start conditions that a rule applies in.

use super::Reader;
use super::input::Word;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::spec::ConditionId;
use crate::source::Span;

impl Reader<'_> {
    /// Those of a rule that names none.
    pub(super) fn inclusive_conditions(&self) -> Vec<ConditionId> {
        (0..self.conditions.len())
            .filter(|&index| !self.conditions[index].exclusive)
            .map(ConditionId::new)
            .collect()
    }

    /// `<A,B>`, or `<*>` for all.
    pub(super) fn condition_list(&mut self, list: Word) -> Vec<ConditionId> {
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
