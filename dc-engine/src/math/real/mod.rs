//! The real functions: their domains, their special values, and how each comes of the
//! [`elementary`] ones. A result is the true value, cut toward zero to the scale.

pub mod circular;
pub mod classic;
pub mod degrees;
pub mod elementary;
mod exactness;
pub mod hyperbolic;
pub mod logarithms;
mod near_zero;
pub mod powers;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::Outcome;
use super::estimate::cut;
use crate::number::{Error, Number, Precision, big};

/// The places that a function adds to those asked of it, to cover the sum of several errors.
const SPARE_BITS: u64 = 6;

/// [`cut::settle`], unless the scale is past the limit.
fn settle(precision: Precision, estimate: impl Fn(u64) -> Result<BigInt, Error>) -> Outcome {
    check_digits(precision, 0.0)?;
    Ok(cut::settle(precision.scale, estimate)?)
}

/// [`settle`] for a value that may lie very near ±1. `side` tells how its size then compares with 1.
fn settle_near_one(
    precision: Precision,
    side: Ordering,
    estimate: impl Fn(u64) -> Result<BigInt, Error>,
) -> Outcome {
    settle_by_size(precision, |cut| compare_with_one(cut).is_eq().then_some(side), estimate)
}

/// [`settle`] for a value that may lie very near some cuts. For
/// such a cut, `side` tells how the value's size compares with the cut's.
fn settle_by_size(
    precision: Precision,
    side: impl Fn(&Number) -> Option<Ordering>,
    estimate: impl Fn(u64) -> Result<BigInt, Error>,
) -> Outcome {
    check_digits(precision, 0.0)?;
    let compare = |cut: &Number| {
        Ok(side(cut).map(|side| if cut.is_negative() { side.reverse() } else { side }))
    };
    Ok(cut::settle_with(precision.scale, estimate, compare)?)
}

/// Refuses a result of about `10^magnitude`, if it would be past the limit.
fn check_digits(precision: Precision, magnitude: f64) -> Result<(), Error> {
    precision.allow((f64::from(precision.scale) + magnitude.max(0.0)) as u64)
}

/// A whole number, with the places of the scale.
fn whole_result(value: i64, precision: Precision) -> Outcome {
    check_digits(precision, 0.0)?;
    let units = if value == 0 { BigInt::ZERO } else { one(precision.scale) * value };
    Ok(Number::new(units, precision.scale))
}

/// How the size of `x` compares with 1.
fn compare_with_one(x: &Number) -> Ordering {
    match x.is_negative() {
        true => Number::Integer(-1).compare(x),
        false => x.compare(&Number::ONE),
    }
}

fn is_positive(x: &Number) -> bool {
    !x.is_negative() && !x.is_zero()
}

/// `10^scale`: the number 1, in units of its last place.
pub fn one(scale: u32) -> BigInt {
    BigInt::clone(&big::power_of_ten(scale.into()))
}

fn negated_if(negate: bool, value: BigInt) -> BigInt {
    if negate { -value } else { value }
}
