//! The phases for one source, run as far as the views need.

use std::io;

use super::Job;
use super::args::Format;
use super::printer::Printer;
use crate::cli::console::Status;
use crate::defined::Definition;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Language;
use crate::pascal::{self, Dialect};
use crate::scan::rules::Lexicon;
use crate::scan::tokens::Token;
use crate::scan::vector::batched;
use crate::syntax::{self, KindOf};
use crate::tiny::{self, Tiny};
use crate::view::page;

/// The last phase that has to run.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Scan,
    Parse,
    Check,
}

impl Job<'_, '_> {
    pub(super) fn front_end(&mut self, language: Language, source: &str) -> io::Result<Status> {
        let args = self.args;
        let last = match () {
            () if args.symbols || args.chains || args.run || args.emit.is_some() => Phase::Check,
            () if args.ast => Phase::Parse,
            () if args.tokens => Phase::Scan,
            () => Phase::Check,
        };

        match language {
            _ if args.format == Format::Html => self.page(language, source),
            Language::Tiny => self.tiny(source, last),
            Language::Pascal(dialect) => self.pascal(dialect, source, last),
            Language::Defined(definition) => self.defined(definition, source, last),
        }
    }

    fn page(&mut self, language: Language, source: &str) -> io::Result<Status> {
        if let Some(refusal) = page::refusal(source, &language.tokens(source).1) {
            return self.report(vec![refusal]);
        }
        let diagnostics = language.model(source, self.args.table_options(), |mut model| {
            let all = model.diagnostics.clone();
            self.console.reporting.cap(&mut model.diagnostics);
            page::write(self.console.out, &self.path.to_string_lossy(), language.name(), model).map(|()| all)
        })?;
        self.report(diagnostics)
    }

    fn tiny(&mut self, source: &str, last: Phase) -> io::Result<Status> {
        let args = self.args;
        let mut printer = self.printer(source);
        let name = if args.format == Format::Pairs { tiny::pairs::type_name } else { tiny::TokenKind::name };
        let errors = scan(&mut printer, Tiny, name, source, last)?;
        if last == Phase::Scan {
            return self.report(errors);
        }
        let (tree, mut diagnostics) = tiny::parse(source);
        point_to_grammars(&mut diagnostics);
        diagnostics.extend(printer.tree(|| tiny::outline::rows(&tree))?);
        if last == Phase::Parse {
            return self.report(diagnostics);
        }
        let (analysis, mistakes) = tiny::check_with(&tree, args.table_options());
        diagnostics.extend(mistakes);
        printer.symbols(|| tiny::outline::symbols(&tree, &analysis))?;
        self.back_end(&tree, &analysis, diagnostics)
    }

    fn defined(&mut self, definition: &Definition, source: &str, last: Phase) -> io::Result<Status> {
        let (options, mut printer) = (self.args.table_options(), self.printer(source));
        definition.with_tokens(source, |tokens| printer.tokens(&definition.kinds(), tokens))?;
        if last == Phase::Scan {
            return self.report(definition.lexical_errors(source));
        }
        let (tree, mut diagnostics) = definition.parse(source);
        diagnostics.extend(printer.tree(|| tree.rows())?);
        if last == Phase::Check {
            let (symbols, mistakes) = tree.check(options);
            diagnostics.extend(mistakes);
            printer.symbols(|| symbols)?;
        }
        self.report(diagnostics)
    }

    fn pascal(&mut self, dialect: Dialect, source: &str, last: Phase) -> io::Result<Status> {
        let (options, mut printer) = (self.args.table_options(), self.printer(source));
        let errors = scan(&mut printer, dialect, pascal::TokenKind::name, source, last)?;
        if last == Phase::Scan {
            return self.report(errors);
        }
        let (tree, mut diagnostics) = pascal::parse(source, dialect);
        diagnostics.extend(printer.tree(|| pascal::outline::rows(&tree))?);
        if last == Phase::Parse {
            return self.report(diagnostics);
        }
        let (analysis, mistakes) = pascal::check_with(&tree, options);
        diagnostics.extend(mistakes);
        printer.symbols(|| analysis.outline())?;
        match self.report(diagnostics)? {
            Status::Success if self.args.run => self.run_pascal(&tree, &analysis),
            status => Ok(status),
        }
    }
}

/// A file with several constructs that TINY lacks is most likely in some course's own dialect.
fn point_to_grammars(diagnostics: &mut [Diagnostic]) {
    use Code::*;
    let mut foreign = diagnostics.iter_mut().filter(|error| {
        matches!(
            error.code,
            ForeignComment | ForeignLiteral | ForeignOperator | ForeignStatement | ForeignDeclaration
        )
    });
    if let Some(first) = foreign.next()
        && foreign.any(|other| other.message != first.message)
    {
        first.notes.push("if this is your course's own dialect, try `--lang tiny+`, or define it: `tinyc --export ours` writes two files to change, for `--grammar`".to_owned());
    }
}

/// Prints the tokens. If nothing will parse them, it returns their errors too.
fn scan<L: syntax::Language>(
    printer: &mut Printer,
    language: L,
    name: fn(KindOf<L>) -> &'static str,
    source: &str,
    last: Phase,
) -> io::Result<Vec<Diagnostic>> {
    let scanner = language.scanner(source);
    let (error, mut has_errors) = (scanner.lexicon().rules().error, false);
    let tokens = batched(scanner).inspect(|token| has_errors |= token.kind == error);
    let kinds: Vec<&str> = L::KINDS.iter().map(|&kind| name(kind)).collect();
    printer.tokens(
        &kinds,
        tokens.map(|Token { kind, start, end }| Token { kind: L::number(kind), start, end }),
    )?;
    Ok(if has_errors && last == Phase::Scan { syntax::lexical_errors(language, source) } else { Vec::new() })
}
