//! The name pool. Each spelling is entered once, as in the Dragon book's array of lexemes, and is then known by its
//! number. So its hash is computed once, and a chain compares numbers.

use std::hash::{BuildHasher, RandomState};
use std::hint::select_unpredictable;

use super::hash::Hashing;
use crate::id::id;
use crate::scan::keywords::fold_case;

id! { pub NameId }

/// The index has at least this many places for each name, so a search seldom needs a second step.
const PLACES_FOR_A_NAME: usize = 8;
const FIRST_PLACES: usize = 4096;

/// The most bytes that a sketch holds.
const SKETCH_SIZE: usize = 16;

/// Where a spelling lies in the pool.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    start: u32,
    end: u32,
}

#[derive(Debug)]
struct Name {
    sketch: [u64; 2],
    spelling: Spelling,
    bucket: u32,
}

#[derive(Debug)]
pub struct NamePool {
    /// The spellings, end to end.
    text: String,
    names: Vec<Name>,
    /// A name is at the first free place from the one that its sketch chooses. The length is a power of two.
    index: Vec<Option<NameId>>,
    ignores_case: bool,
    /// Random, so that nobody can make up names that all choose one place.
    seeds: [u64; 2],
}

impl NamePool {
    pub fn new(ignores_case: bool) -> Self {
        let seeds = [0, 1].map(|number| RandomState::new().hash_one(number));
        Self { text: String::new(), names: Vec::new(), index: vec![None; FIRST_PLACES], ignores_case, seeds }
    }

    #[inline(always)]
    pub fn find(&self, name: &str) -> Option<NameId> {
        self.index[self.place_of(name)]
    }

    /// Also returns this very spelling, which may differ from the name's first in its capitals.
    pub fn enter(&mut self, name: &str, hashing: Hashing) -> (NameId, Spelling) {
        let place = self.place_of(name);
        if let Some(id) = self.index[place] {
            let first = self.names[id.index()].spelling;
            return (id, if self.text(first) == name { first } else { self.store(name) });
        }
        let id = NameId::new(self.names.len());
        let spelling = self.store(name);
        let bucket = hashing.bucket(name) as u32;
        self.names.push(Name { sketch: self.sketch(name.as_bytes()), spelling, bucket });
        self.index[place] = Some(id);
        if self.names.len() * PLACES_FOR_A_NAME > self.index.len() {
            self.grow();
        }
        (id, spelling)
    }

    #[inline(always)]
    pub fn bucket(&self, id: NameId) -> usize {
        self.names[id.index()].bucket as usize
    }

    /// A table of another size has other buckets.
    pub fn hash_again(&mut self, hashing: Hashing) {
        for number in 0..self.names.len() {
            self.names[number].bucket = hashing.bucket(self.text(self.names[number].spelling)) as u32;
        }
    }

    #[inline]
    pub fn text(&self, spelling: Spelling) -> &str {
        // An index could panic, and so would be checked even for a caller that ignores the text.
        self.text.get(spelling.start as usize..spelling.end as usize).unwrap_or_default()
    }

    fn store(&mut self, name: &str) -> Spelling {
        let start = self.text.len() as u32;
        self.text.push_str(name);
        Spelling { start, end: self.text.len() as u32 }
    }

    /// Its place in the index, or the free one that it would get.
    #[inline(always)]
    fn place_of(&self, name: &str) -> usize {
        let sketch = self.sketch(name.as_bytes());
        let mut place = self.scrambled(sketch, name.len() as u64);
        if name.len() > SKETCH_SIZE {
            place = name
                .as_bytes()
                .chunks(SKETCH_SIZE)
                .fold(place, |place, part| self.scrambled(self.sketch(part), place));
        }
        loop {
            place &= self.index.len() as u64 - 1;
            let Some(id) = self.index[place as usize] else { return place as usize };
            let Name { sketch: own, spelling, .. } = self.names[id.index()];
            let is_alike = own == sketch && (spelling.end - spelling.start) as usize == name.len();
            if is_alike && (name.len() <= SKETCH_SIZE || self.is_same(self.text(spelling), name)) {
                return place as usize;
            }
            place += 1;
        }
    }

    /// Pieces from both ends of a name, read with no loop. They overlap to cover all of a short one:
    /// `counter` gives `coun` and `nter`.
    #[inline(always)]
    fn sketch(&self, name: &[u8]) -> [u64; 2] {
        const PIECE: usize = size_of::<u32>();
        // Long and short names come in no order, so a branch would often be guessed wrongly.
        let is_long = name.len() >= PIECE;
        let long = select_unpredictable(is_long, name, &[0; PIECE]);
        let piece = |at: usize| {
            u64::from(u32::from_le_bytes(*long[at..].first_chunk().expect("it is within the name")))
        };
        let last = long.len() - PIECE;
        let inwards = last.min(PIECE);
        let front = piece(0) << u32::BITS | piece(inwards);
        let back = piece(last - inwards) << u32::BITS | piece(last);

        let byte = |at: usize| name.get(at).copied().map_or(0, u64::from);
        let short =
            byte(0) << u16::BITS | byte(name.len() / 2) << u8::BITS | byte(name.len().wrapping_sub(1));
        let words = [select_unpredictable(is_long, front, short), back];
        [fold_case(words[0], self.ignores_case), fold_case(words[1], self.ignores_case)]
    }

    #[inline(always)]
    fn scrambled(&self, sketch: [u64; 2], more: u64) -> u64 {
        let product =
            u128::from(sketch[0] ^ self.seeds[0]) * u128::from(sketch[1] ^ self.seeds[1].wrapping_add(more));
        (product >> u64::BITS) as u64 ^ product as u64
    }

    fn is_same(&self, a: &str, b: &str) -> bool {
        if self.ignores_case { a.eq_ignore_ascii_case(b) } else { a == b }
    }

    fn grow(&mut self) {
        self.index = vec![None; 2 * self.index.len()];
        for number in 0..self.names.len() {
            let place = self.place_of(self.text(self.names[number].spelling));
            self.index[place] = Some(NameId::new(number));
        }
    }
}

#[test]
fn names_that_differ_in_any_one_byte_are_different() {
    let hashing = Hashing { function: Default::default(), buckets: 211, ignore_case: true };
    let mut pool = NamePool::new(true);
    let changed = |length: usize, place: usize| "a".repeat(place) + "b" + &"a".repeat(length - place - 1);
    let names =
        Vec::from_iter((1..40).flat_map(|length| (0..length).map(move |place| changed(length, place))));
    for (number, name) in names.iter().enumerate() {
        assert_eq!(pool.enter(name, hashing).0.index(), number);
    }
    for (number, name) in names.iter().enumerate() {
        assert_eq!(pool.find(&name.to_uppercase()), Some(NameId::new(number)));
    }
    assert_eq!(pool.find(""), None);
}
