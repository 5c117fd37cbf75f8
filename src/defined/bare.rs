//! The scanner of a grammar that has no spec: its tokens are its own terminals.
//!
//! A spec is written for it, and the generator does the rest. For `E → E + id | id` the spec is:
//!
//! ```text
//! %%
//! \u{2b}          T0       `+`, as an escape, since a terminal may hold any sign
//! \u{69}\u{64}    T1       `id`
//! [A-Za-z0-9_]+   ERROR    so that `idid` is one mistake, not two tokens
//! [ \t\r\n]+      skip
//! ```
//!
//! A spec allows only names for its kinds of token, so `T0` and `T1` are renamed `+` and `id` afterwards.

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::lexgen::read::Notation;
use crate::lexgen::{self, Compiled, KeywordsBy};

pub fn scanner(grammar: &Grammar) -> Result<Compiled, Vec<Diagnostic>> {
    let terminals = written_terminals(grammar);
    let mut compiled = lexgen::compile(&spec_for(&terminals), Notation::Lex, KeywordsBy::Dfa)?;
    compiled.warnings.clear();
    for (number, &terminal) in terminals.iter().enumerate() {
        // This is refused only for a terminal called `ERROR`, which then keeps its number for a name.
        _ = compiled.spec.kinds.replace_index(number, terminal.to_owned());
    }
    Ok(compiled)
}

/// The text of each terminal that a sentence can hold.
fn written_terminals(grammar: &Grammar) -> Vec<&str> {
    let scanned = grammar.terminals().filter(|&terminal| !grammar.is_never_scanned(terminal));
    scanned.map(|terminal| grammar.label(terminal)).filter(|text| !text.is_empty()).collect()
}

fn spec_for(terminals: &[&str]) -> String {
    let mut spec = String::from("%%\n");
    for (number, terminal) in terminals.iter().enumerate() {
        for character in terminal.chars() {
            spec += &format!("\\u{{{:x}}}", u32::from(character));
        }
        spec += &format!(" T{number}\n");
    }
    // Where every terminal is one letter, `aabb` is four tokens.
    if terminals.iter().any(|terminal| is_word(terminal)) {
        spec += "[A-Za-z0-9_]+ ERROR\n";
    }
    spec + "[ \\t\\r\\n\\u{a0}]+ skip\n"
}

fn is_word(terminal: &str) -> bool {
    terminal.chars().filter(|character| character.is_alphabetic()).count() > 1
}
