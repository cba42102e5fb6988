//! Moves values between the stack and the registers.
//!
//! A command looks at its operands first and removes them only once it cannot
//! fail, so that an error leaves the stack whole.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::mem;
use std::rc::Rc;

use super::Machine;
use super::arithmetic::OnStack;
use super::budget::fuel_for_pass;
use super::stop::{Step, Stop};
use crate::code::instruction::Relation;
use crate::code::{Macro, Slot};
use crate::fault::Fault;
use crate::host::Host;
use crate::number::{Cost, Number};
use crate::store::value::{Value, drop_integer, push_integer};

const VALUES_MOVED_PER_FUEL: u64 = 8;

impl<H: Host> Machine<H> {
    /// The top `N` values, the topmost last, for a command that only moves them.
    #[inline(always)]
    fn top<const N: usize>(&self) -> Step<&[Value; N]> {
        self.stack.last_chunk().ok_or_else(|| self.too_short(N))
    }

    /// The top `N` values, for a command that reads them, which pays for one pass over each.
    #[inline(always)]
    pub(crate) fn operands<const N: usize>(&mut self) -> Step<&[Value; N]> {
        let length = |value: &Value| match value {
            Value::Number(number @ (Number::Padded(_) | Number::Big(_))) => number.size(),
            Value::String(string) => string.range.len() as u64,
            _ => 0,
        };
        if let length @ 1.. = self.top::<N>()?.iter().map(length).sum() {
            self.spend(fuel_for_pass(length))?;
        }
        self.top()
    }

    #[cold]
    fn too_short(&self, needed: usize) -> Box<Stop> {
        Fault::StackTooShort { needed, held: self.stack.len() }.into()
    }

    /// Copies of the top `N` values, which must be numbers.
    pub(crate) fn numbers<const N: usize>(&mut self) -> Step<[Number; N]> {
        let mut numbers = [Number::ZERO; N];
        for (number, value) in numbers.iter_mut().zip(self.operands::<N>()?) {
            let Value::Number(value) = value else { return Err(Fault::NotANumber.into()) };
            *number = value.clone();
        }
        Ok(numbers)
    }

    pub(crate) fn top_string(&mut self) -> Step<Rc<Macro>> {
        match self.operands()? {
            [Value::String(string)] => Ok(Rc::clone(string)),
            _ => Err(Fault::Malformed("this command needs a string").into()),
        }
    }

    pub(crate) fn pop_string(&mut self) -> Step<Rc<Macro>> {
        self.top_string().inspect(|_| self.drop_values(1))
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Step<Value> {
        self.stack.pop().ok_or_else(|| self.too_short(1))
    }

    #[inline(always)]
    pub(crate) fn store(&mut self, slot: Slot) -> Step {
        self.top::<1>()?;
        self.registers.store_top(slot, &mut self.stack);
        Ok(())
    }

    /// ( a b -- ): whether `a` stands in the relation to `b`.
    #[inline(always)]
    pub(crate) fn test(&mut self, relation: Relation) -> Step<bool> {
        let [left, right] = self.top()?;
        let Some((left, right)) = left.as_integer().zip(right.as_integer()) else {
            return Ok(relation.holds(self.pop_order()?));
        };
        drop_integer(&mut self.stack);
        drop_integer(&mut self.stack);
        Ok(relation.holds(left.cmp(&right)))
    }

    #[inline(never)]
    fn pop_order(&mut self) -> Step<Ordering> {
        let [Value::Number(left), Value::Number(right)] = self.top()? else {
            return self.real_order(OnStack).inspect(|_| self.drop_values(2));
        };
        let order = match left.quick_compare(right) {
            Some(order) => order,
            None => self.compare(left.clone(), right.clone())?,
        };
        self.drop_values(2);
        Ok(order)
    }

    pub(crate) fn drop_values(&mut self, count: usize) {
        self.stack.truncate(self.stack.len() - count);
    }

    /// Replaces a command's `count` operands by its result.
    pub(crate) fn replace_top(&mut self, count: usize, result: Number) {
        self.drop_values(count);
        self.stack.push(Value::Number(result));
    }

    #[inline(always)]
    pub(crate) fn duplicate(&mut self) -> Step {
        let [top] = self.top()?;
        match top.as_integer() {
            Some(integer) => push_integer(&mut self.stack, integer),
            None => self.stack.extend_from_within(self.stack.len() - 1..),
        }
        Ok(())
    }

    /// As in GNU dc, `r` and `R` turn as much of the stack as there is.
    #[inline(always)]
    pub(crate) fn swap(&mut self) -> Step {
        match &mut self.stack[..] {
            [.., Value::Number(Number::Integer(below)), Value::Number(Number::Integer(top))] => {
                (*below, *top) = (*top, *below)
            }
            [.., below, top] => mem::swap(below, top),
            _ if self.settings.strict_stack => return self.top::<2>().map(drop),
            _ => {}
        }
        Ok(())
    }

    pub(crate) fn rotate(&mut self) -> Step {
        let count = match self.operands()?.clone() {
            [Value::Number(count)] => self.integer_part(&count)?,
            _ if self.settings.strict_rotation => return Err(Fault::NotANumber.into()),
            _ => 0,
        };
        self.spend(count.unsigned_abs().min(self.stack.len() as u64) / VALUES_MOVED_PER_FUEL)?;
        self.drop_values(1);
        let start =
            self.stack.len().saturating_sub(count.unsigned_abs().try_into().unwrap_or(usize::MAX));
        match &mut self.stack[start..] {
            [] => {}
            turned if count > 0 => turned.rotate_left(1),
            turned => turned.rotate_right(1),
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn push_level(&mut self, slot: Slot) -> Step {
        self.top::<1>()?;
        self.registers.push_level(slot);
        self.registers.store_top(slot, &mut self.stack);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn pop_level(&mut self, slot: Slot) -> Step {
        match self.registers.pop_level(slot, &mut self.stack) {
            true => Ok(()),
            false => Err(Fault::EmptyRegister(self.registers.name(slot)).into()),
        }
    }

    #[inline(never)]
    pub(crate) fn index(&mut self, array: Slot, index: Value) -> Step<usize> {
        let most = self.settings.max_index;
        let index = match index {
            Value::Number(index) => index,
            other => self.stand_in(&other)?,
        };
        let index = Some(self.integer_part(&index)?).filter(|_| !index.is_negative());
        let index = index.filter(|&index| index <= most.into()).map(|index| index as usize);
        index.ok_or_else(|| Fault::Index { array: self.registers.name(array), most }.into())
    }

    /// Reads an element, which counts toward the array's length where that is the rule.
    pub(crate) fn element(&mut self, array: Slot, index: usize) -> Value {
        if self.settings.arrays_grow && index >= self.registers.array_length(array) {
            self.registers.array(array).borrow_mut().set(index, &Value::ZERO);
        }
        self.registers.element(array, index)
    }

    #[inline(never)]
    pub(crate) fn load_element(&mut self, array: Slot) -> Step {
        let [index] = self.top()?;
        let index = self.index(array, index.clone())?;
        let element = self.element(array, index);
        self.drop_values(1);
        self.stack.push(element);
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn store_element(&mut self, array: Slot) -> Step {
        let [value, index] = self.top()?;
        if matches!(value, Value::Array(_)) {
            return Err(Fault::MisplacedArray.into());
        }
        let (value, index) = (value.clone(), self.index(array, index.clone())?);
        self.spend_on_copy(array)?;
        self.registers.array(array).borrow_mut().set(index, &value);
        self.drop_values(2);
        Ok(())
    }

    /// Counts the work of a write to an array whose elements are shared, which copies them.
    #[inline(always)]
    pub(crate) fn spend_on_copy(&mut self, array: Slot) -> Step {
        match self.registers.shared_elements(array) {
            0 => Ok(()),
            count => self.charge(Cost { steps: 2 * count as u64, bytes: 8 * count as u64 }),
        }
    }

    pub(crate) fn load_array(&mut self, slot: Slot) {
        self.stack.push(Value::Array(self.registers.array(slot).borrow().clone()));
    }

    /// A number, as in `0S`, makes an empty array.
    pub(crate) fn push_array(&mut self, slot: Slot) -> Step {
        let value = self.pop()?;
        self.registers.push_level(slot);
        self.registers.store_integer(slot, 0);
        if let Value::Array(array) = value {
            self.registers.replace_array(slot, Some(Rc::new(RefCell::new(array))));
        }
        Ok(())
    }

    pub(crate) fn pop_array(&mut self, slot: Slot) -> Step {
        let array = self.registers.array(slot).borrow().clone();
        self.pop_level(slot)?;
        self.drop_values(1);
        self.stack.push(Value::Array(array));
        Ok(())
    }
}
