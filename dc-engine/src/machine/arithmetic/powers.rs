//! Powers and square roots.

use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::budget::{LONG, WORKING_BYTES};
use crate::machine::stop::Step;
use crate::number::{Number, Operator, Precision};
use crate::store::value::Value;

impl<H: Host> Machine<H> {
    pub(crate) fn power(&mut self) -> Step {
        let [base, exponent] = self.numbers()?;
        let exponent = self.whole_exponent(&exponent)?;
        let power = self.whole_power(base, exponent)?;
        self.replace_top(2, power);
        Ok(())
    }

    pub(crate) fn whole_power(&mut self, base: Number, exponent: Number) -> Step<Number> {
        let precision = self.precision();
        let digits = base.size().saturating_mul(exponent.saturating_i64().unsigned_abs());
        if digits >= LONG {
            self.make_room(base.power_places(&exponent) as u64, WORKING_BYTES)?;
        }
        self.compute(digits.saturating_add(self.parameters.scale.into()), move || {
            base.power(&exponent, precision)
        })
    }

    pub(crate) fn modular_power(&mut self) -> Step {
        let ([base, exponent, modulus], precision) =
            (self.numbers()?, self.precision_of(Operator::Remainder));
        let exponent = self.whole_exponent(&exponent)?;
        if !base.is_whole() || !modulus.is_whole() {
            self.warn(Fault::FractionalModulus)?;
        }
        let digits =
            (modulus.size() + u64::from(self.parameters.scale)).saturating_mul(exponent.size()) / 8
                + base.size();
        let power =
            self.compute(digits, move || base.modular_power(&exponent, &modulus, precision))?;
        self.replace_top(3, power);
        Ok(())
    }

    fn whole_exponent(&mut self, exponent: &Number) -> Step<Number> {
        if !exponent.is_whole() {
            if self.settings.exponents_whole {
                return Err(Fault::FractionalExponent { cut: false }.into());
            }
            self.warn(Fault::FractionalExponent { cut: true })?;
        }
        Ok(exponent.truncated())
    }

    pub(crate) fn square_root(&mut self) -> Step {
        let ([square], precision) = (self.numbers()?, self.precision());
        let root = if !self.settings.roots_scaled
            && (square.is_zero() || square.compare(&Number::ONE).is_eq())
        {
            square.truncated()
        } else {
            let digits = square.size() + u64::from(self.parameters.scale);
            self.make_room(digits, WORKING_BYTES)?;
            self.compute(digits, move || square.square_root(precision))?
        };
        self.replace_top(1, root);
        Ok(())
    }

    /// In bsd, a positive power of zero has the places of the scale. Says whether this was one.
    pub(crate) fn power_of_zero(&mut self) -> bool {
        let is_positive = |count: &Number| count.is_whole() && count.saturating_i64() > 0;
        let applies = matches!(&self.stack[..], [.., Value::Number(base), Value::Number(exponent)]
            if base.is_zero() && is_positive(exponent) && self.parameters.scale <= self.settings.max_digits);
        if applies {
            self.replace_top(2, Number::from_units(0, self.parameters.scale));
        }
        applies
    }

    /// In OpenBSD, the root of zero has no places. Says whether this was that.
    pub(crate) fn root_of_zero(&mut self) -> bool {
        let applies = self.stack.last().and_then(Value::as_number).is_some_and(Number::is_zero);
        if applies {
            self.replace_top(1, Number::ZERO);
        }
        applies
    }

    pub(crate) fn whole_modular_power(&mut self) -> Step {
        let operands = self.numbers()?;
        if !operands.iter().all(Number::is_whole) {
            return Err(Fault::NotWhole("each operand of a modular power").into());
        }
        let [base, exponent, modulus] = operands.map(|operand| operand.truncated());
        let precision = Precision { scale: 0, ..self.precision() };
        let work = modulus.size().saturating_mul(exponent.size()) / 8 + base.size();
        let power =
            self.compute(work, move || base.modular_power(&exponent, &modulus, precision))?;
        self.replace_top(3, power);
        Ok(())
    }
}
