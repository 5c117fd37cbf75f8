//! The playground's side of the library: a request in JSON, and an answer in JSON.
//!
//! `examples/playground` builds this for WebAssembly, and has the page that sends the requests.

#[allow(unsafe_code)]
mod browser;
mod pattern;

use std::io::{self, Write};

use serde::Deserialize;
use serde_json::{Value, json};

use crate::backend::Ending;
use crate::backend::sandbox::Sandbox;
use crate::defined::{Findings, Loaded, Purpose, Texts};
use crate::diagnostic::Diagnostic;
use crate::driver::{self, BuiltIn, Language, Phase, RunOptions};
use crate::grammar::Parser;
use crate::lexgen::read::Notation;
use crate::pascal::Dialect;
use crate::view::diagnostics::render;
use crate::view::{page, parse_trace, sets};

/// As on the command line.
const MAX_DIAGNOSTICS: usize = 100;

#[derive(Deserialize, Default)]
#[serde(rename_all = "lowercase")]
enum Task {
    #[default]
    Layout,
    Program,
    Run,
    Grammar,
    Pattern,
}

/// All that the page's fields hold.
#[derive(Deserialize, Default)]
#[serde(default)]
struct Request {
    task: Task,
    language: String,
    source: String,
    input: String,
    grammar: String,
    spec: String,
    parser: String,
    pattern: String,
}

fn answer(request: &[u8]) -> io::Result<Value> {
    let request: Request = serde_json::from_slice(request)?;
    match request.task {
        Task::Layout => {
            let layout = text_of(|out| page::layout(out, &page::Panes::new()))?;
            Ok(json!({ "layout": layout }))
        }
        Task::Program => request.with_language(|language| request.panes(language)),
        Task::Run => request.with_language(|language| request.run(language)),
        Task::Grammar => Ok(json!({ "report": text_of(|out| request.grammar_report(out))? })),
        Task::Pattern => pattern::automata(&request.pattern),
    }
}

fn text_of(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn rendered(file: &str, text: &str, diagnostics: &[Diagnostic]) -> String {
    render(file, text, &diagnostics[..diagnostics.len().min(MAX_DIAGNOSTICS)])
}

impl Request {
    fn chosen_parser(&self) -> Option<Parser> {
        Parser::ALL.iter().copied().find(|parser| parser.name() == self.parser)
    }

    fn load(&self, purpose: Purpose) -> (Loaded, Findings) {
        let spec = if self.spec.trim().is_empty() { None } else { Some((self.spec.as_str(), Notation::Lex)) };
        Texts { name: "own", spec, grammar: &self.grammar, parser: self.chosen_parser() }.load(purpose)
    }

    fn with_language(&self, work: impl FnOnce(Language) -> io::Result<Value>) -> io::Result<Value> {
        if self.language == "iso" {
            return work(Language::Pascal(Dialect::Iso));
        }
        if let Some(&built_in) = BuiltIn::ALL.iter().find(|built_in| built_in.name() == self.language) {
            return work(Language::built_in(built_in, Default::default()));
        }
        match self.load(Purpose::Parse).0 {
            Loaded::Usable(definition) => work(Language::Defined(&definition)),
            _ => Err(io::Error::other("your grammar or spec has errors; the Grammar tab shows them")),
        }
    }

    fn panes(&self, language: Language) -> io::Result<Value> {
        let shown = page::with_model(language, &self.source, Default::default(), |mut model| {
            model.diagnostics.truncate(MAX_DIAGNOSTICS);
            Ok(json!({ "panes": page::panes(model)? }))
        });
        shown.map_err(|refusal| io::Error::other(refusal.message))?
    }

    /// A language that cannot be run shows its parser's moves instead.
    fn run(&self, language: Language) -> io::Result<Value> {
        let source = &self.source;
        let report = driver::run(language, source, Phase::Check, Default::default(), |mut compilation| {
            if let Some(program) = compilation.program() {
                let mut print = |_, bytes: &[u8]| Ok(browser::print(bytes));
                let mut sandbox = Sandbox::new(self.input.as_bytes(), &mut print, browser::clock);
                // The page can stop a program, so no steps are counted.
                let options = RunOptions { max_steps: Some(0), ..RunOptions::default() };
                return Ok(match program.execute(&options, &mut sandbox)? {
                    Ending::Halted(_) => String::new(),
                    Ending::Fault(fault) => rendered("program", source, &[fault]),
                });
            }
            if let Language::Defined(_) = language
                && let Some((grammar, lexemes)) = compilation.scanned.input_of_table()
            {
                return text_of(|out| parse_trace::write(out, grammar, source, &lexemes));
            }
            compilation.diagnostics.retain(Diagnostic::is_error);
            Ok(rendered("program", source, &compilation.diagnostics))
        })?;
        Ok(json!({ "report": report }))
    }

    fn grammar_report(&self, out: &mut dyn Write) -> io::Result<()> {
        let (loaded, findings) = self.load(Purpose::Classify);
        write!(out, "{}", rendered("spec", &self.spec, &findings.in_spec))?;
        write!(out, "{}", rendered("grammar", &self.grammar, &findings.in_grammar))?;
        let Some(grammar) = loaded.grammar() else { return Ok(()) };
        sets::reading(out, grammar)?;
        sets::text(out, grammar, &self.grammar)?;
        sets::verdicts(out, &findings.classes)
    }
}
