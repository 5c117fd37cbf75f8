//! One source: asks the driver for the phases that the options need, and shows what it found.

use std::io;

use super::args::Format;
use super::job::Job;
use super::printer::Printer;
use crate::cli::console::Status;
use crate::cli::output;
use crate::driver::{self, Compilation, Language};
use crate::view::{page, parse_trace};

impl Job<'_, '_> {
    pub(super) fn front_end(&mut self, language: Language, source: &str) -> io::Result<Status> {
        if self.args.format == Format::Html {
            return self.page(language, source);
        }
        driver::run(language, source, self.args.last_phase(), self.args.table_options(), |mut compilation| {
            if compilation.is_too_large {
                return self.report(compilation.diagnostics).map(|_| Status::Unusable);
            }
            self.show(language, source, &mut compilation)?;
            self.caveats = std::mem::take(&mut compilation.caveats);
            self.back_end(compilation.program(), compilation.diagnostics)
        })
    }

    fn show(&mut self, language: Language, source: &str, compilation: &mut Compilation) -> io::Result<()> {
        if self.args.trace
            && !self.args.run
            && let Some((grammar, lexemes)) = compilation.scanned.input_of_table()
        {
            parse_trace::write(self.console.out, grammar, source, &lexemes)?;
        }
        let mut printer = Printer::new(self.console.out, self.args, source, self.transcript);
        printer.tokens(language, compilation.scanned)?;
        if let Some(parsed) = compilation.parsed {
            compilation.diagnostics.extend(printer.tree(parsed, compilation.checked)?);
        }
        printer.derivation(compilation.scanned)?;
        if let Some(checked) = compilation.checked {
            printer.symbols(checked)?;
        }
        Ok(())
    }

    fn page(&mut self, language: Language, source: &str) -> io::Result<Status> {
        let shown = page::with_model(language, source, self.args.table_options(), |mut model, _| {
            let diagnostics = model.diagnostics.clone();
            self.caveats = std::mem::take(&mut model.caveats);
            self.console.reporting.cap(&mut model.diagnostics);
            let mut text = Vec::new();
            page::write(&mut text, &self.path.to_string_lossy(), language.name().unwrap_or_default(), model)?;
            let written = output::write(self.console, self.args.output.as_deref(), &text)?;
            Ok(written.max(self.report(diagnostics)?))
        });
        shown.unwrap_or_else(|refusal| self.report(vec![refusal]))
    }
}
