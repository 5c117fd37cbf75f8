//! Lists that a node can hold and still be small. The items of all lists of one type lie in one vector.

use std::marker::PhantomData;

/// A list in a [`Tree`](super::Tree). `tree[list]` is the slice of its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct List<T> {
    /// How many lists were finished before it.
    number: u32,
    item: PhantomData<T>,
}

#[derive(Clone, Debug)]
pub struct Lists<T> {
    finished: Vec<T>,
    /// Where each list starts among the finished items, and then where the last one ends.
    starts: Vec<u32>,
    /// The items of the lists that are being parsed. An inner list is on top, and is finished first.
    unfinished: Vec<T>,
}

/// Where a list begins among the unfinished items.
pub struct Begun(usize);

impl<T: Copy> Lists<T> {
    pub fn begin(&self) -> Begun {
        Begun(self.unfinished.len())
    }

    /// Adds an item to the list that was begun last.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.unfinished.push(item);
    }

    #[inline]
    pub fn finish(&mut self, Begun(first): Begun) -> List<T> {
        let number = self.starts.len() as u32 - 1;
        self.finished.extend(self.unfinished.drain(first..));
        self.starts.push(self.finished.len() as u32);
        List { number, item: PhantomData }
    }

    #[inline]
    pub fn items(&self, list: List<T>) -> &[T] {
        let number = list.number as usize;
        &self.finished[self.starts[number] as usize..self.starts[number + 1] as usize]
    }

    /// The items of every list.
    pub fn all(&self) -> &[T] {
        &self.finished
    }
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { finished: Vec::new(), starts: vec![0], unfinished: Vec::new() }
    }
}
