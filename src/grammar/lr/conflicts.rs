//! Explaining a conflict: a shortest input that reaches it, and the two ways to go on.
//!
//! With `E → E + E | id`, the state that has `E → E + E ·` and `E → E · + E` can both reduce and shift on `+`.
//! The shortest path to it in the automaton is `E + E`. With each rule replaced by its shortest phrase,
//! the input is `id + id • +`, where `•` marks how far the parser has read.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::{IndexMap, IndexSet};

use super::items::{ProductionId, StateId};
use super::table::{Action, Conflict, REDUCE_REDUCE, SHIFT_REDUCE, Table, kind_of};
use super::two_trees::Explainer;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::grammar::document::bison_refuses;
use crate::grammar::{ConflictCounts, Expectation, Grammar, Symbol, Terminal};

const MAX_REPORTED: usize = 50;

/// The same productions may conflict in many cells, which is one mistake.
struct Clash<'t> {
    first: &'t Conflict,
    rivals: [Action; 2],
    tokens: IndexSet<Terminal>,
}

/// The last move on a shortest path to a state.
#[derive(Clone, Copy)]
struct Arrival {
    from: StateId,
    symbol: Symbol,
    /// How many tokens the whole path reads.
    tokens: usize,
}

/// One of the things that the parser could do.
struct Choice {
    production: ProductionId,
    description: String,
}

/// A warning for each clash that the grammar does not expect. With an `explainer`, each says whether the grammar is ambiguous.
pub fn warnings(
    grammar: &Grammar,
    table: &Table,
    expected: ConflictCounts,
    mut explainer: Option<Explainer>,
) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut clashes = IndexMap::new();
    let all = Vec::from_iter(
        table.conflicts.iter().flat_map(|conflict| conflict.rivals().map(move |rivals| (conflict, rivals))),
    );
    // `%expect` alone also expects no reduce/reduce conflict.
    let implied = expected.shift_reduce.map(|expectation| Expectation { count: 0, ..expectation });
    for (kind, expectation) in
        [(SHIFT_REDUCE, expected.shift_reduce), (REDUCE_REDUCE, expected.reduce_reduce.or(implied))]
    {
        let found = Vec::from_iter(all.iter().filter(|(_, rivals)| kind_of(*rivals) == kind));
        match expectation {
            Some(Expectation { count, .. }) if count == found.len() => continue,
            Some(Expectation { count, span }) => {
                let conflicts = counted(count, &format!("{kind} conflict"));
                warnings.push(bison_refuses(
                    span,
                    format!("this expects {conflicts}, but the grammar has {}", found.len()),
                ));
            }
            None => {}
        }
        for &(conflict, rivals) in found {
            if kind == REDUCE_REDUCE || !grammar.expected.contains(conflict.on) {
                let key =
                    rivals.map(
                        |action| {
                            if let Action::Reduce(production) = action { Some(production) } else { None }
                        },
                    );
                let clash =
                    clashes.entry(key).or_insert(Clash { first: conflict, rivals, tokens: IndexSet::new() });
                clash.tokens.insert(conflict.on);
            }
        }
    }
    if clashes.is_empty() {
        return warnings;
    }
    let arrivals = shortest_paths(grammar, table);
    for clash in clashes.values().take(MAX_REPORTED) {
        let mut warning = describe(grammar, table, &arrivals, clash);
        if let Some(explainer) = &mut explainer {
            let ambiguity = explainer.ambiguity(clash.first, clash.rivals);
            warning.notes.extend(ambiguity.unwrap_or_else(|| vec![explainer.without_ambiguity()]));
            let operators = Vec::from_iter(clash.tokens.iter().copied());
            warning.notes.extend(explainer.precedence_advice(clash.first, clash.rivals, &operators));
        }
        warnings.push(warning);
    }
    warnings
}

/// Dijkstra's algorithm on the automaton. A move costs the fewest tokens that its symbol can be.
fn shortest_paths(grammar: &Grammar, table: &Table) -> Vec<Option<Arrival>> {
    let mut arrivals: Vec<Option<Arrival>> = vec![None; table.states.len()];
    let mut nearest = BinaryHeap::from([Reverse((0_usize, Table::START))]);
    while let Some(Reverse((distance, from))) = nearest.pop() {
        for &(symbol, target) in &table.states[from.index()].moves {
            let cost = grammar.size(symbol).map_or(usize::MAX, |(tokens, _)| tokens);
            let tokens = distance.saturating_add(cost);
            if arrivals[target.index()].is_none_or(|known| tokens < known.tokens) {
                arrivals[target.index()] = Some(Arrival { from, symbol, tokens });
                nearest.push(Reverse((tokens, target)));
            }
        }
    }
    arrivals
}

/// `id + id • +`
fn example(grammar: &Grammar, arrivals: &[Option<Arrival>], conflict: &Conflict) -> String {
    let mut last_first = Vec::new();
    let mut state = conflict.state;
    while let Some(arrival) = arrivals[state.index()] {
        last_first.push(arrival.symbol);
        state = arrival.from;
    }
    let read = grammar.shown(&grammar.shortest_phrase(last_first));
    let next = grammar.shown(&[conflict.on]);
    format!("{read} • {next}").trim_start().to_owned()
}

fn choice(grammar: &Grammar, table: &Table, conflict: &Conflict, action: Action) -> Choice {
    if let Action::Reduce(production) = action {
        let description = format!("reduce by `{}`", table.written(grammar, production, None));
        return Choice { production, description };
    }
    for &item in &table.states[conflict.state.index()].items {
        if table.rest_of(item).first() == Some(&Symbol::Terminal(conflict.on)) {
            let written = table.written(grammar, item.production, Some(item.dot));
            return Choice {
                production: item.production,
                description: format!("shift, to go on with `{written}`"),
            };
        }
    }
    Choice { production: ProductionId::START, description: "accept".to_owned() }
}

fn describe(grammar: &Grammar, table: &Table, arrivals: &[Option<Arrival>], clash: &Clash) -> Diagnostic {
    let conflict = clash.first;
    let taken = choice(grammar, table, conflict, conflict.actions[0]);
    let passed_over = choice(grammar, table, conflict, clash.rivals[1]);
    let span_of = |choice: &Choice| table.productions[choice.production.index()].span;

    let tokens = grammar.listed(&Vec::from_iter(clash.tokens.iter().copied()));
    let message =
        format!("a {} conflict in state {}, on {tokens}", kind_of(clash.rivals), conflict.state.index());
    let mut warning = Diagnostic::new(Code::LrConflict, span_of(&passed_over), message);
    if taken.production != passed_over.production {
        warning = warning.label(span_of(&taken), "this one is taken");
    }
    warning = warning
        .note(format!("a shortest input that gets here: `{}`", example(grammar, arrivals, conflict)))
        .note(format!("the parser will {}", taken.description));
    for action in clash.rivals.into_iter().filter(|&action| action != conflict.actions[0]) {
        warning =
            warning.note(format!("it could also {}", choice(grammar, table, conflict, action).description));
    }
    warning
}
