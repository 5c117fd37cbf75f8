//! What each fuzz target does with its input. It reaches inside the crate, so `src/lib.rs` includes it.

#![allow(missing_docs)]

#[path = "../properties/soundness.rs"]
mod soundness;

use std::io::sink;
use std::time::Duration;

use codespan_reporting::term::termcolor::NoColor;

use crate::automata::kleene::{self, Order};
use crate::automata::thompson::Style;
use crate::automata::{Nfa, equivalence, hopcroft};
use crate::backend::sandbox::Sandbox;
use crate::defined::{Loaded, Purpose, Texts};
use crate::driver::{self, BuiltIn, Language, Phase, Program, RunOptions, Target};
use crate::lexgen::emit::{self, Backend, Runtime};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, KeywordsBy};
use crate::scan::scanner::Scanner;
use crate::scan::vector::{Instructions, Vectorised};

use crate::view::automaton::{self, Shown};
use crate::view::{notation, page, picture, sets, spec_report, trace};
use crate::workbench::{Names, Selection, Source};
use crate::{Diagnostic, Tokens};

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn render(source: &str, found: &[Diagnostic]) {
    soundness::assert_sound(source, std::iter::empty(), found);
    crate::render::write(&mut NoColor::new(sink()), Default::default(), "input", source, found).unwrap();
}

pub fn tiny(bytes: &[u8]) {
    let source = text(bytes);
    render(&source, &soundness::as_tiny(&source));
    every_phase(Language::Tiny, &source);
}

pub fn cminus(bytes: &[u8]) {
    let source = text(bytes);
    let variations = soundness::variations(bytes.len());
    render(&source, &soundness::as_cminus(&source, variations));
    every_phase(Language::Cminus(variations), &source);
}

pub fn small_languages(bytes: &[u8]) {
    for language in [BuiltIn::TinyPlus, BuiltIn::Pl0] {
        every_phase(Language::built_in(language, Default::default()), &text(bytes));
    }
}

fn every_phase(language: Language, source: &str) {
    scan(language, source);
    driver::run(language, source, Phase::Check, Default::default(), |compilation| {
        render(source, &compilation.diagnostics);
        compilation.checked.unwrap().symbols();
        let Some(program) = compilation.program() else { return };
        for target in [Target::Tac, Target::Tm] {
            program.translate(target, &RunOptions::default());
        }
        run_briefly(&program);
    });
}

fn run_briefly(program: &Program) {
    let options = RunOptions { max_steps: Some(1_000), tm_words: 64, ..RunOptions::default() };
    let mut print = |_, _: &[u8]| Ok(());
    program.execute(&options, &mut Sandbox::new(b"3 -1 0", &mut print, || Duration::ZERO)).unwrap();
}

fn scan(language: Language, source: &str) {
    driver::run(language, source, Phase::Scan, Default::default(), |compilation| {
        render(source, &compilation.diagnostics);
        if let Some((grammar, lexemes)) = compilation.scanned.input_of_table() {
            crate::view::parse_trace::write(&mut sink(), grammar, source, &lexemes).unwrap();
        }
    });
}

pub fn pascal(bytes: &[u8]) {
    let (source, dialect) =
        (text(bytes), [crate::pascal::Dialect::Classroom, crate::pascal::Dialect::Iso][bytes.len() % 2]);
    render(&source, &soundness::as_pascal(&source, dialect));
    scan(Language::Pascal(dialect), &source);
    crate::pascal::check(&crate::pascal::parse(&source, dialect).0).0.outline();
}

/// The spec is also the text that its scanner is tried on.
fn generator(bytes: &[u8], notation: Notation) {
    let source = text(bytes);
    let compiled = match lexgen::compile(&source, notation, KeywordsBy::Hash) {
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

/// Few changes of bytes leave a program correct. So the last bytes say which tokens to replace by others of their kind.
pub fn running(bytes: &[u8]) {
    use crate::pascal::{Dialect, TokenKind::*};
    let (source, swaps) = bytes.split_at(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()));
    let source = String::from_utf8_lossy(source);
    let tokens = Vec::from_iter(crate::pascal::scan(&source, Dialect::Classroom).iter());
    let mut words = Vec::from_iter(tokens.iter().map(|token| token.text(&source)));
    let family = |token: usize| match tokens[token].kind {
        ID | NUM | REAL | STRING | NIL => ID,
        EQ | NE | LT | LE | GT | GE | IN | PLUS | MINUS | TIMES | OVER | DIV | MOD | AND | OR => PLUS,
        other => other,
    };
    for &[a, b, c, d] in
        swaps.get(1..).unwrap_or_default().as_chunks().0.iter().filter(|_| !tokens.is_empty())
    {
        let [to, from] = [[a, b], [c, d]].map(|pair| usize::from(u16::from_le_bytes(pair)) % tokens.len());
        words[to] = if family(to) == family(from) { words[from] } else { words[to] };
    }
    let changed = if swaps.is_empty() { source.to_string() } else { words.join(" ") };
    for dialect in [Dialect::Classroom, Dialect::Iso] {
        let (tree, errors) = crate::pascal::parse(&changed, dialect);
        let checked = errors.iter().all(|error| !error.is_error()).then(|| crate::pascal::check(&tree));
        let Some((analysis, _)) = checked.filter(|(_, found)| !found.iter().any(Diagnostic::is_error)) else {
            return;
        };
        let settings = crate::backend::pascal::Settings {
            max_steps: 100_000,
            traces: false,
            seed: Some(1),
            arguments: &[],
            encoding: encoding_rs::UTF_8,
        };
        let mut print = |_, _: &[u8]| Ok(());
        let mut host = Sandbox::new(b"3 4\n2.5 ab\n", &mut print, || Duration::ZERO);
        if let crate::backend::Ending::Fault(fault) =
            crate::backend::pascal::run(&tree, &analysis, &settings, &mut host).unwrap()
        {
            render(&changed, &[fault]);
        }
    }
}

/// A grammar, and after a NUL a program in its language. If that starts with `!`, there is no spec.
pub fn grammar(bytes: &[u8]) {
    const SPEC: &str = "%keywords if then else end\n%%\n[a-z]+ ID\n[0-9]+ NUM\n[-+*] SIGN\n\"(\" OPEN\n\")\" CLOSE\n; SEMI\n:= ASSIGN\n[ \\n]+ skip\n";
    let whole = String::from_utf8_lossy(bytes);
    let (text, program) = whole.split_once('\0').unwrap_or((&whole, ""));
    let (spec, program) = match program.strip_prefix('!') {
        Some(terminals) => (None, terminals),
        None => (Some((SPEC, Notation::Lex)), program),
    };
    let purpose = if program.is_empty() { Purpose::Classify } else { Purpose::Parse };
    let spec = if program.is_empty() { None } else { spec };
    let (outcome, findings) = Texts { name: "", spec, grammar: text, parser: None }.load(purpose);
    render(text, &findings.in_grammar);
    sets::json(&mut sink(), outcome.grammar()).unwrap();
    outcome.grammar().into_iter().for_each(|grammar| sets::text(&mut sink(), grammar, text).unwrap());
    if let Loaded::Usable(definition) = outcome {
        scan(Language::Defined(&definition), program);
        driver::with_model(Language::Defined(&definition), program, Default::default(), |model| {
            render(program, &model.diagnostics);
            page::write(&mut sink(), "", "", model).unwrap();
        });
    }
}

pub fn spec(bytes: &[u8]) {
    generator(bytes, Notation::Lex);
}

pub fn flex(bytes: &[u8]) {
    generator(bytes, Notation::Flex);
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
        assert_same(Source::from_pattern(&notation::pattern(&back, false), Notation::Pattern, Style::Dragon));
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
    Source::from_file(text, Notation::Lex, Style::Cooper, Selection { condition: "INITIAL", keywords: None })
        .map_err(|mut errors| errors.remove(0))
}

pub fn pattern(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    workbench(
        &text,
        Source::from_pattern(&text, [Notation::Pattern, Notation::Formal][bytes.len() % 2], Style::Dragon),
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
    for target in [Target::Tm, Target::Tac] {
        match Program::load(target, &code) {
            Ok(program) => run_briefly(&program),
            Err(errors) => render(&code, &errors),
        }
    }
}

pub fn vector(bytes: &[u8]) {
    fn compare<L: Vectorised<Kind: PartialEq> + Copy>(lexicon: L, text: &str) {
        let mut results = Instructions::available().map(|engine| {
            let mut tokens = Tokens::default();
            engine.fill(&mut Scanner::new(lexicon, text, 0), &mut tokens, usize::MAX);
            tokens
        });
        let first = results.next();
        assert!(results.all(|other| Some(other) == first));
    }
    let text = String::from_utf8_lossy(bytes);
    compare(crate::tiny::scanner::Generated, &text);
    compare(crate::cminus::scanner::Generated, &text);
    compare(crate::pascal::scanner::Generated, &text);
}
