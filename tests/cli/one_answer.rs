//! Every way of asking about a program gives the same diagnostics, whatever its size.

use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::editor::{open, session};
use crate::support::{effort, root, tinyc};

/// A diagnostic's line, code and message.
type Finding = (u64, String, String);

/// A language, and a program in three parts of which the middle may be repeated.
const PROGRAMS: [(&str, [&str; 3]); 5] = [
    (
        "tiny",
        [
            "read a ; if a = 0 then early := 1 end ;\n",
            "if a < 1 then a := a + 1 end ;\n",
            "write early ; late := 1 / 0 ;\nwrite a",
        ],
    ),
    (
        "pascal",
        [
            "program p ; type link = ^ cell ; cell = record next : link end ;\nvar a , b : integer ; begin\n",
            "if a < 1 then a := a + 1 ;\n",
            "{$IFDEF NEVER} what? {$ENDIF} writeln ( a ) ; b := a\nend .\nThat's all , to the end . Bye!",
        ],
    ),
    ("cminus", ["int a ; void main ( void ) {\n", "if ( a < 1 ) a = a + 1 ;\n", "output ( a ) ;\n}"]),
    ("pl0", ["var a ; begin\n", "if a < 1 then a := a + 1 ;\n", "! a end ."]),
    ("tiny+", ["int a ; read a ;\n", "while a < 1 do a := a + 1 end ;\n", "write a"]),
];

fn text(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

fn from_json(options: &str, source: &str) -> Vec<Finding> {
    let report = tinyc(&format!("{options} --format json"), source).json();
    let finding =
        |found: &Value| (found["line"].as_u64().unwrap(), text(&found["code"]), text(&found["message"]));
    report["diagnostics"].as_array().unwrap().iter().map(finding).collect()
}

fn from_standard_error(options: &str, source: &str) -> Vec<Finding> {
    let run = tinyc(&format!("{options} --error-format short"), source);
    let messages = run.err.lines().filter_map(|line| Some(line.split_once("]: ")?.1));
    let finding = |((line, code), message): ((usize, &str), &str)| (line as u64, code.into(), message.into());
    run.codes().into_iter().zip(messages).map(finding).collect()
}

fn from_the_editor(language: &str, source: &str) -> Vec<Finding> {
    let published = session(&[], &[open("untitled:one", language, source)]).pop().unwrap();
    let finding = |found: &Value| {
        let line = found["range"]["start"]["line"].as_u64().unwrap() + 1;
        (line, text(&found["code"]), text(&found["message"]).lines().next().unwrap().to_owned())
    };
    published["params"]["diagnostics"].as_array().unwrap().iter().map(finding).collect()
}

fn from_the_library(source: &str) -> Vec<Finding> {
    let (tree, mut diagnostics) = tinyc::tiny::parse(source);
    diagnostics.extend(tinyc::tiny::check(&tree).1);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    let lines = tinyc::Lines::new(source);
    let finding = |found: tinyc::Diagnostic| {
        (lines.line(found.span.start()) as u64, found.code.id().to_owned(), found.message)
    };
    diagnostics.into_iter().map(finding).collect()
}

/// `--tokens` refuses just the texts in which it lists an `ERROR`, and in the words of a whole check.
fn assert_one_lexical_answer(options: &str, source: &str, plain: &[Finding]) {
    let scanned = tinyc(&format!("{options} --tokens --format json"), source);
    let lists_error = scanned.out.contains(r#""kind":"ERROR""#);
    let lexical = from_json(&format!("{options} --tokens"), source);
    assert_eq!((scanned.status == 1, !lexical.is_empty()), (lists_error, lists_error), "{source:.500}");
    for finding in &lexical {
        assert!(plain.contains(finding), "{finding:?} is not among {plain:?}");
    }
    for finding in
        plain.iter().filter(|(_, code, _)| matches!(&**code, "E0101" | "E0102" | "E0103" | "E0104"))
    {
        assert!(lexical.contains(finding), "{finding:?} is not among {lexical:?}");
    }
}

fn assert_one_answer(language: &str, source: &str) -> Vec<Finding> {
    let options = format!("--lang {language}");
    let plain = from_json(&options, source);
    assert_eq!(plain, from_json(&format!("{options} --symbols"), source));
    assert_eq!(plain, from_standard_error(&options, source));
    assert_eq!(plain, from_standard_error(&format!("{options} --tokens --ast --chains"), source));
    assert_eq!(plain, from_the_editor(language, source));
    assert_one_lexical_answer(&options, source, &plain);
    if language == "tiny" {
        assert_eq!(plain, from_standard_error("--emit tac", source));
        assert_eq!(plain, from_the_library(source));
    }
    plain
}

/// The program with its middle `repeats` times over, and each of `edits` in place of some word.
fn edited([start, middle, end]: [&str; 3], repeats: usize, edits: &[(Index, &str)]) -> String {
    let whole = [start, &middle.repeat(repeats), end].concat();
    let mut words: Vec<&str> = whole.split(' ').collect();
    for (place, word) in edits {
        *place.get_mut(&mut words) = word;
    }
    words.join(" ")
}

fn edits() -> impl Strategy<Value = Vec<(Index, &'static str)>> {
    let word = select(
        &["", ";", "end", "other", "(", "0", "<", "if", "?", "while", "`", "// it's\n", "3.5", "；"][..],
    );
    prop::collection::vec((any::<Index>(), word), 0..4)
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(211), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(effort(15, 60)))]

    #[test]
    fn small_programs((language, parts) in select(&PROGRAMS[..]), repeats in 0..4usize, edits in edits()) {
        let source = edited(parts, repeats, &edits);
        let plain = assert_one_answer(language, &source);
        let page = tinyc(&format!("--lang {language} --format html"), &source).out;
        prop_assert_eq!(page.matches(", line ").count(), plain.len());
        for (line, code, _) in plain {
            let heading = format!("{code}, line {line}:");
            prop_assert!(page.contains(&heading));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    fn long_programs(edits in edits()) {
        for (language, parts) in PROGRAMS {
            assert_one_answer(language, &edited(parts, effort(1_000, 20_000), &edits));
        }
    }
}

#[test]
fn text_after_a_wrong_pascal_program_is_no_second_error() {
    for wrong in ["x := 1 writeln(x)", "if x = 1 then begin x := 2", "x := (1"] {
        let source = format!("var x: integer;\nbegin\n{wrong}\nend.\nIt's done at the end.\nbegin end.\n");
        assert_eq!(tinyc("--lang pascal --error-format short", &source).errors().len(), 1, "{wrong}");
        assert_eq!(tinyc("--lang pascal --tokens", &source).status, 0, "{wrong}");
    }
    let early = "procedure p; begin end.\nbegin p; p; p ? end.";
    assert_eq!(
        tinyc("--lang pascal --tokens", early).status,
        tinyc("--lang pascal", early).err.matches("E0101").count() as i32
    );
}

#[test]
fn a_file_in_another_dialect() {
    let source = fs::read_to_string(root().join("samples/wrong/dialect.tny")).unwrap();
    let advice = |text: &str| text.matches("your course's own dialect").count();
    let published = session(&[], &[open("untitled:one", "tiny", &source)]).pop().unwrap();
    assert_eq!(advice(&published.to_string()), advice(&tinyc("", &source).err));
}
