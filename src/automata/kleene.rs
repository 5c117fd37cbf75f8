//! Kleene's construction: from an automaton to a pattern.
//!
//! `R[k](i,j)` is the pattern for the paths from `i` to `j` through only the first `k` states:
//!
//! `R[k](i,j) = R[k-1](i,k) R[k-1](k,k)* R[k-1](k,j) | R[k-1](i,j)`

use std::collections::BTreeMap;

use super::terms::{EMPTY, NOTHING, Term, Terms};
use super::{Nfa, Pattern, StateId};

/// The longest pattern, in symbols and operators.
pub const MAX_LENGTH: usize = 20_000;
/// The most states.
pub const MAX_STATES: usize = 2_000;
/// The result must be shallow enough to be read back.
const MAX_DEPTH: usize = 120;
const MAX_WORK: usize = 50_000_000;

#[derive(Debug)]
pub struct TooLarge;

/// The order in which states are let into the paths. It decides how long the result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// As the books do it, filling in every entry of every round.
    Textbook,
    /// The state with the least to join goes first, and entries that no longer matter are dropped.
    Thrifty,
    /// Likewise, but from the last state to the first.
    Backwards,
}

impl Order {
    pub const ALL: [Self; 3] = [Self::Thrifty, Self::Backwards, Self::Textbook];
}

/// The entries other than ∅ after a round.
pub struct Round<'a> {
    /// `None` for the direct edges.
    pub through: Option<StateId>,
    pub entries: &'a mut dyn Iterator<Item = (StateId, StateId, Pattern)>,
}

struct Matrix {
    terms: Terms,
    rows: Vec<BTreeMap<usize, Term>>,
}

pub fn construct(nfa: &Nfa, order: Order, mut record: impl FnMut(Round)) -> Result<Pattern, TooLarge> {
    let size = nfa.states.len();
    if size > MAX_STATES {
        return Err(TooLarge);
    }
    // One more row for the way in and one more column for the way out gather the answer.
    let mut r = Matrix { terms: Terms::new(), rows: vec![BTreeMap::new(); size + 1] };
    for (i, state) in nfa.states.iter().enumerate() {
        let free = [i]
            .into_iter()
            .chain(state.epsilon.iter().map(|to| to.index()))
            .chain(state.accept.map(|_| size));
        free.into_iter().try_for_each(|j| r.add(i, j, EMPTY))?;
        for &(on, to) in &state.edges {
            let set = r.terms.set(nfa.set(on).clone());
            r.add(i, to.index(), set)?;
        }
    }
    nfa.starts[0].iter().try_for_each(|start| r.add(size, start.index(), EMPTY))?;

    let mut remaining: Vec<usize> = (0..size).collect();
    let mut through = None;
    loop {
        let cells = r.rows[..size]
            .iter()
            .enumerate()
            .flat_map(|(i, row)| row.range(..size).map(move |(&j, &term)| (i, j, term)));
        record(Round {
            through,
            entries: &mut cells.map(|(i, j, term)| (StateId::new(i), StateId::new(j), r.terms.pattern(term))),
        });
        let Some(last) = remaining.len().checked_sub(1) else { break };
        let k = remaining.remove(match order {
            Order::Textbook => 0,
            Order::Backwards => last,
            Order::Thrifty => r.cheapest(&remaining),
        });
        r.admit(k)?;
        if order != Order::Textbook {
            r.rows[k].clear();
            for row in &mut r.rows {
                row.remove(&k);
            }
        }
        through = Some(StateId::new(k));
    }
    let answer = r.rows[size].get(&size).copied().unwrap_or(NOTHING);
    Ok(r.terms.pattern(answer))
}

impl Matrix {
    /// One round: lets paths go through `k`.
    fn admit(&mut self, k: usize) -> Result<(), TooLarge> {
        let from_k = self.rows[k].clone();
        let around = self.terms.star(from_k[&k]);
        for i in 0..self.rows.len() {
            let Some(&to_k) = self.rows[i].get(&k) else { continue };
            let prefix = if i == k { around } else { self.terms.then(to_k, around) };
            for (&j, &onward) in &from_k {
                let path = if j == k { prefix } else { self.terms.then(prefix, onward) };
                // Since R(k,k) includes ε, a path that starts or ends at k includes the old entry.
                if i == k || j == k {
                    self.rows[i].remove(&j);
                }
                self.add(i, j, path)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, i: usize, j: usize, path: Term) -> Result<(), TooLarge> {
        let entry = self.rows[i].entry(j).or_insert(NOTHING);
        *entry = self.terms.or(*entry, path);
        let measure = self.terms.measure(*entry);
        if measure.length > MAX_LENGTH || measure.depth > MAX_DEPTH || self.terms.work > MAX_WORK {
            Err(TooLarge)
        } else {
            Ok(())
        }
    }

    /// The place in `remaining` of the state whose round would copy the least text.
    fn cheapest(&mut self, remaining: &[usize]) -> usize {
        let mut into = vec![Tally::default(); self.rows.len()];
        let mut out_of = into.clone();
        for (i, row) in self.rows.iter().enumerate() {
            for (&j, &term) in row.iter().filter(|&(&j, _)| j != i) {
                let length = self.terms.measure(term).length;
                into[j].add(length);
                out_of[i].add(length);
                self.terms.work += 1;
            }
        }
        let cost = |&place: &usize| {
            let ins = into[remaining[place]];
            let outs = out_of[remaining[place]];
            let copied =
                ins.length * outs.count.saturating_sub(1) + outs.length * ins.count.saturating_sub(1);
            copied + ins.count * outs.count
        };
        (0..remaining.len()).min_by_key(cost).unwrap_or(0)
    }
}

/// The number and the total length of some entries.
#[derive(Clone, Copy, Default)]
struct Tally {
    count: usize,
    length: usize,
}

impl Tally {
    fn add(&mut self, length: usize) {
        self.count += 1;
        self.length += length;
    }
}
