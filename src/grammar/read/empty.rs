//! The many ways to write the empty string.

use std::collections::HashSet;

use super::evidence::Evidence;
use crate::grammar::document::{Kind, Word};

/// These are the empty string wherever they stand.
const EPSILONS: [&str; 4] = ["ε", "ϵ", "λ", "epsilon"];

/// These are, in any letter case, when they are a whole alternative.
const EMPTY_ALONE: &str = "epsilon eps empty lambda %empty '' ε ɛ є 𝜀 𝜖 ∈ ∊ € λ";

/// Some courses write the empty string so, but each may be a terminal too.
const PERHAPS_EMPTY: [&str; 9] = ["$", "^", "e", "#", "@", "&", "null", "nil", "NULL"];

#[derive(PartialEq, Eq)]
enum Emptiness {
    Yes,
    Perhaps,
    No,
}

/// Gives each word that is the empty string the kind `NOTHING`.
pub fn mark_empty_strings(evidence: &mut Evidence) {
    let mut empty = HashSet::new();
    let mut doubtful = None;
    for (_, body) in &evidence.productions {
        let alternatives = Vec::from_iter(body.split(Word::separates_alternatives));
        // In `op -> + | - | ^`, a sign is no surprise.
        let lists_words = alternatives.len() > 2 && alternatives.iter().all(|words| words.len() == 1);
        for words in alternatives {
            for &word in words {
                match emptiness(evidence, word, words) {
                    Emptiness::Yes => _ = empty.insert(word.span),
                    Emptiness::Perhaps if !lists_words => _ = doubtful.get_or_insert(word),
                    Emptiness::Perhaps | Emptiness::No => {}
                }
            }
        }
    }
    // A grammar is unlikely to write the empty string in two ways.
    if let Some(word) = doubtful
        && empty.is_empty()
    {
        let advice = format!(
            "if it is the empty string, write `ε` or add `%empty {0}`; if not, add `%terminals {0}`",
            word.text
        );
        evidence.doubt(word, "a terminal", advice);
    }
    for word in evidence.productions.iter_mut().flat_map(|(_, body)| body) {
        if empty.contains(&word.span) {
            word.kind = Kind::NOTHING;
        }
    }
}

fn emptiness(evidence: &Evidence, word: Word, alternative: &[Word]) -> Emptiness {
    // `''` is scanned as two signs.
    if matches!(alternative, [first, second] if first.text == "'" && second.text == "'" && second.touches) {
        return Emptiness::Yes;
    }
    let text = word.inside();
    if word.kind == Kind::QUOTED
        || evidence.names.contains(text)
        || evidence.settled.terminals.contains(&text)
    {
        return Emptiness::No;
    }
    if EPSILONS.contains(&text) || evidence.settled.empty.contains(&text) {
        return Emptiness::Yes;
    }
    if alternative.len() > 1 || evidence.is_token(text) {
        Emptiness::No
    } else if EMPTY_ALONE.split(' ').any(|known| known == text.to_lowercase()) {
        Emptiness::Yes
    } else if PERHAPS_EMPTY.contains(&text) && evidence.spec.is_none() {
        Emptiness::Perhaps
    } else {
        Emptiness::No
    }
}
