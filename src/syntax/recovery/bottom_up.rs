//! The shift-reduce parser of the books, run on an LR table.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::Lexeme;
use super::frames::{Frame, Frames, Step};
use crate::grammar::lr::{Action, Item, ProductionId, Table};
use crate::grammar::{Grammar, RuleId, Symbol, Terminal};

/// A conflict may be settled so that the parser reduces for ever. After this many steps in which the
/// stack gets no lower, the token is taken not to fit.
const MAX_IDLE_STEPS: usize = 10_000;

/// Reduces until `next` is shifted, and returns the first token of its construct.
#[inline]
pub fn take<'g>(
    grammar: &Grammar,
    table: &Table,
    stack: &mut Frames,
    next: Terminal,
    lexeme: Lexeme,
    mut observe: impl FnMut(Step<'g>, &Frames),
) -> Option<Lexeme> {
    let mut lowest = stack.depth();
    let mut idle_steps = 0;
    while idle_steps < MAX_IDLE_STEPS {
        match table.action(stack.under(0)?.state, next) {
            Action::Error => return None,
            Action::Accept => {
                observe(Step::Accept, stack);
                return Some(lexeme);
            }
            Action::Shift(state) => {
                stack.pushed.push(Frame { symbol: Symbol::Terminal(next), state, opener: lexeme });
                observe(Step::Shift(state), stack);
                // A grammar may write the end in a rule, but it is still there afterwards.
                if next != grammar.end {
                    let matched = table.states[state.index()].kernel()[0].dot as usize;
                    return Some(stack.under(matched - 1)?.opener);
                }
            }
            Action::Reduce(id) => {
                let production = &table.productions[id.index()];
                reduce(table, stack, production.head, production.body.len(), lexeme)?;
                observe(Step::Reduce(id), stack);
            }
        }
        idle_steps = if stack.depth() < lowest { 0 } else { idle_steps + 1 };
        lowest = lowest.min(stack.depth());
    }
    None
}

/// Puts `head` in the place of the top `length` frames. If there are none, it starts at `opener`.
#[inline]
fn reduce(table: &Table, stack: &mut Frames, head: RuleId, length: usize, mut opener: Lexeme) -> Option<()> {
    for _ in 0..length {
        opener = stack.pop()?.opener;
    }
    let state = table.goto(stack.under(0)?.state, head)?;
    stack.pushed.push(Frame { symbol: Symbol::Rule(head), state, opener });
    Some(())
}

/// A reduction in the table does not promise that the token will be shifted after it, so it is tried.
pub fn fits(grammar: &Grammar, table: &Table, stack: &Frames, next: Terminal) -> bool {
    let Some(top) = stack.under(0).filter(|top| table.action(top.state, next) != Action::Error) else {
        return false;
    };
    // Only the top of a deep stack is likely to be read, so the pushed part is borrowed where it can be.
    let mut copy = if stack.borrowed.is_empty() {
        Frames { borrowed: &stack.pushed, pushed: Vec::new() }
    } else {
        stack.clone()
    };
    take(grammar, table, &mut copy, next, top.opener, |_, _| {}).is_some()
}

/// The fewest symbols, with the first last, that make the stack lower. It is left as they would leave it.
/// `None` once the program is whole.
pub fn finish_construct(grammar: &Grammar, table: &Table, stack: &mut Frames) -> Option<Vec<Symbol>> {
    let top = stack.under(0)?;
    let Some(below) = stack.under(1) else {
        // Nothing has been read, so all of a program is missing.
        reduce(table, stack, table.productions[0].head, 0, top.opener)?;
        return Some(table.rest_of(Item::START).to_vec());
    };
    // Dijkstra's algorithm. Finishing an item with one symbol before its dot only changes the top state.
    let mut nearest = BinaryHeap::new();
    let mut seen = HashSet::new();
    let mut reached = Some((0_usize, Vec::new(), top.state));
    loop {
        if let Some((distance, path, state)) = reached.take()
            && seen.insert(state)
        {
            for &item in table.states[state.index()].kernel() {
                let sizes = table.rest_of(item).iter().filter_map(|&symbol| grammar.size(symbol));
                let further = sizes.fold(distance, |sum, (tokens, _)| sum.saturating_add(tokens));
                nearest.push(Reverse((further, [&path[..], &[item]].concat())));
            }
        }
        let Reverse((distance, path)) = nearest.pop()?;
        let last = *path.last()?;
        let head = table.productions[last.production.index()].head;
        if last.production == ProductionId::START {
            while stack.pop().is_some() {}
        } else if last.dot > 1 {
            reduce(table, stack, head, last.dot as usize, top.opener)?;
        } else {
            reached = Some((distance, path, table.goto(below.state, head)?));
            continue;
        }
        return Some(path.iter().flat_map(|&item| table.rest_of(item)).rev().copied().collect());
    }
}
