//! The `json` format. It is written as it goes, since a view may be far larger than its source.

use std::fmt;
use std::io::{self, Write};

use super::TokenList;
use super::positions::Positions;
use super::terminal::is_unsafe;
use crate::diagnostic::Diagnostic;
use crate::outline::{Row, Symbols};
use crate::scan::lines::{Lines, Position};
use crate::scan::tokens::Token;

/// Displays as a JSON string.
pub struct Text<'a>(pub &'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
            return write!(f, "\"{}\"", self.0);
        }
        // JSON allows some control codes as they are, but a terminal would obey them.
        let quoted = serde_json::Value::from(self.0).to_string();
        quoted.chars().try_for_each(|c| {
            if is_unsafe(c) { write!(f, "\\u{:04x}", u32::from(c)) } else { write!(f, "{c}") }
        })
    }
}

pub fn array<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    mut write_item: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write_item(out, item)?;
    }
    out.write_all(b"]")
}

pub fn values<T: fmt::Display>(out: &mut dyn Write, items: impl IntoIterator<Item = T>) -> io::Result<()> {
    array(out, items, |out, item| write!(out, "{item}"))
}

fn place(
    out: &mut dyn Write,
    Position { line, column }: Position,
    start: usize,
    end: usize,
) -> io::Result<()> {
    write!(out, r#""line":{line},"column":{column},"start":{start},"end":{end}"#)
}

pub fn tokens(out: &mut dyn Write, list: TokenList<impl Iterator<Item = Token<usize>>>) -> io::Result<()> {
    let TokenList { source, kinds, tokens } = list;
    let mut positions = Positions::new(source);
    array(out, tokens, |out, token| {
        write!(out, r#"{{"kind":{},"text":{},"#, Text(kinds[token.kind]), Text(token.text(source)))?;
        place(out, positions.at(token.start), token.start, token.end)?;
        out.write_all(b"}")
    })
}

pub fn tree<'t>(out: &mut dyn Write, rows: impl Iterator<Item = Row<'t>>) -> io::Result<()> {
    let mut open = 0;
    for row in rows {
        if open > row.depth {
            write!(out, "{},", "]}".repeat(open - row.depth))?;
        }
        open = row.depth + 1;
        write!(out, r#"{{"kind":{}"#, Text(row.kind))?;
        if let Some(role) = row.role {
            write!(out, r#","role":"{role}""#)?;
        }
        if let Some(value) = &row.value {
            write!(out, r#","value":{}"#, Text(value))?;
        }
        if let Some(type_name) = &row.type_name {
            write!(out, r#","type":{}"#, Text(type_name))?;
        }
        write!(out, r#","start":{},"end":{},"children":["#, row.span.start(), row.span.end())?;
    }
    out.write_all("]}".repeat(open).as_bytes())
}

pub fn symbols(out: &mut dyn Write, lines: &Lines, table: &Symbols) -> io::Result<()> {
    array(out, &table.symbols, |out, symbol| {
        let mut numbers = symbol.appearances.iter().map(|appearance| lines.line(appearance.name));
        let name = Text(symbol.name);
        let kind = Text(symbol.kind);
        let type_name = Text(&symbol.type_name);
        let scope = symbol.scope.index();
        let line = numbers.next().unwrap_or(1);
        write!(
            out,
            r#"{{"name":{name},"kind":{kind},"type":{type_name},"scope":{scope},"line":{line},"uses":"#
        )?;
        values(out, numbers)?;
        out.write_all(b"}")
    })
}

/// Diagnostics about a source. `file` is named in each if it is not the file that the object is about.
pub struct About<'a> {
    pub file: Option<&'a str>,
    pub source: &'a str,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn diagnostics(out: &mut dyn Write, groups: &[About]) -> io::Result<()> {
    let groups: Vec<_> = groups
        .iter()
        .filter(|about| !about.diagnostics.is_empty())
        .map(|about| (about, Lines::new(about.source)))
        .collect();
    let all = groups.iter().flat_map(|(about, lines)| {
        about.diagnostics.iter().map(move |diagnostic| (about.file, lines, diagnostic))
    });
    array(out, all, |out, (file, lines, Diagnostic { code, message, span, labels, notes, .. })| {
        write!(out, r#"{{"severity":"{}","code":"{code}","message":{},"#, code.severity(), Text(message))?;
        if let Some(file) = file {
            write!(out, r#""file":{},"#, Text(file))?;
        }
        place(out, lines.position(span.start()), span.start(), span.end())?;
        out.write_all(br#","notes":"#)?;
        let labels: Vec<String> =
            labels.iter().map(|(span, text)| format!("line {}: {text}", lines.line(span.start()))).collect();
        values(out, labels.iter().chain(notes).map(|text| Text(text)))?;
        out.write_all(b"}")
    })
}
