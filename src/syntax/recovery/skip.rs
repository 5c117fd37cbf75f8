//! Getting going again when no single edit helps.

use super::cause::Cause;
use super::search::CONVINCING;
use super::{Edit, Recovery};
use crate::grammar::Terminal;

/// How many missing tokens may be supplied at once before the end of the file.
const MAX_COMPLETION_LENGTH: usize = 10;

impl Recovery<'_> {
    /// Skips the fewest tokens after which, with open constructs closed as needed, parsing goes on.
    pub(super) fn skip(&self, stuck: usize) -> Edit {
        let grammar = &self.syntax.grammar;
        let at_error = self.recogniser_at(stuck);
        let completion: Vec<Terminal> = at_error.clone().completion().take(MAX_COMPLETION_LENGTH).collect();
        let semicolon = grammar.spelt(";");

        // Each way to go on: what is supplied, and the recogniser after it.
        let mut bridges = Vec::new();
        for length in 0..=completion.len() {
            for separator in [None, semicolon] {
                let insert: Vec<Terminal> = completion[..length].iter().copied().chain(separator).collect();
                let mut recogniser = at_error.clone();
                if self.reach(&mut recogniser, &insert, 0, 0).is_some() {
                    bridges.push((insert, recogniser.expected(), recogniser));
                }
            }
        }

        let last = self.pending.len() - 1;
        let mut scratch = self.recogniser();
        for resume in stuck..last {
            // In the middle of a line, a name or a bracket says too little about where we are.
            let next = self.pending[resume].terminal;
            let next = if self.syntax.has_parser { grammar.kind_of(next) } else { next };
            let is_landmark = self.starts_line(resume)
                || grammar
                    .spelling(next)
                    .is_some_and(|text| text == ";" || text.starts_with(char::is_alphabetic));
            if !is_landmark {
                continue;
            }
            let starts_afresh = self.starts_line(resume) || Some(next) == semicolon;
            let needed = if starts_afresh { CONVINCING - 1 } else { CONVINCING };
            let horizon = self.pending.len().min(resume + needed);
            for (insert, expected, recogniser) in &bridges {
                if !expected.contains(next) && !expected.contains(grammar.kind_of(next)) {
                    continue;
                }
                scratch.reset_to(recogniser);
                if self.reach(&mut scratch, &[], resume, horizon) == Some(horizon) {
                    return Edit { remove: stuck..resume, insert: insert.clone(), cause: Cause::Lost };
                }
            }
        }
        Edit { remove: stuck..last, insert: at_error.completion().collect(), cause: Cause::Lost }
    }
}
