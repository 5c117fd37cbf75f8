//! The `html` format: every view on one page that needs nothing else.
//!
//! Whatever can be chosen has its span as `data-start` and `data-end`, and a name has its symbol's
//! number as `data-symbol`. `linker.js` lights up whatever shares those.

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::chains;
use super::picture::svg::xml;
use super::picture::tree;
use super::positions::Positions;
use crate::diagnostic::{Code, Diagnostic, advice};
use crate::driver::{self, Compilation, Language};
use crate::outline::{SemanticModel, Symbol};
use crate::render::terminal::visible;
use crate::scan::lines::Lines;
use crate::source::Span;
use crate::symtab;

/// Past these a browser grows sluggish.
const MAX_TOKENS: usize = 30_000;
const MAX_BYTES: usize = 2 << 20;

/// Rows are put in chunks of this many, which a browser lays out only when they come into sight.
const CHUNK_LENGTH: usize = 50;
const MAX_INDENT: usize = 40;

const STYLE: &str = concat!(include_str!("panes.css"), include_str!("page.css"));

/// Each comes after those that it imports.
const MODULES: [&str; 9] = [
    include_str!("dom.js"),
    include_str!("items.js"),
    include_str!("viewer.js"),
    include_str!("outline.js"),
    include_str!("drawing.js"),
    include_str!("chains.js"),
    include_str!("linker.js"),
    include_str!("splitters.js"),
    include_str!("page.js"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pane {
    Source,
    Diagnostics,
    Tree,
    Tokens,
    Picture,
    Symbols,
    Chains,
}

impl Pane {
    pub fn id(self) -> &'static str {
        ["source", "diagnostics", "tree", "tokens", "picture", "symbols", "chains"][self as usize]
    }

    fn title(self) -> &'static str {
        ["Source", "Diagnostics", "Tree", "Tokens", "Picture of the tree", "Symbols by scope", "Hash chains"]
            [self as usize]
    }
}

const COLUMNS: [&[Pane]; 3] = [
    &[Pane::Source, Pane::Diagnostics],
    &[Pane::Tree, Pane::Tokens],
    &[Pane::Picture, Pane::Symbols, Pane::Chains],
];

/// Lends `work` all that a page shows of a program, unless that is too large for one.
pub fn with_model<T>(
    language: Language,
    source: &str,
    options: symtab::Options,
    work: impl FnOnce(SemanticModel, &Compilation) -> T,
) -> Result<T, Diagnostic> {
    if source.len() > MAX_BYTES {
        return Err(too_large(Span::at(0)));
    }
    driver::with_small_model(language, source, options, MAX_TOKENS, work).map_err(too_large)
}

fn too_large(span: Span) -> Diagnostic {
    let message =
        format!("a page can show {MAX_TOKENS} tokens and {} MiB, and this program has more", MAX_BYTES >> 20);
    Diagnostic::new(Code::LimitExceeded, span, message).note(advice::SHOW_ANY_PROGRAM)
}

/// Displays as the attributes of something that can be chosen.
struct Item(Span, Option<usize>);

impl Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, r#"data-start="{}" data-end="{}""#, self.0.start(), self.0.end())?;
        self.1.map_or(Ok(()), |symbol| write!(f, r#" data-symbol="{symbol}""#))
    }
}

struct Page<'t> {
    out: Vec<u8>,
    model: SemanticModel<'t>,
    referents: Vec<Option<usize>>,
    lines: Lines<'t>,
}

pub fn write(out: &mut dyn Write, file: &str, language: &str, model: SemanticModel) -> io::Result<()> {
    let file = xml(file);
    let language = xml(language);

    write!(
        out,
        r#"<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{file}</title><style>{STYLE}</style></head><body>
<header><h1>{file} <small>{language}</small></h1><p id="chosen" aria-live="polite"></p></header>
"#
    )?;
    layout(out, &panes(model, &COLUMNS.concat())?)?;
    // Without their imports the modules make one script, so no bundler is needed.
    writeln!(out, r#"<script type="module">"#)?;
    for line in MODULES.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import ")) {
        writeln!(out, "{line}")?;
    }
    writeln!(out, "</script></body></html>")
}

/// The HTML that each of the `wanted` panes holds.
pub fn panes(model: SemanticModel, wanted: &[Pane]) -> io::Result<Vec<(Pane, String)>> {
    let mut page =
        Page { out: Vec::new(), referents: model.referents(), lines: Lines::new(model.source), model };
    let mut panes = Vec::new();
    for &pane in wanted {
        match pane {
            Pane::Source => page.source()?,
            Pane::Diagnostics => page.diagnostics()?,
            Pane::Tree => page.tree()?,
            Pane::Tokens => page.tokens()?,
            Pane::Symbols => page.symbols()?,
            Pane::Chains => page.chains()?,
            // The browser draws it from the tree.
            Pane::Picture => {}
        }
        panes.push((pane, String::from_utf8_lossy(&std::mem::take(&mut page.out)).into_owned()));
    }
    Ok(panes)
}

fn layout(out: &mut dyn Write, panes: &[(Pane, String)]) -> io::Result<()> {
    let splitter = r#"<div class="splitter"></div>"#;
    let slider = r#"<label>Read up to <input id="step" type="range" min="0"></label><output id="scopes"><bdi></bdi></output>"#;
    let section = |&pane: &Pane| {
        let id = pane.id();
        let title = pane.title();
        let controls = if pane == Pane::Chains { slider } else { "" };
        let contents = panes.iter().find(|(filled, _)| *filled == pane).map_or("", |(_, html)| html);
        format!(
            r#"<section id="{id}"><div class="bar"><h2>{title}</h2>{controls}</div><div class="pane" tabindex="0" role="group" aria-label="{title}">{contents}</div></section>"#
        )
    };
    let columns = COLUMNS.map(|column| {
        format!(r#"<div class="column">{}</div>"#, Vec::from_iter(column.iter().map(section)).join(splitter))
    });
    writeln!(out, r#"<main class="row">{}</main>"#, columns.join(splitter))
}

impl Page<'_> {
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
        write!(self.out, r#"<div class="chunk"><table>"#)?;
        for (number, (&token, &referent)) in self.model.tokens.iter().zip(&self.referents).enumerate() {
            if number > 0 && number % CHUNK_LENGTH == 0 {
                write!(self.out, r#"</table></div><div class="chunk"><table>"#)?;
            }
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
        write!(self.out, "</table></div>")
    }

    /// An outline. Each row also says where its node lies in the picture, for `drawing.js`.
    fn tree(&mut self) -> io::Result<()> {
        let rows = &self.model.rows;
        let figure = tree::figure(rows.iter().cloned());
        write!(self.out, r#"<div class="chunk">"#)?;
        for (number, (row, body)) in rows.iter().zip(&figure.bodies).enumerate() {
            if number > 0 && number % CHUNK_LENGTH == 0 {
                write!(self.out, r#"</div><div class="chunk">"#)?;
            }
            let caption = xml(&tree::caption(row)).replace('"', "&quot;");
            let place =
                format!("{} {:.0} {:.0} {:.0}", row.depth, body.centre.x, body.centre.y, body.radii.x);
            let indent = row.depth.min(MAX_INDENT);
            let item = Item(row.span, None);
            write!(
                self.out,
                r#"<div class="{:?}" style="--depth:{indent}" data-place="{place}" aria-label="{caption}" {item}>"#,
                row.shape
            )?;
            if rows.get(number + 1).is_some_and(|next| next.depth > row.depth) {
                write!(self.out, r#"<span class="fold"></span>"#)?;
            }
            if let Some(role) = row.role {
                write!(self.out, "<small>{role}:</small> ")?;
            }
            write!(self.out, "{caption}</div>")?;
        }
        write!(self.out, "</div>")
    }

    fn diagnostics(&mut self) -> io::Result<()> {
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
            r#"<p class="none">{buckets} buckets, newest entry first. A closed scope has a minus sign before its number.</p><table>"#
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
