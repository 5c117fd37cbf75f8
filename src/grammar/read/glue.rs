//! With arrows, blanks separate symbols: `[]` and `#include` are one each. What plainly is several stays so.

use super::evidence::Evidence;
use crate::grammar::Brackets;
use crate::grammar::document::{Kind, Word};

/// Elsewhere a `|` separates alternatives, even with no blanks around it.
const OPERATORS_WITH_A_BAR: [&str; 6] = ["|=", "||=", "|>", "<|", "[|", "|]"];

pub fn join_touching_words(evidence: &mut Evidence, brackets: Brackets, repeat_signs: &[&str]) {
    for number in 0..evidence.productions.len() {
        let mut words = Vec::new();
        for run in evidence.productions[number].1.chunk_by(|_, next| next.touches) {
            let span = run[0].span.to(run[run.len() - 1].span);
            let whole = &evidence.text[span.range()];
            let has_name = run.iter().any(|word| word.kind == Kind::NAME);
            let is_operator = OPERATORS_WITH_A_BAR.contains(&whole) || evidence.is_token(whole);
            let stands_apart = |word: &Word| match word.kind {
                Kind::QUOTED | Kind::ANGLED | Kind::MARK | Kind::NOTHING => true,
                Kind::OPENER | Kind::CLOSER => brackets == Brackets::Notation,
                Kind::BAR => has_name || !is_operator,
                _ => evidence.names.contains(word.text) || (has_name && repeat_signs.contains(&word.text)),
            };
            if run.len() > 1 && !run.iter().any(stands_apart) {
                words.push(Word { kind: Kind::SIGN, text: whole, span, ..run[0] });
            } else {
                words.extend(run);
            }
        }
        evidence.productions[number].1 = words;
    }
}
