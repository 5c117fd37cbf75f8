//! Terminals that were probably meant as something else. Without a spec, nothing else would show that.

use indexmap::IndexMap;

use super::evidence::Evidence;
use crate::grammar::document::{Kind, Word};

/// A longer word is not searched for two names, since that takes the square of its length.
const MAX_FUSED_LENGTH: usize = 60;

/// One warning for each reason.
pub fn warn_of_odd_terminals(evidence: &mut Evidence) {
    let mut suspects = IndexMap::new();
    for (_, body) in &evidence.productions {
        for (at, &word) in body.iter().enumerate() {
            let is_settled = word.kind == Kind::QUOTED
                || evidence.names.contains(word.inside())
                || evidence.settled.terminals.contains(&word.text);
            if !is_settled && let Some(reason) = other_reading(evidence, word, &body[at + 1..]) {
                suspects.entry(reason).or_insert(word);
            }
        }
    }
    for (reason, word) in suspects {
        evidence.doubt(
            word,
            "one terminal",
            format!("{reason}; if it is a terminal, add `%terminals {}`", word.text),
        );
    }
}

fn other_reading(evidence: &Evidence, word: Word, rest: &[Word]) -> Option<&'static str> {
    let text = word.text;
    let has_brackets = text.contains(['(', '[', '{']) && text.contains(char::is_alphanumeric);
    if is_range(evidence, text) {
        Some("a grammar has no ranges of characters")
    } else if matches!(text, "--" | "%") && starts_with_prose(evidence, rest) {
        Some("start a comment with `//`")
    } else if has_brackets && word.kind == Kind::SIGN {
        Some("put blanks between symbols, or add `%brackets notation` for options and repeats")
    } else if text
        .strip_prefix('\\')
        .is_some_and(|name| name.len() > 1 && name.starts_with(char::is_alphabetic))
    {
        Some("of LaTeX's commands, only those for ε are read")
    } else if is_two_names(evidence, text) {
        Some("it holds the names of two productions, which a blank would separate")
    } else {
        None
    }
}

fn is_range(evidence: &Evidence, text: &str) -> bool {
    let has_dash = ["a-z", "A-Z", "0-9", "1-9"].iter().any(|range| text.contains(range));
    has_dash || matches!(text, "..." | "…") || (text == ".." && evidence.has_quotes)
}

fn starts_with_prose(evidence: &Evidence, words: &[Word]) -> bool {
    let is_prose =
        |word: &Word| word.kind == Kind::NAME && !word.starts_line && !evidence.names.contains(word.text);
    matches!(words, [first, second, ..] if is_prose(first) && is_prose(second))
}

fn is_two_names(evidence: &Evidence, text: &str) -> bool {
    let is_name = |part: &str| part.len() > 1 && evidence.names.contains(part);
    text.len() <= MAX_FUSED_LENGTH
        && text.char_indices().any(|(at, _)| is_name(&text[..at]) && is_name(&text[at..]))
}

/// With brackets as terminals, `( read | write ) id` is the two alternatives `( read` and `write ) id`.
pub fn warn_of_cut_brackets(evidence: &mut Evidence) {
    let Some(opener) = evidence.productions.iter().find_map(|(_, body)| cut_bracket(body)) else { return };
    let advice = "so the `|` after it ends the whole alternative; if it makes a group, add `%brackets notation`, \
        and if not, add `%brackets terminals`";
    evidence.doubt(opener, "a terminal", advice);
}

/// An opening bracket whose partner is in a later alternative.
fn cut_bracket<'t>(body: &[Word<'t>]) -> Option<Word<'t>> {
    let mut open = Vec::new();
    for (number, alternative) in body.split(Word::separates_alternatives).enumerate() {
        // `sign -> ( | )` only lists them.
        for &word in alternative.iter().filter(|_| alternative.len() > 1) {
            if word.kind == Kind::OPENER {
                open.push((word, number));
            } else if word.kind == Kind::CLOSER
                && let Some((opener, opened_in)) = open.pop()
                && opened_in < number
            {
                return Some(opener);
            }
        }
    }
    None
}
