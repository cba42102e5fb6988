//! Numbers whose units fit 128 bits. Each operation gives the general path's
//! result without allocating, or `None` to leave the work to that path.

use std::cmp::Ordering;

use super::wide::{Wide, power_of_ten};
use crate::number::Operator;

/// The number `units / 10^scale`. Packed, so that a whole value takes three words.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, packed(4))]
pub struct Fixed {
    scale: u32,
    units: i128,
}

impl Fixed {
    /// The most places. It is below any limit on digits, so that these operations need not check one.
    const MAX_SCALE: u32 = 76;

    #[inline]
    pub fn new(units: i128, scale: u32) -> Option<Self> {
        (scale <= Self::MAX_SCALE).then_some(Self { scale, units })
    }

    /// [`Fixed::new`] for a scale that is known to be in range.
    #[inline(always)]
    pub fn unchecked(units: i128, scale: u32) -> Self {
        debug_assert!(scale <= Self::MAX_SCALE);
        Self { scale, units }
    }

    #[inline]
    pub fn units(self) -> i128 {
        self.units
    }

    #[inline]
    pub fn scale(self) -> u32 {
        self.scale
    }

    /// The value as a machine integer, if it is one.
    #[inline(always)]
    pub fn integer(self) -> Option<i64> {
        if self.scale == 0 { self.units.try_into().ok() } else { None }
    }

    pub fn integer_part(self) -> i128 {
        let magnitude = Wide::from(self.magnitude()).cut(self.scale).unwrap_or(0).cast_signed();
        if self.units < 0 { magnitude.wrapping_neg() } else { magnitude }
    }

    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let scale = self.scale.max(other.scale);
        Some(self.padded(scale)?.cmp(&other.padded(scale)?))
    }

    #[inline(always)]
    pub fn apply(self, operator: Operator, right: Self, scale: u32) -> Option<Self> {
        let kept = operator.result_scale(self.scale, right.scale, scale);
        let negative = (self.units < 0) != (right.units < 0);
        let units = match operator {
            Operator::Add => self.padded(kept)?.checked_add(right.padded(kept)?)?,
            Operator::Subtract => self.padded(kept)?.checked_sub(right.padded(kept)?)?,
            Operator::Multiply => {
                let product = Wide::product(self.magnitude(), right.magnitude());
                signed(negative, product.cut(self.scale + right.scale - kept)?)?
            }
            Operator::Divide => {
                let dividend = match (kept + right.scale).checked_sub(self.scale) {
                    Some(places) => self.widened(places)?,
                    None => {
                        Wide::from(self.magnitude()).cut(self.scale - kept - right.scale)?.into()
                    }
                };
                signed(negative, dividend.divide(right.magnitude())?)?
            }
            Operator::Remainder => self.padded(kept)?.checked_rem(right.padded(kept - scale)?)?,
        };
        Self::new(units, kept)
    }

    /// The square root at `scale` places, no fewer than its own. `self` is not negative.
    pub fn square_root(self, scale: u32) -> Option<Self> {
        let root = self.widened(2 * scale - self.scale)?.square_root()?;
        Self::new(signed(false, root)?, scale)
    }

    /// The whole power at `scale` places, no more than the exact one has, if that one is small.
    #[inline(always)]
    pub fn power(self, exponent: u32, scale: u32) -> Option<Self> {
        let units = match self.units {
            10 => signed(false, power_of_ten(exponent)?)?,
            units => units.checked_pow(exponent)?,
        };
        let units = match self.scale.checked_mul(exponent)? - scale {
            0 => units,
            places => signed(units < 0, Wide::from(units.unsigned_abs()).cut(places)?)?,
        };
        Self::new(units, scale)
    }

    #[inline]
    fn magnitude(self) -> u128 {
        { self.units }.unsigned_abs()
    }

    /// The units at `scale` places, no fewer than its own.
    #[inline]
    fn padded(self, scale: u32) -> Option<i128> {
        match scale - self.scale {
            0 => Some(self.units),
            places => signed(self.units < 0, self.magnitude().checked_mul(power_of_ten(places)?)?),
        }
    }

    /// The magnitude times `10^places`.
    #[inline]
    fn widened(self, places: u32) -> Option<Wide> {
        let first = places.saturating_sub(38);
        let magnitude = match first {
            0 => self.magnitude(),
            _ => self.magnitude().checked_mul(power_of_ten(first)?)?,
        };
        Some(Wide::product(magnitude, power_of_ten(places - first)?))
    }
}

impl From<i64> for Fixed {
    #[inline]
    fn from(value: i64) -> Self {
        Self { scale: 0, units: value.into() }
    }
}

#[inline]
pub fn signed(negative: bool, magnitude: u128) -> Option<i128> {
    match negative {
        true => 0i128.checked_sub_unsigned(magnitude),
        false => magnitude.try_into().ok(),
    }
}
