//! Rules that lead back to themselves.

use indexmap::IndexMap;

use super::sets::rules_in;
use super::{Grammar, RuleId};

const MAX_REPORTED: usize = 50;

pub fn left_recursions(grammar: &Grammar) -> Vec<Vec<RuleId>> {
    let next = |rule: RuleId| {
        grammar[rule]
            .alternatives
            .iter()
            .flat_map(|alternative| rules_in(grammar.leading(&alternative.symbols)))
            .collect()
    };
    cycles(grammar, grammar.rule_ids(), next)
}

/// A cycle for each rule that a search in depth comes back to.
pub fn cycles(
    grammar: &Grammar,
    roots: impl Iterator<Item = RuleId>,
    next: impl Fn(RuleId) -> Vec<RuleId>,
) -> Vec<Vec<RuleId>> {
    let mut is_seen = vec![false; grammar.rules.len()];
    let mut found = IndexMap::new();
    for root in roots {
        let mut path = IndexMap::new();
        if !std::mem::replace(&mut is_seen[root.index()], true) {
            path.insert(root, next(root));
        }
        while let Some((_, untried)) = path.last_mut() {
            match untried.pop() {
                None => _ = path.pop(),
                Some(inner) if !std::mem::replace(&mut is_seen[inner.index()], true) => {
                    _ = path.insert(inner, next(inner))
                }
                Some(inner) => {
                    if let Some(start) = path.get_index_of(&inner)
                        && found.len() < MAX_REPORTED
                    {
                        found.entry(inner).or_insert_with(|| path[start..].keys().copied().collect());
                    }
                }
            }
        }
    }
    found.into_values().collect()
}
