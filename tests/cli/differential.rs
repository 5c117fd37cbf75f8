//! Free Pascal is the oracle for running Pascal. These need `fpc`, so they run with `--ignored`.

use std::fs;
use std::process::Command;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{Scratch, TINYC, files_under, root};

/// Compiles `p.pas`. The error is what the compiler printed.
pub fn compile(scratch: &Scratch, flags: &[&str]) -> Result<(), String> {
    let mut compiler = Command::new("timeout");
    compiler.args(["-s", "KILL", "60", "fpc"]).args(flags).arg("p.pas").current_dir(scratch.path(""));
    let compiled = compiler.output().unwrap();
    if compiled.status.success() {
        Ok(())
    } else {
        Err(String::from_utf8_lossy(&compiled.stdout).into_owned())
    }
}

fn by_free_pascal(flags: &[&str], program: &str, input: &str) -> String {
    let scratch = Scratch::with(&[("p.pas", program)]);
    compile(&scratch, flags).unwrap_or_else(|messages| panic!("{messages}"));
    scratch.run(scratch.path("p").to_str().unwrap(), "", input).ok()
}

/// The statements, each of which writes one line, on which the two differ.
fn differences(declarations: &str, statements: &[String]) -> Vec<String> {
    // Free Pascal limits the size of a routine.
    let chunks = statements.chunks(100).enumerate();
    let routines =
        chunks.clone().map(|(n, chunk)| format!("procedure part{n}; begin\n{} end;\n", chunk.join(";\n")));
    let calls = chunks.map(|(n, _)| format!("part{n};"));
    let program =
        format!("{declarations}\n{} begin {} end.", String::from_iter(routines), String::from_iter(calls));
    let ours = Scratch::with(&[("p.pas", &program)]).run(TINYC, "p.pas --run", "").ok();
    let theirs = by_free_pascal(&[], &program, "");
    assert_eq!(ours.lines().count(), statements.len());
    let lines = statements.iter().zip(ours.lines().zip(theirs.lines()));
    let differing = lines.filter(|(_, (ours, theirs))| ours != theirs);
    differing.map(|(statement, (ours, theirs))| format!("{statement}: {ours} is not {theirs}")).collect()
}

/// `form` with each combination of the blank-separated `choices` in place of `$1`, `$2` and so on.
fn every(form: &str, choices: &[&str]) -> Vec<String> {
    let mut statements = vec![form.to_owned()];
    for (index, words) in choices.iter().enumerate() {
        let place = format!("${}", index + 1);
        let filled = statements
            .iter()
            .flat_map(|statement| words.split(' ').map(|word| statement.replace(&place, word)));
        statements = filled.collect();
    }
    statements
}

#[test]
#[ignore = "needs fpc"]
fn every_operator_on_every_pair_of_integer_types() {
    let declarations = "{$R-} {$Q-} var b: byte = 200; h: shortint = -100; w: word = 65000; m: smallint = -30000;
        c: longword = 4000000000; l: longint = -2000000000; i: int64 = -5000000000; q: qword = 18000000000000000000;
        b2: byte = 3; h2: shortint = 5; w2: word = 7; m2: smallint = 9; c2: longword = 11; l2: longint = 13;
        i2: int64 = 35; q2: qword = 37;";
    let variables = "b h w m c l i q b2 h2 w2 m2 c2 l2 i2 q2";
    let constants = "2 200 (-3) 70000 3000000000 5000000000 int64(2) longword(2)";
    let operators = "+ - * div mod and or xor shl shr < = >=";
    // `not` shows the type of a result.
    let form = "writeln($1 $2 $3, ' ', not ($1 $2 $3))";
    let statements = [
        every(form, &[variables, operators, variables]),
        every(form, &[variables, operators, constants]),
        every(form, &[constants, operators, variables]),
        every("writeln(($1 $2 $3) $4 $5)", &["b w c h", "+ * and", "b2 c2", operators, "l2 h q2 300"]),
        every("writeln($1($2), ' ', not $1($2))", &["- + not succ pred lo hi", variables]),
    ];
    assert_eq!(differences(declarations, &statements.concat()), [""; 0]);
}

#[test]
#[ignore = "needs fpc"]
fn constants_are_folded_alike() {
    let constants =
        "0.57 100 3 0.1 1.5 1e10 pi 16777217 single(0.1) real(0.1) sqrt(2) (1/3) sqr(1.5) int(2.5) x f n";
    let statements = every("writeln($1 $2 $3, trunc($1 $2 $3 / 1e3))", &[constants, "+ * /", constants]);
    assert_eq!(differences("var x: real = 0.7; f: single = 0.7; n: longint = 3;", &statements), [""; 0]);
}

#[test]
#[ignore = "needs fpc"]
fn powers_and_logarithms_truncate_alike() {
    let mut statements = Vec::new();
    for base in 2..120i64 {
        for exponent in
            (1..60).take_while(|&exponent| base.checked_pow(exponent).is_some_and(|power| power < 1 << 56))
        {
            let start = format!("n := {base}; k := {exponent}; q := {}", base.pow(exponent));
            let results = "exp(k*ln(n)) power(n,k) ln(q)/ln(n) log10(q) log2(q) power(q,1/k) sqrt(q)";
            statements.extend(every(&format!("{start}; writeln(trunc($1))"), &[results]));
        }
    }
    // Free Pascal's last bit is the processor's, and not all processors agree on it.
    let differing = differences("uses math; var n, k: longint; q: int64;", &statements);
    println!("{} of {} differ", differing.len(), statements.len());
    assert!(differing.len() * 50 < statements.len(), "{differing:#?}");
}

#[test]
#[ignore = "needs fpc"]
fn pictures_are_read_alike() {
    let numbers = "0 1 -1 0.5 -0.004 0.05 12.345 1234567.891 -98765.4321 999.999 5551234 1e18 0.995";
    let pictures = r##"0 0.00 #,##0.00 #.## 000-0000 0.00E+00 ##0.0e-0 #,##0;(#,##0);zero "#"0 00.0# # 0.00kg abc 0.0;;z"##;
    let moments = "45000 45000.75 0 0.5 -1.25 36585.999999 2958465.5";
    let dates =
        r#"dddd ddd,d,mmm,yy dd/mm/yyyy hh:mm:ss h:nnam/pm c ddddd dddddd t,tt mmmm"of"yyyy zzz,z hA/P f x"#;
    let statements = [
        every("writeln(formatfloat('$1', $2))", &[pictures, numbers]),
        every("writeln(formatdatetime('$1', $2))", &[dates, moments]),
    ];
    assert_eq!(differences("uses sysutils;", &statements.concat()), [""; 0]);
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
