//! What messages call a set of tokens in a user's language, so that they can say "expected a statement".

use crate::grammar::{Alternative, Grammar, Symbol, TerminalSet};
use crate::lexgen::Compiled;

/// Each phrase, with the names that grammars usually give its production.
const USUAL_NAMES: [(&str, &[&str]); 2] =
    [("a statement", &["statement", "stmt"]), ("an expression", &["expression", "expr", "exp"])];

const STARTS_OF_OPERATORS: &str = "+-*/%<>=!#&|^";

/// Whatever token the spec makes of this is a number.
const SAMPLE_NUMBER: &str = "27";

/// The widest come first.
pub fn of(compiled: &Compiled, grammar: &Grammar) -> Vec<(TerminalSet, &'static str)> {
    let mut phrases = Vec::new();
    for (phrase, names) in USUAL_NAMES {
        for rule in grammar.productions() {
            if names.iter().any(|name| name.eq_ignore_ascii_case(&rule.name)) {
                phrases.push((rule.first, phrase));
            }
        }
    }
    for rule in &grammar.rules {
        let is_a_choice = rule.alternatives.len() > 1;
        if is_a_choice && rule.alternatives.iter().all(|alternative| is_operator(grammar, alternative)) {
            phrases.push((rule.first, "an operator"));
        }
    }
    phrases.push((TerminalSet::of(grammar.name), "a name"));
    if let Some(number) = compiled.with_vocabulary(|vocabulary| vocabulary.kind_of(SAMPLE_NUMBER))
        && number != grammar.name
    {
        phrases.push((TerminalSet::of(number), "a number"));
    }
    phrases
}

fn is_operator(grammar: &Grammar, alternative: &Alternative) -> bool {
    let [Symbol::Terminal(only)] = alternative.symbols[..] else { return false };
    grammar.spelling(only).is_some_and(|text| text.starts_with(|first| STARTS_OF_OPERATORS.contains(first)))
}
