//! The `json` format. An object's members are written one by one, as the phases give them.

use std::cell::Cell;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use super::TokenList;
use super::positions::Positions;
use crate::diagnostic::Diagnostic;
use crate::outline::{Row, Symbols};
use crate::render::terminal::is_unsafe;
use crate::scan::lines::{Lines, Position};
use crate::scan::tokens::Token;

/// JSON allows some control codes as they are, but a terminal would obey them.
struct SafeForTerminals;

impl Formatter for SafeForTerminals {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, mut text: &str) -> io::Result<()> {
        while let Some((at, control)) = text.char_indices().find(|&(_, c)| is_unsafe(c)) {
            write!(out, "{}\\u{:04x}", &text[..at], u32::from(control))?;
            text = &text[at + control.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}

pub fn write(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, SafeForTerminals))?)
}

pub fn line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    write(out, value)?;
    writeln!(out)
}

/// An object that is begun with its `file`, and goes on with [`member`]s.
pub fn begin(out: &mut dyn Write, file: &str) -> io::Result<()> {
    out.write_all(br#"{"file":"#)?;
    write(out, &file)
}

pub fn key(out: &mut dyn Write, key: &'static str) -> io::Result<()> {
    write!(out, r#","{key}":"#)
}

pub fn member(out: &mut dyn Write, name: &'static str, value: &impl Serialize) -> io::Result<()> {
    key(out, name)?;
    write(out, value)
}

/// An array whose items are made as it is written, since a view may be far larger than its source.
pub fn array(items: impl IntoIterator<Item: Serialize>) -> impl Serialize {
    struct Array<I>(Cell<Option<I>>);

    impl<I: IntoIterator<Item: Serialize>> Serialize for Array<I> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_seq(self.0.take().into_iter().flatten())
        }
    }
    Array(Cell::new(Some(items)))
}

pub fn tokens(list: TokenList<impl Iterator<Item = Token<usize>>>) -> impl Serialize {
    #[derive(Serialize)]
    struct Listed<'a> {
        kind: &'a str,
        text: &'a str,
        line: usize,
        column: usize,
        start: usize,
        end: usize,
    }

    let TokenList { source, kinds, tokens } = list;
    let mut positions = Positions::new(source);
    array(tokens.map(move |Token { kind, start, end }| {
        let Position { line, column } = positions.at(start);
        Listed { kind: kinds[kind], text: &source[start..end], line, column, start, end }
    }))
}

/// serde would recurse, and a long sum is a very deep tree. So the brackets are written here.
pub fn tree<'t>(out: &mut dyn Write, rows: impl Iterator<Item = Row<'t>>) -> io::Result<()> {
    let mut open = 0;
    for row in rows {
        if open > row.depth {
            write!(out, "{},", "]}".repeat(open - row.depth))?;
        }
        open = row.depth + 1;
        out.write_all(br#"{"kind":"#)?;
        write(out, &row.kind)?;
        for (name, text) in
            [("role", row.role), ("value", row.value.as_deref()), ("type", row.type_name.as_deref())]
        {
            if let Some(text) = text {
                member(out, name, &text)?;
            }
        }
        write!(out, r#","start":{},"end":{},"children":["#, row.span.start(), row.span.end())?;
    }
    out.write_all("]}".repeat(open).as_bytes())
}

pub fn symbols(lines: &Lines, table: &Symbols) -> impl Serialize {
    #[derive(Serialize)]
    struct Listed<'a> {
        name: &'a str,
        kind: &'a str,
        r#type: &'a str,
        scope: usize,
        line: usize,
        uses: Vec<usize>,
    }

    array(table.symbols.iter().map(|symbol| Listed {
        name: symbol.name,
        kind: symbol.kind,
        r#type: &symbol.type_name,
        scope: symbol.scope.number(),
        line: lines.line(symbol.offset()),
        uses: symbol.appearances.iter().skip(1).map(|appearance| lines.line(appearance.name)).collect(),
    }))
}

/// Diagnostics about a source. `file` is named in each if it is not the file that the object is about.
pub struct About<'a> {
    pub file: Option<&'a str>,
    pub source: &'a str,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize)]
struct Located<'a> {
    severity: String,
    code: &'a str,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    line: usize,
    column: usize,
    start: usize,
    end: usize,
    notes: Vec<String>,
}

/// Writes the last member of the object, and closes it.
pub fn end_with_diagnostics(out: &mut dyn Write, groups: &[About]) -> io::Result<()> {
    let mut all = Vec::new();
    for about in groups.iter().filter(|about| !about.diagnostics.is_empty()) {
        let lines = Lines::new(about.source);
        for Diagnostic { code, message, span, labels, notes, .. } in &about.diagnostics {
            let Position { line, column } = lines.position(span.start());
            let labels =
                labels.iter().map(|(span, text)| format!("line {}: {text}", lines.line(span.start())));
            all.push(Located {
                severity: code.severity().to_string(),
                code: code.id(),
                message,
                file: about.file,
                line,
                column,
                start: span.start(),
                end: span.end(),
                notes: labels.chain(notes.iter().cloned()).collect(),
            });
        }
    }
    member(out, "diagnostics", &all)?;
    out.write_all(b"}\n")
}
