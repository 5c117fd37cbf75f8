//! Printing the views that were asked for, in the format that was asked for.

use std::io::{self, Write};

use super::args::{Args, Format};
use super::transcript::Transcript;
use crate::cli::relay;
use crate::diagnostic::{Code, Diagnostic};
use crate::outline::{Row, Symbols};
use crate::scan::lines::Lines;
use crate::scan::tokens::Token;
use crate::view::picture::{self, dot, svg};
use crate::view::{TokenList, chains, json, louden, text, tokens};

/// For a source of this many bytes, a second thread is worth starting.
const LARGE: usize = 1 << 19;

/// Each method does nothing, and computes nothing, unless its view is wanted.
pub struct Printer<'a> {
    out: &'a mut (dyn Write + Send),
    args: &'a Args,
    source: &'a str,
    transcript: Option<&'a Transcript>,
    views_printed: usize,
}

impl<'a> Printer<'a> {
    pub fn new(
        out: &'a mut (dyn Write + Send),
        args: &'a Args,
        source: &'a str,
        transcript: Option<&'a Transcript>,
    ) -> Self {
        Self { out, args, source, transcript, views_printed: 0 }
    }

    pub fn heading(&mut self, file: &str, language: &str) -> io::Result<()> {
        match self.args.format {
            Format::Json => {
                write!(self.out, r#"{{"file":{},"language":{}"#, json::Text(file), json::Text(language))
            }
            Format::Louden => louden::heading(self.out, file),
            _ => Ok(()),
        }
    }

    pub fn tokens(&mut self, kinds: &[&str], tokens: impl Iterator<Item = Token<usize>>) -> io::Result<()> {
        if !self.begin(self.args.tokens, "tokens")? && !self.args.echo {
            return Ok(());
        }
        let transcript = self.transcript;
        let tokens =
            tokens.inspect(|&token| _ = transcript.inspect(|transcript| transcript.mark(Some(token.into()))));
        let list = TokenList { source: self.source, kinds, tokens };
        match self.args.format {
            Format::Json => json::tokens(self.out, list),
            Format::Louden => louden::scanning(self.out, list, self.args.tokens, self.args.echo),
            Format::Pairs => tokens::pairs(self.out, list),
            _ if self.source.len() > LARGE && transcript.is_none() => {
                relay::through(self.out, |out| tokens::text(out, list))
            }
            _ => tokens::text(self.out, list),
        }
    }

    /// Returns an error if the format cannot show a tree like this one.
    pub fn tree<'t, R: Iterator<Item = Row<'t>>>(
        &mut self,
        rows: impl Fn() -> R,
    ) -> io::Result<Option<Diagnostic>> {
        if !self.begin(self.args.ast, "ast")? {
            return Ok(None);
        }
        let (transcript, shows_root) = (self.transcript, self.args.format != Format::Louden);
        let mark = |row: &Row| {
            _ = transcript
                .filter(|_| shows_root || row.depth > 0)
                .inspect(|transcript| transcript.mark(Some(row.span)))
        };
        match self.args.format {
            Format::Dot => dot::tree(self.out, rows().inspect(mark))?,
            Format::Svg => svg::write(self.out, &picture::tree::figure(rows()))?,
            Format::Json => json::tree(self.out, rows())?,
            Format::Louden => match rows().find(|row| row.depth > louden::MAX_TREE_DEPTH) {
                Some(row) => {
                    let message = format!(
                        "the tree is deeper than the {} levels that the `louden` format can indent",
                        louden::MAX_TREE_DEPTH
                    );
                    return Ok(Some(
                        Diagnostic::new(Code::LimitExceeded, row.span, message)
                            .note("`text` and `json` show any tree"),
                    ));
                }
                None => louden::tree(self.out, rows().inspect(mark))?,
            },
            _ => text::tree(self.out, rows().inspect(mark))?,
        }
        Ok(None)
    }

    pub fn symbols<'t>(&mut self, table: impl FnOnce() -> Symbols<'t>) -> io::Result<()> {
        if !self.args.symbols && !self.args.chains {
            return Ok(());
        }
        let (table, lines) = (table(), Lines::new(self.source));
        if self.begin(self.args.symbols, "symbols")? {
            match self.args.format {
                Format::Json => json::symbols(self.out, &lines, &table)?,
                Format::Louden => louden::symbols(self.out, &lines, &table)?,
                _ => text::symbols(self.out, &lines, &table)?,
            }
            self.transcript.inspect(|transcript| transcript.mark_symbols(&table));
        }
        if self.begin(self.args.chains, "chains")? {
            match self.args.format {
                Format::Json => chains::json(self.out, &table)?,
                _ => chains::text(self.out, &table)?,
            }
        }
        Ok(())
    }

    /// Writes what goes before a view, if it is `wanted`.
    fn begin(&mut self, wanted: bool, key: &str) -> io::Result<bool> {
        match self.args.format {
            Format::Json if wanted => write!(self.out, r#","{key}":"#)?,
            Format::Text if wanted && self.views_printed > 0 => writeln!(self.out)?,
            _ => {}
        }
        self.transcript.filter(|_| wanted).inspect(|transcript| transcript.mark(None));
        self.views_printed += usize::from(wanted);
        Ok(wanted)
    }
}
