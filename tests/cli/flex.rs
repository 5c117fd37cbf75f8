//! Flex files give flex's tokens, or a warning that says why not.

use crate::specs::scan;
use crate::support::{Scratch, TINYLEX};

#[test]
fn a_flex_file_is_read_as_it_is() {
    let file = r#"%top{
#include <stdio.h>
}
%{
/* a } in a comment, and %% too */
%}
%e 1019
%option noyywrap yylineno prefix="x"
    static int depth = 0;
BROKEN  [a-
D       [0-9]
%x STR
%%
    int local = 0;
 /* a comment among the rules */
{D}+    { printf("}%s", yytext); /* return NOT; */
          return (token::NUM); }
  "+"   |
  "-"   return '+';
\"      BEGIN(STR);
<STR>{
  \"    %{ BEGIN INITIAL;
           return STRING; %}
  [^"]+
}
[ \r\n] ;
<<EOF>> yyterminate();
%%
int main() { return 0; }
"#;
    for file in [file.to_owned(), file.replace('\n', "\r\n")] {
        assert_eq!(
            scan("s.l", &file, "12 - \"a b\""),
            ("NUM:12 '+':- STRING:\"".to_owned(), vec!["W0603".to_owned()])
        );
    }
}

#[test]
fn what_a_flex_action_does_beyond_that_gets_a_warning() {
    for action in [
        "REJECT;",
        "yymore();",
        "{ yyless(1); return A; }",
        "{ input(); }",
        "unput('a');",
        "return x ? A : B;",
        "{ goto on; }",
        "EAT;",
        "comment();",
        "A",
        "{ if (--depth == 0) BEGIN(0); }",
        "return lookup();",
        "{ int K = A; if (x) K = B; return K; }",
        "{ scan(&kind); return kind; }",
        "return yyleng;",
        "{ yytext[0] = 'b'; return yytext[0]; }",
        "throw 1;",
        "try { return A; } catch (...) { return B; }",
        "{ each(x) { return A; } }",
        "{ yyin = next; }",
        "YY_FLUSH_BUFFER;",
        "{ switch (x) { case 1: continue; } return A; }",
        "{ int to = YY_START; BEGIN(to); }",
        "{ if (x) to = 0; to++; BEGIN(to); }",
        "x && (BEGIN(0), 0);",
        "eat;",
        "{\n#if INT_MAX > 9\nreturn A;\n#endif\n}",
        "{\n#ifdef __linux__\nreturn A;\n#endif\n}",
    ] {
        assert_eq!(
            scan("s.l", &format!("%{{\n#define EAT \\\n unput(1)\n%}}\n%%\na {action}\n%%\nvoid skip() {{ input(); }} void comment() {{ skip(); }}"), "").1,
            ["W0605"],
            "{action}"
        );
    }
    assert_eq!(scan("s.l", "%%\na { if (n) input = 1; puts(\"REJECT\"); return A; }\n", "").1, [""; 0]);
}

#[test]
fn so_does_what_the_rest_of_the_file_does() {
    for (code, action) in [
        ("enum { STOP, GO };", "return STOP;"),
        ("typedef enum { A = -2, B, C } kind;", "return C;"),
        ("static const int DONE = 1 - 1;", "return DONE;"),
        ("int LAST;\n#define KIND LAST", "return KIND;"),
        ("#include \"mine.h\"", "token(A);"),
        ("#include \"mine.h\"\n#ifdef FAST\n#define GO return A\n#endif", ";"),
        ("#define YY_INPUT(b, r, m) r = 0", ";"),
        ("int yywrap() { return more(); }", ";"),
        ("void called_by_parser() { BEGIN(1 - x); }", ";"),
        ("void stop() { throw 1; }", "lexer.stop();"),
    ] {
        assert_eq!(scan("s.l", &format!("%{{\n{code}\n%}}\n%%\na {action}\n"), "").1, ["W0605"], "{code}");
    }
    let empty_head = "%x C\n%%\n! BEGIN(C);\n<C>.*$ BEGIN(0);";
    assert!(scan("s.l", empty_head, "").1.contains(&"W0605".to_owned()));
}

#[test]
fn each_cause_is_said_once() {
    let file = "%x RAW\n%%\na yymore();\nb { yymore(); REJECT; }\nc yymore();\nd enter(RAW);\n";
    let run = Scratch::with(&[("s.l", file)]).run(TINYLEX, "check s.l", "");
    assert_eq!(run.err.matches("warning[").count(), 2, "{}", run.err);
    assert!(run.err.contains("the same is true on lines 4, 5"), "{}", run.err);
}

#[test]
fn idioms_work_without_a_warning() {
    for (file, input, expected) in [
        (
            "%{\n#define YY_USER_INIT BEGIN(T);\n%}\n%x T\n%%\n<T>a { BEGIN(0); return T; }\na return A;",
            "aa",
            "T:a A:a",
        ),
        (
            "%x S\n%%\n  BEGIN S;\n<S>a { BEGIN 0; return A; }\n<S>b BEGIN 0;\na return I;",
            "aabaa",
            "A:a A:a I:a A:a",
        ),
        ("%%\n  int n = f(1,\n  [2]);\n  (void) n;\n  if(n) { n++; }\na return A;", "a", "A:a"),
        (
            "%{\n/* %} */\n%} int\n#line 3 \"x\"\n%OPTION CASELESS\n%%\n[[:Alpha:]]{-}[b] return A;",
            "aB",
            "A:a ERROR:B",
        ),
        (
            "%%\n%{\n#define R(x, ...) do { f(__VA_ARGS__); return K_##x; } while (0)\n%}\na R(A, 1, 2);",
            "a",
            "K_A:a",
        ),
        (
            "%{\n#define A 258\n#define T(x) (v = #x, x)\n#define RET return\n#define U T\n%}\n%%\na RET U(A);",
            "a",
            "A:a",
        ),
        ("%%\na {\n#if defined(X) || 2 < 1\n return X;\n#elif !0\n return (int) A;\n#endif\n}", "a", "A:a"),
        (
            "%%\na { break; return A; }\nb { while (x) break; switch (y) { case 1: f(); break; } return B; }",
            "ab",
            "B:b",
        ),
        ("%x C\n%%\na BEGIN C;\n<C><<EOF>> BEGIN 0;\n<<EOF>> return DONE;", "a", "DONE:"),
        ("%option caseless\n%%\n[A-t]|é return IN;", "tuéÉ", "IN:t ERROR:u IN:é ERROR:É"),
        ("%{\n#define F 6\n%}\n%%\na {\n#if F & 1 << 1\nreturn A;\n#endif\n}", "a", "A:a"),
        (
            "%{\n#include \"y.tab.h\"\n#ifndef N\n#define N 9\n#endif\nvoid f();\n%}\n%%\na { f(); puts(s); return k; }",
            "a",
            "k:a",
        ),
        ("%x S T\n%%\nt BEGIN T;\na BEGIN S;\n<S,\n T>(b)\\1 return B;", "ab\x01", "B:b\x01"),
        (
            "%s S\n%x C\n%%\ns BEGIN S;\n<S>a return S;\na return A;\n# { p->to = YY_START; BEGIN C; }\n<C># BEGIN(p->to);",
            "##as##a",
            "A:a S:a",
        ),
        (
            "%option stack\n%x C\n%%\n<*>\\( yy_push_state(C);\n<C>\\) yy_pop_state();\n<C>a ;\na return A;",
            "(a(a)a)a",
            "A:a",
        ),
        (
            "%%\n[-+]|=+|\\n return *yytext;\n. return yytext[0];",
            "+==\n'é",
            "'+':+ '=':== '\\n':\n '\\'':' CHARACTER:é",
        ),
        (
            "U [\\x80-\\xbf]\n%%\n(\\xd0{U}|\\xd1[\\x80-\\x8f])+ return RU;\n[\\xe0-\\xef]{U}{2} return THREE;",
            "да€é",
            "RU:да THREE:€ ERROR:é",
        ),
        ("%%\n[^\\x00-\\x7f]+ return HIGH;\n[^\\x80-\\xff] return LOW;", "é𝄞a", "HIGH:é𝄞 LOW:a"),
    ] {
        assert_eq!(scan("s.l", file, input), (expected.to_owned(), vec![]), "{file}");
    }
}

#[test]
fn the_likeliest_reading_comes_with_a_warning() {
    for (file, input, expected, code) in [
        ("%%\na { if (full()) return T_ERROR; }\nb return B;", "ab", "B:b", "W0605"),
        ("%%\na { if (n < 9) return A; else { yyerror(); return B; } }", "a", "A:a", "W0605"),
        ("%%\na { if (++n > 99) return LONG; }", "a", "", "W0605"),
        ("%%\na | b return B;\nc return C;", "ab", "C:a ERROR:b", "W0604"),
        ("%%\n[\\xe0-\\xff]+ return W;", "éà", "W:éà", "W0604"),
        (
            "%{\n#define A(x) A(x) B(x)\n#define B(x) C(C(C(C(C(C(x))))))\n#define C(x) x x x x x x x x x x x x x x x x\n%}\n%%\na A(1);",
            "a",
            "",
            "W0605",
        ),
    ] {
        assert_eq!(scan("s.l", file, input), (expected.to_owned(), vec![code.to_owned()]), "{file}");
    }
}

#[test]
fn a_file_named_lex_may_be_flex() {
    assert_eq!(scan("s.lex", "%%\na { return A; }\n\\n ;", "a\n"), ("A:a".to_owned(), vec![]));
    assert_eq!(scan("s.lex", "%%\na { count++; }", "a").1, ["W0606"]);
    assert_eq!(scan("s.lex", "%%\na A\nb return B;", "").1, ["E0601"]);
}

#[test]
fn actions_that_only_print_are_traced_by_their_lines() {
    let run =
        Scratch::with(&[("s.l", "%%\na puts(\"a\");\nb puts(\"b\");")]).run(TINYLEX, "scan s.l --trace", "b");
    assert!(run.err.contains("W0606") && run.out.contains("by the rule on line 3"), "{run:?}");
}

#[test]
fn a_block_may_end_right_after_a_wide_character() {
    let scratch = Scratch::with(&[("p.l", "%{ // ÷%}\n%%\na return A;\n")]);
    assert!(scratch.run(TINYLEX, "scan p.l", "a").ok().contains('A'));
}
