//! Printing the views that were asked for, in the format that was asked for.

use std::io::{self, Write};

use super::args::{self, Args, Format, Language};
use crate::diagnostic::{Code, Diagnostic};
use crate::outline::{Row, Symbols};
use crate::scan::lines::Lines;
use crate::view::{Named, chains, json, louden, text};

/// Each method does nothing, and computes nothing, unless its view is wanted.
pub struct Printer<'a> {
    out: &'a mut dyn Write,
    args: &'a Args,
    source: &'a str,
    views_printed: usize,
}

impl<'a> Printer<'a> {
    pub fn new(out: &'a mut dyn Write, args: &'a Args, source: &'a str) -> Self {
        Self { out, args, source, views_printed: 0 }
    }

    pub fn heading(&mut self, file: &str, language: Language) -> io::Result<()> {
        match self.args.format {
            Format::Json => {
                write!(self.out, r#"{{"file":{},"language":"{}""#, json::Text(file), args::name(&language))
            }
            Format::Louden => louden::heading(self.out, file),
            _ => Ok(()),
        }
    }

    pub fn tokens<'k>(&mut self, tokens: impl Iterator<Item = Named<'k>>) -> io::Result<()> {
        if self.args.format == Format::Louden {
            return louden::scanning(
                self.out,
                self.source,
                self.args.tokens.then_some(tokens),
                self.args.echo,
            );
        }
        if !self.begin(self.args.tokens, "tokens")? {
            return Ok(());
        }
        match self.args.format {
            Format::Json => json::tokens(self.out, self.source, tokens),
            _ => text::tokens(self.out, self.source, tokens),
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
        match self.args.format {
            Format::Json => json::tree(self.out, rows())?,
            Format::Louden => match rows().find(|row| row.depth > louden::DEEPEST_TREE) {
                Some(row) => {
                    let message = format!(
                        "the tree is deeper than the {} levels that the `louden` format can indent",
                        louden::DEEPEST_TREE
                    );
                    return Ok(Some(
                        Diagnostic::new(Code::LimitExceeded, row.span, message)
                            .note("`text` and `json` show any tree"),
                    ));
                }
                None => louden::tree(self.out, rows())?,
            },
            _ => text::tree(self.out, rows())?,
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
        self.views_printed += usize::from(wanted);
        Ok(wanted)
    }
}
