//! Running Pascal: output, faults, limits, the folder, and the front end that is written in it.

use std::fs;

use crate::support::{Run, Scratch, TINYC, files_under, root, run_in, tinyc};

fn run(options: &str, program: &str, input: &str) -> Run {
    Scratch::with(&[("p.pas", program)]).run(
        TINYC,
        &format!("p.pas --run --error-format short {options}"),
        input,
    )
}

#[track_caller]
fn assert_fault(options: &str, program: &str, code: &str, words: &str) {
    let run = run(options, program, "x");
    assert_eq!((run.status, run.errors()), (3, vec![code]), "{program}\n{}", run.err);
    assert!(run.err.contains(words), "{program}\n{}", run.err);
}

/// Each `.out` is what Free Pascal 3.2.2 prints, which `differential` checks.
#[test]
fn programs_print_what_free_pascal_prints() {
    for path in files_under("tests/programs").iter().filter(|path| path.ends_with(".pas")) {
        let read =
            |extension| fs::read_to_string(root().join(path).with_extension(extension)).unwrap_or_default();
        let options = if path.ends_with("standard.pas") { "--std iso" } else { "" };
        assert_eq!(run(options, &read("pas"), &read("in")).ok(), read("out"), "{path}");
    }
}

#[test]
fn faults_name_their_values() {
    let declarations =
        "type day = (mon, tue, wed); var a: array [mon..tue] of char; d: day; i: integer; b: byte; l: int64;
        p, q: ^integer; f: text; v: array of char; x: real; s: ansistring;";
    for (statements, code, words) in [
        ("d := wed; a[d] := 'x'", "E0507", "index wed is outside mon..tue"),
        ("d := wed; d := succ(d)", "E0507", "outside mon..wed"),
        ("i := 256; b := i", "E0507", "256 is outside 0..255"),
        ("i := maxint; inc(i)", "E0507", "32768 is outside"),
        ("setlength(v, 2); v[2] := 'x'", "E0507", "index 2 is outside 0..1"),
        ("s := 'ab'; write(s[3])", "E0507", "index 3 is outside 1..2"),
        ("l := high(l); l := l + 1", "E0508", "9223372036854775807 + 1"),
        ("x := 1e300; x := x * x", "E0508", "too large"),
        ("write(ln(x))", "E0508", "`ln` is not defined for 0"),
        ("write(1 div i)", "E0501", "division by zero"),
        ("write(1 / x)", "E0501", "division by zero"),
        ("p^ := 1", "E0509", "`p` is nil"),
        ("new(p); q := p; dispose(p); new(p); q^ := 1", "E0509", "dispose"),
        ("new(p); dispose(p); dispose(p)", "E0509", "dispose"),
        ("read(i)", "E0502", "`x` is not an integer"),
        ("readln; read(x)", "E0502", "has run out"),
        ("rewrite(f); read(f, i)", "E0511", "open for writing"),
        ("assign(f, 'none'); reset(f)", "E0511", "no file `none`"),
        ("{$C+} assert(i = 1, 'so')", "E0514", "fails: so"),
    ] {
        assert_fault("", &format!("{declarations} begin {statements} end."), code, words);
    }
}

#[test]
fn the_standard_has_more_faults() {
    let declarations = "program p(input, output); type r = record case t: boolean of true: (i: integer); false: (c: char) end;
        var i, j: integer; s: set of 1..3; v: r; p: ^r; f: file of integer;
        function none: integer; begin if false then none := 1 end;
        procedure drop(var x: integer); begin dispose(p) end;";
    for (statements, code, words) in [
        ("i := j", "E0512", "`j` is used"),
        ("for i := 1 to 2 do; j := i", "E0512", "`i` is used"),
        ("i := none", "E0512", "without a result"),
        ("if 1 in s then", "E0512", "`s` is used"),
        ("v.t := true; v.i := 1; v.t := false; write(v.c)", "E0512", "`v.c` is used"),
        ("i := 4; s := [i]", "E0507", "4 is outside 1..3"),
        ("i := maxint; j := i + 1 - 1", "E0508", "maxint"),
        ("i := -1; j := 1 mod i", "E0508", "above zero"),
        ("i := 3; case i of 1: end", "E0510", "label 3"),
        ("v.t := true; v.c := 'x'", "E0514", "variant"),
        ("new(p, true); dispose(p)", "E0514", "tags"),
        ("new(p, true); p^.t := false", "E0514", "cannot change"),
        ("new(p); p^.t := true; drop(p^.i)", "E0514", "`var` parameter"),
        ("rewrite(f); put(f)", "E0514", "buffer variable"),
        ("rewrite(f); reset(f); get(f)", "E0511", "past the end"),
    ] {
        assert_fault("--std iso", &format!("{declarations} begin {statements} end."), code, words);
    }
}

#[test]
fn a_fault_shows_its_calls_and_keeps_the_output() {
    let program = "var f: text;\nprocedure p(n: integer);\nbegin if n > 0 then p(n - 1) else write(1 div n) end;\nbegin assign(f, 'kept'); rewrite(f); write(f, 'a'); write('b');\np(2) end.";
    let scratch = Scratch::with(&[("p.pas", program)]);
    let run = scratch.run(TINYC, "p.pas --run", "");
    assert_eq!((run.status, &*run.out, &*scratch.read("kept")), (3, "b", "a"));
    assert!(
        run.err.contains("in `p`, called from line 3, 2 times over")
            && run.err.contains("in `p`, called from line 5"),
        "{}",
        run.err
    );
}

#[test]
fn directives_turn_checks_off_but_never_open_memory() {
    let wrapping = "{$R-}{$Q-}{$I-} var b: byte; l: int64; i: integer; begin b := 255; inc(b); l := high(l); l := l + 1; read(i); i := ioresult; write(b, l, i) end.";
    assert_eq!(run("", wrapping, "x").ok(), "0-9223372036854775808106");
    assert_fault(
        "",
        "{$R-} var a: array [1..2] of char; l: int64; begin l := -99999; a[l] := 'x' end.",
        "E0507",
        "outside the program's data",
    );
}

#[test]
fn what_has_no_end_meets_a_limit() {
    assert_fault("--max-steps 999", "begin repeat until false end.", "E0503", "999 steps");
    for (program, words) in [
        ("procedure p; begin p end; begin p end.", "recursion"),
        ("procedure p; var a: array [1..maxlongint] of real; begin a[1] := 1 end; begin p end.", "64 MiB"),
        (
            "var a: array [1..maxlongint, 1..maxlongint, 1..maxlongint] of real; begin a[1, 1, 1] := 1 end.",
            "512 MiB",
        ),
        ("type big = array [1..maxlongint] of real; var p: ^big; begin new(p) end.", "512 MiB"),
        ("var a: array of real; begin setlength(a, maxlongint) end.", "512 MiB"),
        ("var s: ansistring; begin s := 'x'; repeat s := s + s until false end.", "32 MiB"),
        ("var i: longint; begin i := maxlongint; write([1..i] = []) end.", "32 MiB"),
        ("var f: text; begin rewrite(f); repeat write(f, 'x':30000000) until false end.", "128 MiB"),
    ] {
        assert_fault("", program, "E0513", words);
    }
}

#[test]
fn files_stay_in_their_folder() {
    let program = "var f: text; begin assign(f, paramstr(1)); rewrite(f); write(f, 'new'); close(f) end.";
    let scratch = Scratch::with(&[("box/p.pas", program), ("secret", "old")]);
    let attempt = |name: &str| {
        run_in(&scratch.path(""), TINYC, &["box/p.pas", "--run", "--files", "box", "--arg", name], "")
    };
    attempt("made").ok();
    assert_eq!(scratch.read("box/made"), "new");
    let mut names = vec![
        "../secret".to_owned(),
        scratch.path("secret").display().to_string(),
        "p.pas".to_owned(),
        "./p.pas".to_owned(),
    ];
    #[cfg(unix)]
    for (target, link) in [("../secret", "out"), ("p.pas", "alias")] {
        std::os::unix::fs::symlink(target, scratch.path("box").join(link)).unwrap();
        names.push(link.to_owned());
    }
    for name in names {
        let run = attempt(&name);
        assert!(run.status == 3 && run.err.contains("E0511"), "{name}: {run:?}");
    }
    assert_eq!((&*scratch.read("secret"), &*scratch.read("box/p.pas")), ("old", program));
}

#[test]
fn options_and_status() {
    let random = "begin randomize; write(random(1000000)) end.";
    let [first, again, other] = ["--seed 1", "--seed 1", "--seed 2"].map(|seed| run(seed, random, "").ok());
    assert!(first == again && first != other);
    assert_eq!(run("--arg a --arg -b", "begin write(paramcount, paramstr(2)) end.", "").ok(), "2-b");
    assert_eq!(run("", "begin halt(7) end.", "").status, 7);
    assert_eq!(
        run("--trace", "begin\nif true then\n  write(1) end.", "").err,
        "line 2: if true then\nline 3: write(1)\n"
    );
    assert_eq!(
        run("", "uses crt; begin clrscr; textcolor(red); delay(60000); write(readkey) end.", "k").ok(),
        "k"
    );
}

#[test]
fn strings_keep_the_bytes_of_their_file() {
    let scratch = Scratch::with(&[]);
    scratch.write("p.pas", b"const c = '\xe9'; begin write(length('caf\xe9'), ord(c), ' ', ord(#200)) end.");
    assert_eq!(scratch.run(TINYC, "p.pas --run --encoding windows-1252", "").ok(), "4233 200");
}

#[test]
fn long_and_deep_programs_run() {
    let sum = format!(
        "var i: integer; b: boolean; begin i := 1; write(i{}, b{}) end.",
        " + i".repeat(99_999),
        " or b xor b".repeat(20_000)
    );
    assert_eq!(run("", &sum, "").ok(), "100000FALSE");
    let deep = format!(
        "var i: integer; begin {} write({}i{}) end.",
        "if i = 0 then ".repeat(1_000),
        "1 + (".repeat(1_000),
        ")".repeat(1_000)
    );
    assert_eq!(run("", &deep, "").ok(), "1000");
}

/// Those that the recorded programs cannot show, since they draw, make a sound or end in a fault.
const OTHER_CALLS: &str = "uses crt, sysutils; var f: text;
begin
    clrscr; clreol; delline; insline; gotoxy(1, 1); window(1, 1, 9, 9); cursoron; cursoroff; cursorbig;
    textmode(co80); delay(1); sound(440); nosound; beep; initwincrt; donewincrt;
    textcolor(red); textbackground(blue); write(textattr, ' '); highvideo; write(textattr, ' ');
    lowvideo; write(textattr, ' '); normvideo; write(textattr, ' ');
    assigncrt(f); rewrite(f); write(f, wherex, wherey, keypressed, readkey);
    page(f); runerror(9)
end.";

#[test]
fn every_predeclared_routine_runs() {
    let others = run("", OTHER_CALLS, "k");
    assert_eq!((others.status, others.out.as_str()), (3, "20 28 20 7 11TRUEk\x0c"), "{}", others.err);

    // `programs_print_what_free_pascal_prints` runs these two.
    let read = |path: &str| fs::read_to_string(root().join(path)).unwrap();
    let calls = [read("tests/programs/library.pas"), read("tests/programs/standard.pas"), OTHER_CALLS.into()]
        .concat();
    let called = Vec::from_iter(calls.split(|c: char| !c.is_alphanumeric()));
    for library in files_under("lang/predeclared").iter().map(|path| read(path)) {
        for line in library.lines().filter(|line| line.ends_with("external;") || line.ends_with("special;")) {
            let name = line.split([' ', '(', ':', ';']).nth(1).unwrap();
            assert!(called.contains(&name), "no test calls `{name}`");
        }
    }
}

#[test]
fn answers_that_depend_on_the_last_bit() {
    let program = "uses math; const price = 0.57; var n: longint;
        begin n := 40; write(trunc(price * 100), trunc(log10(1000)):2, trunc(exp(2 * ln(3))):2, int64(1) shl n:14) end.";
    assert_eq!(run("", program, "").ok(), "57 3 9 1099511627776");
}

#[test]
fn a_short_string_is_passed_as_itself() {
    let program = |text| {
        format!(
            "var g: string[4]; procedure p(var s: string); begin s := '{text}'; write(g) end; begin p(g) end."
        )
    };
    assert_eq!(run("", &program("new"), "").ok(), "new");
    assert_fault("", &program("longer"), "E0507", "6 is outside 0..4");
}

#[test]
fn finite_work_on_files_is_not_taken_for_a_loop() {
    let program = "var f: text; i, n: longint; begin assign(f, 'log'); rewrite(f); close(f);
        for i := 1 to 2000 do begin append(f); writeln(f, i); close(f) end;
        reset(f); for i := 1 to 2000 do readln(f, n); write(n) end.";
    assert_eq!(run("--max-steps 20000000", program, "").ok(), "2000");
}

#[test]
fn an_absolute_name_inside_the_folder_is_inside() {
    let scratch = Scratch::with(&[]);
    let name = scratch.path("a.txt");
    scratch.write(
        "p.pas",
        format!("var f: text; begin assign(f, '{}'); rewrite(f); write(f, 1) end.", name.display()),
    );
    scratch.run(TINYC, "p.pas --run", "").ok();
    assert_eq!(scratch.read("a.txt"), "1");
}

#[test]
fn the_bytecode_can_be_listed() {
    let listing =
        tinyc("--lang pascal --emit bytecode", "var n: integer;\nbegin\nn := n + 5;\nwrite(n) end.").ok();
    let words = listing.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.contains("; line 3") && words.contains("AddConstant d=4 a=4 value=5"), "{listing}");
    assert!(words.contains("Native writing::integer"), "{listing}");
}

#[test]
fn the_front_end_in_pascal_agrees_with_this_one() {
    let front =
        |source: &str| run_in(root(), TINYC, &["lang/self/front.pas", "--std", "iso", "--run"], source).ok();
    let odd = "program p(output);\r\nlabel 007; type r = record x: record y: (u, v) end end; var w: r;\nbegin 7: end.".to_owned();
    let samples = ["lang/self/front.pas", "samples/pascal/shapes.pas", "tests/programs/standard.pas"]
        .map(|path| fs::read_to_string(root().join(path)).unwrap());
    for source in
        samples.into_iter().chain([odd, "program p(output); begin {é} write('é\t') end.".to_owned()])
    {
        assert!(
            front(&source) == tinyc("--lang pascal --std iso --tokens --chains --buckets 211", &source).ok(),
            "{source:.80}"
        );
    }
    for (source, line) in [
        ("program p;\nvar a: char;\nA: real; begin end.", 3),
        ("program p;\nvar r: record x: char end;\nbegin with r do x := 'a';\nx := 'b' end.", 4),
        ("program p;\nbegin\nwhile true begin end end.", 3),
    ] {
        assert!(
            front(source).lines().last().unwrap().starts_with(&format!("error: line {line}: ")),
            "{source}"
        );
    }
}

#[test]
fn an_unknown_unit_never_hides_every_error() {
    for program in ["uses graph; var a b: char; begin a.x := end.", "uses ; begin a.x := 1 end."] {
        assert_eq!(run("", program, "").status, 1, "{program}");
    }
}

#[test]
fn long_strings_take_steps_in_proportion_to_their_use() {
    run("--max-steps 20000000", include_str!("../programs/sharing.pas"), "").ok();
}

#[test]
fn an_operand_keeps_its_value_while_a_later_one_changes_the_variable() {
    let program = "var s: ansistring; function f: char; begin s[1] := 'X'; f := '!' end;
        begin s := 'abc'; s := s + 'd'; writeln(s + f, s) end.";
    assert_eq!(run("", program, "").ok(), "abcd!Xbcd\n");
}
