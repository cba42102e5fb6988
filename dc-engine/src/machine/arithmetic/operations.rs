//! The arithmetic that classic dc lacks: signs, places, shifts, logic and floor division.

use crate::code::command::{Binary, Unary};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::number::{Cost, Number, Operator, Precision, Rounding};

impl<H: Host> Machine<H> {
    pub(crate) fn unary(&mut self, operation: Unary) -> Step {
        let [number] = self.numbers()?;
        let result = match operation {
            Unary::Not => truth(number.is_zero()),
            Unary::Absolute if !number.is_negative() => number,
            Unary::Negate | Unary::Absolute => self.negated(&number)?,
            Unary::Truncate => self.of_integer_part(&number, Number::truncated)?,
            Unary::IsWhole => truth(self.is_whole(&number)?),
        };
        self.replace_top(1, result);
        Ok(())
    }

    pub(crate) fn binary(&mut self, operation: Binary) -> Step {
        let [left, right] = self.numbers()?;
        let result = match operation {
            Binary::And => truth(!left.is_zero() && !right.is_zero()),
            Binary::Or => truth(!left.is_zero() || !right.is_zero()),
            Binary::Places => {
                let places = self.count(&right, "the count of places")?.unsigned_abs();
                let digits = left.size().saturating_sub(left.scale().into()) + places;
                self.checked(self.precision().allow(digits))?;
                let places = places as u32;
                self.compute(left.rescaling_cost(places), move || {
                    Ok(left.rescaled(places, Rounding::TowardZero))
                })?
            }
            Binary::ShiftLeft | Binary::ShiftRight => {
                let places = self.count(&right, "the shift")?;
                self.shifted(left, if operation == Binary::ShiftLeft { places } else { -places })?
            }
            Binary::FloorQuotient | Binary::FloorRemainder => {
                self.floor_division(operation, left, right)?
            }
        };
        self.replace_top(2, result);
        Ok(())
    }

    /// The number times `10^places`. A zero gains no places.
    pub(crate) fn shifted(&mut self, number: Number, places: i64) -> Step<Number> {
        if number.is_zero() {
            return Ok(number.point_moved(places.clamp(0, number.scale().into())));
        }
        let scale = i64::from(number.scale()).saturating_sub(places);
        let digits = match scale {
            ..0 => self.significant_digits(&number)?.saturating_add(scale.unsigned_abs()),
            _ => number.size().max(scale.unsigned_abs()),
        };
        self.checked(self.precision().allow(digits))?;
        // Zeros are added as they would be to give the number more places.
        let cost = number.rescaling_cost(number.scale() + scale.min(0).unsigned_abs() as u32);
        self.compute(cost, move || Ok(number.point_moved(places)))
    }

    /// The quotient rounded down, or the remainder that goes with it.
    fn floor_division(&mut self, operation: Binary, left: Number, right: Number) -> Step<Number> {
        let wants_quotient = operation == Binary::FloorQuotient;
        if right.is_zero() {
            return Err(
                if wants_quotient { Fault::DivisionByZero } else { Fault::ModuloByZero }.into()
            );
        }
        if let Some(result) = on_integers(operation, &left, &right) {
            return Ok(Number::Integer(result));
        }
        let precision = Precision { scale: 0, ..self.precision() };
        self.compute(Operator::Remainder.cost(&left, &right, 0) * 2, move || {
            let is_too_high =
                |rest: &Number| !rest.is_zero() && rest.is_negative() != right.is_negative();
            if wants_quotient {
                let (quotient, rest) = left.divide_with_remainder(&right, precision)?;
                return Operator::Subtract.apply(&quotient, &truth(is_too_high(&rest)), precision);
            }
            let rest = Operator::Remainder.apply(&left, &right, precision)?;
            if is_too_high(&rest) {
                Operator::Add.apply(&rest, &right, precision)
            } else {
                Ok(rest)
            }
        })
    }

    pub(crate) fn negated(&mut self, number: &Number) -> Step<Number> {
        if let Number::Big(_) = number {
            self.charge(Cost::pass(number.size()))?;
        }
        Ok(number.negated())
    }

    pub(crate) fn significant_digits(&mut self, number: &Number) -> Step<u64> {
        let Number::Big(_) = number else { return Ok(number.significant_digits()) };
        let number = number.clone();
        self.compute(number.length_cost(), move || Ok(number.significant_digits()))
    }

    /// A whole number that is not negative, or the largest that fits a word.
    pub(crate) fn count(&mut self, number: &Number, what: &'static str) -> Step<i64> {
        if !self.is_whole(number)? {
            return Err(Fault::NotWhole(what).into());
        }
        if number.is_negative() {
            return Err(Fault::Negative(what).into());
        }
        self.integer_part(number)
    }
}

/// The result of floor division by a positive machine integer, which needs no general path.
#[inline]
pub(crate) fn on_integers(operation: Binary, left: &Number, right: &Number) -> Option<i64> {
    let (&Number::Integer(left), &Number::Integer(right @ 1..)) = (left, right) else {
        return None;
    };
    match operation {
        Binary::FloorQuotient => Some(left.div_euclid(right)),
        Binary::FloorRemainder => Some(left.rem_euclid(right)),
        _ => None,
    }
}

fn truth(holds: bool) -> Number {
    Number::Integer(holds.into())
}
