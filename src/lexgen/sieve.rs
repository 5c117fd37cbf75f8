//! Building the [`Sieve`], which spares most identifiers the look-up in the table of keywords.

use super::keywords::KeywordList;
use crate::scan::vector::plan::{ALL_GROUPS, Sieve};

const GROUPS: usize = ALL_GROUPS.count_ones() as usize;
const PLACES: usize = 3;
const EVERY_VALUE: u16 = u16::MAX;

/// For each place in a word, the values that the low four bits of its byte may have: a bit for each.
/// The two cases of a letter have the same low bits.
#[derive(Clone, Copy, Default)]
struct Group([u16; PLACES]);

impl Group {
    fn of(word: &str) -> Group {
        // Any byte may follow a short keyword.
        let mut values = [EVERY_VALUE; PLACES];
        for (place, byte) in word.bytes().take(PLACES).enumerate() {
            values[place] = 1 << (byte & 15);
        }
        Group(values)
    }

    fn union(self, other: Group) -> Group {
        Group(std::array::from_fn(|place| self.0[place] | other.0[place]))
    }

    /// How many beginnings of words pass as members of this group.
    fn size(self) -> u32 {
        self.0.iter().map(|values| values.count_ones()).product()
    }
}

pub fn build(keywords: &KeywordList) -> Sieve {
    let mut words = Vec::from_iter(keywords.words.values().map(|(word, _)| word));
    // Short keywords let the most through, so they get the empty groups.
    words.sort_by_key(|word| word.len());

    let mut groups = [Group::default(); GROUPS];
    for word in words {
        let word = Group::of(word);
        let growth = |group: &Group| group.union(word).size() - group.size();
        if let Some(best) = groups.iter_mut().min_by_key(|group| growth(group)) {
            *best = best.union(word);
        }
    }

    let mut sieve: Sieve = [[ALL_GROUPS; 16]; PLACES];
    for (number, group) in groups.iter().enumerate() {
        for (ruled_out, values) in sieve.iter_mut().zip(group.0) {
            for value in (0..16).filter(|value| values & (1 << value) != 0) {
                ruled_out[value] &= !(1 << number);
            }
        }
    }
    sieve
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lexgen::read::Notation;
    use crate::lexgen::{KeywordsBy, compile};

    fn passes(sieve: &Sieve, text: &str) -> bool {
        let ruled_out = sieve.iter().zip(text.bytes()).map(|(rows, byte)| rows[usize::from(byte & 15)]);
        ruled_out.fold(0, |all, groups| all | groups) != ALL_GROUPS
    }

    #[test]
    fn every_keyword_passes_and_few_other_words_do() {
        let compiled =
            compile(include_str!("../../lang/pascal.lex"), Notation::Lex, KeywordsBy::Hash).unwrap();
        let keywords = &compiled.machine.keywords;
        assert!(keywords.words.len() > GROUPS);
        let sieve = build(keywords);
        for (word, _) in keywords.words.values() {
            for after in ' '..='~' {
                assert!(passes(&sieve, &format!("{word}{after}")), "{word}{after}");
                assert!(passes(&sieve, &format!("{}{after}", word.to_uppercase())), "{word}{after}");
            }
        }

        let letters = || 'a'..='z';
        let others =
            letters().flat_map(|a| letters().flat_map(move |b| letters().map(move |c| format!("{a}{b}{c}"))));
        let passing = others.clone().filter(|word| passes(&sieve, word)).count();
        assert!(passing < others.count() / 5, "{passing}");
    }
}
