//! What each fuzz target does with its input. It reaches inside the crate, so `src/lib.rs` includes it.

#![allow(missing_docs)]

#[path = "../properties/soundness.rs"]
mod soundness;

use std::io::sink;

use codespan_reporting::term::termcolor::NoColor;

use crate::automata::kleene::{self, Order};
use crate::automata::thompson::Style;
use crate::automata::{Nfa, equivalence, hopcroft};
use crate::backend::tiny::{self, Fault, World};
use crate::lexgen::emit::{self, Backend, Runtime};
use crate::lexgen::read::Dialect;
use crate::lexgen::{self, KeywordsBy};
use crate::scan::scanner::Scanner;
use crate::scan::vector::Engine;
use crate::syntax::{self, Language};
use crate::view::automaton::{self, Shown};
use crate::view::{diagnostics, notation, picture, spec_report, trace};
use crate::workbench::{Names, Selection, Source};
use crate::{Diagnostic, Span, Tokens};

fn text(bytes: &[u8]) -> String {
    crate::source::decode(bytes.to_vec(), None).unwrap_or_default().text
}

fn render(source: &str, found: &[Diagnostic]) {
    soundness::assert_sound(source, std::iter::empty(), found);
    diagnostics::write(&mut NoColor::new(sink()), Default::default(), "input", source, found).unwrap();
}

struct Brief(u32);

impl World for Brief {
    fn read(&mut self, _: &str) -> Result<i32, Fault> {
        Ok(-1)
    }

    fn write(&mut self, _: i32) -> Result<(), Fault> {
        Ok(())
    }

    fn step(&mut self, _: Span) -> Result<(), Fault> {
        self.0 += 1;
        if self.0 < 1_000 { Ok(()) } else { Err(Fault::TooManySteps(0)) }
    }
}

pub fn tiny(bytes: &[u8]) {
    let source = text(bytes);
    let found = soundness::as_tiny(&source);
    render(&source, &found);
    render(&source, &syntax::lexical_errors(crate::tiny::Tiny, &source));
    let (tree, _) = crate::tiny::parse(&source);
    let (variables, _) = crate::tiny::check(&tree);
    crate::tiny::outline::symbols(&tree, &variables);
    if !found.iter().any(Diagnostic::is_error) {
        backend::tac::generate(&tree);
        backend::tm::generator::generate(&tree, &variables);
        _ = backend::evaluator::run(&tree, &variables, &mut Brief(0));
    }
}

pub fn pascal(bytes: &[u8]) {
    let (source, dialect) =
        (text(bytes), [crate::pascal::Dialect::Classroom, crate::pascal::Dialect::Iso][bytes.len() % 2]);
    render(&source, &soundness::as_pascal(&source, dialect));
    render(&source, &syntax::lexical_errors(dialect, &source));
    crate::pascal::check(&crate::pascal::parse(&source, dialect).0).0.outline();
}

/// The spec is also the text that its scanner is tried on.
fn generator(bytes: &[u8], dialect: Dialect) {
    let source = text(bytes);
    let compiled = match lexgen::compile(&source, dialect, KeywordsBy::Hash) {
        Ok(compiled) => compiled,
        Err(errors) => return render(&source, &errors),
    };
    render(&source, &compiled.warnings);
    spec_report::write(&mut sink(), &source, &compiled).unwrap();
    emit::module(&compiled, Backend::Vector, Runtime::Shared);
    compiled
        .machine
        .interpret(|lexicon| trace::write(&mut sink(), &compiled, &source, lexicon, &source))
        .unwrap();
    let by_dfa = lexgen::Machine::build(&compiled.spec, &compiled.automata, KeywordsBy::Dfa);
    if let Ok(by_dfa) = by_dfa {
        let [hashed, plain] = [&compiled.machine, &by_dfa]
            .map(|machine| machine.interpret(|lexicon| Vec::from_iter(Scanner::new(lexicon, &source, 0))));
        assert_eq!(hashed, plain);
    }
}

pub fn spec(bytes: &[u8]) {
    generator(bytes, Dialect::Lex);
}

pub fn flex(bytes: &[u8]) {
    generator(bytes, Dialect::Flex);
}

/// A small automaton must survive being printed as a table and as a pattern, and being drawn.
fn workbench(text: &str, source: Result<Source, Diagnostic>) {
    let minimal = |source: &Source| source.determinise(|_| {}).map(|dfa| hopcroft::minimise(&dfa, |_| {}));
    let source = match source {
        Ok(source) if source.nfa.states.len() <= 100 => source,
        Ok(_) => return,
        Err(error) => return render(text, &[error]),
    };
    let Some(dfa) = minimal(&source).ok().filter(|dfa| dfa.states.len() <= 8) else { return };
    let assert_same = |other: Result<Source, Diagnostic>| {
        let other = minimal(&other.unwrap()).unwrap();
        assert!(
            equivalence::difference([&dfa, &other], |[a, b]| a.is_some() == b.is_some()).unwrap().is_none()
        );
    };
    let (shown, mut table) = (Shown::dfa(dfa.clone(), &source.tokens, &Names::Numbers, None), Vec::new());
    automaton::table::write(&mut table, &shown).unwrap();
    assert_same(saved(&String::from_utf8(table).unwrap()));
    if let Ok(back) = kleene::construct(&Nfa::from(&dfa), Order::Thrifty, |_| {}) {
        assert_same(Source::from_pattern(&notation::pattern(&back, false), Dialect::Pattern, Style::Dragon));
    }
    let figure = picture::automaton::figure(&shown, std::convert::identity).unwrap();
    assert!(
        figure
            .paths
            .iter()
            .flat_map(|path| path.curves.concat())
            .all(|point| point.x.is_finite() && point.y.is_finite())
    );
}

fn saved(text: &str) -> Result<Source, Diagnostic> {
    Source::from_file(text, Dialect::Lex, Style::Cooper, Selection { condition: "INITIAL", keywords: None })
}

pub fn pattern(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    workbench(
        &text,
        Source::from_pattern(&text, [Dialect::Pattern, Dialect::Formal][bytes.len() % 2], Style::Dragon),
    );
}

pub fn table(bytes: &[u8]) {
    let text = text(bytes);
    workbench(&text, saved(&text));
}

pub fn token_list(bytes: &[u8]) {
    let list = text(bytes);
    render(
        &list,
        &crate::tiny::pairs::to_source(&list)
            .map_or_else(|errors| errors, |source| soundness::as_tiny(&source)),
    );
}

pub fn tm(bytes: &[u8]) {
    let code = text(bytes);
    match backend::tm::loader::load(&code) {
        Ok(program) => _ = backend::tm::machine::run(&program, 64, &mut Brief(0)),
        Err(errors) => assert!(errors.iter().all(|error| code.get(error.span.range()).is_some())),
    }
}

pub fn vector(bytes: &[u8]) {
    fn compare<L: Language>(language: L, text: &str) {
        let mut results = Engine::available().map(|engine| {
            let mut tokens = Tokens::default();
            engine.fill(&mut language.scanner(text), &mut tokens, usize::MAX);
            tokens
        });
        let first = results.next();
        assert!(results.all(|other| Some(other) == first));
    }
    let text = String::from_utf8_lossy(bytes);
    compare(crate::tiny::Tiny, &text);
    compare(crate::pascal::Dialect::Classroom, &text);
}
