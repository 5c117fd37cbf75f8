//! A partition of `0..n` into groups that can be split in time proportional to the part named.

use std::hash::Hash;
use std::ops::Range;

use indexmap::IndexMap;

use crate::id::id;

id! {
    /// A group of a [`Partition`].
    pub Group
}

/// Each group is a stretch of `elements`. To split one, the named members are swapped to its front.
pub struct Partition {
    elements: Vec<usize>,
    place_of: Vec<usize>,
    group_of: Vec<Group>,
    stretches: Vec<Range<usize>>,
    /// How many members at the front of each group the split under way has named.
    named: Vec<usize>,
}

impl Partition {
    /// Puts elements with equal keys together.
    pub fn by_key<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Self {
        let mut groups: IndexMap<K, Vec<usize>> = IndexMap::new();
        let mut group_of = Vec::new();
        for (element, key) in keys.enumerate() {
            let entry = groups.entry(key);
            group_of.push(Group::new(entry.index()));
            entry.or_default().push(element);
        }
        let mut elements = Vec::new();
        let mut stretches = Vec::new();
        for members in groups.values() {
            stretches.push(elements.len()..elements.len() + members.len());
            elements.extend(members);
        }
        let mut place_of = vec![0; elements.len()];
        for (place, &element) in elements.iter().enumerate() {
            place_of[element] = place;
        }
        Self { elements, place_of, group_of, stretches, named: vec![0; groups.len()] }
    }

    pub fn groups(&self) -> impl Iterator<Item = Group> + use<> {
        (0..self.stretches.len()).map(Group::new)
    }

    pub fn group_of(&self, element: usize) -> Group {
        self.group_of[element]
    }

    pub fn members(&self, group: Group) -> &[usize] {
        &self.elements[self.stretches[group.index()].clone()]
    }

    /// Separates `elements`, each given once, from the other members of their groups. The smaller
    /// half of a divided group becomes a new group; `divided` is told the old and the new.
    pub fn split(
        &mut self,
        elements: impl Iterator<Item = usize>,
        mut divided: impl FnMut(&Self, [Group; 2]),
    ) {
        let mut touched = Vec::new();
        for element in elements {
            let group = self.group_of[element];
            let named = &mut self.named[group.index()];
            if *named == 0 {
                touched.push(group);
            }
            let front = self.stretches[group.index()].start + *named;
            *named += 1;
            let displaced = self.elements[front];
            self.elements.swap(front, self.place_of[element]);
            self.place_of.swap(displaced, element);
        }
        for old in touched {
            let Range { start, end } = self.stretches[old.index()];
            let middle = start + std::mem::take(&mut self.named[old.index()]);
            if middle == end {
                continue;
            }
            let front = start..middle;
            let back = middle..end;
            let (smaller, larger) = if front.len() <= back.len() { (front, back) } else { (back, front) };
            let new = Group::new(self.stretches.len());
            for &element in &self.elements[smaller.clone()] {
                self.group_of[element] = new;
            }
            self.stretches[old.index()] = larger;
            self.stretches.push(smaller);
            self.named.push(0);
            divided(self, [old, new]);
        }
    }
}
