//! Modular powers: dc's `|`.

use super::{Error, Number, Operator, Precision, big, effort};

/// Above this many bits of modulus, the loop that can be abandoned is used.
const LONGEST_UNBROKEN: u64 = 1 << 14;
/// Where someone may interrupt, that loop is also used above this much work: the exponent's
/// bits times the square of the modulus's.
const MOST_UNBROKEN_WORK: u64 = 1 << 40;

impl Number {
    /// `self^exponent % modulus`, where the exponent is at scale 0.
    pub fn modular_power(
        &self,
        exponent: &Self,
        modulus: &Self,
        precision: Precision,
    ) -> Result<Self, Error> {
        if modulus.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if exponent.is_negative() {
            return Err(Error::NegativeExponent);
        }
        let (base, count, divisor) = (self.decimal(), exponent.decimal(), modulus.decimal());
        let whole = precision.scale == 0 && base.scale == 0 && divisor.scale == 0;
        let bits = divisor.units.bits().max(512);
        let is_long = bits > LONGEST_UNBROKEN
            || effort::is_supervised() && count.units.bits() > MOST_UNBROKEN_WORK / (bits * bits);
        if !whole || exponent.is_zero() || is_long {
            return self.square_and_multiply(exponent, modulus, precision);
        }
        let magnitude = big::modular_power(&base.units, &count.units, &divisor.units);
        let negative = self.is_negative() && count.units.bit(0);
        Ok(Self::new(if negative { -magnitude } else { magnitude }, 0))
    }

    /// The definition: each step is dc's own `*` and `%`, at the current scale.
    fn square_and_multiply(
        &self,
        exponent: &Self,
        modulus: &Self,
        precision: Precision,
    ) -> Result<Self, Error> {
        let wider = Precision { scale: precision.scale.max(self.scale()), ..precision };
        let step = |left: &Self, right: &Self| {
            effort::checkpoint()?;
            let product = Operator::Multiply.apply(left, right, wider)?;
            Operator::Remainder.apply(&product, modulus, precision)
        };
        let count = &exponent.decimal().units;
        let (mut result, mut square) = (Self::ONE, self.clone());
        for bit in 0..count.bits() {
            if count.bit(bit) {
                result = step(&result, &square)?;
            }
            square = step(&square, &square)?;
        }
        Ok(result)
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{edgy_number, long_number};
    use super::*;

    #[test]
    fn the_integer_path_equals_the_definition() {
        let mut random = fastrand::Rng::with_seed(5);
        let precision = Precision { scale: 0, max_digits: 10_000 };
        for _ in 0..1000 {
            let [base, exponent, modulus] = [(); 3].map(|()| edgy_number(&mut random).truncated());
            let long = long_number(&mut random).truncated();
            let [base, modulus] = match random.u8(..16) {
                0 => [long, modulus],
                1 => [base, long],
                _ => [base, modulus],
            };
            if let Ok(power) = base.modular_power(&exponent, &modulus, precision) {
                assert_eq!(Ok(power), base.square_and_multiply(&exponent, &modulus, precision));
            }
        }
    }
}
