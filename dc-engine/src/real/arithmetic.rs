//! The operators, on exact numbers and reals alike. A result stays exact if a short decimal holds it.

use std::cmp::Ordering;

use super::magnitude::Magnitude;
use super::operation::Operation;
use super::quantity::Quantity;
use super::quick;
use super::supervisor::{Reals, Supervisor, places_at_scale};
use crate::number::{Error, Number, Operator, Precision, Rounding};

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
            && stays_exact(operator, x, y, self.settings.scale)
        {
            return self.exactly(operator, x, y, self.settings.scale).map(Quantity::Exact);
        }
        // A quotient of exact numbers may be exact.
        let may_end = operator == Operator::Divide && left.as_real().or(right.as_real()).is_none();
        let (operands, ledger) = ([left.borrowed(), right.borrowed()], self.supervisor.ledger());
        if !may_end
            && let Some(result) = quick::arithmetic(operator, operands, self.settings.scale, ledger)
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
            Operator::Divide if self.settings.scale > 0 => self.quotient(left, right),
            Operator::Divide => Ok(self.whole_quotient(left, right, Rounding::TowardZero)?.into()),
            Operator::Remainder if self.settings.scale > 0 => {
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
        let alike = self.stand_in(&quotient)?;
        self.study(&alike, move |alike| alike.rescaled(0, rounding))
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
            Ordering::Equal => self.checked(Err(Error::DivisionByZero)),
            _ => Ok(()),
        }
    }

    /// The quotient, if it ends within the places of a midpoint or of the dividend.
    #[inline]
    fn exact_quotient(&mut self, x: &Number, y: &Number) -> Result<Option<Number>, S::Error> {
        match word_quotient(x, y, self.settings.scale) {
            WordQuotient::Ends(quotient) => Ok(Some(quotient)),
            WordQuotient::GoesOn => Ok(None),
            WordQuotient::Unknown => {
                self.long_exact_quotient(x, y, self.settings.places().max(x.scale()))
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
        self.checked(Operator::Divide.check(&x, &y, precision))?;
        let outcome =
            self.supervisor.run(Operator::Divide.cost(&x, &y, places) * 3, move || {
                // What whole division leaves is often short or zero, and decides the matter.
                let (whole, rest) =
                    x.divide_with_remainder(&y, Precision { scale: 0, ..precision })?;
                if rest.is_zero() {
                    return Ok::<_, Error>(Some(whole));
                }
                let (fraction, rest) = rest.divide_with_remainder(&y, precision)?;
                Ok(rest
                    .is_zero()
                    .then(|| Operator::Add.apply_unchecked(&whole, &fraction.trimmed(), 0)))
            })?;
        self.checked(outcome)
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
        self.checked(operator.check(left, right, precision))?;
        let (cost, left, right) = (operator.cost(left, right, scale), left.clone(), right.clone());
        self.supervisor.run(cost, move || operator.apply_unchecked(&left, &right, scale))
    }

    #[inline]
    pub(super) fn precision(&self, scale: u32) -> Precision {
        Precision { scale, max_digits: self.settings.max_digits }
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
        match number {
            Number::Integer(integer) => Some(integer.unsigned_abs()),
            _ => u64::try_from(number.fixed()?.units().unsigned_abs()).ok(),
        }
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
    if (1..others).contains(&dividend) || dividend % others != 0 {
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
