//! One mistake, one message, which names the cause.

use crate::support::{tiny_is_extended, tinyc};

/// The message and notes of each diagnostic of a severity.
fn said(options: &str, source: &str, severity: &str) -> Vec<String> {
    let report = tinyc(&format!("--format json {options}"), source).json();
    let diagnostics = report["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|diagnostic| diagnostic["severity"] == severity);
    diagnostics.map(|diagnostic| format!("{} {}", diagnostic["message"], diagnostic["notes"])).collect()
}

#[track_caller]
pub fn assert_one_error(options: &str, source: &str, words: &str) {
    let errors = said(options, source, "error");
    assert!(errors.len() == 1 && errors[0].contains(words), "{source}\n{errors:#?}");
}

#[test]
fn habits_from_other_languages() {
    if tiny_is_extended() {
        return;
    }
    for (source, words) in [
        ("write 1;", "an extra `;`"),
        ("if 1 < 2 then write 1; else write 2 end", "extra `;` before `else`"),
        ("write 1;; write 2", "extra `;`"),
        ("x : = 1; write x", "`:=`"),
        ("x <- 1; write x", "`:=`"),
        ("read x; if x := 1 then write 1 end", "expected `=`"),
        ("read x; if x == 1 then write 1 end", "single `=`"),
        ("read x; if x <= 1 then write 1 end", "`a < b + 1`"),
        ("read x; if (x != 1) then write 1 end", "no `!=`"),
        ("read x; if x <> 1 then write 1 end", "no `<>`"),
        ("read x; if 0 < x and x < 9 then write 1 end", "no `and`"),
        ("read x; if x < 0 || 9 < x then write 1 end", "no `||`"),
        ("read x; if not x < 0 then write 1 end", "no `not`"),
        ("write 2 * -3", "0 - x"),
        ("write 7 mod 2", "a - a / b * b"),
        ("write 2 ** 3", "power"),
        ("x := 1; x += 2; write x", "x := x + 1"),
        ("x := 1; x++; write x", "x := x + 1"),
        ("write a[1]", "arrays"),
        ("read a, b; write a", "`read a; read b`"),
        ("read(a); write a", "without parentheses"),
        ("print 1", "`write`"),
        ("for i := 1 to 3 do write i end; write 0", "`repeat`"),
        ("if 1 < 2 then write 1 fi", "`end`"),
        ("if 1 < 2 then write 1 end if", "`end`"),
        ("read x; if x = 1 then write 1 elsif x = 2 then write 2 else write 3 end", "`else if`"),
        ("begin write 1 end.", "`begin`"),
        ("var a, b : integer;\nwrite 1", "declarations"),
        ("float x := 1; write x", "declarations"),
        ("write 1 # one", "braces"),
        ("/* a; b */ write 1", "braces"),
        ("(* a *) write 1", "braces"),
        ("my_x := 1; write my_x + my_x", "letters"),
        ("größe := 1; write größe", "letters"),
        ("write 1.5e3", "integers"),
        ("write 'a'", "strings"),
        ("write 0x1f", "decimal"),
        ("x ：＝ 1; write x", "looks like `:`"),
        ("write 2 × 3", "looks like `*`"),
        ("wri\u{200b}te 1", "invisible"),
        ("write\u{3000}1", "blank"),
        ("rеad x; write x", "looks like `e`"),
        ("readx; write x", "blank after `read`"),
        ("read x; repeat write x untill x = 0", "`until`"),
        ("until := 1; write until", "keyword"),
        ("if 1 < 2 then\n  if 2 < 3 then\n    write 1\nend", "line 2: by the indentation"),
        ("write (1 + 2", "this `(` is never closed"),
        ("if 1 < 2 then repeat write 1 end", "this `repeat` is never closed"),
    ] {
        assert_one_error("", source, words);
    }
}

#[test]
fn a_dialect_gets_one_message_for_each_construct() {
    if tiny_is_extended() {
        return;
    }
    for (source, constructs) in [
        (
            "read n;\nif 0 < n then\n t := 1\n for (k := 1, k < n, k := k + 1)\n  t := t * k\n endfor\n write t\nendif",
            &["`for`", "`endif`"][..],
        ),
        ("read n;\nwhile (0 < n)\n n := n - 1;\nendwhile\nwrite n", &["`while`"]),
        (
            "read n;\nfor i := 1 to n\ndo\n write i;\nenddo;\nwhile 0 < n do n := n - 1 od;\nwrite n",
            &["`for`", "`while`"],
        ),
        (
            "read n\nswitch (n)\n case 1:\n  write 1\n  break\n case 2: write 2; break;\n default:\n  write 0\nendswitch\nwrite n",
            &["`switch`"],
        ),
        ("read n;\nswitch n\ncase 1\n write 1\ncase 2\n write 2\nendswitch", &["`switch`"]),
        ("read n;\ncase n of\n 1: write 1;\n 2: write 2\nend;\nwrite n", &["`case`"]),
        ("function int f(int a, int b)\n return a\nend\nwrite f(1, 2);\nf(3, 4)", &["functions"]),
        ("read n;\nif n < 1 then\n if n < 0 then write 1; endif\nendif\nwrite 2", &["`endif`"]),
    ] {
        let errors = said("", source, "error");
        let is_right = errors.len() == constructs.len()
            && errors.iter().zip(constructs).all(|(error, word)| error.contains(word));
        assert!(is_right && said("", source, "warning").is_empty(), "{source}\n{errors:#?}");
    }
}

#[test]
fn an_expression_is_no_statement() {
    if tiny_is_extended() {
        return;
    }
    assert_one_error("", "read a;\na + 1;\nwrite a", "expected `:=` after `a`");
    assert_eq!(tinyc("--error-format short", "read a;\na * (a - 1)").codes(), [(2, "E0202")]);
}

/// These are constructs that docs/extending.md adds, so this test holds before and after.
#[test]
fn a_hint_is_given_until_its_construct_is_added() {
    for (added, source, hint) in [
        ("while 0 < 1 do write 1 end", "read n; while 0 < n n := n - 1 end; write n", "`repeat`"),
        ("if 1 >= 1 then write 1 end", "read x; if x >= 1 then write 1 end", "`b < a + 1`"),
        ("write 7 % 2", "write 7 mod 2", "a - a / b * b"),
        (
            "if 0 < 1 and 0 < 1 then write 1 end",
            "read x; if 0 < x && x < 9 then write 1 end",
            "nest the tests",
        ),
        ("write -1", "write +1", "0 - x"),
        ("integer x", "int x; x := 1; write x", "no declarations"),
        ("integer x", "var x : real;\nread x; write x", "no declarations"),
        ("integer x", "read x; write x < 1", "can only be a test"),
    ] {
        if !tiny_is_extended() {
            assert_one_error("", source, hint);
        } else if tinyc("--ast", added).status == 0 {
            assert!(!tinyc("", source).err.contains(hint), "{source}");
        }
    }
}

#[test]
fn a_name_that_is_a_keyword_elsewhere_is_just_a_name() {
    if tiny_is_extended() {
        return;
    }
    for name in ["mod", "int", "for", "switch", "return"] {
        assert_eq!(tinyc("", format!("read {name}; {name} := {name}; write {name}")).err, "");
        assert_one_error("", &format!("read {name}\nwrite {name}"), "missing `;`");
    }
}

#[test]
fn a_divisor_is_folded() {
    let warns = |divisor: &str| {
        said("", &format!("read n; write n / {divisor}"), "warning").concat().contains("by zero")
    };
    assert_eq!(["0", "(1 - 1)", "(2 * (3 - 3))", "(1 / 2)"].map(warns), [true; 4]);
    assert_eq!(["1", "(2 - 1)", "(n - 1)", "2 - 2"].map(warns), [false; 4]);
}

#[test]
fn the_checker_is_silent_about_a_repair_but_not_about_the_rest() {
    assert_eq!(tinyc("--error-format short", "read a;\nif a a then write 1 end").codes().len(), 1);
    assert_eq!(tinyc("--error-format short", "write 1 +;\nwrite 1 < 2").errors(), ["E0202", "E0302"]);
}

#[test]
fn a_variable_is_surely_set_only_if_every_path_sets_it() {
    let warnings = |body: &str| said("", &format!("read n; {body}; write x + n"), "warning");
    assert_eq!(warnings("if n = 0 then x := 1 else read x end"), [""; 0]);
    assert_eq!(warnings("repeat x := 1 until x = 1"), [""; 0]);
    assert_eq!(warnings("if n = 0 then if n = 1 then x := 1 else x := 2 end else x := 3 end"), [""; 0]);
    for risky in [
        "if n = 0 then x := 1 end",
        "if n = 0 then write 1 else x := 1 end",
        "x := x + 1",
        "repeat write x; x := 1 until n = 0",
    ] {
        assert!(matches!(&warnings(risky)[..], [only] if only.contains("`x` may be used before")), "{risky}");
    }
    assert!(said("", "read total; write total + totl", "warning")[0].contains("did you mean `total`"));
}

#[test]
fn the_cap_and_denied_warnings() {
    let many = "x = 1;\n".repeat(150) + "write x";
    assert_eq!(tinyc("--error-format short", &many).errors().len(), 100);
    assert_eq!(tinyc("--error-format short --max-errors 0", &many).errors().len(), 150);
    assert!(tinyc("--max-errors 2", &many).err.contains("148 more"));
    assert_eq!((tinyc("", "x := 1").status, tinyc("--deny-warnings", "x := 1").status), (0, 1));
}

#[test]
fn another_language_is_named_only_if_the_file_fits_it() {
    if tiny_is_extended() {
        return;
    }
    for (options, source, named) in [
        ("", "int x; read x; write x;", Some("is right in TINY+")),
        ("", "void main(void) { output(1); }", Some("is right in C-Minus")),
        ("", "void main(void) { int v[2]; output(v); }", Some("is much nearer to C-Minus")),
        ("", "program a; var x: integer; begin x := 1 end.", Some("is right in Pascal")),
        ("--lang pascal", "read x; write x", Some("is right in TINY:")),
        ("", "read x; x := x % 2; write \"odd\"", None),
        ("", "read x; while x > 0 do x := x - 1 end", None),
        ("", "write 1 < 2", None),
    ] {
        let run = tinyc(&format!("{options} --error-format short"), source);
        assert_eq!(run.err.matches("try `--lang").count(), usize::from(named.is_some()), "{}", run.err);
        assert!(run.err.lines().next().unwrap().contains(named.unwrap_or("error")), "{}", run.err);
    }
}

#[test]
fn advice_is_given_once() {
    let errors = said("--lang pascal", "var a: boolean; begin\na := a == a;\na := a == a end.", "error");
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.contains("a single `=`"))), [true, false]);
}

#[test]
fn what_free_pascal_has_and_we_lack_is_named() {
    for (source, words) in [
        ("var p: pointer; begin p := nil end.", "`pointer` is not supported"),
        ("procedure q(a: integer = 3);\nbegin end;\nbegin q; q(5) end.", "a default value"),
        ("var f: file;\nbegin assign(f, 'a') end.", "a file without a type"),
        ("type d = (up = 1, left = 4);\nbegin writeln(ord(left)) end.", "an enumeration with numbers"),
        ("var a: byte; b: char absolute a;\nbegin b := 'a' end.", "`absolute` is not supported"),
        ("begin writeln(2 ** 3) end.", "for a power"),
        ("var s: set of byte;\nbegin s := [1] >< [2] end.", "symmetric difference"),
        ("uses System.SysUtils; begin writeln(inttostr(1)) end.", "a unit whose name has a `.`"),
        ("var n: integer; begin writeln('sum: ' + n) end.", "put a comma between them"),
    ] {
        assert_one_error("--lang pascal", source, words);
    }
}

#[test]
fn a_missing_end_of_the_program_hides_no_undeclared_name() {
    for ending in ["", "begin\nq"] {
        let errors =
            said("--lang pascal", &format!("procedure q;\nbegin\ntotal := 1\nend;\n{ending}"), "error");
        assert!(errors.len() == 2 && errors[0].contains("`total` is not declared"), "{errors:?}");
    }
}

#[test]
fn habits_from_pascal_in_pl0() {
    assert_one_error(
        "--lang pl0",
        "var x;\nconst a = 1;\nbegin x := a end.",
        "`const` section comes too late",
    );
    assert_one_error("--lang pl0", "var x; begin if x = 1 then x := 2 else x := 3 end.", "no `else`");
    assert_one_error(
        "--lang pl0",
        "var x; begin if x = 1 then x := 2; ELSE begin x := 3; x := 4 end end.",
        "no `else`",
    );
}

#[test]
fn an_empty_program_is_told_what_its_own_language_needs() {
    assert_one_error("", "", "at least one statement");
    assert_one_error("--lang cminus", "", "must start with `int` or `void`");
    assert_one_error("--lang pascal", "", "`program`");
}
