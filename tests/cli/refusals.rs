//! Programs that tinyc accepts: it warns of just those that Free Pascal refuses.

use crate::differential::compile;
use crate::support::{Scratch, tinyc};

const REFUSED: &[&str] = &[
    "procedure p(a: array[1..5] of integer); begin end; begin end.",
    "procedure p(var a: array of array of integer); begin end; begin end.",
    "procedure p(s: string[10]); begin end; begin end.",
    "procedure p(out n: integer); begin end; begin end.",
    "procedure p(n: integer); forward; procedure p; begin end; begin end.",
    "function f: real; forward; function f; begin f := 1 end; begin end.",
    "function f: integer; begin result := 1 end; begin end.",
    "function f(f: integer): integer; begin end; begin end.",
    "function f: integer; var f: integer; begin end; begin end.",
    "{$mode objfpc} function f: integer; var result: integer; begin end; begin end.",
    "{$mode objfpc} function f(result: integer): integer; begin end; begin end.",
    "program total; var total: integer; begin end.",
    "uses math; var math: integer; begin end.",
    "var system: integer; begin end.",
    "var unit: integer; begin end.",
    "type r = record operator: char end; begin end.",
    "{$mode objfpc} var raise: real; begin end.",
    "var a, b: integer = 0; begin end.",
    "var s: set of integer; begin end.",
    "var s: set of -1..1; begin end.",
    "var s: set of byte; begin s := [1..3, 2] end.",
    "var s: string; begin copy(s, 1, 2) end.",
    "var x: real; begin sqr(x) end.",
    "var x: real; begin int(x) end.",
    "var x: single; procedure p(var r: real); begin end; begin p(x) end.",
    "var x: string; procedure p(var s: ansistring); begin end; begin p(x) end.",
    "procedure p(var n: integer); begin for n := 1 to 3 do end; begin end.",
    "procedure p; var i: integer; procedure q; begin for i := 1 to 3 do end; begin end; begin end.",
    "var r: record i: integer end; begin with r do for i := 1 to 3 do end.",
    "var b: byte; begin for b := 1 to 300 do end.",
    "var c: char; begin for c in 'a' do end.",
    "var f: file of integer; r: real; begin read(f, r) end.",
    "var f: file of integer; begin read(f) end.",
    "var f: text; begin seek(f, 0) end.",
    "var f: text; begin writeln(filesize(f)) end.",
    "var f: text; begin get(f) end.",
    "var f: text; begin writeln(f^) end.",
    "var f: text; begin assignfile(f, 'a') end.",
    "var s: string; begin str('a', s) end.",
    "var s: ansistring; begin writeln(s[0]) end.",
    "var s: array[1..3] of char; begin case s of 'abc': end end.",
    "var x, code: real; begin val('1', x, code) end.",
    "var c: char; begin writeln(pos(c, c)) end.",
    "type e = (a, b); var x: e; begin x := succ(b) end.",
    "type e = (a, b); var x: e; begin fillchar(x, 1, a) end.",
    "uses sysutils; var y, m, d: longint; begin decodedate(now, y, m, d) end.",
    "uses sysutils; var b: byte; begin writeln(trystrtoint('1', b)) end.",
    "var i: integer; begin i := i div 0 end.",
    "{$ifdef fpc} begin end.",
    "begin {$endif} end.",
    "begin {$error not yet} end.",
    "var n: longint; procedure p(var a: integer); begin end; begin p(n) end.",
    "type t = record n: array[1..2] of integer end; var r: t; procedure p(var a: longint); begin end; begin p(r.n[1]) end.",
    "uses sysutils; var n: integer; begin writeln(trystrtoint('1', n)) end.",
    "{$J-} const c: integer = 1; {$J+} begin c := 2 end.",
    "{$J-} const c: array[1..2] of byte = (1, 2); begin read(c[1]) end.",
    "{$X-} function f: integer; begin f := 1 end; begin f end.",
    "{$GOTO OFF} label 1; begin 1: end.",
    "{$COPERATORS OFF} var n: integer; begin n += 1 end.",
    "{$V+} var s: string[5]; procedure p(var a: string); begin end; begin p(s) end.",
    "{$mode tp} var s: string[5]; procedure p(var a: string); begin end; begin p(s) end.",
];

const ACCEPTED: &[&str] = &[
    "{$mode objfpc} var n: longint; procedure p(var a: integer); begin end; begin p(n) end.",
    "var n: longint; procedure p(a: integer); begin end; begin p(n) end.",
    "const c: integer = 1; {$J-} begin c := 2 end.",
    "function f: integer; begin f := 1 end; begin {$X-} f end.",
    "procedure p(var a: array of integer); begin end; begin end.",
    "{$mode objfpc} procedure p(out n: integer); begin end; begin end.",
    "{$mode tp} procedure p(n: integer); forward; procedure p; begin end; begin end.",
    "{$mode delphi} function f: integer; var f: integer; begin result := 1 end; begin end.",
    "procedure p(p: integer); begin end; begin end.",
    "procedure p; var p: integer; begin end; begin end.",
    "function f: integer; var result: integer; begin end; begin end.",
    "program total; procedure p; var total: integer; begin end; begin end.",
    "program total; type r = record total: integer end; begin end.",
    "program total; procedure total; begin end; begin end.",
    "var raise: real; begin end.",
    "var s: string; begin pos('a', s); upcase(s) end.",
    "var x: string[9]; procedure p(var s: string); begin end; begin p(x) end.",
    "var x: double; procedure p(var r: real); begin end; begin p(x) end.",
    "var i: integer; procedure p(n: integer); begin for n := 1 to 3 do for i := 1 to 3 do end; begin end.",
    "function f: integer; begin for f := 1 to 3 do end; begin end.",
    "var f: file of string[9]; begin seek(f, 0) end.",
    "var c: char; begin if c in ['a'..'z', 'A'..'Z'] then end.",
];

fn is_warned_of(program: &str) -> bool {
    let run = tinyc("--lang pascal --error-format short", program);
    assert_eq!(run.status, 0, "{program}\n{}", run.err);
    run.err.contains("warning[W0405]: Free Pascal")
}

#[test]
fn just_the_refused_programs_are_warned_of() {
    for program in REFUSED {
        assert!(is_warned_of(program), "{program}");
    }
    for program in ACCEPTED {
        assert!(!is_warned_of(program), "{program}");
    }
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_agrees() {
    let is_refused = |program: &str| compile(&Scratch::with(&[("p.pas", program)]), &["-s"]).is_err();
    let wrongly_refused = REFUSED.iter().filter(|program| !is_refused(program));
    let wrongly_accepted = ACCEPTED.iter().filter(|program| is_refused(program));
    assert_eq!(Vec::from_iter(wrongly_refused.chain(wrongly_accepted)), [""; 0].each_ref());
}
