//! Seeded property tests. They reach inside the crate, so `src/lib.rs` includes them.

mod automata;
mod bottom_up;
mod defined;
mod flex;
mod hints;
mod reals;
mod recovery;
mod robustness;
mod running;
mod scanners;
mod soundness;
mod specs;
mod tiny;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// The size of a test: `quick` for `cargo test`, and `thorough` for `.ci/full`.
fn effort<T>(quick: T, thorough: T) -> T {
    if std::env::var_os("THOROUGH").is_some() { thorough } else { quick }
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(211), failure_persistence: None, ..Config::default() }
}

/// The same `count` values every time.
fn draw<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::new(seeded(1));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// The texts of the samples in a folder.
fn samples(folder: &str) -> Vec<String> {
    let files = walkdir::WalkDir::new(format!("{}/samples/{folder}", env!("CARGO_MANIFEST_DIR")))
        .min_depth(1)
        .sort_by_file_name();
    let files =
        files.into_iter().filter_entry(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let is_source = |file: &walkdir::DirEntry| {
        let extension = file.path().extension().and_then(|extension| extension.to_str());
        matches!(
            extension,
            Some("tny" | "pas" | "lex" | "l" | "txt" | "tm" | "tokens" | "tnyp" | "cm" | "pl0")
        )
    };
    files
        .map(Result::unwrap)
        .filter(is_source)
        .map(|file| std::fs::read_to_string(file.path()).unwrap())
        .collect()
}
