//! The `text` format: for people, and for snapshots.

use std::io::{self, Write};

use super::Mark;
use crate::outline::{Row, Symbol, Symbols};
use crate::render::terminal::escaped;
use crate::scan::lines::Lines;
use crate::source::Span;

/// Past this depth a row gives its depth as a number. Guide lines for a sum of a million terms
/// would fill a disk.
const MAX_GUIDE_DEPTH: usize = 40;

/// No column of the symbol table is padded wider, so that one long name does not widen every row.
const MAX_COLUMN_WIDTH: usize = 100;

/// A tree drawn with guide lines, in which each child shows its role.
pub fn tree<'t>(out: &mut dyn Write, rows: impl Iterator<Item = Row<'t>>) -> io::Result<()> {
    // For each ancestor below the root, whether it has children still to come.
    let mut continues: Vec<bool> = Vec::new();
    for row in rows {
        if row.depth > 0 {
            continues.truncate(row.depth - 1);
            if continues.len() > MAX_GUIDE_DEPTH {
                write!(out, "(depth {}) ", row.depth)?;
            } else {
                continues.iter().try_for_each(|&continues| {
                    out.write_all(if continues { "│  " } else { "   " }.as_bytes())
                })?;
            }
            out.write_all(if row.is_last_child { "└─ " } else { "├─ " }.as_bytes())?;
            continues.push(!row.is_last_child);
        }
        node(out, row)?;
    }
    Ok(())
}

/// The same with two blanks for each level, which is easy for a student's program to print.
pub fn indented_tree<'t>(out: &mut dyn Write, rows: impl Iterator<Item = Row<'t>>) -> io::Result<()> {
    for row in rows {
        out.write_all("  ".repeat(row.depth).as_bytes())?;
        node(out, row)?;
    }
    Ok(())
}

fn node(out: &mut dyn Write, row: Row) -> io::Result<()> {
    if let Some(role) = row.role {
        write!(out, "{role}: ")?;
    }
    match row.value.filter(|value| !value.is_empty()) {
        Some(value) => write!(out, "{} {}", escaped(row.kind), escaped(&value))?,
        None => write!(out, "{}", escaped(row.kind))?,
    }
    match row.type_name {
        Some(type_name) => writeln!(out, " : {type_name}"),
        None => writeln!(out),
    }
}

/// An aligned table for each scope, indented as the scopes nest.
pub fn symbols(out: &mut dyn Write, lines: &Lines, table: &Symbols, mark: Mark) -> io::Result<()> {
    let mut by_scope: Vec<Vec<&Symbol>> = vec![Vec::new(); table.scopes.len()];
    for symbol in &table.symbols {
        by_scope[symbol.scope.index()].push(symbol);
    }
    for (number, (scope, symbols)) in table.scopes.iter().zip(by_scope).enumerate() {
        let indent = "  ".repeat(scope.depth.min(MAX_GUIDE_DEPTH));
        mark(None);
        if number > 0 {
            writeln!(out)?;
        }
        writeln!(out, "{indent}scope {number}: {}", escaped(&scope.title))?;
        if symbols.is_empty() {
            continue;
        }
        let mut rows = vec![["name", "kind", "type", "line", "uses"].map(String::from)];
        rows.extend(symbols.iter().map(|symbol| symbol_row(symbol, lines)));
        let declarations = symbols.iter().map(|symbol| Some(Span::at(symbol.offset())));
        let subjects = [None].into_iter().chain(declarations);
        for (line, subject) in aligned(&rows).zip(subjects) {
            mark(subject);
            writeln!(out, "{indent}  {line}")?;
        }
    }
    Ok(())
}

fn symbol_row(symbol: &Symbol, lines: &Lines) -> [String; 5] {
    let mut numbers = symbol.appearances.iter().map(|appearance| lines.line(appearance.name).to_string());
    let line = numbers.next().unwrap_or_default();
    let uses = numbers.collect::<Vec<_>>().join(" ");
    let name = escaped(symbol.name).into_owned();
    [name, symbol.kind.to_owned(), escaped(&symbol.type_name).into_owned(), line, uses]
}

/// Rows of cells, aligned in columns.
pub fn columns<R: AsRef<[String]>>(out: &mut dyn Write, indent: &str, rows: &[R]) -> io::Result<()> {
    aligned(rows).try_for_each(|line| writeln!(out, "{indent}{line}"))
}

fn aligned<R: AsRef<[String]>>(rows: &[R]) -> impl Iterator<Item = String> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.as_ref().len()), 0);
        for (width, cell) in widths.iter_mut().zip(row.as_ref()) {
            *width = cell.chars().count().min(MAX_COLUMN_WIDTH).max(*width);
        }
    }
    rows.iter().map(move |row| {
        let cells: Vec<String> =
            row.as_ref().iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
        cells.join("  ").trim_end().to_owned()
    })
}
