//! Any input gives a result: no panic, no overflow, and spans that make sense.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::soundness::{as_pascal, as_tiny, assert_sound};
use super::{samples, seeded};
use crate::diagnostic::{Code, Diagnostic};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, KeywordsBy};
use crate::pascal;
use crate::source;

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
        if let Ok(source::Decoded { text: source, .. }) = source::decode(bytes, None) {
            as_tiny(&source);
            as_pascal(&source, pascal::Dialect::Classroom);
        }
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
