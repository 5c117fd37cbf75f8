//! A hint never denies what has been added to TINY.

use crate::lexgen::read::Notation;
use crate::lexgen::{self, KeywordsBy};
use crate::syntax::recovery;
use crate::{defined, grammar, tiny};

const SPEC: &str = r#"%keywords write switch endswitch
%%
[a-z][a-z0-9]*  ID
\"[^"\n]*\"  STRING
[0-9]+"."[0-9]+  REAL
[0-9]+  NUM
";"  SEMI
"//".*|"/*"([^*]|"*"[^/])*"*/"|[ \n]  skip
"#;

const GRAMMAR: &str = r#"program = statement { ";" statement } .
statement = "write" ( ID | STRING | REAL | NUM ) | "switch" program "endswitch" ."#;

#[test]
fn what_was_added_is_not_denied() {
    let compiled = lexgen::compile(SPEC, Notation::Lex, KeywordsBy::Hash).unwrap();
    let read = || compiled.with_vocabulary(|vocabulary| grammar::read(GRAMMAR, Some(vocabulary))).0.unwrap();
    defined::with_scanner(&compiled, &read(), |scan| {
        let syntax = tiny::syntax_with(read(), scan);
        for (source, message) in [
            ("write \"hi", "this string is not closed"),
            ("write 'hi'", "`'hi'` is not written as TINY writes it"),
            ("write .5", "`.5` is not written as TINY writes it"),
            ("write 1.", "`.` is not a token by itself"),
            ("write my_x", "`my_x` is not written as TINY writes it"),
            ("write 1 # one", "`# one` is not written as TINY writes it"),
            ("write 1 /* one", "this comment is never closed"),
            ("switch write 1 endswitch; endswitch write 2", "unexpected `endswitch`"),
        ] {
            let errors = recovery::mend(&syntax, source, scan(source), scan, false).diagnostics;
            assert_eq!(Vec::from_iter(errors.iter().map(|error| &error.message)), [message], "{source}");
        }
    });
}
