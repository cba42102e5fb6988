//! Changes to a number's places: padding, rounding, and moving the point.

use num_bigint::BigInt;
use num_traits::Zero;

use super::decimal::shifted;
use super::{Number, big};

/// Where a value goes when it lies between two that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    TowardZero,
    AwayFromZero,
    Floor,
    Ceiling,
    HalfAwayFromZero,
}

impl Number {
    /// The number with exactly `places` places. A caller that pads has checked the size.
    pub fn rescaled(&self, places: u32, rounding: Rounding) -> Self {
        let number = self.decimal();
        if places >= number.scale {
            return Self::new(number.units_at(places).into_owned(), places);
        }
        let unit = big::power_of_ten((number.scale - places).into());
        let (kept, rest) = big::divide_with_remainder(&number.units, &unit);
        let away = !rest.is_zero()
            && match rounding {
                Rounding::TowardZero => false,
                Rounding::AwayFromZero => true,
                Rounding::Floor => self.is_negative(),
                Rounding::Ceiling => !self.is_negative(),
                Rounding::HalfAwayFromZero => rest.magnitude() * 2u8 >= *unit.magnitude(),
            };
        Self::new(kept + i8::from(away) * if self.is_negative() { -1 } else { 1 }, places)
    }

    /// The number times `10^places`, exactly. The caller has checked the size.
    pub fn point_moved(&self, places: i64) -> Self {
        let (number, scale) = (self.decimal(), i64::from(self.scale()) - places);
        Self::new(shifted(&number.units, (-scale).max(0)).into_owned(), scale.max(0) as u32)
    }

    /// The same value, without the zeros at the end of its fraction.
    pub fn trimmed(&self) -> Self {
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
        Self::new(-&self.decimal().units, self.scale())
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { self.negated() } else { self.clone() }
    }
}
