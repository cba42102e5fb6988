//! Arrays: dense where they are used densely, sparse where not, and copied only when written.

use std::collections::BTreeMap;
use std::rc::Rc;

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
    /// One more than the highest index that was ever set.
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

    pub fn get(&self, index: usize) -> Value {
        self.0
            .dense
            .get(index)
            .unwrap_or_else(|| self.0.sparse.get(&index).cloned().unwrap_or(Value::ZERO))
    }

    /// The same, if the element is among dense integers.
    #[inline(always)]
    pub fn integer(&self, index: usize) -> Option<i64> {
        match &self.0.dense {
            Dense::Integers(integers) if index < self.0.length => integers.get(index).copied(),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, value: &Value) {
        if let Some(Elements { dense: Dense::Integers(integers), filled, length, .. }) =
            Rc::get_mut(&mut self.0)
            && let Some((element, integer)) = integers.get_mut(index).zip(value.as_integer())
        {
            *filled = *filled + usize::from(integer != 0) - usize::from(*element != 0);
            (*element, *length) = (integer, (*length).max(index + 1));
        } else {
            self.set_any(index, value);
        }
    }

    #[inline(never)]
    fn set_any(&mut self, index: usize, value: &Value) {
        let is_filled = |value: &Value| usize::from(value.as_integer() != Some(0));
        let elements = Rc::make_mut(&mut self.0);
        elements.length = elements.length.max(index + 1);
        if is_filled(value) == 1 {
            elements.make_room(index);
        }
        let old = match elements.dense.get(index) {
            Some(old) => {
                elements.dense.set(index, value.clone());
                Some(old)
            }
            None if is_filled(value) == 1 => elements.sparse.insert(index, value.clone()),
            None => elements.sparse.remove(&index),
        };
        elements.filled = elements.filled + is_filled(value) - old.as_ref().map_or(0, is_filled);
    }
}

impl Elements {
    /// The dense part may be this many times longer than the elements that are not 0.
    const SPREAD: usize = 16;

    /// Extends the dense part over `index` and the sparse elements near it, if it would stay dense enough.
    fn make_room(&mut self, index: usize) {
        let reach = self.filled * Self::SPREAD + 64;
        if !(self.dense.len()..reach).contains(&index) {
            return;
        }
        let beyond = self.sparse.split_off(&reach);
        let near = std::mem::replace(&mut self.sparse, beyond);
        let last = near.last_key_value().map_or(index, |(&last, _)| last.max(index));
        self.dense.grow((last + last / 8 + 4).min(reach));
        near.into_iter().for_each(|(index, value)| self.dense.set(index, value));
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

    fn grow(&mut self, length: usize) {
        match self {
            Self::Integers(integers) => integers.resize(length, 0),
            Self::Values(values) => values.resize(length, Value::ZERO),
        }
    }

    fn set(&mut self, index: usize, value: Value) {
        match (&mut *self, value.as_integer()) {
            (Self::Integers(integers), Some(integer)) => integers[index] = integer,
            (Self::Values(values), _) => values[index] = value,
            (Self::Integers(integers), None) => {
                let mut values: Vec<Value> = integers.iter().copied().map(Value::integer).collect();
                values[index] = value;
                *self = Self::Values(values);
            }
        }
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
                array.set(index, &Value::Number(number.clone()));
                model.insert(index, number);
                if random.u32(..200) == 0 {
                    copy = (array.clone(), model.clone());
                }
            }
            for (array, model) in [(array, model), copy] {
                for index in model.keys().flat_map(|&index| [index, index + 1]) {
                    let wanted = model.get(&index).unwrap_or(&Number::ZERO);
                    assert_eq!(array.get(index).as_number(), Some(wanted));
                }
            }
        }
    }
}
