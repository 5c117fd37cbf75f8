//! Character classes: characters that an automaton cannot tell apart share one.

use std::hash::Hash;

use indexmap::IndexSet;

use super::charset::{CharSet, predecessor, successor};
use super::partition::Partition;
use crate::id::id;

id! {
    /// A class of characters. Classes are numbered in order of their lowest character.
    pub Class
}

/// A partition of all characters into classes.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first character of each interval, ascending from NUL, and the interval's class.
    intervals: Vec<(char, Class)>,
    classes: Vec<CharSet>,
}

impl Alphabet {
    /// The fewest classes such that each of `sets` is a union of classes.
    pub fn separating<'a>(sets: impl Iterator<Item = &'a CharSet> + Clone) -> Self {
        let ranges = sets.clone().flat_map(CharSet::ranges);
        let cuts = ranges.flat_map(|&(first, last)| [Some(first), successor(last)]).flatten();
        let mut firsts: Vec<char> = cuts.chain(['\0']).collect();
        firsts.sort_unstable();
        firsts.dedup();

        let mut partition = Partition::by_key(firsts.iter().map(|_| ()));
        for set in sets {
            let inside = set.ranges().iter().flat_map(|&(first, last)| {
                firsts.partition_point(|&c| c < first)..firsts.partition_point(|&c| c <= last)
            });
            partition.split(inside, |_, _| {});
        }
        Self::numbered(firsts.iter().enumerate().map(|(at, &first)| (first, partition.group_of(at))))
    }

    /// This alphabet with classes of equal key made one.
    pub fn merged_by<K: Hash + Eq>(&self, key: impl Fn(Class) -> K) -> Self {
        Self::numbered(self.intervals.iter().map(|&(first, class)| (first, key(class))))
    }

    fn numbered<K: Hash + Eq>(keyed: impl Iterator<Item = (char, K)>) -> Self {
        let mut keys = IndexSet::new();
        let mut intervals: Vec<_> =
            keyed.map(|(first, key)| (first, Class::new(keys.insert_full(key).0))).collect();
        intervals.dedup_by_key(|(_, class)| *class);

        let mut ranges = vec![Vec::new(); keys.len()];
        for (at, &(first, class)) in intervals.iter().enumerate() {
            let last = intervals.get(at + 1).and_then(|&(next, _)| predecessor(next));
            ranges[class.index()].push((first, last.unwrap_or(char::MAX)));
        }
        Self { intervals, classes: ranges.into_iter().map(CharSet::from_ranges).collect() }
    }

    pub fn len(&self) -> usize {
        self.classes.len()
    }

    pub fn classes(&self) -> impl Iterator<Item = Class> + use<> {
        (0..self.len()).map(Class::new)
    }

    pub fn intervals(&self) -> &[(char, Class)] {
        &self.intervals
    }

    pub fn chars(&self, class: Class) -> &CharSet {
        &self.classes[class.index()]
    }

    pub fn class_of(&self, c: char) -> Class {
        self.intervals[self.interval_of(c)].1
    }

    /// The classes that have a character in `set`, ascending.
    pub fn classes_in(&self, set: &CharSet) -> Vec<Class> {
        let intervals = set
            .ranges()
            .iter()
            .flat_map(|&(first, last)| &self.intervals[self.interval_of(first)..=self.interval_of(last)]);
        let mut classes: Vec<Class> = intervals.map(|&(_, class)| class).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    fn interval_of(&self, c: char) -> usize {
        self.intervals.partition_point(|&(first, _)| first <= c) - 1
    }
}
