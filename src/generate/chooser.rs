//! Choosing systematically first, and then at random.

use std::collections::HashMap;
use std::hash::Hash;

use rand_mt::Mt;

/// The Mersenne Twister gives the same numbers on every system.
pub struct Random(Mt);

impl Random {
    pub fn new(seed: u32) -> Self {
        Self(Mt::new(seed))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> Option<&'a T> {
        if choices.is_empty() { None } else { Some(&choices[self.below(choices.len())]) }
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// How often each choice has been made at each place. Taking the rarest makes every choice at a place before any is
/// made there twice.
pub struct Coverage<P> {
    counts: HashMap<(P, usize), usize>,
    /// The choices for the program that is being written, which may yet be thrown away.
    tentative: Vec<(P, usize)>,
}

impl<P: Copy + Eq + Hash> Coverage<P> {
    pub fn new() -> Self {
        Self { counts: HashMap::new(), tentative: Vec::new() }
    }

    pub fn count(&self, place: P, choice: usize) -> usize {
        self.counts.get(&(place, choice)).copied().unwrap_or(0)
    }

    /// One of the rarest `choices` at `place`.
    pub fn rarest(&self, place: P, choices: &[usize], random: &mut Random) -> Option<usize> {
        let least = choices.iter().map(|&choice| self.count(place, choice)).min()?;
        let rarest =
            Vec::from_iter(choices.iter().copied().filter(|&choice| self.count(place, choice) == least));
        random.pick(&rarest).copied()
    }

    pub fn note(&mut self, place: P, choice: usize) {
        *self.counts.entry((place, choice)).or_default() += 1;
        self.tentative.push((place, choice));
    }

    /// Ends a program. Its choices count only if it `is_kept`, which is returned.
    pub fn settle(&mut self, is_kept: bool) -> bool {
        for key in self.tentative.drain(..) {
            if !is_kept {
                self.counts.entry(key).and_modify(|count| *count -= 1);
            }
        }
        is_kept
    }
}
