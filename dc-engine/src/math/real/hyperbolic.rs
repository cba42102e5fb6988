//! The hyperbolic functions, from the exponential, and their inverses, from the logarithm.

use std::cmp::Ordering;
use std::f64::consts::LOG10_E;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{
    SPARE_BITS, check_digits, compare_with_one, elementary, near_zero, negated_if, one, settle,
    settle_near_one,
};
use crate::math::estimate::binary;
use crate::math::estimate::floating::Floating;
use crate::math::{Outcome, require};
use crate::number::{Decimal, Error, Number, Precision, effort};

pub fn sine(x: &Number, precision: Precision) -> Outcome {
    if let Some(result) = near_zero::odd(x, Ordering::Greater, precision) {
        return result;
    }
    let size = exponent(x, precision)?;
    settle(precision, |bits| Ok(negated_if(x.is_negative(), mean_of_powers(&size, -1, bits)?)))
}

pub fn cosine(x: &Number, precision: Precision) -> Outcome {
    let size = exponent(x, precision)?;
    settle_near_one(precision, Ordering::Greater, |bits| mean_of_powers(&size, 1, bits))
}

/// `(1 - e^-2x) / (1 + e^-2x)`.
pub fn tangent(x: &Number, precision: Precision) -> Outcome {
    if let Some(result) = near_zero::odd(x, Ordering::Less, precision) {
        return result;
    }
    let exponent = Decimal { units: x.decimal().units.abs() * -2, scale: x.scale() };
    settle_near_one(precision, Ordering::Less, |bits| {
        let work = bits + SPARE_BITS;
        let power = match binary::approximate(&exponent) < -(work as f64) {
            true => BigInt::ZERO,
            false => elementary::decimal_exponential(&exponent, work)?,
        };
        let one = binary::one(work);
        Ok(negated_if(x.is_negative(), binary::divide(&(&one - &power), &(one + power), bits)))
    })
}

pub fn inverse_sine(x: &Number, precision: Precision) -> Outcome {
    if let Some(result) = near_zero::odd(x, Ordering::Less, precision) {
        return result;
    }
    settle(precision, |bits| {
        Ok(negated_if(x.is_negative(), inverse_sine_or_cosine(&x.decimal(), 1, bits)?))
    })
}

pub fn inverse_cosine(x: &Number, precision: Precision) -> Outcome {
    require(x.compare(&Number::ONE).is_ge(), "the argument must be one or more")?;
    settle(precision, |bits| inverse_sine_or_cosine(&x.decimal(), -1, bits))
}

/// `ln((1 + x) / (1 - x)) / 2`.
pub fn inverse_tangent(x: &Number, precision: Precision) -> Outcome {
    require(compare_with_one(x).is_lt(), "the argument must be above minus one and below one")?;
    if let Some(result) = near_zero::odd(x, Ordering::Greater, precision) {
        return result;
    }
    let x = x.decimal();
    let (one, size) = (one(x.scale), x.units.abs());
    let [sum, difference] = [&one + &size, one - size].map(|units| Floating::new(units, 0));
    settle(precision, |bits| {
        let logarithm = elementary::logarithm(&sum.divide(&difference, bits), bits)?;
        Ok(negated_if(x.units.is_negative(), logarithm >> 1))
    })
}

/// `|x|`, if `e^|x|` is within the limit.
fn exponent(x: &Number, precision: Precision) -> Result<Decimal, Error> {
    let size = x.abs().decimal().into_owned();
    check_digits(precision, binary::approximate(&size) * LOG10_E - 1.0)?;
    Ok(size)
}

/// `(e^x + sign e^-x) / 2`, for an `x` that is not negative.
fn mean_of_powers(x: &Decimal, sign: i8, bits: u64) -> Result<BigInt, Error> {
    let work = bits + SPARE_BITS;
    let power = elementary::decimal_exponential(x, work)?;
    effort::checkpoint()?;
    let inverse = binary::divide(&binary::one(work), &power, work);
    Ok((power + inverse * sign) >> (SPARE_BITS + 1))
}

/// `ln(|x| + √(x² + sign))`. Only the leading bits of a large `x` matter.
fn inverse_sine_or_cosine(x: &Decimal, sign: i8, bits: u64) -> Result<BigInt, Error> {
    let work = bits + SPARE_BITS;
    let places = work.cast_signed() - binary::whole_bits(x).cast_signed();
    let [size, root] = elementary::magnitude_and_root(x, sign, work, places);
    let sum = Floating { mantissa: size + root, exponent: -places };
    Ok(elementary::logarithm(&sum, work)? >> SPARE_BITS)
}
