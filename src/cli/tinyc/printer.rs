//! Printing the views that were asked for, in the format that was asked for.

use std::io::{self, Write};

use super::args::{Args, Format};
use super::transcript::Transcript;
use crate::cli::relay;
use crate::diagnostic::{Code, Diagnostic};
use crate::driver::{Checked, Language, Parsed, Scanned};
use crate::scan::lines::Lines;
use crate::source::Span;
use crate::tiny::pairs;
use crate::view::derivation::Derivation;
use crate::view::picture::{self, dot, svg};
use crate::view::{TokenList, chains, json, louden, text, tokens};

/// Each method does nothing, and computes nothing, unless its view is wanted.
pub struct Printer<'a> {
    out: &'a mut (dyn Write + Send),
    args: &'a Args,
    source: &'a str,
    transcript: Option<&'a Transcript>,
}

/// In the order of printing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    Tokens,
    Ast,
    Derivation,
    Symbols,
    Chains,
}

impl<'a> Printer<'a> {
    pub fn new(
        out: &'a mut (dyn Write + Send),
        args: &'a Args,
        source: &'a str,
        transcript: Option<&'a Transcript>,
    ) -> Self {
        Self { out, args, source, transcript }
    }

    pub fn heading(&mut self, file: &str, language: Language) -> io::Result<()> {
        match self.args.format {
            Format::Json => {
                json::begin(self.out, file)?;
                language.name().map_or(Ok(()), |name| json::member(self.out, "language", &name))
            }
            Format::Louden if self.args.emit.is_some() && !self.args.has_view() && !self.args.echo => Ok(()),
            Format::Louden if matches!(language, Language::Cminus(_)) => {
                louden::heading(self.out, "C-MINUS", file)
            }
            Format::Louden => louden::heading(self.out, "TINY", file),
            _ => Ok(()),
        }
    }

    pub fn tokens(&mut self, language: Language, scanned: &Scanned) -> io::Result<()> {
        if self.args.tokens {
            self.begin(View::Tokens)?;
        } else if !self.args.echo {
            return Ok(());
        }
        let kinds = match (language, self.args.format) {
            (Language::Tiny, Format::Pairs) => pairs::type_names(),
            _ => language.kinds(),
        };
        let mark = self.marker();
        let unlisted = self.transcript.and_then(|transcript| transcript.unlisted);
        let tokens = scanned.listed().filter(|token| Some(token.start) != unlisted);
        let tokens = tokens.inspect(|&token| mark(Some(token.into())));
        let list = TokenList { source: self.source, kinds: &kinds, tokens };
        match self.args.format {
            Format::Json => json::write(self.out, &json::tokens(list)),
            Format::Louden => louden::scanning(self.out, list, self.args.tokens, self.args.echo),
            Format::Pairs => tokens::pairs(self.out, list),
            _ => relay::through(self.out, |out| tokens::text(out, list)),
        }
    }

    /// Returns an error if the format cannot show a tree like this one.
    pub fn tree<'t>(
        &mut self,
        parsed: &'t Parsed<'t>,
        checked: Option<&'t Checked<'t>>,
    ) -> io::Result<Option<Diagnostic>> {
        if !self.args.ast {
            return Ok(None);
        }
        self.begin(View::Ast)?;
        let mark = self.marker();
        let rows = || match checked {
            Some(checked) if self.args.typed => checked.typed_rows(),
            _ => parsed.rows(),
        };
        let shows_root = self.args.format != Format::Louden;
        let marked_rows = rows().inspect(|row| {
            if shows_root || row.depth > 0 {
                mark(Some(row.span));
            }
        });
        match self.args.format {
            Format::Dot => dot::tree(self.out, marked_rows)?,
            Format::Svg => svg::write(self.out, &picture::tree::figure(rows()))?,
            Format::Indented => match rows().find(|row| row.depth > louden::MAX_TREE_DEPTH) {
                Some(row) => return Ok(Some(too_deep_to_indent(row.span))),
                None => text::indented_tree(self.out, marked_rows)?,
            },
            Format::Json => json::tree(self.out, rows())?,
            Format::Louden => match rows().find(|row| row.depth > louden::MAX_TREE_DEPTH) {
                Some(row) => return Ok(Some(too_deep_to_indent(row.span))),
                None => louden::tree(self.out, marked_rows)?,
            },
            _ => text::tree(self.out, marked_rows)?,
        }
        Ok(None)
    }

    pub fn derivation(&mut self, scanned: &Scanned) -> io::Result<()> {
        if !self.args.derivation {
            return Ok(());
        }
        let Some((grammar, lexemes)) = scanned.input_of_table() else { return Ok(()) };
        self.begin(View::Derivation)?;
        let derivation = Derivation::new(grammar, self.source, &lexemes);
        match self.args.format {
            Format::Dot => dot::tree(self.out, derivation.rows()),
            Format::Svg => svg::write(self.out, &picture::tree::figure(derivation.rows())),
            Format::Json => derivation.json(self.out),
            _ => derivation.text(self.out),
        }
    }

    pub fn symbols(&mut self, checked: &Checked) -> io::Result<()> {
        if !self.args.symbols && !self.args.chains {
            return Ok(());
        }
        let table = checked.symbols();
        if self.args.symbols {
            self.begin(View::Symbols)?;
            let lines = Lines::new(self.source);
            let mark = self.marker();
            match self.args.format {
                Format::Json => json::write(self.out, &json::symbols(&lines, &table))?,
                Format::Louden => louden::symbols(self.out, &lines, &table, &mark)?,
                _ => text::symbols(self.out, &lines, &table, &mark)?,
            }
        }
        if self.args.chains {
            self.begin(View::Chains)?;
            match self.args.format {
                Format::Json => json::write(self.out, &chains::json(&table))?,
                _ => chains::text(self.out, &table)?,
            }
        }
        Ok(())
    }

    /// Writes what goes before a view.
    fn begin(&mut self, view: View) -> io::Result<()> {
        let args = self.args;
        let key = ["tokens", "ast", "derivation", "symbols", "chains"][view as usize];
        let is_first = !args.views()[..view as usize].contains(&true);
        match args.format {
            Format::Json => json::key(self.out, key)?,
            Format::Text if !is_first => writeln!(self.out)?,
            _ => {}
        }
        self.marker()(None);
        Ok(())
    }

    /// A function that tells the transcript, if there is one, what the next line is about.
    fn marker(&self) -> impl Fn(Option<Span>) + use<'a> {
        let transcript = self.transcript;
        move |subject| {
            if let Some(transcript) = transcript {
                transcript.mark(subject);
            }
        }
    }
}

fn too_deep_to_indent(span: Span) -> Diagnostic {
    let limit = louden::MAX_TREE_DEPTH;
    let message = format!("the tree is deeper than the {limit} levels that this format can indent");
    Diagnostic::new(Code::LimitExceeded, span, message).note("`text` and `json` show any tree")
}
