//! Lists that a node can hold and still be `Copy`: of statements, or of your own cases or arguments.
//!
//! A node holds a [`List`], which is only a handle. The items lie in a [`Lists`] in the tree, which has
//! one for each type of item.

use std::marker::PhantomData;

use crate::id::id;

id! {
    CellId
}

/// A list, known by its last item. That links back to the first, so adding an item takes one step.
#[derive(Debug)]
pub struct List<T> {
    last: Option<CellId>,
    item: PhantomData<T>,
}

impl<T> List<T> {
    pub const EMPTY: Self = Self { last: None, item: PhantomData };
}

/// The items of all lists of `T`.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    cells: Vec<Cell<T>>,
}

#[derive(Clone, Debug)]
struct Cell<T> {
    item: T,
    next: CellId,
}

impl<T> Lists<T> {
    pub fn new() -> Self {
        Self { cells: Vec::new() }
    }

    /// Adds `item` at the end of `list`.
    #[inline]
    pub fn push(&mut self, list: &mut List<T>, item: T) {
        let added = CellId::new(self.cells.len());
        let first = match list.last {
            Some(last) => std::mem::replace(&mut self.cells[last.index()].next, added),
            None => added,
        };
        self.cells.push(Cell { item, next: first });
        list.last = Some(added);
    }

    /// The items of `list`, in order.
    #[inline]
    pub fn items(&self, list: List<T>) -> impl Iterator<Item = &T> {
        let last = list.last;
        let after = |id: CellId| self.cells[id.index()].next;
        let ids =
            std::iter::successors(
                last.map(after),
                move |&id| if Some(id) == last { None } else { Some(after(id)) },
            );
        ids.map(|id| &self.cells[id.index()].item)
    }

    /// The items of every list.
    pub fn all(&self) -> impl Iterator<Item = &T> {
        self.cells.iter().map(|cell| &cell.item)
    }
}

// A handle can be copied and compared even if its items cannot, so these are not derived.
impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}

impl<T> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        self.last == other.last
    }
}

impl<T> Eq for List<T> {}
