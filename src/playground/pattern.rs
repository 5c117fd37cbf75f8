//! The Pattern tab: a pattern's three automata, the steps between them, and a text's way through each.

use std::io;

use serde_json::{Value, json};

use super::parts::Page;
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

/// A longer cell, such as a set of thousands of states, is cut short.
const MAX_CELL_LENGTH: usize = 400;

/// For each step, the groups of states that it marks in the picture.
type Marks = Vec<Vec<Vec<usize>>>;

/// The first has the headings.
type Rows = Vec<Vec<String>>;

fn numbers(states: &[StateId]) -> Vec<usize> {
    states.iter().map(|state| state.index()).collect()
}

pub fn views(request: &Request) -> io::Result<Value> {
    let Request { pattern, text, view, .. } = request;
    let mut answer = json!({ "colours": colours::of_pattern(pattern) });
    let source = match Source::from_pattern(pattern.trim_end_matches('\n'), Notation::Pattern, Style::Dragon)
    {
        Ok(source) => source,
        Err(error) => {
            answer["problems"] = problems::list(pattern, &[error]).into();
            return Ok(answer);
        }
    };
    let mut subset_steps = 0;
    let determinised = source.determinise(|_| subset_steps += 1);
    let dfa = match determinised {
        Ok(dfa) => dfa,
        Err(error) => {
            answer["problems"] = problems::list(pattern, &[error]).into();
            return Ok(answer);
        }
    };
    let mut partition_steps = 0;
    let minimal = hopcroft::minimise(&dfa, |_| partition_steps += 1);
    answer["problems"] = problems::list(pattern, &source.warnings).into();
    answer["counts"] =
        json!({ "nfa": source.nfa.states.len(), "dfa": dfa.states.len(), "minimal": minimal.states.len() });
    let last = text.chars().try_fold(minimal.starts[0], |state, c| minimal.step(state, c));
    answer["matches"] = last.is_some_and(|state| minimal[state].accept.is_some()).into();

    let count = match view {
        View::Subsets => subset_steps,
        View::Partitions => partition_steps,
        _ => text.chars().count() + 1,
    };
    let page = Page::around(request.step, count);
    let (marks, rows) = match view {
        View::Subsets => subsets(&source, &page),
        View::Partitions => partitions(&dfa, &page),
        View::Nfa => (way_through_nfa(&source.nfa, text, &page), None),
        View::Dfa => (way_through(&dfa, text, &page), None),
        _ => (way_through(&minimal, text, &page), None),
    };
    let shown = match view {
        View::Nfa | View::Subsets => Shown::nfa(&source.nfa, &source.tokens, &source.names),
        View::Dfa | View::Partitions => Shown::dfa(dfa, &source.tokens, &Names::Letters, Some(&source.names)),
        _ => Shown::dfa(minimal, &source.tokens, &Names::Numbers, Some(&Names::Letters)),
    };
    let figure = picture::automaton::figure(&shown, std::convert::identity);
    let has_table = shown.states.len() * (shown.alphabet.len() + 1) <= parts::MAX_CELLS;
    let mut rows = rows.or_else(|| has_table.then(|| table::rows(&shown)));
    for cell in rows.iter_mut().flatten().flatten() {
        if let Some((end, _)) = cell.char_indices().nth(MAX_CELL_LENGTH) {
            cell.replace_range(end.., " …");
        }
    }
    answer["picture"] = figure.as_ref().map(parts::picture).transpose()?.into();
    answer["marks"] = figure.map(|_| json!(marks)).into();
    answer["rows"] = json!(rows);
    answer["page"] = json!(page);
    Ok(answer)
}

/// The algorithm runs again, now that its steps have been counted.
fn subsets(source: &Source, page: &Page) -> (Marks, Option<Rows>) {
    let mut steps = Steps::for_subsets();
    let mut marks = Marks::new();
    let mut number = 0;
    _ = source.determinise(|step| {
        if page.steps.contains(&number) {
            marks.push(vec![numbers(step.closure)]);
            steps.subset(step, &source.names, &Names::Letters);
        }
        number += 1;
    });
    (marks, Some(steps.rows))
}

fn partitions(dfa: &Dfa, page: &Page) -> (Marks, Option<Rows>) {
    let mut steps = Steps::for_hopcroft();
    let mut marks = Marks::new();
    let mut number = 0;
    hopcroft::minimise(dfa, |step| {
        if page.steps.contains(&number) {
            let (hopcroft::Step::Initial(partition) | hopcroft::Step::Split { partition, .. }) = step;
            marks.push(partition.groups().map(|group| partition.members(group).to_vec()).collect());
            steps.hopcroft(step, &Names::Letters);
        }
        number += 1;
    });
    for (row, number) in steps.rows[1..].iter_mut().zip(page.steps.clone()) {
        row[0] = number.to_string();
    }
    (marks, Some(steps.rows))
}

fn way_through(dfa: &Dfa, text: &str, page: &Page) -> Marks {
    let mut state = Some(dfa.starts[0]);
    let mut marks = vec![vec![numbers(state.as_slice())]];
    for c in text.chars().take(page.steps.end - 1) {
        state = state.and_then(|state| dfa.step(state, c));
        marks.push(vec![numbers(state.as_slice())]);
    }
    marks.split_off(page.steps.start)
}

fn way_through_nfa(nfa: &Nfa, text: &str, page: &Page) -> Marks {
    let mut simulation = Simulation::new(nfa, &nfa.starts[0]);
    let mut marks = vec![vec![numbers(simulation.active())]];
    for c in text.chars().take(page.steps.end - 1) {
        simulation.step(c);
        marks.push(vec![numbers(simulation.active())]);
    }
    marks.split_off(page.steps.start)
}
