//! Numbered productions, items, and sets of items.

use indexmap::IndexMap;

use crate::grammar::{Grammar, Precedence, RuleId, RulePrecedence, START, Symbol, TerminalSet};
use crate::id::id;
use crate::source::Span;

pub const MAX_STATES: usize = 20_000;
/// In all the states together.
pub const MAX_ITEMS: usize = 10_000_000;

pub struct TooLarge;

id! {
    /// 0 is the added start, and the rest count in the order of the text.
    pub ProductionId
}

id! {
    pub StateId
}

impl ProductionId {
    pub const START: Self = Self::new(0);
}

/// One alternative of a rule.
#[derive(Clone, Debug)]
pub struct Production {
    pub head: RuleId,
    /// Its place among those of `head`.
    pub alternative: usize,
    pub body: Vec<Symbol>,
    pub precedence: Option<Precedence>,
    pub span: Span,
}

pub struct Productions {
    pub all: Vec<Production>,
    /// By rule.
    pub of_rule: Vec<Vec<ProductionId>>,
}

/// A production with a dot in its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: u32,
}

/// A state of the automaton.
#[derive(Clone, Debug, Default)]
pub struct ItemSet {
    /// The kernel, and then the closure in the order that it was added.
    pub items: Vec<Item>,
    pub kernel_size: usize,
    /// In the order that the symbols first stand after a dot.
    pub moves: Vec<(Symbol, StateId)>,
    /// For each item, its place in `lookaheads`. Each item of the kernel has its own, and the closure's items
    /// for one rule share one.
    pub groups: Vec<u32>,
    pub lookaheads: Vec<TerminalSet>,
}

impl ItemSet {
    pub fn kernel(&self) -> &[Item] {
        &self.items[..self.kernel_size]
    }

    pub fn group_count(&self) -> usize {
        self.groups.last().map_or(0, |&last| last as usize + 1)
    }

    pub fn lookahead(&self, place: usize) -> TerminalSet {
        self.lookaheads[self.groups[place] as usize]
    }
}

impl Item {
    pub const START: Self = Self { production: ProductionId::START, dot: 0 };

    pub fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

impl Productions {
    /// A production that can never end is left out of the states, as bison leaves it out.
    pub fn of(grammar: &Grammar) -> Self {
        let mut all = Vec::new();
        for head in grammar.rule_ids() {
            for (number, alternative) in grammar[head].alternatives.iter().enumerate() {
                let body = alternative.symbols.clone();
                let last_terminal = body.iter().rev().find_map(|symbol| symbol.terminal());
                let precedence = match alternative.precedence {
                    RulePrecedence::OfLastTerminal => last_terminal.and_then(|last| grammar.precedence(last)),
                    RulePrecedence::Given(given) => Some(given),
                    RulePrecedence::Nothing => None,
                };
                all.push(Production { head, alternative: number, body, precedence, span: alternative.span });
            }
        }
        all.sort_by_key(|production| production.span.start());
        let body = vec![Symbol::Rule(START)];
        all.insert(
            0,
            Production { head: START, alternative: 0, body, precedence: None, span: grammar[START].span },
        );

        let mut of_rule = vec![Vec::new(); grammar.rules.len()];
        for (number, production) in all.iter().enumerate().skip(1) {
            if production.body.iter().all(|&symbol| grammar.size(symbol).is_some()) {
                of_rule[production.head.index()].push(ProductionId::new(number));
            }
        }
        Self { all, of_rule }
    }

    /// For each symbol after a dot, the places of the items that move over it.
    pub fn movers(&self, set: &ItemSet) -> IndexMap<Symbol, Vec<usize>> {
        let mut movers = IndexMap::<Symbol, Vec<usize>>::new();
        for (place, &item) in set.items.iter().enumerate() {
            if let Some(symbol) = self.after_dot(item) {
                movers.entry(symbol).or_default().push(place);
            }
        }
        movers
    }

    pub fn after_dot(&self, item: Item) -> Option<Symbol> {
        self.all[item.production.index()].body.get(item.dot as usize).copied()
    }
}
