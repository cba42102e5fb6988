//! Common divisors and common multiples.

use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::gcd::gcd;
use super::integers;
use crate::math::Outcome;
use crate::number::{Number, Precision, big};

pub fn greatest_common(x: &Number, y: &Number, _: Precision) -> Outcome {
    if let (Number::Integer(x), Number::Integer(y)) = (x, y) {
        return Ok(Number::from_units(x.unsigned_abs().gcd(&y.unsigned_abs()).into(), 0));
    }
    let [x, y] = integers(x, y)?;
    Ok(Number::new(gcd(&x, &y)?, 0))
}

pub fn least_multiple(x: &Number, y: &Number, _: Precision) -> Outcome {
    let [x, y] = integers(x, y)?;
    if x.is_zero() {
        return Ok(Number::ZERO);
    }
    Ok(Number::new(big::multiply(&big::divide(&x, &gcd(&x, &y)?), &y).abs(), 0))
}
