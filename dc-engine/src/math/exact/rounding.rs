//! Signs, and rounding to whole numbers and to places.

use crate::math::{Outcome, require};
use crate::number::{Number, Precision, Rounding};

pub fn sign(x: &Number, _: Precision) -> Outcome {
    Ok(Number::Integer(if x.is_negative() { -1 } else { (!x.is_zero()).into() }))
}

pub fn whole(x: &Number, _: Precision) -> Outcome {
    Ok(x.rescaled(0, Rounding::TowardZero))
}

pub fn floor(x: &Number, _: Precision) -> Outcome {
    Ok(x.rescaled(0, Rounding::Floor))
}

pub fn ceiling(x: &Number, _: Precision) -> Outcome {
    Ok(x.rescaled(0, Rounding::Ceiling))
}

pub fn nearest(x: &Number, places: &Number, precision: Precision) -> Outcome {
    to_places(x, places, Rounding::HalfAwayFromZero, precision)
}

pub fn inward(x: &Number, places: &Number, precision: Precision) -> Outcome {
    let is_count = !places.is_negative() && places.is_whole();
    require(is_count, "the places must be whole and not negative")?;
    to_places(x, places, Rounding::TowardZero, precision)
}

pub fn outward(x: &Number, places: &Number, precision: Precision) -> Outcome {
    to_places(x, places, Rounding::AwayFromZero, precision)
}

/// Places below zero round to tens, hundreds and so on.
#[inline]
fn to_places(x: &Number, places: &Number, rounding: Rounding, precision: Precision) -> Outcome {
    require(places.is_whole(), "the places must be a whole number")?;
    let places = places.saturating_i64();
    let distance = places.unsigned_abs();
    if places >= 0 {
        precision.allow(distance)?;
        return Ok(x.rescaled(places as u32, rounding));
    }
    if x.is_zero() || rounding == Rounding::HalfAwayFromZero && distance > x.size() + 1 {
        return Ok(Number::ZERO);
    }
    if rounding == Rounding::AwayFromZero {
        precision.allow(distance)?;
    }
    Ok(x.point_moved(places).rescaled(0, rounding).point_moved(-places))
}
