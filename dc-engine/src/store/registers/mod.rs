//! The registers: their values and arrays, and the levels that `S` hides.

mod arrays;
mod levels;
mod names;

use std::cell::RefCell;
use std::cmp::Ordering;
use std::iter;
use std::rc::Rc;

use self::names::LongNames;
use super::array::Array;
use super::footprint::Footprint;
use super::value::{Value, drop_integer, push_copy, push_integer, put_copy, put_integer};
use crate::code::{ConstantSlot, FreeSlots, Slot};
use crate::number::Number;

/// What a register holds at one level.
#[derive(Default)]
#[repr(align(16))]
struct Level {
    /// `None` if it was never set. It reads as 0.
    value: Option<Value>,
    array: Option<SharedArray>,
}

const _: () = assert!(size_of::<Level>() == Slot::STRIDE);

/// An array by reference: two names can hold the same one.
pub type SharedArray = Rc<RefCell<Array>>;

pub struct Registers {
    /// The top level of each register. It never shrinks.
    levels: Vec<Level>,
    hidden: Vec<Vec<Level>>,
    hidden_count: usize,
    long_names: LongNames,
    free: FreeSlots,
}

impl Registers {
    pub fn new() -> Self {
        Self {
            levels: iter::repeat_with(Level::default).take(Slot::PREDEFINED).collect(),
            hidden: Vec::new(),
            hidden_count: 0,
            long_names: LongNames::default(),
            free: Rc::default(),
        }
    }

    /// Puts a constant in a nameless register.
    pub fn hold_constant(&mut self, constant: Number) -> ConstantSlot {
        let free = self.free.borrow_mut().pop();
        let slot = free.unwrap_or_else(|| self.add());
        self.store(slot, Value::Number(constant));
        ConstantSlot { slot, free: Rc::clone(&self.free) }
    }

    /// Unsets every register. The slots stay valid, as compiled code needs them to.
    pub fn clear(&mut self) {
        for slot in self.named().collect::<Vec<_>>() {
            *self.level_mut(slot) = Level::default();
        }
        (self.hidden, self.hidden_count) = (Vec::new(), 0);
    }

    fn add(&mut self) -> Slot {
        self.levels.push(Level::default());
        // SAFETY: the entry has just been made, and none is ever removed. The slot goes only
        // into this machine's code, which no other machine can reach.
        unsafe { Slot::at(self.levels.len() - 1) }
    }

    // Checking each slot would be a third of the instructions of an integer loop.
    #[inline(always)]
    fn level(&self, slot: Slot) -> &Level {
        debug_assert!(slot.index() < self.levels.len());
        // SAFETY: a slot is the offset of an entry of `levels`, by the contract of `Slot::at`.
        unsafe { &*self.levels.as_ptr().byte_add(slot.offset()) }
    }

    #[inline(always)]
    fn level_mut(&mut self, slot: Slot) -> &mut Level {
        debug_assert!(slot.index() < self.levels.len());
        // SAFETY: as in `level`.
        unsafe { &mut *self.levels.as_mut_ptr().byte_add(slot.offset()) }
    }

    #[inline(always)]
    pub fn place(&self, slot: Slot) -> &Option<Value> {
        &self.level(slot).value
    }

    /// What a register holds, to be changed at will.
    #[inline(always)]
    pub fn place_mut(&mut self, slot: Slot) -> &mut Option<Value> {
        &mut self.level_mut(slot).value
    }

    #[inline(always)]
    pub fn value(&self, slot: Slot) -> &Value {
        self.place(slot).as_ref().unwrap_or(const { &Value::ZERO })
    }

    /// The number to which a register has been set.
    #[inline(always)]
    pub fn number(&self, slot: Slot) -> Option<&Number> {
        match self.place(slot) {
            Some(Value::Number(number)) => Some(number),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn integer(&self, slot: Slot) -> Option<i64> {
        match self.place(slot) {
            Some(Value::Number(Number::Integer(integer))) => Some(*integer),
            _ => {
                // Not rare, but this keeps the integer paths free of jumps, which matter only to them.
                std::hint::cold_path();
                None
            }
        }
    }

    #[inline(always)]
    pub fn integers<const N: usize>(&self, slots: [Slot; N]) -> Option<[i64; N]> {
        let mut integers = [0; N];
        for index in 0..N {
            integers[index] = self.integer(slots[index])?;
        }
        Some(integers)
    }

    /// The register's number, or else a zero that has replaced what it held.
    #[inline(always)]
    pub fn number_to_replace(&mut self, slot: Slot) -> &mut Number {
        let place = self.place_mut(slot);
        if !matches!(place, Some(Value::Number(_))) {
            std::hint::cold_path();
            *place = Some(Value::ZERO);
        }
        match place {
            Some(Value::Number(number)) => number,
            _ => unreachable!("it has just been made a number"),
        }
    }

    #[inline(always)]
    pub fn store(&mut self, slot: Slot, value: Value) {
        *self.place_mut(slot) = Some(value);
    }

    #[inline(always)]
    pub fn store_integer(&mut self, slot: Slot, integer: i64) {
        put_integer(self.place_mut(slot), integer);
    }

    /// Moves the top of a stack that is not empty into a register.
    #[inline(always)]
    pub fn store_top(&mut self, slot: Slot, stack: &mut Vec<Value>) {
        match stack.last().and_then(Value::as_integer) {
            Some(integer) => {
                drop_integer(stack);
                self.store_integer(slot, integer);
            }
            None => self.store_any(slot, stack),
        }
    }

    #[inline(never)]
    fn store_any(&mut self, slot: Slot, stack: &mut Vec<Value>) {
        *self.place_mut(slot) = stack.pop();
    }

    #[inline(always)]
    pub fn load(&self, slot: Slot, stack: &mut Vec<Value>) {
        match self.integer(slot) {
            Some(integer) => push_integer(stack, integer),
            None => push_copy(stack, self.value(slot)),
        }
    }

    #[inline(always)]
    pub fn copy(&mut self, source: Slot, result: Slot) {
        match self.integer(source) {
            Some(integer) => self.store_integer(result, integer),
            None => self.copy_any(source, result),
        }
    }

    #[inline(never)]
    fn copy_any(&mut self, source: Slot, result: Slot) {
        match self.levels.get_disjoint_mut([source.index(), result.index()]) {
            Ok([Level { value: Some(value), .. }, result]) => put_copy(&mut result.value, value),
            _ => self.copy_unset_or_same(source, result),
        }
    }

    /// From a register that is not set, or to itself.
    #[cold]
    fn copy_unset_or_same(&mut self, source: Slot, result: Slot) {
        self.store(result, self.value(source).clone());
    }

    /// Adds one to `counter` and compares it with `limit`, if machine integers can do that.
    #[inline(always)]
    pub fn count(&mut self, counter: Slot, limit: Slot) -> Option<Ordering> {
        let (count, limit) = (self.integer(counter)?.checked_add(1)?, self.integer(limit)?);
        self.store_integer(counter, count);
        Some(count.cmp(&limit))
    }

    #[inline(always)]
    pub fn is_set(&self, slot: Slot) -> bool {
        self.place(slot).is_some()
    }

    /// The levels that lie under the register's current one.
    pub fn depth(&self, slot: Slot) -> usize {
        self.hidden.get(slot.index()).map_or(0, Vec::len)
    }

    /// The levels that lie under the registers' current ones.
    pub fn hidden_count(&self) -> usize {
        self.hidden_count
    }
}

impl Registers {
    pub fn count_memory(&self, footprint: &mut Footprint) {
        self.long_names.count_memory(footprint);
        for levels in self.hidden.iter().chain([&self.levels]) {
            footprint.list(levels);
            for level in levels {
                footprint.values(&level.value);
                footprint.array(level.array.as_ref());
            }
        }
    }
}
