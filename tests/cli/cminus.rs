//! C-Minus: its rules, its variations, running it and translating it.

use std::fs;

use crate::support::{Scratch, TINYC, files_under, root, tinyc};

const ALL_VARIATIONS: [&str; 5] =
    ["digits", "underscores", "line-comments", "empty-parentheses", "unary-minus"];

fn codes(source: &str) -> String {
    Vec::from_iter(
        tinyc("--lang cminus --error-format short", source).codes().into_iter().map(|(_, code)| code),
    )
    .join(" ")
}

fn in_main(body: &str) -> String {
    format!(
        "int g; int v[2]; void none(void) {{ }} int f(int a, int b[]) {{ return a; }} void main(void) {{ {body} }}"
    )
}

/// What a program prints, which must be the same from its source and from its TM code.
#[track_caller]
fn prints(source: &str, options: &str, input: &str) -> String {
    let scratch = Scratch::with(&[("p.cm", source)]);
    let printed = scratch.run(TINYC, &format!("p.cm --run {options}"), input).ok();
    scratch.run(TINYC, &format!("p.cm --emit tm -o p.tm {options}"), "").ok();
    assert_eq!(scratch.run(TINYC, "p.tm --run", input).ok(), printed, "{source}");
    Vec::from_iter(printed.split_whitespace()).join(" ")
}

#[test]
fn each_sample_prints_what_it_says_and_fits_the_books_machine() {
    let mut run = 0;
    for path in files_under("samples/cminus") {
        let source = fs::read_to_string(root().join(&path)).unwrap();
        let Some((before, after)) = source.split_once("rints ") else { continue };
        let input =
            before.split_once("Given ").map_or("", |(_, rest)| rest.trim_end_matches([',', ' ', 'p']));
        assert_eq!(prints(&source, "--deny-warnings", input), after.split_once('.').unwrap().0, "{path}");
        run += 1;
    }
    assert_eq!(run, 15);
}

#[test]
fn only_an_int_stands_where_a_value_is_needed() {
    let places = [
        "g = #;",
        "g = # + 1;",
        "g = 1 < #;",
        "g = v[#];",
        "if (#) ;",
        "while (#) ;",
        "output(#);",
        "f(#, v);",
    ];
    for place in places {
        assert_eq!(codes(&in_main(&place.replace('#', "v[0]"))), "", "{place}");
        for value in ["v", "f", "none()", "(v)"] {
            assert_eq!(codes(&in_main(&place.replace('#', value))), "E0805", "{place} with {value}");
        }
    }
}

#[test]
fn one_mistake_gets_one_message() {
    for (body, expected) in [
        ("g = absent + absent[1] * absent(v);", "E0401"),
        ("void x; x = 1; x[0] = 2; f(x, x);", "E0802"),
        ("int x; int x[2]; x[0] = 1;", "E0402"),
        ("v = v;", "E0808"),
        ("output(g[0] + 1);", "E0806"),
        ("f(v);", "E0803"),
        ("f((1), (v));", "E0804"),
        ("f((1), v);", ""),
        ("f(1, f);", "E0804"),
        ("return none();", "E0809"),
        ("int f; f(1, v);", "E0807"),
        ("output(99999999999);", "E0105"),
        ("int w[99999999999]; w[0] = 1;", "E0105"),
        ("v;", "E0805"),
        ("g = 1; int late; int later[2]; later[0] = late;", "E0211"),
        ("whlie (g) { g = 0; }", "E0207"),
        ("If (g) g = 0; else g = 1;", "E0207"),
        ("// it's，not code\n", "E0106"),
    ] {
        assert_eq!(codes(&in_main(body)), expected, "{body}");
    }
    assert_eq!(codes("int main;"), "E0801");
    assert_eq!(codes("void main(int n) { }"), "E0801");
    assert_eq!(codes("int f(int n) { while (1) if (n) return 1; } int main(void) { }"), "");
}

#[test]
fn a_variation_is_named_and_then_works() {
    let uses = [
        "int x1; x1 = 5; output(x1);",
        "int _a_b; _a_b = 5; output(_a_b);",
        "// five\noutput(5);",
        "output(5);",
        "output(- -7 + -2 * 1);",
    ];
    for (variation, body) in ALL_VARIATIONS.into_iter().zip(uses) {
        let parameters = if variation == "empty-parentheses" { "" } else { "void" };
        let source = format!("void main({parameters}) {{ {body} }}");
        let refused = tinyc("--lang cminus", &source);
        assert!(
            refused.status == 1 && refused.err.contains(&format!("`--allow {variation}`")),
            "{refused:?}"
        );
        assert_eq!(prints(&source, &format!("--allow {variation}"), ""), "5");
        assert_eq!(prints(&source, &format!("--allow {}", ALL_VARIATIONS.join(",")), ""), "5");
    }
    assert_eq!(tinyc("--allow digits", "write 1").status, 2);
}

#[test]
fn tokens_derivations_and_chains_are_those_of_the_exported_language() {
    let scratch = Scratch::with(&[]);
    scratch.run(TINYC, "--lang cminus --export cminus --allow digits", "").ok();
    for path in [files_under("samples/cminus"), vec!["samples/wrong/int_expected.cm".to_owned()]].concat() {
        let source = fs::read_to_string(root().join(path)).unwrap();
        let views = |language| {
            scratch.run(TINYC, &format!("- {language} --tokens --derivation --chains"), &source).out
        };
        assert_eq!(views("--lang cminus --allow digits"), views("--grammar cminus.ebnf"));
    }
}

#[test]
fn the_open_points_are_settled_alike_in_the_evaluator_and_in_tm_code() {
    for (body, expected) in [
        ("output(2000000000 > 0 - 2000000000); output(0 - 2000000000 < 2000000000);", "1 1"),
        ("output(2147483647 + 1); output((0 - 7) / 2);", "-2147483648 -3"),
        ("g = 1; output(g + (g = 5) * g);", "26"),
        ("v[g] = g = 1; output(v[0]); output(v[1]);", "1 0"),
        (
            "while (g < 2) { int x; int w[3]; output(x + w[0] + w[2]); x = w[0] = w[2] = 7; g = g + 1; }",
            "0 0",
        ),
    ] {
        assert_eq!(prints(&in_main(body), "", ""), expected, "{body}");
    }
    assert_eq!(prints("int input(void) { return 4; } void main(void) { output(input()); }", "", "9"), "4");
}

#[test]
fn a_fault_has_its_place_and_its_calls() {
    for (source, code, says) in [
        ("int f(int n) { return 1 / n; }\nvoid main(void) {\nf(0); }", "E0501", "in `f`, called from line 3"),
        ("int v[2]; void main(void) { v[0 - 1] = 1; }", "E0507", "-1 is outside 0 to 1"),
        ("int f(void) { } void main(void) { f(); output(f()); }", "E0512", "1:47"),
        ("void main(void) { output(input()); }", "E0502", "run out"),
        ("int v[2000000000]; void main(void) { }", "E0513", "`v` does not fit"),
        ("void f(void) { int v[10000000]; f(); } void main(void) { f(); }", "E0513", "words of memory"),
        ("void main(void) { while (1) { } }", "E0503", "still running"),
        ("void main(void) { while (1) { int v[1000000]; } }", "E0503", "still running"),
    ] {
        let run = tinyc("--lang cminus --run --max-steps 3000000", source);
        assert!(run.status == 3 && run.err.contains(code) && run.err.contains(says), "{source}: {run:?}");
    }
}

#[test]
fn recursion_is_deep_and_then_a_fault() {
    let source = "int sum(int n) { if (n == 0) return 0; else { return 1 + sum(n - 1); } } void main(void) { output(sum(input())); }";
    let scratch = Scratch::with(&[("p.cm", source)]);
    assert_eq!(scratch.run(TINYC, "p.cm --run", "199999").ok(), "199999\n");
    let run = scratch.run(TINYC, "p.cm --run", "200000");
    assert!(
        run.status == 3 && run.err.contains("200000 have not returned") && run.err.len() < 1_000,
        "{run:?}"
    );
}

#[test]
fn deep_and_long_programs_work_or_are_refused() {
    let deep = |open: &str, inside: &str, close: &str, depth| {
        in_main(&[&open.repeat(depth), inside, &close.repeat(depth)].concat())
    };
    for options in ["--run", "--emit tm", "--emit tac", "--ast --typed --format json"] {
        for source in [
            deep("{", ";", "}", 2_400),
            deep("if (g) ; else ", ";", "", 2_400),
            deep("g = ", "1;", "", 2_400),
            deep("1 + ", "1;", "", 19_000),
        ] {
            tinyc(&format!("--lang cminus {options}"), source).ok();
        }
    }
    assert_eq!(codes(&deep("g = ", "1;", "", 2_600)), "E0001");
    assert_eq!(codes(&deep("1 + ", "1;", "", 100_000)), "E0001");
}

#[test]
fn tm_code_suits_the_books_loader() {
    let name = "n".repeat(300);
    let code = tinyc(
        "--lang cminus --emit tm",
        format!("int {name}; void main(void) {{ {name} = /* é\u{1b} */ 1; }}"),
    )
    .ok();
    assert!(
        code.lines().all(|line| line.len() < 119 && line.chars().all(|c| c == ' ' || c.is_ascii_graphic())),
        "{code}"
    );
}

#[test]
fn a_folder_of_another_language_names_it() {
    let scratch = Scratch::with(&[("d/p.c-", "void main(void) { }")]);
    assert!(scratch.run(TINYC, "d --lang tiny", "").err.contains("`--lang cminus`"));
    scratch.run(TINYC, "d --lang cminus", "").ok();
    scratch.run(TINYC, "d/p.c- --tokens --format louden --echo", "").ok();
}
