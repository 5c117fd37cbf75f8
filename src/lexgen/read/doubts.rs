//! Warning W0605, for each cause and each place where it holds.

use std::collections::HashSet;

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

    /// The rules and other places at which the tokens may differ.
    pub fn guessed(&self) -> HashSet<Span> {
        let causes = self.by_cause.iter().filter(|(cause, _)| cause.may_change_tokens());
        causes.flat_map(|(_, places)| places.keys().copied()).collect()
    }

    pub fn warnings(self, text: &str) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for (cause, places) in self.by_cause {
            let (problem, instead) = cause.explained();
            for (rule, place) in places {
                let mut warning = Diagnostic::new(Code::ActionNotUnderstood, rule, &problem).note(instead);
                if cause.reads_input() {
                    warning.notes.extend(rule_for_comment(&text[rule.range()]));
                }
                if place != rule {
                    warning = warning.label(place, "here");
                }
                warnings.push(warning);
            }
        }
        warnings
    }
}

/// Advice for a rule that matches the start of a comment, and reads the rest in C.
fn rule_for_comment(pattern: &str) -> Option<String> {
    let whole = match pattern.replace(['"', '\\'], "").trim() {
        "/*" => r#""/*"([^*]|"*"+[^*/])*"*"+"/""#.to_owned(),
        "(*" => r#""(*"([^*]|"*"+[^*)])*"*"+")""#.to_owned(),
        "{" => r#""{"[^}]*"}""#.to_owned(),
        opener @ ("//" | "#" | "--") => format!(r#""{opener}".*"#),
        _ => return None,
    };
    Some(format!("if this skips a comment, the rule `{whole} ;` does the same with no C"))
}
