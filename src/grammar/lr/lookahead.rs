//! How look-aheads arise inside one set of items. LALR(1) and LR(1) both need this.

use std::collections::HashMap;

use super::items::{ItemSet, Productions};
use crate::grammar::{Grammar, Symbol, TerminalSet};

/// Sets of look-aheads, and for each the sets that must include it.
#[derive(Default)]
pub struct Flow {
    pub sets: Vec<TerminalSet>,
    pub flows_to: Vec<Vec<usize>>,
}

impl Flow {
    /// Adds a set for each group of `set`, and returns the place of the first.
    ///
    /// For `A → α · B β`, the items of `B` get FIRST(β). If β can be empty, they get this item's look-aheads too.
    pub fn add(&mut self, grammar: &Grammar, productions: &Productions, set: &ItemSet) -> usize {
        let first = self.sets.len();
        self.sets.resize(first + set.group_count(), TerminalSet::default());
        self.flows_to.resize(self.sets.len(), Vec::new());
        let mut group_of_rule = HashMap::new();
        for (item, &group) in set.items.iter().zip(&set.groups).skip(set.kernel_size) {
            group_of_rule.insert(productions.all[item.production.index()].head, first + group as usize);
        }
        for (item, &group) in set.items.iter().zip(&set.groups) {
            let rest = &productions.all[item.production.index()].body[item.dot as usize..];
            let [Symbol::Rule(rule), beta @ ..] = rest else { continue };
            let Some(&target) = group_of_rule.get(rule) else { continue };
            self.sets[target] = self.sets[target].union(grammar.first_of(beta.iter().copied()));
            if beta.iter().all(|&symbol| grammar.is_nullable(symbol)) {
                self.flows_to[first + group as usize].push(target);
            }
        }
        first
    }
}
