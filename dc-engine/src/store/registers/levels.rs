//! A register's stack of levels, for `S` and `L`.

use std::mem;

use super::{Level, Registers, Slot};
use crate::number::Number;
use crate::store::value::{Value, push_integer, push_with, put_integer};

impl Registers {
    /// `S`: begins a level with an empty array of its own. The caller stores its value at once.
    #[inline(always)]
    pub fn push_level(&mut self, slot: Slot) {
        if self.hidden.len() <= slot.index() {
            std::hint::cold_path();
            self.hidden.resize_with(slot.index() + 1, Vec::new);
        }
        let Level { value, array } = &mut self.levels[slot.index()];
        push_with(&mut self.hidden[slot.index()], || match *value {
            Some(Value::Number(Number::Integer(integer))) => {
                Level { value: Some(Value::integer(integer)), array: array.take() }
            }
            _ => Level { value: value.take(), array: array.take() },
        });
        self.hidden_count += 1;
    }

    /// `L`: moves the top level's value to `stack` and ends the level. Returns false if it has none.
    #[inline(always)]
    pub fn pop_level(&mut self, slot: Slot, stack: &mut Vec<Value>) -> bool {
        let top = &mut self.levels[slot.index()];
        match top.value {
            Some(Value::Number(Number::Integer(integer))) => push_integer(stack, integer),
            Some(_) => stack.extend(top.value.take()),
            None => return false,
        }
        match self.hidden.get_mut(slot.index()).and_then(Vec::pop) {
            Some(below) => {
                match below.value {
                    Some(Value::Number(Number::Integer(integer))) => {
                        put_integer(&mut top.value, integer)
                    }
                    other => top.value = other,
                }
                top.array = below.array;
                self.hidden_count -= 1;
            }
            None => *top = Level::default(),
        }
        true
    }

    /// Frees the hidden levels of each register that has more than `most`.
    pub fn drop_levels_beyond(&mut self, most: usize) {
        for levels in self.hidden.iter_mut().filter(|levels| levels.len() > most) {
            self.hidden_count -= mem::take(levels).len();
        }
    }
}
