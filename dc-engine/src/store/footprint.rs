//! Adds up the memory that values hold, for a host that cannot count its allocations.

use std::collections::HashSet;
use std::rc::Rc;
use std::sync::Arc;

use super::registers::SharedArray;
use super::value::Value;
use crate::code::Code;
use crate::number::Number;

/// What an allocator spends on each block, about.
const OVERHEAD: usize = 16;

/// A running total of memory, in which each shared block counts once.
#[derive(Default)]
pub struct Footprint {
    pub bytes: u64,
    /// How many values have been looked at.
    pub work: u64,
    /// The addresses of shared blocks that have been counted.
    seen: HashSet<usize>,
}

impl Footprint {
    pub fn block(&mut self, bytes: usize) {
        self.bytes += (bytes + OVERHEAD) as u64;
    }

    /// Counts a list's own buffer, and not what its items hold.
    pub fn list<T>(&mut self, list: &Vec<T>) {
        self.block(list.capacity() * size_of::<T>());
    }

    pub fn values<'a>(&mut self, values: impl IntoIterator<Item = &'a Value>) {
        for value in values {
            self.work += 1;
            match value {
                Value::Number(Number::Integer(_) | Number::Fixed(_)) => {}
                Value::Number(Number::Big(big))
                    if !self.is_new(Arc::as_ptr(big), Arc::strong_count(big)) => {}
                Value::Number(number) => self.block(number.held_bytes()),
                Value::Real(real) => self.bytes += real.unlisted_bytes() as u64,
                Value::String(string) if self.first_visit(string) => {
                    self.text(&string.source);
                    // Its own strings are not followed, since they may nest to any depth.
                    string.code.get().into_iter().for_each(|code| self.code(code));
                }
                Value::String(_) => {}
                Value::Array(array) => array.count_memory(self),
            }
        }
    }

    pub fn text(&mut self, text: &Rc<Vec<u8>>) {
        self.work += 1;
        if self.first_visit(text) {
            self.list(text);
        }
    }

    pub fn code(&mut self, code: &Rc<Code>) {
        if self.first_visit(code) {
            self.text(&code.source);
            self.list(&code.instructions);
            self.list(&code.constants);
        }
    }

    pub fn array(&mut self, array: Option<&SharedArray>) {
        self.work += 1;
        if let Some(array) = array.filter(|array| self.first_visit(array)) {
            array.borrow().count_memory(self);
        }
    }

    /// Counts a shared block if it is met for the first time, and returns true if so.
    pub fn first_visit<T>(&mut self, shared: &Rc<T>) -> bool {
        let is_new = self.is_new(Rc::as_ptr(shared), Rc::strong_count(shared));
        if is_new {
            self.block(size_of::<T>() + 2 * size_of::<usize>());
        }
        is_new
    }

    fn is_new<T>(&mut self, block: *const T, owners: usize) -> bool {
        owners == 1 || self.seen.insert(block.addr())
    }
}
