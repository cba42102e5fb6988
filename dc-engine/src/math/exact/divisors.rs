//! Common divisors, common multiples and modular inverses.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::gcd::{gcd, gcd_with_cofactor};
use super::integers;
use crate::math::{Outcome, require};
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

/// The `y` from 0 up to `modulus` for which `x y` leaves the remainder that 1 does.
pub fn modular_inverse(x: &Number, modulus: &Number, _: Precision) -> Outcome {
    let [x, modulus] = integers(x, modulus)?;
    require(modulus.is_positive(), "the modulus must be positive")?;
    let residue = |value: &BigInt| match big::remainder(value, &modulus) {
        rest if rest.is_negative() => rest + &modulus,
        rest => rest,
    };
    let (divisor, cofactor) = gcd_with_cofactor([modulus.clone(), residue(&x)])?;
    require(divisor.is_one(), "the arguments must have no common factor")?;
    Ok(Number::new(residue(&cofactor), 0))
}
