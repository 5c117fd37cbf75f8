//! Pascal's rules, and the line between its two dialects.

use serde_json::json;

use crate::messages::assert_one_error;
use crate::support::{TINYC, root, run_in, tinyc};

/// A program from `declarations | statements`, or as it is if it has no `|`.
fn program(parts: &str) -> String {
    parts.split_once('|').map_or(parts.to_owned(), |(declarations, body)| {
        format!("program p(input, output);\n{declarations}\nbegin\n{body}\nend.")
    })
}

#[test]
fn what_the_standard_allows() {
    for parts in [
        "type t = char; procedure q(a: t); type t = real; var x: t; begin x := 1 end; | q('a')",
        "type a = integer; procedure q; type p = ^a; a = char; var v: p; begin v^ := 'x' end; | q",
        "var r: record c: (red, green) end; | r.c := green",
        "var a: array [1..2, 'a'..'z'] of real; | a(.1.)['b'] := a[2, 'c']; input@ := 'x'",
        "type s = packed array [1..2] of char; var a: s; b: packed array [1..2] of char; | a := b; if a < 'xy' then write(a:3)",
        "var s: packed set of 1..9; | s := [1, 3..5] + s; if (2 in s) and (s >= []) then s := []",
        "function f: integer; procedure q; begin f := 1 end; begin q end; | write(f + f)",
        "function f(function g(x: real): real): real; begin f := g(1) end; function h(y: real): real; begin h := y end; | write(f(h):5:2)",
        "label 1, 02; procedure q; begin goto 2 end; | repeat goto 1; 1: q until true; 2:",
        "type k = (a, b); r = record case t: k of a: (); b: (case boolean of true, false: (x: real)) end; var v: ^r; | new(v, b, true); dispose(v, b, true)",
        "var a: array [1..9] of char; z: packed array [1..3] of char; | pack(a, 2, z); unpack(z, a, 2)",
        "var f: file of real; x: real; | rewrite(f); write(f, 1); reset(f); read(f, x); x := f^; if eof(f) then page",
        "const otherwise = 1; var uses, forward, string: integer; | case uses of 0: ; otherwise: forward := string end",
        "const n = 5; m = -n; type t = m..n; var i: t; | for i := n downto m do { either closer *)",
    ] {
        assert_eq!(
            tinyc("--lang pascal --std iso --error-format short", program(parts)).errors(),
            [""; 0],
            "{parts}"
        );
    }
}

#[test]
fn what_neither_dialect_allows() {
    for (parts, words) in [
        ("procedure q; var k: integer; begin k := 1 end; | q; k := 2", "scope that is closed"),
        ("procedure q(a: integer); var a: real; begin end; | q(1)", "declared twice"),
        ("var a: array [1..2] of real; b: array [0..1] of real; | a := b", "expected `array [1..2] of real`"),
        ("var a: record x: real end; b: record x: real end; | a := b", "written separately"),
        ("var p: ^real; q: ^char; | if p = q then", "does not apply"),
        ("function f: text; begin end; |", "cannot return"),
        ("var s: set of char; | write(s)", "can be written"),
        ("var n: integer; const c = n + 1; | write(c)", "must be a constant"),
        ("type t = 1..maxint * maxint * maxint * maxint * 9; |", "cannot be computed"),
        ("procedure q(const s: string); begin s[1] := 'x' end; | q('')", "`const` parameter"),
        ("| write(integer(1.5))", "`round`"),
        ("var s: string; | case s of 'ab': ; 'ab': end", "twice"),
        ("var a: array of real; | setlength(a, 1, 2)", "more lengths than"),
        (
            "type v = array of real; procedure q(a: v); begin end; procedure r(a: array of real); begin q(a) end; | r([])",
            "open array",
        ),
        ("label 1; | goto 1", "marks no statement"),
        ("var i: integer; | i + = 1", "unexpected `+`"),
        ("| write(max(1, 2))", "`uses math;`"),
        ("function f(a: real;\n b c: real): real; begin f := a * b * c end; | write(f(1, 2, 3))", "`,`"),
        ("var , b: real; | a := 1; b := a", "`,`"),
        ("var f, g: text; | f := g", "cannot be copied"),
        (
            "procedure q(var x: real); begin end; var i: integer; procedure z; begin q(i) end; | z",
            "exactly the same",
        ),
        ("procedure q(var x: real); begin end; | q(1.0)", "must be a variable"),
        ("var x: real; procedure q(var x: real); begin end; | q((x))", "must be a variable"),
        (
            "procedure q(procedure r(a, b: real)); begin end; procedure s(a: real; b: real); begin end; | q(s)",
            "grouped",
        ),
        ("procedure q(function r(a: real): real); begin end; | q(sin)", "predeclared"),
        ("function f: real; begin f := 1 end; | f := 2", "a variable is needed"),
        ("function real: real; begin end; |", "a type is needed"),
        ("procedure q; forward; | q", "body is missing"),
        ("procedure q(a: real); forward; procedure q(a: char); begin end; | q(1)", "differs"),
        ("type t = array [1..2] of t; |", "not declared"),
        ("var r: record alpha: real end; | r.alpah := 1", "did you mean `alpha`"),
        ("var i: integer; | with i do j := 1", "needs a record"),
        ("var i: integer; | write(i:2:1)", "decimals"),
        ("var b: boolean; | read(b)", "can be read"),
        ("var s: set of char; | s := ['a', 1]", "all of one type"),
        ("var i: integer; | if i > 0 and i < 9 then", "parentheses"),
        ("label 1; | 1: ; 1:", "marks two"),
        ("| break", "not inside a loop"),
        ("| if true then writeln; else writeln", "extra `;` before `else`"),
        ("| writeln(\"hello\")", "single quotes"),
        ("| writeln('hello);\nwriteln", "not closed"),
        ("var x: real; | if x == 1 then", "single `=`"),
        ("uses graph; begin initgraph(a, b); setcolor(red) end.", "`graph` is unknown"),
        ("begin clrscr end.", "`uses crt;`"),
        (
            "unit u; interface procedure q; implementation procedure q; begin end; end.",
            "`unit` is not supported",
        ),
        (
            "type t = object x: real; procedure q; end;\nprocedure t.q; begin end; |",
            "`object` is not supported",
        ),
        ("| try writeln except end", "`try` is not supported"),
        ("| try { now } writeln finally end", "`try` is not supported"),
        ("procedure q; assembler; asm // go\n @l: jnz @l end; | q", "`asm` is not supported"),
        (
            "type t = function(x: real): real; var f: t; function g(x: real): real; begin g := x end; | f := g; f := @g; write(f(1))",
            "procedural types",
        ),
        ("var q: procedure; | q", "procedural types"),
        ("var i: integer; p: ^integer; | p := @i;\np := @i; p^ := 1", "`@`"),
        ("| var a, b: integer;\n  c: real;\na := 1; b := a; c := b", "`var` among"),
        ("| var a := 1;\nfor var i := 1 to a do write(i)", "`var` among"),
        ("var r: record i: integer end; | for r.i := 1 to 2 do write(r.i)", "not a plain name"),
        ("uses dos; var d: datetime; y: word; begin getdate(y, y, y, y) end.", "`dos`"),
        (
            "uses classes; var l: tlist; begin l := tlist.create;\nl.add(1);\nl.free end.",
            "a method of an object",
        ),
    ] {
        assert_one_error("--lang pascal", &program(parts), words);
    }
}

#[test]
fn each_extension_is_accepted_by_default_and_named_under_iso() {
    for parts in [
        "begin end.",
        "program p(); begin end.",
        "program p; begin writeln end.",
        "program p(output); uses wincrt; begin gotoxy(1, wherey); textcolor(yellow) end.",
        "| // note",
        "var _x: real; | _x := 1",
        "label done; | goto done; done:",
        "| write(#65'b''c'#$41)",
        "| write($FF)",
        "| write('')",
        "var x: real; const c = 1; | x := c",
        "const c: array [1..2] of record x, y: real end = ((x: 1; y: 2), (x: 3; y: 4.5)); | write(c[1].x)",
        "var s: set of char = ['a'..'c']; | s := []",
        "var a: array [1..3] of real; procedure q(var b: array [1..3] of real); begin end; | q(a)",
        "var a: array [1..3] of real; procedure q(b: array of real); begin write(b[high(b)]) end; | q(a)",
        "function f(): real; begin f := 1 end; | write(f())",
        "var s: string; t: string[9]; n: byte; | readln(s); t := s + 'x' + s[1]; if t < 'abc' then val(copy(t, 1, pos('x', t)), n, n)",
        "var s: string; | str(1.5:4:1, s); insert(concat(s, '!'), s, length(s)); delete(s, 1, 1); s := upcase(s)",
        "var a: word; b: shortint; c: smallint; d: longint; e: int64; f: single; g: double; h: extended; | f := a + b + c + d + e + g + h",
        "var i: integer; | inc(i); dec(i, 2); while true do if odd(i) then break else continue; exit; halt(1)",
        "var x: real; | randomize; x := random * pi + random(6) + int(x) + frac(x) + sizeof(real) + low(integer); fillchar(x, sizeof(x), 0)",
        "var f: file of char; t: text; | assign(f, 'a'); seek(f, filesize(f) - filepos(f)); close(f); append(t)",
        "| case 1 of 1: else writeln; writeln end",
        "| case 1 of 1: ; otherwise writeln end",
        "| case 'a' of 'a'..'z': end",
        "| write(2 * -1)",
        "| sqrt(2)",
        "program p(output); uses sysutils, math, dos; begin write(format('%d %s', [max(1, 2), trim(' a')]), power(2, 3)) end.",
        "type v = array of array of real; var a, b: v; | setlength(a, 2, 3); b := copy(a); a := nil; a[0] := [1, 2]; write(length(b[high(b)]))",
        "procedure q(a: array of real); begin end; | q([1, 2.5])",
        "const n = 2 * 3; big = n > 5; t = 'a' + 'b'; var a: array [-n div 2..(n + 1) * 2, low(byte)..ord('a')] of real; | case 1 of n - 5: write(big, t); (n): a[0, 0] := 1 end",
        "type c = (r, g); | write(ord(c(1)), char(65), byte(300))",
        "procedure q(const a: real; out b: real; out: char); begin b := a end; var x: real; | q(1, x, 'c')",
        "function f: real; begin result := 1 end; | write(f)",
        "type r = record a: real end; function f: r; begin f.a := 1 end; function g(x: real): r; begin g := f end; | write(f.a, g(1).a)",
        "var i: integer; | i += 1; i *= 2",
        "var xor, shl: integer; | xor := (xor xor shl) shl shl",
        "| write(1 and 2 or not 3)",
        "var a: cardinal; b: qword; s: ansistring; t: shortstring; c: set of char; p: ^char; | s := paramstr(paramcount); t := s; a := lo(b) + maxlongint + ioresult; include(c, 'a'); write(assigned(p))",
        "var a: array [0..3] of char; | a := 'abc'; if a = 'x' then write(a); read(a)",
        "type c = (red, green); var v: c; | read(v); write(v:7)",
        "| case 'ab' of 'a', 'ab': ; 'c'..'dz': end",
        "var a: array [1..2] of real; b: array [1..2] of real; p: ^real; q: ^real; | a := b; p := q; if p = q then",
        "procedure q; inline; far; begin end; | q",
        "function f: real; begin read(f) end; | write(f)",
        "var i: integer; procedure q(k: char); begin for i := 1 to 2 do for k := 'a' to 'b' do end; | q('a')",
        "procedure q(a: real); forward; procedure q(a: real); begin end; | q(1)",
        "function f(n: integer): integer; begin f := 1; f := f * n end; | write(f(2))",
    ] {
        assert_eq!(tinyc("--lang pascal --error-format short", program(parts)).errors(), [""; 0], "{parts}");
        let strict = tinyc("--lang pascal --std iso", program(parts));
        assert!(strict.status == 1 && strict.err.contains("error[E0415]"), "{parts}\n{}", strict.err);
    }
}

#[test]
fn what_free_pascal_only_frowns_on_is_a_warning() {
    for (parts, warning, error) in [
        ("function f: real; begin end; | write(f)", "W0403", "E0414"),
        ("label 1; |", "W0302", "E0413"),
        ("program p(data); begin end.", "W0404", "E0401"),
    ] {
        let code = |options| tinyc(options, program(parts)).codes()[0].1.to_owned();
        assert_eq!(code("--lang pascal --error-format short"), warning);
        assert_eq!(code("--lang pascal --error-format short --std iso"), error);
    }
}

#[test]
fn the_table_grows_at_the_same_point_whatever_the_libraries_hold() {
    let size = |count: usize| {
        let names = Vec::from_iter((0..count).map(|number| format!("v{number}"))).join(",");
        tinyc("--lang pascal --chains --format json", format!("var {names}: real; begin end.")).json()["chains"]["size"].clone()
    };
    assert_eq!([size(88), size(89)], [211, 431]);
}

#[test]
fn classroom_comments_close_only_their_own_kind() {
    assert_eq!(tinyc("--lang pascal", "{$mode tp} begin (* } *) { *) } end.").err, "");
}

#[test]
fn numbers_push_back() {
    let tokens = tinyc("--lang pascal --tokens", "1..5 2e+x 2.5else").ok();
    assert_eq!(
        Vec::from_iter(tokens.lines().map(|line| &line[18..])),
        ["1", "..", "5", "2", "e", "+", "x", "2.5", "else"]
    );
}

#[test]
fn a_local_hides_a_global_on_one_chain() {
    let symbols = run_in(root(), TINYC, &["samples/pascal/shadow.pas", "--symbols", "--format", "json"], "")
        .json()["symbols"]
        .clone();
    assert_eq!(
        symbols[0],
        json!({"name": "size", "kind": "variable", "type": "integer", "scope": 0, "line": 3, "uses": [13, 15]})
    );
    assert_eq!(
        symbols[2],
        json!({"name": "size", "kind": "variable", "type": "real", "scope": 1, "line": 6, "uses": [8, 9]})
    );
    assert!(
        run_in(root(), TINYC, &["samples/pascal/shadow.pas", "--chains"], "")
            .ok()
            .contains("size (-1) -> size (0)")
    );
}
