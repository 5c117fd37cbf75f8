//! The manual's examples and pictures, and the generated file that is committed, are current.

use std::fs;

use crate::support::{TINYC, TINYLEX, fenced_blocks, files_under, root, run_in, tiny_is_extended};

/// Runs `tinyc ...` or `tinylex ...`, perhaps after `echo TEXT |`, and returns all that it prints.
fn output_of(command: &str) -> String {
    let words = shlex::split(command).unwrap();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let (input, words) = match words[..] {
        ["echo", text, "|", ..] => (format!("{text}\n"), &words[3..]),
        _ => (String::new(), &words[..]),
    };
    let run = match words {
        ["tinyc", arguments @ ..] => run_in(root(), TINYC, arguments, input),
        ["tinylex", arguments @ ..] => run_in(root(), TINYLEX, arguments, input),
        _ => panic!("cannot run {command}"),
    };
    run.out + &run.err
}

/// In a `console` block, each `$ command` is followed by its output. A last line `...` stands for the rest.
#[test]
fn printed_examples_are_true() {
    let trimmed = |text: &str| Vec::from_iter(text.trim().lines().map(str::trim_end)).join("\n");
    let mut examples = 0;
    for page in
        files_under("docs").into_iter().filter(|page| page.ends_with(".md")).chain(["README.md".to_owned()])
    {
        let text = fs::read_to_string(root().join(&page)).unwrap();
        for (_, block) in fenced_blocks(&text).into_iter().filter(|&(fence, _)| fence == "console") {
            for (command, shown) in format!("\n{block}")
                .split("\n$ ")
                .skip(1)
                .map(|example| example.split_once('\n').unwrap_or((example, "")))
            {
                if tiny_is_extended() && (command.contains("| tinyc -") || command.contains("tiny.")) {
                    continue;
                }
                let (shown, printed) = (trimmed(shown), trimmed(&output_of(command)));
                let is_true =
                    shown.strip_suffix("\n...").map_or(shown == printed, |start| printed.starts_with(start));
                assert!(is_true, "{page}: `{command}` prints\n{printed}");
                examples += 1;
            }
        }
    }
    assert!(examples > 0);
}

#[test]
fn snapshots_in_the_manual() {
    for (picture, command) in [
        ("docs/pictures/tiny-dfa.svg", "tinylex min @lang/tiny.lex --format svg"),
        ("docs/pictures/tree.svg", "tinyc samples/tiny/larger.tny --ast --format svg"),
        ("docs/pictures/nfa.svg", "tinylex nfa '(a|b)*abb' --format svg"),
        ("docs/pictures/minimal.svg", "tinylex min '(a|b)*abb' --format svg"),
    ] {
        let (path, drawn) = (root().join(picture), output_of(command));
        if std::env::var_os("INSTA_UPDATE").is_some_and(|when| when == "always") {
            fs::write(&path, &drawn).unwrap();
        }
        assert!(fs::read_to_string(path).unwrap() == drawn, "refresh it: {command} > {picture}");
    }
}

#[test]
fn generated_files_are_current() {
    for (arguments, file) in [
        ("lang/lex.lex --in-crate --backend table", "src/lexgen/read/generated_scanner.rs"),
        ("lang/ebnf.lex --in-crate --backend table", "src/grammar/generated_scanner.rs"),
        ("lang/pascal.lex --in-pascal lang/self/front.pas", "lang/self/front.pas"),
    ] {
        let advice = format!("refresh it: cargo run --bin tinylex -- gen {arguments} -o {file}");
        assert!(
            fs::read_to_string(root().join(file)).unwrap() == output_of(&format!("tinylex gen {arguments}")),
            "{advice}"
        );
    }
}

/// What the manual's commands call on: a student's compiler that is always right, and a course's files.
#[cfg(target_os = "linux")]
const COURSE: &str = r#"
cp -R "$PROJECT"/samples "$PROJECT"/lang .
mkdir -p secret submissions/ada
cp -R "$PROJECT"/examples/dialect/* .
rm programs/wrong.txt
cp course.lex scanner.l
cp samples/cminus/answer.cm secret
echo 'read n; write n' >p.txt
echo 'all:' >submissions/ada/Makefile
cat >compiler <<'END'
#!/bin/sh
case $1 in
  scan) tinyc "$2" --tokens --format pairs ;;
  parse) tinyc "$2" --ast --format indented ;;
  check) said=$(tinyc "$2" --error-format short 2>&1) || { echo "$said" | sed -n 's/^[^:]*:\([0-9]*\):[0-9]*: error.*/line \1/p'; exit 1; } ;;
  code) perl -pe 's/\bread\b/input/g; s/\bprintln\b/output/g' "$2" | tinyc - --lang cminus --emit tm ;;
esac
END
printf '#!/bin/sh\nexec tinyc --spec scanner.l "$1" --tokens\n' >student
echo 'import os, sys; os.execvp("tinyc", "tinyc --grammar course.ebnf --ast --format json".split() + sys.argv[1:])' >parser.py
chmod +x compiler student
cp compiler model
cp compiler submissions/ada
tinyc() {
  case $* in
    --generate*) command tinyc "$@" --count 20 --seed 1 ;;
    *--expected*) for test in tests/*/*.cm; do ./model scan $test >${test%.cm}.want || rm $test ${test%.cm}.want; done; command tinyc "$@" ;;
    *) command tinyc "$@" ;;
  esac
}
"#;

/// Each page's commands for our programs run in one folder, in order. `.ci` runs those that build something.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs make, Perl and Python"]
fn shell_examples_succeed() {
    let programs = std::path::Path::new(TINYC).parent().unwrap().display();
    for page in
        files_under("docs").into_iter().filter(|page| page.ends_with(".md")).chain(["README.md".to_owned()])
    {
        let text = fs::read_to_string(root().join(&page)).unwrap();
        let mut commands = String::new();
        for (_, block) in fenced_blocks(&text).into_iter().filter(|&(fence, _)| fence == "sh") {
            let joined = block.replace("\\\n", "");
            commands.extend(
                joined.lines().filter(|line| line.starts_with("tiny")).map(|line| format!("{line}\n")),
            );
        }
        if !commands.is_empty() {
            let script =
                format!("PROJECT='{}' PATH='{programs}':$PATH\n{COURSE}set -x\n{commands}", root().display());
            let folder = tempfile::tempdir().unwrap();
            let run = std::process::Command::new("bash")
                .args(["-ec", &script])
                .current_dir(&folder)
                .output()
                .unwrap();
            let said = String::from_utf8_lossy(&run.stderr) + String::from_utf8_lossy(&run.stdout);
            assert!(run.status.success(), "{page}:\n{said}");
        }
    }
}
