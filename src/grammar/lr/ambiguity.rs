//! Looking for one sentence with two trees. No algorithm can always tell, so the search has a bound.
//!
//! Two parsers start in the state of a conflict, and each takes one of its actions. From then on they shift the
//! same symbols, and either may reduce by any complete item. If both come to hold the same one symbol, they have
//! built two trees for it. What lies under the first state is chosen only when a reduction needs it.
//!
//! With `E → E + E | id`, and the conflict on `+` after `E + E`:
//!
//! ```text
//! move                       one parser     the other
//! put `E + E` under both     E + E          E + E
//! the other reduces          E + E          E
//! both shift `+` and `E`     E + E + E      E + E
//! both reduce                E + E          E
//! one reduces                E              E
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;

use super::items::{ProductionId, StateId};
use super::table::{Action, Conflict, Table};
use crate::grammar::{Symbol, Terminal};

/// How many pairs of stacks are tried for one conflict, and for all of a grammar's.
pub const MAX_PAIRS: usize = 50_000;
const MAX_PAIRS_IN_ALL: usize = 10 * MAX_PAIRS;

/// The cheapest pair is tried first. A move costs more if it makes the sentence longer, and most of all if it starts
/// a new phrase in both parsers.
const REDUCE_COST: usize = 1;
const SYMBOL_COST: usize = 4;
const NEW_PHRASE_COST: usize = 24;
const MAX_COST: usize = 300;

/// A symbol with no `children` is the same in both trees, and stands for its shortest phrase.
#[derive(Clone)]
pub struct Tree {
    pub symbol: Symbol,
    pub children: Option<Vec<Tree>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [Vec<StateId>; 2],
    duties: [Duty; 2],
    /// The token of the conflict, until it has been shifted.
    next: Option<Terminal>,
}

/// What a parser must do first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Duty {
    Reduce(ProductionId),
    Shift,
    Done,
}

#[derive(Clone, Copy)]
enum Move {
    PutUnder(StateId),
    Shift(Symbol),
    Reduce { side: usize, production: ProductionId },
}

pub struct Search<'a> {
    table: &'a Table,
    /// By state, those that have a move to it.
    predecessors: Vec<Vec<StateId>>,
    pairs_left: usize,
}

impl<'a> Search<'a> {
    pub fn new(table: &'a Table) -> Self {
        let mut predecessors = vec![Vec::new(); table.states.len()];
        for state in table.state_ids() {
            for &(_, target) in &table.states[state.index()].moves {
                predecessors[target.index()].push(state);
            }
        }
        Self { table, predecessors, pairs_left: MAX_PAIRS_IN_ALL }
    }

    /// A tree for each of two `actions` of the conflict.
    pub fn two_trees(&mut self, conflict: &Conflict, actions: [Action; 2]) -> Option<[Tree; 2]> {
        let duties = actions
            .map(|action| if let Action::Reduce(id) = action { Duty::Reduce(id) } else { Duty::Shift });
        let start =
            Pair { stacks: [vec![conflict.state], vec![conflict.state]], duties, next: Some(conflict.on) };
        // Each pair with the one before it, and the move from there.
        let mut seen: IndexMap<Pair, Option<(usize, Move)>> = IndexMap::from([(start, None)]);
        let mut cheapest = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((cost, number))) = cheapest.pop() {
            let pair = seen.get_index(number)?.0.clone();
            if pair.has_met() {
                let steps = std::iter::successors(seen[number], |&(before, _)| seen[before]);
                return self.replay(conflict.state, steps.map(|(_, step)| step).collect());
            }
            for (step, price) in self.moves(&pair) {
                if seen.len() == MAX_PAIRS || self.pairs_left == 0 || cost > MAX_COST {
                    return None;
                }
                if let Some(after) = self.after(&pair, step)
                    && !seen.contains_key(&after)
                {
                    self.pairs_left -= 1;
                    cheapest.push(Reverse((cost + price, seen.len())));
                    seen.insert(after, Some((number, step)));
                }
            }
        }
        None
    }

    fn moves(&self, pair: &Pair) -> Vec<(Move, usize)> {
        let mut moves = Vec::new();
        let mut needs_more = false;
        for side in 0..2 {
            for production in self.reductions(pair, side) {
                let length = self.table.productions[production.index()].body.len();
                if length < pair.stacks[side].len() {
                    moves.push((
                        Move::Reduce { side, production },
                        if length == 0 { SYMBOL_COST } else { REDUCE_COST },
                    ));
                } else {
                    needs_more = true;
                }
            }
        }
        if needs_more {
            let bottom = pair.stacks[0][0];
            moves.extend(
                self.predecessors[bottom.index()].iter().map(|&state| (Move::PutUnder(state), SYMBOL_COST)),
            );
        }
        if !pair.must_reduce() {
            for &(symbol, _) in &self.table.states[pair.top(0).index()].moves {
                let goes_on = |side| {
                    let kernel = self.table.states[pair.top(side).index()].kernel();
                    kernel.iter().any(|&item| self.table.rest_of(item).first() == Some(&symbol))
                };
                if pair.next.is_none_or(|next| symbol == Symbol::Terminal(next)) {
                    moves.push((
                        Move::Shift(symbol),
                        if goes_on(0) || goes_on(1) { SYMBOL_COST } else { NEW_PHRASE_COST },
                    ));
                }
            }
        }
        moves
    }

    fn reductions(&self, pair: &Pair, side: usize) -> Vec<ProductionId> {
        match pair.duties[side] {
            Duty::Reduce(production) => vec![production],
            Duty::Shift => Vec::new(),
            Duty::Done => {
                let set = &self.table.states[pair.top(side).index()];
                let mut productions = Vec::new();
                for (place, &item) in set.items.iter().enumerate() {
                    let is_complete =
                        self.table.rest_of(item).is_empty() && item.production != ProductionId::START;
                    if is_complete && pair.next.is_none_or(|next| set.lookahead(place).contains(next)) {
                        productions.push(item.production);
                    }
                }
                productions
            }
        }
    }

    fn after(&self, pair: &Pair, step: Move) -> Option<Pair> {
        let mut after = pair.clone();
        match step {
            Move::PutUnder(state) => after.stacks.iter_mut().for_each(|stack| stack.insert(0, state)),
            Move::Shift(symbol) => {
                for side in 0..2 {
                    let moves = &self.table.states[pair.top(side).index()].moves;
                    after.stacks[side].push(moves.iter().find(|(on, _)| *on == symbol)?.1);
                }
                after.duties = [Duty::Done; 2];
                after.next = None;
            }
            Move::Reduce { side, production } => {
                let production = &self.table.productions[production.index()];
                let stack = &mut after.stacks[side];
                stack.truncate(stack.len() - production.body.len());
                stack.push(self.table.goto(*stack.last()?, production.head)?);
                after.duties[side] = Duty::Done;
            }
        }
        Some(after)
    }

    /// Makes the moves again, with trees on the stacks. They are given last first.
    fn replay(&self, conflict: StateId, moves: Vec<Move>) -> Option<[Tree; 2]> {
        let leaf = |symbol| Tree { symbol, children: None };
        let under = moves
            .iter()
            .filter_map(|step| if let Move::PutUnder(state) = step { Some(*state) } else { None });
        let symbol_before = |state: StateId| {
            let item = self.table.states[state.index()].kernel()[0];
            self.table.productions[item.production.index()].body[item.dot as usize - 1]
        };
        let read = Vec::from_iter(under.chain([conflict]).skip(1).map(symbol_before).map(leaf));
        let mut stacks = [read.clone(), read];
        for &step in moves.iter().rev() {
            match step {
                Move::PutUnder(_) => {}
                Move::Shift(symbol) => stacks.iter_mut().for_each(|stack| stack.push(leaf(symbol))),
                Move::Reduce { side, production } => {
                    let production = &self.table.productions[production.index()];
                    let stack = &mut stacks[side];
                    let children = stack.split_off(stack.len() - production.body.len());
                    stack.push(Tree { symbol: Symbol::Rule(production.head), children: Some(children) });
                }
            }
        }
        Some([stacks[0].pop()?, stacks[1].pop()?])
    }
}

impl Pair {
    fn top(&self, side: usize) -> StateId {
        self.stacks[side][self.stacks[side].len() - 1]
    }

    fn must_reduce(&self) -> bool {
        self.duties.iter().any(|duty| matches!(duty, Duty::Reduce(_)))
    }

    /// Whether both hold the same one symbol, over the state at the bottom.
    fn has_met(&self) -> bool {
        !self.must_reduce() && self.stacks[0] == self.stacks[1] && self.stacks[0].len() == 2
    }
}
