//! Nullable, FIRST, FOLLOW, the shortest phrase of each rule, and the table.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, Parser, RuleId, START, Symbol, Terminal, TerminalSet};

/// The smallest tree that a rule can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shortest {
    pub tokens: usize,
    pub nodes: usize,
    pub alternative: usize,
}

pub fn rules_in(symbols: &[Symbol]) -> impl Iterator<Item = RuleId> {
    symbols.iter().filter_map(|&symbol| if let Symbol::Rule(rule) = symbol { Some(rule) } else { None })
}

/// Grows each set until it includes those that flow into it.
pub fn propagate(sets: &mut [TerminalSet], flows_to: &[Vec<usize>]) {
    let mut changed = std::collections::VecDeque::from_iter(0..sets.len());
    let mut is_waiting = vec![true; sets.len()];
    while let Some(from) = changed.pop_front() {
        is_waiting[from] = false;
        for &to in &flows_to[from] {
            let grown = sets[to].union(sets[from]);
            if std::mem::replace(&mut sets[to], grown) != grown
                && !std::mem::replace(&mut is_waiting[to], true)
            {
                changed.push_back(to);
            }
        }
    }
}

impl Grammar {
    pub(super) fn analyse(&mut self) {
        self.find_shortest();
        self.find_first();
        self.find_follow();
        if self.parser == Parser::Ll {
            self.fill_table();
        }
        self.closers = self.find_closers();
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self[rule].is_nullable())
    }

    /// The symbols that a phrase of `symbols` may start in: the nullable ones, and one more.
    pub(super) fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        &symbols[..symbols
            .iter()
            .position(|&symbol| !self.is_nullable(symbol))
            .map_or(symbols.len(), |last| last + 1)]
    }

    /// The tokens that `symbols` can start with.
    pub fn first_of(&self, symbols: impl IntoIterator<Item = Symbol>) -> TerminalSet {
        let mut first = TerminalSet::default();
        for symbol in symbols {
            first = first.union(match symbol {
                Symbol::Terminal(terminal) => TerminalSet::of(terminal),
                Symbol::Rule(rule) => self[rule].first,
            });
            if !self.is_nullable(symbol) {
                break;
            }
        }
        first
    }

    /// The fewest tokens and nodes that a symbol can be.
    pub fn size(&self, symbol: Symbol) -> Option<(usize, usize)> {
        /// So that any phrase which can really be written counts as shorter.
        const UNWRITABLE: usize = 1_000;
        match symbol {
            Symbol::Terminal(terminal) if self.is_never_scanned(terminal) => Some((UNWRITABLE, 1)),
            Symbol::Terminal(_) => Some((1, 1)),
            Symbol::Rule(rule) => self[rule].shortest.map(|shortest| (shortest.tokens, shortest.nodes)),
        }
    }

    /// Dijkstra's algorithm, in which an alternative is ready once all its rules are settled.
    fn find_shortest(&mut self) {
        let mut users = vec![Vec::new(); self.rules.len()];
        let mut unsettled = Vec::new();
        let mut ready = Vec::new();
        for (rule, alternatives) in self.rules.iter().map(|rule| &rule.alternatives).enumerate() {
            for (alternative, symbols) in
                alternatives.iter().map(|alternative| &alternative.symbols).enumerate()
            {
                for used in rules_in(symbols) {
                    users[used.index()].push((rule, alternative, unsettled.len()));
                }
                unsettled.push(rules_in(symbols).count());
                ready.extend(rules_in(symbols).next().is_none().then_some((rule, alternative)));
            }
        }
        let mut candidates = BinaryHeap::new();
        loop {
            for (rule, alternative) in ready.drain(..) {
                let sizes = self.rules[rule].alternatives[alternative]
                    .symbols
                    .iter()
                    .filter_map(|&symbol| self.size(symbol));
                let (tokens, nodes) = sizes.fold((0, 1), |sum: (usize, usize), size| {
                    (sum.0.saturating_add(size.0), sum.1.saturating_add(size.1))
                });
                candidates.push(Reverse((Shortest { tokens, nodes, alternative }, rule)));
            }
            let Some(Reverse((shortest, rule))) = candidates.pop() else { return };
            if self.rules[rule].shortest.is_none() {
                self.rules[rule].shortest = Some(shortest);
                for &(user, alternative, counter) in &users[rule] {
                    unsettled[counter] -= 1;
                    ready.extend((unsettled[counter] == 0).then_some((user, alternative)));
                }
            }
        }
    }

    fn find_first(&mut self) {
        let mut first = vec![TerminalSet::default(); self.rules.len()];
        let mut flows_to = vec![Vec::new(); self.rules.len()];
        for (number, rule) in self.rules.iter().enumerate() {
            for &symbol in rule.alternatives.iter().flat_map(|alternative| self.leading(&alternative.symbols))
            {
                match symbol {
                    Symbol::Terminal(terminal) => {
                        first[number] = first[number].union(TerminalSet::of(terminal))
                    }
                    Symbol::Rule(inner) => flows_to[inner.index()].push(number),
                }
            }
        }
        propagate(&mut first, &flows_to);
        for (rule, first) in self.rules.iter_mut().zip(first) {
            rule.first = first;
        }
        for rule in 0..self.rules.len() {
            let mut alternatives = std::mem::take(&mut self.rules[rule].alternatives);
            for alternative in &mut alternatives {
                alternative.first = self.first_of(alternative.symbols.iter().copied());
                alternative.is_nullable = alternative.symbols.iter().all(|&symbol| self.is_nullable(symbol));
            }
            self.rules[rule].alternatives = alternatives;
        }
    }

    /// From the last of `symbols` to the first: its place, what can start the rest, and whether the rest is nullable.
    pub fn with_rests(&self, symbols: &[Symbol]) -> impl Iterator<Item = (usize, TerminalSet, bool)> {
        symbols.iter().enumerate().rev().scan((TerminalSet::default(), true), |rest, (place, &symbol)| {
            let (first, is_nullable) = *rest;
            let own = self.first_of([symbol]);
            *rest = if self.is_nullable(symbol) { (own.union(first), is_nullable) } else { (own, false) };
            Some((place, first, is_nullable))
        })
    }

    fn find_follow(&mut self) {
        let mut follow = vec![TerminalSet::default(); self.rules.len()];
        let mut flows_to = vec![Vec::new(); self.rules.len()];
        follow[START.index()] = TerminalSet::of(self.end);
        for (number, rule) in self.rules.iter().enumerate() {
            for symbols in rule.alternatives.iter().map(|alternative| &alternative.symbols) {
                for (place, first, is_nullable) in self.with_rests(symbols) {
                    if let Symbol::Rule(inner) = symbols[place] {
                        follow[inner.index()] = follow[inner.index()].union(first);
                        flows_to[number].extend(is_nullable.then_some(inner.index()));
                    }
                }
            }
        }
        propagate(&mut follow, &flows_to);
        for (rule, follow) in self.rules.iter_mut().zip(follow) {
            rule.follow = follow;
        }
    }

    /// A nullable rule is passed over before any token that cannot start it, so the error shows at the next.
    fn fill_table(&mut self) {
        for rule in &self.rules {
            let start = self.table.len();
            self.table.resize(start + self.tokens.len(), 0);
            if let Some(empty) = rule.shortest
                && rule.is_nullable()
            {
                for terminal in rule.follow.iter() {
                    self.table[start + terminal.index()] = empty.alternative as u16 + 1;
                }
            }
            for (number, alternative) in rule.alternatives.iter().enumerate().rev() {
                for terminal in alternative.first.iter() {
                    self.table[start + terminal.index()] = number as u16 + 1;
                }
            }
        }
    }

    /// The usual ones, and any word that ends an alternative which another word starts.
    fn find_closers(&self) -> TerminalSet {
        let is_word = |terminal: Terminal| {
            self.spelling(terminal).is_some_and(|text| text.starts_with(char::is_alphabetic))
        };
        let usual = self
            .terminals()
            .filter(|&terminal| matches!(self.spelling(terminal), Some("end" | "until" | ")" | "]" | "}")));
        let own =
            self.rules.iter().flat_map(|rule| &rule.alternatives).filter_map(|alternative| match alternative
                .symbols[..]
            {
                [Symbol::Terminal(opener), .., Symbol::Rule(_), Symbol::Terminal(closer)]
                    if is_word(opener) && is_word(closer) =>
                {
                    Some(closer)
                }
                _ => None,
            });
        usual.chain(own).collect()
    }
}
