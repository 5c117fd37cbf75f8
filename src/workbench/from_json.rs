//! Reading an automaton that was saved as JSON.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{MATCH, Names, Source, as_cell, label, malformed};
use crate::automata::{Nfa, StateId, Tag};
use crate::diagnostic::{Diagnostic, quoted};
use crate::source::Span;

// Values are kept as written, so that an error can point at one.
#[derive(Deserialize)]
struct Automaton<'t> {
    #[serde(borrow)]
    start: &'t RawValue,
    states: Vec<State<'t>>,
    edges: Vec<Edge<'t>>,
}

#[derive(Deserialize)]
struct State<'t> {
    #[serde(borrow)]
    id: &'t RawValue,
    accept: Option<String>,
}

#[derive(Deserialize)]
struct Edge<'t> {
    #[serde(borrow)]
    from: &'t RawValue,
    on: Option<&'t RawValue>,
    to: &'t RawValue,
}

pub(super) fn read(text: &str) -> Result<Source, Diagnostic> {
    let saved: Automaton = serde_json::from_str(text).map_err(|error| syntax_error(text, &error))?;
    let wrong = |value: &RawValue, problem: &str| {
        malformed(Span::of(value.get(), text), format!("{} {problem}", quoted(value.get())))
    };

    let mut nfa = Nfa::default();
    let mut tokens = Vec::new();
    let mut names = Vec::new();
    let mut ids = HashMap::new();
    for State { id, accept } in saved.states {
        let state = nfa.add_state();
        if ids.insert(id.get(), state).is_some() {
            return Err(wrong(id, "is the id of two states"));
        }
        names.push(as_cell(id.get().trim_matches('"')));
        nfa[state].accept = accept.as_ref().map(|_| Tag::new(tokens.len()));
        tokens.extend(accept.map(|name| if name.is_empty() { MATCH.to_owned() } else { name }));
    }
    let state = |id: &RawValue| -> Result<StateId, Diagnostic> {
        ids.get(id.get()).copied().ok_or_else(|| wrong(id, "is not the id of a state"))
    };
    nfa.starts.push(vec![state(saved.start)?]);

    let mut sets = HashMap::new();
    for Edge { from, on, to } in saved.edges {
        let from = state(from)?;
        let to = state(to)?;
        let Some(on) = on else {
            nfa.add_epsilon(from, to);
            continue;
        };
        let set =
            sets.entry(on.get()).or_insert_with(|| label(&serde_json::from_str::<String>(on.get()).ok()?));
        nfa.add_edge(
            from,
            set.as_ref().ok_or_else(|| wrong(on, "is not a character, a range, a class or null"))?,
            to,
        );
    }
    Ok(Source::saved(nfa, tokens, Names::Given(names)))
}

fn syntax_error(text: &str, error: &serde_json::Error) -> Diagnostic {
    let line_start: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let mut offset = text.len().min(line_start + error.column().saturating_sub(1));
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    let message = error.to_string();
    let problem: String = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(problem, _)| problem)
        .chars()
        .take(200)
        .collect();
    malformed(Span::at(offset), format!("this is not an automaton in JSON: {problem}"))
}
