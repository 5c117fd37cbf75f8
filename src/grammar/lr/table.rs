//! ACTION and GOTO, with conflicts settled as yacc settles them.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::items::{Item, ItemSet, Production, ProductionId, Productions, StateId};
use crate::grammar::{Associativity, Grammar, Precedence, RuleId, Symbol, Terminal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    Error,
}

/// A cell that precedence did not settle.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub on: Terminal,
    /// A shift comes first, and then reductions in the order of the text. The first is taken.
    pub actions: Vec<Action>,
}

pub const SHIFT_REDUCE: &str = "shift/reduce";
pub const REDUCE_REDUCE: &str = "reduce/reduce";

pub fn kind_of(rivals: [Action; 2]) -> &'static str {
    if matches!(rivals[0], Action::Reduce(_)) { REDUCE_REDUCE } else { SHIFT_REDUCE }
}

impl Conflict {
    pub fn has_shift(&self) -> bool {
        !matches!(self.actions[0], Action::Reduce(_))
    }

    pub fn kind(&self) -> &'static str {
        kind_of([self.actions[0], self.actions[1]])
    }

    /// The conflicts in the cell, as bison counts them: a shift against the first reduction, and that against each other one.
    pub fn rivals(&self) -> impl Iterator<Item = [Action; 2]> {
        let first = usize::from(self.has_shift());
        (1..self.actions.len()).map(move |place| [self.actions[first.min(place - 1)], self.actions[place]])
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    pub productions: Vec<Production>,
    pub states: Vec<ItemSet>,
    pub conflicts: Vec<Conflict>,
    /// How many cells precedence settled.
    pub settled_cells: usize,
    /// By state and terminal.
    actions: Vec<Action>,
    width: usize,
    /// By state, sorted.
    gotos: Vec<Vec<(RuleId, StateId)>>,
}

/// The counts that say whether a grammar suits its parser.
#[derive(Clone, Copy)]
pub struct Summary {
    pub states: usize,
    pub conflicts: usize,
    pub settled_cells: usize,
}

impl Table {
    pub const START: StateId = StateId::new(0);

    pub fn summary(&self) -> Summary {
        Summary {
            states: self.states.len(),
            conflicts: self.conflicts.len(),
            settled_cells: self.settled_cells,
        }
    }

    #[inline]
    pub fn action(&self, state: StateId, next: Terminal) -> Action {
        self.actions[state.index() * self.width + next.index()]
    }

    #[inline]
    pub fn goto(&self, state: StateId, rule: RuleId) -> Option<StateId> {
        let row = &self.gotos[state.index()];
        row.binary_search_by_key(&rule, |&(rule, _)| rule).ok().map(|place| row[place].1)
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The symbols of an item after its dot.
    pub fn rest_of(&self, item: Item) -> &[Symbol] {
        &self.productions[item.production.index()].body[item.dot as usize..]
    }

    pub(super) fn fill(grammar: &Grammar, productions: Productions, states: Vec<ItemSet>) -> Self {
        let width = grammar.terminal_count();
        let mut table = Self {
            productions: productions.all,
            actions: vec![Action::Error; states.len() * width],
            gotos: vec![Vec::new(); states.len()],
            states,
            conflicts: Vec::new(),
            settled_cells: 0,
            width,
        };
        for state in table.state_ids() {
            table.fill_row(grammar, state);
        }
        table
    }

    fn fill_row(&mut self, grammar: &Grammar, state: StateId) {
        let set = &self.states[state.index()];
        let row = state.index() * self.width;
        for &(symbol, target) in &set.moves {
            match symbol {
                Symbol::Terminal(terminal) => self.actions[row + terminal.index()] = Action::Shift(target),
                Symbol::Rule(rule) => self.gotos[state.index()].push((rule, target)),
            }
        }
        self.gotos[state.index()].sort_unstable();

        let mut complete =
            Vec::from_iter((0..set.items.len()).filter(|&place| self.rest_of(set.items[place]).is_empty()));
        complete.sort_by_key(|&place| set.items[place]);
        let mut crowded = BTreeMap::<Terminal, Vec<Action>>::new();
        for place in complete {
            let production = set.items[place].production;
            if production == ProductionId::START {
                self.actions[row + grammar.end.index()] = Action::Accept;
                continue;
            }
            for next in set.lookahead(place).iter() {
                match &mut self.actions[row + next.index()] {
                    cell @ Action::Error => *cell = Action::Reduce(production),
                    cell => crowded.entry(next).or_insert(vec![*cell]).push(Action::Reduce(production)),
                }
            }
        }
        for (on, actions) in crowded {
            self.settle(Conflict { state, on, actions }, grammar.precedence(on));
        }
    }

    fn settle(&mut self, mut conflict: Conflict, of_token: Option<Precedence>) {
        let mut is_error = false;
        let mut place = 1;
        while conflict.has_shift()
            && let Some(&Action::Reduce(production)) = conflict.actions.get(place)
        {
            let Some((token, rule)) = of_token.zip(self.productions[production.index()].precedence) else {
                place += 1;
                continue;
            };
            match (token.level.cmp(&rule.level), token.associativity) {
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => {
                    _ = conflict.actions.remove(place)
                }
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => {
                    _ = conflict.actions.remove(0)
                }
                (Ordering::Equal, Associativity::Unsaid) => place += 1,
                (Ordering::Equal, Associativity::Neither) => {
                    conflict.actions.remove(place);
                    conflict.actions.remove(0);
                    is_error = true;
                    break;
                }
            }
        }
        let cell = conflict.state.index() * self.width + conflict.on.index();
        self.actions[cell] = if is_error { Action::Error } else { conflict.actions[0] };
        if conflict.actions.len() > 1 {
            self.conflicts.push(conflict);
        } else {
            self.settled_cells += 1;
        }
    }

    /// `E → E + T`, or with a dot, `E → E · + T`.
    pub fn written(&self, grammar: &Grammar, id: ProductionId, dot: Option<u32>) -> String {
        let production = &self.productions[id.index()];
        let mut head = grammar[production.head].name.clone();
        while id == ProductionId::START && grammar.symbol(&head).is_some() {
            head.push('\'');
        }
        let mut words = Vec::from_iter(production.body.iter().map(|&symbol| grammar.name_of(symbol)));
        match dot {
            Some(dot) => words.insert(dot as usize, "·"),
            None if words.is_empty() => words.push("ε"),
            None => {}
        }
        format!("{head} → {}", words.join(" "))
    }
}
