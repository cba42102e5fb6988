//! How a number is rounded for showing. Numbers that round alike are written alike.

use crate::number::{Error, Number, Operator, Precision, Rounding};

/// The digits of a number that are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// All that it has.
    AsKept,
    /// Those before the point: the fraction is cut off.
    Whole,
    /// `count` digits after the point, with halves rounded away from zero.
    Places { base: u32, count: u32 },
    /// `count` digits from the first that is not zero, rounded likewise. `count` is 1 or more.
    Significant { base: u32, count: u32 },
}

/// The number `units × base^exponent`, where `units` is whole.
#[derive(Clone, Debug, PartialEq)]
pub struct Rounded {
    pub units: Number,
    pub exponent: i64,
}

impl Resolution {
    /// If two numbers give equal results, so does every number between them.
    pub fn round(self, number: &Number, precision: Precision) -> Result<Rounded, Error> {
        precision.allow(self.count().into())?;
        let precision = Precision { scale: 1, ..precision };
        match self {
            Self::AsKept => {
                let places = number.scale().into();
                Ok(Rounded { units: number.point_moved(places), exponent: -places })
            }
            Self::Whole => Ok(Rounded { units: number.truncated(), exponent: 0 }),
            Self::Places { base, count } => {
                let units = nearest(&shifted(number, base, count.into(), precision)?);
                Ok(Rounded { units, exponent: -i64::from(count) })
            }
            Self::Significant { base, count } => significant(number, base, count, precision),
        }
    }

    /// The digits that it asks for, however short the number is.
    #[inline]
    pub(super) fn count(self) -> u32 {
        match self {
            Self::AsKept | Self::Whole => 0,
            Self::Places { count, .. } | Self::Significant { count, .. } => count,
        }
    }

    /// Asks for no more decimal digits than `number` has. The rest
    /// would be zeros, which are far quicker to add as text.
    pub(super) fn within(self, number: &Number) -> Self {
        match self {
            Self::Places { base: 10, count } => {
                Self::Places { base: 10, count: count.min(number.scale()) }
            }
            Self::Significant { base: 10, count } => {
                let count = number.significant_digits().min(count.into()) as u32;
                Self::Significant { base: 10, count }
            }
            _ => self,
        }
    }
}

/// The power of ten that the first digit of a number other than zero stands for.
pub(super) fn decimal_exponent(number: &Number) -> i64 {
    number.significant_digits().cast_signed() - 1 - i64::from(number.scale())
}

fn significant(
    number: &Number,
    base: u32,
    count: u32,
    precision: Precision,
) -> Result<Rounded, Error> {
    if number.is_zero() {
        return Ok(Rounded { units: Number::ZERO, exponent: 0 });
    }
    // In another base the first digit's place is guessed from below, and the loop corrects it.
    let first = match base {
        10 => decimal_exponent(number),
        _ => (number.decimal().log10() / f64::from(base).log10() - 0.01).floor() as i64,
    };
    let too_long = shifted(&Number::ONE, base, count.into(), precision)?;
    let mut exponent = first + 1 - i64::from(count);
    loop {
        // A carry also adds a digit, as in rounding 99.9 to two.
        let units = nearest(&shifted(number, base, -exponent, precision)?);
        if units.abs().compare(&too_long).is_lt() {
            return Ok(Rounded { units, exponent });
        }
        exponent += 1;
    }
}

/// `number × base^places`. A quotient is cut to one place, which is enough to round it.
fn shifted(number: &Number, base: u32, places: i64, precision: Precision) -> Result<Number, Error> {
    if base == 10 {
        return Ok(number.point_moved(places));
    }
    let weight = Number::Integer(base.into()).power(&Number::Integer(places.abs()), precision)?;
    let operator = if places < 0 { Operator::Divide } else { Operator::Multiply };
    operator.apply(number, &weight, precision)
}

fn nearest(number: &Number) -> Number {
    number.rescaled(0, Rounding::HalfAwayFromZero)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_traits::Signed;

    use super::*;
    use crate::number::samples::edgy_number;

    #[test]
    fn rounding_in_any_base_is_within_half_a_unit_and_has_the_digits_asked_for() {
        let mut random = fastrand::Rng::with_seed(20);
        for _ in 0..5000 {
            let (number, count) = (edgy_number(&mut random), random.u32(1..12));
            let base = random.choice([2, 3, 10, 10, 16, 1000]).unwrap();
            let resolution = match random.bool() {
                true => Resolution::Places { base, count },
                false => Resolution::Significant { base, count },
            };
            let precision = Precision { scale: 0, max_digits: 1000 };
            let Rounded { units, exponent } = resolution.round(&number, precision).unwrap();
            let units = units.decimal().units.clone();

            // The number is `exact / unit` units of the result.
            let power = |exponent: i64| BigInt::from(base).pow(exponent.max(0) as u32);
            let exact = &number.decimal().units * power(-exponent);
            let unit = BigInt::from(10).pow(number.scale()) * power(exponent);
            let wanted = (2 * exact.abs() + &unit) / (2 * &unit) * exact.signum();
            assert_eq!(units, wanted, "{number:?} {resolution:?}");
            if resolution == (Resolution::Places { base, count }) {
                assert_eq!(exponent, -i64::from(count));
            } else if !number.is_zero() {
                assert!((power(i64::from(count) - 1)..power(count.into())).contains(&units.abs()));
                // With one more place, it would have had too many digits.
                assert!((2 * exact.abs() * base + &unit) / (2 * &unit) >= power(count.into()));
            }
        }
    }
}
