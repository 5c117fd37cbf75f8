//! Choosing the rules that a hash look-up can stand in for.
//!
//! A keyword is a rule for one word that a later rule, the identifier's, would otherwise match.

use std::collections::{BTreeMap, HashSet};

use super::rule_automata::RuleAutomata;
use super::spec::{KindId, Rule, Spec};
use crate::automata::CharSet;
use crate::scan::keywords::key;

#[derive(Debug, Default)]
pub struct KeywordList {
    /// The index of the identifier's rule.
    pub host: Option<usize>,
    pub caseless: bool,
    /// By the index of its rule, each word and its kind.
    pub words: BTreeMap<usize, (String, KindId)>,
}

/// Who matches a keyword's text when the keyword does not.
#[derive(Clone, Copy, PartialEq)]
enum RunnerUp {
    NotSeen,
    Always(usize),
    Varies,
}

pub fn choose(spec: &Spec, automata: &RuleAutomata) -> KeywordList {
    let mut runners_up = vec![RunnerUp::NotSeen; spec.rules.len()];
    for &state in automata.reachable.keys() {
        let rules: Vec<usize> = automata.accepting_rules(state).collect();
        for (place, &rule) in rules.iter().enumerate() {
            let here = match rules.get(1) {
                Some(&next) if place == 0 => RunnerUp::Always(next),
                _ => RunnerUp::Varies,
            };
            let agrees = runners_up[rule] == RunnerUp::NotSeen || runners_up[rule] == here;
            runners_up[rule] = if agrees { here } else { RunnerUp::Varies };
        }
    }

    // There is one table, so the largest group with the same host and regard for case gets it.
    let mut groups: BTreeMap<(usize, bool), BTreeMap<usize, (String, KindId)>> = BTreeMap::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        if let RunnerUp::Always(host) = runners_up[index]
            && can_stand_in(&spec.rules[host], rule)
            && let (Some((word, caseless)), Some(kind)) = (word_of(rule), rule.action.kind)
        {
            groups.entry((host, caseless)).or_default().insert(index, (word, kind));
        }
    }
    let Some(((host, caseless), mut words)) = groups.into_iter().max_by_key(|(_, words)| words.len()) else {
        return KeywordList::default();
    };
    // No hash of the key can part two long words with the same key: the second stays in the DFA.
    let mut keys = HashSet::new();
    words.retain(|_, (word, _)| keys.insert(key(word.as_bytes(), caseless)));
    KeywordList { host: Some(host), caseless, words }
}

fn can_stand_in(host: &Rule, keyword: &Rule) -> bool {
    host.action.kind.is_some()
        && (host.action.begin, host.action.recall) == (keyword.action.begin, keyword.action.recall)
        && host.conditions == keyword.conditions
        && host.pattern.is_plain()
        && keyword.pattern.is_plain()
}

/// The one word that `rule` matches, and whether it ignores case.
fn word_of(rule: &Rule) -> Option<(String, bool)> {
    let sets = rule.pattern.head.as_sets()?;
    let word: String = sets.iter().map(|set| Some(set.ranges().last()?.1)).collect::<Option<_>>()?;
    let spells = |set_of: fn(char) -> CharSet| word.chars().zip(&sets).all(|(c, set)| set_of(c) == **set);
    let either_case =
        |c: char| CharSet::from_ranges([c.to_ascii_lowercase(), c.to_ascii_uppercase()].map(|c| (c, c)));
    let caseless = !spells(CharSet::single);
    let is_word = word.starts_with(|c: char| c.is_alphabetic() || c == '_');
    (is_word && (!caseless || spells(either_case))).then_some((word, caseless))
}
