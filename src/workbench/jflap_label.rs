//! What the label of a transition means to JFLAP.

use std::collections::HashSet;

use crate::automata::CharSet;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::source::Span;

/// A shorter run of letters is most likely meant as a string.
const SHORTEST_WORD: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    Seven,
    Eight,
}

/// JFLAP 7 reads a label that starts with `[` as one range, and ignores what follows.
fn range(label: &str, version: Version) -> Option<(char, char)> {
    match Vec::from_iter(label.chars().take(4))[..] {
        ['[', first, _, last] if version == Version::Seven => Some((first, last)),
        _ => None,
    }
}

/// The characters to be read, one after another.
pub fn sets(label: &str, version: Version) -> Vec<CharSet> {
    match range(label, version) {
        Some((first, last)) if first <= last => vec![CharSet::from_ranges([(first, last)])],
        Some(_) => vec![CharSet::default()],
        None => label.chars().map(CharSet::single).collect(),
    }
}

/// A warning if the label does not mean what it seems to. `labels` are those of the whole automaton.
pub fn surprise(label: &str, version: Version, labels: &HashSet<&str>, span: Span) -> Option<Diagnostic> {
    let one_each = "make a transition for each character";
    let letters = Vec::from_iter(label.chars().filter(|c| c.is_alphabetic()));
    let is_word = letters.len() >= SHORTEST_WORD && letters.iter().any(|c| !labels.contains(&*c.to_string()));
    let is_bare_range =
        matches!(Vec::from_iter(label.chars().take(4))[..], [first, '-', last] if first < last);
    let (reading, advice) = if let Some((first, last)) = range(label, version) {
        if label == format!("[{first}-{last}]") && first <= last {
            return None;
        }
        (format!("the one range from `{first}` to `{last}`"), "make a transition for each range")
    } else if label.starts_with('[') && version == Version::Seven {
        ("a broken range".to_owned(), "tinylex reads it as plain characters; for `[` itself, write `[[-[]`")
    } else if ["λ", "ε", "ϵ"].contains(&label) {
        ("that character, not as the empty string".to_owned(), "leave the label empty")
    } else if label.trim_matches(',').contains(',') {
        ("one string, commas included".to_owned(), one_each)
    } else if is_word {
        ("those letters in a row".to_owned(), "a label cannot name a class of characters")
    } else if is_bare_range || (label.starts_with('[') && label.len() > 1) {
        ("those characters in a row".to_owned(), one_each)
    } else {
        return None;
    };
    let message = format!("JFLAP reads the label {} as {reading}", quoted(label));
    Some(Diagnostic::new(Code::SurprisingPattern, span, message).note(advice))
}
