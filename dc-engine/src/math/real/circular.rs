//! Pi, the quotients of sines and cosines, the inverse circular functions, and converting angles.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{
    SPARE_BITS, check_digits, classic, compare_with_one, elementary, near_zero, negated_if, settle,
    settle_by_size, settle_near_one,
};
use crate::math::estimate::{binary, constants};
use crate::math::{Outcome, require};
use crate::number::{Error, Number, Operator, Precision, effort};

const WITHIN_ONE: &str = "the argument must be from minus one to one";

pub fn pi(precision: Precision) -> Outcome {
    settle(precision, constants::pi)
}

pub fn tangent(x: &Number, precision: Precision) -> Outcome {
    if let Some(result) = near_zero::odd(x, Ordering::Greater, precision) {
        return result;
    }
    let x = x.decimal();
    settle(precision, |bits| {
        quotient(bits, 0, |work| elementary::cosine_and_sine(&x, work).map(|[cos, sin]| [sin, cos]))
    })
}

pub fn secant(x: &Number, precision: Precision) -> Outcome {
    let x = x.decimal();
    settle_near_one(precision, Ordering::Greater, |bits| {
        quotient(bits, 0, |work| {
            elementary::cosine_and_sine(&x, work).map(|[cosine, _]| [binary::one(work), cosine])
        })
    })
}

pub fn cosecant(x: &Number, precision: Precision) -> Outcome {
    // Its size is above both 1 and 1/|x|.
    let side = |cut: &Number| {
        (compare_with_one(cut).is_eq() || is_reciprocal(cut, x)).then_some(Ordering::Greater)
    };
    over_sine(x, precision, |_, work| binary::one(work), side)
}

pub fn cotangent(x: &Number, precision: Precision) -> Outcome {
    // Next to zero, its size is just below 1/|x|.
    let side = |cut: &Number| {
        (compare_with_one(x).is_lt() && is_reciprocal(cut, x)).then_some(Ordering::Less)
    };
    over_sine(x, precision, |cosine, _| cosine, side)
}

pub fn arcsine(x: &Number, precision: Precision) -> Outcome {
    require(compare_with_one(x).is_le(), WITHIN_ONE)?;
    if let Some(result) = near_zero::odd(x, Ordering::Greater, precision) {
        return result;
    }
    settle_angle(precision, [false, x.is_negative()], |bits| {
        let [sine, cosine] =
            elementary::magnitude_and_root(&x.decimal(), -1, bits, bits.cast_signed());
        [cosine, sine]
    })
}

pub fn arccosine(x: &Number, precision: Precision) -> Outcome {
    require(compare_with_one(x).is_le(), WITHIN_ONE)?;
    settle_angle(precision, [x.is_negative(), false], |bits| {
        elementary::magnitude_and_root(&x.decimal(), -1, bits, bits.cast_signed())
    })
}

/// The angle of the point `(x, y)`, above `-π` and up to `π`.
pub fn angle(y: &Number, x: &Number, precision: Precision) -> Outcome {
    require(!x.is_zero() || !y.is_zero(), "the arguments must not both be zero")?;
    if let Some(slope) = exact_slope(y, x) {
        return classic::arctangent(&slope, precision);
    }
    let point = [x.decimal(), y.decimal()];
    let whole_bits = (point[0].log10().max(point[1].log10()) * LOG2_10).ceil() as i64;
    settle_angle(precision, [x.is_negative(), y.is_negative()], |bits| {
        point
            .each_ref()
            .map(|part| binary::from_decimal(part, bits.cast_signed() - whole_bits).abs())
    })
}

pub fn degrees(radians: &Number, precision: Precision) -> Outcome {
    convert(radians, precision, |x, pi, bits| binary::divide(&(x * 180), pi, bits))
}

pub fn radians(degrees: &Number, precision: Precision) -> Outcome {
    convert(degrees, precision, |x, pi, bits| binary::multiply(x, pi, bits) / 180)
}

/// The quotient, with `bits` places, of two `terms` of size at most 1 that can be had to any places.
/// Each zero after the divisor's point costs two more, and it has at least `zeros` of them.
pub(super) fn quotient(
    bits: u64,
    zeros: u64,
    terms: impl Fn(u64) -> Result<[BigInt; 2], Error>,
) -> Result<BigInt, Error> {
    let mut guard = 2 * zeros + 4 * SPARE_BITS;
    loop {
        let [dividend, divisor] = terms(bits + guard)?;
        effort::checkpoint()?;
        let needed = 2 * (bits + guard).saturating_sub(divisor.bits()) + SPARE_BITS;
        if needed <= guard {
            return Ok(binary::divide(&dividend, &divisor, bits));
        }
        guard = needed + SPARE_BITS;
    }
}

/// A `dividend`, made from the cosine of `x` and its places, over the sine of `x`.
/// `side` is as for [`settle_by_size`].
fn over_sine(
    x: &Number,
    precision: Precision,
    dividend: fn(BigInt, u64) -> BigInt,
    side: impl Fn(&Number) -> Option<Ordering>,
) -> Outcome {
    require(!x.is_zero(), "the argument must not be zero")?;
    let x = x.decimal();
    check_digits(precision, -x.log10() - 1.0)?;
    let zeros = (-x.log10() * LOG2_10) as u64;
    settle_by_size(precision, side, |bits| {
        quotient(bits, zeros, |work| {
            let [cosine, sine] = elementary::cosine_and_sine(&x, work)?;
            Ok([dividend(cosine, work), sine])
        })
    })
}

/// `y / x`, for a point within 45° of the positive axis, if that has no more places than `y`.
fn exact_slope(y: &Number, x: &Number) -> Option<Number> {
    if y.is_zero() || x.is_negative() {
        return (!x.is_negative()).then_some(Number::ZERO);
    }
    let is_simple = x.fixed().is_some() && y.log10() <= x.log10();
    let slope = is_simple.then(|| Operator::Divide.apply_unchecked(y, x, y.scale()))?;
    Operator::Multiply.apply_unchecked(&slope, x, u32::MAX).compare(y).is_eq().then_some(slope)
}

fn is_reciprocal(x: &Number, y: &Number) -> bool {
    Operator::Multiply.apply_unchecked(x, y, u32::MAX).compare(&Number::ONE).is_eq()
}

/// The angle of a point that may lie to the `left` of the origin, or `below` it. `image` gives the
/// point's reflection in the first quadrant, scaled to lie about a unit from the origin.
fn settle_angle(
    precision: Precision,
    [left, below]: [bool; 2],
    image: impl Fn(u64) -> [BigInt; 2],
) -> Outcome {
    settle(precision, |bits| {
        let work = bits + SPARE_BITS;
        let angle = elementary::angle(&image(work), work)?;
        let angle = if left { constants::pi(work)? - angle } else { angle };
        Ok(negated_if(below, angle >> SPARE_BITS))
    })
}

/// A `formula` in `x` and `π`, with as many more places as `x` has bits before the point.
fn convert(
    x: &Number,
    precision: Precision,
    formula: fn(&BigInt, &BigInt, u64) -> BigInt,
) -> Outcome {
    let x = x.decimal();
    check_digits(precision, x.log10() - 2.0)?;
    let guard = binary::whole_bits(&x);
    settle(precision, |bits| {
        let work = bits + guard;
        let x = binary::from_decimal(&x, work.cast_signed());
        Ok(formula(&x, &constants::pi(work)?, work) >> guard)
    })
}
