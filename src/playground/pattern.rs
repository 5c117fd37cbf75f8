//! A pattern's three automata, each as a picture and as a table.

use std::io;

use serde_json::{Value, json};

use super::{rendered, text_of};
use crate::automata::hopcroft;
use crate::automata::thompson::Style;
use crate::lexgen::read::Notation;
use crate::view::automaton::{Shown, table};
use crate::view::picture::{self, svg};
use crate::workbench::{Names, Source};

pub fn automata(pattern: &str) -> io::Result<Value> {
    let built = Source::from_pattern(pattern, Notation::Pattern, Style::Dragon)
        .and_then(|source| Ok((source.determinise(|_| {})?, source)));
    let (dfa, source) = match built {
        Ok(built) => built,
        Err(error) => return Ok(json!({ "report": rendered("pattern", pattern, &[error]), "automata": [] })),
    };
    let minimal = hopcroft::minimise(&dfa, |_| {});
    let automata = [
        shown("NFA, by Thompson's construction", &Shown::nfa(&source.nfa, &source.tokens, &source.names))?,
        shown(
            "DFA, by the subset construction",
            &Shown::dfa(dfa, &source.tokens, &Names::Letters, Some(&source.names)),
        )?,
        shown("Minimal DFA", &Shown::dfa(minimal, &source.tokens, &Names::Numbers, Some(&Names::Letters)))?,
    ];
    Ok(json!({ "report": rendered("pattern", pattern, &source.warnings), "automata": automata }))
}

fn shown(title: &str, automaton: &Shown) -> io::Result<Value> {
    let Some(figure) = picture::automaton::figure(automaton, std::convert::identity) else {
        return Ok(json!({ "title": title, "picture": "", "table": "This has too many states to show." }));
    };
    let picture = text_of(|out| svg::write(out, &figure))?;
    Ok(json!({ "title": title, "picture": picture, "table": text_of(|out| table::write(out, automaton))? }))
}
