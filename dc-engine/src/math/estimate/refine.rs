//! What the logarithm and the arctangent share: each improves a rough value by
//! applying the inverse function to it, and summing a short series for what is left.

use num_bigint::BigInt;

use super::taylor::Curve;
use super::{binary, series};
use crate::number::Error;

/// How many times the places grow in one step. The series then has half as many terms.
const GROWTH: u64 = 24;

/// Raises `guess` to `bits` places. Given a value and its places,
/// `residual` says how far the truth is above it, to those places.
pub fn refine(
    guess: f64,
    bits: u64,
    residual: &impl Fn(&BigInt, u64) -> Result<BigInt, Error>,
) -> Result<BigInt, Error> {
    let (rough, places) = match bits / GROWTH {
        places if places > 2 * binary::GUESS_BITS => (refine(guess, places, residual)?, places),
        _ => (binary::from_guess(guess), binary::GUESS_BITS),
    };
    let value = rough << (bits - places);
    Ok(residual(&value, bits)? + value)
}

/// The circular or hyperbolic angle of a point that lies close to the positive axis.
pub fn small_angle(curve: Curve, [x, y]: &[BigInt; 2], bits: u64) -> Result<BigInt, Error> {
    let slope = binary::divide(y, x, bits);
    let square = binary::multiply(&slope, &slope, bits);
    let square = if curve == Curve::Circle { -square } else { square };
    Ok(binary::multiply(&slope, &series::sum(&square, series::odd_reciprocals, bits)?, bits))
}
