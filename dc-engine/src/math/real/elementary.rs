//! The estimates that the other functions are made of, each in machine words where those are enough.

use std::f64::consts::{LN_10, LOG10_E};

use num_bigint::BigInt;
use num_traits::Signed;

use super::one;
use crate::math::estimate::floating::Floating;
use crate::math::estimate::{arctangent, binary, exponential, logarithm, sine};
use crate::math::short::binary::{self as short, MOST_BITS};
use crate::number::{Decimal, Error, big};

/// `e^x` for an `x` with `bits` places, to as many significant bits.
pub fn exponential(x: BigInt, bits: u64) -> Result<Floating, Error> {
    short::exponential(&x, bits).map_or_else(|| exponential::leading_bits(x, bits), Ok)
}

/// `e^x` with `bits` places. The caller has checked its size.
pub fn decimal_exponential(x: &Decimal, bits: u64) -> Result<BigInt, Error> {
    let length = bits + (1.5 * binary::approximate(x)) as u64 + 2;
    if length > MOST_BITS {
        return exponential::estimate(x, bits);
    }
    let power = exponential(binary::from_decimal(x, length.cast_signed()), length)?;
    Ok(power.fixed(bits.cast_signed()))
}

pub fn logarithm(x: &Floating, bits: u64) -> Result<BigInt, Error> {
    short::logarithm(&x.mantissa, x.exponent, 0, bits)
        .map_or_else(|| logarithm::of_floating(x, bits), Ok)
}

pub fn decimal_logarithm(x: &Decimal, bits: u64) -> Result<BigInt, Error> {
    short::logarithm(&x.units, 0, x.scale, bits).map_or_else(|| logarithm::estimate(x, bits), Ok)
}

/// Nearly the common logarithm of `|ln |x||`, however near 1 `x` is; for planning.
pub fn magnitude_of_logarithm(x: &Decimal) -> f64 {
    if x.log10().abs() > 0.01 {
        return (x.log10().abs() * LN_10).log10();
    }
    let excess = Decimal { units: x.units.abs() - one(x.scale), scale: x.scale };
    match binary::approximate(&excess) {
        small if small.abs() < 1e-9 => excess.log10(),
        excess => excess.ln_1p().abs().ln() * LOG10_E,
    }
}

pub fn cosine_and_sine(x: &Decimal, bits: u64) -> Result<[BigInt; 2], Error> {
    let is_short = bits <= MOST_BITS && x.log10() < 7.0;
    let short = || short::cosine_and_sine(&binary::from_decimal(x, bits.cast_signed()), bits);
    if let Some(point) = is_short.then(short).flatten() {
        return Ok(point);
    }
    let (quarters, rest) = sine::reduced(x, bits)?;
    Ok(sine::turned(within_quarter_turn(rest, bits)?, &quarters))
}

/// The cosine and sine of an `angle` of at most 1.6, which has `bits` places.
pub fn within_quarter_turn(angle: BigInt, bits: u64) -> Result<[BigInt; 2], Error> {
    short::cosine_and_sine(&angle, bits).map_or_else(|| sine::within_quarter_turn(angle, bits), Ok)
}

/// The angle of a point in the first quadrant, between a quarter and two from the origin.
pub fn angle(point: &[BigInt; 2], bits: u64) -> Result<BigInt, Error> {
    short::angle(point, bits).map_or_else(|| arctangent::of_point(point, bits), Ok)
}

/// `|x|` and `√|x² + sign|` with so many `places`, which may be fewer than none. A root near zero
/// has only half the places of what is under it, so `x` is read with `bits` more.
pub fn magnitude_and_root(x: &Decimal, sign: i8, bits: u64, places: i64) -> [BigInt; 2] {
    let long = binary::from_decimal(x, places + bits.cast_signed()).abs();
    let square = binary::multiply(&long, &long, 2 * bits);
    let root = big::square_root(&(square + binary::shifted(&1.into(), 2 * places) * sign));
    [long >> bits, root]
}
