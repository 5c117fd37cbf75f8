//! Warning W0605, for each cause and each place where it holds.

use indexmap::IndexMap;

use super::c::doubt::{Cause, Doubt};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

#[derive(Default)]
pub struct Doubts {
    /// For each cause, the rules or other places where it holds, each with the place in its C.
    by_cause: IndexMap<Cause, IndexMap<Span, Span>>,
}

impl Doubts {
    pub fn about_rule(&mut self, rule: Span, doubts: impl IntoIterator<Item = Doubt>) {
        for doubt in doubts {
            self.by_cause.entry(doubt.cause).or_default().entry(rule).or_insert(doubt.span);
        }
    }

    pub fn about_file(&mut self, doubts: impl IntoIterator<Item = Doubt>) {
        for doubt in doubts {
            self.about_rule(doubt.span, [doubt]);
        }
    }

    pub fn has(&self, cause: &Cause) -> bool {
        self.by_cause.contains_key(cause)
    }

    pub fn warnings(self) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for (cause, places) in self.by_cause {
            let (problem, instead) = cause.explained();
            for (rule, place) in places {
                let mut warning = Diagnostic::new(Code::ActionNotUnderstood, rule, &problem).note(instead);
                if place != rule {
                    warning = warning.label(place, "here");
                }
                warnings.push(warning);
            }
        }
        warnings
    }
}
