//! Pi, the tangent, the inverse circular functions, and degrees.

use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{SPARE_BITS, against_one, allow, elementary, negated_if, settle};
use crate::math::estimate::{binary, constants};
use crate::math::{Outcome, require};
use crate::number::{Number, Precision, effort};

const WITHIN_ONE: &str = "the argument must be from minus one to one";

pub fn pi(precision: Precision) -> Outcome {
    settle(precision, constants::pi)
}

/// The sine over the cosine. Each zero after the cosine's point costs two places.
pub fn tangent(x: &Number, precision: Precision) -> Outcome {
    let x = x.decimal();
    settle(precision, |bits| {
        let mut guard = 4 * SPARE_BITS;
        loop {
            let [cosine, sine] = elementary::cosine_and_sine(&x, bits + guard)?;
            effort::checkpoint()?;
            let needed = 2 * (bits + guard).saturating_sub(cosine.bits()) + SPARE_BITS;
            if needed <= guard {
                return Ok(binary::divide(&sine, &cosine, bits));
            }
            guard = needed + SPARE_BITS;
        }
    })
}

pub fn arcsine(x: &Number, precision: Precision) -> Outcome {
    require(against_one(x).is_le(), WITHIN_ONE)?;
    settle_angle(precision, [false, x.is_negative()], |bits| {
        let [sine, cosine] = elementary::sides(&x.decimal(), -1, bits, bits.cast_signed());
        [cosine, sine]
    })
}

pub fn arccosine(x: &Number, precision: Precision) -> Outcome {
    require(against_one(x).is_le(), WITHIN_ONE)?;
    settle_angle(precision, [x.is_negative(), false], |bits| {
        elementary::sides(&x.decimal(), -1, bits, bits.cast_signed())
    })
}

/// The angle of the point `(x, y)`, above `-π` and up to `π`.
pub fn angle(y: &Number, x: &Number, precision: Precision) -> Outcome {
    require(!x.is_zero() || !y.is_zero(), "the arguments must not both be zero")?;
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

/// The angle of a point that lies to the `left` or `below`. Its mirror
/// image in the first quadrant is given, about a unit from the origin.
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
    allow(precision, x.log10() - 2.0)?;
    let guard = binary::whole_bits(&x);
    settle(precision, |bits| {
        let work = bits + guard;
        let x = binary::from_decimal(&x, work.cast_signed());
        Ok(formula(&x, &constants::pi(work)?, work) >> guard)
    })
}
