//! The cells of the LL(1) table that have several alternatives, and a shortest input that reaches one.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::{Grammar, RuleId, START, Symbol, Terminal};

/// An example is cut after this many tokens.
pub const MAX_EXAMPLE_LENGTH: usize = 40;

/// An example is given up after this many steps of the parser.
const MAX_STEPS: usize = 20_000;

/// A point in a parse.
pub struct Way {
    /// The tokens that have been read.
    pub before: Vec<Terminal>,
    /// The symbols that wait after the rule that is next, with the first last.
    pub after: Vec<Symbol>,
}

pub struct Conflict {
    pub rule: RuleId,
    pub on: Terminal,
    pub alternatives: Vec<usize>,
}

impl Grammar {
    /// The alternatives that the textbook's table has for a rule and a token.
    pub fn cell(&self, rule: RuleId, next: Terminal) -> impl Iterator<Item = usize> {
        let rule = &self[rule];
        let numbers = 0..rule.alternatives.len();
        numbers.filter(move |&number| {
            let alternative = &rule.alternatives[number];
            alternative.first.contains(next) || (alternative.is_nullable && rule.follow.contains(next))
        })
    }

    pub fn conflicts(&self) -> impl Iterator<Item = Conflict> {
        self.rule_ids().filter(|&rule| self[rule].alternatives.len() > 1).flat_map(move |rule| {
            let cells = self[rule].first.union(self[rule].follow).iter().map(move |on| Conflict {
                rule,
                on,
                alternatives: self.cell(rule, on).collect(),
            });
            cells.filter(|cell| cell.alternatives.len() > 1)
        })
    }

    /// Whether it is between an empty alternative and one other, which is then taken.
    pub(super) fn is_settled(&self, conflict: &Conflict) -> bool {
        let starting = conflict
            .alternatives
            .iter()
            .filter(|&&number| self[conflict.rule].alternatives[number].first.contains(conflict.on));
        conflict.alternatives.len() == 2 && starting.count() == 1
    }

    /// The fewest tokens after which `rule` is next, and with `followed`, may have that token after it.
    pub(super) fn way_to(&self, rule: RuleId, followed: Option<Terminal>) -> Option<Way> {
        // Dijkstra's algorithm on pairs of a rule and whether the token can follow it there.
        let start = (START, followed.is_none_or(|followed| followed == self.end));
        let mut came_from = HashMap::new();
        let mut nearest = BinaryHeap::from([Reverse((0, start, None))]);
        while let Some(Reverse((distance, state, step))) = nearest.pop() {
            if came_from.contains_key(&state) {
                continue;
            }
            came_from.insert(state, step);
            if state == (rule, true) {
                let steps =
                    std::iter::successors(step, |&(before, ..): &(_, usize, usize)| came_from[&before]);
                let mut before = Vec::new();
                let mut after = Vec::new();
                for ((rule, _), alternative, place) in steps {
                    let symbols = &self[rule].alternatives[alternative].symbols;
                    before.extend(symbols[..place].iter().rev());
                    after.extend(&symbols[place + 1..]);
                }
                after.reverse();
                return Some(Way { before: self.shortest_phrase(before), after });
            }
            for (number, symbols) in
                self[state.0].alternatives.iter().map(|alternative| &alternative.symbols).enumerate()
            {
                let distances = symbols.iter().scan(distance, |sum: &mut usize, &symbol| {
                    Some(std::mem::replace(
                        sum,
                        sum.saturating_add(self.size(symbol).map_or(usize::MAX, |(tokens, _)| tokens)),
                    ))
                });
                let distances = Vec::from_iter(distances);
                for (place, first, is_nullable) in self.with_rests(symbols) {
                    if let Symbol::Rule(inner) = symbols[place] {
                        let can_follow = followed.is_none_or(|followed| first.contains(followed))
                            || (is_nullable && state.1);
                        nearest.push(Reverse((
                            distances[place],
                            (inner, can_follow),
                            Some((state, number, place)),
                        )));
                    }
                }
            }
        }
        None
    }

    /// A right program that the parser refuses, because it takes `next` to start `rule` when that is empty.
    pub(super) fn lost_program(&self, rule: RuleId, next: Terminal) -> Option<Vec<Terminal>> {
        let Way { before, mut after } = self.way_to(rule, Some(next))?;
        if !self.takes(&mut after, next)? {
            return None;
        }
        let program = [before, vec![next], self.shortest_phrase(after)].concat();
        if program.len() >= MAX_EXAMPLE_LENGTH {
            return None;
        }
        let mut stack = vec![Symbol::Terminal(self.end), Symbol::Rule(START)];
        for token in [&program[..], &[self.end]].concat() {
            if !self.takes(&mut stack, token)? {
                return Some(program);
            }
        }
        None
    }

    /// Whether the table leads from `stack` to matching `next`. `None` if it may go on for ever.
    fn takes(&self, stack: &mut Vec<Symbol>, next: Terminal) -> Option<bool> {
        for _ in 0..MAX_STEPS {
            let Symbol::Rule(rule) = *stack.last()? else {
                return Some(stack.pop() == Some(Symbol::Terminal(next)));
            };
            let Some(alternative) = self.predict(rule, next) else { return Some(false) };
            stack.pop();
            stack.extend(alternative.symbols.iter().rev());
        }
        None
    }

    /// `pending` has the first symbol last.
    pub(super) fn shortest_phrase(&self, mut pending: Vec<Symbol>) -> Vec<Terminal> {
        let mut phrase = Vec::new();
        while let Some(symbol) = pending.pop()
            && phrase.len() < MAX_EXAMPLE_LENGTH
        {
            match symbol {
                Symbol::Terminal(terminal) => phrase.push(terminal),
                Symbol::Rule(rule) if self[rule].is_nullable() => {}
                Symbol::Rule(rule) => pending.extend(self.shortest(rule).iter().rev()),
            }
        }
        phrase
    }
}
