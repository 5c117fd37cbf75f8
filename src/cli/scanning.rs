//! Listing a text's tokens by a spec alone, for `tinylex scan` and `tinyc --spec`.

use std::io;

use super::console::{Console, Status};
use super::input::NamedText;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::Compiled;
use crate::scan::scanner::Scanner;
use crate::scan::tokens::Token;
use crate::source::Span;
use crate::view::json::{self, About};
use crate::view::{Mark, TokenList, tokens, trace};

pub struct SpecScanner {
    pub spec: NamedText,
    pub compiled: Compiled,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    Text,
    Json,
    Pairs,
    Trace,
}

impl SpecScanner {
    /// Prints the tokens of `file`, the spec's warnings, and an error for each run of `ERROR` tokens.
    pub fn list(
        &self,
        console: &mut Console,
        file: &NamedText,
        listing: Listing,
        mark: Mark,
    ) -> io::Result<Status> {
        let spec = &self.spec;
        let warnings = self.compiled.warnings.clone();
        if listing == Listing::Json {
            write!(console.out, r#"{{"file":{},"tokens":"#, json::Text(&file.name))?;
            let errors = self.print_tokens(console, &file.text, listing, mark)?;
            return console.report_in_json(&mut [
                About { file: Some(&spec.name), source: &spec.text, diagnostics: warnings },
                About { file: None, source: &file.text, diagnostics: errors },
            ]);
        }
        let status = console.report(&spec.name, &spec.text, warnings)?;
        let errors = self.print_tokens(console, &file.text, listing, mark)?;
        Ok(status.max(console.report(&file.name, &file.text, errors)?))
    }

    fn print_tokens(
        &self,
        console: &mut Console,
        source: &str,
        listing: Listing,
        mark: Mark,
    ) -> io::Result<Vec<Diagnostic>> {
        let compiled = &self.compiled;
        let mut runs: Vec<Span> = Vec::new();
        compiled.machine.interpret(|lexicon| {
            let tokens = Scanner::new(lexicon, source, 0).map(|token| {
                mark(Some(token.into()));
                match runs.last_mut() {
                    _ if token.kind != compiled.spec.error => {}
                    Some(run) if run.end() == token.start => *run = run.to(token.into()),
                    _ => runs.push(token.into()),
                }
                Token { kind: token.kind.index(), start: token.start, end: token.end }
            });
            let kinds: Vec<&str> = compiled.spec.kinds.iter().map(String::as_str).collect();
            let list = TokenList { source, kinds: &kinds, tokens };
            match listing {
                Listing::Text => tokens::text(console.out, list),
                Listing::Json => json::tokens(console.out, list),
                Listing::Pairs => tokens::pairs(console.out, list),
                Listing::Trace => {
                    list.tokens.for_each(drop);
                    trace::write(console.out, compiled, &self.spec.text, lexicon, source)
                }
            }
        })?;
        Ok(runs.into_iter().map(|run| no_token(source, run)).collect())
    }
}

fn no_token(source: &str, run: Span) -> Diagnostic {
    let message = match &source[run.range()] {
        "" => "the text may not end here: the spec's `<<EOF>>` rule gives `ERROR`".to_owned(),
        text => format!("{} is not a token of this spec", quoted(text)),
    };
    Diagnostic::new(Code::UnexpectedCharacter, run, message)
}
