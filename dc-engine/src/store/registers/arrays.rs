//! The array that each register has beside its value.

use std::mem;

use super::{Level, Registers, SharedArray, Slot};
use crate::store::value::Value;

impl Registers {
    pub fn array_length(&self, slot: Slot) -> usize {
        self.level(slot).array.as_ref().map_or(0, |array| array.borrow().length())
    }

    #[inline(always)]
    pub fn shared_elements(&self, slot: Slot) -> usize {
        self.level(slot).array.as_ref().map_or(0, |array| array.borrow().shared_elements())
    }

    pub fn element(&self, array: Slot, index: usize) -> Value {
        self.level(array).array.as_ref().map_or(Value::ZERO, |array| array.borrow().get(index))
    }

    #[inline(always)]
    pub fn integer_element(&self, array: Slot, index: usize) -> Option<i64> {
        self.level(array).array.as_ref()?.borrow().integer(index)
    }

    /// Copies an element over a register's number, if that needs no allocation. Returns true if so.
    #[inline(always)]
    pub fn fetch_dense(&mut self, array: Slot, index: usize, result: Slot) -> bool {
        let Ok([Level { array: Some(array), .. }, Level { value: Some(result), .. }]) =
            self.levels.get_disjoint_mut([array.index(), result.index()])
        else {
            return false;
        };
        array.borrow().dense_value(index).is_some_and(|value| result.overwrite(value))
    }

    /// Copies a register's number over an element, if that needs no allocation. Returns true if so.
    #[inline(always)]
    pub fn put_dense(&self, array: Slot, index: usize, source: Slot) -> bool {
        let (Some(array), Some(value)) = (&self.level(array).array, self.place(source)) else {
            return false;
        };
        array.borrow_mut().dense_place(index, value).is_some_and(|place| place.overwrite(value))
    }

    /// Copies the value of register `source` into an array.
    #[inline(always)]
    pub fn set_element_from(&mut self, array: Slot, index: usize, source: Slot) {
        match &self.level(array).array {
            Some(array) => array.borrow_mut().set(index, self.value(source)),
            None => self.set_first_element(array, index, source),
        }
    }

    /// Sets an element among dense integers that nothing shares. Returns true if it is one.
    #[inline(always)]
    pub fn set_integer_element(&self, array: Slot, index: usize, integer: i64) -> bool {
        let array = self.level(array).array.as_ref();
        array.is_some_and(|array| array.borrow_mut().set_integer(index, integer))
    }

    #[cold]
    fn set_first_element(&mut self, array: Slot, index: usize, source: Slot) {
        let value = self.value(source).clone();
        self.array(array).borrow_mut().set(index, &value);
    }

    pub fn array(&mut self, slot: Slot) -> &SharedArray {
        self.level_mut(slot).array.get_or_insert_default()
    }

    pub fn replace_array(&mut self, slot: Slot, array: Option<SharedArray>) -> Option<SharedArray> {
        mem::replace(&mut self.level_mut(slot).array, array)
    }
}
