//! Grammars with no blanks between their symbols, such as `S → aSb | ε`.

use std::collections::HashSet;

use super::directives::Settled;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::document::{Kind, Word};

/// Splits the words that are several symbols, and says whether no blanks separate symbols anywhere.
pub fn separate<'t>(
    text: &'t str,
    productions: &mut [(Word<'t>, Vec<Word<'t>>)],
    names: &HashSet<&str>,
    settled: &Settled,
    warnings: &mut Vec<Diagnostic>,
) -> bool {
    let is_letter = |name: &&str| name.starts_with(char::is_uppercase) && symbols(name, names).len() == 1;
    let has_letter_names =
        productions.iter().all(|(name, _)| name.kind == Kind::NAME) && names.iter().all(is_letter);
    if !settled.letters_apart.unwrap_or(has_letter_names) {
        return false;
    }
    let words = || productions.iter().flat_map(|(_, body)| body);
    let is_joint = |pair: &&[Word]| pair.iter().all(|word| !matches!(word.kind, Kind::BAR | Kind::ARROW));
    let joints = Vec::from_iter(productions.iter().flat_map(|(_, body)| body.windows(2)).filter(is_joint));
    let has_blanks = joints.iter().any(|pair| !pair[1].touches);
    let is_long = |word: &&Word| {
        word.kind == Kind::NAME
            && !settled.terminals.contains(&word.text)
            && symbols(word.text, names).len() > 1
    };
    let has_name = |word: &Word| symbols(word.text, names).iter().any(|part| names.contains(part));

    // The letters that are known to be symbols by themselves.
    let mut known = names.clone();
    for word in words().filter(|word| !is_long(word) || (!has_blanks && has_name(word))) {
        known.extend(symbols(word.text, names));
    }
    let has_fused_name = words().filter(is_long).any(has_name);
    let mut split = HashSet::new();
    let mut seen = HashSet::new();
    for &word in words().filter(is_long).filter(|word| seen.insert(word.text)) {
        let is_all_known = symbols(word.text, names).iter().all(|part| known.contains(part));
        let (is_split, is_doubtful) = match (settled.letters_apart, has_blanks) {
            (Some(_), _) => (true, false),
            (None, false) => (has_fused_name && is_all_known, has_fused_name && !is_all_known),
            (None, true) => (
                has_name(&word) && is_all_known,
                has_name(&word) && (is_all_known || word.text.contains(char::is_lowercase)),
            ),
        };
        if is_split {
            split.insert(word.text);
        }
        if is_doubtful {
            let reading = if is_split { "a symbol for each letter" } else { "one terminal" };
            let warning = Diagnostic::new(
                Code::DoubtfulNotation,
                word.span,
                format!("{} is read as {reading}", quoted(word.text)),
            );
            warnings.push(warning.note(format!(
                "add `%letters apart` to make each letter a symbol, or `%terminals {}`",
                word.text
            )));
        }
    }
    let are_apart =
        settled.letters_apart.is_some() || (!has_blanks && (has_fused_name || !joints.is_empty()));
    for (_, body) in productions {
        let parts = |word: &Word<'t>| {
            if word.kind != Kind::NAME || !split.contains(word.text) {
                return vec![*word];
            }
            symbols(word.text, names).into_iter().map(|part| Word::of(Kind::NAME, part, text)).collect()
        };
        *body = body.iter().flat_map(parts).collect();
    }
    are_apart
}

/// The letters of `word`, each with its primes, and with a digit if that makes the name of a production.
fn symbols<'t>(mut word: &'t str, names: &HashSet<&str>) -> Vec<&'t str> {
    let mut symbols = Vec::new();
    while let Some(first) = word.chars().next() {
        let after = &word[first.len_utf8()..];
        let with_primes = |rest: &str| word.len() - rest.trim_start_matches(['\'', '’', '′']).len();
        let numbered = after.strip_prefix(char::is_numeric).map(with_primes);
        let length = numbered.filter(|&length| names.contains(&word[..length])).unwrap_or(with_primes(after));
        symbols.push(&word[..length]);
        word = &word[length..];
    }
    symbols
}
