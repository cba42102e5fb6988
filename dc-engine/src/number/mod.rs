//! Numbers: an integer count of units and a decimal scale, held in one of five representations.
//! `decimal.rs` defines the arithmetic, and the rest gives the same results sooner.

mod arithmetic;
pub mod big;
mod compare;
mod cost;
mod decimal;
pub mod effort;
mod factored;
mod factors;
mod forms;
mod leading;
mod medium;
mod modular;
mod one_pass;
mod padded;
mod places;
mod power;
mod quick;
#[cfg(test)]
pub mod samples;
mod shared;
mod small;
mod text;
mod words;

use std::sync::Arc;

use num_traits::{Signed, Zero};

pub use arithmetic::Operator;
pub use cost::Cost;
pub use decimal::Decimal;
use medium::{Buffer, Header};
use padded::Padded;
pub use places::Rounding;
pub use power::raise_quickly;
pub use quick::Site;
use shared::Shared;
pub use small::fixed::Fixed;
pub use small::wide;
pub use text::chunks::Chunking;
pub use text::format::{Grouping, group_width};
pub use text::parse::{DigitRule, Literal, long_run};

/// An exact decimal number, always small or medium if it can be.
///
/// `==` compares scale as well as value; [`Number::compare`] compares value alone.
#[derive(Debug)]
pub enum Number {
    /// Scale 0, within 64 bits.
    Integer(i64),
    /// Within 128 bits, which holds everyday values at scale 20.
    Fixed(Fixed),
    /// Up to 1,233 digits: copied rather than shared, so that it can always be written over.
    Medium(Header, Buffer),
    /// A word's digits and many zeros, which are only counted.
    Padded(Padded),
    /// Anything else, shared rather than copied.
    Big(Arc<Shared>),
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

    /// Whether the limit is so high that no medium result can pass it.
    #[inline(always)]
    fn allows_medium(self) -> bool {
        self.max_digits >= medium::SAFE_DIGITS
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

    #[inline]
    pub fn scale(&self) -> u32 {
        match self {
            Self::Integer(_) => 0,
            Self::Fixed(fixed) => fixed.scale(),
            Self::Medium(header, _) => header.scale(),
            Self::Padded(padded) => padded.scale,
            Self::Big(decimal) => decimal.scale,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Integer(value) => *value == 0,
            Self::Fixed(fixed) => fixed.units() == 0,
            Self::Medium(header, buffer) => header.parts(buffer).words.is_empty(),
            Self::Padded(_) => false,
            Self::Big(decimal) => decimal.units.is_zero(),
        }
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Self::Integer(value) => *value < 0,
            Self::Fixed(fixed) => fixed.units() < 0,
            Self::Medium(header, buffer) => header.parts(buffer).negative,
            Self::Padded(padded) => padded.factors().cofactor < 0,
            Self::Big(decimal) => decimal.units.is_negative(),
        }
    }

    /// The integer part, at scale 0.
    pub fn truncated(&self) -> Self {
        match self {
            _ if self.scale() == 0 => self.clone(),
            Self::Fixed(fixed) => Self::from_units(fixed.integer_part(), 0),
            _ => self.rescaled(0, Rounding::TowardZero),
        }
    }

    /// Whether every digit after the point is zero.
    pub fn is_whole(&self) -> bool {
        self.scale() == 0 || self.is_unchanged_in(&self.truncated())
    }

    /// The integer part, or the nearest end of the 64-bit range.
    #[inline]
    pub fn saturating_i64(&self) -> i64 {
        if let Self::Integer(value) = *self {
            return value;
        }
        match self.truncated() {
            Self::Integer(value) => value,
            _ if self.is_negative() => i64::MIN,
            _ => i64::MAX,
        }
    }

    /// The digits from the first that is not zero; 1 for zero.
    pub fn significant_digits(&self) -> u64 {
        let log = match self {
            Self::Integer(value) => value.unsigned_abs().checked_ilog10(),
            Self::Fixed(fixed) => fixed.units().unsigned_abs().checked_ilog10(),
            Self::Medium(header, buffer) => return header.parts(buffer).significant_digits(),
            Self::Padded(padded) => return padded.factors().digits(),
            Self::Big(big) => {
                return big.significant_digits.get_or_find(|| match self.factors() {
                    Some(factors) => factors.digits(),
                    None => big::decimal_digits(&big.units),
                });
            }
        };
        u64::from(log.unwrap_or(0)) + 1
    }

    /// Nearly the digits that it takes to write the number, found in constant time.
    #[inline]
    pub fn size(&self) -> u64 {
        self.least_digits().max(self.scale().into())
    }

    /// The digits before the point, or one fewer; negative for zeros after it.
    fn integer_places(&self) -> i64 {
        let digits = if self.is_small() { self.significant_digits() } else { self.least_digits() };
        digits.cast_signed() - i64::from(self.scale())
    }

    /// The significant digits, or one fewer.
    #[inline]
    pub fn least_digits(&self) -> u64 {
        big::least_digits_of_bits(match self {
            Self::Integer(value) => (u64::BITS - value.unsigned_abs().leading_zeros()).into(),
            Self::Fixed(fixed) => {
                (u128::BITS - fixed.units().unsigned_abs().leading_zeros()).into()
            }
            Self::Medium(header, buffer) => header.parts(buffer).bits(),
            Self::Padded(padded) => return padded.factors().digits(),
            Self::Big(decimal) => decimal.units.bits(),
        })
    }

    /// The bytes that it holds outside itself.
    pub fn held_bytes(&self) -> usize {
        match self {
            Self::Integer(_) | Self::Fixed(_) | Self::Padded(_) => 0,
            Self::Medium(header, buffer) => size_of_val(header.parts(buffer).words),
            Self::Big(big) => size_of::<Shared>() + (big.units.bits() / 8) as usize,
        }
    }
}
