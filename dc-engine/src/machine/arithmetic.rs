//! The arithmetic commands in their general form, and the care that a long one needs.

use super::Machine;
use super::errors::Step;
use super::operations::sum_with_zero;
use crate::number::{self, Number, Operator, Site, effort};
use crate::store::value::{Value, drop_integer};
use crate::{Fault, Host, Pulse};

/// Work on this many digits may take milliseconds: output is delivered first.
pub(super) const LONG: u64 = 20_000;
/// Work on this many may take long enough for a person to want to stop it.
const VERY_LONG: u64 = 200_000;

/// The digits that take about as long as a jump, which is the unit of fuel.
pub(super) const DIGITS_PER_STEP: u64 = 16;

/// The memory that a long product, quotient, power or root takes while it is made, for each digit.
const WORKING_BYTES: u64 = 4;

/// ( a b -- a∘b )
impl Site for &mut Vec<Value> {
    #[inline(always)]
    fn left(&self) -> Option<&Number> {
        self.last_chunk::<2>()?[0].as_number()
    }

    #[inline(always)]
    fn right(&self) -> Option<&Number> {
        self.last()?.as_number()
    }

    #[inline(always)]
    fn result(&mut self) -> &mut Number {
        self.truncate(self.len() - 1);
        match self.last_mut() {
            Some(Value::Number(left)) => left,
            _ => unreachable!("the operands were found"),
        }
    }
}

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
        self.spend(digits.min(LONG) / DIGITS_PER_STEP)?;
        if digits >= LONG {
            self.host.flush()?;
            self.check_memory(0)?;
        }
        Ok(digits >= VERY_LONG && self.options.interruptible)
    }

    /// Refuses a long result for which there is no room. The limit on digits speaks first.
    fn make_room(&mut self, digits: u64, bytes_each: u64) -> Step {
        match (LONG..=self.settings.limits.digits.into()).contains(&digits) {
            true => self.check_memory(digits * bytes_each),
            false => Ok(()),
        }
    }

    /// Whether the dialect leaves a number as it is when zero is added, whatever that zero's scale.
    #[inline(always)]
    pub(super) fn may_ignore_zero(&self, operator: Operator) -> bool {
        matches!(operator, Operator::Add | Operator::Subtract) && self.settings.zero_is_neutral
    }

    #[inline(always)]
    pub(super) fn arithmetic_on_stack(&mut self, operator: Operator) -> Step {
        if let [.., Value::Number(Number::Integer(left)), Value::Number(Number::Integer(right))] =
            &mut self.stack[..]
            && let Some(result) = operator.on_integers(*left, *right, self.scale)
        {
            *left = result;
            drop_integer(&mut self.stack);
            return Ok(());
        }
        self.general_arithmetic(operator)
    }

    #[inline(never)]
    fn general_arithmetic(&mut self, operator: Operator) -> Step {
        let precision = self.precision();
        if !self.may_ignore_zero(operator) && operator.quickly(&mut self.stack, precision) {
            return Ok(());
        }
        let [left, right] = self.numbers()?;
        match self.short_result(operator, &left, &right) {
            Some(result) => self.conclude(2, result),
            None => {
                let result = self.long_result(operator, left, right, |machine| {
                    machine.drop_values(2);
                    Number::ZERO
                })?;
                self.conclude(0, result);
            }
        }
        Ok(())
    }

    /// The result of a sum that [`Operator::quickly`] was not asked for, if that is short work.
    pub(super) fn short_result(
        &self,
        operator: Operator,
        left: &Number,
        right: &Number,
    ) -> Option<Number> {
        self.may_ignore_zero(operator).then(|| {
            sum_with_zero(operator, left, right)
                .or_else(|| operator.quick_result(left, right, self.precision()))
        })?
    }

    /// `release` gives up what the result will replace. It is called once nothing can
    /// fail, and before the work if it can be, so that the result may take over its memory.
    pub(super) fn long_result(
        &mut self,
        operator: Operator,
        left: Number,
        right: Number,
        release: impl FnOnce(&mut Self) -> Number,
    ) -> Step<Number> {
        if operator == Operator::Remainder && right.is_zero() {
            return Err(Fault::ModuloByZero.into());
        }
        let digits = self.lift(operator.check(&left, &right, self.precision()))?;
        let scale = self.scale;
        let is_one_pass = operator.takes_one_pass(&left, &right, scale);
        self.make_room(digits, if is_one_pass { 1 } else { WORKING_BYTES })?;
        if self.prepare(digits)? && !is_one_pass {
            let result =
                self.compute(digits, move || Ok(operator.on_checked(&left, &right, scale)))?;
            release(self);
            return Ok(result);
        }
        Ok(operator.reusing(left, right, release(self), scale))
    }

    pub(super) fn divide_with_remainder(&mut self) -> Step {
        let ([left, right], precision) = (self.numbers()?, self.precision());
        let digits = left.size() + u64::from(self.scale);
        self.make_room(digits, WORKING_BYTES)?;
        let (quotient, remainder) =
            self.compute(digits, move || left.divide_with_remainder(&right, precision))?;
        self.conclude(2, quotient);
        self.conclude(0, remainder);
        Ok(())
    }

    pub(super) fn power(&mut self) -> Step {
        let [base, exponent] = self.numbers()?;
        let exponent = self.whole_exponent(&exponent)?;
        let power = self.whole_power(base, exponent)?;
        self.conclude(2, power);
        Ok(())
    }

    pub(super) fn whole_power(&mut self, base: Number, exponent: Number) -> Step<Number> {
        let precision = self.precision();
        let digits = base.size().saturating_mul(exponent.saturating_i64().unsigned_abs());
        if digits >= LONG {
            self.make_room(base.power_places(&exponent) as u64, WORKING_BYTES)?;
        }
        self.compute(digits.saturating_add(self.scale.into()), move || {
            base.power(&exponent, precision)
        })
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
            let digits = square.size() + u64::from(self.scale);
            self.make_room(digits, WORKING_BYTES)?;
            self.compute(digits, move || square.square_root(precision))?
        };
        self.conclude(1, root);
        Ok(())
    }
}
