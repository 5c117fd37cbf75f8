//! What a grammar needs to know of a scanner.

use super::Compiled;
use super::spec::Rule;
use crate::automata::{CharSet, Pattern};
use crate::grammar::{Spellings, Terminal, Vocabulary};
use crate::scan::scanner::Scanner;

/// A kind with more texts than this counts as having no end of them.
const FEW: usize = 8;

impl Compiled {
    pub fn with_vocabulary<T>(&self, work: impl FnOnce(&Vocabulary) -> T) -> T {
        let spec = &self.spec;
        let mut rules = vec![Vec::new(); spec.kinds.len()];
        for rule in spec.rules.iter() {
            rule.action.kind.into_iter().for_each(|kind| rules[kind.index()].push(rule));
        }
        let kinds =
            spec.kinds.iter().zip(&rules).map(|(name, rules)| (name.as_str(), spellings(rules))).collect();
        self.machine.interpret(|lexicon| {
            let scan = |text: &str| {
                Scanner::new(lexicon, text, 0).map(|token| Terminal::new(token.kind.index())).collect()
            };
            work(&Vocabulary {
                kinds,
                numbers: spec.flex.as_ref().map(|flex| &flex.numbers[..]),
                error: Terminal::new(spec.error.index()),
                ignores_case: spec.ignores_case,
                scan: &scan,
            })
        })
    }
}

fn spellings(rules: &[&Rule]) -> Spellings {
    let mut all = match rules.iter().map(|rule| texts(&rule.pattern.head)).collect::<Option<Vec<_>>>() {
        Some(texts) => texts.concat(),
        None => return Spellings::Many,
    };
    all.dedup_by(|a, b| a.eq_ignore_ascii_case(b));
    if all.len() == 1 { Spellings::One(all.remove(0)) } else { Spellings::Few }
}

/// All that `pattern` matches, if that is little. A letter in both its cases counts as the lower.
fn texts(pattern: &Pattern) -> Option<Vec<String>> {
    let few = |texts: Vec<String>| Some(texts).filter(|texts| texts.len() <= FEW);
    let followed = |starts: Vec<String>, part: &Pattern| {
        let ends = texts(part)?;
        few(starts.iter().flat_map(|start| ends.iter().map(move |end| format!("{start}{end}"))).collect())
    };
    match pattern {
        Pattern::Empty => Some(vec![String::new()]),
        Pattern::Set(set) => few(characters(set).take(FEW + 1).map(String::from).collect()),
        Pattern::Sequence(parts) => parts.iter().try_fold(vec![String::new()], followed),
        Pattern::Choice(choices) => few(choices.iter().map(texts).collect::<Option<Vec<_>>>()?.concat()),
        Pattern::Repeat { body, min: 0, max: Some(1) } => few([texts(body)?, vec![String::new()]].concat()),
        Pattern::Repeat { .. } => None,
    }
}

fn characters(set: &CharSet) -> impl Iterator<Item = char> {
    let all = set.ranges().iter().flat_map(|&(first, last)| first..=last);
    all.filter(|c| !c.is_ascii_uppercase() || !set.contains(c.to_ascii_lowercase()))
}
