//! Sets of characters.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// A set of characters, as ascending inclusive ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet(Vec<(char, char)>);

impl CharSet {
    pub fn single(c: char) -> Self {
        Self(vec![(c, c)])
    }

    pub fn any() -> Self {
        Self(vec![('\0', char::MAX)])
    }

    pub fn non_ascii() -> Self {
        Self(vec![('\u{80}', char::MAX)])
    }

    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut sorted: Vec<_> = ranges.into_iter().collect();
        sorted.sort_unstable();
        let mut merged: Vec<(char, char)> = Vec::new();
        for (first, last) in sorted {
            match merged.last_mut() {
                Some((_, end)) if successor(*end).is_none_or(|next| first <= next) => {
                    *end = last.max(*end);
                }
                _ => merged.push((first, last)),
            }
        }
        Self(merged)
    }

    pub fn ranges(&self) -> &[(char, char)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, c: char) -> bool {
        let range = self.0.partition_point(|&(_, last)| last < c);
        self.0.get(range).is_some_and(|&(first, _)| first <= c)
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The member, if there is exactly one.
    pub fn only(&self) -> Option<char> {
        match self.0[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// A member to show in an example, a readable one if possible.
    pub fn example(&self) -> Option<char> {
        let mut readable = ('a'..='z').chain('0'..='9').chain('!'..='~').chain([' ']);
        readable.find(|&c| self.contains(c)).or_else(|| self.chars().next())
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.0.iter().chain(&other.0).copied())
    }

    pub fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut next = Some('\0');
        for &(first, last) in &self.0 {
            gaps.extend(next.zip(predecessor(first)));
            next = successor(last);
        }
        gaps.extend(next.map(|first| (first, char::MAX)));
        Self(gaps)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    /// The set with both cases of each letter. ASCII letters pair only with each other, though
    /// Unicode also pairs `k` with the Kelvin sign.
    pub fn caseless(&self) -> Self {
        let ascii = self.minus(&Self::non_ascii());
        let both_cases = ascii.chars().flat_map(|c| [c.to_ascii_lowercase(), c.to_ascii_uppercase()]);
        let rest = self.minus(&ascii).0.into_iter();
        let mut rest = ClassUnicode::new(rest.map(|(first, last)| ClassUnicodeRange::new(first, last)));
        rest.case_fold_simple();
        let rest = Self::from(&rest).minus(&Self::non_ascii().complement());
        Self::from_ranges(both_cases.map(|c| (c, c))).union(&rest)
    }
}

impl From<&ClassUnicode> for CharSet {
    fn from(class: &ClassUnicode) -> Self {
        Self::from_ranges(class.iter().map(|range| (range.start(), range.end())))
    }
}

/// The next character, stepping over the surrogates.
pub(super) fn successor(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(super) fn predecessor(c: char) -> Option<char> {
    ('\0'..c).next_back()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_merge_and_complement() {
        let set = CharSet::from_ranges([('f', 't'), ('a', 'm'), ('u', 'u')]);
        assert_eq!(set.ranges(), [('a', 'u')]);
        assert_eq!(set.complement().ranges(), [('\0', '`'), ('v', char::MAX)]);
        assert_eq!(set.union(&set.complement()), CharSet::any());
        assert!(CharSet::any().complement().is_empty());
    }

    #[test]
    fn case_pairs_stay_on_their_side_of_ascii() {
        assert_eq!(CharSet::single('k').caseless().ranges(), [('K', 'K'), ('k', 'k')]);
        assert!(CharSet::single('é').caseless().contains('É'));
    }
}
