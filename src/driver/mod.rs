//! Every step from a source to a run. The command line, the editor and the page all get their answers here.
//!
//! [`run`] scans, parses and checks. A [`Program`] with no errors can then be translated or executed.

mod built_in;
mod language;
mod other_language;
mod program;

pub use built_in::{BuiltIn, LanguageOptions, Variation};
pub use language::{Checked, Language, Parsed, Scanned};
pub use program::{Program, RunOptions, Target};

use crate::diagnostic::{Code, Diagnostic, sort_by_place};
use crate::outline::{Caveats, SemanticModel};
use crate::scan::tokens::Token;
use crate::source::Span;
use crate::symtab;
use other_language::Verdict;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Scan,
    Parse,
    Check,
}

impl Phase {
    pub fn name(self) -> &'static str {
        match self {
            Self::Scan => "scan",
            Self::Parse => "parse",
            Self::Check => "check",
        }
    }
}

/// What the phases found in a source. The result of a phase that did not run is `None`.
pub struct Compilation<'t> {
    pub scanned: &'t Scanned<'t>,
    pub parsed: Option<&'t Parsed<'t>>,
    pub checked: Option<&'t Checked<'t>>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    pub caveats: Caveats,
    /// Whether the source was refused for its size. The results are then those of an empty one.
    pub is_too_large: bool,
}

/// Runs the phases up to `last`. Each result borrows from the one before, so they are lent to `work`.
pub fn run<T>(
    language: Language,
    source: &str,
    last: Phase,
    options: symtab::Options,
    work: impl FnOnce(Compilation) -> T,
) -> T {
    compile(language, language.scan(source), last, options, work)
}

/// The phases, and after a syntax error a look at the other languages.
fn compile<'s, T>(
    language: Language<'s>,
    scanned: Scanned<'s>,
    last: Phase,
    options: symtab::Options,
    work: impl FnOnce(Compilation) -> T,
) -> T {
    run_phases(language, scanned, last, options, |mut compilation, syntax_errors| {
        let source = compilation.scanned.source();
        let ours = Verdict { diagnostics: &compilation.diagnostics, syntax_errors };
        let try_in = |other: Language| {
            run_phases(other, other.scan(source), Phase::Check, options, |tried, syntax_errors| {
                Verdict { diagnostics: &tried.diagnostics, syntax_errors }.compared_with(&ours)
            })
        };
        let warning = other_language::warning(language, source, &ours, try_in);
        compilation.diagnostics.splice(..0, warning);
        work(compilation)
    })
}

/// `work` also gets the offset of each syntax error.
fn run_phases<'s, T>(
    language: Language<'s>,
    mut scanned: Scanned<'s>,
    last: Phase,
    options: symtab::Options,
    work: impl FnOnce(Compilation, &[usize]) -> T,
) -> T {
    let refusal = if last >= Phase::Parse { scanned.past_the_limit() } else { None };
    if refusal.is_some() {
        scanned = language.scan("");
    }
    let parse = if last >= Phase::Parse { scanned.parse() } else { None };
    let (parsed, mut diagnostics) = match parse {
        Some((parsed, errors)) => (Some(parsed), errors),
        None => (None, scanned.lexical_errors()),
    };
    // These say nothing of the language.
    let slips = [Code::NumberTooLarge, Code::LimitExceeded, Code::ExtraSemicolon];
    let is_syntax_error =
        |found: &&Diagnostic| parsed.is_some() && found.is_error() && !slips.contains(&found.code);
    let syntax_errors =
        Vec::from_iter(diagnostics.iter().filter(is_syntax_error).map(|error| error.span.start()));
    let mut checked = None;
    if let Some(parsed) = &parsed
        && last >= Phase::Check
    {
        let (analysis, mistakes) = parsed.check(options);
        checked = Some(analysis);
        diagnostics.extend(mistakes);
        sort_by_place(&mut diagnostics);
    }
    let caveats = scanned.caveats(parsed.as_ref());
    caveats.withhold_guesses(&mut diagnostics);
    work(
        Compilation {
            scanned: &scanned,
            parsed: parsed.as_ref(),
            checked: checked.as_ref(),
            caveats,
            is_too_large: refusal.is_some(),
            diagnostics: refusal.map_or(diagnostics, |refusal| vec![refusal]),
        },
        &syntax_errors,
    )
}

/// The tokens of a short text, such as a name that an editor is about to put in.
pub fn tokens(language: Language, text: &str) -> Vec<Token<usize>> {
    language.scan(text).listed().collect()
}

/// All the errors and warnings of a source.
pub fn diagnostics(language: Language, source: &str, options: symtab::Options) -> Vec<Diagnostic> {
    run(language, source, Phase::Check, options, |compilation| compilation.diagnostics)
}

/// Only the errors of the phases up to `last`. That spares the search for what else may have caused them.
pub fn errors(language: Language, source: &str, last: Phase) -> Vec<Diagnostic> {
    let scanned = language.scan(source);
    let parse =
        if last >= Phase::Parse && scanned.past_the_limit().is_none() { scanned.parse() } else { None };
    let mut errors = match parse {
        Some((parsed, errors)) if last == Phase::Check => {
            [errors, parsed.check(Default::default()).1].concat()
        }
        Some((_, errors)) => errors,
        None => scanned.lexical_errors(),
    };
    errors.retain(Diagnostic::is_error);
    errors
}

/// The earliest phase that finds the first error, if there is one.
pub fn phase_of_first_error(language: Language, source: &str) -> Option<Phase> {
    let first_error = |last| errors(language, source, last).iter().map(|error| error.span.start()).min();
    let first = first_error(Phase::Check)?;
    let earlier = [Phase::Scan, Phase::Parse].into_iter().find(|&phase| first_error(phase) == Some(first));
    Some(earlier.unwrap_or(Phase::Check))
}

/// Runs every phase of a language that has a grammar, and lends `work` all the results in terms that suit any language.
pub fn with_model<T>(
    language: Language,
    source: &str,
    options: symtab::Options,
    work: impl FnOnce(SemanticModel) -> T,
) -> T {
    model_of(language, source, language.scan(source), options, |model, _| work(model))
}

/// The same, unless there are more than `max_tokens`. The error is the place of the first one too many.
pub fn with_small_model<T>(
    language: Language,
    source: &str,
    options: symtab::Options,
    max_tokens: usize,
    work: impl FnOnce(SemanticModel, &Compilation) -> T,
) -> Result<T, Span> {
    let scanned = language.scan(source);
    let first_over = scanned.listed().nth(max_tokens);
    match first_over {
        Some(token) => Err(token.into()),
        None => Ok(model_of(language, source, scanned, options, work)),
    }
}

fn model_of<'s, T>(
    language: Language<'s>,
    source: &str,
    scanned: Scanned<'s>,
    options: symtab::Options,
    work: impl FnOnce(SemanticModel, &Compilation) -> T,
) -> T {
    compile(language, scanned, Phase::Check, options, |compilation| {
        let Compilation { scanned, checked, .. } = compilation;
        let (Some(grammar), Some(checked)) = (language.grammar(), checked) else {
            unreachable!("a spec alone has no page and no editor")
        };
        let spellings = grammar.terminals().filter_map(|terminal| grammar.spelling(terminal));
        let model = SemanticModel {
            source,
            kinds: language.kinds(),
            tokens: scanned.listed().collect(),
            name_kind: grammar.name.index(),
            keywords: spellings.filter(|word| word.starts_with(char::is_alphabetic)).collect(),
            rows: checked.typed_rows().collect(),
            table: checked.symbols(),
            diagnostics: compilation.diagnostics.clone(),
            caveats: compilation.caveats.clone(),
        };
        work(model, &compilation)
    })
}
