//! Any input gives a result: no panic, no overflow, and spans that make sense.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::soundness::{as_cminus, as_pascal, as_tiny, assert_sound, variations};
use super::{samples, seeded};
use crate::diagnostic::{Code, Diagnostic};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, KeywordsBy};
use crate::pascal;
use crate::scan::scanner::Scanner;
use crate::{NamedKind, cminus};

/// A sample with some of its words replaced by words of the others.
fn scrambled(folder: &str) -> impl Strategy<Value = String> {
    let mut texts = [samples(folder), samples("wrong")].concat();
    texts.retain(|text| text.lines().all(|line| line.len() < 200));
    let words =
        |text: &str| Vec::from_iter(text.split_inclusive(|c: char| !c.is_alphanumeric()).map(String::from));
    let edits = prop::collection::vec((any::<Index>(), select(words(&texts.concat()))), 1..12);
    (select(samples(folder)), edits).prop_map(move |(text, edits)| {
        let mut words = words(&text);
        edits.into_iter().for_each(|(place, word)| *place.get_mut(&mut words) = word);
        words.concat()
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_bytes(bytes in prop::collection::vec(prop_oneof![9 => 9..127u8, 1 => any::<u8>()], 0..80)) {
        let source = String::from_utf8_lossy(&bytes);
        as_tiny(&source);
        as_cminus(&source, variations(bytes.len()));
        as_pascal(&source, pascal::Dialect::Classroom);
    }

    #[test]
    fn scrambled_cminus(source in scrambled("cminus"), bits in any::<usize>()) {
        as_cminus(&source, variations(bits));
    }

    #[test]
    fn scrambled_tiny(source in scrambled("tiny")) {
        as_tiny(&source);
    }

    #[test]
    fn scrambled_pascal(source in scrambled("pascal"), dialect in select(&[pascal::Dialect::Classroom, pascal::Dialect::Iso][..])) {
        as_pascal(&source, dialect);
    }

    #[test]
    fn scrambled_specs(source in scrambled("specs"), dialect in select(&[Notation::Lex, Notation::Flex][..])) {
        let diagnostics = lexgen::compile(&source, dialect, KeywordsBy::Hash).map_or_else(|errors| errors, |compiled| compiled.warnings);
        assert_sound(&source, std::iter::empty(), &diagnostics);
    }
}

/// This runs on a test thread, whose stack is small, and usually in a debug build.
#[test]
fn nesting_is_taken_up_to_the_limit_and_refused_past_it() {
    for (depth, expected) in [(40, vec![]), (1_200, vec![]), (20_000, vec![Code::LimitExceeded])] {
        let nest = |[before, open, middle, close, after]: [&str; 5]| {
            format!("{before}{}{middle}{}{after}", open.repeat(depth), close.repeat(depth))
        };
        let errors = |diagnostics: Vec<Diagnostic>| {
            Vec::from_iter(diagnostics.into_iter().filter(Diagnostic::is_error).map(|error| error.code))
        };
        for shape in [
            ["write ", "(1+", "1", ")", ""],
            ["", "if 0<1 then ", "write 1", " end", ""],
            ["", "repeat ", "write 1", " until 0<1", ""],
        ] {
            assert_eq!(errors(as_tiny(&nest(shape))), expected, "{shape:?}");
        }
        for [open, middle, close] in
            [["(1+", "1", ")"], ["v[", "0", "]"], ["f(", "0", ")"], ["v[0]=", "0", ""], ["- ", "1", ""]]
        {
            let source =
                nest(["int v[1]; int f(int n) { return ", open, middle, close, "; } void main(void) { }"]);
            assert_eq!(errors(as_cminus(&source, variations(usize::MAX))), expected, "{open}");
        }
        for [open, close] in [["{", "}"], ["while (0) ", ""], ["if (0) ; else ", ""]] {
            let source = nest(["void main(void) {", open, ";", close, "}"]);
            assert_eq!(errors(as_cminus(&source, variations(0))), expected, "{open}");
        }
        for shape in [
            ["begin write(", "abs(-", "1", ")", ") end."],
            ["begin if ", "not (", "true", ")", " then end."],
            ["var a: array [0..1] of integer; begin write(", "a[", "1", "]", ") end."],
            ["begin ", "if true then begin ", "", " end", " end."],
            ["begin ", "case 1 of 1: ", "", " end", " end."],
            ["var r: record end; begin with r", ", r", "", "", " do end."],
            ["var x: ", "record f: ", "real", " end", "; begin end."],
            ["var x: record ", "case boolean of true: (", "", ")", " end; begin end."],
            ["var x: ", "array [1..1] of ", "real", "", "; begin end."],
            ["", "procedure p; ", "", "begin end; ", "begin end."],
            ["procedure p", "(procedure q", "", ")", "; begin end; begin end."],
        ] {
            assert_eq!(errors(as_pascal(&nest(shape), pascal::Dialect::Classroom)), expected, "{shape:?}");
        }
    }
}

#[test]
fn a_chain_of_operators_counts_as_depth_even_across_brackets() {
    let is_refused =
        |diagnostics: Vec<Diagnostic>| diagnostics.iter().any(|error| error.code == Code::LimitExceeded);
    let chain = |terms: usize| "+1".repeat(terms);
    let in_brackets = format!("{}1{}", "(".repeat(50), format!("{})", chain(1_000)).repeat(50));
    for (sum, expected) in
        [(format!("1{}", chain(19_900)), false), (format!("1{}", chain(20_100)), true), (in_brackets, true)]
    {
        assert_eq!(is_refused(as_tiny(&format!("write {sum}; write {sum}"))), expected);
        assert_eq!(
            is_refused(as_cminus(&format!("void main(void) {{ {sum}; {sum}; }}"), variations(0))),
            expected
        );
    }
}

/// The adapter on the book's tokens, against a scanner that is made from the spec that `--export` writes.
#[test]
fn each_set_of_variations_gives_the_tokens_of_its_own_spec() {
    let pieces = select(
        &["if", "x", "int", "1", "07", "_", "/", "//", "/*", "*/", "*", " ", "\n", "\r", "é", "="][..],
    );
    let texts = super::draw(prop::collection::vec(pieces, 0..14).prop_map(|pieces| pieces.concat()), 1_000);
    for variations in (0..8).map(variations) {
        let compiled = lexgen::compile(&variations.spec(), Notation::Lex, KeywordsBy::Hash).unwrap();
        for text in &texts {
            let tokens = compiled.machine.interpret(|lexicon| Vec::from_iter(Scanner::new(lexicon, text, 0)));
            let expected =
                Vec::from_iter(tokens.iter().map(|token| (token.kind.index(), token.start, token.end)));
            let found = cminus::scan_with(text, variations);
            let found =
                Vec::from_iter(found.iter().map(|token| (token.kind.number(), token.start, token.end)));
            assert_eq!(found, expected, "{variations:?} {text:?}");
        }
    }
}
