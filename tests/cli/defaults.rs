//! With no option set, the answer is right and no file is lost.

use crate::support::{Scratch, TINYC, tinyc, tinylex};

#[test]
fn a_folder_means_every_language_that_the_options_suit() {
    let scratch = Scratch::with(&[
        ("in/a.tny", "write 1"),
        ("in/b.cm", "void main(void) { x = 1; }"),
        ("in/c.pl0", "begin x := 1 end."),
        ("in/d.tnyp", "x := 1"),
        ("in/e.pas", "begin x := 1 end."),
    ]);
    assert_eq!(scratch.run(TINYC, "in --error-format short", "").errors(), ["E0401"; 4]);
    assert_eq!(scratch.run(TINYC, "in --allow digits --error-format short", "").errors(), ["E0401"]);
}

fn writing(file: &str) -> String {
    format!(
        "var f: text; n: integer; begin assign(f, '{file}'); rewrite(f); write(f, 7); reset(f); read(f, n); writeln(n) end."
    )
}

#[test]
fn a_running_program_harms_no_other_file() {
    let scratch = Scratch::with(&[
        ("in/a.pas", &writing("marks.csv")),
        ("marks.csv", "kept"),
        ("b.pas", &writing("in/a.pas")),
    ]);
    assert!(scratch.run(TINYC, "in --run", "").ok().ends_with("7\n"));
    assert_eq!(scratch.run(TINYC, "b.pas --run --error-format short", "").errors(), ["E0511"]);
    assert_eq!(
        (scratch.read("marks.csv"), scratch.read("in/a.pas")),
        ("kept".to_owned(), writing("marks.csv"))
    );
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_group() {
    use std::os::unix::fs::{MetadataExt, chown};
    let scratch = Scratch::with(&[("p.tny", "write 1"), ("out.txt", "old")]);
    // Only root may choose any group. For anyone else, the file keeps the one that it has.
    _ = chown(scratch.path("out.txt"), None, Some(4321));
    let group = || scratch.path("out.txt").metadata().unwrap().gid();
    let before = group();
    scratch.run(TINYC, "p.tny --ast -o out.txt", "").ok();
    assert_eq!(group(), before);
}

/// Each program, with what it prints under Free Pascal.
const AS_IN_FREE_PASCAL: &[(&str, &str)] = &[
    ("var n: integer; begin n := 258; write(maxint, ' ', sizeof(n), hi(n), lo(n), ' ', low(n)) end.", "32767 212 -32768"),
    ("{$mode tp} begin write(maxint, sizeof(integer), sizeof(longint)) end.", "3276724"),
    ("{$mode objfpc} begin write(maxint, sizeof(integer)) end.", "21474836474"),
    ("begin { { } write(1); ' } write(2); (* (* *) write(3); (**) *) write(4); (* (*) write(5); { (* } write(6) end.", "2456"),
    ("{$mode delphi} begin { { } write(1); (* (* *) write(2) end.", "12"),
    (
        "var v: record a: byte; case byte of 0: (n: longint); 1: (case k: byte of 0: (b: byte); 1: (c: int64)) end;
         begin v.n := 258; v.c := 3; write(v.k, v.b, ' ', sizeof(v)) end.",
        "23 24",
    ),
    (
        "{$H+} var g, h: string; procedure p(s: string); begin g[1] := 'X'; h := s; s[2] := 'Y'; write(s, g, h) end;
         begin g := 'a'; g := g + 'b'; p(g); g[2] := 'Z'; write(g, h) end.",
        "aYXbabXZab",
    ),
    ("uses sysutils; var s: single; begin s := 1 / 3; write(floattostr(s), ' ', floattostrf(s, ffFixed, 15, 12)) end.", "0.3333333433 0.333333343300"),
    ("begin write(1 << 4, 256 >> 2) end.", "1664"),
];

#[test]
fn pascal_follows_its_mode() {
    for (source, printed) in AS_IN_FREE_PASCAL {
        assert_eq!(tinyc("--lang pascal --run", source).ok(), *printed, "{source}");
    }
    let overflow =
        tinyc("--lang pascal --run", "var f, i: integer; begin f := 1; for i := 1 to 8 do f := f * i end.");
    assert!(overflow.status == 3 && overflow.err.contains("`longint`, or put `{$mode objfpc}`"));
    assert!(tinyc("--lang pascal", "begin { a { b } end.").err.contains("comments nest"));
    assert!(tinyc("--lang pascal", "begin { a { b } } } end.").err.contains("closes no comment"));
    assert_eq!(
        tinyc("--lang pascal --std iso --run", "program p(output); begin { { } write(maxint:1) end.").ok(),
        "2147483647"
    );
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_prints_those() {
    for (source, printed) in AS_IN_FREE_PASCAL {
        let scratch = Scratch::with(&[("p.pas", source)]);
        scratch.run("timeout", "-s KILL 60 fpc p.pas", "").ok();
        assert_eq!(scratch.run(scratch.path("p").to_str().unwrap(), "", "").ok(), *printed, "{source}");
    }
}

#[test]
fn a_string_that_is_passed_by_value_is_not_copied() {
    let source =
        "{$H+} var s: string; i, k: longint; function size(z: string): longint; begin size := length(z) end;
        begin for i := 1 to 30000 do begin s := s + 'x'; k := size(s) end; write(k) end.";
    assert_eq!(tinyc("--lang pascal --run --max-steps 5000000", source).ok(), "30000");
}

#[test]
fn tm_code_compares_without_overflow_unless_it_is_the_books() {
    let source = "read a; read b; if a < b then write 1 else write 0 end";
    let scratch = Scratch::with(&[
        ("p.tm", &tinyc("--emit tm", source).ok()),
        ("book.tm", &tinyc("--emit tm --format louden", source).ok()),
    ]);
    let edges = [i32::MIN, -5, -1, 0, 5, i32::MAX];
    for (a, b) in edges.into_iter().flat_map(|a| edges.map(|b| (a, b))) {
        assert_eq!(
            scratch.run(TINYC, "p.tm --run", &format!("{a} {b}")).ok(),
            format!("{}\n", u8::from(a < b))
        );
    }
    assert_eq!(scratch.run(TINYC, "book.tm --run", "-5 2147483647").ok(), "0\n");
}

#[test]
fn our_own_tm_code_fits_our_own_machine() {
    let source = "int a[2000]; int f(int n) { if (n) return f(n - 1) + 1; return 0; } void main(void) { output(a[1999] = f(5000)); }";
    let code = tinyc("--lang cminus --emit tm --error-format short", source);
    assert_eq!(code.codes(), [(1, "W0501")]);
    assert_eq!(tinyc("--lang tm --run", code.out).ok(), "5000\n");
    assert_eq!(tinyc("--lang tm --run", "0: LDA 7,1500(0)\n1500: OUT 0,0,0").ok(), "0\n");
}

fn traced(grammar: &str, sentence: &str) -> (i32, String) {
    let run = Scratch::with(&[("g.ebnf", grammar)]).run(TINYC, "--grammar g.ebnf - --trace", sentence);
    (run.status, run.out)
}

#[test]
fn a_trace_makes_only_the_moves_in_the_table() {
    let (status, trace) = traced("E -> id T\nT -> * id T | ε", "id id");
    assert!(status == 1 && trace.ends_with("error\n") && !trace.contains('ε'), "{trace}");
}

#[test]
fn the_end_of_the_input_is_the_grammars_dollar() {
    for parser in ["ll", "slr"] {
        let grammar = format!("%parser {parser}\nP -> L $\nL -> x L | ε");
        for (sentence, status) in [("x x", 0), ("x x $", 0), ("", 0), ("x $ x", 1)] {
            assert_eq!(traced(&grammar, sentence).0, status, "{parser} {sentence}");
        }
    }
}

#[test]
fn tikz_has_greek_cyrillic_and_accented_letters() {
    let picture = tinylex(&["min", "αЯé字", "--format", "tikz"], "").ok();
    for drawn in [r"$\alpha$", r"\cyr\char23", "é", "U+5B57"] {
        assert!(picture.contains(drawn), "{drawn}");
    }
}

#[test]
fn advice_is_about_what_was_written() {
    let in_main = |body: &str| format!("void main(void) {{\n  int i;\n  {body}\n  output(i);\n}}");
    for (language, source, advice) in [
        ("cminus", in_main("int f(int n) { return n; }\n i = f(1);"), "inside another"),
        ("cminus", in_main("i = 1; void f(void) { }"), "inside another"),
        ("cminus", "void f(void) { output(1);\nvoid main(void) { }".to_owned(), "to close `{`"),
        ("cminus", in_main("repeat { i = 1; } until (i == 3)"), "no `repeat`"),
        ("cminus", in_main("repeat i = 1; until i == 3;"), "no `repeat`"),
        ("cminus", in_main("if (i) { i = 1; } endif"), "no `endif`"),
        ("cminus", in_main("if (i) then i = 1;"), "no `then`"),
        ("pascal", "begin writeln(2 ^ 3) end.".to_owned(), "for a power"),
        ("pascal", "var x: real; begin x := 1; x := x^2 + 1 end.".to_owned(), "for a power"),
    ] {
        let run = tinyc(&format!("--lang {language}"), &source);
        assert!(run.err.contains(advice) && run.err.matches("error[").count() == 1, "{source}\n{}", run.err);
    }
}
