//! The arithmetic commands in their general form, and the care that a long one needs.

use super::Machine;
use super::errors::Step;
use super::operations::sum_with_zero;
use crate::code::Operands;
use crate::number::{self, Number, Operator, effort};
use crate::store::value::Value;
use crate::{Fault, Host, Pulse};

/// Work on this many digits may take milliseconds: output is delivered first.
const LONG: u64 = 20_000;
/// Work on this many may take long enough for a person to want to stop it.
const VERY_LONG: u64 = 200_000;

impl<H: Host> Machine<H> {
    /// Does `job`, whose work is that of multiplying numbers of `digits` digits.
    pub(super) fn compute<T: Send + 'static>(
        &mut self,
        digits: u64,
        job: impl FnOnce() -> Result<T, number::Error> + Send + 'static,
    ) -> Step<T> {
        if !self.prepare(digits)? {
            return self.lift(job());
        }
        let mut failure = None;
        let pulse =
            || self.host.pulse().map_err(|error| failure = Some(error)) == Ok(Pulse::Continue);
        let result = effort::supervise(job, pulse);
        failure.map_or_else(|| self.lift(result), |error| Err(error.into()))
    }

    /// Gets ready for work on `digits` digits. Says whether it needs a thread of its own.
    #[inline]
    pub(super) fn prepare(&mut self, digits: u64) -> Step<bool> {
        self.spend(digits.min(LONG) / 16)?;
        if digits >= LONG {
            self.host.flush()?;
            self.check_memory()?;
        }
        Ok(digits >= VERY_LONG && self.options.interruptible)
    }

    #[inline(always)]
    fn short_result(&self, operator: Operator, left: &Number, right: &Number) -> Option<Number> {
        if self.settings.zero_is_neutral
            && let Some(sum) = sum_with_zero(operator, left, right)
        {
            return Some(sum);
        }
        operator.on_small(left, right, self.scale)
    }

    #[inline(never)]
    pub(super) fn arithmetic_on_registers(
        &mut self,
        operator: Operator,
        operands: Operands,
    ) -> Step {
        let number = |slot| self.registers.value(slot).as_number().ok_or(Fault::NotANumber);
        let (left, right) = (number(operands.left)?, number(operands.right)?);
        let result = match self.short_result(operator, left, right) {
            Some(result) => result,
            None => {
                return self.big_arithmetic_on_registers(
                    operator,
                    operands,
                    left.clone(),
                    right.clone(),
                );
            }
        };
        self.registers.store(operands.result, Value::Number(result));
        Ok(())
    }

    #[inline(never)]
    fn big_arithmetic_on_registers(
        &mut self,
        operator: Operator,
        operands: Operands,
        left: Number,
        right: Number,
    ) -> Step {
        let result = self.big_arithmetic(operator, left, right, |machine| {
            machine.registers.clear(operands.result);
        })?;
        self.registers.store(operands.result, Value::Number(result));
        Ok(())
    }

    #[inline(never)]
    pub(super) fn general_arithmetic(&mut self, operator: Operator) -> Step {
        if let [Value::Number(left), Value::Number(right)] = self.top()?
            && let Some(result) = self.short_result(operator, left, right)
        {
            self.conclude(2, result);
            return Ok(());
        }
        let [left, right] = self.numbers()?;
        let result =
            self.big_arithmetic(operator, left, right, |machine| machine.drop_values(2))?;
        self.stack.push(Value::Number(result));
        Ok(())
    }

    /// `release` drops what the result will replace. It is called once nothing can
    /// fail, and before the work if it can be, so that `left` may be updated in place.
    fn big_arithmetic(
        &mut self,
        operator: Operator,
        mut left: Number,
        right: Number,
        release: impl FnOnce(&mut Self),
    ) -> Step<Number> {
        if operator == Operator::Remainder && right.is_zero() {
            return Err(Fault::ModuloByZero.into());
        }
        let digits = self.lift(operator.check(&left, &right, self.precision()))?;
        let scale = self.scale;
        if self.prepare(digits)? {
            let result =
                self.compute(digits, move || Ok(operator.on_checked(&left, &right, scale)))?;
            release(self);
            return Ok(result);
        }
        release(self);
        operator.update_checked(&mut left, &right, scale);
        Ok(left)
    }

    pub(super) fn divide_with_remainder(&mut self) -> Step {
        let ([left, right], precision) = (self.numbers()?, self.precision());
        let (quotient, remainder) =
            self.compute(left.size() + u64::from(self.scale), move || {
                Ok((
                    Operator::Divide.apply(&left, &right, precision)?,
                    Operator::Remainder.apply(&left, &right, precision)?,
                ))
            })?;
        self.conclude(2, quotient);
        self.conclude(0, remainder);
        Ok(())
    }

    pub(super) fn power(&mut self) -> Step {
        let ([base, exponent], precision) = (self.numbers()?, self.precision());
        let exponent = self.whole_exponent(&exponent)?;
        let digits = base.size().saturating_mul(exponent.saturating_i64().unsigned_abs());
        let power = self.compute(digits.saturating_add(self.scale.into()), move || {
            base.power(&exponent, precision)
        })?;
        self.conclude(2, power);
        Ok(())
    }

    pub(super) fn modular_power(&mut self) -> Step {
        let ([base, exponent, modulus], precision) = (self.numbers()?, self.precision());
        let exponent = self.whole_exponent(&exponent)?;
        if !base.is_whole() || !modulus.is_whole() {
            self.warn(Fault::FractionalModulus)?;
        }
        let digits = (modulus.size() + u64::from(self.scale)).saturating_mul(exponent.size()) / 8
            + base.size();
        let power =
            self.compute(digits, move || base.modular_power(&exponent, &modulus, precision))?;
        self.conclude(3, power);
        Ok(())
    }

    fn whole_exponent(&mut self, exponent: &Number) -> Step<Number> {
        if !exponent.is_whole() {
            if self.settings.whole_exponents {
                return Err(Fault::FractionalExponent { cut: false }.into());
            }
            self.warn(Fault::FractionalExponent { cut: true })?;
        }
        Ok(exponent.truncated())
    }

    pub(super) fn square_root(&mut self) -> Step {
        let ([square], precision) = (self.numbers()?, self.precision());
        let root = if self.settings.plain_roots
            && (square.is_zero() || square.compare(&Number::ONE).is_eq())
        {
            square.truncated()
        } else {
            self.compute(square.size() + u64::from(self.scale), move || {
                square.square_root(precision)
            })?
        };
        self.conclude(1, root);
        Ok(())
    }
}
