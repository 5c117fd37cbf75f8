//! Every diagnostic code has an explanation, examples that are true, and a sample.

use std::fs;

use crate::samples::stated;
use crate::support::{
    Scratch, TINYC, checker_of, fenced_blocks, files_under, root, run_in, tiny_is_extended,
};

fn all_codes() -> Vec<&'static str> {
    let table = include_str!("../../src/diagnostic/code.rs")
        .split_once("\ncodes! {")
        .unwrap()
        .1
        .split_once('}')
        .unwrap()
        .0;
    let codes: Vec<&str> = table.lines().filter_map(|line| line.split_whitespace().next()).collect();
    assert!(codes.contains(&"E0201"));
    codes
}

#[test]
fn each_code_has_a_sample() {
    let samples: Vec<String> = files_under("samples/wrong")
        .iter()
        .map(|path| fs::read_to_string(root().join(path)).unwrap())
        .collect();
    for code in all_codes() {
        assert!(
            samples.iter().flat_map(|text| stated(text)).any(|(_, stated)| stated == code),
            "no sample states {code}"
        );
    }
}

#[test]
fn each_code_is_explained_with_a_wrong_and_a_right_example() {
    let page = include_str!("../../docs/diagnostics.md");
    for code in all_codes() {
        let explanation = run_in(root(), TINYC, &["--explain", code], "").ok();
        assert!(
            explanation.starts_with(code) && explanation.contains("Wrong") && explanation.contains("Right:"),
            "{code}"
        );

        let section = page.split("\n### ").find(|section| section.starts_with(code)).unwrap();
        let [wrong, right] = fenced_blocks(section)[..] else { panic!("{code} needs two examples") };
        // TINY with a declaration is right in TINY+, which is said first.
        let of_wrong = if code == "E0211" { vec!["W0201", code] } else { vec![code] };
        for ((fence, example), expected) in [(wrong, of_wrong), (right, vec![])] {
            let (language, options) = fence.split_once(' ').unwrap_or((fence, ""));
            let file = match language {
                // Too large to print; its sample is the real thing.
                "text" => continue,
                "tiny" if tiny_is_extended() => continue,
                "pascal" => "p.pas",
                "flex" => "p.l",
                "table" => "p.txt",
                other => &format!("p.{other}"),
            };
            let (program, arguments) = checker_of(file);
            let run = Scratch::with(&[(file, example)]).run(
                program,
                &format!("{} {options} --error-format short", arguments.join(" ")),
                "",
            );
            let codes = Vec::from_iter(run.codes().into_iter().map(|(_, code)| code));
            assert_eq!(codes, expected, "{example}");
        }
    }
}
