//! Functions of an argument so small that their series has only one or two terms that show.
//!
//! Such a value lies very near a short decimal, and so often next to a cut, where an estimate
//! would need two or three times the places. The sign of the next term tells the side at once.
//! Each function here gives what the general path gives, or nothing if the argument is too large.

use std::cmp::Ordering;

use super::{check_digits, whole_result};
use crate::math::Outcome;
use crate::number::{Number, Operator, Precision, Rounding};

/// A function that is `x + c x³ + …`. Its size is on that `side` of the size of `x`.
pub fn odd(x: &Number, side: Ordering, precision: Precision) -> Option<Outcome> {
    if is_negligible(x.log10(), precision.scale + 1) {
        return Some(whole_result(0, precision));
    }
    beside(x, side, 3.0 * x.log10(), precision)
}

/// A function that is `1 - c x² + …`, of an `x` other than zero.
pub fn even(x: &Number, precision: Precision) -> Option<Outcome> {
    beside(&Number::ONE, Ordering::Less, 2.0 * x.log10(), precision)
}

/// `1 + x + x²/2 + …`, for an `x` other than zero.
pub fn exponential(x: &Number, precision: Precision) -> Option<Outcome> {
    let magnitude = x.log10();
    if is_negligible(magnitude, precision.scale + 1) {
        return beside(&Number::ONE, x.compare(&Number::ZERO), magnitude + 1.0, precision);
    }
    let sum = is_negligible(2.0 * magnitude, x.scale())
        .then(|| Operator::Add.apply_unchecked(x, &Number::ONE, 0))?;
    beside(&sum, Ordering::Greater, 2.0 * magnitude, precision)
}

/// `d - d²/2 + …`, where `x` is `1 + d`.
pub fn logarithm(x: &Number, precision: Precision) -> Option<Outcome> {
    let d =
        (x.log10().abs() < 1e-3).then(|| Operator::Subtract.apply_unchecked(x, &Number::ONE, 0))?;
    if is_negligible(d.log10(), precision.scale + 1) {
        return Some(whole_result(0, precision));
    }
    beside(&d, Number::ZERO.compare(&d), 2.0 * d.log10(), precision)
}

/// `|x| + y² / 2|x| - …`, where `x` is the longer side.
pub fn hypotenuse(x: &Number, y: &Number, precision: Precision) -> Option<Outcome> {
    // Only a side with many more places than the result makes the general path slow.
    let is_worthwhile = x.scale().max(y.scale()) > precision.scale.saturating_add(100);
    let [x, y] = is_worthwhile.then(|| if x.log10() < y.log10() { [y, x] } else { [x, y] })?;
    beside(&x.abs(), Ordering::Greater, 2.0 * y.log10() - x.log10(), precision)
}

/// The cut of a value that differs from `near` by less than `10^error`, and whose size is on that
/// `side` of the size of `near`. Gives nothing unless the difference is finer than both scales.
fn beside(near: &Number, side: Ordering, error: f64, precision: Precision) -> Option<Outcome> {
    let scale = precision.scale;
    is_negligible(error, scale.max(near.scale())).then(|| {
        check_digits(precision, 0.0)?;
        let cut = near.rescaled(scale, Rounding::TowardZero);
        if side.is_gt() || cut.compare(near).is_ne() {
            return Ok(cut);
        }
        let unit = Number::from_units(if near.is_negative() { -1 } else { 1 }, scale);
        Ok(Operator::Subtract.apply_unchecked(&cut, &unit, 0))
    })
}

/// Returns true if `10^magnitude` is surely less than a unit in the last of so many `places`.
fn is_negligible(magnitude: f64, places: u32) -> bool {
    magnitude < -f64::from(places) - 0.01
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::real::classic::{self, general};
    use crate::math::samples::{FUNCTIONS, precision};
    use crate::math::short::Function;

    #[test]
    fn results_equal_those_of_the_general_path() {
        let (mut random, mut answered) = (fastrand::Rng::with_seed(11), 0);
        for function in FUNCTIONS.into_iter().cycle().take(10_000) {
            let scale = random.u32(..50);
            let units =
                random.i128(1..1000) * 10i128.pow(random.u32(..4)) * [1, -1][random.usize(..2)];
            let small = Number::from_units(units, random.u32(..scale + 12));
            let x = match function {
                Function::Logarithm => Operator::Add.apply_unchecked(&small, &Number::ONE, 0),
                _ => small,
            };
            if function == Function::Logarithm && x.compare(&Number::ZERO).is_le() {
                continue;
            }
            if let Some(result) = classic::near_zero(function, &x, precision(scale)) {
                let truth = general(function, &x.decimal(), precision(scale));
                assert_eq!(result, truth, "{function:?} {x:?} at {scale}");
                answered += 1;
            }
        }
        assert!(answered > 3000, "only {answered} were answered");
    }
}
