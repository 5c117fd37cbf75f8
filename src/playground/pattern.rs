//! The Pattern tab: a pattern's three automata, the steps between them, and a text's way through each.

use std::io;

use serde_json::{Value, json};

use super::request::{Request, View};
use super::{colours, parts, problems};
use crate::automata::simulate::Simulation;
use crate::automata::thompson::Style;
use crate::automata::{Dfa, Nfa, StateId, hopcroft};
use crate::lexgen::read::Notation;
use crate::view::automaton::steps::Steps;
use crate::view::automaton::{Shown, table};
use crate::view::picture;
use crate::workbench::{Names, Source};

/// Of an algorithm, and of the way through an automaton.
const MAX_STEPS: usize = 1_000;

/// For each step, the groups of states that it marks in the picture.
type Marks = Vec<Vec<Vec<usize>>>;

fn numbers(states: &[StateId]) -> Vec<usize> {
    states.iter().map(|state| state.index()).collect()
}

pub fn views(request: &Request) -> io::Result<Value> {
    let Request { pattern, text, view, .. } = request;
    let mut answer = json!({ "colours": colours::of_pattern(pattern) });
    let source = match Source::from_pattern(pattern, Notation::Pattern, Style::Dragon) {
        Ok(source) => source,
        Err(error) => {
            answer["problems"] = problems::list(pattern, &[error]).into();
            return Ok(answer);
        }
    };
    let mut steps = if *view == View::Subsets { Steps::for_subsets() } else { Steps::for_hopcroft() };
    let mut marks = Marks::new();
    let determinised = source.determinise(|step| {
        if *view == View::Subsets && marks.len() < MAX_STEPS {
            marks.push(vec![numbers(step.closure)]);
            steps.subset(step, &source.names, &Names::Letters);
        }
    });
    let dfa = match determinised {
        Ok(dfa) => dfa,
        Err(error) => {
            answer["problems"] = problems::list(pattern, &[error]).into();
            return Ok(answer);
        }
    };
    let minimal = hopcroft::minimise(&dfa, |step| {
        if *view == View::Partitions && marks.len() < MAX_STEPS {
            let (hopcroft::Step::Initial(partition) | hopcroft::Step::Split { partition, .. }) = step;
            marks.push(partition.groups().map(|group| partition.members(group).to_vec()).collect());
            steps.hopcroft(step, &Names::Letters);
        }
    });
    answer["problems"] = problems::list(pattern, &source.warnings).into();
    answer["counts"] =
        json!({ "nfa": source.nfa.states.len(), "dfa": dfa.states.len(), "minimal": minimal.states.len() });
    let last = text.chars().try_fold(minimal.starts[0], |state, c| minimal.step(state, c));
    answer["matches"] = last.is_some_and(|state| minimal[state].accept.is_some()).into();

    let (way, shown) = match view {
        View::Nfa | View::Subsets => {
            (way_through_nfa(&source.nfa, text), Shown::nfa(&source.nfa, &source.tokens, &source.names))
        }
        View::Dfa | View::Partitions => {
            (way_through(&dfa, text), Shown::dfa(dfa, &source.tokens, &Names::Letters, Some(&source.names)))
        }
        _ => (
            way_through(&minimal, text),
            Shown::dfa(minimal, &source.tokens, &Names::Numbers, Some(&Names::Letters)),
        ),
    };
    answer["picture"] = picture::automaton::figure(&shown, std::convert::identity)
        .as_ref()
        .map(parts::picture)
        .transpose()?
        .into();
    if matches!(view, View::Subsets | View::Partitions) {
        answer["rows"] = json!(steps.rows);
        answer["marks"] = json!(marks);
    } else {
        let is_small = shown.states.len() * (shown.alphabet.len() + 1) <= parts::MAX_CELLS;
        answer["rows"] = if is_small { json!(table::rows(&shown)) } else { Value::Null };
        answer["marks"] = json!(way);
    }
    Ok(answer)
}

fn way_through(dfa: &Dfa, text: &str) -> Marks {
    let mut state = Some(dfa.starts[0]);
    let mut marks = vec![vec![numbers(state.as_slice())]];
    for c in text.chars().take(MAX_STEPS) {
        state = state.and_then(|state| dfa.step(state, c));
        marks.push(vec![numbers(state.as_slice())]);
    }
    marks
}

fn way_through_nfa(nfa: &Nfa, text: &str) -> Marks {
    let mut simulation = Simulation::new(nfa, &nfa.starts[0]);
    let mut marks = vec![vec![numbers(simulation.active())]];
    for c in text.chars().take(MAX_STEPS) {
        simulation.step(c);
        marks.push(vec![numbers(simulation.active())]);
    }
    marks
}
