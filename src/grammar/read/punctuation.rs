//! `.`, `;` and `,`, which some notations have between productions or symbols, and many languages have as tokens.

use super::evidence::{Evidence, Reading};
use crate::grammar::document::{Kind, Word};

pub fn drop_notation(evidence: &mut Evidence, has_bare_terminals: bool) {
    if !has_bare_terminals {
        split_runs_of_signs(evidence);
    }
    if full_stops(evidence, has_bare_terminals) == Reading::Notation {
        drop_final(evidence, ".");
    }
    if semicolons(evidence) == Reading::Notation {
        drop_final(evidence, ";");
    }
    if commas(evidence) == Reading::Notation {
        for (_, body) in &mut evidence.productions {
            body.retain(|word| word.text != ",");
        }
    }
}

/// Where terminals have quotes, the `*;` of `x*;` is two signs.
fn split_runs_of_signs(evidence: &mut Evidence) {
    for number in 0..evidence.productions.len() {
        let mut body = Vec::new();
        for &word in &evidence.productions[number].1 {
            let is_pair = matches!(word.text.as_bytes(), [b'*' | b'+' | b'?', b',' | b';']);
            if is_pair && word.touches && !evidence.is_token(word.text) {
                for sign in [&word.text[..1], &word.text[1..]] {
                    body.push(Word { touches: true, ..Word::of(Kind::SIGN, sign, evidence.text) });
                }
            } else {
                body.push(word);
            }
        }
        evidence.productions[number].1 = body;
    }
}

/// Among bare terminals a `.` is one too, as in `program → block .`, unless every production ends so.
fn full_stops(evidence: &Evidence, has_bare_terminals: bool) -> Reading {
    let is_terminal = has_bare_terminals && !all_end_with(evidence, ".");
    evidence.said_of(".").unwrap_or(if is_terminal { Reading::Terminal } else { Reading::Notation })
}

/// A bare `;` is notation if the terminal has quotes, or if it ends every production and stands nowhere else.
fn semicolons(evidence: &mut Evidence) -> Reading {
    if let Some(said) = evidence.said_of(";") {
        return said;
    }
    let all = Vec::from_iter(evidence.words().filter(|word| word.text == ";"));
    let Some(&first) = all.first() else { return Reading::Terminal };
    let are_all_final = all_end_with(evidence, ";") && all.len() == evidence.productions.len();
    let is_quoted = evidence.is_quoted_somewhere(";");
    let may_be_chance = evidence.has_arrows && !evidence.has_quotes && evidence.productions.len() == 1;
    if !is_quoted && (!are_all_final || may_be_chance) {
        return Reading::Terminal;
    }
    if evidence.is_token(";") && !(is_quoted && are_all_final) {
        evidence.doubt_terminal(first);
        return Reading::Terminal;
    }
    Reading::Notation
}

/// ISO's EBNF has a comma between any two symbols.
fn commas(evidence: &mut Evidence) -> Reading {
    if let Some(said) = evidence.said_of(",") {
        return said;
    }
    let Some(first) = evidence.words().find(|word| word.text == ",") else { return Reading::Terminal };
    let lacks_a_comma = evidence.productions.iter().any(|(_, body)| body.windows(2).any(are_two_symbols));
    if lacks_a_comma || !evidence.has_quotes {
        return Reading::Terminal;
    }
    if evidence.is_token(",") && !evidence.is_quoted_somewhere(",") {
        evidence.doubt_terminal(first);
        return Reading::Terminal;
    }
    Reading::Notation
}

fn are_two_symbols(pair: &[Word]) -> bool {
    let is_symbol = |word: Word| word.is_name() || word.kind == Kind::QUOTED;
    let ends_symbol = is_symbol(pair[0]) || pair[0].kind == Kind::CLOSER;
    let starts_symbol = is_symbol(pair[1]) || pair[1].kind == Kind::OPENER;
    ends_symbol && starts_symbol
}

fn all_end_with(evidence: &Evidence, sign: &str) -> bool {
    evidence.productions.iter().all(|(_, body)| body.last().is_some_and(|last| last.text == sign))
}

fn drop_final(evidence: &mut Evidence, sign: &str) {
    for (_, body) in &mut evidence.productions {
        body.pop_if(|last| last.text == sign);
    }
}
