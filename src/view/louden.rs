//! The `louden` format: the listing of the book's compiler, byte for byte.

use std::io::{self, Write};

use super::{Mark, TokenList, chains};
use crate::outline::{Row, Symbols};
use crate::render::terminal::{escaped, visible};
use crate::scan::lines::Lines;
use crate::scan::tokens::Token;
use crate::source::Span;
use crate::symtab::{HashFunction, Hashing};

/// The book indents each level, so its listing of a deeper tree would grow with the depth's square.
pub const MAX_TREE_DEPTH: usize = 5_000;

const BOOKS_TABLE: Hashing = Hashing { function: HashFunction::X16, buckets: 211, ignore_case: false };

/// It follows the language's name.
pub const BANNER: &str = " COMPILATION:";

pub fn heading(out: &mut dyn Write, language: &str, file: &str) -> io::Result<()> {
    writeln!(out, "\n{language}{BANNER} {}", escaped(file))
}

/// The source lines if `echo` is set, and the tokens after the line of each if `with_tokens` is.
pub fn scanning(
    out: &mut dyn Write,
    list: TokenList<impl Iterator<Item = Token<usize>>>,
    with_tokens: bool,
    echo: bool,
) -> io::Result<()> {
    let TokenList { source, kinds, tokens } = list;
    let lines = Lines::new(source);
    let line_count = source.len().checked_sub(1).map_or(0, |last| lines.line(last));
    let mut echoed = 0;
    let mut echo_through = |out: &mut dyn Write, line: usize| {
        while echo && echoed < line {
            echoed += 1;
            let text: String = lines.get(echoed).unwrap_or_default().1.chars().map(visible).collect();
            writeln!(out, "{echoed:4}: {text}")?;
        }
        io::Result::Ok(())
    };
    if !with_tokens {
        return echo_through(out, line_count);
    }
    for token in tokens {
        let line = lines.line(token.start);
        let text = token.text(source);
        echo_through(out, line)?;
        match kinds[token.kind] {
            "ID" => writeln!(out, "\t{line}: ID, name= {text}")?,
            "NUM" => writeln!(out, "\t{line}: NUM, val= {text}")?,
            "ERROR" => writeln!(out, "\t{line}: ERROR: {}", text.chars().next().map_or(' ', visible))?,
            _ if text.starts_with(char::is_alphabetic) => writeln!(out, "\t{line}: reserved word: {text}")?,
            _ => writeln!(out, "\t{line}: {}", escaped(text))?,
        }
    }
    echo_through(out, line_count)?;
    writeln!(out, "\t{}: EOF", line_count + 1)
}

pub fn tree<'t>(out: &mut dyn Write, rows: impl Iterator<Item = Row<'t>>) -> io::Result<()> {
    writeln!(out, "\nSyntax tree:")?;
    for row in rows.skip(1) {
        let indent = "  ".repeat(row.depth);
        let kind = if row.kind == "Assign" { "Assign to" } else { row.kind };
        match row.value {
            Some(value) => writeln!(out, "{indent}{kind}: {}", escaped(&value))?,
            None => writeln!(out, "{indent}{kind}")?,
        }
    }
    Ok(())
}

pub fn symbols(out: &mut dyn Write, lines: &Lines, table: &Symbols, mark: Mark) -> io::Result<()> {
    writeln!(out, "\nBuilding Symbol Table...\n\nSymbol table:\n")?;
    writeln!(out, "Variable Name  Location   Line Numbers\n-------------  --------   ------------")?;
    for (number, symbol) in chains::of(&table.symbols, BOOKS_TABLE).into_values().flatten() {
        let location = table.locations[number];
        mark(Some(Span::at(symbol.offset())));
        write!(out, "{:<14} {location:<8}  ", escaped(symbol.name))?;
        for appearance in &symbol.appearances {
            write!(out, "{:4} ", lines.line(appearance.node))?;
        }
        writeln!(out)?;
    }
    mark(None);
    writeln!(out, "\nChecking Types...\n\nType Checking Finished")
}
