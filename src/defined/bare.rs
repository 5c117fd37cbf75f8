//! The scanner of a grammar that has no spec: its tokens are its own terminals.

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::lexgen::read::Notation;
use crate::lexgen::{self, Compiled, KeywordsBy};

pub fn scanner(grammar: &Grammar) -> Result<Compiled, Vec<Diagnostic>> {
    let is_written = |label: &&str| !label.is_empty() && (!grammar.is_yacc || *label != "error");
    let labels =
        Vec::from_iter(grammar.terminals().map(|terminal| grammar.label(terminal)).filter(is_written));
    let mut spec = String::from("%%\n");
    for (number, label) in labels.iter().enumerate() {
        let pattern = String::from_iter(label.chars().map(|c| format!("\\u{{{:x}}}", u32::from(c))));
        spec += &format!("{pattern} T{number}\n");
    }
    // `aabb` is four tokens if terminals are letters, but `idid` is not two if they are words.
    if labels.iter().any(|label| label.chars().filter(|c| c.is_alphabetic()).count() > 1) {
        spec += "[A-Za-z0-9_]+ ERROR\n";
    }
    spec += "[ \\t\\r\\n\\u{a0}]+ skip\n";
    let mut compiled = lexgen::compile(&spec, Notation::Lex, KeywordsBy::Dfa)?;
    compiled.warnings.clear();
    for (number, &label) in labels.iter().enumerate() {
        // This is refused only for a terminal called `ERROR`, which then keeps its number for a name.
        _ = compiled.spec.kinds.replace_index(number, label.to_owned());
    }
    Ok(compiled)
}
