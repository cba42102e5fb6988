//! The six functions of every bc: `s`, `c`, `a`, `l`, `e` and `j`.

use std::cmp::Ordering;
use std::f64::consts::LOG10_E;

use num_traits::{Signed, Zero};

use super::{
    check_digits, elementary, is_positive, near_zero, negated_if, one, settle, settle_near_one,
    whole_result,
};
use crate::math::estimate::{arctangent, bessel, binary, exponential, logarithm, sine};
use crate::math::short::{self, Function};
use crate::math::{Outcome, Refusal};
use crate::number::{Decimal, Number, Precision, big, wide};

/// A sine or cosine is ±1 if it is all nines to this many more places.
const MORE_NINES: u32 = 3;

pub fn sine(x: &Number, precision: Precision) -> Outcome {
    sine_or_cosine(Function::Sine, x, precision)
}

pub fn cosine(x: &Number, precision: Precision) -> Outcome {
    sine_or_cosine(Function::Cosine, x, precision)
}

pub fn arctangent(x: &Number, precision: Precision) -> Outcome {
    evaluate(Function::Arctangent, x, precision)
}

/// For an argument of zero or less, `1 - 10^scale`; the machine warns of it.
pub fn logarithm(x: &Number, precision: Precision) -> Outcome {
    if is_positive(x) {
        return evaluate(Function::Logarithm, x, precision);
    }
    let scale = precision.scale;
    check_digits(precision, scale.into())?;
    Ok(Number::new(big::multiply(&(1 - one(scale)), &one(scale)), scale))
}

pub fn exponential(x: &Number, precision: Precision) -> Outcome {
    evaluate(Function::Exponential, x, precision)
}

/// The Bessel function of the first kind. The order is cut to an integer.
pub fn bessel(order: &Number, x: &Number, precision: Precision) -> Outcome {
    check_digits(precision, 0.0)?;
    let (scale, order) = (precision.scale, order.decimal().units_at(0).into_owned());
    let negated = order.bit(0) && order.is_negative() != x.is_negative();
    if x.is_zero() {
        return whole_result(order.is_zero().into(), precision);
    }
    if let Some(result) = order.is_zero().then(|| near_zero::even(x, precision)).flatten() {
        return result;
    }
    let (order, x) = (order.abs(), x.abs().decimal().into_owned());
    if bessel::vanishes(&order, &x, scale) {
        return whole_result(0, precision);
    }
    if bessel::is_too_much_work(&order, &x, scale) {
        return Err(Refusal::Effort);
    }
    settle(precision, |bits| Ok(negated_if(negated, bessel::estimate(&order, &x, bits)?)))
}

/// A value within a thousandth of the last place of ±1 is ±1, so that
/// a right angle, which can only be written nearly, has the sine 1.
#[inline]
fn sine_or_cosine(function: Function, x: &Number, precision: Precision) -> Outcome {
    let value = evaluate(function, x, precision)?;
    if !is_all_nines(&value) {
        return Ok(value);
    }
    let finer = Precision { scale: precision.scale + MORE_NINES, max_digits: u32::MAX };
    match evaluate(function, x, finer)? {
        finer if is_all_nines(&finer) => {
            whole_result(if finer.is_negative() { -1 } else { 1 }, precision)
        }
        _ => Ok(value),
    }
}

/// Whether the size of `x` is one unit in its last place less than 1.
#[inline]
fn is_all_nines(x: &Number) -> bool {
    match x.fixed() {
        Some(x) => wide::power_of_ten(x.scale()) == Some(x.units().unsigned_abs() + 1),
        None => {
            x.decimal().units.magnitude() + 1u8 == *big::power_of_ten(x.scale().into()).magnitude()
        }
    }
}

/// `function(x)`, cut, for an `x` in its domain.
#[inline]
fn evaluate(function: Function, x: &Number, precision: Precision) -> Outcome {
    if x.is_zero() {
        let is_one = matches!(function, Function::Cosine | Function::Exponential);
        return whole_result(is_one.into(), precision);
    }
    match short::in_two_words(function, x, precision.scale) {
        Some(result) => Ok(result),
        None => evaluate_slowly(function, x, precision),
    }
}

#[inline(never)]
fn evaluate_slowly(function: Function, x: &Number, precision: Precision) -> Outcome {
    near_zero(function, x, precision)
        .or_else(|| short::in_more_words(function, x, precision.scale).map(Ok))
        .unwrap_or_else(|| general(function, &x.decimal(), precision))
}

/// [`evaluate`] for an `x` next to zero, or next to 1 for the logarithm; nothing for any other.
pub fn near_zero(function: Function, x: &Number, precision: Precision) -> Option<Outcome> {
    match function {
        Function::Sine | Function::Arctangent => near_zero::odd(x, Ordering::Less, precision),
        Function::Cosine => near_zero::even(x, precision),
        Function::Logarithm => near_zero::logarithm(x, precision),
        Function::Exponential => near_zero::exponential(x, precision),
    }
}

/// [`evaluate`] by the general path, for an `x` other than zero.
pub fn general(function: Function, x: &Decimal, precision: Precision) -> Outcome {
    check_digits(precision, 0.0)?;
    let scale = precision.scale;
    match function {
        Function::Sine | Function::Cosine => settle_near_one(precision, Ordering::Less, |bits| {
            let is_cosine = function == Function::Cosine;
            match short::is_too_large(x) {
                true => elementary::cosine_and_sine(x, bits)
                    .map(|[cos, sin]| if is_cosine { cos } else { sin }),
                false => sine::estimate(x, is_cosine, bits),
            }
        }),
        Function::Arctangent => settle(precision, |bits| arctangent::estimate(x, bits)),
        Function::Logarithm => settle(precision, |bits| logarithm::estimate(x, bits)),
        Function::Exponential => {
            let magnitude = binary::approximate(x) * LOG10_E;
            if magnitude < -f64::from(scale) - 1.0 {
                return whole_result(0, precision);
            }
            check_digits(precision, magnitude)?;
            settle(precision, |bits| exponential::estimate(x, bits))
        }
    }
}
