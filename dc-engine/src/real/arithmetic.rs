//! The operators, on exact numbers and reals alike. A result stays exact if a short decimal holds it.

use std::cmp::Ordering;

use super::magnitude::Magnitude;
use super::operation::Operation;
use super::quick;
use super::recipe::Quantity;
use super::supervisor::{Reals, Supervisor, places_at_scale};
use crate::math::{Kernel, Refusal};
use crate::number::{Error, Number, Operator, Precision, Rounding};

/// A power with a longer exponent than this is found through the logarithm.
const MOST_EXPONENT: u64 = 1 << 40;

/// Whether classic arithmetic at dc's `scale` gives what `-m` wants of two exact numbers.
#[inline]
pub fn stays_exact(operator: Operator, left: &Number, right: &Number, scale: u32) -> bool {
    match operator {
        Operator::Add | Operator::Subtract => true,
        Operator::Multiply => {
            left.scale() + right.scale() <= scale || left.scale().min(right.scale()) == 0
        }
        // Only the library sets this scale, and it does so for whole division.
        Operator::Divide | Operator::Remainder => scale == 0,
    }
}

impl<S: Supervisor> Reals<'_, S> {
    #[inline]
    pub fn arithmetic(
        &mut self,
        operator: Operator,
        left: Quantity,
        right: Quantity,
    ) -> Result<Quantity, S::Error> {
        if let (Quantity::Exact(x), Quantity::Exact(y)) = (&left, &right)
            && stays_exact(operator, x, y, self.terms.scale)
        {
            return self.exactly(operator, x, y, self.terms.scale).map(Quantity::Exact);
        }
        // A quotient of exact numbers may be exact.
        let may_end = operator == Operator::Divide && left.as_real().or(right.as_real()).is_none();
        let (operands, ledger) = ([left.borrowed(), right.borrowed()], self.supervisor.ledger());
        if !may_end
            && let Some(result) = quick::arithmetic(operator, operands, self.terms.scale, ledger)
        {
            return Ok(result.into());
        }
        self.general_arithmetic(operator, left, right)
    }

    /// An operation on which classic arithmetic and the fast path have given up.
    pub fn general_arithmetic(
        &mut self,
        operator: Operator,
        left: Quantity,
        right: Quantity,
    ) -> Result<Quantity, S::Error> {
        match operator {
            Operator::Add => self.make(Operation::Sum, [left, right]),
            Operator::Subtract => self.make(Operation::Difference, [left, right]),
            Operator::Multiply if is_zero(&left) || is_zero(&right) => Ok(Quantity::ZERO),
            Operator::Multiply => self.make(Operation::Product, [left, right]),
            Operator::Divide if self.terms.scale > 0 => self.quotient(left, right),
            Operator::Divide => Ok(self.whole_quotient(left, right, Rounding::TowardZero)?.into()),
            Operator::Remainder if self.terms.scale > 0 => {
                // A true quotient leaves nothing over.
                self.require_divisor(&right).map(|()| Quantity::ZERO)
            }
            Operator::Remainder => self.remainder(left, right, Rounding::TowardZero),
        }
    }

    /// What is left of `left` after the whole quotient that is rounded so.
    pub fn remainder(
        &mut self,
        left: Quantity,
        right: Quantity,
        rounding: Rounding,
    ) -> Result<Quantity, S::Error> {
        let quotient = self.whole_quotient(left.clone(), right.clone(), rounding)?;
        let taken = self.arithmetic(Operator::Multiply, quotient.into(), right)?;
        self.arithmetic(Operator::Subtract, left, taken)
    }

    pub fn whole_quotient(
        &mut self,
        left: Quantity,
        right: Quantity,
        rounding: Rounding,
    ) -> Result<Number, S::Error> {
        let quotient = self.quotient(left, right)?;
        Ok(self.stand_in(&quotient)?.rescaled(0, rounding))
    }

    pub fn negated(&mut self, x: Quantity) -> Result<Quantity, S::Error> {
        self.arithmetic(Operator::Subtract, Quantity::ZERO, x)
    }

    /// Takes no decision where a ball holds zero: the absolute value is then within it anyway.
    pub fn absolute(&mut self, x: Quantity) -> Result<Quantity, S::Error> {
        match &x {
            Quantity::Real(real) if real.ball().sign().is_none() => {
                self.make(Operation::Absolute, [x, Quantity::ZERO])
            }
            _ if self.sign(&x)?.is_lt() => self.negated(x),
            _ => Ok(x),
        }
    }

    pub fn square_root(&mut self, x: Quantity) -> Result<Quantity, S::Error> {
        match self.sign(&x)? {
            Ordering::Less => return self.lift(Err(Error::NegativeRoot)),
            Ordering::Equal => return Ok(Quantity::ZERO),
            Ordering::Greater => {}
        }
        if let Quantity::Exact(square) = &x {
            let (square, precision) = (square.clone(), self.precision(0));
            let root =
                self.supervisor.run(square.root_cost(0), move || exact_root(&square, precision))?;
            if let Some(root) = self.lift(root)? {
                return Ok(root.into());
            }
        }
        self.make(Operation::SquareRoot, [x, Quantity::ZERO])
    }

    /// `base` to any real power.
    pub fn power(&mut self, base: Quantity, exponent: Quantity) -> Result<Quantity, S::Error> {
        let whole = Some(self.stand_in_for_exponent(&base, &exponent)?).filter(Number::is_whole);
        let count = whole.as_ref().map(Number::saturating_i64);
        if let Some(count) = count.filter(|count| count.unsigned_abs() <= MOST_EXPONENT) {
            return self.whole_power(base, count);
        }
        let rule = |rule| Err::<Quantity, _>(Refusal::Domain(rule));
        match (self.sign(&base)?, whole) {
            (Ordering::Greater, _) => self.positive_power(base, exponent),
            (Ordering::Equal, _) if self.sign(&exponent)?.is_gt() => Ok(Quantity::ZERO),
            (Ordering::Equal, _) => self.lift(rule("zero has no negative power")),
            (Ordering::Less, None) => self.lift(rule("a negative number has only whole powers")),
            (Ordering::Less, Some(whole)) => {
                let is_odd = is_odd(&whole);
                let size = self.negated(base)?;
                let power = self.positive_power(size, whole.into())?;
                if is_odd { self.negated(power) } else { Ok(power) }
            }
        }
    }

    /// Whether an exponent is whole need not be decided if the base is plainly positive.
    fn stand_in_for_exponent(
        &mut self,
        base: &Quantity,
        exponent: &Quantity,
    ) -> Result<Number, S::Error> {
        match exponent {
            Quantity::Real(_) if base.with_ball(|ball| ball.sign() == Some(Ordering::Greater)) => {
                Ok(Number::from_units(5, 1))
            }
            _ => self.stand_in(exponent),
        }
    }

    pub(super) fn positive_power(
        &mut self,
        base: Quantity,
        exponent: Quantity,
    ) -> Result<Quantity, S::Error> {
        match (&base, &exponent) {
            (Quantity::Exact(x), _) if x.compare(&Number::ONE).is_eq() => Ok(Quantity::ONE),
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
                return self.lift(Err(Error::DivisionByZero));
            }
            // The reciprocal comes first where the power itself would be too long or too small.
            let digits = base.with_ball(|ball| ball.size.log10()) * count as f64;
            return match count {
                0 => Ok(Quantity::ONE),
                _ if digits < -f64::from(self.terms.places()) => {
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
            let (x, exponent) = (x.trimmed(), Number::Integer(count));
            let places = u64::from(x.scale()).saturating_mul(count.unsigned_abs());
            if places <= self.terms.scale.max(x.scale()).into() {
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
        let precision = self.precision(self.terms.scale);
        self.allow_whole_digits(base.power_places(&exponent))?;
        let cost = base.power_cost(&exponent, precision.scale);
        let power = self.supervisor.run(cost, move || base.power(&exponent, precision))?;
        self.lift(power)
    }

    #[inline]
    pub fn quotient(&mut self, left: Quantity, right: Quantity) -> Result<Quantity, S::Error> {
        self.require_divisor(&right)?;
        if let (Quantity::Exact(x), Quantity::Exact(y)) = (&left, &right)
            && let Some(quotient) = self.exact_quotient(x, y)?
        {
            return Ok(quotient.into());
        }
        if is_zero(&left) {
            return Ok(left);
        }
        self.make(Operation::Quotient, [left, right])
    }

    #[inline]
    fn require_divisor(&mut self, divisor: &Quantity) -> Result<(), S::Error> {
        match self.sign(divisor)? {
            Ordering::Equal => self.lift(Err(Error::DivisionByZero)),
            _ => Ok(()),
        }
    }

    /// The quotient, if it ends within the places of a midpoint or of the dividend.
    #[inline]
    fn exact_quotient(&mut self, x: &Number, y: &Number) -> Result<Option<Number>, S::Error> {
        match word_quotient(x, y, self.terms.scale) {
            WordQuotient::Ends(quotient) => Ok(Some(quotient)),
            WordQuotient::GoesOn => Ok(None),
            WordQuotient::Unknown => {
                self.long_exact_quotient(x, y, self.terms.places().max(x.scale()))
            }
        }
    }

    #[inline(never)]
    fn long_exact_quotient(
        &mut self,
        x: &Number,
        y: &Number,
        places: u32,
    ) -> Result<Option<Number>, S::Error> {
        // A quotient that is far below the last place cannot end there, and may be long to find.
        if Magnitude::above(x) < Magnitude::above(y) * Magnitude::last_place(places + 1) {
            return Ok(x.is_zero().then_some(Number::ZERO));
        }
        let (x, y, precision) = (x.clone(), y.clone(), self.precision(places));
        self.lift(Operator::Divide.check(&x, &y, precision))?;
        let outcome =
            self.supervisor.run(Operator::Divide.cost(&x, &y, places) * 3, move || {
                let (quotient, rest) = x.divide_with_remainder(&y, precision)?;
                Ok::<_, Error>(rest.is_zero().then(|| quotient.trimmed()))
            })?;
        self.lift(outcome)
    }

    #[inline]
    fn exactly(
        &mut self,
        operator: Operator,
        left: &Number,
        right: &Number,
        scale: u32,
    ) -> Result<Number, S::Error> {
        let precision = self.precision(scale);
        if let Some(result) = operator.quick_result(left, right, precision) {
            return Ok(result);
        }
        self.lift(operator.check(left, right, precision))?;
        let (cost, left, right) = (operator.cost(left, right, scale), left.clone(), right.clone());
        self.supervisor.run(cost, move || operator.apply_unchecked(&left, &right, scale))
    }

    fn allow_whole_digits(&self, digits: f64) -> Result<(), S::Error> {
        self.lift(self.precision(0).allow(digits as u64))
    }

    #[inline]
    pub(super) fn precision(&self, scale: u32) -> Precision {
        Precision { scale, max_digits: self.terms.max_digits }
    }
}

/// Whether a quotient of exact numbers ends within the places of a midpoint or of the dividend.
pub enum WordQuotient {
    Ends(Number),
    GoesOn,
    /// An operand is longer than a word, or the divisor is zero.
    Unknown,
}

/// `x / y`, where dc's scale is `scale`.
#[inline(always)]
pub fn word_quotient(x: &Number, y: &Number, scale: u32) -> WordQuotient {
    #[inline(always)]
    fn word(number: &Number) -> Option<u64> {
        u64::try_from(number.fixed()?.units().unsigned_abs()).ok()
    }
    let (Some(dividend), Some(divisor @ 1..)) = (word(x), word(y)) else {
        return WordQuotient::Unknown;
    };
    // The factors of the divisor other than 2 and 5 must go into the dividend.
    let twos = divisor.trailing_zeros();
    let (mut others, mut fives) = (divisor >> twos, 0);
    while others % 5 == 0 {
        (others, fives) = (others / 5, fives + 1);
    }
    if dividend % others != 0 {
        return WordQuotient::GoesOn;
    }
    let twos = twos.saturating_sub(dividend.trailing_zeros());
    let fives = if dividend % divisor == 0 { 0 } else { fives };
    match (twos.max(fives) + x.scale()).saturating_sub(y.scale()) {
        places if places > places_at_scale(scale).max(x.scale()) => WordQuotient::GoesOn,
        0 => WordQuotient::Ends(Operator::Divide.apply_unchecked(x, y, 0)),
        places => WordQuotient::Ends(Operator::Divide.apply_unchecked(x, y, places).trimmed()),
    }
}

fn is_zero(x: &Quantity) -> bool {
    x.borrowed().is_exact_zero()
}

pub(super) fn is_odd(whole: &Number) -> bool {
    whole.truncated().decimal().units.bit(0)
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
