//! The five binary operators. Direct, plain and fused code all choose their path here: machine
//! integers first, then short numbers, and last the general path, which alone can fail.

pub mod constants;
mod kernels;
mod location;
pub mod operations;
mod powers;

pub(crate) use self::location::{Location, OnStack};
use super::Machine;
use super::budget::fuel_for_pass;
use super::stop::Step;
use crate::fault::Fault;
use crate::host::Host;
use crate::number::{Number, Operator, Precision};

/// One pass over a number this long is too brief to be worth an estimate beforehand.
const BRIEF_DIGITS: u32 = 200_000;

impl<H: Host> Machine<H> {
    #[inline(always)]
    pub(crate) fn precision_of(&self, operator: Operator) -> Precision {
        Precision { scale: self.parameters.scale_of(operator), ..self.precision() }
    }

    #[inline(always)]
    pub(crate) fn arithmetic(&mut self, operator: Operator, at: impl Location) -> Step {
        if self.integer_arithmetic(operator, at) {
            return Ok(());
        }
        if self.has_own_arithmetic {
            // Each operator has a copy, so that the fast path for reals need not ask which it is.
            return match operator {
                Operator::Add => self.own_arithmetic::<{ Operator::Add as usize }>(at),
                Operator::Subtract => self.own_arithmetic::<{ Operator::Subtract as usize }>(at),
                Operator::Multiply => self.own_arithmetic::<{ Operator::Multiply as usize }>(at),
                Operator::Divide => self.own_arithmetic::<{ Operator::Divide as usize }>(at),
                Operator::Remainder => self.own_arithmetic::<{ Operator::Remainder as usize }>(at),
            };
        }
        if self.quick_arithmetic(operator, at) {
            Ok(())
        } else {
            self.general_arithmetic(operator, at)
        }
    }

    /// An operator in a dialect where it may not be the classic one.
    #[inline(never)]
    fn own_arithmetic<const OPERATOR: usize>(&mut self, at: impl Location) -> Step {
        let operator = const { Operator::ALL[OPERATOR] };
        if self.settings.numbers_real && !self.stays_exact(operator, at) {
            self.real_arithmetic(operator, at)
        } else if !self.has_rule_for_zero(operator) && self.quick_arithmetic(operator, at) {
            Ok(())
        } else {
            self.general_arithmetic(operator, at)
        }
    }

    /// Does the operation if it is too short to cost anything, and cannot fail. Returns true if so.
    #[inline(always)]
    pub(crate) fn short_arithmetic(&mut self, operator: Operator, at: impl Location) -> bool {
        self.integer_arithmetic(operator, at)
            || !self.has_rule_for_zero(operator)
                && (!self.settings.numbers_real || self.stays_exact(operator, at))
                && self.quick_arithmetic(operator, at)
    }

    #[inline(always)]
    fn integer_arithmetic(&mut self, operator: Operator, at: impl Location) -> bool {
        let Some((left, right)) = at.integers(self) else { return false };
        let result = operator.on_integers(left, right, self.parameters.scale_of(operator));
        result.map(|result| at.set_integer(self, result)).is_some()
    }

    #[inline(always)]
    fn quick_arithmetic(&mut self, operator: Operator, at: impl Location) -> bool {
        let precision = self.precision_of(operator);
        operator.apply_quickly(at.site(self), precision)
    }

    #[inline(always)]
    fn has_rule_for_zero(&self, operator: Operator) -> bool {
        matches!(operator, Operator::Add | Operator::Subtract) && self.settings.sums_bsd
    }

    #[inline(never)]
    fn general_arithmetic(&mut self, operator: Operator, at: impl Location) -> Step {
        let precision = self.precision_of(operator);
        let brief = Precision { max_digits: precision.max_digits.min(BRIEF_DIGITS), ..precision };
        if let Some(digits) = operator.in_one_pass(at.site(self), brief) {
            self.budget.burn(fuel_for_pass(digits));
            return Ok(());
        }
        let [left, right] = at.numbers(self)?;
        if self.has_rule_for_zero(operator) {
            let result = match operator {
                _ if right.is_zero() => Some(left.clone()),
                Operator::Add if left.is_zero() => Some(right.clone()),
                _ if left.is_zero() => Some(self.negated(&right)?),
                _ => operator.quick_result(&left, &right, precision),
            };
            if let Some(result) = result {
                *at.result(self) = result;
                return Ok(());
            }
        }
        if operator == Operator::Remainder && right.is_zero() {
            return Err(Fault::ModuloByZero.into());
        }
        self.checked(operator.check(&left, &right, precision))?;
        let (cost, scale) = (operator.cost(&left, &right, precision.scale), precision.scale);
        if self.needs_thread(cost) {
            let result =
                self.compute(cost, move || Ok(operator.apply_unchecked(&left, &right, scale)))?;
            *at.result(self) = result;
        } else {
            self.charge(cost)?;
            // Nothing can fail now, so the result may take over the memory of what it replaces.
            let result = at.result(self);
            *result =
                operator.apply_long(left, right, std::mem::replace(result, Number::ZERO), scale);
        }
        Ok(())
    }

    /// `~`
    pub(crate) fn divide_with_remainder(&mut self) -> Step {
        let ([left, right], precision) = (self.numbers()?, self.precision_of(Operator::Remainder));
        let cost = Operator::Remainder.cost(&left, &right, precision.scale) * 2;
        let (quotient, remainder) =
            self.compute(cost, move || left.divide_with_remainder(&right, precision))?;
        self.replace_top(2, quotient);
        self.replace_top(0, remainder);
        Ok(())
    }
}
