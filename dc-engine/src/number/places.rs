//! Changes to a number's places: padding, rounding, and moving the point.

use num_bigint::BigInt;

use super::fixed::signed;
use super::medium::Parts;
use super::wide::{Wide, power_of_ten};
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
        let cut = |number: &Self| Operator::Divide.on_checked(number, &Self::ONE, places);
        let outward = |number: &Self, units: i128, places: u32| {
            let step = Self::from_units(if self.is_negative() { -units } else { units }, places);
            Operator::Add.on_checked(number, &step, 0)
        };
        let goes_outward = match rounding {
            _ if places >= self.scale() => false,
            Rounding::HalfAwayFromZero => return cut(&outward(self, 5, places + 1)),
            _ => rounding.is_outward(self.is_negative()),
        };
        match cut(self) {
            kept if goes_outward && kept.compare(self).is_ne() => outward(&kept, 1, places),
            kept => kept,
        }
    }

    /// The number times `10^places`, exactly. The caller has checked the size.
    pub fn point_moved(&self, places: i64) -> Self {
        let scale = i64::from(self.scale()) - places;
        if scale < 0 {
            let padded = self.rescaled(places as u32, Rounding::TowardZero);
            return padded.point_moved(places);
        }
        match self.parts(&mut [0; 2]) {
            Some(parts) => Parts { scale: scale as u32, ..parts }.into(),
            None => Self::new(self.decimal().units.clone(), scale as u32),
        }
    }

    /// The same value, without the zeros at the end of its fraction.
    pub fn trimmed(&self) -> Self {
        if let Some(fixed) = self.fixed() {
            let (mut units, mut scale) = (fixed.units(), fixed.scale());
            while scale > 0 && units % 10 == 0 {
                (units, scale) = (units / 10, scale - 1);
            }
            return Self::from_units(units, scale);
        }
        let (mut units, mut scale) = (self.decimal().units.clone(), self.scale());
        let Some(twos) = units.trailing_zeros() else { return Self::ZERO };
        let mut step = twos.min(scale.into()) as u32;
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
        Operator::Subtract.on_checked(&Self::ZERO, self, 0)
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { self.negated() } else { self.clone() }
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use num_traits::Signed;

    use super::super::samples::{edgy_number, long_number, long_scale};
    use super::*;

    #[test]
    fn places_change_as_they_do_on_whole_units() {
        let mut random = fastrand::Rng::with_seed(16);
        let ten = |places: u32| BigInt::from(10).pow(places);
        for round in 0..6000 {
            let number = if round % 4 == 0 { long_number } else { edgy_number }(&mut random);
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
