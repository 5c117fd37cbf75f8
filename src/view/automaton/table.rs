//! An automaton as a transition table, in the form that tinylex also reads.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::Shown;
use crate::automata::{Class, StateId};
use crate::render::terminal::escaped;
use crate::view::notation;
use crate::workbench::MATCH;

/// The most cells in a table that is printed.
pub const MAX_CELLS: usize = 200_000_000;
const MAX_COLUMN_WIDTH: usize = 40;

enum Column {
    State,
    Epsilon,
    On(Class),
    Accept,
    From,
}

fn columns(shown: &Shown) -> Vec<(String, Column)> {
    let mut is_used = vec![false; shown.alphabet.len()];
    shown.states.iter().flat_map(|state| &state.edges).for_each(|(class, _)| is_used[class.index()] = true);
    let mut columns = vec![("   state".to_owned(), Column::State)];
    columns.extend(
        shown.epsilon.iter().any(|targets| !targets.is_empty()).then(|| ("ε".to_owned(), Column::Epsilon)),
    );
    let used = shown.alphabet.classes().filter(|class| is_used[class.index()]);
    columns.extend(used.map(|class| (notation::class(shown.alphabet.chars(class)), Column::On(class))));
    columns.extend(
        shown.tokens.iter().any(|token| token != MATCH).then(|| ("accept".to_owned(), Column::Accept)),
    );
    columns.extend(shown.earlier.map(|_| ("from".to_owned(), Column::From)));

    columns
}

/// The headings and then each state's cells, for the playground.
#[cfg(target_family = "wasm")]
pub fn rows(shown: &Shown) -> Vec<Vec<String>> {
    let columns = columns(shown);
    let mut rows = vec![Vec::from_iter(columns.iter().map(|(heading, _)| heading.trim().to_owned()))];
    for state in shown.ids() {
        let mut row = vec![String::new(); columns.len()];
        for (place, cell) in cells(shown, &columns, state) {
            row[place] = cell;
        }
        rows.push(row);
    }
    rows
}

pub fn write(out: &mut dyn Write, shown: &Shown) -> io::Result<()> {
    let columns = columns(shown);
    // A large table is mostly empty, so only the cells with something in them are made.
    let mut widths: Vec<usize> =
        columns.iter().map(|(heading, _)| heading.width().min(MAX_COLUMN_WIDTH)).collect();
    for state in shown.ids() {
        for (place, cell) in cells(shown, &columns, state) {
            widths[place] = widths[place].max(cell.width().min(MAX_COLUMN_WIDTH));
        }
    }
    let empty_cells: Vec<String> = widths.iter().map(|&width| format!("{:width$}  ", "-")).collect();
    let mut line = String::new();
    let mut write_row = |cells: &mut dyn Iterator<Item = (usize, String)>| {
        let mut next = 0;
        line.clear();
        for (place, cell) in cells {
            line.extend(empty_cells[next..place].iter().map(String::as_str));
            line.extend([&cell, &empty_cells[place][cell.width().clamp(1, widths[place].max(1))..]]);
            next = place + 1;
        }
        line.extend(empty_cells[next..].iter().map(String::as_str));
        writeln!(out, "{}", line.trim_end())
    };
    write_row(&mut columns.iter().map(|(heading, _)| heading.clone()).enumerate())?;
    shown.ids().try_for_each(|state| write_row(&mut cells(shown, &columns, state)))
}

/// The cells of a row that are not `-`, each with the place of its column.
fn cells(shown: &Shown, columns: &[(String, Column)], id: StateId) -> impl Iterator<Item = (usize, String)> {
    let state = &shown.states[id.index()];
    let mut groups = state.edges.chunk_by(|a, b| a.0 == b.0).peekable();
    columns.iter().enumerate().filter_map(move |(place, (_, column))| {
        let cell = match *column {
            Column::State => {
                let marks = [["", "*"], ["->", "->*"]][usize::from(shown.starts.contains(&id))]
                    [usize::from(state.accept.is_some())];
                format!("{marks:>3}{}", shown.names.of(id))
            }
            Column::Epsilon => shown.names.list(shown.epsilon(id).iter().copied()),
            Column::On(class) => {
                shown.names.list(groups.next_if(|group| group[0].0 == class)?.iter().map(|&(_, to)| to))
            }
            Column::Accept => {
                shown.token(id)?.replace(|c: char| c.is_whitespace() || ",|{}".contains(c), "_")
            }
            Column::From => shown.earlier?.set(state.from.iter().copied()),
        };
        if !cell.is_empty() { Some((place, escaped(&cell).into_owned())) } else { None }
    })
}
