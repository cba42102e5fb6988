//! The instructions that work on registers alone. One that fails has changed
//! nothing, and its fault is never reported: the plain code meets it again.

use std::cmp::Ordering;

use crate::code::command::{Binary, Parameter};
use crate::code::fused::Deferred;
use crate::code::{Operands, Relation, Slot};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::arithmetic::operations::on_integers;
use crate::machine::stop::{Step, Stop};
use crate::number::{Number, raise_quickly};
use crate::settings::{Exponents, INT_MAX};
use crate::store::value::{Value, put_copy};

/// Makes a fused instruction fail. The fault is never reported: the plain code finds the real one.
#[cold]
pub(crate) fn fall_back() -> Box<Stop> {
    Fault::NotANumber.into()
}

impl<H: Host> Machine<H> {
    /// Takes the steps that the fused code has deferred, so that the plain code can go on.
    pub(crate) fn materialize(&mut self, deferred: &[Deferred]) -> Step {
        for &action in deferred {
            match action {
                Deferred::Push(slot) => self.stack.push(self.registers.value(slot).clone()),
                Deferred::Level(slot) => self.push_level(slot)?,
            }
        }
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn fused_power(&mut self, operands: &Operands) -> Step {
        let precision = self.precision();
        let is_count = |slot| self.registers.integer(slot).is_some_and(|count| count >= 0);
        let is_whole = |slot| self.registers.number(slot).is_some_and(|base| base.scale() == 0);
        if self.settings.numbers_real && !(is_whole(operands.left) && is_count(operands.right)) {
            return self.real_power(operands);
        }
        let has_rule = (self.settings.sums_bsd || self.settings.exponents == Exponents::Unscaled)
            && self.has_rule_for_power(operands)?;
        if !has_rule && raise_quickly((&mut self.registers, operands), precision).is_some() {
            return Ok(());
        }
        let (base, exponent) = self.numbers_in(operands)?;
        let (base, exponent) = (base.clone(), exponent.clone());
        if !self.is_whole(&exponent)? {
            return Err(fall_back());
        }
        let exponent = self.of_integer_part(&exponent, Number::truncated)?;
        let power = self.whole_power(base, exponent)?;
        *self.registers.number_to_replace(operands.result) = power;
        Ok(())
    }

    /// Whether the dialect gives a power of zero its own places. Fails where it refuses the exponent.
    fn has_rule_for_power(&self, operands: &Operands) -> Step<bool> {
        let (base, exponent) = self.numbers_in(operands)?;
        if self.settings.exponents == Exponents::Unscaled && exponent.scale() > 0 {
            return Err(fall_back());
        }
        Ok(base.is_zero())
    }

    #[inline(never)]
    pub(crate) fn fused_binary(&mut self, binary: Binary, operands: &Operands) -> Step {
        let (left, right) =
            (self.registers.value(operands.left), self.registers.value(operands.right));
        let has_real = left.is_real() || right.is_real();
        if let (Value::Number(left), Value::Number(right)) = (left, right)
            && let Some(result) = on_integers(binary, left, right)
        {
            self.registers.store_integer(operands.result, result);
            return Ok(());
        }
        self.registers.load(operands.left, &mut self.stack);
        self.registers.load(operands.right, &mut self.stack);
        let outcome = if has_real { self.real_binary(binary) } else { self.binary(binary) };
        outcome.inspect_err(|_| self.drop_values(2))?;
        self.store(operands.result)
    }

    #[inline(always)]
    pub(crate) fn fused_test(&mut self, relation: Relation, operands: &Operands) -> Step {
        let order = self.order_of(operands.left, operands.right)?;
        self.registers.store_integer(operands.result, relation.holds(order).into());
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn numbers_in(&self, operands: &Operands) -> Step<(&Number, &Number)> {
        let number = |slot| self.registers.value(slot).as_number();
        number(operands.left).zip(number(operands.right)).ok_or_else(fall_back)
    }

    #[inline(always)]
    pub(crate) fn order_of(&mut self, left: Slot, right: Slot) -> Step<Ordering> {
        self.quick_order_of(left, right).map_or_else(|| self.general_order_of(left, right), Ok)
    }

    #[inline(never)]
    fn quick_order_of(&self, left: Slot, right: Slot) -> Option<Ordering> {
        self.registers.number(left)?.quick_compare(self.registers.number(right)?)
    }

    #[inline(never)]
    fn general_order_of(&mut self, left: Slot, right: Slot) -> Step<Ordering> {
        if self.registers.value(left).is_real() || self.registers.value(right).is_real() {
            return self.real_order(&Operands { left, right, result: left });
        }
        self.compare(self.number_in_slot(left)?, self.number_in_slot(right)?)
    }

    fn number_in_slot(&self, slot: Slot) -> Step<Number> {
        self.registers.value(slot).as_number().cloned().ok_or_else(fall_back)
    }

    #[inline(always)]
    pub(crate) fn set_scale(&mut self, source: Slot) -> Step {
        let wanted = match self.registers.integer(source) {
            Some(wanted) => wanted,
            None => self.integer_part_in(source)?,
        };
        let scale = u32::try_from(wanted).ok().filter(|&scale| scale <= INT_MAX);
        let scale = scale.ok_or_else(fall_back)?;
        if self.settings.globals_local {
            self.stack.push(Value::integer(wanted));
            return self.set_parameter(Parameter::Scale);
        }
        self.parameters.set_scale(scale);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn fetch(&mut self, array: Slot, index: Slot, result: Slot) -> Step {
        if let Some(index) = self.integer_index(index) {
            if let Some(integer) = self.registers.integer_element(array, index) {
                self.registers.store_integer(result, integer);
                return Ok(());
            }
            if self.registers.fetch_dense(array, index, result) {
                return Ok(());
            }
        }
        self.fetch_any(array, index, result)
    }

    #[inline(never)]
    fn fetch_any(&mut self, array: Slot, index: Slot, result: Slot) -> Step {
        let index = self.index_in(array, index)?;
        let element = self.element(array, index);
        put_copy(self.registers.place_mut(result), &element);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn put(&mut self, array: Slot, index: Slot, source: Slot) -> Step {
        if let Some(index) = self.integer_index(index)
            && match self.registers.integer(source) {
                Some(integer) => self.registers.set_integer_element(array, index, integer),
                None => self.registers.put_dense(array, index, source),
            }
        {
            return Ok(());
        }
        self.put_any(array, index, source)
    }

    #[inline(never)]
    fn put_any(&mut self, array: Slot, index: Slot, source: Slot) -> Step {
        let index = self.index_in(array, index)?;
        if matches!(self.registers.value(source), Value::Array(_)) {
            return Err(fall_back());
        }
        self.spend_on_copy(array)?;
        self.registers.set_element_from(array, index, source);
        Ok(())
    }

    /// The index that a register holds, if that is a machine integer within the limit.
    #[inline(always)]
    fn integer_index(&self, register: Slot) -> Option<usize> {
        let index = self.registers.integer(register)?.cast_unsigned();
        (index <= self.settings.max_index.into()).then_some(index as usize)
    }

    #[inline(always)]
    fn index_in(&mut self, array: Slot, register: Slot) -> Step<usize> {
        match self.integer_index(register) {
            Some(index) => Ok(index),
            None => self.index(array, self.registers.value(register).clone()),
        }
    }

    /// A negative fraction is left to the plain code, since some dialects refuse it.
    #[inline(never)]
    fn integer_part_in(&mut self, register: Slot) -> Step<i64> {
        let number = self.number_in_slot(register)?;
        if number.is_negative() { Err(fall_back()) } else { self.integer_part(&number) }
    }
}
