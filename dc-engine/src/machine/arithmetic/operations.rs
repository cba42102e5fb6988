//! The arithmetic that classic dc lacks: signs, places, shifts, logic and floor division.

use crate::code::command::{Binary, Unary};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::number::{Error, Number, Operator, Precision, Rounding};

impl<H: Host> Machine<H> {
    pub(crate) fn unary(&mut self, operation: Unary) -> Step {
        let [number] = self.numbers()?;
        let result = match operation {
            Unary::Not => truth(number.is_zero()),
            Unary::Negate => number.negated(),
            Unary::Absolute => number.abs(),
            Unary::Truncate => self.compute(number.size(), move || Ok(number.truncated()))?,
            Unary::IsWhole => self.compute(number.size(), move || Ok(truth(number.is_whole())))?,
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
                let places = count(&right, "the count of places")?.unsigned_abs();
                let digits = left.size().saturating_sub(left.scale().into()) + places;
                self.checked(self.precision().allow(digits))?;
                let work = digits.max(left.size());
                self.compute(work, move || Ok(left.rescaled(places as u32, Rounding::TowardZero)))?
            }
            Binary::ShiftLeft => self.shifted(left, count(&right, "the shift")?)?,
            Binary::ShiftRight => self.shifted(left, -count(&right, "the shift")?)?,
            Binary::FloorQuotient => self.floor_quotient(left, right)?,
            Binary::FloorRemainder => self.floor_remainder(left, right)?,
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
            ..0 => number.significant_digits().saturating_add(scale.unsigned_abs()),
            _ => number.size().max(scale.unsigned_abs()),
        };
        self.checked(self.precision().allow(digits))?;
        self.compute(digits, move || Ok(number.point_moved(places)))
    }

    fn floor_quotient(&mut self, left: Number, right: Number) -> Step<Number> {
        if let (Number::Integer(left), Number::Integer(right @ 1..)) = (&left, &right) {
            return Ok(Number::Integer(left.div_euclid(*right)));
        }
        let precision = Precision { scale: 0, ..self.precision() };
        self.compute(left.size() + right.size(), move || {
            let (quotient, rest) = left.divide_with_remainder(&right, precision)?;
            match rest.is_zero() || rest.is_negative() == right.is_negative() {
                true => Ok(quotient),
                false => Operator::Subtract.apply(&quotient, &Number::ONE, precision),
            }
        })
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
}

fn truth(holds: bool) -> Number {
    Number::Integer(holds.into())
}

/// A whole number that is not negative, or the largest that fits a word.
pub(crate) fn count(number: &Number, what: &'static str) -> Step<i64> {
    if !number.is_whole() {
        return Err(Fault::NotWhole(what).into());
    }
    if number.is_negative() {
        return Err(Fault::Negative(what).into());
    }
    Ok(number.saturating_i64())
}
