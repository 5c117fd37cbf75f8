//! Reading a transition table, as students write it and as tinylex prints it.
//!
//! ```text
//!       a    b   ε
//! -> A  A,B  -   -
//!  * B  -    B   A
//! ```

use indexmap::IndexMap;

use super::grid::{self, Cell, MARKS, Parting};
use super::{MATCH, Names, Source, as_cell, label, malformed};
use crate::automata::{CharSet, Nfa, StateId, Tag};
use crate::diagnostic::{Diagnostic, counted, quoted};
use crate::source::Span;

const FORM: &str = "a table is a line of characters, then a line for each state: `->` if it is the start, `*` if it accepts, its name, and a cell for each character";

const START_MARKS: [char; 9] = ['>', '→', '⟶', '⇒', '➔', '➜', '▶', '►', '↔'];
const ACCEPT_MARKS: [char; 6] = ['*', '∗', '⋆', '★', '←', '↔'];

const EPSILON: [&str; 13] =
    ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "∈", "∊", "λ", "𝜆", "eps", "epsilon", "lambda", "\\epsilon"];
#[rustfmt::skip]
const NO_MOVE: [&str; 22] = [
    "", "-", "–", "—", "−", "--", "---", "_", "/", ".", "×", "∅", "ø", "⌀", "φ", "ϕ", "phi", "none", "null", "nil", "empty", "n/a",
];

enum Column {
    Epsilon,
    On(CharSet),
    Accept,
    /// Such as `from`, or one with no heading and nothing in it.
    Ignored,
}

struct Row<'c> {
    name: Span,
    is_start: bool,
    accepts: bool,
    is_bold: bool,
    cells: &'c [Cell],
}

/// The first reading that makes sense counts. If none does, the error is that of the likeliest.
pub(super) fn read(text: &str) -> Result<Source, Diagnostic> {
    let mut errors = Vec::new();
    for parting in grid::partings(text) {
        let rows = grid::rows(text, parting);
        // A title may stand above the heading.
        for title in 0..rows.len().min(2) {
            match table(&rows[title], &rows[title + 1..], parting) {
                Ok(source) => return Ok(source),
                Err(error) => errors.push(error),
            }
            if rows.get(1).is_some_and(|row| row[0].text.starts_with(|c| MARKS.contains(c))) {
                break;
            }
        }
    }
    // The reading that got past the heading, or else the first.
    let heading_end = grid::rows(text, Parting::Blanks)
        .first()
        .and_then(|heading| heading.last())
        .map_or(0, |cell| cell.span.end());
    let likeliest = errors.into_iter().min_by_key(|error| error.span.start() < heading_end);
    Err(likeliest.unwrap_or_else(|| malformed(Span::at(0), "there is no table here").note(FORM)))
}

fn table(heading: &[Cell], lines: &[Vec<Cell>], parting: Parting) -> Result<Source, Diagnostic> {
    // The marks may have a column of their own.
    let is_marks =
        |line: &Vec<Cell>| line.len() > 1 && line[0].text.chars().all(|c| MARKS.contains(c) || c == ' ');
    let lead = 1 + usize::from(!lines.is_empty() && lines.iter().all(is_marks));
    let mut rows: IndexMap<String, Row> = IndexMap::new();
    for line in lines {
        let (name, row) =
            row(line, lead).ok_or_else(|| malformed(line[0].span, "this row names no state").note(FORM))?;
        if let Some(first) = rows.get(&name) {
            return Err(malformed(row.name, format!("the state {} has two rows", quoted(&name)))
                .label(first.name, "the first is here"));
        }
        rows.insert(name, row);
    }
    // States that are called 0, 1, 2... keep their numbers, in whatever order they are listed.
    if rows.keys().all(|name| name.parse::<usize>().is_ok()) {
        rows.sort_by_cached_key(|name, _| name.parse::<usize>().ok());
    }
    let corner =
        if parting == Parting::Blanks { corner_words(heading, &rows) } else { lead.min(heading.len()) };
    let is_unused =
        |place: usize| rows.values().all(|row| row.cells.get(place).is_none_or(|cell| cell.text.is_empty()));
    let columns = heading[corner..].iter().enumerate().map(|(place, cell)| match column(&cell.text) {
        None if cell.text.is_empty() && is_unused(place) => Ok(Column::Ignored),
        column => column.ok_or_else(|| {
            malformed(
                cell.span,
                format!("{} is not a character, a range, a class or `ε`", quoted(&cell.text)),
            )
            .note(FORM)
        }),
    });
    let columns = columns.collect::<Result<Vec<_>, _>>()?;
    let source = automaton(&columns, &rows, parting)?;
    if source.nfa.starts[0].is_empty() {
        let first = rows.values().next().map_or(heading[0].span, |row| row.name);
        return Err(malformed(first, "no state is marked as the start").note(FORM));
    }
    Ok(source)
}

fn automaton(
    columns: &[Column],
    rows: &IndexMap<String, Row>,
    parting: Parting,
) -> Result<Source, Diagnostic> {
    let mut nfa =
        Nfa { states: vec![Default::default(); rows.len()], starts: vec![Vec::new()], ..Nfa::default() };
    let mut tokens = Vec::new();
    let moves = columns.iter().rposition(|column| matches!(column, Column::Epsilon | Column::On(_)));
    let needed = match moves {
        Some(last) if parting == Parting::Blanks => last + 1,
        _ => 0,
    };
    let has_accept =
        rows.values().any(|row| row.accepts) || columns.iter().any(|column| matches!(column, Column::Accept));
    let bold_accepts = !has_accept && !rows.values().all(|row| row.is_bold);
    for (index, (name, row)) in rows.iter().enumerate() {
        let state = StateId::new(index);
        let filled = row.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        if !(needed..=columns.len()).contains(&filled) {
            let cells = counted(filled, "cell");
            let wanted = counted(columns.len(), "column");
            let message = format!("the row of {} has {cells}, but the heading has {wanted}", quoted(name));
            return Err(malformed(row.cells.last().map_or(row.name, |last| row.name.to(last.span)), message)
                .note("write `-` where there is no edge, and `A,B` for several"));
        }
        let mut token = if row.accepts || (bold_accepts && row.is_bold) { Some(MATCH) } else { None };
        for (column, cell) in columns.iter().zip(row.cells) {
            match column {
                Column::Epsilon => nfa[state].epsilon.extend(targets(cell, rows)?),
                Column::On(set) => {
                    targets(cell, rows)?.into_iter().for_each(|to| nfa.add_edge(state, set, to))
                }
                Column::Accept => token = token_in(&cell.text).or(token),
                Column::Ignored => {}
            }
        }
        nfa[state].accept = token.map(|_| Tag::new(tokens.len()));
        tokens.extend(token.map(str::to_owned));
        nfa.starts[0].extend(row.is_start.then_some(state));
    }
    // A name that is printed in a table must not fall apart there.
    let printable = |name: &String| {
        if name.starts_with('{') || !name.contains([' ', '|']) { name.clone() } else { as_cell(name) }
    };
    Ok(Source::saved(nfa, tokens, Names::Given(rows.keys().map(printable).collect())))
}

fn targets(cell: &Cell, rows: &IndexMap<String, Row>) -> Result<Vec<StateId>, Diagnostic> {
    let state = |name: &str| {
        rows.get_index_of(name)
            .or_else(|| rows.get_index_of(name.trim_matches(ACCEPT_MARKS)))
            .map(StateId::new)
    };
    // A state may itself be named after a set, as in a subset construction done by hand.
    if let Some(only) = state(&cell.text) {
        return Ok(vec![only]);
    }
    let names =
        cell.text.split([',', ';', ' ', '{', '}']).filter(|name| state(name).is_some() || !is_no_move(name));
    names
        .map(|name| {
            state(name).ok_or_else(|| {
                malformed(within(cell, name), format!("the state {} has no row", quoted(name)))
            })
        })
        .collect()
}

/// The place of `part` of a cell's text, or of the whole cell if markup has moved it.
fn within(cell: &Cell, part: &str) -> Span {
    let inner = Span::of(part, &cell.text);
    if cell.text.len() == cell.span.range().len() {
        Span::new(cell.span.start() + inner.start(), cell.span.start() + inner.end())
    } else {
        cell.span
    }
}

fn is_no_move(text: &str) -> bool {
    NO_MOVE.contains(&text.to_lowercase().as_str())
}

fn token_in(cell: &str) -> Option<&str> {
    match cell {
        "no" | "No" | "false" | "" | "-" | "–" | "—" | "∅" | "Ø" => None,
        "yes" | "Yes" | "true" | "*" | "✓" | "✔" => Some(MATCH),
        name => Some(name),
    }
}

/// How many of the words of a heading stand above the states' names.
fn corner_words(heading: &[Cell], rows: &IndexMap<String, Row>) -> usize {
    let word = |at: usize| heading.get(at).map_or("", |cell| &cell.text);
    if matches!(word(0).to_lowercase().as_str(), "state" | "states" | "δ" | "delta")
        && (heading.len() == 1 || column(word(1)).is_some())
    {
        return 1;
    }
    let optional = heading
        .iter()
        .rev()
        .take_while(|cell| matches!(column(&cell.text), Some(Column::Accept | Column::Ignored)))
        .count();
    let widest = rows.values().map(|row| row.cells.len()).max().unwrap_or(0);
    let spare = heading.len().saturating_sub(widest);
    let no_labels =
        heading.iter().take(spare).rposition(|cell| column(&cell.text).is_none()).map_or(0, |last| last + 1);
    // `a b` is more likely two columns, and the rows short, than a corner called `a`.
    let is_in_series = matches!((word(0).as_bytes(), word(1).as_bytes()), ([first], [second]) if first.checked_add(1) == Some(*second));
    match spare.saturating_sub(optional) {
        _ if no_labels > 0 => no_labels.max(spare.saturating_sub(optional)),
        1 if !is_in_series && word(0).starts_with(char::is_alphabetic) && word(0).chars().count() == 1 => 1,
        _ => 0,
    }
}

fn column(heading: &str) -> Option<Column> {
    let lower = heading.to_lowercase();
    match lower.as_str() {
        "" => None,
        _ if EPSILON.contains(&lower.as_str()) => Some(Column::Epsilon),
        "accept" | "accepts" | "accepting" | "final" | "accept?" | "final?" => Some(Column::Accept),
        "from" => Some(Column::Ignored),
        _ => label(heading).map(Column::On).or_else(|| {
            // `δ(q, a)`, `input a`, `x = a` and `'a'` all mean `a`, and `a,b` means both.
            let argument =
                heading.strip_prefix("δ(").and_then(|rest| Some(rest.strip_suffix(')')?.split_once(',')?.1));
            let named = heading
                .rsplit_once([' ', '='])
                .filter(|(before, _)| !before.contains(','))
                .map(|(_, last)| last);
            let in_quotes = heading.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
            let first_word = heading.split([' ', '=']).next().unwrap_or_default();
            let named = if first_word.len() > 1 || heading.contains('=') { named } else { None };
            match argument.or(in_quotes).or(named) {
                Some(inner) if EPSILON.contains(&inner.trim()) => Some(Column::Epsilon),
                Some(inner) => label(inner.trim()).map(Column::On),
                None => heading
                    .split(',')
                    .map(|part| label(part.trim()))
                    .reduce(|a, b| Some(a?.union(&b?)))?
                    .map(Column::On),
            }
        }),
    }
}

/// `lead` is how many cells hold the marks and the name.
fn row(line: &[Cell], lead: usize) -> Option<(String, Row<'_>)> {
    let cell = &line[lead - 1];
    let after_marks =
        cell.text.trim_start_matches(|c: char| MARKS.contains(c) || c.is_whitespace() || c == '|');
    let name = Some(after_marks.trim_end_matches(ACCEPT_MARKS).trim_end()).filter(|name| !name.is_empty())?;
    let own_column = if lead > 1 { &line[0].text } else { "" };
    let marks =
        [own_column, &cell.text[..cell.text.len() - after_marks.len()], &after_marks[name.len()..]].concat();
    let is_start = marks.contains(START_MARKS);
    let accepts = marks.contains(ACCEPT_MARKS);
    Some((
        name.to_owned(),
        Row { name: within(cell, name), is_start, accepts, is_bold: cell.is_bold, cells: &line[lead..] },
    ))
}
