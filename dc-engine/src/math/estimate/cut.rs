//! From binary estimates to decimal digits that are certain, by Ziv's strategy: estimate with an
//! error bound, and double the bits until everything within the bound is truncated alike.
//!
//! A *cut* is a number with exactly `scale` places, at which the truncated result changes.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::number::{Error, Number, big, effort};

/// Every kernel's estimate is within `2^ERROR_BITS` units of the truth. Kernels add bits
/// for whatever magnifies errors; this covers their plain sum, a few units for each step.
pub const ERROR_BITS: u64 = 36;
/// The bits below the last decimal place in a first attempt.
const GUARD_BITS: u64 = ERROR_BITS + 20;

/// The places of a first attempt at `scale` decimal ones.
pub fn first_bits(scale: u32) -> u64 {
    (f64::from(scale) * LOG2_10) as u64 + GUARD_BITS
}

/// The value that `estimate` gives to any number of bits, cut to `scale` places.
///
/// This ends unless the value lies exactly on a cut other than zero,
/// so it serves the functions whose values are zero or irrational.
pub fn settle(
    scale: u32,
    estimate: impl Fn(u64) -> Result<BigInt, Error>,
) -> Result<Number, Error> {
    settle_with(scale, estimate, |_| Ok(None))
}

/// [`settle`] for a value that may lie on a cut, or so near one that more bits would take long.
/// `compare` orders the value against that cut, where it can. It must answer if they are equal.
pub fn settle_with(
    scale: u32,
    estimate: impl Fn(u64) -> Result<BigInt, Error>,
    compare: impl Fn(&Number) -> Result<Option<Ordering>, Error>,
) -> Result<Number, Error> {
    let mut bits = first_bits(scale);
    loop {
        let units = match certain(&estimate(bits)?, bits, ERROR_BITS, scale) {
            Ok(units) => return Ok(Number::new(units, scale)),
            Err(Undecided(units)) => units,
        };
        effort::checkpoint()?;
        let cut = Number::new(units.clone(), scale);
        let toward_zero = if units.is_negative() { Ordering::Greater } else { Ordering::Less };
        match compare(&cut)? {
            Some(side) if side == toward_zero => {
                return Ok(Number::new(&units - units.signum(), scale));
            }
            Some(_) => return Ok(cut),
            None => bits *= 2,
        }
    }
}

/// The units of a cut that a value may lie on either side of.
pub struct Undecided(BigInt);

/// The units at `scale` of `estimate / 2^bits`, if they are the same
/// for everything within `2^error_bits` of `estimate`.
pub fn certain(
    estimate: &BigInt,
    bits: u64,
    error_bits: u64,
    scale: u32,
) -> Result<BigInt, Undecided> {
    let unit = big::power_of_ten(scale.into());
    let (scaled, error) = (big::multiply(estimate, &unit).abs(), &*unit << error_bits);
    let high = (&scaled + &error) >> bits;
    let settled = high.is_zero() || (scaled - error) >> bits == high;
    let units = if estimate.is_negative() { -high } else { high };
    if settled { Ok(units) } else { Err(Undecided(units)) }
}
