//! Changes to a number's places: padding, rounding, and moving the point.

use num_bigint::BigInt;

use super::factors::Factors;
use super::small::fixed::signed;
use super::small::wide::{Wide, power_of_ten};
use super::words::zeros;
use super::{Fixed, Number, Operator, big};

/// Where a value goes when it lies between two that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    TowardZero,
    AwayFromZero,
    Floor,
    Ceiling,
    HalfAwayFromZero,
}

impl Rounding {
    /// Whether it moves a number of this sign away from zero, however little is dropped.
    fn is_outward(self, negative: bool) -> bool {
        self == Self::AwayFromZero || self == if negative { Self::Floor } else { Self::Ceiling }
    }
}

/// [`Number::rescaled`], for a small number that gains no places.
#[inline]
fn rounded(number: Fixed, places: u32, rounding: Rounding) -> Option<Number> {
    let (magnitude, negative) = (number.units().unsigned_abs(), number.units() < 0);
    let dropped = number.scale().checked_sub(places)?;
    let step = power_of_ten(dropped)?;
    let bias = match rounding {
        Rounding::HalfAwayFromZero => step / 2,
        _ if rounding.is_outward(negative) => step - 1,
        _ => 0,
    };
    let units = signed(negative, Wide::from(magnitude + bias).cut(dropped)?)?;
    Some(Number::from_units(units, places))
}

impl Number {
    /// The number with exactly `places` places. A caller that pads has checked the size.
    pub fn rescaled(&self, places: u32, rounding: Rounding) -> Self {
        let small = self.fixed().and_then(|fixed| rounded(fixed, places, rounding));
        small.unwrap_or_else(|| self.rescaled_by_arithmetic(places, rounding))
    }

    fn rescaled_by_arithmetic(&self, places: u32, rounding: Rounding) -> Self {
        let cut = |number: &Self| number.shifted(0, places);
        let outward = |number: &Self, units: i128, places: u32| {
            let step = Self::from_units(if self.is_negative() { -units } else { units }, places);
            Operator::Add.apply_unchecked(number, &step, 0)
        };
        let goes_outward = match rounding {
            _ if places >= self.scale() => false,
            Rounding::HalfAwayFromZero => {
                return cut(&outward(&self.shifted(0, places + 1), 5, places + 1));
            }
            _ => rounding.is_outward(self.is_negative()),
        };
        match cut(self) {
            kept if goes_outward && !self.is_unchanged_in(&kept) => outward(&kept, 1, places),
            kept => kept,
        }
    }

    /// Whether `cut`, which is this number with fewer places, has the same value.
    pub(super) fn is_unchanged_in(&self, cut: &Self) -> bool {
        // Each decimal zero is also a binary one, so the last bits usually tell.
        let twos = match self {
            Self::Medium(header, buffer) if !self.is_zero() => {
                Some(zeros::twos(header.parts(buffer).words))
            }
            Self::Big(big) => big.units.trailing_zeros(),
            _ => None,
        };
        twos.is_none_or(|twos| twos >= u64::from(self.scale() - cut.scale()))
            && cut.compare(self).is_eq()
    }

    /// The number times `10^places`, exactly. The caller has checked the size.
    pub fn point_moved(&self, places: i64) -> Self {
        self.shifted(places, (i64::from(self.scale()) - places).max(0) as u32)
    }

    /// The value without the zeros at the end of its fraction.
    pub fn trimmed(&self) -> Self {
        if let Some(Factors { mut cofactor, mut zeros }) = self.factors() {
            while zeros < self.scale() && cofactor != 0 && cofactor % 10 == 0 {
                (cofactor, zeros) = (cofactor / 10, zeros + 1);
            }
            return match self.scale().checked_sub(zeros) {
                _ if cofactor == 0 => Self::ZERO,
                Some(scale) => Self::from_units(cofactor, scale),
                None => self.shifted(0, 0),
            };
        }
        let decimal = self.decimal();
        let mut step = decimal.units.trailing_zeros().unwrap_or(0).min(self.scale().into()) as u32;
        if step == 0 || big::word_remainder(&decimal.units, 5) != 0 {
            return self.clone();
        }
        let (mut units, mut scale) = (decimal.units.clone(), self.scale());
        while step > 0 {
            let (quotient, rest) =
                big::divide_with_remainder(&units, &big::power_of_ten(step.into()));
            if rest == BigInt::ZERO {
                (units, scale) = (quotient, scale - step);
                step = step.min(scale);
            } else {
                step /= 2;
            }
        }
        Self::new(units, scale)
    }

    pub fn negated(&self) -> Self {
        Operator::Subtract.apply_unchecked(&Self::ZERO, self, 0)
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { self.negated() } else { self.clone() }
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use num_traits::Signed;

    use super::super::samples::{edgy_number, long_number, long_scale, round_number};
    use super::*;

    #[test]
    fn places_change_as_they_do_on_whole_units() {
        let mut random = fastrand::Rng::with_seed(16);
        let ten = |places: u32| BigInt::from(10).pow(places);
        for round in 0..6000 {
            let number = match round % 8 {
                0 | 1 => long_number,
                2 => round_number,
                _ => edgy_number,
            }(&mut random);
            let (units, scale) = (number.decimal().units.clone(), number.scale());
            let places = [long_scale(&mut random), scale.saturating_sub(1)][random.usize(..2)];
            let (above, unit) = (&units * ten(places), ten(scale));
            for (rounding, wanted) in [
                (Rounding::TowardZero, &above / &unit),
                (Rounding::Floor, above.div_floor(&unit)),
                (Rounding::Ceiling, above.div_ceil(&unit)),
                (Rounding::AwayFromZero, above.abs().div_ceil(&unit) * above.signum()),
                (Rounding::HalfAwayFromZero, (2 * &above + above.signum() * &unit) / (2 * &unit)),
            ] {
                assert_eq!(number.rescaled(places, rounding), Number::new(wanted, places));
            }
            let left = number.point_moved(-i64::from(places));
            assert_eq!(left, Number::new(units.clone(), scale + places));
            let right = Number::new(&units * ten(places), 0);
            assert_eq!(number.point_moved((scale + places).into()), right);

            let trimmed = number.trimmed();
            assert!(trimmed.compare(&number).is_eq());
            assert!(trimmed.scale() == 0 || !trimmed.decimal().units.is_multiple_of(&ten(1)));
        }
    }
}
