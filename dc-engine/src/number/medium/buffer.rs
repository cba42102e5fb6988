//! The memory of a medium number. It has one owner, so a result can be written over it;
//! and it is kept for the next number when that owner goes.

use std::cell::RefCell;
use std::mem;

/// The most freed buffers that are kept: enough for the arguments and locals of a few nested calls.
const MOST_SPARE: usize = 64;

thread_local! {
    static SPARE: RefCell<Vec<Box<[u64]>>> = const { RefCell::new(Vec::new()) };
}

#[derive(Debug)]
pub struct Buffer(Box<[u64]>);

impl Buffer {
    #[inline]
    pub fn of(words: &[u64]) -> Self {
        let spare = SPARE.try_with(|spare| spare.borrow_mut().pop()).ok().flatten();
        let mut room = spare
            .filter(|spare| spare.len() >= words.len())
            .unwrap_or_else(|| vec![0; words.len() | 3].into());
        copy(&mut room, words);
        Self(room)
    }

    #[inline(always)]
    pub fn words(&self, length: usize) -> &[u64] {
        &self.0[..length]
    }

    #[inline(always)]
    pub fn overwrite(&mut self, words: &[u64]) {
        match words.len() <= self.0.len() {
            true => copy(&mut self.0, words),
            false => self.reallocate(words),
        }
    }

    #[cold]
    fn reallocate(&mut self, words: &[u64]) {
        *self = Self::of(words);
    }
}

impl Drop for Buffer {
    #[inline(never)]
    fn drop(&mut self) {
        _ = SPARE.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            if spare.len() < MOST_SPARE {
                spare.push(mem::take(&mut self.0));
            }
        });
    }
}

#[inline(always)]
fn copy(room: &mut [u64], words: &[u64]) {
    room[..words.len()].copy_from_slice(words);
}
