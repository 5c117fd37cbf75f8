//! Yacc and flex pairs get the compiled pair's verdict, or a word on why not. Also ambiguity and derivations.

use serde_json::json;

use crate::support::{Run, Scratch, TINYC};

/// `rules` come after one for `NUM` and one for blanks.
fn pair(grammar: &str, rules: &str) -> Scratch {
    let scanner = format!(
        "%option noyywrap\n%{{\n#include \"g.tab.h\"\n%}}\n%%\n[0-9]+ return NUM;\n\" \" ;\n{rules}\n"
    );
    Scratch::with(&[("g.y", grammar), ("g.l", &scanner)])
}

fn verdict(pair: &Scratch, input: &str) -> Run {
    pair.run(TINYC, "--grammar g.y - --error-format short", input)
}

fn warnings(run: &Run) -> Vec<&str> {
    run.codes().into_iter().map(|(_, code)| code).filter(|code| code.starts_with('W')).collect()
}

const CHARACTERS: &str = ".|\\n return yytext[0];";
const TWO: &str = "%token NUM\n%%\ns: NUM NUM ;";

/// A grammar, more rules for the scanner, an input, whether the compiled pair accepts it, and our warnings.
const SAME_VERDICTS: &[(&str, &str, &str, bool, &[&str])] = &[
    ("%token NUM\n%%\ns: NUM '\\012' '\\x41' '\\\"' ;", CHARACTERS, "1\nA\"", true, &[]),
    (
        "%token NUM PLUS 43\n%%\ns: NUM PLUS NUM PLUS NUM ;",
        "p return PLUS;\n\"+\" return '+';",
        "1+2p3",
        true,
        &[],
    ),
    ("%token NUM\n%%\ns: NUM '+' ;", "p return 43;", "1p", true, &[]),
    ("%token NUM PLUS\n%%\ns: NUM '+' NUM ;", "\"+\" return PLUS;", "1+2", false, &["W0702"]),
    ("%token NUM NEVER\n%%\ns: NUM NEVER ;", "", "1", false, &["W0702"]),
    ("%token NUM\n%%\ns: NUM error ;", "", "", false, &["W0705"]),
    ("%token NUM\n%%\ns: NUM ';' | error ';' ;", CHARACTERS, "1;", true, &[]),
    ("%token NUM\n%%\ns: NUM ';' | error ';' ;", CHARACTERS, "1 1", false, &["W0705"]),
    (TWO, "x { if (yyleng > 1) return 0; return NUM; }", "1 x", true, &["W0605"]),
    ("%token NUM END 0\n%%\ns: NUM ;", "\".\" return END;", "1.", true, &[]),
    (TWO, "", "1\t2\n", true, &["W0607"]),
    (TWO, "\\n return 0;", "1 2\n", true, &[]),
    (TWO, "\\n return 0;", "1 2\n3\n", true, &["W0605"]),
    (TWO, "\\n yyterminate();", "1\n2", false, &["W0605"]),
    (TWO, ". { puts(\"bad\"); exit(1); }", "1 @ 2", false, &["W0605"]),
    (TWO, ". { puts(\"bad\"); exit(1); }", "1 2", true, &[]),
    (TWO, ". return EOF;", "1 2 @ 3", true, &["W0605"]),
    (TWO, ". { puts(\"bad\"); return -1; }", "1 2 @", true, &[]),
    (TWO, ". { puts(\"bad\"); return -1; }", "1 @ 2", false, &["W0605"]),
    (TWO, "\"<\"[^>]*\">\" return NUM;", "1 <é>", true, &[]),
    (TWO, "\"≠\" return NUM;", "1 ≠", true, &[]),
    (TWO, "<<EOF>> exit(2);", "1 2", false, &["W0605"]),
    (TWO, ". yyerror(\"bad\");", "1 @ 2", true, &["W0605"]),
    (TWO, "x { if (yyleng > 1) return NUM; }", "1 2", true, &[]),
    ("%token NUM\n%%\ns: NUM ';' | NUM { YYABORT; } ;", CHARACTERS, "1;", true, &[]),
    ("%token NUM\n%%\ns: a 'x' 'y' | b 'x' 'z' ; a: NUM ; b: NUM ;", CHARACTERS, "1xz", false, &["W0703"]),
    ("%token NUM\n%%\ns: a 'x' 'y' | b 'x' 'z' ; a: NUM ; b: NUM ;", CHARACTERS, "1xx", false, &[]),
];

#[test]
fn a_pair_gets_its_verdict() {
    for &(grammar, rules, input, is_accepted, expected) in SAME_VERDICTS {
        let run = verdict(&pair(grammar, rules), input);
        assert_eq!(
            (run.status == 0, &warnings(&run)[..]),
            (is_accepted, expected),
            "{grammar}\n{rules}\n{run:?}"
        );
    }
    let prefixed = Scratch::with(&[
        ("g.y", "%define api.token.prefix {T_}\n%token NUM\n%%\ns: NUM ;"),
        ("g.l", "%%\n[0-9]+ return T_NUM;\n"),
    ]);
    assert_eq!(verdict(&prefixed, "1").ok(), "");
}

#[test]
fn a_refusal_that_rests_on_a_guess_is_no_verdict() {
    const SKIPS: &str = "\"/*\" { while (input() != '/'); }";
    for (grammar, rules, input, errors) in [
        (TWO, SKIPS, "1 /* 5 */ 2", &["E0706"][..]),
        (TWO, "x[0-9] { yyless(1); }", "1 x2", &["E0706"]),
        (TWO, "x return 300;", "1 x", &["E0706"]),
        ("%token NUM\n%%\ns: NUM ';' { YYACCEPT; } ;", CHARACTERS, "1;;", &["E0706"]),
        (
            "%glr-parser\n%token NUM\n%%\ns: a 'x' 'y' | b 'x' 'z' ; a: NUM ; b: NUM ;",
            CHARACTERS,
            "1xz",
            &["E0706"],
        ),
        // These errors come before the guess, or do not rest on it.
        (TWO, SKIPS, "1 2 3 /* 5 */", &["E0201"]),
        (TWO, "x { die(); return NUM; }\n%%\nvoid die(void) { exit(1); }", "1 x 3", &["E0201"]),
        ("%token NUM\n%%\ns: NUM ';' { YYABORT; } ;", CHARACTERS, "1;;", &["E0203"]),
    ] {
        let run = verdict(&pair(grammar, rules), input);
        let status = if errors == ["E0706"] { 2 } else { 1 };
        assert_eq!((run.status, &run.errors()[..]), (status, errors), "{rules} {input}");
    }

    let advice = pair(TWO, SKIPS).run(TINYC, "--grammar g.y -", "1 /* 5 */ 2").err;
    let rule = advice.split("the rule `").nth(1).unwrap().split('`').next().unwrap();
    assert_eq!(verdict(&pair(TWO, rule), "1 /* 5 / * **/ 2").ok(), "");
}

#[test]
fn what_has_no_meaning_does_not_pass() {
    assert_eq!(verdict(&pair("%token NUM\n%%\ns: NUM | num NUM ;", ""), "1").errors(), ["E0702"]);
    assert_eq!(verdict(&pair("%token NUM\n%%\ns: NUM = NUM ;", ""), "1 2").errors(), ["E0701"]);
    let expects = checked("%expect-rr 1\n%token N\n%%\ns: a | b ; a: N ; b: N ;", "--error-format short");
    assert!(warnings(&expects).contains(&"W0703"), "{expects:?}");
    let member = pair("%token NUM num\n%%\ns: num ;", "x { yylval.num = 1; return num; }");
    assert_eq!(verdict(&member, "x").err, "");
    let silent =
        Scratch::with(&[("s.l", "%%\n[0-9]+ \"INT\"\n")]).run(crate::support::TINYLEX, "scan s.l -", "1");
    assert!(silent.err.contains("W0606"));
}

#[test]
fn a_rule_that_counts_bytes_in_flex_is_named() {
    let run = verdict(&pair(TWO, "\"<\".\">\" return NUM;"), "1 <é>");
    assert_eq!(warnings(&run), ["W0605"]);
}

#[test]
#[ignore = "needs flex, bison and gcc"]
fn those_are_the_verdicts_of_the_compiled_pairs() {
    const MAIN: &str = "int yyerror(const char *s) { return 0; } int main(void) { return yyparse(); }";
    for &(grammar, rules, input, is_accepted, _) in SAME_VERDICTS {
        let pair = pair(grammar, rules);
        pair.write("main.c", MAIN);
        pair.run("bison", "-Wnone -d g.y", "").ok();
        pair.run("flex", "g.l", "").ok();
        pair.run("gcc", "-std=gnu89 -w -o g g.tab.c lex.yy.c main.c", "").ok();
        assert_eq!(
            pair.run(pair.path("g").to_str().unwrap(), "", input).status == 0,
            is_accepted,
            "{grammar}\n{rules}"
        );
    }
}

#[test]
fn an_action_that_decides_is_named_when_it_is_reached() {
    for (declarations, action, input) in [
        ("", "YYERROR;", "1;"),
        // Bison reduces, and so returns, before it sees the second number.
        ("", "return 0;", "1; 2"),
        ("%{\n#define STOP \\\n  YYABORT\n%}", "STOP;", "1;"),
        ("%code { void die(void) { exit(1); } void check(int n) { if (n) die(); } }", "check($1);", "1;"),
    ] {
        let pair =
            pair(&format!("%token NUM\n{declarations}\n%%\ns: NUM | NUM ';' {{ {action} }} ;"), CHARACTERS);
        assert_eq!(warnings(&verdict(&pair, input)), ["W0705"], "{action}");
        assert_eq!(verdict(&pair, "1").err, "");
    }
    let harmless =
        pair("%token NUM\n%%\ns: NUM { f(\"return\"); /* YYABORT */ } ;\n%%\nint f() { return 1; }", "");
    assert_eq!(verdict(&harmless, "1").err, "");
}

fn checked(grammar: &str, options: &str) -> Run {
    Scratch::with(&[("g.txt", grammar)]).run(TINYC, &format!("--grammar g.txt {options}"), "")
}

#[test]
fn what_could_be_misread_gets_a_message_at_its_line() {
    for (grammar, line, code) in [
        ("%token N\n%%\ncmp: N < N | N > N ;", 3, "E0701"),
        ("%token N\n%%\ns: N [ N N ] ;", 3, "E0701"),
        ("%token N\n%%\ns: N '' ;", 3, "W0706"),
        ("%token N\n%left N\n%%\ns: N %prec N\n %prec N ;", 5, "W0706"),
        ("%token N\n%%\ns: %empty N ;", 3, "W0706"),
        ("%expect 2\n%token N\n%%\ns: N ;", 1, "W0706"),
        ("%union { int n; }\n%token N\n%%\ns: N { f($1); } ;", 4, "W0706"),
        ("%token A\n%start s\n%%\ns:\n | A { 1 }", 5, "E0701"),
        ("%token A\n%start <int> s\n%%\ns: x = A { x }", 2, "E0701"),
        ("S -> a\nA -> a B -> b", 2, "W0704"),
        ("stmt -> ( read | write ) id", 1, "W0704"),
    ] {
        let run = checked(grammar, "--error-format short");
        assert!(run.codes().contains(&(line, code)), "{grammar}\n{}", run.err);
    }
    assert!(
        checked("%expect 1\n%token A\n%%\ns: a A | b A | A A A ; a: A ; b: A ;", "")
            .err
            .contains("a reduce/reduce")
    );
}

#[test]
fn handouts_are_read_as_they_were_meant() {
    let first = |grammar| checked(grammar, "--sets --format json").json()["first"].clone();
    assert_eq!(first("A -> a B   B -> b"), json!({"A": ["a"], "B": ["b"]}));
    assert_eq!(first("S -> A b\nA -> a | \\epsilon"), json!({"S": ["b", "a"], "A": ["a"]}));
    let table = checked("S -> E $\nE -> a E | b", "--sets").out;
    assert_eq!(table.split_once("LL(1) table\n").unwrap().1.lines().next().unwrap().matches('$').count(), 1);
}

#[test]
fn a_conflict_says_whether_the_grammar_is_ambiguous() {
    for (grammar, parser, said) in [
        ("E -> E + E | id", "lalr", "ambiguous: `id + id + id` has two trees"),
        ("E -> E + E | id", "lalr", "`%left +` would settle it"),
        ("E -> E + E | id", "ll", "ambiguous: `id + id + id` has two trees"),
        ("S -> if S X | a\nX -> else S | ε", "ll", "ambiguous: `if if a else a` has two trees"),
        ("S -> A | B\nA -> a\nB -> a", "slr", "ambiguous: `a` has two trees"),
        ("S -> L = R | R\nL -> * R | id\nR -> L", "slr", "not ambiguous, since it is LALR(1)"),
        ("S -> a S a | b S b | ε", "lr1", "no sentence with two trees was found"),
    ] {
        let run = checked(grammar, &format!("--parser {parser}"));
        assert!(run.err.contains(said), "{grammar}\n{}", run.err);
    }
}

#[test]
fn a_derivation_is_leftmost_or_rightmost() {
    let scratch = Scratch::with(&[("g.txt", "S -> A B\nA -> a\nB -> b | ε")]);
    let forms = |parser: &str, input| {
        let report = scratch
            .run(TINYC, &format!("--grammar g.txt - --derivation --format json --parser {parser}"), input)
            .json();
        (report["derivation"]["forms"].clone(), report["derivation"]["complete"].clone())
    };
    assert_eq!(forms("ll", "a"), (json!([["S"], ["A", "B"], ["a", "B"], ["a"]]), json!(true)));
    assert_eq!(forms("slr", "a"), (json!([["S"], ["A", "B"], ["A"], ["a"]]), json!(true)));
    assert_eq!(forms("slr", "a b b"), (json!([]), json!(false)));
    assert_eq!(forms("ll", "b"), (json!([["S"]]), json!(false)));
}
