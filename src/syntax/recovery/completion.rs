//! A short way to finish a program that has been cut off.
//!
//! An LL stack lists what is still to come, so each of its symbols is replaced by its shortest phrase.
//!
//! An LR stack lists what has been read, and the kernel items of its top state say what may come. For
//! `E → E + x | x | ( E )`, after `( x +` the top state has the item `E → E + · x`. Supplying `x` finishes
//! it, and the stack is then `( E`. That state has `E → ( E · )` and `E → E · + x`. The second would leave the
//! stack just as high, so the first is taken, and `)` is supplied.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::grammar::lr::{Item, ProductionId, StateId, Table};
use crate::grammar::{Grammar, START, Symbol, Terminal};
use crate::syntax::frames::Frames;
use crate::syntax::lr::reduce;
use crate::syntax::recogniser::Recogniser;

/// The tokens that finish what a parser has begun, one at a time.
pub struct Completion<'a> {
    grammar: &'a Grammar,
    stack: Frames<'a>,
    /// The symbols that are to come, with the first last.
    pending: Vec<Symbol>,
}

impl<'a> Recogniser<'a> {
    pub(super) fn completion(self) -> Completion<'a> {
        Completion { grammar: self.grammar, stack: self.stack, pending: Vec::new() }
    }
}

impl Iterator for Completion<'_> {
    type Item = Terminal;

    fn next(&mut self) -> Option<Terminal> {
        let grammar = self.grammar;
        loop {
            match self.pending.pop() {
                Some(Symbol::Terminal(terminal)) => {
                    if terminal != grammar.end && !grammar.is_never_scanned(terminal) {
                        return Some(terminal);
                    }
                }
                Some(Symbol::Rule(rule)) => self.pending.extend(grammar.shortest(rule).iter().rev()),
                None => match &grammar.lr {
                    None => self.pending.push(self.stack.pop()?.symbol),
                    Some(table) => self.finish_construct(table)?,
                },
            }
        }
    }
}

/// Items that are finished one after another. The order of the fields puts the shortest way first.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    tokens: usize,
    items: Vec<Item>,
}

impl Completion<'_> {
    /// Supplies the symbols that make an LR stack lower, and reduces by them. `None` once the program is whole.
    fn finish_construct(&mut self, table: &Table) -> Option<()> {
        let top = self.stack.top()?;
        let Some(below) = self.stack.under(1) else {
            // Nothing has been read, so all of a program is missing.
            self.pending.push(Symbol::Rule(START));
            return reduce(table, &mut self.stack, START, 0, top.opener);
        };
        let way = self.shortest_way_down(table, top.state, below.state)?;
        let last = *way.items.last()?;
        if last.production == ProductionId::START {
            while self.stack.pop().is_some() {}
        } else {
            let head = table.productions[last.production.index()].head;
            reduce(table, &mut self.stack, head, last.dot as usize, top.opener)?;
        }
        self.pending.extend(way.items.iter().flat_map(|&item| table.rest_of(item)).rev());
        Some(())
    }

    /// Dijkstra's algorithm. Finishing an item that has one symbol before its dot only changes the top
    /// state, so the search goes on from there.
    fn shortest_way_down(&self, table: &Table, top: StateId, below: StateId) -> Option<Way> {
        let mut ways = BinaryHeap::from_iter(self.ways_on(table, &Way::default(), top));
        let mut visited = HashSet::from([top]);
        loop {
            let Reverse(way) = ways.pop()?;
            let last = *way.items.last()?;
            if last.production == ProductionId::START || last.dot > 1 {
                return Some(way);
            }
            let new_top = table.goto(below, table.productions[last.production.index()].head)?;
            if visited.insert(new_top) {
                ways.extend(self.ways_on(table, &way, new_top));
            }
        }
    }

    /// `way`, followed by each kernel item of `state`.
    fn ways_on(&self, table: &Table, way: &Way, state: StateId) -> Vec<Reverse<Way>> {
        let mut ways = Vec::new();
        for &item in table.states[state.index()].kernel() {
            let sizes = table.rest_of(item).iter().filter_map(|&symbol| self.grammar.size(symbol));
            let tokens = sizes.fold(way.tokens, |sum, (tokens, _)| sum.saturating_add(tokens));
            ways.push(Reverse(Way { tokens, items: [&way.items[..], &[item]].concat() }));
        }
        ways
    }
}
