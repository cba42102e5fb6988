//! The circular functions of an angle in degrees.
//!
//! By Niven's theorem, the only rational sines of a rational number of degrees are 0, ±1/2 and ±1,
//! and the only such tangents 0 and ±1. Those are given exactly, and no other value lies on a cut.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::circular::quotient;
use super::{check_digits, elementary, settle, settle_near_one, whole_result};
use crate::math::estimate::{binary, constants, sine::turned};
use crate::math::{Outcome, Refusal};
use crate::number::{Decimal, Error, Number, Precision, Rounding, big};

pub fn sine(x: &Number, precision: Precision) -> Outcome {
    sine_of(&Angle::of(x), precision)
}

pub fn cosine(x: &Number, precision: Precision) -> Outcome {
    let angle = Angle::of(x);
    sine_of(&Angle { quarters: angle.quarters + 1, ..angle }, precision)
}

pub fn tangent(x: &Number, precision: Precision) -> Outcome {
    let angle = Angle::of(x);
    match angle.whole_degrees().map(|degrees| degrees % 180) {
        Some(0) => whole_result(0, precision),
        Some(45) => whole_result(1, precision),
        Some(135) => whole_result(-1, precision),
        Some(90) => Err(Refusal::Domain("the argument must not be an odd number of right angles")),
        _ => settle(precision, |bits| {
            quotient(bits, 0, |work| angle.cosine_and_sine(work).map(|[cos, sin]| [sin, cos]))
        }),
    }
}

fn sine_of(angle: &Angle, precision: Precision) -> Outcome {
    let tenths = match angle.whole_degrees() {
        Some(0 | 180) => 0,
        Some(30 | 150) => 5,
        Some(90) => 10,
        Some(210 | 330) => -5,
        Some(270) => -10,
        _ => {
            let estimate = |bits| angle.cosine_and_sine(bits).map(|[_, sine]| sine);
            return settle_near_one(precision, Ordering::Less, estimate);
        }
    };
    check_digits(precision, 0.0)?;
    Ok(Number::from_units(tenths, 1).rescaled(precision.scale, Rounding::TowardZero))
}

/// An angle less its whole turns, which come off exactly.
struct Angle {
    /// Right angles, of either sign.
    quarters: i64,
    /// Degrees, of size below 90.
    rest: Decimal,
}

impl Angle {
    fn of(degrees: &Number) -> Self {
        let degrees = degrees.decimal();
        // A tiny number can be short although its power of ten is huge.
        if degrees.log10() < 1.9 {
            return Self { quarters: 0, rest: degrees.into_owned() };
        }
        let right_angle = &*big::power_of_ten(degrees.scale.into()) * 90;
        let (quarters, units) = big::divide_with_remainder(&degrees.units, &right_angle);
        let quarters = 2 * i64::from(quarters.bit(1)) + i64::from(quarters.bit(0));
        Self { quarters, rest: Decimal { units, scale: degrees.scale } }
    }

    /// From 0 to 359, if the angle has no fraction.
    fn whole_degrees(&self) -> Option<i64> {
        let rest = Number::from(self.rest.clone());
        let rest = rest.is_whole().then(|| self.rest.units_at(0).to_i64()).flatten()?;
        Some((90 * self.quarters + rest).rem_euclid(360))
    }

    fn cosine_and_sine(&self, bits: u64) -> Result<[BigInt; 2], Error> {
        let degrees = binary::from_decimal(&self.rest, bits.cast_signed());
        let radians = binary::multiply(&degrees, &constants::pi(bits)?, bits) / 180;
        Ok(turned(elementary::within_quarter_turn(radians, bits)?, &self.quarters.into()))
    }
}
