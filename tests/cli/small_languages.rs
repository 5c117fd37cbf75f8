//! TINY+, PL/0, and three-address code as text.

use crate::support::{Scratch, TINYC, tinyc};

fn prints(file: &str, source: &str, options: &str, input: &str) -> String {
    Scratch::with(&[(file, source)])
        .run(TINYC, &format!("{file} --run {options}"), input)
        .ok()
        .trim()
        .replace('\n', " ")
}

#[test]
fn tiny_plus_has_three_types() {
    let source = "int n; bool b; string s, t; write n; write b; write s = '';
        read b; read s; read t; write not b or 1 / n = 0; write s < t; write s = 'ab'; write t; write false < true";
    assert_eq!(prints("p.tnyp", source, "", "false ab abé"), "0 false true true true true abé true");
    let shown = tinyc("--lang tiny+ --symbols --ast --typed", "string s; write s < 'a'").ok();
    assert!(shown.contains("comparison : bool") && shown.contains("variable  string"), "{shown}");
    assert_eq!(Scratch::with(&[("p.tnyp", "bool b; read b")]).run(TINYC, "p.tnyp --run", "1").status, 3);
}

#[test]
fn a_mistake_gets_one_message_that_names_its_remedy() {
    for (language, source, says) in [
        ("tiny+", "int n; n := 'a' + true + n", "`+` takes an `int`, but this is a `string`"),
        ("tiny+", "int n; n := absent + 1 ", "not declared"),
        ("tiny+", "write 99999999999", "too large"),
        ("tiny+", "int my_n; write 1", "letters and digits"),
        ("tiny+", "write 1 // one", "`{ note }`"),
        ("tiny+", "write \"a\"", "`'text'`"),
        ("pl0", "program p;\nvar a;\na := 1.", "no `program` heading"),
        ("pl0", "var a; { one; it's } a := 1.", "--allow brace-comments"),
        ("pl0", "var a; begin a := 1 /* one */; ! a end.", "--allow c-comments"),
        ("pl0", "/* one */ ! 1.", "--allow c-comments"),
        ("pl0", "if 1 <> 2 then ! 1.", "--allow not-equal"),
        ("pl0", "if 1 != 2 then ! 1.", "`#`"),
        ("pl0", "if 1 = 2 then ! 1 else ! 2.", "--allow else"),
        ("pl0", "var a; begin read a; ! a end.", "--allow bare-io"),
        ("pl0", "write 1 + 2.", "--allow bare-io"),
        ("pl0", "var a;\nbegin\n  a := 1;\n  var b;\n  b := a\nend.", "comes too late"),
        ("pl0", "procedure p; ! 1;\nvar a;\na := 1.", "comes too late"),
        ("pl0", "const k := 1; ! k.", "defined with `=`"),
        ("pl0", "procedure p(a); ! 1; call p(2).", "no parameters"),
    ] {
        let run = tinyc(&format!("--lang {language}"), source);
        assert!(run.err.matches("error[").count() == 1 && run.err.contains(says), "{source}\n{}", run.err);
    }
}

#[test]
fn pl0s_variations_run() {
    let source =
        "var a; { 1 } /* 2 */ begin read a; if a <> 1 then write 0 else write (a + 1) * 2; write(a, -a) end.";
    assert_eq!(
        prints("p.pl0", source, "--allow not-equal,else,bare-io,brace-comments,c-comments", "1"),
        "4 1 -1"
    );
    let scratch = Scratch::with(&[]);
    scratch
        .run(TINYC, "--lang pl0 --allow not-equal,else,bare-io,brace-comments,c-comments --export all", "")
        .ok();
    scratch.run(TINYC, "--grammar all.ebnf --deny-warnings", "").ok();
    assert_eq!(tinyc("--lang pl0 --allow digits", ".").status, 2);
    assert_eq!(prints("p.pl0", ".", "", ""), "");
}

#[test]
fn long_programs_run_and_deep_ones_are_refused() {
    assert_eq!(
        prints("p.tnyp", &format!("int n; {} write n", "n := n + 1;".repeat(60_000)), "", ""),
        "60000"
    );
    assert_eq!(prints("p.pl0", &format!("! 0{}.", "+1".repeat(60_000)), "", ""), "60000");
    assert_eq!(prints("p.pl0", &format!("{} ! 1.", "if 0 = 0 then ".repeat(2_400)), "", ""), "1");
    for (language, source) in [
        ("tiny+", "write ".to_owned() + &"not ".repeat(60_000) + "true"),
        ("pl0", "if 0 = 0 then ".repeat(60_000) + "."),
    ] {
        assert_eq!(
            tinyc(&format!("--lang {language} --run --error-format short"), source).codes(),
            [(1, "E0001")]
        );
    }
}

#[test]
fn a_pl0_fault_has_its_calls() {
    let run = tinyc("--lang pl0 --run", "var z;\nprocedure p;\n  procedure q; ! 1 / z;\n  call q;\ncall p.");
    assert!(
        run.status == 3 && run.err.contains("in `q`, called from line 4") && run.err.contains(":3:18"),
        "{run:?}"
    );
}

#[test]
fn three_address_code_may_use_any_names() {
    let code = "entry twice\nparam call\n%1 = call * 2\nreturn %1\nvar goto[2]\n\
        entry main\nlabel 7 // again\n$t0 = -3\ngoto[1] = $t0\nlabel = goto[1]\nbegin_args\nbegin_args\narg label\n\
        _t = call twice\narg _t\ncall output\nn = n + 1\nc = n == 2\nif_false c goto 7\n";
    assert_eq!(prints("p.tac", code, "", ""), "-6 -6");
}

#[test]
fn wrong_three_address_code_gets_a_located_error() {
    for (code, says) in [
        ("x = 1\nx = y + z + 1", "is not an instruction"),
        ("x = 1\nx = y % 2", "`%` is not an operator"),
        ("x = 1\nx[0] = 1", "not declared as an array"),
        ("var v[2]\nwrite v", "needs a subscript"),
        ("label a\nlabel a", "defined twice"),
        ("halt\nwrite 3000000000", "32 bits"),
        ("halt\nx = &y", "not a name"),
        ("x = 1\ncall f\nentry f\nparam n\nreturn", "takes 1 argument, but gets 0"),
        ("x = 1\ncall g\nentry f\nreturn\nentry g in f\nreturn", "inside another"),
        ("\nentry f\nreturn", "no `main`"),
        ("entry a in b\nentry b in a", "inside itself"),
    ] {
        let run = tinyc("--lang tac --error-format short", code);
        assert!(run.codes() == [(2, "E0515")] && run.err.contains(says), "{code}\n{}", run.err);
    }
}
