//! Cutting the text of a table into cells, however it was typed, pasted or saved.

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub span: Span,
    /// Whether Markdown's `**` stood around it.
    pub is_bold: bool,
}

/// What parts the cells of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parting {
    /// Blanks or bars, as many as one likes. No cell can be empty.
    Blanks,
    /// One bar, tab, semicolon or comma.
    Mark(char),
}

/// The ways in which `text` may be parted, likeliest first.
pub fn partings(text: &str) -> Vec<Parting> {
    let is_on_most_lines =
        |&mark: &char| 2 * lines(text).filter(|line| line.contains(mark)).count() > lines(text).count();
    let is_in_heading = |&mark: &char| mark == '|' || lines(text).take(2).any(|line| line.contains(mark));
    let has_rule = text.lines().any(|line| is_rule(line) && line.contains('|'));
    let marks = ['|', '│', '\t', ';', ',']
        .into_iter()
        .filter(|mark| (has_rule && *mark == '|') || (is_on_most_lines(mark) && is_in_heading(mark)));
    marks.map(Parting::Mark).chain([Parting::Blanks]).collect()
}

pub fn rows(text: &str, parting: Parting) -> Vec<Vec<Cell>> {
    let cell = |raw: &str, is_marked_up| {
        let (plain, is_bold) =
            if is_marked_up { without_markup(raw.trim(), parting) } else { (raw.to_owned(), false) };
        Cell { text: plain, span: Span::of(raw.trim(), text), is_bold }
    };
    let rows = lines(text).enumerate().map(|(number, line)| match parting {
        Parting::Blanks if number == 0 => {
            line.split_whitespace().filter(|&word| word != "|").map(|word| cell(word, false)).collect()
        }
        Parting::Blanks => {
            // The marks of a row may stand apart from its name.
            let after_marks = line.trim_start_matches(|c| parts_words(c) || MARKS.contains(c));
            let name_end = line.len() - after_marks.len() + words(after_marks).next().map_or(0, str::len);
            [line[..name_end].trim_start_matches(parts_words)]
                .into_iter()
                .chain(words(&line[name_end..]))
                .map(|word| cell(word, false))
                .collect()
        }
        // Prose around a Markdown table is no part of it.
        Parting::Mark(mark) if !line.contains(mark) => Vec::new(),
        Parting::Mark(mark) => fields(line, mark).into_iter().map(|field| cell(field, true)).collect(),
    });
    rows.filter(|row: &Vec<Cell>| row.iter().any(|cell| !cell.text.is_empty())).collect()
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_content =
        |line: &str| !line.is_empty() && !line.starts_with('#') && !line.starts_with("```") && !is_rule(line);
    text.lines().filter(move |line| is_content(line.trim()))
}

fn is_rule(line: &str) -> bool {
    let is_drawn = |c: char| "-=+|: \t\r".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c);
    let is_long = line.contains("--") || line.contains("==") || line.contains(['─', '═']);
    line.chars().all(is_drawn) && (is_long || (line.contains('-') && line.contains('|')))
}

fn parts_words(c: char) -> bool {
    c.is_whitespace() || c == '|'
}

/// Blanks and bars part cells, except inside braces or after a comma.
fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(parts_words);
        let mut in_braces = false;
        let mut after_comma = false;
        let ends_cell = |c: char| {
            in_braces = (in_braces || c == '{') && c != '}';
            after_comma = c == ',' || (after_comma && c == ' ');
            parts_words(c) && !in_braces && !after_comma
        };
        let cell;
        (cell, rest) = rest.split_at(rest.find(ends_cell).unwrap_or(rest.len()));
        Some(cell).filter(|cell| !cell.is_empty())
    })
}

/// Quotes, braces and a backslash keep a mark from parting cells.
fn fields(line: &str, mark: char) -> Vec<&str> {
    let is_bar = matches!(mark, '|' | '│');
    let line = if is_bar { line.trim().strip_prefix(mark).unwrap_or(line) } else { line };
    let mut in_quotes = false;
    let mut in_braces = false;
    let mut is_escaped = false;
    let parts = |c: char| {
        in_quotes ^= c == '"' && !is_bar;
        in_braces = (in_braces || (c == '{' && mark == ',')) && c != '}';
        let parts = c == mark && !in_quotes && !in_braces && !is_escaped;
        is_escaped = is_bar && c == '\\' && !is_escaped;
        parts
    };
    line.split(parts).collect()
}

/// LaTeX's and HTML's names for the signs that tables use.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 24] = [
    ("\\rightarrow", "→"), ("\\Rightarrow", "→"), ("\\to", "→"), ("&rarr;", "→"), ("&gt;", ">"), ("\\ast", "*"), ("\\star", "*"),
    ("\\varepsilon", "ε"), ("\\epsilon", "ε"), ("&epsilon;", "ε"), ("\\lambda", "λ"), ("&lambda;", "λ"), ("\\delta", "δ"),
    ("\\emptyset", "∅"), ("\\varnothing", "∅"), ("&empty;", "∅"), ("\\phi", "∅"), ("&nbsp;", " "), ("<br>", ","),
    ("<sub>", ""), ("</sub>", ""), ("\\{", "{"), ("\\}", "}"), ("\\*", "*"),
];

fn without_markup(raw: &str, parting: Parting) -> (String, bool) {
    let between = |text: &str, mark: &str| {
        let (before, rest) = text.split_once(mark)?;
        let (inside, after) = rest.rsplit_once(mark).filter(|(inside, _)| !inside.is_empty())?;
        Some([before, inside, after].concat())
    };
    if !matches!(parting, Parting::Mark('|')) {
        let unquoted = raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        return (
            unquoted.map_or(raw.to_owned(), |inside| inside.replace("\"\"", "\"").trim().to_owned()),
            false,
        );
    }
    // One escaped character is the label of a column.
    if raw.starts_with('\\') && raw.chars().count() == 2 && raw != "\\*" || raw.starts_with('[') {
        return (raw.to_owned(), false);
    }
    let escaped_stars_apart = raw.replace("\\*", "∗");
    let unbolded = between(&escaped_stars_apart, "**").or_else(|| between(&escaped_stars_apart, "__"));
    let is_bold = unbolded.is_some();
    let mut text = unbolded.unwrap_or(escaped_stars_apart);
    for mark in ['`', '$'] {
        if text.matches(mark).count() > 1 {
            text = text.replace(mark, "");
        }
    }
    if let Some(subscripted) = text.contains("_{").then(|| {
        text.split("_{").enumerate().map(|(at, part)| {
            if at == 0 { part.to_owned() } else { format!("_{}", part.replacen('}', "", 1)) }
        })
    }) {
        text = subscripted.collect();
    }
    (
        SIGNS
            .iter()
            .fold(text.replace('∗', "*"), |text, (name, sign)| text.replace(name, sign))
            .trim()
            .to_owned(),
        is_bold,
    )
}

/// What may stand before a state's name.
pub const MARKS: &str = "->→⟶⇒➔➜▶►↔←*∗⋆★";
