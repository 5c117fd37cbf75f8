//! Warning W0605: each cause once, with all the places where it holds.

use indexmap::{IndexMap, IndexSet};

use super::c::doubt::{Cause, Doubt};
use crate::diagnostic::{Code, Diagnostic};
use crate::scan::lines::Lines;
use crate::source::Span;

#[derive(Default)]
pub struct Doubts {
    /// For each cause, the rules where it holds, each with the place in its C.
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

    pub fn warnings(self, text: &str) -> Vec<Diagnostic> {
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
        grouped(warnings, text)
    }
}

/// Keeps the first of the warnings that say the same, and lists the lines of the others under it.
pub fn grouped(warnings: Vec<Diagnostic>, text: &str) -> Vec<Diagnostic> {
    let lines = Lines::new(text);
    let mut groups: IndexMap<String, (Diagnostic, IndexSet<usize>)> = IndexMap::new();
    for warning in warnings {
        let line = lines.position(warning.span.start()).line;
        groups.entry(warning.message.clone()).or_insert((warning, IndexSet::new())).1.insert(line);
    }
    let mut firsts = Vec::new();
    for (first, lines) in groups.into_values() {
        let others = Vec::from_iter(lines.iter().skip(1).map(usize::to_string));
        firsts.push(match &others[..] {
            [] => first,
            [only] => first.note(format!("the same is true on line {only}")),
            _ => first.note(format!("the same is true on lines {}", others.join(", "))),
        });
    }
    firsts
}
