//! The pipeline. The command line, the editor and the page all get their answers from [`run`].

use crate::diagnostic::Diagnostic;
use crate::language::{Checked, Language, Parsed};
use crate::outline::SemanticModel;
use crate::symtab;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Scan,
    Parse,
    Check,
}

/// What the phases found in a source. The result of a phase that did not run is `None`.
pub struct Compilation<'t> {
    pub parsed: Option<&'t Parsed<'t>>,
    pub checked: Option<&'t Checked<'t>>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Runs the phases up to `last`. Each result borrows from the one before, so they are lent to `work`.
pub fn run<T>(
    language: Language,
    source: &str,
    last: Phase,
    options: symtab::Options,
    work: impl FnOnce(Compilation) -> T,
) -> T {
    if last == Phase::Scan {
        let diagnostics = language.lexical_errors(source);
        return work(Compilation { parsed: None, checked: None, diagnostics });
    }
    // The parser calls the scanner for tokens as it needs them.
    let (parsed, mut diagnostics) = language.parse(source);
    if last == Phase::Parse {
        return work(Compilation { parsed: Some(&parsed), checked: None, diagnostics });
    }
    let (checked, mistakes) = parsed.check(options);
    diagnostics.extend(mistakes);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    work(Compilation { parsed: Some(&parsed), checked: Some(&checked), diagnostics })
}

/// All the errors and warnings of a source.
pub fn diagnostics(language: Language, source: &str, options: symtab::Options) -> Vec<Diagnostic> {
    run(language, source, Phase::Check, options, |compilation| compilation.diagnostics)
}

/// Runs every phase, and lends `work` all the results in terms that suit any language.
pub fn with_model<T>(
    language: Language,
    source: &str,
    options: symtab::Options,
    work: impl FnOnce(SemanticModel) -> T,
) -> T {
    let grammar = language.grammar();
    let spellings = grammar.terminals().filter_map(|terminal| grammar.spelling(terminal));
    run(language, source, Phase::Check, options, |compilation| {
        let (parsed, checked) = compilation.parsed.zip(compilation.checked).expect("every phase has run");
        work(SemanticModel {
            source,
            kinds: language.kinds(),
            tokens: language.tokens(source),
            name_kind: grammar.name.index(),
            keywords: spellings.filter(|word| word.starts_with(char::is_alphabetic)).collect(),
            rows: parsed.rows().collect(),
            table: checked.symbols(),
            diagnostics: compilation.diagnostics,
        })
    })
}
