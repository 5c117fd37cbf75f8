//! Explaining a conflict: a shortest input that reaches it, and the two ways to go on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;

use super::items::{Item, ProductionId, StateId};
use super::table::{Action, Conflict, Table};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Symbol, Terminal};

const MAX_REPORTED: usize = 50;

/// `expected` has the numbers of shift/reduce and reduce/reduce conflicts that need no warning.
pub fn warnings(grammar: &Grammar, table: &Table, expected: [usize; 2]) -> Vec<Diagnostic> {
    let shifts = table.conflicts.iter().filter(|conflict| conflict.has_shift()).count();
    let counts = [shifts, table.conflicts.len() - shifts];
    // The same productions may clash in many cells, which is one mistake.
    let mut clashes = IndexMap::<(bool, Vec<ProductionId>), (&Conflict, Vec<Terminal>)>::new();
    for conflict in &table.conflicts {
        let kind = usize::from(!conflict.has_shift());
        if counts[kind] == expected[kind] || (conflict.has_shift() && grammar.expected.contains(conflict.on))
        {
            continue;
        }
        let (_, tokens) =
            clashes.entry((conflict.has_shift(), reductions(conflict))).or_insert((conflict, Vec::new()));
        if !tokens.contains(&conflict.on) {
            tokens.push(conflict.on);
        }
    }
    let ways = if clashes.is_empty() { Vec::new() } else { shortest_ways(grammar, table) };
    clashes
        .values()
        .take(MAX_REPORTED)
        .map(|(conflict, tokens)| describe(grammar, table, &ways, conflict, tokens))
        .collect()
}

fn reductions(conflict: &Conflict) -> Vec<ProductionId> {
    let reduced =
        |action: &Action| if let Action::Reduce(production) = *action { Some(production) } else { None };
    conflict.actions.iter().filter_map(reduced).collect()
}

/// For each state but the first, the last move on the way to it that reads the fewest tokens.
fn shortest_ways(grammar: &Grammar, table: &Table) -> Vec<Option<(StateId, Symbol)>> {
    let mut ways = vec![None; table.states.len()];
    let mut distances = vec![None; table.states.len()];
    let mut nearest = BinaryHeap::from([Reverse((0_usize, Table::START))]);
    while let Some(Reverse((distance, state))) = nearest.pop() {
        for &(symbol, target) in &table.states[state.index()].moves {
            let further =
                distance.saturating_add(grammar.size(symbol).map_or(usize::MAX, |(tokens, _)| tokens));
            if distances[target.index()].is_none_or(|known| further < known) {
                distances[target.index()] = Some(further);
                ways[target.index()] = Some((state, symbol));
                nearest.push(Reverse((further, target)));
            }
        }
    }
    ways
}

fn describe(
    grammar: &Grammar,
    table: &Table,
    ways: &[Option<(StateId, Symbol)>],
    conflict: &Conflict,
    tokens: &[Terminal],
) -> Diagnostic {
    let moves = std::iter::successors(ways[conflict.state.index()], |(before, _)| ways[before.index()]);
    let input = grammar.shortest_phrase(moves.map(|(_, symbol)| symbol).collect());
    let shifts = |item: &&Item| table.rest_of(**item).first() == Some(&Symbol::Terminal(conflict.on));
    let way = |action: Action| match (action, table.states[conflict.state.index()].items.iter().find(shifts))
    {
        (Action::Reduce(production), _) => {
            (production, format!("reduce by `{}`", table.written(grammar, production, None)))
        }
        (_, Some(item)) => (
            item.production,
            format!("shift, to go on with `{}`", table.written(grammar, item.production, Some(item.dot))),
        ),
        (_, None) => (ProductionId::START, "accept".to_owned()),
    };
    let (taken, first) = way(conflict.actions[0]);
    let (passed_over, second) = way(conflict.actions[1]);
    let span = |production: ProductionId| table.productions[production.index()].span;
    let message = format!(
        "a {} conflict in state {}, on {}",
        conflict.kind(),
        conflict.state.index(),
        grammar.listed(tokens)
    );
    let mut warning = Diagnostic::new(Code::LrConflict, span(passed_over), message);
    if taken != passed_over {
        warning = warning.label(span(taken), "this one is taken");
    }
    warning
        .note(
            format!(
                "a shortest input that gets here: `{} • {}`",
                grammar.shown(&input),
                grammar.shown(&[conflict.on])
            )
            .replace("` •", "`•"),
        )
        .note(format!("the parser will {first}"))
        .note(format!("it could also {second}"))
}

impl Table {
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
