//! tinylex reads a flex file as flex does.

use std::fs;
use std::process::Command;

use proptest::prelude::any;
use proptest::sample::{Index, select};

use super::scanners::{interpreted, output_of};
use super::{draw, specs};
use crate::diagnostic::Code;
use crate::lexgen::read::Notation;
use crate::lexgen::{self, KeywordsBy};

const PROLOGUE: &str = r#"%option noyywrap
%{
#include <string.h>
static int start, end;
#define YY_USER_ACTION start = end; end += yyleng;
#define ECHO return 1
static int back, never;
#define GIVE(number) { return K##number; }
#define YIELD return
/* This block does not end at %} */
enum { K1 = 2, K2, K3, K4, K5, K6, W0, W1, W2, W3, W4, W5 };
%} and this is dropped
#line 9
"#;

const MAIN: &str = r#"%%
int main(int count, char **texts) {
    const char *names[] = {"", "ERROR", "K1", "K2", "K3", "K4", "K5", "K6", "W0", "W1", "W2", "W3", "W4", "W5"};
    for (int i = 1; i < count; i++) {
        yylex_destroy();
        yy_scan_string(texts[i]);
        end = back = 0;
        for (int kind; (kind = yylex()); start = end) {
            if (kind < ' ') printf("%s", names[kind]); else printf("'%c'", kind);
            printf(" %d %d;", start, end);
        }
        printf("\n");
    }
    return 0;
}
"#;

/// Other ways to write `return Kn;`, with `@` for `n`.
const RETURNS: [&str; 10] = [
    "\n#if (6 & 1 << 1) && ~0 != 010\n return K@;\n#else\n return K1;\n#endif\n",
    "switch (never) { default: continue; } return K@;",
    "return K@;",
    "GIVE(@)",
    "YIELD (int) (K@);",
    "\n#ifdef NEVER\n return K1;\n#else\n return K@;\n#endif\n",
    "if (never > 99) return ERROR_KIND; return K@;",
    "do { never = 0; } while (0); switch (never) { case 1: break; } return K@; return K1;",
    "break; return K@;",
    "LATE(K@);",
];
/// Other ways to write `BEGIN(X);`. The rule for a blank then leaves `X` in the matching way.
const SHIFTS: [(&str, &str); 3] = [
    ("BEGIN X;", "BEGIN(0);"),
    ("back = YY_START; BEGIN(X);", "BEGIN back;"),
    ("yy_push_state(X);", "yy_pop_state();"),
];
/// What goes before `%%`, and after it.
const OPENINGS: [(&str, &str); 5] = [
    ("", ""),
    ("%OPTION CASE-INSENSITIVE\n", "  int local = 0;\n  ++local;\n"),
    ("%{\n#define YY_USER_INIT BEGIN(S);\n%}\n", ""),
    ("", "%{\n#define UNUSED 1\n%}\n  (void) never;\n"),
    ("", "  BEGIN(S);\n"),
];
const MORE_RULES: [&str; 8] = [
    "(?i:[A-b]+) return K2;\n",
    "(?i:[@-B0-a]|[b-c]_) return K3;\n",
    "<S,\n X>[[:Digit:]]+ return K2;\n",
    "\"?\" | ignored\n(_)\\137 return K3;\n",
    "[=<*]+ return yytext[0];\n",
    "[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2} return K4;\n",
    "",
    "",
];

/// `spec` as other people would have written it.
fn in_other_words(spec: &str, [shift, opening, more, first_return]: [Index; 4]) -> String {
    let ((enter, leave), (before, after)) = (shift.get(&SHIFTS), opening.get(&OPENINGS));
    let mut spec = spec.replace("BEGIN(X);", enter);
    for number in 1..=6 {
        let form = RETURNS[(first_return.index(RETURNS.len()) + number) % RETURNS.len()];
        spec = spec.replace(
            &format!("return K{number}; }}\n"),
            &format!("{} }}\n", form.replace('@', &number.to_string())),
        );
    }
    let (rules, _) = spec.split_once("<X><<EOF>>").unwrap();
    let late = "%{\n#define LATE(kind) return kind\n#define ERROR_KIND 1\n%}\n";
    // Flex would split any other character outside ASCII into bytes.
    let high = "<*>[\\x80-\\xff]+ return K5;\n";
    let first_rules = format!(
        "%option stack\n{before}%%\n{late}{after}<X>\" \" {{ {leave} }}\n{high}{}",
        more.get(&MORE_RULES)
    );
    rules.replace("%%\n", &first_rules) + "<X><<EOF>> { BEGIN(INITIAL); return K1; }\n"
}

/// What flex's scanner prints for `texts`, a line for each.
fn by_flex(file: &str, texts: &[String]) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("s.l"), file).unwrap();
    output_of(Command::new("flex").args(["-w", "s.l"]).current_dir(folder.path()));
    output_of(Command::new("cc").args(["-w", "-o", "scan", "lex.yy.c"]).current_dir(folder.path()));
    output_of(Command::new(folder.path().join("scan")).args(texts))
}

/// C before the rules, and an action. Only some are understood.
const DOUBTFUL: [(&str, &str); 14] = [
    ("", "return K2;"),
    ("", "{ int K = K2; if (yyleng > 1) K = K3; return K; }"),
    ("static int held = K3;", "return held;"),
    ("static int held = K3;\n#define HELD held", "return HELD;"),
    ("enum { FIRST, SECOND };", "return FIRST;"),
    ("static const int NONE = K1 - 2;", "return NONE;"),
    ("#define YY_BREAK return K4;", ";"),
    ("", "{\n#if EOF < 0\nreturn K2;\n#endif\n}"),
    ("", "{\n#ifdef __STDC__\nreturn K2;\n#endif\n}"),
    ("static void enter(int);", "enter(X);"),
    ("", "{ back = YY_START; back++; BEGIN(back); }"),
    ("", "({ if (yyleng) return K2; });"),
    ("", "BEGIN(X);"),
    ("", "{ BEGIN(X); return K3; }"),
];
const RULES_IN_X: [&str; 3] =
    ["<X>b BEGIN(0);", "<X>[ab]*/c { BEGIN(0); return K4; }", "<X>(?i:[A-b]) return K5;"];
const END_RULES: [&str; 4] = [
    "",
    "<X><<EOF>> BEGIN(0);\n<INITIAL><<EOF>> ONCE(K1);",
    "<<EOF>> ONCE(K1);\n<X><<EOF>> ONCE(K2);",
    "<X><<EOF>> { BEGIN(0); yyterminate(); }\n<<EOF>> ONCE(K1);",
];

#[test]
#[ignore = "needs flex and a C compiler"]
fn flexs_tokens_or_a_warning() {
    let texts = ["a", "aab c", "acC", "b a bc", "ab"].map(str::to_owned);
    let mut understood = 0;
    for ((before, action), in_x, at_end) in
        draw((select(&DOUBTFUL), select(&RULES_IN_X), select(&END_RULES)), 80)
    {
        // Flex would return the token of an `<<EOF>>` rule for ever, so `main` stops at the second.
        let file = format!(
            "{PROLOGUE}%x X\n%{{\n{before}\n#define ONCE(kind) {{ start = end; return kind; }}\n%}}\n%%\na+ {action}\n{in_x}\n<*>.|\\n return K6;\n{at_end}\n{}{}",
            MAIN.replace("start = end) {", "start = end) { if (kind <= K2 && start == end && back++) break;"),
            if before.contains("enter") { "static void enter(int c) { BEGIN(c); }" } else { "" },
        );
        let compiled = lexgen::compile(&file, Notation::Flex, KeywordsBy::Hash).unwrap();
        if compiled.warnings.iter().any(|warning| warning.code == Code::ActionNotUnderstood) {
            continue;
        }
        understood += 1;
        for (text, by_flex) in texts.iter().zip(by_flex(&file, &texts).lines()) {
            assert_eq!(interpreted(&compiled, text), by_flex, "{file}\n{text:?}");
        }
    }
    assert!(understood > 5, "only {understood} files were compared");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn the_same_tokens_as_flex() {
    let texts = draw(specs::text(true), 25);
    let accented = Vec::from_iter(texts.iter().map(|text| text.replace('A', "é€")));
    let plain = draw(specs::spec(true), 30);
    let varied = draw((select(plain.clone()), any::<[Index; 4]>()), 60);
    for spec in
        plain.into_iter().chain(varied.into_iter().map(|(spec, choices)| in_other_words(&spec, choices)))
    {
        let texts = if spec.contains("\\xff")
            && !spec.contains("BEGIN(S);\n<")
            && !spec.contains("[^")
            && !spec.replace("\\.", "").replace("\"..", "").contains('.')
        {
            &accented
        } else {
            &texts
        };
        // Our ERROR stands for flex's ECHO, after which the code before the rules is not run again.
        let spec = if spec.contains("  BEGIN(S);\n") {
            spec.replace("<X><<EOF>>", "<*>.|\\n return K6;\n<X><<EOF>>")
        } else {
            spec
        };
        let file = format!("{PROLOGUE}{}{MAIN}", spec.replace("<<EOF>> {", "<<EOF>> { start = end;"));
        let by_flex = by_flex(&file, texts);

        let compiled = lexgen::compile(&file, Notation::Flex, KeywordsBy::Hash).unwrap();
        assert_eq!(by_flex.lines().count(), texts.len());
        for (text, by_flex) in texts.iter().zip(by_flex.lines()) {
            assert_eq!(interpreted(&compiled, text), by_flex, "{spec}\n{text:?}");
        }
    }
}
