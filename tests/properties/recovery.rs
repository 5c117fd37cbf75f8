//! One mistake, one message: measured on random one-token edits of the samples.

use proptest::sample::Index;

use super::{draw, samples};
use crate::NamedKind;
use crate::cminus::{self, Variations};
use crate::diagnostic::Diagnostic;
use crate::pascal::{self, Dialect};
use crate::syntax::RecursiveDescent;
use crate::tiny::{self, Tiny};

/// The share of edits that break the syntax for which there is exactly one error, in per cent.
fn score<L: RecursiveDescent>(
    language: L,
    samples: &[String],
    errors: impl Fn(&str) -> Option<Vec<Diagnostic>>,
) -> f64 {
    let mut vocabulary: Vec<_> = samples
        .iter()
        .flat_map(|text| language.tokens(text).map(|token| (token.kind.number(), token.text(text))))
        .collect();
    vocabulary.sort_by_key(|&(kind, _)| kind);
    vocabulary.dedup_by_key(|&mut (kind, _)| kind);
    let (mut broken, mut reported_once) = (0, 0);
    for (sample, place, other, how) in draw((proptest::prelude::any::<[Index; 3]>(), 0..3usize), 1_000)
        .into_iter()
        .map(|([a, b, c], how)| (a, b, c, how))
    {
        let text = sample.get(samples);
        let token = *place.get(&Vec::from_iter(language.tokens(text)));
        let (inserted, resume) =
            [(other.get(&vocabulary).1, token.start), (other.get(&vocabulary).1, token.end), ("", token.end)]
                [how];
        if let Some(errors) = errors(&format!("{} {inserted} {}", &text[..token.start], &text[resume..])) {
            broken += 1;
            reported_once +=
                usize::from(errors.iter().filter(|diagnostic| diagnostic.is_error()).count() == 1);
        }
    }
    println!("{reported_once} of {broken} edits get exactly one error");
    100.0 * reported_once as f64 / f64::from(broken)
}

#[test]
fn one_edit_of_tiny_gives_one_error() {
    let errors = |source: &str| {
        let (tree, errors) = tiny::parse(source);
        (!errors.is_empty()).then(|| [errors, tiny::check(&tree).1].concat())
    };
    // In a larger language, more edits can be mended in a way that upsets the checker.
    let is_the_books = tiny::TokenKind::ALL.len() == 21;
    assert!(score(Tiny, &samples("tiny"), errors) >= if is_the_books { 98.5 } else { 90.0 });
}

#[test]
fn one_edit_of_cminus_gives_one_error() {
    let errors = |source: &str| {
        let (tree, errors) = cminus::parse(source);
        (!errors.is_empty()).then(|| [errors, cminus::check(&tree).1].concat())
    };
    assert!(score(Variations::default(), &samples("cminus"), errors) >= 93.0);
}

#[test]
fn text_after_the_program_adds_no_error() {
    let errors = |source: &str| {
        let errors = pascal::parse(
            &format!("{source}\nOld version: it's {{$I x}} begin x := 1 end."),
            Dialect::Classroom,
        )
        .1;
        let without = pascal::parse(source, Dialect::Classroom).1;
        let has_one_error = without.iter().filter(|found| found.is_error()).count() == 1;
        // An edit of the final `end.` itself makes that text part of the program.
        let is_ended = source.trim_end().ends_with("\nend.");
        (has_one_error && is_ended).then_some(errors)
    };
    assert_eq!(score(Dialect::Classroom, &samples("pascal"), errors), 100.0);
}

#[test]
fn one_edit_of_pascal_gives_one_error() {
    let errors = |source: &str| {
        let (tree, errors) = pascal::parse(source, Dialect::Classroom);
        (!errors.is_empty()).then(|| [errors, pascal::check(&tree).1].concat())
    };
    assert!(
        score(Dialect::Classroom, &[samples("pascal"), samples("../tests/programs")].concat(), errors)
            >= 99.0
    );
}
