//! The `html` format: every view on one page that needs nothing else.
//!
//! Whatever can be chosen has its span as `data-start` and `data-end`, and a name has its symbol's
//! number as `data-symbol`. `page.js` lights up whatever shares those.

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::picture::svg::{self, xml};
use super::picture::tree;
use super::positions::Positions;
use super::terminal::visible;
use super::{chains, json};
use crate::diagnostic::{Code, Diagnostic};
use crate::outline::{SemanticModel, Symbol};
use crate::scan::lines::Lines;
use crate::scan::tokens::Token;
use crate::source::Span;

/// Past these a browser grows sluggish.
const MAX_TOKENS: usize = 30_000;
const MAX_BYTES: usize = 2 << 20;

pub fn refusal(source: &str, tokens: &[Token<usize>]) -> Option<Diagnostic> {
    let span = tokens
        .get(MAX_TOKENS)
        .map(|&token| token.into())
        .or((source.len() > MAX_BYTES).then_some(Span::at(0)))?;
    let message =
        format!("a page can show {MAX_TOKENS} tokens and {} MiB, and this program has more", MAX_BYTES >> 20);
    Some(Diagnostic::new(Code::LimitExceeded, span, message).note("`text` and `json` show any program"))
}

/// Displays as the attributes of something that can be chosen.
struct Item(Span, Option<usize>);

impl Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, r#"data-start="{}" data-end="{}""#, self.0.start(), self.0.end())?;
        self.1.map_or(Ok(()), |symbol| write!(f, r#" data-symbol="{symbol}""#))
    }
}

struct Page<'a, 't> {
    out: &'a mut dyn Write,
    model: SemanticModel<'t>,
    referents: Vec<Option<usize>>,
    lines: Lines<'t>,
}

pub fn write(out: &mut dyn Write, file: &str, language: &str, model: SemanticModel) -> io::Result<()> {
    let file = xml(file);
    let language = xml(language);
    let last = model.tokens.len();
    write!(
        out,
        r#"<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{file}</title><style>{}</style></head><body>
<header><h1>{file} <small>{language}</small></h1><p id="chosen" aria-live="polite">Choose anything, by mouse or with Tab and the arrow keys.</p></header><main>
"#,
        include_str!("page.css")
    )?;
    let mut page = Page { out, referents: model.referents(), lines: Lines::new(model.source), model };
    let slider = format!(
        r#"<label>Read up to <input id="step" type="range" min="0" max="{last}" value="{last}"></label><output id="scopes"></output>"#
    );
    let zoom = r#"<span><button id="smaller" aria-label="Smaller">−</button><button id="larger" aria-label="Larger">+</button></span>"#;
    page.pane("source", "Source", "", Page::source)?;
    page.pane("tokens", "Tokens", "", Page::tokens)?;
    page.pane("tree", "Tree", zoom, Page::tree)?;
    page.pane("diagnostics", "Diagnostics", "", Page::diagnostics)?;
    page.pane("symbols", "Symbols by scope", "", Page::symbols)?;
    page.pane("chains", "Hash chains", &slider, Page::chains)?;
    writeln!(page.out, "</main><script>{}</script></body></html>", include_str!("page.js"))
}

impl Page<'_, '_> {
    fn pane(
        &mut self,
        id: &str,
        title: &str,
        controls: &str,
        fill: fn(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        write!(
            self.out,
            r#"<section id="{id}"><div class="bar"><h2>{title}</h2>{controls}</div><div class="pane" tabindex="0" role="group" aria-label="{title}">"#
        )?;
        fill(self)?;
        writeln!(self.out, "</div></section>")
    }

    /// Text of the source, with a mark at the start of each line for its number.
    fn verbatim(&mut self, text: &str) -> io::Result<()> {
        let lines = text.replace("\r\n", "\n");
        let shown = lines.split(['\n', '\r']).map(|line| {
            Vec::from_iter(line.split('\t').map(|part| xml(&String::from_iter(part.chars().map(visible)))))
                .join("\t")
        });
        self.out.write_all(Vec::from_iter(shown).join("\n<i></i>").as_bytes())
    }

    fn source(&mut self) -> io::Result<()> {
        let source = self.model.source;
        let mut done = 0;
        write!(self.out, "<pre><i></i>")?;
        for place in 0..self.model.tokens.len() {
            let token = self.model.tokens[place];
            self.verbatim(&source[std::mem::replace(&mut done, token.end)..token.start])?;
            write!(
                self.out,
                r#"<span class="{:?}" {}>"#,
                self.model.class_of(token),
                Item(token.into(), self.referents[place])
            )?;
            self.verbatim(token.text(source))?;
            write!(self.out, "</span>")?;
        }
        self.verbatim(source[done..].trim_end())?;
        write!(self.out, "</pre>")
    }

    fn tokens(&mut self) -> io::Result<()> {
        let mut positions = Positions::new(self.model.source);
        write!(self.out, "<table>")?;
        for (&token, &referent) in self.model.tokens.iter().zip(&self.referents) {
            let place = positions.at(token.start);
            let kind = xml(self.model.kinds[token.kind]);
            let text = xml(token.text(self.model.source));
            write!(
                self.out,
                "<tr {}><td>{}:{}<td>{kind}<td>{text}",
                Item(token.into(), referent),
                place.line,
                place.column
            )?;
        }
        write!(self.out, "</table>")
    }

    /// The picture's shapes are in the order of the rows.
    fn tree(&mut self) -> io::Result<()> {
        let rows = std::mem::take(&mut self.model.rows);
        write!(self.out, r#"<div data-spans=""#)?;
        json::values(self.out, rows.iter().map(|row| format!("[{},{}]", row.span.start(), row.span.end())))?;
        write!(self.out, r#"">"#)?;
        svg::write(self.out, &tree::figure(rows.into_iter()))?;
        write!(self.out, "</div>")
    }

    fn diagnostics(&mut self) -> io::Result<()> {
        if self.model.diagnostics.is_empty() {
            return write!(self.out, r#"<p class="none">No errors and no warnings.</p>"#);
        }
        for Diagnostic { code, message, span, labels, notes, .. } in &self.model.diagnostics {
            let severity = code.severity();
            let line = self.lines.line(span.start());
            write!(
                self.out,
                r#"<div class="{severity}" {}><b>{severity} {code}, line {line}:</b> {}"#,
                Item(*span, None),
                with_code(message)
            )?;
            let labels =
                labels.iter().map(|(span, text)| format!("line {}: {text}", self.lines.line(span.start())));
            labels
                .chain(notes.iter().cloned())
                .try_for_each(|note| write!(self.out, "<p>{}</p>", with_code(&note)))?;
            write!(self.out, "</div>")?;
        }
        Ok(())
    }

    fn declaration(&self, number: usize, symbol: &Symbol) -> Item {
        let token = self.model.tokens.get(self.model.token_from(symbol.offset()));
        Item(token.map_or(Span::at(symbol.offset()), |&token| token.into()), Some(number))
    }

    fn symbols(&mut self) -> io::Result<()> {
        let table = &self.model.table;
        let mut by_scope = vec![Vec::new(); table.scopes.len()];
        for (number, symbol) in table.symbols.iter().enumerate() {
            by_scope[symbol.scope.index()].push(number);
        }
        write!(self.out, "<table>")?;
        for (number, (scope, symbols)) in table.scopes.iter().zip(by_scope).enumerate() {
            let indent = format!(r#"style="--depth:{}""#, scope.depth.min(8));
            write!(
                self.out,
                r#"<tr class="scope" {indent} {}><th colspan="4">scope {number}: {}"#,
                Item(scope.span, None),
                xml(&scope.title)
            )?;
            for (number, symbol) in symbols.into_iter().map(|number| (number, &table.symbols[number])) {
                let item = self.declaration(number, symbol);
                let line = self.lines.line(symbol.offset());
                write!(
                    self.out,
                    "<tr {indent} {item}><td>{}<td>{}<td>{}<td>line {line}",
                    xml(symbol.name),
                    xml(symbol.kind),
                    xml(&symbol.type_name)
                )?;
            }
        }
        write!(self.out, "</table>")
    }

    fn chains(&mut self) -> io::Result<()> {
        let table = &self.model.table;
        let buckets = table.hashing.buckets;
        write!(
            self.out,
            r#"<p class="none">{buckets} buckets, newest entry first. A scope's number is negated once it closes.</p><table>"#
        )?;
        for (bucket, chain) in chains::of(&table.symbols, table.hashing) {
            write!(self.out, "<tr><td>{bucket}<td>")?;
            for (number, symbol) in chain {
                let item = self.declaration(number, symbol);
                let scope = symbol.scope.index();
                write!(
                    self.out,
                    r#"<span class="entry" data-scope="{scope}" {item}>{} <b>{scope}</b></span>"#,
                    xml(symbol.name)
                )?;
            }
        }
        write!(self.out, "</table>")
    }
}

/// A message, with what it has in backticks set as code.
fn with_code(message: &str) -> String {
    let parts = Vec::from_iter(message.split('`').map(xml));
    let set = |(place, part): (usize, &String)| {
        if place % 2 == 1 { format!("<code>{part}</code>") } else { part.clone() }
    };
    if parts.len() % 2 == 1 { parts.iter().enumerate().map(set).collect() } else { xml(message) }
}
