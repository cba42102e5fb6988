//! Powers and square roots, of exact numbers and reals alike.

use std::cmp::Ordering;

use super::magnitude::Magnitude;
use super::operation::Operation;
use super::quantity::Quantity;
use super::supervisor::{Reals, Supervisor};
use crate::math::{Kernel, Refusal};
use crate::number::{Error, Number, Operator, Precision};

/// A power with a longer exponent than this is found through the logarithm.
const MOST_EXPONENT: u64 = 1 << 40;

impl<S: Supervisor> Reals<'_, S> {
    pub fn square_root(&mut self, x: Quantity) -> Result<Quantity, S::Error> {
        match self.sign(&x)? {
            Ordering::Less => return self.checked(Err(Error::NegativeRoot)),
            Ordering::Equal => return Ok(Quantity::ZERO),
            Ordering::Greater => {}
        }
        if let Quantity::Exact(square) = &x {
            let (square, precision) = (square.clone(), self.precision(0));
            let root =
                self.supervisor.run(square.root_cost(0), move || exact_root(&square, precision))?;
            if let Some(root) = self.checked(root)? {
                return Ok(root.into());
            }
        }
        self.make(Operation::SquareRoot, [x, Quantity::ZERO])
    }

    /// `base` to any real power.
    pub fn power(&mut self, base: Quantity, exponent: Quantity) -> Result<Quantity, S::Error> {
        // Whether an exponent is whole need not be decided if the base is plainly positive.
        let is_positive = base.with_ball(|ball| ball.sign() == Some(Ordering::Greater));
        if is_positive && exponent.as_real().is_some() {
            return self.positive_power(base, exponent);
        }
        let alike = self.stand_in(&exponent)?;
        let whole = self.as_whole(&alike)?;
        let count = whole.as_ref().map(Number::saturating_i64);
        if let Some(count) = count.filter(|count| count.unsigned_abs() <= MOST_EXPONENT) {
            return self.whole_power(base, count);
        }
        let rule = |rule| Err::<Quantity, _>(Refusal::Domain(rule));
        match (self.sign(&base)?, whole) {
            (Ordering::Greater, _) => self.positive_power(base, exponent),
            (Ordering::Equal, _) if self.sign(&exponent)?.is_gt() => Ok(Quantity::ZERO),
            (Ordering::Equal, _) => self.checked(rule("zero has no negative power")),
            (Ordering::Less, None) => self.checked(rule("a negative number has only whole powers")),
            (Ordering::Less, Some(whole)) => {
                let is_odd = is_odd(&whole);
                let size = self.negated(base)?;
                let power = self.positive_power(size, whole.into())?;
                if is_odd { self.negated(power) } else { Ok(power) }
            }
        }
    }

    pub(super) fn positive_power(
        &mut self,
        base: Quantity,
        exponent: Quantity,
    ) -> Result<Quantity, S::Error> {
        match (&base, &exponent) {
            (Quantity::Exact(x), _) if self.against_one(x)?.is_eq() => Ok(Quantity::ONE),
            // The kernel counts places, so a tiny power is quicker through the exponential.
            (Quantity::Exact(x), Quantity::Exact(y)) if digits_of_power(x, y) > -10.0 => {
                self.make(Operation::Function(Kernel::Power), [base, exponent])
            }
            _ => {
                let logarithm = self.function(Kernel::Logarithm, [base, Quantity::ZERO])?;
                let exponent = self.arithmetic(Operator::Multiply, logarithm, exponent)?;
                self.function(Kernel::Exponential, [exponent, Quantity::ZERO])
            }
        }
    }

    fn whole_power(&mut self, base: Quantity, count: i64) -> Result<Quantity, S::Error> {
        if count <= 0 {
            if count < 0 && self.sign(&base)?.is_eq() {
                return self.checked(Err(Error::DivisionByZero));
            }
            // The reciprocal comes first where the power itself would be too long or too small.
            let digits = base.with_ball(|ball| ball.size.log10()) * count as f64;
            return match count {
                0 => Ok(Quantity::ONE),
                _ if digits < -f64::from(self.settings.places()) => {
                    let reciprocal = self.quotient(Quantity::ONE, base)?;
                    self.whole_power(reciprocal, -count)
                }
                _ => {
                    self.allow_whole_digits(digits)?;
                    let power = self.whole_power(base, -count)?;
                    self.quotient(Quantity::ONE, power)
                }
            };
        }
        if let Quantity::Exact(x) = &base {
            let (x, exponent) = (self.study(x, Number::trimmed)?, Number::Integer(count));
            let places = u64::from(x.scale()).saturating_mul(count.unsigned_abs());
            if places <= self.settings.scale.max(x.scale()).into() {
                return self.exact_power(x, exponent).map(Quantity::Exact);
            }
            // Products would each lose places that so large a power needs.
            if digits_of_power(&x, &exponent) > 3.0 {
                return self.make(Operation::Function(Kernel::Power), [x.into(), exponent.into()]);
            }
        }
        self.allow_whole_digits(base.with_ball(|ball| ball.least().log10()) * count as f64)?;
        let mut power = base.clone();
        for bit in (0..count.ilog2()).rev() {
            power = self.arithmetic(Operator::Multiply, power.clone(), power)?;
            if count >> bit & 1 == 1 {
                power = self.arithmetic(Operator::Multiply, power, base.clone())?;
            }
        }
        Ok(power)
    }

    fn exact_power(&mut self, base: Number, exponent: Number) -> Result<Number, S::Error> {
        let precision = self.precision(self.settings.scale);
        self.allow_whole_digits(base.power_places(&exponent))?;
        let cost = base.power_cost(&exponent, precision.scale);
        let power = self.supervisor.run(cost, move || base.power(&exponent, precision))?;
        self.checked(power)
    }

    fn allow_whole_digits(&self, digits: f64) -> Result<(), S::Error> {
        self.checked(self.precision(0).allow(digits as u64))
    }
}

/// Whether a number with no places is odd.
pub(super) fn is_odd(whole: &Number) -> bool {
    whole.decimal().units.bit(0)
}

/// About the common logarithm of `|base|^exponent`. It may be far off for a base next to 1.
fn digits_of_power(base: &Number, exponent: &Number) -> f64 {
    let count = 10f64.powf(Magnitude::above(exponent).log10());
    Magnitude::above(base).log10() * if exponent.is_negative() { -count } else { count }
}

/// The root of a positive number, if it is a decimal. It then has half the places.
fn exact_root(square: &Number, precision: Precision) -> Result<Option<Number>, Error> {
    let places = i64::from(square.scale().div_ceil(2));
    let units = square.point_moved(2 * places);
    let root = units.square_root(precision)?;
    let is_exact = Operator::Multiply.apply_unchecked(&root, &root, 0) == units;
    Ok(is_exact.then(|| root.point_moved(-places)))
}
