//! The scanner generator: spec, automata, tables and perfect hash, Rust source.
//!
//! `build.rs` compiles this module too, and runs it on the specs in `lang/`.

pub mod coverage;
pub mod emit;
mod enclosures;
pub mod keywords;
pub mod lint;
mod machine;
mod perfect_hash;
pub mod read;
pub mod rule_automata;
mod shapes;
mod sieve;
pub mod spec;
pub mod tables;
mod vocabulary;

pub use machine::{KeywordsBy, MAX_CELLS, Machine};

use crate::diagnostic::Diagnostic;
use crate::scan::scanner::Step;
use rule_automata::RuleAutomata;
use spec::{KindId, Rule, Spec};

/// A spec and all that is made from it.
pub struct Compiled {
    pub spec: Spec,
    pub automata: RuleAutomata,
    pub machine: Machine,
    pub warnings: Vec<Diagnostic>,
}

impl Compiled {
    /// The rule that made a match in `condition`. The minimal DFA has forgotten it, so the text is run again on the first.
    pub fn rule_of(&self, text: &str, condition: usize, step: &Step<KindId>) -> Option<&Rule> {
        step.found.action?;
        let dfa = &self.automata.dfa;
        let starts_line = step.start == 0 || text[..step.start].ends_with('\n');
        let start = dfa.starts[2 * condition + usize::from(starts_line)];
        let last = text[step.start..step.found.end].chars().try_fold(start, |state, c| dfa.step(state, c))?;
        Some(&self.spec.rules[self.automata.accepting_rules(last).next()?])
    }
}

/// Reads a spec and builds its scanner, or gives its errors.
pub fn compile(
    text: &str,
    notation: read::Notation,
    keywords: KeywordsBy,
) -> Result<Compiled, Vec<Diagnostic>> {
    let (spec, mut warnings) = read::spec(text, notation)?;
    let automata = RuleAutomata::build(&spec).map_err(|error| [error])?;
    warnings.extend(lint::warnings(&spec, &automata));
    warnings.sort_by_key(|warning| warning.span);
    warnings.dedup();
    let machine = Machine::build(&spec, &automata, keywords).map_err(|error| [error])?;
    Ok(Compiled { spec, automata, machine, warnings })
}
