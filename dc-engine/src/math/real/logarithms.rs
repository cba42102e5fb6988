//! Logarithms to any base.

use std::f64::consts::LOG2_10;

use super::exactness::{Fraction, compare_power};
use super::{SPARE_BITS, check_digits, compare_with_one, elementary, is_positive, whole_result};
use crate::math::estimate::{binary, cut};
use crate::math::{Outcome, require};
use crate::number::{Number, Precision, effort};

/// `ln x / ln base`. It lies on a cut `c` just if `base^c` is `x`.
pub fn to_base(x: &Number, base: &Number, precision: Precision) -> Outcome {
    require(is_positive(x), "the argument must be positive")?;
    require(
        is_positive(base) && compare_with_one(base).is_ne(),
        "the base must be positive and not one",
    )?;
    if compare_with_one(x).is_eq() {
        return whole_result(0, precision);
    }
    let decimals = [x.decimal(), base.decimal()];
    let [dividend, divisor] =
        decimals.each_ref().map(|part| elementary::magnitude_of_logarithm(part));
    check_digits(precision, dividend - divisor)?;
    // A small divisor magnifies both errors, and a large quotient that of the divisor again.
    let guard =
        (((-divisor).max(0.0) + (dividend - divisor).max(0.0)) * LOG2_10) as u64 + SPARE_BITS;
    let estimate = |bits| {
        let dividend = elementary::decimal_logarithm(&decimals[0], bits + guard)?;
        let divisor = elementary::decimal_logarithm(&decimals[1], bits + guard)?;
        effort::checkpoint()?;
        Ok(binary::divide(&dividend, &divisor, bits))
    };
    let compare = |cut: &Number| {
        let side = compare_power(base, &Fraction::of(cut), x)?;
        Ok(if compare_with_one(base).is_gt() { side.map(|side| side.reverse()) } else { side })
    };
    Ok(cut::settle_with(precision.scale, estimate, compare)?)
}
