//! LR tables, the languages that they parse, and yacc files.

use serde_json::{Value, json};

use crate::support::{Run, Scratch, TINYC, files_under, root, run_in};

const SUMS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

fn run(grammar: &str, options: &str, input: &str) -> Run {
    Scratch::with(&[("g.ebnf", grammar)]).run(TINYC, &format!("--grammar g.ebnf {options}"), input)
}

/// A tree with brackets around each node that has children.
fn shape(node: &Value) -> String {
    match node["value"].as_str() {
        Some(text) => text.to_owned(),
        None => {
            format!("({})", Vec::from_iter(node["children"].as_array().unwrap().iter().map(shape)).join(" "))
        }
    }
}

fn shape_of(grammar: &str, input: &str) -> String {
    let report = run(grammar, "- --parser lalr --ast --format json", input).json();
    assert_eq!(report["diagnostics"], json!([]), "{input}");
    shape(&report["ast"])
}

#[test]
fn the_table_is_numbered_as_in_the_dragon_book() {
    let states = &run(SUMS, "--sets --parser slr --format json", "").json()["states"];
    assert_eq!(states.as_array().unwrap().len(), 12);
    assert_eq!(states[1]["items"], json!(["E' → E ·", "E → E · + T"]));
    assert_eq!(states[6]["goto"], json!({"T": 9, "F": 3}));
    assert_eq!(states[9]["action"], json!({"+": "r1", "*": "s7", ")": "r1", "$": "r1"}));
}

#[test]
fn each_class_gets_a_verdict() {
    for (grammar, verdicts) in [
        ("S -> ( S ) | x", "yes yes yes yes yes"),
        (SUMS, "no no yes yes yes"),
        ("S -> L = R | R\nL -> * R | id\nR -> L", "no no no yes yes"),
        ("S -> a A d | b B d | a B f | b A f\nA -> c\nB -> c", "no no no no yes"),
        ("%left +\nE -> E + E | id", "no no no no no"),
    ] {
        let printed = run(grammar, "--sets", "").out;
        let rows = printed.split_once("in each class?\n").unwrap().1.lines();
        assert_eq!(
            Vec::from_iter(rows.map(|row| row.split_whitespace().nth(1).unwrap())).join(" "),
            verdicts,
            "{grammar}"
        );
    }
    assert!(run(SUMS, "", "").err.contains("it is LALR(1): add `%parser lalr`"));
}

#[test]
fn trees_nest_as_the_grammar_and_its_precedences_say() {
    assert_eq!(shape_of(SUMS, "id + id + id * id"), "((id + id) + (id * id))");
    let ambiguous =
        "%nonassoc <\n%left -\n%right ^\n%left NEG\nE -> E < E | E - E | E ^ E | - E %prec NEG | n";
    assert_eq!(shape_of(ambiguous, "n - n - - n ^ n ^ n < n"), "(((n - n) - ((- n) ^ (n ^ n))) < n)");
    assert_eq!(run(ambiguous, "- --parser lalr", "n < n < n").status, 1);
    assert_eq!(shape_of("l = { \"w\" \";\" } \"w\" .", "w ; w ; w"), "(w ; w ; w)");
    assert_eq!(shape_of("S -> A $\nA -> a A | ε", "a a"), "(a a)");
}

#[test]
fn a_conflict_shows_an_input_and_both_ways() {
    let warning = run("S -> i S else S | i S | a", "--parser lalr", "").err;
    for part in ["`i a • else`", "will shift, to go on with `S → i S · else S`", "also reduce by `S → i S`"]
    {
        assert!(warning.contains(part), "{warning}");
    }
}

#[test]
#[ignore = "slow in a debug build"]
fn slow_a_parser_that_would_reduce_for_ever_stops() {
    assert_eq!(run("S -> A S x | B y\nA -> ε\nB -> ε", "- --parser lalr", "y x").status, 1);
}

#[test]
fn lists_are_long_and_nesting_is_limited() {
    run(SUMS, "- --parser lalr --symbols", &("id + ".repeat(100_000) + "id")).ok();
    assert_eq!(run(SUMS, "- --parser lalr --error-format short", &"(".repeat(100_000)).errors(), ["E0001"]);
}

#[test]
fn both_grammars_of_c_minus_find_the_same_symbols() {
    for path in files_under("samples/cminus") {
        let symbols = |language: &[&str]| {
            let report =
                run_in(root(), TINYC, &[language, &[&path, "--symbols", "--format", "json"]].concat(), "")
                    .json();
            // A grammar alone gives no types.
            let mut symbols = report["symbols"].as_array().unwrap().clone();
            symbols.iter_mut().for_each(|symbol| _ = symbol["type"].take());
            (symbols, report["diagnostics"].clone())
        };
        assert_eq!(symbols(&["--grammar", "samples/grammars/cminus.ebnf"]), symbols(&[]), "{path}");
    }
}

#[test]
fn a_yacc_file_is_read_whole() {
    let file = r#"%require "3.8" %define api.value.type {struct { int a; }} %name-prefix="x"
%code requires { /* } */ char c = '}'; }
%{ const char *s = "%}"; %}
%token <std::vector<int>> A 300 _("an a"), END 0 "end of file"
%printer { f("{"); } <*> A;
%start top
%%
rest[r]: %empty | rest[left] { mid(); } 'A' %dprec 1 { last(); } ; | '\n' // why
top: "an a" <int>{ one(); } rest END
%left 'A';
%%
int main() { don't read this }"#;
    let report = run(file, "--sets --format json", "").json();
    assert_eq!(report["first"], json!({"top": ["A"], "rest": ["'A'", "\\n"]}));
    assert_eq!(run(&file.replace('\n', "\r"), "--sets --format json", "").json(), report);
    assert_eq!((&report["diagnostics"], report["states"].as_array().unwrap().len()), (&json!([]), 9));
}
