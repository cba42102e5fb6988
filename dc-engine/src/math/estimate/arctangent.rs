//! The arctangent to any number of bits, as the angle of the point `(1, x)`:
//! turning that point back by a rough angle leaves a small one.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::taylor::Curve;
use super::{binary, constants, refine, sine};
use crate::number::{Decimal, Error};

/// `arctan x` with `bits` places.
pub fn estimate(x: &Decimal, bits: u64) -> Result<BigInt, Error> {
    if let Some((sign @ (1 | -1), 1)) = binary::small_ratio(x) {
        return Ok(constants::pi(bits - 2)? * sign);
    }
    // The point is drawn in toward the origin, until it is about a unit away.
    let places = bits.cast_signed() - binary::whole_bits(x).cast_signed();
    let point = [binary::shifted(&1.into(), places), binary::from_decimal(x, places).abs()];
    let angle = of_point(&point, bits)?;
    Ok(if x.units.is_negative() { -angle } else { angle })
}

/// The angle of a point in the first quadrant, between a quarter and two from the origin.
pub fn of_point(point: &[BigInt; 2], bits: u64) -> Result<BigInt, Error> {
    let at = |places: u64| point.each_ref().map(|part| part >> (bits - places));
    let [run, rise] = at(binary::GUESS_BITS).map(|part| part.to_f64().unwrap_or_default());
    refine::refine(rise.atan2(run), bits, &|angle, places| {
        let back = sine::within_quarter_turn(-angle, places)?;
        refine::small_angle(Curve::Circle, &sine::rotated(&at(places), &back, places), places)
    })
}
