//! Storage for one type of the tree's parts. It is emptied for each block and keeps its room, so
//! a line allocates nothing.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

const LONGEST_COPIED: usize = 1 << 16;

/// A run of items in an arena.
pub struct List<T> {
    start: u32,
    end: u32,
    of: PhantomData<T>,
}

/// One item of an arena.
#[derive(Clone, Copy)]
pub struct Id<T>(u32, PhantomData<T>);

/// Where a list that is being built begins.
pub struct Mark(usize);

pub struct Arena<T> {
    items: Vec<T>,
    /// The items of the lists that are being built, one inside another.
    unfinished: Vec<T>,
}

impl<T: Copy> Arena<T> {
    #[inline]
    pub fn open(&self) -> Mark {
        Mark(self.unfinished.len())
    }

    /// Adds an item to the innermost open list.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.unfinished.push(item);
    }

    #[inline]
    pub fn close(&mut self, Mark(mark): Mark) -> List<T> {
        let start = self.items.len();
        if start == 0 && mark == 0 {
            std::mem::swap(&mut self.items, &mut self.unfinished);
        } else if self.unfinished.len() - mark > LONGEST_COPIED {
            self.move_long_list(mark);
        } else {
            self.items.extend_from_slice(&self.unfinished[mark..]);
            self.unfinished.truncate(mark);
        }
        List { start: start as u32, end: self.items.len() as u32, of: PhantomData }
    }

    /// A list may have millions of items, so its old room is given back as it moves.
    #[cold]
    fn move_long_list(&mut self, mark: usize) {
        self.unfinished[mark..].reverse();
        while self.unfinished.len() > mark {
            let rest = self.unfinished.len().saturating_sub(LONGEST_COPIED).max(mark);
            self.items.extend(self.unfinished.drain(rest..).rev());
            self.unfinished.shrink_to_fit();
        }
    }

    /// Makes a list of one item.
    #[inline]
    pub fn single(&mut self, item: T) -> List<T> {
        let start = self.items.len() as u32;
        self.items.push(item);
        List { start, end: start + 1, of: PhantomData }
    }

    /// The items of an open list so far.
    pub fn since(&self, mark: &Mark) -> &[T] {
        &self.unfinished[mark.0..]
    }

    /// Drops all but the first `count` items of an open list, and every list inside it.
    pub fn cut(&mut self, mark: &Mark, count: usize) {
        self.unfinished.truncate(mark.0 + count);
    }

    /// How many items the closed lists have.
    pub fn closed(&self) -> usize {
        self.items.len()
    }

    /// Drops the lists that have been closed since there were `count` such items.
    pub fn forget_closed(&mut self, count: usize) {
        self.items.truncate(count);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.items.clear();
        self.unfinished.clear();
    }
}

impl<T> Index<List<T>> for Arena<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: List<T>) -> &[T] {
        &self.items[list.start as usize..list.end as usize]
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        &self.items[id.0 as usize]
    }
}

impl<T> IndexMut<Id<T>> for Arena<T> {
    #[inline]
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        &mut self.items[id.0 as usize]
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self { items: Vec::new(), unfinished: Vec::new() }
    }
}

impl<T> List<T> {
    pub const EMPTY: Self = Self { start: 0, end: 0, of: PhantomData };

    /// Its items, for one who may change the arena between them.
    #[inline]
    pub fn ids(self) -> impl Iterator<Item = Id<T>> {
        (self.start..self.end).map(|index| Id(index, PhantomData))
    }

    #[inline]
    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}
