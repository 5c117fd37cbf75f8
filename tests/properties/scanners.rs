//! Every way to scan gives the tokens that a plain simulation of the NFAs gives.

use std::fs;
use std::path::Path;
use std::process::Command;

use proptest::prelude::*;

use super::specs::{self, Oracle};
use super::{draw, seeded};
use crate::lexgen::emit::{self, Backend, Runtime};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, Compiled, KeywordsBy};
use crate::scan::scanner::Scanner;
use crate::scan::stream::Stream;
use crate::scan::tables::STEPS;
use crate::scan::vector::Instructions;
use crate::scan::vector::plan::WIDTH;

const BACKENDS: [Backend; 3] = [Backend::Table, Backend::Direct, Backend::Vector];

/// Runs and pairs that take each other's first bytes, which chance seldom brings together.
const OVERLAPPING: &str = "%%\n[a-c][a-c01_]* return K1;\n[01][a-c]* return K2;\n\"=<\"|= return K3;\n\"<=\"|\"<<\" return K4;\n\" \"+ ;\n";

/// A comment, a string with escapes, plain runs, and rules that apply only at the start of a line.
const ENCLOSED: &str = r#"%%
a return W0;
cab return W1;
^" "*"*" return K1;
^"/" return K2;
[a-c]+ return K3;
"{"[^}]*"}" ;
'([^'/\n]|"/".)*' return K4;
[ \n]+ ;
"#;

/// Runs that share a byte with another run or with a pair, and a comment that `^` makes a token.
const NEARLY_SIMPLE: &str = r#"%%
[01]+ return K1;
c0* return K2;
"."+ return K3;
"=." return K4;
^"{"[^}]*"}" return K5;
"{"[^}]*"}" ;
"#;

/// Comments that end in two bytes, one of them with a stop, and one that only looks like those.
const TWO_BYTE_CLOSERS: &str = r#"%%
"/*"([^*]|"*"+[^*/])*"*"+"/" ;
"=="([^=\n]|"="[^=\n])*"==" ;
"{"([^*]|"*"+[^*}])*"*"+"}" return K1;
"<*"([^*]|"*"[^>])*"*>" ;
"/"|"*"|"=" return K2;
[a-c_]+ return K3;
"#;

/// Short texts, and long ones that fill several batches and take several searches to cross a comment.
fn texts_for_engines() -> Vec<String> {
    let mut texts = draw(specs::text(false), 40);
    let many_tokens = texts.concat().replace(['{', '\''], " ");
    let lengths_at_edges = (0..10).flat_map(|windows| [0, 1, 2].map(|extra| windows * WIDTH + extra));
    let long_comments =
        lengths_at_edges.map(|length| format!("a{{{0:_<1$}}}'{0:_<1$}'", "", length.max(1) - 1));
    texts.extend([texts.concat(), many_tokens, "a;".repeat(1_500), long_comments.collect()]);
    texts.push("c01 =.. {a}\n{b} ".repeat(40));
    let comments = |length| format!("*/ /*/{0:_<1$}**/a=={0:_<1$}=a==={{*é*}}<*a**>*>==\n", "", length);
    texts.push((0..5 * WIDTH).filter(|length| (length + 5) % WIDTH < 8).map(comments).collect());
    texts
}

pub fn interpreted(compiled: &Compiled, text: &str) -> String {
    let line =
        |token: crate::Token<_>| specs::line(compiled.spec.name_of(Some(token.kind)), token.start, token.end);
    compiled.machine.interpret(|lexicon| Scanner::new(lexicon, text, 0).map(line).collect())
}

pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}\n{:.4000}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn compile_and_run(folder: &Path, main: &str, flags: &[&str]) -> String {
    fs::write(folder.join("main.rs"), main).unwrap();
    output_of(
        Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
            .args(flags)
            .arg("main.rs")
            .current_dir(folder),
    );
    output_of(Command::new(folder.join("main")).current_dir(folder))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_interpreter_and_the_stream(spec in specs::spec(false), texts in prop::collection::vec(specs::text(false), 4), lookahead in 30..200usize) {
        for keywords in [KeywordsBy::Hash, KeywordsBy::Dfa] {
            let compiled = lexgen::compile(&spec, Notation::Flex, keywords).unwrap();
            for text in &texts {
                let expected = Oracle::new(&compiled.spec).scan(text);
                prop_assert_eq!(&interpreted(&compiled, text), &expected);

                let streamed: Vec<_> = compiled.machine.interpret(|lexicon| Stream::new(lexicon, text.as_bytes(), lookahead).collect());
                let tokens = streamed.iter().flatten().inspect(|(token, own)| assert_eq!(token.text(text), own));
                let got: String = tokens.map(|(token, _)| specs::line(compiled.spec.name_of(Some(token.kind)), token.start, token.end)).collect();
                // It may refuse a match that reads too far, but must be right until then.
                let is_refused = streamed.last().is_some_and(Result::is_err) && text.len() > lookahead;
                prop_assert!(got == expected || (is_refused && expected.starts_with(&got)), "{}\n{}", got, expected);
            }
        }
    }
}

#[test]
fn rollback_takes_linear_time() {
    const LENGTH: usize = 4_000;
    for (rules, unit, ending) in [
        ("x+y LONG\nx A", "x", ""),
        ("ab|(ab)*c A", "ab", ""),
        ("x/x*y A\ny skip", "x", "y"),
        ("(x|x+z)/x*y A\ny skip", "x", "y"),
    ] {
        let compiled = lexgen::compile(&format!("%%\n{rules}"), Notation::Lex, KeywordsBy::Hash).unwrap();
        STEPS.set(0);
        let tokens = interpreted(&compiled, &(unit.repeat(LENGTH) + ending));
        assert_eq!(tokens.matches("A ").count(), LENGTH, "{rules}");
        // Without memory, each token would read half the text on average.
        assert!((LENGTH..50 * LENGTH).contains(&STEPS.get()), "{rules}: {} steps", STEPS.get());
    }
}

/// One program holds all the generated scanners, since starting the compiler is what takes time.
#[test]
fn the_three_back_ends_on_each_engine() {
    let folder = tempfile::tempdir().unwrap();
    let texts = texts_for_engines();
    let mut main = format!(
        "#![allow(unused)] #[path = {:?}] mod scan; const TEXTS: &[&str] = &{texts:?};
        fn show<K: std::fmt::Debug>(tokens: impl Iterator<Item = scan::tokens::Token<K>>) {{
            println!(\"{{}}\", String::from_iter(tokens.map(|token| format!(\"{{:?}} {{}} {{}};\", token.kind, token.start, token.end))));
        }}
        fn each_engine<L: scan::vector::Vectorised<Kind: std::fmt::Debug> + Copy>(lexicon: L, text: &str) {{
            for engine in scan::vector::Instructions::available() {{
                let mut tokens = Default::default();
                engine.fill(&mut scan::scanner::Scanner::new(lexicon, text, 0), &mut tokens, usize::MAX);
                show(tokens.iter());
            }}
        }}",
        concat!(env!("CARGO_MANIFEST_DIR"), "/src/scan/mod.rs")
    );
    let (mut calls, mut expected) = (String::new(), Vec::new());
    let chosen = [OVERLAPPING, ENCLOSED, NEARLY_SIMPLE, TWO_BYTE_CLOSERS].map(String::from);
    for (number, spec) in draw(specs::spec(false), super::effort(4, 24)).into_iter().chain(chosen).enumerate()
    {
        let compiled = lexgen::compile(
            &spec,
            Notation::Flex,
            if number % 4 == 0 { KeywordsBy::Dfa } else { KeywordsBy::Hash },
        )
        .unwrap();
        for backend in BACKENDS {
            main += &format!(
                "mod {backend:?}{number} {{ {} }}\n",
                emit::module(&compiled, backend, Runtime::Shared)
            );
        }
        calls += &format!(
            "for text in TEXTS {{ show(Table{number}::scan(text)); show(Direct{number}::scan(text)); each_engine(Vector{number}::Generated, text); }}\n"
        );
        let oracle = Oracle::new(&compiled.spec);
        expected.extend(texts.iter().map(|text| (spec.clone(), text, oracle.scan(text))));
    }
    let portable: &[&str] = if cfg!(feature = "portable") { &["--cfg", "feature=\"portable\""] } else { &[] };
    let printed = compile_and_run(
        folder.path(),
        &format!("{main} fn main() {{ {calls} }}"),
        &[&["--edition", "2024", "-Awarnings"], portable].concat(),
    );

    let (lines, ways) = (Vec::from_iter(printed.lines()), 2 + Instructions::available().count());
    assert_eq!(lines.len(), ways * expected.len());
    for (got, (spec, text, expected)) in lines.chunks(ways).zip(expected) {
        assert_eq!(got, vec![&expected; ways], "{spec}\n{text:?}");
    }
}

#[test]
fn a_generated_module_stands_alone_and_takes_no_stack() {
    let keywords: String =
        (0..100).map(|number| format!("a_long_keyword_{number} return KEY{number};\n")).collect();
    let awkward = "\\\" return '\"';\n\"*/\" return type;\n\\{ return '{';\n\\\\ return '\\\\';\n";
    let spec = format!(
        "%option caseless\n%%\n{keywords}{awkward}[a-z_][a-z_0-9]* return ID;\n[0-9]+\\. return REAL;\n[0-9] |\n[ \\n] ;\n"
    );
    let compiled = lexgen::compile(&spec, Notation::Flex, KeywordsBy::Hash).unwrap();
    assert_eq!(compiled.machine.keywords.words.len(), 100);

    let (folder, mut main) = (tempfile::tempdir().unwrap(), String::new());
    for (name, backend) in ["table", "direct", "vector"].into_iter().zip(BACKENDS) {
        fs::write(
            folder.path().join(format!("{name}.rs")),
            emit::module(&compiled, backend, Runtime::Copied),
        )
        .unwrap();
        main += &format!(
            "let last = {name}::scan(&text).last().unwrap();
            let place = {name}::Lines::new(&text).position(last.start);
            println!(\"{{:?}} {{}}:{{}}\", {name}::scan(&text).map(|token| token.kind.name()).collect::<Vec<_>>(), place.line, place.column);"
        );
    }
    let main = format!(
        "mod table; mod direct; mod vector;
        fn main() {{
            let text = \"x\".repeat(1_000_000) + \" \" + &\"7\".repeat(50_000) + \"\\n A_LONG_keyword_42 a_long_keyword_420\\\"*/\" + &\" \".repeat(200_000) + \"\\n {{{{\";
            {main}
            println!(\"{{:?}}\", table::scan_stream(&b\"ab 1. \\xff\"[..], 8).map(|token| token.map(|token| token.1).ok()).collect::<Vec<_>>());
        }}"
    );
    let expected = "[\"ID\", \"KEY42\", \"ID\", \"'\\\"'\", \"type\", \"'{'\", \"'{'\"] 3:3\n".repeat(3)
        + "[Some(\"ab\"), Some(\"1.\"), None]\n";
    assert_eq!(compile_and_run(folder.path(), &main, &["-D", "warnings"]), expected);
    for edition in ["2021", "2024"] {
        output_of(
            Command::new("rustc")
                .args(["-D", "warnings", "--emit", "metadata", "--edition", edition, "main.rs"])
                .current_dir(folder.path()),
        );
    }
}
