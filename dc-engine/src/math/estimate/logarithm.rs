//! The logarithm to any number of bits: for a rough value `y`,
//! `ln x = y + 2 artanh((x - e^y) / (x + e^y))`.

use std::f64::consts::LN_2;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::constants::{self, PRIMES};
use super::floating::Floating;
use super::taylor::Curve;
use super::{binary, exponential, refine};
use crate::number::{Decimal, Error};

/// `ln x` with `bits` places, for a positive `x`.
pub fn estimate(x: &Decimal, bits: u64) -> Result<BigInt, Error> {
    match binary::small_ratio(x).and_then(prime_powers) {
        Some([0, 0, 0, 0]) => return Ok(BigInt::ZERO),
        Some(powers) => return constants::smooth_logarithm(powers, bits),
        None => {}
    }
    of_floating(&Floating::from_decimal(x, bits), bits)
}

/// `ln x` with `bits` places, for a positive `x` in binary.
pub fn of_floating(x: &Floating, bits: u64) -> Result<BigInt, Error> {
    // x is `mantissa × 2^exponent`, with a mantissa from 1 to 2.
    let exponent = x.whole_bits() - 1;
    let mantissa = x.fixed(bits.cast_signed() - exponent);
    let at = |places: u64| &mantissa >> (bits - places);
    let leading = at(binary::GUESS_BITS).to_f64().unwrap_or_default();
    let guess = (leading.log2() - binary::GUESS_BITS as f64 + exponent as f64) * LN_2;
    refine::refine(guess, bits, &|logarithm, places| {
        let power = exponential::leading_bits(logarithm.clone(), places)?;
        let (x, power) = (at(places), power.fixed(places.cast_signed() - exponent));
        Ok(refine::small_angle(Curve::Hyperbola, &[&x + &power, x - power], places)? << 1)
    })
}

/// The powers of [`PRIMES`] that make up a ratio, if they are all of it. That
/// covers the logarithms that programs ask for again and again: of 2, 10 and the like.
fn prime_powers((numerator, denominator): (i64, u64)) -> Option<[i64; 4]> {
    let mut powers = [0; 4];
    for (mut rest, sign) in [(numerator.unsigned_abs(), 1), (denominator, -1)] {
        for (prime, power) in PRIMES.into_iter().zip(&mut powers) {
            while rest > 1 && rest.is_multiple_of(prime) {
                rest /= prime;
                *power += sign;
            }
        }
        if rest != 1 {
            return None;
        }
    }
    Some(powers)
}
