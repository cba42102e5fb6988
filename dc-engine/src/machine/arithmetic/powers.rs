//! Powers and square roots.

use std::cmp::Ordering;

use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::number::{Number, Operator, Precision};
use crate::settings::{Exponents, Limits, Roots};

impl<H: Host> Machine<H> {
    /// `^` ( base exponent -- power )
    pub(crate) fn power(&mut self) -> Step {
        let [base, exponent] = self.numbers()?;
        let exponent = self.whole_exponent(&exponent)?;
        let power = self.whole_power(base, exponent)?;
        self.replace_top(2, power);
        Ok(())
    }

    pub(crate) fn whole_power(&mut self, base: Number, exponent: Number) -> Step<Number> {
        let precision = self.precision();
        // `sums=bsd` has all of bsd's rules for zero. By this one its powers have the scale's places.
        if self.settings.sums_bsd
            && base.is_zero()
            && exponent.saturating_i64() > 0
            && precision.allow(precision.scale.into()).is_ok()
        {
            return Ok(Number::from_units(0, precision.scale));
        }
        if let Some(power) = base.quick_power(&exponent, precision) {
            return Ok(power);
        }
        let mut cost = base.power_cost(&exponent, precision.scale);
        // Charge no memory, so that the user gets the error about digits, which says more.
        if base.power_places(&exponent) > precision.max_digits.into() {
            cost.bytes = 0;
        }
        self.compute(cost, move || base.power(&exponent, precision))
    }

    /// Truncates an exponent. A fraction is a warning or an error, as the dialect says.
    fn whole_exponent(&mut self, exponent: &Number) -> Step<Number> {
        if self.settings.exponents == Exponents::Unscaled && exponent.scale() > 0 {
            return Err(Fault::ScaledExponent.into());
        }
        let whole = self.of_integer_part(exponent, Number::truncated)?;
        if !self.is_whole(exponent)? {
            let rule = self.settings.exponents;
            if rule == Exponents::Whole || rule == Exponents::CutUnlessToZero && whole.is_zero() {
                return Err(Fault::FractionalExponent { cut: false }.into());
            }
            self.warn(Fault::FractionalExponent { cut: true })?;
        }
        Ok(whole)
    }

    /// `|` ( base exponent modulus -- remainder ): a fraction draws a warning.
    pub(crate) fn modular_power(&mut self) -> Step {
        let [base, exponent, modulus] = self.numbers()?;
        let exponent = self.whole_exponent(&exponent)?;
        if !self.is_whole(&base)? || !self.is_whole(&modulus)? {
            self.warn(Fault::FractionalModulus)?;
        }
        self.push_modular_power([base, exponent, modulus], self.precision_of(Operator::Remainder))
    }

    /// `@modexp` ( base exponent modulus -- remainder ): a fraction is an error.
    pub(crate) fn whole_modular_power(&mut self) -> Step {
        let mut operands = self.numbers()?;
        for operand in &mut operands {
            if !self.is_whole(operand)? {
                return Err(Fault::NotWhole("each operand of a modular power").into());
            }
            *operand = self.of_integer_part(operand, Number::truncated)?;
        }
        self.push_modular_power(operands, Precision { scale: 0, ..self.precision() })
    }

    fn push_modular_power(&mut self, operands: [Number; 3], precision: Precision) -> Step {
        let [base, exponent, modulus] = operands;
        let cost = base.modular_power_cost(&exponent, &modulus, precision.scale);
        let power =
            self.compute(cost, move || base.modular_power(&exponent, &modulus, precision))?;
        self.replace_top(3, power);
        Ok(())
    }

    #[inline]
    fn is_one(&mut self, number: &Number) -> Step<bool> {
        match number.quick_compare(&Number::ONE) {
            Some(order) => Ok(order.is_eq()),
            None => self.compare(number.clone(), Number::ONE).map(Ordering::is_eq),
        }
    }

    /// `v` ( n -- root )
    pub(crate) fn square_root(&mut self) -> Step {
        let ([square], precision) = (self.numbers()?, self.precision());
        let roots = self.settings.roots;
        let root = if square.is_zero() && roots == Roots::KeepZero {
            // System V gives a zero back unchanged.
            square
        } else if square.is_zero() && (roots == Roots::Plain || self.settings.zero_scaled) {
            // GNU gives it no places. Nor does OpenBSD, which would print them.
            Number::ZERO
        } else if roots == Roots::Plain && self.is_one(&square)? {
            // GNU gives the root of 1 no places either.
            Number::ONE
        } else if square.fixed().is_some() && precision.scale <= Limits::LEAST_DIGITS {
            // A short root takes less time than estimating its cost would.
            self.checked(square.square_root(precision))?
        } else {
            self.compute(square.root_cost(precision.scale), move || square.square_root(precision))?
        };
        self.replace_top(1, root);
        Ok(())
    }
}
