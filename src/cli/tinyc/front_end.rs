//! One source: asks the driver for the phases that the options need, and shows what it found.

use std::io;

use super::Job;
use super::args::Format;
use crate::cli::console::Status;
use crate::cli::output;
use crate::driver::{self, Compilation};
use crate::language::{Checked, Language};
use crate::view::{page, parse_trace};

impl Job<'_, '_> {
    pub(super) fn front_end(&mut self, language: Language, source: &str) -> io::Result<Status> {
        if self.args.format == Format::Html {
            return self.page(language, source);
        }
        if let Language::Defined(definition) = language
            && self.args.trace
        {
            parse_trace::write(self.console.out, definition.grammar(), source, &definition.lexemes(source))?;
        }
        self.printer(source).tokens(language)?;
        driver::run(language, source, self.args.last_phase(), self.args.table_options(), |compilation| {
            self.show(source, compilation)
        })
    }

    fn show(&mut self, source: &str, compilation: Compilation) -> io::Result<Status> {
        let Compilation { parsed, checked, mut diagnostics } = compilation;
        let mut printer = self.printer(source);
        if let Some(parsed) = parsed {
            diagnostics.extend(printer.tree(parsed)?);
        }
        if let Some(checked) = checked {
            printer.symbols(checked)?;
        }
        match checked {
            Some(Checked::Tiny(tree, analysis)) => self.tiny_back_end(tree, analysis, diagnostics),
            Some(Checked::Pascal(tree, analysis)) => self.pascal_back_end(tree, analysis, diagnostics),
            Some(Checked::Defined(_)) | None => self.report(diagnostics),
        }
    }

    fn page(&mut self, language: Language, source: &str) -> io::Result<Status> {
        if let Some(refusal) = page::refusal(source, &language.tokens(source)) {
            return self.report(vec![refusal]);
        }
        driver::with_model(language, source, self.args.table_options(), |mut model| {
            let diagnostics = model.diagnostics.clone();
            self.console.reporting.cap(&mut model.diagnostics);
            let mut text = Vec::new();
            page::write(&mut text, &self.path.to_string_lossy(), language.name(), model)?;
            let written = output::write(self.console, self.args.output.as_deref(), &text)?;
            Ok(written.max(self.report(diagnostics)?))
        })
    }
}
