//! Numbers: an integer count of units and a decimal scale. This module alone
//! knows which of three representations holds a value.

mod arithmetic;
pub mod big;
mod chunks;
mod decimal;
pub mod effort;
mod fixed;
mod format;
mod modular;
mod parse;
mod places;
mod power;
#[cfg(test)]
pub mod samples;
pub mod wide;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

pub use arithmetic::Operator;
pub use decimal::Decimal;
pub use fixed::Fixed;
pub use format::{Grouping, group_width};
pub use parse::{DigitRule, Literal};
pub use places::Rounding;

/// An exact decimal number, always in the first representation that fits it.
///
/// `==` compares scale as well as value; [`Number::compare`] compares value alone.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// Scale 0, within 64 bits.
    Integer(i64),
    /// Within 128 bits, which holds everyday values at scale 20.
    Fixed(Fixed),
    /// Anything else, shared rather than copied.
    Big(Arc<Decimal>),
}

/// What shapes and bounds a result.
#[derive(Clone, Copy, Debug)]
pub struct Precision {
    /// The places to keep: dc's `k`.
    pub scale: u32,
    /// The most digits that a number may have.
    pub max_digits: u32,
}

impl Precision {
    /// Refuses a result that is estimated at `digits` digits, if that is past the limit.
    pub fn allow(self, digits: u64) -> Result<(), Error> {
        if digits > u64::from(self.max_digits) {
            return Err(Error::TooManyDigits);
        }
        Ok(())
    }
}

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    DivisionByZero,
    NegativeRoot,
    NegativeExponent,
    ExponentTooLarge,
    TooManyDigits,
    /// Nobody is waiting for the result any longer: see [`effort`].
    Abandoned,
}

impl Number {
    pub const ZERO: Self = Self::Integer(0);
    pub const ONE: Self = Self::Integer(1);

    /// The number `units / 10^scale`.
    pub fn new(units: BigInt, scale: u32) -> Self {
        Decimal { units, scale }.into()
    }

    /// The same, without allocating where the value is small.
    pub fn from_units(units: i128, scale: u32) -> Self {
        Fixed::new(units, scale).map_or_else(|| Self::new(units.into(), scale), Self::from)
    }

    /// The value in its 128-bit form, unless it is big.
    #[inline]
    pub fn fixed(&self) -> Option<Fixed> {
        match self {
            Self::Integer(value) => Some(Fixed::from(*value)),
            Self::Fixed(fixed) => Some(*fixed),
            Self::Big(_) => None,
        }
    }

    /// The value in its general form.
    pub fn decimal(&self) -> Cow<'_, Decimal> {
        let (units, scale) = match self {
            Self::Integer(value) => (BigInt::from(*value), 0),
            Self::Fixed(fixed) => (BigInt::from(fixed.units()), fixed.scale()),
            Self::Big(decimal) => return Cow::Borrowed(decimal),
        };
        Cow::Owned(Decimal { units, scale })
    }

    pub fn scale(&self) -> u32 {
        match self {
            Self::Integer(_) => 0,
            Self::Fixed(fixed) => fixed.scale(),
            Self::Big(decimal) => decimal.scale,
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Self::Integer(value) => *value == 0,
            Self::Fixed(fixed) => fixed.units() == 0,
            Self::Big(decimal) => decimal.units.is_zero(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Integer(value) => *value < 0,
            Self::Fixed(fixed) => fixed.units() < 0,
            Self::Big(decimal) => decimal.units.is_negative(),
        }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let small = self.fixed().zip(other.fixed());
        small
            .and_then(|(left, right)| left.compare(right))
            .unwrap_or_else(|| self.decimal().compare(&other.decimal()))
    }

    /// The integer part, at scale 0.
    pub fn truncated(&self) -> Self {
        match self {
            _ if self.scale() == 0 => self.clone(),
            Self::Fixed(fixed) => Self::from_units(fixed.integer_part(), 0),
            _ => Self::new(self.decimal().units_at(0).into_owned(), 0),
        }
    }

    /// Whether every digit after the point is zero.
    pub fn is_whole(&self) -> bool {
        self.scale() == 0 || self.truncated().compare(self).is_eq()
    }

    /// The integer part, or the nearest end of the 64-bit range.
    pub fn saturating_i64(&self) -> i64 {
        match self.truncated() {
            Self::Integer(value) => value,
            _ if self.is_negative() => i64::MIN,
            _ => i64::MAX,
        }
    }

    /// The digits from the first that is not zero; 1 for zero.
    pub fn significant_digits(&self) -> u64 {
        match self.fixed() {
            Some(fixed) => {
                u64::from(fixed.units().unsigned_abs().checked_ilog10().unwrap_or(0)) + 1
            }
            None => big::decimal_digits(&self.decimal().units),
        }
    }

    /// Nearly the digits that it takes to write the number, found in constant time.
    pub fn size(&self) -> u64 {
        match self {
            Self::Big(decimal) => big::least_digits(&decimal.units).max(decimal.scale.into()),
            _ => self.significant_digits().max(self.scale().into()),
        }
    }
}

impl From<Fixed> for Number {
    #[inline]
    fn from(fixed: Fixed) -> Self {
        match i64::try_from(fixed.units()) {
            Ok(value) if fixed.scale() == 0 => Self::Integer(value),
            _ => Self::Fixed(fixed),
        }
    }
}

impl From<Decimal> for Number {
    fn from(decimal: Decimal) -> Self {
        let small = decimal.units.to_i128().and_then(|units| Fixed::new(units, decimal.scale));
        small.map_or_else(|| Self::Big(Arc::new(decimal)), Self::from)
    }
}
