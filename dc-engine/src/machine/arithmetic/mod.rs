//! The five binary operators. Direct, plain and fused code all choose their path here: machine
//! integers first, then short numbers, and last the general path, which alone can fail.

pub mod constants;
mod kernels;
mod location;
pub mod operations;
mod powers;

use self::location::Location;

pub(crate) use self::location::OnStack;
use super::Machine;
use super::budget::{DIGITS_PER_STEP, LONG, WORKING_BYTES};
use super::stop::Step;
use crate::fault::Fault;
use crate::host::Host;
use crate::number::{Number, Operator, Precision};

impl<H: Host> Machine<H> {
    #[inline(always)]
    pub(crate) fn precision_of(&self, operator: Operator) -> Precision {
        Precision { scale: self.parameters.scale_of(operator), ..self.precision() }
    }

    #[inline(always)]
    pub(crate) fn arithmetic(&mut self, operator: Operator, at: impl Location) -> Step {
        if self.short_arithmetic(operator, at) {
            Ok(())
        } else {
            self.general_arithmetic(operator, at)
        }
    }

    /// Does the operation if it is too short to cost anything, and cannot fail. Returns true if so.
    #[inline(always)]
    pub(crate) fn short_arithmetic(&mut self, operator: Operator, at: impl Location) -> bool {
        if let Some((left, right)) = at.integers(self)
            && let Some(result) =
                operator.on_integers(left, right, self.parameters.scale_of(operator))
        {
            at.set_integer(self, result);
            return true;
        }
        let precision = self.precision_of(operator);
        !self.has_rule_for_zero(operator) && operator.quickly(at.site(self), precision)
    }

    #[inline(always)]
    fn has_rule_for_zero(&self, operator: Operator) -> bool {
        matches!(operator, Operator::Add | Operator::Subtract) && self.settings.sums_bsd
    }

    #[inline(never)]
    fn general_arithmetic(&mut self, operator: Operator, at: impl Location) -> Step {
        let precision = self.precision_of(operator);
        // Longer work must first deliver the output and look at the memory.
        let brief = Precision { max_digits: precision.max_digits.min(LONG as u32), ..precision };
        self.spend(0)?;
        if let Some(digits) = operator.in_one_pass(at.site(self), brief) {
            self.budget.fuel -= (digits / DIGITS_PER_STEP).cast_signed();
            return Ok(());
        }
        let [left, right] = at.numbers(self)?;
        if self.has_rule_for_zero(operator)
            && let Some(result) = sum_with_zero(operator, &left, &right)
                .or_else(|| operator.quick_result(&left, &right, precision))
        {
            *at.result(self) = result;
            return Ok(());
        }
        if operator == Operator::Remainder && right.is_zero() {
            return Err(Fault::ModuloByZero.into());
        }
        let (digits, scale) =
            (self.checked(operator.check(&left, &right, precision))?, precision.scale);
        let is_one_pass = operator.takes_one_pass(&left, &right, scale);
        self.make_room(digits, if is_one_pass { 1 } else { WORKING_BYTES })?;
        if self.prepare(digits)? && !is_one_pass {
            let result =
                self.compute(digits, move || Ok(operator.on_checked(&left, &right, scale)))?;
            *at.result(self) = result;
        } else {
            // Nothing can fail now, so the result may take over the memory of what it replaces.
            let result = at.result(self);
            *result = operator.reusing(left, right, std::mem::replace(result, Number::ZERO), scale);
        }
        Ok(())
    }

    /// `~`
    pub(crate) fn divide_with_remainder(&mut self) -> Step {
        let ([left, right], precision) = (self.numbers()?, self.precision_of(Operator::Remainder));
        let digits = left.size() + u64::from(precision.scale);
        self.make_room(digits, WORKING_BYTES)?;
        let (quotient, remainder) =
            self.compute(digits, move || left.divide_with_remainder(&right, precision))?;
        self.replace_top(2, quotient);
        self.replace_top(0, remainder);
        Ok(())
    }
}

/// A sum with zero under bsd's rule: the other operand, at its own scale.
#[cold]
fn sum_with_zero(operator: Operator, left: &Number, right: &Number) -> Option<Number> {
    match operator {
        Operator::Add | Operator::Subtract if right.is_zero() => Some(left.clone()),
        Operator::Add if left.is_zero() => Some(right.clone()),
        Operator::Subtract if left.is_zero() => Some(right.negated()),
        _ => None,
    }
}
