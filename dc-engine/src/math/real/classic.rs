//! The six functions of every bc: `s`, `c`, `a`, `l`, `e` and `j`.

use std::cmp::Ordering;
use std::f64::consts::LOG10_E;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{allow, exactly, is_positive, is_tiny, negated_if, one, settle, settle_near_one};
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
    allow(precision, scale.into())?;
    Ok(Number::new(big::multiply(&-just_under_one(scale), &one(scale)), scale))
}

pub fn exponential(x: &Number, precision: Precision) -> Outcome {
    evaluate(Function::Exponential, x, precision)
}

/// The Bessel function of the first kind. The order is cut to an integer.
pub fn bessel(order: &Number, x: &Number, precision: Precision) -> Outcome {
    allow(precision, 0.0)?;
    let (scale, order) = (precision.scale, order.decimal().units_at(0).into_owned());
    let negated = order.bit(0) && order.is_negative() != x.is_negative();
    let (order, x) = (order.abs(), x.abs().decimal().into_owned());
    match order.is_zero() {
        true if x.units.is_zero() => exactly(1, precision),
        true if is_tiny(&x, scale) => Ok(Number::new(just_under_one(scale), scale)),
        _ if x.units.is_zero() || bessel::vanishes(&order, &x, scale) => exactly(0, precision),
        _ if bessel::is_too_much_work(&order, &x, scale) => Err(Refusal::Effort),
        _ => settle(precision, |bits| Ok(negated_if(negated, bessel::estimate(&order, &x, bits)?))),
    }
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
            exactly(if finer.is_negative() { -1 } else { 1 }, precision)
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
        return exactly(is_one.into(), precision);
    }
    short::evaluate(function, x, precision.scale)
        .map_or_else(|| general(function, &x.decimal(), precision), Ok)
}

/// The same by the general path, for an `x` other than zero.
pub fn general(function: Function, x: &Decimal, precision: Precision) -> Outcome {
    allow(precision, 0.0)?;
    let scale = precision.scale;
    match function {
        // So near 1 that the side would show only far down, but the side is known.
        Function::Exponential if is_tiny(x, scale) && x.units.is_positive() => {
            exactly(1, precision)
        }
        Function::Cosine | Function::Exponential if is_tiny(x, scale) => {
            Ok(Number::new(just_under_one(scale), scale))
        }
        Function::Sine | Function::Arctangent if is_tiny(x, scale) => exactly(0, precision),
        Function::Sine | Function::Cosine => settle_near_one(precision, Ordering::Less, |bits| {
            sine::estimate(x, function == Function::Cosine, bits)
        }),
        Function::Arctangent => settle(precision, |bits| arctangent::estimate(x, bits)),
        Function::Logarithm => settle(precision, |bits| logarithm::estimate(x, bits)),
        Function::Exponential => {
            let magnitude = binary::approximate(x) * LOG10_E;
            if magnitude < -f64::from(scale) - 1.0 {
                return exactly(0, precision);
            }
            allow(precision, magnitude)?;
            settle(precision, |bits| exponential::estimate(x, bits))
        }
    }
}

fn just_under_one(scale: u32) -> BigInt {
    one(scale) - 1
}
