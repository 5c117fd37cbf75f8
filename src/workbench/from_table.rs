//! Reading a transition table, as students type it and as tinylex prints it.
//!
//! ```text
//!       a    b   ε
//! -> A  A,B  -   -
//!  * B  -    B   A
//! ```

use indexmap::IndexMap;

use super::{MATCH, Names, Source, label, malformed};
use crate::automata::{CharSet, Nfa, StateId, Tag};
use crate::diagnostic::{Diagnostic, counted, quoted};
use crate::source::Span;

const FORM: &str = "a table is a line of characters, then a line for each state: `->` if it is the start, `*` if it accepts, its name, and a cell for each character";

enum Column {
    Epsilon,
    On(CharSet),
    Accept,
    From,
}

struct Row<'t> {
    is_start: bool,
    accepts: bool,
    /// The rest of the line.
    cells: &'t str,
}

pub(super) fn read(text: &str) -> Result<Source, Diagnostic> {
    let at = |part: &str| Span::of(part, text);
    let is_rule = |line: &str| line.contains("--") && line.chars().all(|c| "-+|: \t".contains(c));
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#') && !is_rule(line));
    let heading = lines.next().ok_or_else(|| malformed(Span::at(0), "there is no table here").note(FORM))?;
    let columns = columns(text, heading)?;

    let mut rows: IndexMap<&str, Row> = IndexMap::new();
    for line in lines {
        let (name, row) =
            row(line).ok_or_else(|| malformed(at(line), "this row names no state").note(FORM))?;
        if let Some((first, _)) = rows.get_key_value(name) {
            return Err(malformed(at(name), format!("the state {} has two rows", quoted(name)))
                .label(at(first), "the first is here"));
        }
        rows.insert(name, row);
    }
    // States that are called 0, 1, 2... keep their numbers, in whatever order they are listed.
    if rows.keys().all(|name| name.parse::<usize>().is_ok()) {
        rows.sort_by_cached_key(|name, _| name.parse::<usize>().ok());
    }

    let mut nfa =
        Nfa { states: vec![Default::default(); rows.len()], starts: vec![Vec::new()], ..Nfa::default() };
    let mut tokens = Vec::new();
    for (index, (name, row)) in rows.iter().enumerate() {
        let (state, cells): (_, Vec<&str>) = (StateId::new(index), cells(row.cells).collect());
        let needed = columns
            .iter()
            .rposition(|column| matches!(column, Column::Epsilon | Column::On(_)))
            .map_or(0, |last| last + 1);
        if !(needed..=columns.len()).contains(&cells.len()) {
            let message = format!(
                "the row of {} has {}, but the heading has {}",
                quoted(name),
                counted(cells.len(), "cell"),
                counted(columns.len(), "column")
            );
            return Err(malformed(at(name).to(at(row.cells)), message)
                .note("write `-` where there is no edge, and `A,B` for several"));
        }
        let mut token = row.accepts.then_some(MATCH);
        for (column, cell) in columns
            .iter()
            .zip(cells)
            .filter(|(_, cell)| !matches!(*cell, "-" | "–" | "—" | "∅" | "Ø") || rows.contains_key(cell))
        {
            // A state may itself be named after a set, as in a subset construction done by hand.
            let is_one_state = rows.contains_key(cell);
            let names = cell.split(|c| !is_one_state && matches!(c, ',' | ' ' | '{' | '}'));
            let targets = names.filter(|target| !target.is_empty()).map(|target| {
                let undefined = || malformed(at(target), format!("the state {} has no row", quoted(target)));
                rows.get_index_of(target).map(StateId::new).ok_or_else(undefined)
            });
            match column {
                Column::Epsilon => nfa[state].epsilon.extend(targets.collect::<Result<Vec<_>, _>>()?),
                Column::On(set) => {
                    targets.into_iter().try_for_each(|to| to.map(|to| nfa.add_edge(state, set, to)))?
                }
                Column::Accept => token = token_in(cell).or(token),
                Column::From => {}
            }
        }
        nfa[state].accept = token.map(|_| Tag::new(tokens.len()));
        tokens.extend(token.map(str::to_owned));
        nfa.starts[0].extend(row.is_start.then_some(state));
    }
    if nfa.starts[0].is_empty() {
        return Err(malformed(at(rows.keys().next().unwrap_or(&heading)), "no state is marked as the start")
            .note(FORM));
    }
    Ok(Source::saved(nfa, tokens, Names::Given(rows.keys().map(|&name| name.to_owned()).collect())))
}

fn token_in(cell: &str) -> Option<&str> {
    match cell {
        "no" => None,
        "yes" | "*" => Some(MATCH),
        name => Some(name),
    }
}

fn columns(text: &str, heading: &str) -> Result<Vec<Column>, Diagnostic> {
    let mut words = heading.split_whitespace().filter(|&word| word != "|").peekable();
    words.next_if(|word| matches!(word.to_lowercase().as_str(), "state" | "states" | "δ" | "delta"));
    let column = |word: &str| match word {
        "ε" | "ϵ" | "λ" | "eps" | "epsilon" => Ok(Column::Epsilon),
        "accept" => Ok(Column::Accept),
        "from" => Ok(Column::From),
        _ => label(word).map(Column::On).ok_or_else(|| {
            malformed(
                Span::of(word, text),
                format!("{} is not a character, a range, a class or `ε`", quoted(word)),
            )
            .note(FORM)
        }),
    };
    words.map(column).collect()
}

fn row(line: &str) -> Option<(&str, Row<'_>)> {
    let after_marks = line.trim_start_matches(|c| parts_cells(c) || "->→*".contains(c));
    let marks = &line[..line.len() - after_marks.len()];
    let word = cells(after_marks).next()?;
    let name = word.trim_end_matches('*');
    let (is_start, accepts) = (marks.contains(['>', '→']), marks.contains('*') || name != word);
    Some((name, Row { is_start, accepts, cells: &after_marks[word.len()..] }))
}

fn parts_cells(c: char) -> bool {
    c.is_whitespace() || c == '|'
}

/// Blanks and bars part cells, except inside braces or after a comma.
fn cells(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(parts_cells);
        let (mut in_braces, mut after_comma) = (false, false);
        let ends_cell = |c: char| {
            in_braces = (in_braces || c == '{') && c != '}';
            after_comma = c == ',' || (after_comma && c == ' ');
            parts_cells(c) && !in_braces && !after_comma
        };
        let cell;
        (cell, rest) = rest.split_at(rest.find(ends_cell).unwrap_or(rest.len()));
        Some(cell).filter(|cell| !cell.is_empty())
    })
}
