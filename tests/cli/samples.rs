//! Every file in `samples/`, found by walking the folder.
//!
//! A wrong sample states each diagnostic in a comment on its line, as `error E0203`, so accepting a
//! snapshot cannot hide a regression. `options: --std iso` in a comment gives it options.

use std::fs;

use crate::support::{Run, TINYC, checker_of, files_under, root, run_in, tiny_is_extended};

/// The line and code of each diagnostic that `text` says it has.
pub fn stated(text: &str) -> Vec<(usize, &str)> {
    let mut stated = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let words: Vec<&str> = line.split([' ', ',']).collect();
        let codes =
            words.windows(2).filter(|pair| matches!((pair[0], pair[1].len()), ("error" | "warning", 5)));
        stated.extend(codes.map(|pair| (number + usize::from(line.ends_with("below")), pair[1])));
    }
    stated
}

fn check(path: &str, text: &str, more: &[&str]) -> Run {
    let (program, arguments) = checker_of(path);
    let options =
        text.split_once("options:").map_or("", |(_, rest)| rest.split(['}', ';', '\n']).next().unwrap());
    let arguments =
        arguments.iter().map(String::as_str).chain(options.split_whitespace()).chain(more.iter().copied());
    run_in(root(), program, &Vec::from_iter(arguments), "")
}

#[test]
fn each_has_just_the_diagnostics_that_it_states() {
    for path in files_under("samples") {
        let text = fs::read_to_string(root().join(&path)).unwrap();
        if path.starts_with("samples/wrong/") && path.ends_with(".tny") && tiny_is_extended() {
            continue;
        }
        let (run, stated) = (check(&path, &text, &["--error-format", "short"]), stated(&text));
        assert_eq!(run.codes(), stated, "{path}");
        assert_eq!(run.status != 0, stated.iter().any(|(_, code)| code.starts_with('E')), "{path}");
        assert_eq!(path.starts_with("samples/wrong/"), !stated.is_empty(), "{path}");
    }
}

#[test]
fn snapshots() {
    // The views of the samples that show a limit are too long for anyone to review.
    const MAX_LINE_LENGTH: usize = 200;
    for path in files_under("samples") {
        let text = fs::read_to_string(root().join(&path)).unwrap();
        let (mut snapshot, checked) = (String::new(), check(&path, &text, &[]));
        let is_source =
            [".tny", ".pas", ".tnyp", ".cm", ".pl0"].iter().any(|extension| path.ends_with(extension));
        if !is_source {
            snapshot += &checked.out;
        } else if path.ends_with(".cm") {
            if !path.starts_with("samples/wrong/") {
                snapshot += &run_in(root(), TINYC, &[&path, "--typed", "--ast", "--symbols"], "").out;
            }
        } else if text.lines().all(|line| line.len() <= MAX_LINE_LENGTH) {
            for view in ["--tokens", "--ast", "--symbols"] {
                snapshot += &format!("== {view}\n{}\n", run_in(root(), TINYC, &[&path, view], "").out);
            }
        }
        snapshot += &format!("== diagnostics\n{}", checked.err);
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true, snapshot_path => "../snapshots" }, {
            insta::assert_snapshot!(path.trim_start_matches("samples/").replace('/', "-"), snapshot);
        });
    }
}

#[test]
fn the_pascal_samples_are_standard_unless_they_say_otherwise() {
    for path in files_under("samples/pascal") {
        let is_classroom = fs::read_to_string(root().join(&path)).unwrap().contains("classroom");
        assert_eq!(
            run_in(root(), TINYC, &[&path, "--std", "iso"], "").status,
            i32::from(is_classroom),
            "{path}"
        );
    }
}
