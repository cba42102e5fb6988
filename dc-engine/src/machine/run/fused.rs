//! The instructions that work on registers alone. One that fails has changed
//! nothing, and its fault is never reported: the plain code meets it again.

use std::cmp::Ordering;

use crate::code::command::{Binary, Parameter};
use crate::code::fused::Deferred;
use crate::code::{Operands, Relation, Slot};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::{Step, Stop};
use crate::number::{Number, raise_quickly};
use crate::settings::INT_MAX;
use crate::store::value::{Value, put_copy};

/// Any fault serves to hand over to the plain code, which finds the right one.
#[cold]
pub(crate) fn fall_back() -> Box<Stop> {
    Fault::NotANumber.into()
}

impl<H: Host> Machine<H> {
    /// Does what the plain code would have done by now.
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
        if self.settings.sums_bsd && self.numbers_in(operands)?.0.is_zero() {
            self.push_operands(operands);
            if self.power_of_zero() {
                return self.store(operands.result);
            }
            self.drop_values(2);
        }
        let precision = self.precision();
        if raise_quickly((&mut self.registers, operands), precision).is_some() {
            return Ok(());
        }
        let (base, exponent) = self.numbers_in(operands)?;
        let power = match base.quick_power(exponent, precision) {
            Some(power) => power,
            None if exponent.is_whole() => self.whole_power(base.clone(), exponent.truncated())?,
            None => return Err(fall_back()),
        };
        *self.registers.number_to_replace(operands.result) = power;
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn fused_binary(&mut self, binary: Binary, operands: &Operands) -> Step {
        let (left, right) = self.numbers_in(operands)?;
        if let (Binary::FloorRemainder, &Number::Integer(left), &Number::Integer(right @ 1..)) =
            (binary, left, right)
        {
            self.registers.store_integer(operands.result, left.rem_euclid(right));
            return Ok(());
        }
        self.push_operands(operands);
        self.binary(binary).inspect_err(|_| self.drop_values(2))?;
        self.store(operands.result)
    }

    #[inline(always)]
    pub(crate) fn fused_test(&mut self, relation: Relation, operands: &Operands) -> Step {
        let order = self.order_of(operands.left, operands.right).ok_or_else(fall_back)?;
        self.registers.store_integer(operands.result, relation.holds(order).into());
        Ok(())
    }

    /// For the sake of a command that works on the stack.
    fn push_operands(&mut self, operands: &Operands) {
        self.registers.load(operands.left, &mut self.stack);
        self.registers.load(operands.right, &mut self.stack);
    }

    #[inline(always)]
    pub(crate) fn numbers_in(&self, operands: &Operands) -> Step<(&Number, &Number)> {
        let number = |slot| self.registers.value(slot).as_number();
        number(operands.left).zip(number(operands.right)).ok_or_else(fall_back)
    }

    #[inline(never)]
    pub(crate) fn order_of(&self, left: Slot, right: Slot) -> Option<Ordering> {
        if let Some(left) = self.registers.number(left)
            && let Some(right) = self.registers.number(right)
        {
            return Some(left.compare(right));
        }
        std::hint::cold_path();
        Some(
            self.registers
                .value(left)
                .as_number()?
                .compare(self.registers.value(right).as_number()?),
        )
    }

    #[inline(always)]
    pub(crate) fn set_scale(&mut self, source: Slot) -> Step {
        let wanted =
            self.registers.value(source).as_number().ok_or_else(fall_back)?.saturating_i64();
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
        let element = self.element(array, self.index_in(array, index)?);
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
    fn index_in(&self, array: Slot, register: Slot) -> Step<usize> {
        self.integer_index(register)
            .map_or_else(|| self.index(array, self.registers.value(register)), Ok)
    }
}
