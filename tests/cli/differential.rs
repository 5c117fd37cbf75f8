//! Free Pascal is the oracle for running Pascal. These need `fpc`, so they run with `--ignored`.

use std::fs;
use std::process::Command;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{Scratch, TINYC, files_under, root};

fn by_free_pascal(flags: &[&str], program: &str, input: &str) -> String {
    let scratch = Scratch::with(&[("p.pas", program)]);
    let mut compiler = Command::new("timeout");
    let compiled =
        compiler.args(["-s", "KILL", "60", "fpc"]).args(flags).arg(scratch.path("p.pas")).output().unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stdout));
    scratch.run(scratch.path("p").to_str().unwrap(), "", input).ok()
}

#[test]
#[ignore = "needs fpc"]
fn the_recorded_outputs_are_free_pascals() {
    for path in files_under("tests/programs").iter().filter(|path| path.ends_with(".pas")) {
        let read =
            |extension| fs::read_to_string(root().join(path).with_extension(extension)).unwrap_or_default();
        let mode = if path.ends_with("standard.pas") { "-Miso" } else { "-Sc" };
        assert_eq!(by_free_pascal(&[mode], &read("pas"), &read("in")), read("out"), "{path}");
    }
}

#[test]
#[ignore = "needs fpc"]
fn the_front_end_in_pascal_compiles() {
    let front = fs::read_to_string(root().join("lang/self/front.pas")).unwrap();
    assert!(
        by_free_pascal(&["-Miso"], &front, &front)
            == Scratch::with(&[("p.pas", &front)]).run(TINYC, "p.pas --std iso --run", &front).ok()
    );
}

/// No value overflows or divides by zero, so every program runs to its end.
fn integer() -> BoxedStrategy<String> {
    let leaf = prop_oneof![3 => select(&["i", "j", "b", "w", "l", "length(s)", "ord(s[1])"][..]).prop_map(String::from), 1 => (1..99).prop_map(|n| format!("(i + {n})"))];
    let nested = leaf.prop_recursive(3, 12, 2, |inner| {
        (inner.clone(), inner, 0..9usize).prop_map(|(a, b, form)| match form {
            0..3 => format!("({a} {} {b})", ["+", "-", "and"][form]),
            3 => format!("({a} * {b} mod 1000)"),
            4 | 5 => format!("({a} {} (abs(int64({b})) + 1))", ["div", "mod"][form - 4]),
            6 => format!("max(int64({a}), int64({b}))"),
            7 => format!("ord(int64({a}) < int64({b}))"),
            _ => format!("round({a} / 4)"),
        })
    });
    nested.boxed()
}

fn real() -> BoxedStrategy<String> {
    let leaf = select(&["x", "y", "f", "e", "(x * 0.1)", "(i * 0.5)", "(j / 7)", "(y + 1e3)"][..])
        .prop_map(String::from);
    let nested = leaf.prop_recursive(3, 12, 2, |inner| {
        (inner.clone(), inner, 0..6usize).prop_map(|(a, b, form)| match form {
            0..3 => format!("({a} {} {b})", ["+", "-", "*"][form]),
            3 => format!("({a} / (abs({b}) + 1))"),
            4 => format!("sqrt(abs({a}))"),
            _ => format!("(-{a})"),
        })
    });
    nested.boxed()
}

fn statement() -> impl Strategy<Value = String> {
    prop_oneof![
        (select(&["i", "j", "l"][..]), integer()).prop_map(|(name, value)| format!("{name} := {value} mod 5000; writeln({name}:7)")),
        (integer(), integer()).prop_map(|(a, b)| format!("b := abs(int64({a})) mod 256; w := abs(int64({b})) mod 60000; writeln(b shl 3, ' ', w xor b, not b:5)")),
        (select(&["x", "y", "f", "e"][..]), real()).prop_map(|(name, value)| format!("{name} := frac({value}) * 90 + 0.3; writeln({name})")),
        (real(), 0..24, 0..9).prop_map(|(value, width, decimals)| format!("writeln({value}:{width}, {value}:{width}:{decimals})")),
        (integer(), integer()).prop_map(|(a, b)| format!("s := 'k' + copy(s + inttostr({a}), {b} mod 4, 9); delete(s, 2 + b mod 5, 2); writeln(s:12, pos('1', s))")),
        (integer(), integer()).prop_map(|(a, b)| format!("u := u + [abs(int64({a})) mod 200..b] - [abs(int64({b})) mod 256]; for k := 0 to 255 do if (k in u) and odd(k div 50) then write(k); writeln; u := u * [0..99]")),
        (integer(), real()).prop_map(|(a, b)| format!("case {a} mod 5 of 0, 1: writeln({b} < x); 2..3: writeln(trunc(x)) else writeln('other') end")),
    ]
}

#[test]
#[ignore = "needs fpc"]
fn random_programs_print_the_same() {
    let mut runner = TestRunner::deterministic();
    for _ in 0..10 {
        let statements = prop::collection::vec(statement(), 200).new_tree(&mut runner).unwrap().current();
        let program = format!(
            "uses math, sysutils; var i, j, k: longint; b: byte; w: word; l: int64; x, y: real; f: single; e: extended; s: string; u: set of byte;
            begin i := 3; j := -8; x := 1.7; y := -2.25; f := 0.3; e := 9.1; s := 'k';\n{}\nend.",
            statements.join(";\n")
        );
        let (ours, theirs) = (
            Scratch::with(&[("p.pas", &program)]).run(TINYC, "p.pas --run", "").ok(),
            by_free_pascal(&[], &program, ""),
        );
        assert_eq!(ours.lines().count(), statements.len());
        for ((ours, theirs), statement) in ours.lines().zip(theirs.lines()).zip(&statements) {
            assert_eq!(ours, theirs, "{statement}");
        }
    }
}
