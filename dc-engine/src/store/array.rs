//! Arrays: dense where they are used densely, sparse where not, and copied only when written.

use std::collections::BTreeMap;
use std::mem;
use std::rc::Rc;

use super::footprint::Footprint;
use super::value::Value;

/// An array by value. Every element that was never set is 0.
#[derive(Clone, Default)]
pub struct Array(Rc<Elements>);

#[derive(Clone, Default)]
struct Elements {
    dense: Dense,
    /// The elements past the dense part, none of them 0.
    sparse: BTreeMap<usize, Value>,
    /// How many elements are not 0.
    filled: usize,
    /// One more than the highest index that was ever set. The dense part is no longer.
    length: usize,
}

/// The elements from index 0 on. Machine integers take a third of the room of values.
#[derive(Clone)]
enum Dense {
    Integers(Vec<i64>),
    Values(Vec<Value>),
}

impl Array {
    pub fn length(&self) -> usize {
        self.0.length
    }

    /// How many elements a write would have to copy.
    #[inline(always)]
    pub fn shared_elements(&self) -> usize {
        if Rc::strong_count(&self.0) > 1 { self.0.dense.len() + self.0.sparse.len() } else { 0 }
    }

    pub fn get(&self, index: usize) -> Value {
        self.0
            .dense
            .get(index)
            .unwrap_or_else(|| self.0.sparse.get(&index).cloned().unwrap_or(Value::ZERO))
    }

    /// An element, if it is in a dense part that holds only machine integers.
    #[inline(always)]
    pub fn integer(&self, index: usize) -> Option<i64> {
        match &self.0.dense {
            Dense::Integers(integers) => integers.get(index).copied(),
            Dense::Values(_) => None,
        }
    }

    /// An element, if it is in a dense part that holds values of any kind.
    #[inline(always)]
    pub fn dense_value(&self, index: usize) -> Option<&Value> {
        match &self.0.dense {
            Dense::Values(values) => values.get(index),
            Dense::Integers(_) => None,
        }
    }

    /// Sets an element, if it is among dense integers that nothing shares. Returns true if so.
    #[inline(always)]
    pub fn set_integer(&mut self, index: usize, integer: i64) -> bool {
        if let Some(Elements { dense: Dense::Integers(integers), filled, .. }) =
            Rc::get_mut(&mut self.0)
            && let Some(element) = integers.get_mut(index)
        {
            *filled = *filled + usize::from(integer != 0) - usize::from(*element != 0);
            *element = integer;
            return true;
        }
        false
    }

    /// An element among dense values that nothing shares, if making it `value` changes no count.
    #[inline(always)]
    pub fn dense_place(&mut self, index: usize, value: &Value) -> Option<&mut Value> {
        let Dense::Values(values) = &mut Rc::get_mut(&mut self.0)?.dense else { return None };
        values.get_mut(index).filter(|element| is_filled(element) == is_filled(value))
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, value: &Value) {
        match self.dense_place(index, value) {
            Some(element) => element.assign(value),
            None => self.set_any(index, value),
        }
    }

    #[inline(never)]
    fn set_any(&mut self, index: usize, value: &Value) {
        let elements = Rc::make_mut(&mut self.0);
        if index >= elements.dense.len() {
            elements.length = elements.length.max(index + 1);
            if !(is_filled(value) && elements.make_room(index)) {
                return elements.set_sparse(index, value);
            }
        }
        let was_filled = elements.dense.set(index, value);
        elements.filled = elements.filled + usize::from(is_filled(value)) - usize::from(was_filled);
    }
}

#[inline(always)]
fn is_filled(value: &Value) -> bool {
    value.as_integer() != Some(0)
}

impl Elements {
    /// The dense part may be this many times longer than the elements that are not 0.
    const SPREAD: usize = 16;

    /// Extends the dense part over `index` and the sparse elements near it,
    /// if it would stay dense enough. Returns true if so.
    fn make_room(&mut self, index: usize) -> bool {
        let reach = self.filled * Self::SPREAD + 64;
        if index >= reach {
            return false;
        }
        self.dense.reach(index);
        while let Some(near) = self.sparse.first_entry().filter(|first| *first.key() < reach) {
            let (index, value) = near.remove_entry();
            self.dense.reach(index);
            self.dense.set(index, &value);
        }
        true
    }

    fn set_sparse(&mut self, index: usize, value: &Value) {
        self.filled -= self.sparse.len();
        match is_filled(value) {
            true => self.sparse.insert(index, value.clone()),
            false => self.sparse.remove(&index),
        };
        self.filled += self.sparse.len();
    }
}

impl Default for Dense {
    fn default() -> Self {
        Self::Integers(Vec::new())
    }
}

impl Dense {
    fn len(&self) -> usize {
        match self {
            Self::Integers(integers) => integers.len(),
            Self::Values(values) => values.len(),
        }
    }

    fn get(&self, index: usize) -> Option<Value> {
        match self {
            Self::Integers(integers) => integers.get(index).copied().map(Value::integer),
            Self::Values(values) => values.get(index).cloned(),
        }
    }

    /// Grows, if need be, until it has an element at `index`.
    #[inline]
    fn reach(&mut self, index: usize) {
        let length = self.len().max(index + 1);
        match self {
            Self::Integers(integers) => integers.resize(length, 0),
            Self::Values(values) => values.resize_with(length, || Value::ZERO),
        }
    }

    /// Sets an element. Returns true if its old value was not 0.
    #[inline(always)]
    fn set(&mut self, index: usize, value: &Value) -> bool {
        match (&mut *self, value.as_integer()) {
            (Self::Integers(integers), Some(new)) => mem::replace(&mut integers[index], new) != 0,
            (Self::Values(values), _) => {
                let was_filled = is_filled(&values[index]);
                values[index].assign(value);
                was_filled
            }
            (Self::Integers(integers), None) => {
                let mut values: Vec<Value> = integers.iter().copied().map(Value::integer).collect();
                let old = mem::replace(&mut values[index], value.clone());
                *self = Self::Values(values);
                is_filled(&old)
            }
        }
    }
}

impl Array {
    pub fn count_memory(&self, footprint: &mut Footprint) {
        if !footprint.first_visit(&self.0) {
            return;
        }
        match &self.0.dense {
            Dense::Integers(integers) => footprint.list(integers),
            Dense::Values(values) => {
                footprint.list(values);
                footprint.values(values);
            }
        }
        // The nodes of a tree are about half full.
        footprint.block(2 * self.0.sparse.len() * size_of::<(usize, Value)>());
        footprint.values(self.0.sparse.values());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Number;

    #[test]
    fn every_layout_behaves_as_a_map_and_copies_stay_apart() {
        let mut random = fastrand::Rng::with_seed(9);
        for _ in 0..200 {
            let (mut array, mut model) = (Array::default(), BTreeMap::new());
            let span = 1 << random.u32(2..20);
            let mut copy = (array.clone(), model.clone());
            for step in 0..600 {
                let index =
                    [random.usize(..span), span.saturating_sub(step), step][random.usize(..3)];
                let number = match random.u32(..500) {
                    0 => Number::from_units(random.i128(..9), 1),
                    1..100 => Number::ZERO,
                    _ => Number::Integer(random.i64(..)),
                };
                let value = Value::Number(number.clone());
                if !value.as_integer().is_some_and(|integer| array.set_integer(index, integer)) {
                    array.set(index, &value);
                }
                model.insert(index, number);
                if random.u32(..200) == 0 {
                    copy = (array.clone(), model.clone());
                }
            }
            for (array, model) in [(array, model), copy] {
                assert_eq!(array.length(), model.last_key_value().map_or(0, |(last, _)| last + 1));
                assert!(array.0.dense.len() <= array.length());
                assert_eq!(array.0.filled, model.values().filter(|n| **n != Number::ZERO).count());
                for index in model.keys().flat_map(|&index| [index, index + 1]) {
                    let wanted = model.get(&index).unwrap_or(&Number::ZERO);
                    assert_eq!(array.get(index).as_number(), Some(wanted));
                }
            }
        }
    }
}
