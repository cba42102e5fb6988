//! Powers and roots with real exponents.

use std::f64::consts::{LOG2_10, LOG10_E};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::exactness::{Fraction, bits_per_factor, compare_power};
use super::{
    SPARE_BITS, check_digits, compare_with_one, elementary, is_positive, near_zero, whole_result,
};
use crate::math::estimate::floating::Floating;
use crate::math::estimate::{binary, cut};
use crate::math::short::binary::MOST_BITS;
use crate::math::{Outcome, require};
use crate::number::{Decimal, Error, Number, Precision, Rounding, big};

/// `x^y`. A negative `x` needs a whole `y`, and `0^0` is 1.
pub fn power(x: &Number, y: &Number, precision: Precision) -> Outcome {
    require(!x.is_zero() || !y.is_negative(), "zero has no negative power")?;
    require(!x.is_negative() || y.is_whole(), "a negative number has only whole powers")?;
    if let Some(power) = small_power(x, y, precision) {
        return Ok(power);
    }
    let exponent = Fraction::of(y);
    let size = power_of_size(x, &exponent, precision)?;
    Ok(if x.is_negative() && exponent.numerator.bit(0) { size.negated() } else { size })
}

/// `x^(1/degree)`. A negative `x` needs an odd whole degree.
pub fn root(x: &Number, degree: &Number, precision: Precision) -> Outcome {
    require(!degree.is_zero(), "the degree must not be zero")?;
    require(!x.is_zero() || is_positive(degree), "zero has no root of negative degree")?;
    let degree = Fraction::of(degree);
    let is_odd = degree.denominator.is_one() && degree.numerator.bit(0);
    require(!x.is_negative() || is_odd, "a negative number has only odd roots")?;
    let size = power_of_size(x, &degree.reciprocal(), precision)?;
    Ok(if x.is_negative() { size.negated() } else { size })
}

/// `√(x² + y²)`. Cutting what is under a root to twice the places does not change its cut.
pub fn hypotenuse(x: &Number, y: &Number, precision: Precision) -> Outcome {
    if let Some(result) = near_zero::hypotenuse(x, y, precision) {
        return result;
    }
    let (x, y) = (x.decimal(), y.decimal());
    check_digits(precision, x.log10().max(y.log10()))?;
    let places = x.scale.max(y.scale);
    let [x, y] = [&x, &y].map(|side| side.units_at(places));
    let sum = Decimal { units: big::multiply(&x, &x) + big::multiply(&y, &y), scale: 2 * places };
    Ok(Number::new(big::square_root(&sum.units_at(2 * precision.scale)), precision.scale))
}

/// A small whole power, by the operator `^`, which also cuts the exact power. That keeps
/// all the places of `x`, so it does not serve where they are far more than the scale.
fn small_power(x: &Number, y: &Number, precision: Precision) -> Option<Number> {
    let Number::Integer(count @ -128..128) = *y else { return None };
    let is_worthwhile = count == 1 || x.scale() <= precision.scale.saturating_add(40);
    check_digits(precision, 0.0).ok().filter(|()| is_worthwhile && count != 0)?;
    Some(x.power(y, precision).ok()?.rescaled(precision.scale, Rounding::TowardZero))
}

/// `|x|^exponent`.
fn power_of_size(x: &Number, exponent: &Fraction, precision: Precision) -> Outcome {
    if exponent.numerator == BigInt::ZERO || compare_with_one(x).is_eq() {
        return whole_result(1, precision);
    }
    if x.is_zero() {
        return whole_result(0, precision);
    }
    let size = x.abs().trimmed();
    let (x, scale) = (size.decimal(), precision.scale);
    let exponent_magnitude = big::log10(&exponent.numerator) - big::log10(&exponent.denominator);
    let distance =
        10f64.powf(elementary::magnitude_of_logarithm(&x) + exponent_magnitude) * LOG10_E;
    let grows = compare_with_one(&size).is_gt() == exponent.numerator.is_positive();
    if !grows && distance * (1.0 - 1e-5) > f64::from(scale) + 1.0 {
        return whole_result(0, precision);
    }
    check_digits(precision, if grows { distance } else { 0.0 })?;
    let whole_bits = distance * LOG2_10 * if grows { 1.0 + 1e-5 } else { 1e-5 - 1.0 };
    let kept_bits = f64::from(scale) * LOG2_10 + whole_bits.max(0.0);
    // A whole power is multiplied out, unless that makes far more digits than are kept.
    if let Some(count) = exponent.numerator.to_i32().filter(|_| exponent.denominator.is_one())
        && bits_per_factor(&x) * f64::from(count).abs() < 2.0 * kept_bits + 500.0
    {
        return Ok(whole_power(&x, count, scale)?);
    }
    let estimate = |bits: u64| {
        let length = (bits as f64 + whole_bits).max(64.0) as u64 + SPARE_BITS;
        Ok(leading_bits(&x, exponent, length)?.fixed(bits.cast_signed()))
    };
    Ok(cut::settle_with(scale, estimate, |cut| compare_power(&size, exponent, cut))?)
}

fn whole_power(x: &Decimal, exponent: i32, scale: u32) -> Result<Number, Error> {
    let count = u64::from(exponent.unsigned_abs());
    let (power, places) = (big::power(&x.units, count)?, u64::from(x.scale) * count);
    let units = match u64::from(scale).checked_sub(places) {
        _ if exponent < 0 => big::divide(&big::power_of_ten(places + u64::from(scale)), &power),
        Some(padding) => big::multiply(&power, &big::power_of_ten(padding)),
        None => big::divide(&power, &big::power_of_ten(places - u64::from(scale))),
    };
    Ok(Number::new(units, scale))
}

/// `x^exponent` to `length` significant bits. That is `e^(exponent ln x)`, but at many
/// places a root and a whole power are far quicker, if the exponent has short terms.
fn leading_bits(x: &Decimal, exponent: &Fraction, length: u64) -> Result<Floating, Error> {
    if length > MOST_BITS
        && let Some((numerator, denominator)) = exponent.short_terms()?
    {
        let work = length + u64::from(numerator.unsigned_abs().ilog2());
        let root = Floating::from_decimal(x, work).root(denominator, work)?;
        let power = root.power(numerator.unsigned_abs(), work)?;
        return Ok(if numerator < 0 { power.reciprocal(work) } else { power });
    }
    let guard = (exponent.numerator.bits() + 1).saturating_sub(exponent.denominator.bits());
    let logarithm = elementary::decimal_logarithm(x, length + guard)?;
    let product = big::multiply(&logarithm, &exponent.numerator);
    let product = binary::quotient(&product, &exponent.denominator, -guard.cast_signed());
    elementary::exponential(product, length)
}
