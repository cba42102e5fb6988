//! The arithmetic that classic dc lacks: signs, places, shifts, logic and floor remainders.

use super::Machine;
use super::errors::Step;
use crate::code::command::{Binary, Unary};
use crate::fault::Fault;
use crate::host::Host;
use crate::number::{Error, Number, Operator, Precision, Rounding};
use crate::store::value::Value;

impl<H: Host> Machine<H> {
    pub(super) fn unary(&mut self, operation: Unary) -> Step {
        let [number] = self.numbers()?;
        let result = match operation {
            Unary::Not => truth(number.is_zero()),
            Unary::Negate => number.negated(),
            Unary::Absolute => number.abs(),
            Unary::Truncate => self.compute(number.size(), move || Ok(number.truncated()))?,
            Unary::IsWhole => self.compute(number.size(), move || Ok(truth(number.is_whole())))?,
        };
        self.conclude(1, result);
        Ok(())
    }

    pub(super) fn binary(&mut self, operation: Binary) -> Step {
        let [left, right] = self.numbers()?;
        let result = match operation {
            Binary::And => truth(!left.is_zero() && !right.is_zero()),
            Binary::Or => truth(!left.is_zero() || !right.is_zero()),
            Binary::Places => {
                let places = count(&right, "the count of places")?.unsigned_abs();
                let digits = left.size().saturating_sub(left.scale().into()) + places;
                self.lift(self.precision().allow(digits))?;
                let work = digits.max(left.size());
                self.compute(work, move || Ok(left.rescaled(places as u32, Rounding::TowardZero)))?
            }
            Binary::ShiftLeft => self.shifted(left, count(&right, "the shift")?)?,
            Binary::ShiftRight => self.shifted(left, -count(&right, "the shift")?)?,
            Binary::FloorRemainder => self.floor_remainder(left, right)?,
        };
        self.conclude(2, result);
        Ok(())
    }

    /// The number times `10^places`. A zero gains no places.
    pub(super) fn shifted(&mut self, number: Number, places: i64) -> Step<Number> {
        if number.is_zero() {
            return Ok(number.point_moved(places.clamp(0, number.scale().into())));
        }
        let scale = i64::from(number.scale()).saturating_sub(places);
        let digits = match scale {
            ..0 => number.significant_digits().saturating_add(scale.unsigned_abs()),
            _ => number.size().max(scale.unsigned_abs()),
        };
        self.lift(self.precision().allow(digits))?;
        self.compute(digits, move || Ok(number.point_moved(places)))
    }

    fn floor_remainder(&mut self, left: Number, right: Number) -> Step<Number> {
        if let (Number::Integer(left), Number::Integer(right @ 1..)) = (&left, &right) {
            return Ok(Number::Integer(left.rem_euclid(*right)));
        }
        if right.is_zero() {
            return Err(Fault::ModuloByZero.into());
        }
        let precision = Precision { scale: 0, ..self.precision() };
        self.compute(left.size() + right.size(), move || {
            let rest = Operator::Remainder.apply(&left, &right, precision)?;
            match rest.is_zero() || rest.is_negative() == right.is_negative() {
                true => Ok::<_, Error>(rest),
                false => Operator::Add.apply(&rest, &right, precision),
            }
        })
    }

    /// In bsd, a positive power of zero has the places of the scale. Says whether this was one.
    pub(super) fn power_of_zero(&mut self) -> bool {
        let is_positive = |count: &Number| count.is_whole() && count.saturating_i64() > 0;
        let applies = matches!(&self.stack[..], [.., Value::Number(base), Value::Number(exponent)]
            if base.is_zero() && is_positive(exponent) && self.scale <= self.settings.limits.digits);
        if applies {
            self.conclude(2, Number::from_units(0, self.scale));
        }
        applies
    }

    /// In OpenBSD, the root of zero has no places. Says whether this was that.
    pub(super) fn root_of_zero(&mut self) -> bool {
        let applies = self.stack.last().and_then(Value::as_number).is_some_and(Number::is_zero);
        if applies {
            self.conclude(1, Number::ZERO);
        }
        applies
    }

    pub(super) fn whole_modular_power(&mut self) -> Step {
        let operands = self.numbers()?;
        if !operands.iter().all(Number::is_whole) {
            return Err(Fault::NotWhole("each operand of a modular power").into());
        }
        let [base, exponent, modulus] = operands.map(|operand| operand.truncated());
        let precision = Precision { scale: 0, ..self.precision() };
        let work = modulus.size().saturating_mul(exponent.size()) / 8 + base.size();
        let power =
            self.compute(work, move || base.modular_power(&exponent, &modulus, precision))?;
        self.conclude(3, power);
        Ok(())
    }
}

fn truth(holds: bool) -> Number {
    Number::Integer(holds.into())
}

/// A whole number that is not negative, or the largest that fits a word.
pub(super) fn count(number: &Number, what: &'static str) -> Step<i64> {
    if !number.is_whole() {
        return Err(Fault::NotWhole(what).into());
    }
    if number.is_negative() {
        return Err(Fault::Negative(what).into());
    }
    Ok(number.saturating_i64())
}

/// A sum with zero under bsd's rule: the other operand, at its own scale.
#[cold]
pub(super) fn sum_with_zero(operator: Operator, left: &Number, right: &Number) -> Option<Number> {
    match operator {
        Operator::Add | Operator::Subtract if right.is_zero() => Some(left.clone()),
        Operator::Add if left.is_zero() => Some(right.clone()),
        Operator::Subtract if left.is_zero() => Some(right.negated()),
        _ => None,
    }
}
