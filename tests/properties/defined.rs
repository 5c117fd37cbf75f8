//! Languages that are defined by two files: TINY's agree with its parser, and any grammar is handled soundly.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{draw, samples};
use crate::defined::{Definition, Loaded, Purpose, Scanned, Texts};
use crate::diagnostic::Code;
use crate::driver::{BuiltIn, Language};
use crate::generate;
use crate::grammar::Parser;
use crate::lexgen::read::Notation;

fn definition(language: BuiltIn) -> Box<Definition> {
    let Loaded::Usable(definition) = language.load(Default::default()) else {
        panic!("{language:?} has errors")
    };
    definition
}

/// Right programs that together use each alternative in each place.
fn generated(definition: &Definition) -> Vec<String> {
    let suite = generate::suite(Language::Defined(definition), 211, 120).unwrap();
    suite.right.into_iter().map(|program| program.text).filter(|text| !text.trim().is_empty()).collect()
}

/// The samples, each with one token inserted, replaced or removed.
fn edits(definition: &Definition, samples: &[String], count: usize) -> Vec<String> {
    let tokens = |text: &str| Vec::from_iter(Scanned::new(&definition.compiled, text).listed());
    let words = Vec::from_iter(
        samples.iter().flat_map(|text| tokens(text).into_iter().map(|token| token.text(text))),
    );
    let edit = |([sample, place, word], how): ([Index; 3], usize)| {
        let text = sample.get(samples);
        let (token, word) = (*place.get(&tokens(text)), *word.get(&words));
        let (inserted, resume) = [(word, token.start), (word, token.end), ("", token.end)][how];
        format!("{} {inserted} {}", &text[..token.start], &text[resume..])
    };
    draw((any::<[Index; 3]>(), 0..3usize), count).into_iter().map(edit).collect()
}

#[test]
fn tinys_two_files_give_the_verdicts_of_its_parser() {
    let (definition, mut verdicts) = (definition(BuiltIn::Tiny), [0, 0]);
    for source in edits(&definition, &generated(&definition), 600) {
        let is_right = crate::tiny::parse(&source).1.iter().all(|error| error.code == Code::NumberTooLarge);
        assert_eq!(
            definition.parse(&Scanned::new(&definition.compiled, &source)).1.is_empty(),
            is_right,
            "{source}"
        );
        verdicts[usize::from(is_right)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 10), "{verdicts:?}");
}

#[test]
fn one_edit_of_a_course_language_gives_one_error() {
    for (language, folder) in
        [(BuiltIn::TinyPlus, "tinyplus"), (BuiltIn::Cminus, "cminus"), (BuiltIn::Pl0, "pl0")]
    {
        let (definition, mut counts) = (definition(language), Vec::new());
        for source in edits(&definition, &samples(folder), 300) {
            let (tree, errors) = definition.parse(&Scanned::new(&definition.compiled, &source));
            counts
                .extend((!errors.is_empty()).then(|| errors.len() + tree.check(Default::default()).1.len()));
        }
        let once = counts.iter().filter(|&&count| count == 1).count();
        println!("{folder}: {once} of {} edits get exactly one error", counts.len());
        assert!(100 * once >= 95 * counts.len());
    }
}

/// Whatever grammar is accepted, parsing ends, and the leaves of a right program's tree are its tokens.
#[test]
fn any_grammar_is_refused_or_works() {
    const SPEC: &str = "%%\na A\nb B\nc C\n\" \" skip\n";
    const PARTS: &[&str] =
        &["a", "b", "c", "a", "b", "S", "T", "U", "|", "[ a ]", "{ T }", "( b | U )", "c:x", ":y", "a:use"];
    let body = || prop::collection::vec(select(PARTS), 0..5).prop_map(|parts| parts.join(" "));
    let sources = prop::collection::vec("[abc ]{0,5}", 8);
    let mut trees_compared = 0;
    for (s, t, u, sources) in draw((body(), body(), body(), sources), 400) {
        let grammar = format!("%scope T\nS = {s} .\nT = {t} .\nU = {u} .");
        let (outcome, findings) =
            Texts { name: "any", spec: Some((SPEC, Notation::Lex)), grammar: &grammar, parser: None }
                .load(Purpose::Parse);
        let has_error = findings.in_grammar.iter().any(|found| found.is_error());
        assert_eq!(matches!(outcome, Loaded::Usable(_)), !has_error, "{grammar}");
        let Loaded::Usable(definition) = outcome else { continue };
        for source in sources {
            let (tree, errors) = definition.parse(&Scanned::new(&definition.compiled, &source));
            tree.check(Default::default());
            let leaves = String::from_iter(tree.rows().filter_map(|row| row.value));
            if errors.is_empty() {
                assert_eq!(leaves, source.replace(' ', ""), "{grammar}");
                trees_compared += usize::from(!leaves.is_empty());
            }
        }
    }
    assert!(trees_compared > 10, "only {trees_compared} trees were compared");
}

#[test]
fn top_down_and_bottom_up_give_the_same_tree_and_names() {
    const SPEC: &str = "%%\na[12] A\nb[12] B\nc C\nd D\n\" \" skip\n";
    let body =
        |parts: &'static [&str]| prop::collection::vec(select(parts), 0..4).prop_map(|parts| parts.join(" "));
    let bodies = (
        body(&["A:x", "A:use", "T", "{ T D }", ":z"]),
        body(&["B:y", "B:use", "U", "{ :w B:v }", "[ A:x T D ]", ":z"]),
        body(&["A:use", "B:y", "T D", "[ U ]", ":z"]),
    );
    let scopes = select(&["T", "U", "T U", "S U"][..]);
    let sources = prop::collection::vec("(([ab][12]|c|d) ){1,5}", 300);
    let mut compared = 0;
    for (scopes, (s, t, u), sources) in draw((scopes, bodies, sources), 60) {
        let grammar = format!("%scope {scopes}\nS = {s} T .\nT = {t} U .\nU = C {u} D | .");
        let load = |parser| {
            let texts = Texts {
                name: "any",
                spec: Some((SPEC, Notation::Lex)),
                grammar: &grammar,
                parser: Some(parser),
            };
            let Loaded::Usable(definition) = texts.load(Purpose::Parse).0 else { return None };
            // Each parser settles a conflict in its own way.
            let has_conflict = match &definition.grammar().lr {
                Some(table) => !table.conflicts.is_empty(),
                None => definition.grammar().conflicts().next().is_some(),
            };
            if has_conflict { None } else { Some(definition) }
        };
        let (Some(top_down), Some(bottom_up)) = (load(Parser::Ll), load(Parser::Lalr)) else { continue };
        for source in sources {
            let [Some(first), Some(second)] = [&top_down, &bottom_up].map(|each| described(each, &source))
            else {
                continue;
            };
            assert_eq!(first, second, "{grammar}\n{source}");
            compared += 1;
        }
    }
    assert!(compared > 50, "only {compared} programs were compared");
}

/// The tree, the scopes, the symbols and the errors in names, unless there is a syntax error.
fn described(definition: &Definition, source: &str) -> Option<String> {
    let (tree, errors) = definition.parse(&Scanned::new(&definition.compiled, source));
    if !errors.is_empty() {
        return None;
    }
    let rows = Vec::from_iter(tree.rows().map(|row| (row.depth, row.kind, row.span)));
    let (table, errors) = tree.check(Default::default());
    let symbols = Vec::from_iter(table.symbols.iter().map(|each| (each.kind, each.scope, &each.appearances)));
    Some(format!("{rows:?}\n{:?}\n{symbols:?}\n{errors:?}", table.scopes))
}
