//! Runs the scanner generator on the specs in `lang/`, and checks the grammars there against them.

// The generator is compiled once for this script and once for the library, which uses more of it.
#![allow(dead_code, unused_imports)]

#[path = "src/automata/mod.rs"]
mod automata;
#[path = "src/diagnostic/mod.rs"]
mod diagnostic;
#[path = "src/grammar/mod.rs"]
mod grammar;
#[path = "src/id.rs"]
mod id;
#[path = "src/lexgen/mod.rs"]
mod lexgen;
#[path = "src/nearest.rs"]
mod nearest;
#[path = "src/scan/mod.rs"]
mod scan;
#[path = "src/source.rs"]
mod source;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use diagnostic::{Code, Diagnostic};
use lexgen::emit::{self, Backend, Runtime};
use lexgen::read::Notation;
use lexgen::{Compiled, KeywordsBy};
use scan::lines::{Lines, Position};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() {
    println!("cargo::rerun-if-changed=lang");
    if let Err(error) = build() {
        println!("cargo::error={error}");
    }
}

fn build() -> Result<()> {
    for language in ["tiny", "cminus", "pascal"] {
        let compiled = compile(language, KeywordsBy::Hash)?;
        write(language, &compiled, Backend::Vector)?;
        check_grammar(language, &compiled)?;
    }
    for language in ["tinyplus", "pl0"] {
        check_grammar(language, &compile(language, KeywordsBy::Hash)?)?;
    }
    write("hints", &compile("hints", KeywordsBy::Dfa)?, Backend::Table)?;
    Ok(())
}

fn compile(name: &str, keywords: KeywordsBy) -> Result<Compiled> {
    let path = format!("lang/{name}.lex");
    let text = fs::read_to_string(&path)?;
    let compiled = lexgen::compile(&text, Notation::Lex, keywords).map_err(|errors| {
        Vec::from_iter(errors.iter().map(|error| located(&path, &text, error))).join("; ")
    })?;
    for warning in &compiled.warnings {
        println!("cargo::warning={}", located(&path, &text, warning));
    }
    Ok(compiled)
}

fn write(name: &str, compiled: &Compiled, backend: Backend) -> Result<()> {
    let path = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?).join(format!("{name}.rs"));
    Ok(fs::write(path, emit::module(compiled, backend, Runtime::Shared))?)
}

fn check_grammar(name: &str, compiled: &Compiled) -> Result<()> {
    let path = format!("lang/{name}.ebnf");
    let text = fs::read_to_string(&path)?;
    for diagnostic in compiled.with_vocabulary(|vocabulary| grammar::read(&text, Some(vocabulary))).1 {
        // A conflict misleads error recovery, so even a mild one must be owned up to with `%expect`.
        let level = if diagnostic.code == Code::UnusedInGrammar { "warning" } else { "error" };
        println!("cargo::{level}={}", located(&path, &text, &diagnostic));
    }
    Ok(())
}

fn located(path: &str, text: &str, diagnostic: &Diagnostic) -> String {
    let Position { line, column } = Lines::new(text).position(diagnostic.span.start());
    let notes: String = diagnostic.notes.iter().map(|note| format!("; {note}")).collect();
    format!("{path}:{line}:{column}: {}{notes}", diagnostic.message)
}
