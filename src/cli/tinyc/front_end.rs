//! The phases for one source, run as far as the views need.

use std::io;

use super::args::{Args, Language};
use super::printer::Printer;
use crate::diagnostic::Diagnostic;
use crate::pascal::{self, Dialect};
use crate::scan::tokens::Token;
use crate::scan::vector::batched;
use crate::syntax::{self, KindOf};
use crate::tiny::{self, Tiny};

/// Prints the views of `source` and returns its diagnostics.
pub fn run(
    printer: &mut Printer,
    args: &Args,
    language: Language,
    source: &str,
) -> io::Result<Vec<Diagnostic>> {
    let needs_symbols = args.symbols || args.chains || !args.has_view();
    let only_scans = !needs_symbols && !args.ast;
    match language {
        Language::Tiny => {
            let errors = scan(printer, Tiny, tiny::TokenKind::name, source, only_scans)?;
            if only_scans {
                return Ok(errors);
            }
            let (tree, mut diagnostics) = tiny::parse(source);
            diagnostics.extend(printer.tree(|| tiny::outline::rows(&tree))?);
            if needs_symbols {
                let (variables, mistakes) = tiny::check_with(&tree, args.table_options());
                diagnostics.extend(mistakes);
                printer.symbols(|| tiny::outline::symbols(&tree, &variables))?;
            }
            Ok(diagnostics)
        }
        Language::Pascal => {
            let dialect = if args.std.is_some() { Dialect::Iso } else { Dialect::Classroom };
            let errors = scan(printer, dialect, pascal::TokenKind::name, source, only_scans)?;
            if only_scans {
                return Ok(errors);
            }
            let (tree, mut diagnostics) = pascal::parse(source, dialect);
            diagnostics.extend(printer.tree(|| pascal::outline::rows(&tree))?);
            if needs_symbols {
                let (analysis, mistakes) = pascal::check_with(&tree, args.table_options());
                diagnostics.extend(mistakes);
                printer.symbols(|| analysis.outline())?;
            }
            Ok(diagnostics)
        }
    }
}

/// Prints the tokens. If nothing will parse them, it returns their errors too.
fn scan<L: syntax::Language>(
    printer: &mut Printer,
    language: L,
    name: fn(KindOf<L>) -> &'static str,
    source: &str,
    is_last_phase: bool,
) -> io::Result<Vec<Diagnostic>> {
    let error = *L::KINDS.iter().find(|&&kind| name(kind) == "ERROR").expect("every spec has the kind ERROR");
    let mut has_errors = false;
    let tokens = batched(language.scanner(source)).inspect(|token| has_errors |= token.kind == error);
    printer.tokens(tokens.map(|Token { kind, start, end }| Token { kind: name(kind), start, end }))?;
    Ok(if has_errors && is_last_phase { syntax::lexical_errors(language, source) } else { Vec::new() })
}
