//! The registers: their values and arrays, and the levels that `S` hides.

use std::cell::RefCell;
use std::mem;
use std::rc::Rc;

use super::array::Array;
use super::long_names::LongNames;
use super::stash::Stash;
use super::value::{Value, push_integer, put_integer};
use crate::number::Number;

/// Where a register lives. The first 256 are the one-byte names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(u32);

impl Slot {
    /// Fused instructions keep their partial results in this many nameless registers.
    pub const TEMPORARIES: u32 = 32;

    pub fn of_byte(name: u8) -> Self {
        Self(name.into())
    }

    /// The register's name, if that is one byte.
    pub fn byte(self) -> Option<u8> {
        self.0.try_into().ok()
    }

    pub fn temporary(number: u32) -> Option<Self> {
        (number < Self::TEMPORARIES).then_some(Self(256 + number))
    }

    /// Whether System V's dc takes this register for an array.
    pub fn is_classic_array(self) -> bool {
        (0o241..256).contains(&self.0)
    }

    #[inline(always)]
    fn index(self) -> usize {
        self.0 as usize
    }
}

/// An array by reference: two names can hold the same one.
pub type SharedArray = Rc<RefCell<Array>>;

/// A nameless register that holds a constant, free for reuse once this is dropped.
pub struct Lease {
    pub slot: Slot,
    vacant: Rc<RefCell<Vec<Slot>>>,
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.vacant.borrow_mut().push(self.slot);
    }
}

/// What lies under a register's current level.
#[derive(Default)]
struct Levels {
    values: Stash,
    arrays: Vec<Option<SharedArray>>,
}

pub struct Registers {
    /// `None` is a register that was never set. It reads as 0.
    values: Vec<Option<Value>>,
    arrays: Vec<Option<SharedArray>>,
    hidden: Vec<Levels>,
    hidden_count: usize,
    pub(super) long_names: LongNames,
    vacant: Rc<RefCell<Vec<Slot>>>,
}

impl Registers {
    pub fn new() -> Self {
        let count = 256 + Slot::TEMPORARIES as usize;
        Self {
            values: vec![None; count],
            arrays: vec![None; count],
            hidden: Vec::new(),
            hidden_count: 0,
            long_names: LongNames::default(),
            vacant: Rc::default(),
        }
    }

    pub fn lease(&mut self, constant: Number) -> Lease {
        let vacant = self.vacant.borrow_mut().pop();
        let slot = vacant.unwrap_or_else(|| self.add());
        self.store(slot, Value::Number(constant));
        Lease { slot, vacant: Rc::clone(&self.vacant) }
    }

    pub(super) fn add(&mut self) -> Slot {
        self.values.push(None);
        self.arrays.push(None);
        Slot(self.values.len() as u32 - 1)
    }

    #[inline(always)]
    pub fn value(&self, slot: Slot) -> &Value {
        self.values[slot.index()].as_ref().unwrap_or(const { &Value::ZERO })
    }

    #[inline(always)]
    pub fn integer(&self, slot: Slot) -> Option<i64> {
        self.values[slot.index()].as_ref()?.as_integer()
    }

    #[inline(always)]
    pub fn store(&mut self, slot: Slot, value: Value) {
        self.values[slot.index()] = Some(value);
    }

    #[inline(always)]
    pub fn store_integer(&mut self, slot: Slot, integer: i64) {
        put_integer(&mut self.values[slot.index()], integer);
    }

    /// Moves the top of a stack that is not empty into a register.
    #[inline(always)]
    pub fn store_top(&mut self, slot: Slot, stack: &mut Vec<Value>) {
        match stack.last().and_then(Value::as_integer) {
            Some(integer) => {
                mem::forget(stack.pop());
                self.store_integer(slot, integer);
            }
            None => self.values[slot.index()] = stack.pop(),
        }
    }

    pub fn is_set(&self, slot: Slot) -> bool {
        self.values[slot.index()].is_some()
    }

    /// The levels that lie under the register's current one.
    pub fn depth(&self, slot: Slot) -> usize {
        self.hidden.get(slot.index()).map_or(0, |levels| levels.arrays.len())
    }

    pub fn array_length(&self, slot: Slot) -> usize {
        self.arrays[slot.index()].as_ref().map_or(0, |array| array.borrow().length())
    }

    pub fn clear(&mut self, slot: Slot) {
        self.values[slot.index()] = None;
    }

    /// Moves a register's value to the stash. The caller stores another at once.
    #[inline(always)]
    pub fn hide(&mut self, slot: Slot, stash: &mut Stash) {
        stash.push(&mut self.values[slot.index()]);
    }

    #[inline(always)]
    pub fn uncover(&mut self, slot: Slot, stash: &mut Stash) {
        stash.pop(&mut self.values[slot.index()]);
    }

    pub fn element(&self, array: Slot, index: usize) -> Value {
        self.arrays[array.index()].as_ref().map_or(Value::ZERO, |array| array.borrow().get(index))
    }

    #[inline(always)]
    pub fn integer_element(&self, array: Slot, index: usize) -> Option<i64> {
        self.arrays[array.index()].as_ref()?.borrow().integer(index)
    }

    /// Copies the value of register `source` into an array.
    #[inline(always)]
    pub fn set_element_from(&mut self, array: Slot, index: usize, source: Slot) {
        let value = self.values[source.index()].as_ref().unwrap_or(const { &Value::ZERO });
        self.arrays[array.index()].get_or_insert_default().borrow_mut().set(index, value);
    }

    pub fn array(&mut self, slot: Slot) -> &SharedArray {
        self.arrays[slot.index()].get_or_insert_default()
    }

    pub fn replace_array(&mut self, slot: Slot, array: Option<SharedArray>) -> Option<SharedArray> {
        mem::replace(&mut self.arrays[slot.index()], array)
    }

    /// `S`: begins a level with an empty array of its own. The caller stores its value at once.
    #[inline(always)]
    pub fn push_level(&mut self, slot: Slot) {
        if self.hidden.len() <= slot.index() {
            self.hidden.resize_with(slot.index() + 1, Levels::default);
        }
        let levels = &mut self.hidden[slot.index()];
        levels.values.push(&mut self.values[slot.index()]);
        levels.arrays.push(self.arrays[slot.index()].take());
        self.hidden_count += 1;
    }

    /// `L`: moves the top level's value to `stack` and ends the level. Says whether there was a value.
    #[inline(always)]
    pub fn pop_level(&mut self, slot: Slot, stack: &mut Vec<Value>) -> bool {
        let value = &mut self.values[slot.index()];
        match value {
            None => return false,
            Some(Value::Number(Number::Integer(integer))) => push_integer(stack, *integer),
            Some(_) => stack.extend(value.take()),
        }
        let below = self
            .hidden
            .get_mut(slot.index())
            .and_then(|levels| Some((levels.arrays.pop()?, &mut levels.values)));
        match below {
            Some((array, values)) => {
                values.pop(value);
                self.arrays[slot.index()] = array;
                self.hidden_count -= 1;
            }
            None => (*value, self.arrays[slot.index()]) = (None, None),
        }
        true
    }

    /// Frees what a runaway loop has piled up: the hidden levels of each register that has very many.
    pub fn drop_piled_levels(&mut self) {
        const PILE: usize = 10_000;
        for levels in self.hidden.iter_mut().filter(|levels| levels.arrays.len() > PILE) {
            self.hidden_count -= mem::take(levels).arrays.len();
        }
    }

    /// The levels that lie under the registers' current ones.
    pub fn hidden_count(&self) -> usize {
        self.hidden_count
    }
}
