//! The three tables of a table-driven scanner.

use std::io::{self, Write};

use serde::Serialize;

use super::Shown;
use crate::render::terminal::escaped;
use crate::scan::tables::{ERROR_STATE, Tables};
use crate::view::json;
use crate::view::notation;
use crate::view::text::columns;

pub fn text(out: &mut dyn Write, shown: &Shown, tables: Tables) -> io::Result<()> {
    let mut classes = vec![["class".to_owned(), "characters".to_owned()]];
    classes.extend(
        shown
            .alphabet
            .classes()
            .map(|class| [class.index().to_string(), notation::class(shown.alphabet.chars(class))]),
    );
    writeln!(out, "Character to class")?;
    columns(out, "  ", &classes)?;

    let cell = |&to: &u32| if to == ERROR_STATE { "-".to_owned() } else { to.to_string() };
    let mut transitions = vec![Vec::from_iter(
        ["state".to_owned()].into_iter().chain((0..tables.classes).map(|class| class.to_string())),
    )];
    for (state, row) in tables.transition.chunks(tables.classes).enumerate() {
        transitions.push([state.to_string()].into_iter().chain(row.iter().map(cell)).collect());
    }
    writeln!(out, "\nState and class to state (0 is the start, and - the error state)")?;
    columns(out, "  ", &transitions)?;

    let mut tokens = vec![["state".to_owned(), "token".to_owned()]];
    tokens.extend(
        shown.ids().map(|state| {
            [state.index().to_string(), escaped(shown.token(state).unwrap_or("-")).into_owned()]
        }),
    );
    writeln!(out, "\nState to token")?;
    columns(out, "  ", &tokens)
}

/// The automaton's object, with the first two tables added. The third is in its states.
pub fn json(out: &mut dyn Write, shown: &Shown, tables: Tables) -> io::Result<()> {
    #[derive(Serialize)]
    struct Object<A, T> {
        #[serde(flatten)]
        automaton: A,
        classes: Vec<String>,
        transitions: T,
    }

    let classes =
        shown.alphabet.classes().map(|class| notation::class(shown.alphabet.chars(class))).collect();
    let cell = |&to: &u32| if to == ERROR_STATE { None } else { Some(to) };
    let transitions =
        json::array(tables.transition.chunks(tables.classes).map(|row| json::array(row.iter().map(cell))));
    json::line(out, &Object { automaton: shown.json(), classes, transitions })
}
