//! What running functions have hidden, to be restored when they end.

use std::mem;

use super::footprint::Footprint;
use super::registers::SharedArray;
use super::value::{Value, push_with};
use crate::code::Slot;
use crate::number::Number;

/// What a parameter or an auto hides.
#[derive(Clone, Copy)]
pub enum Saved {
    Integer(Slot, i64),
    /// That a register had never been set.
    Unset(Slot),
    /// Any other value of a register, which is on top of [`Shadowed::values`].
    Value(Slot),
    /// The array on top of [`Shadowed::arrays`].
    Array(Slot),
    /// The scale, and that of remainders.
    Scale(u32, u32),
    /// The scale, the bases and the seed, which the machine has kept.
    Parameters,
}

#[derive(Default)]
pub struct Shadowed {
    pub saved: Vec<Saved>,
    pub values: Vec<Value>,
    pub arrays: Vec<Option<SharedArray>>,
}

impl Shadowed {
    /// Hides what a register holds under a machine integer.
    #[inline(always)]
    pub fn bind_integer(&mut self, slot: Slot, register: &mut Option<Value>, integer: i64) {
        let saved = match register {
            Some(Value::Number(Number::Integer(old))) => {
                Saved::Integer(slot, mem::replace(old, integer))
            }
            None => {
                *register = Some(Value::integer(integer));
                Saved::Unset(slot)
            }
            Some(_) => return self.bind(slot, register, Some(Value::integer(integer))),
        };
        push_with(&mut self.saved, || saved);
    }

    /// Hides what a register holds under any value.
    #[inline(never)]
    pub fn bind(&mut self, slot: Slot, register: &mut Option<Value>, value: Option<Value>) {
        self.saved.push(match mem::replace(register, value) {
            None => Saved::Unset(slot),
            Some(old) => {
                self.values.push(old);
                Saved::Value(slot)
            }
        });
    }
}

impl Shadowed {
    /// The value that a parameter was given by the call whose entries begin at `start`, if a later
    /// entry has hidden it. Otherwise it is still in its register.
    pub fn argument(&self, parameter: Slot, start: usize) -> Option<Value> {
        let binds_it = |&(_, saved): &(usize, &Saved)| matches!(*saved, Saved::Integer(slot, _) | Saved::Unset(slot) | Saved::Value(slot) if slot == parameter);
        // The first entry hides the caller's value, and the second the argument.
        match self.saved.iter().enumerate().skip(start).filter(binds_it).nth(1)? {
            (_, &Saved::Integer(_, integer)) => Some(Value::integer(integer)),
            (at, Saved::Value(_)) => {
                let later =
                    self.saved[at..].iter().filter(|saved| matches!(saved, Saved::Value(_)));
                Some(self.values[self.values.len() - later.count()].clone())
            }
            _ => Some(Value::ZERO),
        }
    }

    pub fn count_memory(&self, footprint: &mut Footprint) {
        footprint.list(&self.saved);
        footprint.list(&self.values);
        footprint.list(&self.arrays);
        footprint.values(&self.values);
        self.arrays.iter().for_each(|array| footprint.array(array.as_ref()));
    }
}
