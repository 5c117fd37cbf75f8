//! `--generate`: suites of right and wrong programs.

use std::collections::BTreeMap;
use std::fs;

use crate::cminus_random::C_PRELUDE;
use crate::support::{Scratch, TINYC, root, run_in, tiny_is_extended};

/// The files of a suite, by their paths in its folder.
fn files(scratch: &Scratch, folder: &str) -> BTreeMap<String, String> {
    let mut files = BTreeMap::from([("README.md".to_owned(), scratch.read(&format!("{folder}/README.md")))]);
    for part in ["right", "wrong"] {
        for entry in fs::read_dir(scratch.path(folder).join(part)).unwrap() {
            let name = format!("{part}/{}", entry.unwrap().file_name().display());
            files.insert(name.clone(), scratch.read(&format!("{folder}/{name}")));
        }
    }
    files
}

fn generated(options: &str) -> (Scratch, BTreeMap<String, String>) {
    let scratch = Scratch::with(&[]);
    scratch.run(TINYC, &format!("--generate suite {options}"), "").ok();
    let files = files(&scratch, "suite");
    (scratch, files)
}

fn programs<'a>(files: &'a BTreeMap<String, String>, part: &str) -> Vec<(&'a String, &'a String)> {
    files.iter().filter(|(name, _)| name.starts_with(part) && !name.ends_with(".in")).collect()
}

#[test]
fn right_programs_have_no_error_and_wrong_ones_have_one() {
    for language in ["cminus", "cminus --allow digits,unary-minus", "tiny", "tiny+", "pl0"] {
        let (scratch, files) = generated(&format!("--lang {language} --seed 7"));
        assert_eq!(scratch.run(TINYC, &format!("suite/right --lang {language}"), "").status, 0);
        let wrong = scratch.run(TINYC, &format!("suite/wrong --lang {language} --error-format short"), "");
        assert_eq!(wrong.errors().len(), 100, "{language}");
        for part in ["right", "wrong"] {
            let programs = programs(&files, part);
            assert_eq!(programs.len(), 100, "{language}");
            assert!(programs.is_sorted_by_key(|(_, text)| text.len()));
            assert!(programs.iter().filter(|(_, text)| text.lines().count() < 25).count() > 70);
        }
        assert!(
            programs(&files, "wrong").iter().all(|(name, _)| wrong.err.contains(&name["wrong/".len()..]))
        );
    }
}

#[test]
fn the_seed_decides_the_suite() {
    let suite = |seed| generated(&format!("--lang pl0 --count 21 --seed {seed}")).1;
    assert_eq!(suite(1), suite(1));
    assert_ne!(suite(1), suite(2));

    let scratch = Scratch::with(&[]);
    let said = scratch.run(TINYC, "--generate fresh --lang pl0 --count 21", "").ok();
    let seed = said.split_whitespace().last().unwrap().parse::<u32>().unwrap();
    assert_eq!(files(&scratch, "fresh"), suite(seed));
}

/// A pattern that our front end refuses would otherwise be left out in silence.
#[test]
fn every_pattern_gives_a_program() {
    for language in ["cminus", "tiny"] {
        if language == "tiny" && tiny_is_extended() {
            continue;
        }
        let patterns = fs::read_to_string(root().join(format!("lang/tests/{language}.txt"))).unwrap();
        let readme = &generated(&format!("--lang {language} --seed 3")).1["README.md"];
        let is_listed = |rule: &str| {
            ["[right", "[tokens", "[wrong", "[variation", "[place"].iter().any(|it| rule.starts_with(it))
        };
        for (rule, about) in patterns.lines().filter_map(|line| line.split_once("] ")) {
            assert!(!is_listed(rule) || readme.contains(&about.replace('|', "\\|")), "{language}: {about}");
        }
    }
}

#[test]
fn each_alternative_stands_in_each_place() {
    let scratch = Scratch::with(&[("g.ebnf", "S -> a X b | c X d\nX -> p | q | r")]);
    let run = scratch.run(TINYC, "--generate suite --grammar g.ebnf --count 40 --seed 1", "");
    assert!(run.err.contains("no more programs"), "{}", run.err);
    let files = files(&scratch, "suite");
    let mut sentences = Vec::from_iter(programs(&files, "right").into_iter().map(|(_, text)| text.trim()));
    sentences.sort();
    assert_eq!(sentences, ["a p b", "a q b", "a r b", "c p d", "c q d", "c r d"]);
}

#[test]
fn nothing_is_written_where_there_can_be_no_suite() {
    let scratch = Scratch::with(&[
        ("endless.ebnf", "S -> a S"),
        ("hidden.ebnf", "S = A | B ."),
        ("hidden.lex", "%%\n[a-z] A\nb+c{0} skip\n[a-z] B\n"),
        ("full/mine.txt", "mine"),
    ]);
    for (options, message) in [
        ("new --grammar endless.ebnf", "`S`"),
        ("new --grammar hidden.ebnf", "`B`"),
        ("new --lang pascal", "not generated for Pascal"),
        ("full", "new or an empty folder"),
    ] {
        let run = scratch.run(TINYC, &format!("--generate {options}"), "");
        assert!(run.status != 0 && run.err.contains(message), "{run:?}");
        assert!(!scratch.path("new").exists());
        assert_eq!(fs::read_dir(scratch.path("full")).unwrap().count(), 1);
    }
}

#[test]
#[ignore = "needs gcc"]
fn gcc_prints_the_same_for_the_right_programs() {
    let (scratch, files) = generated("--lang cminus --seed 11");
    // In C a leading zero means octal.
    let leading_zeros = regex_lite::Regex::new(r"\b0+(\d)").unwrap();
    for (name, text) in programs(&files, "right") {
        let input = files.get(&name.replace(".cm", ".in")).map_or("", String::as_str);
        scratch.write("p.c", format!("{C_PRELUDE}{}", leading_zeros.replace_all(text, "$1")));
        scratch.run("gcc", "-w -o p p.c", "").ok();
        let expected = scratch.run(scratch.path("p").to_str().unwrap(), "", input).out;
        assert_eq!(scratch.run(TINYC, &format!("suite/{name} --run"), input).ok(), expected, "{text}");
    }
}

#[test]
#[ignore = "needs Python"]
fn slow_the_suite_is_fair_and_catches_every_seeded_fault() {
    let run = run_in(root(), "python3", &["-B", "tests/mutation/measure.py", TINYC, "3"], "");
    assert_eq!(run.status, 0, "{}{}", run.out, run.err);
}
