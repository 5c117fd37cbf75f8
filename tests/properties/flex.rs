//! tinylex reads a flex file as flex does.

use std::fs;
use std::process::Command;

use super::scanners::{interpreted, output_of};
use super::{draw, specs};
use crate::lexgen::read::Dialect;
use crate::lexgen::{self, KeywordsBy};

const PROLOGUE: &str = r#"%option noyywrap
%{
#include <string.h>
static int start, end;
#define YY_USER_ACTION start = end; end += yyleng;
#define ECHO return 1
enum { K1 = 2, K2, K3, K4, K5, K6, W0, W1, W2, W3, W4, W5 };
%}
"#;

const MAIN: &str = r#"%%
int main(int count, char **texts) {
    const char *names[] = {"", "ERROR", "K1", "K2", "K3", "K4", "K5", "K6", "W0", "W1", "W2", "W3", "W4", "W5"};
    for (int i = 1; i < count; i++) {
        yy_scan_string(texts[i]);
        BEGIN(INITIAL);
        end = 0;
        for (int kind; (kind = yylex()); start = end) printf("%s %d %d;", names[kind], start, end);
        printf("\n");
    }
    return 0;
}
"#;

#[test]
#[ignore = "needs flex and a C compiler"]
fn the_same_tokens_as_flex() {
    let (folder, texts) = (tempfile::tempdir().unwrap(), draw(specs::text(true), 25));
    for spec in draw(specs::spec(true), 40) {
        let file = format!("{PROLOGUE}{}{MAIN}", spec.replace("<<EOF>> {", "<<EOF>> { start = end;"));
        fs::write(folder.path().join("s.l"), &file).unwrap();
        output_of(Command::new("flex").args(["-w", "s.l"]).current_dir(folder.path()));
        output_of(Command::new("cc").args(["-w", "-o", "scan", "lex.yy.c"]).current_dir(folder.path()));
        let by_flex = output_of(Command::new(folder.path().join("scan")).args(&texts));

        let compiled = lexgen::compile(&file, Dialect::Flex, KeywordsBy::Hash).unwrap();
        assert_eq!(by_flex.lines().count(), texts.len());
        for (text, by_flex) in texts.iter().zip(by_flex.lines()) {
            assert_eq!(interpreted(&compiled, text), by_flex, "{spec}\n{text:?}");
        }
    }
}
