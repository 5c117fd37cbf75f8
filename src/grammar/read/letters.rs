//! Grammars with no blanks between their symbols, such as `S → aSb | ε`.
//!
//! This is tried only if every production's name is one capital. A word is split into its letters if the
//! grammar shows that they are symbols:
//!
//! ```text
//! S → aSb | ab      `aSb` holds the name `S`, so `a` and `b` are symbols. Then `ab` is split too.
//! E → E+E | id      no word holds a name, so `id` is one terminal.
//! S → aSb | id      `aSb` is split, but nothing says that `i` is a symbol: `id` stays, with a warning.
//! ```

use std::collections::HashSet;

use super::evidence::Evidence;
use crate::grammar::document::{Kind, Word};

const PRIMES: [char; 3] = ['\'', '’', '′'];

/// What the whole grammar shows.
struct Survey<'t> {
    /// The bare words of several letters, each once.
    long_words: Vec<Word<'t>>,
    /// The letters that are known to be symbols by themselves.
    known: HashSet<&'t str>,
    /// Whether a blank stands between two symbols somewhere.
    has_blanks: bool,
    /// Whether two words touch somewhere, as in `E+E`.
    has_touching_words: bool,
    /// Whether some long word holds the name of a production.
    has_fused_name: bool,
}

enum Verdict {
    Split,
    SplitWithWarning,
    Whole,
    WholeWithWarning,
}

/// Splits the words that are several symbols, and says whether no blanks separate symbols anywhere.
pub fn separate(evidence: &mut Evidence) -> bool {
    let is_asked_for = evidence.settled.letters_apart == Some(true);
    if !evidence.settled.letters_apart.unwrap_or_else(|| has_letter_names(evidence)) {
        return false;
    }
    let survey = Survey::of(evidence);
    let mut to_split = HashSet::new();
    for &word in &survey.long_words {
        let verdict = if is_asked_for { Verdict::Split } else { survey.verdict(word.text, &evidence.names) };
        if matches!(verdict, Verdict::Split | Verdict::SplitWithWarning) {
            to_split.insert(word.text);
        }
        let advice =
            format!("add `%letters apart` to make each letter a symbol, or `%terminals {}`", word.text);
        match verdict {
            Verdict::SplitWithWarning => evidence.doubt(word, "a symbol for each letter", advice),
            Verdict::WholeWithWarning => evidence.doubt(word, "one terminal", advice),
            Verdict::Split | Verdict::Whole => {}
        }
    }
    split(evidence, &to_split);
    is_asked_for || (!survey.has_blanks && (survey.has_fused_name || survey.has_touching_words))
}

fn has_letter_names(evidence: &Evidence) -> bool {
    evidence.productions.iter().all(|(name, _)| {
        let is_one_letter = letters(name.text, &evidence.names).len() == 1;
        name.kind == Kind::NAME && name.text.starts_with(char::is_uppercase) && is_one_letter
    })
}

impl<'t> Survey<'t> {
    fn of(evidence: &Evidence<'_, 't>) -> Self {
        let names = &evidence.names;
        let pairs = evidence.productions.iter().flat_map(|(_, body)| body.windows(2));
        let neighbours =
            pairs.filter(|pair| pair.iter().all(|word| !matches!(word.kind, Kind::BAR | Kind::ARROW)));
        let mut survey = Self {
            long_words: Vec::new(),
            known: names.clone(),
            has_blanks: neighbours.clone().any(|pair| !pair[1].touches),
            has_touching_words: neighbours.clone().any(|pair| pair[1].touches),
            has_fused_name: false,
        };
        let mut seen = HashSet::new();
        for word in evidence.words() {
            let letters = letters(word.text, names);
            let is_long = word.kind == Kind::NAME
                && letters.len() > 1
                && !evidence.settled.terminals.contains(&word.text);
            let is_fused = is_long && letters.iter().any(|letter| names.contains(letter));
            survey.has_fused_name |= is_fused;
            if !is_long || (is_fused && !survey.has_blanks) {
                survey.known.extend(letters);
            }
            if is_long && seen.insert(word.text) {
                survey.long_words.push(word);
            }
        }
        survey
    }

    fn verdict(&self, word: &str, names: &HashSet<&str>) -> Verdict {
        let letters = letters(word, names);
        let are_all_known = letters.iter().all(|letter| self.known.contains(letter));
        if !self.has_blanks {
            return if !self.has_fused_name {
                Verdict::Whole
            } else if are_all_known {
                Verdict::Split
            } else {
                Verdict::WholeWithWarning
            };
        }
        // The writer does use blanks, so a word without them is split only on its own evidence.
        if !letters.iter().any(|letter| names.contains(letter)) {
            Verdict::Whole
        } else if are_all_known {
            Verdict::SplitWithWarning
        } else if word.contains(char::is_lowercase) {
            Verdict::WholeWithWarning
        } else {
            Verdict::Whole
        }
    }
}

fn split(evidence: &mut Evidence, to_split: &HashSet<&str>) {
    for (_, body) in &mut evidence.productions {
        for word in std::mem::take(body) {
            if word.kind == Kind::NAME && to_split.contains(word.text) {
                let letters = letters(word.text, &evidence.names);
                body.extend(letters.into_iter().map(|letter| Word::of(Kind::NAME, letter, evidence.text)));
            } else {
                body.push(word);
            }
        }
    }
}

/// The letters of `word`, each with its primes, and with a digit if that makes the name of a production.
fn letters<'t>(mut word: &'t str, names: &HashSet<&str>) -> Vec<&'t str> {
    let mut letters = Vec::new();
    while let Some(first) = word.chars().next() {
        let up_to_primes_in = |rest: &str| &word[..word.len() - rest.trim_start_matches(PRIMES).len()];
        let after = &word[first.len_utf8()..];
        let numbered = after.strip_prefix(char::is_numeric).map(up_to_primes_in);
        let letter = numbered.filter(|name| names.contains(name)).unwrap_or(up_to_primes_in(after));
        letters.push(letter);
        word = &word[letter.len()..];
    }
    letters
}
