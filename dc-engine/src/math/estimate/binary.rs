//! Binary fixed point, in which the kernels work: with `bits` places, the integer `n`
//! stands for `n / 2^bits`. Each operation here errs by under one unit in the last place.

use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};

use crate::number::{Decimal, big};

pub fn one(bits: u64) -> BigInt {
    BigInt::one() << bits
}

pub fn multiply(left: &BigInt, right: &BigInt, bits: u64) -> BigInt {
    big::multiply(left, right) >> bits
}

/// The quotient at `bits` places of two numbers that have the same places as each other.
pub fn divide(dividend: &BigInt, divisor: &BigInt, bits: u64) -> BigInt {
    quotient(dividend, divisor, bits.cast_signed())
}

/// `dividend × 2^shift / divisor`, from only as much of the divisor as can matter.
/// Dropping the rest adds a negligible part of a unit to the error.
pub fn quotient(dividend: &BigInt, divisor: &BigInt, shift: i64) -> BigInt {
    let length = (dividend.bits() + 64).saturating_add_signed(shift).saturating_sub(divisor.bits());
    match divisor.bits().saturating_sub(length.max(64)) {
        0 => big::divide(&shifted(dividend, shift), divisor),
        excess => {
            big::divide(&shifted(dividend, shift - excess.cast_signed()), &(divisor >> excess))
        }
    }
}

/// `value × 2^shift`.
pub fn shifted(value: &BigInt, shift: i64) -> BigInt {
    if shift < 0 { value >> shift.unsigned_abs() } else { value << shift }
}

/// `x` with `bits` places, which may be fewer than none.
pub fn from_decimal(x: &Decimal, bits: i64) -> BigInt {
    // A tiny number can be short although its power of ten is huge.
    if x.units.bits().cast_signed() + bits < 3 * i64::from(x.scale) {
        return BigInt::ZERO;
    }
    quotient(&x.units, &big::power_of_ten(x.scale.into()), bits)
}

/// The places of a first guess, which are about as many as floating point gets right.
pub const GUESS_BITS: u64 = 48;

/// A finite `guess` with [`GUESS_BITS`] places.
pub fn from_guess(guess: f64) -> BigInt {
    BigInt::from_f64(guess * (1u64 << GUESS_BITS) as f64).unwrap_or_default()
}

/// Nearly the binary logarithm of the absolute value; minus infinity for zero.
pub fn log2(value: &BigInt, bits: u64) -> f64 {
    big::log10(value) * LOG2_10 - bits as f64
}

/// Nearly `x`, for planning; it may be infinite.
pub fn approximate(x: &Decimal) -> f64 {
    10f64.powf(x.log10()) * if x.units.is_negative() { -1.0 } else { 1.0 }
}

/// At least the bits that `x` has before the point.
pub fn whole_bits(x: &Decimal) -> u64 {
    (x.log10() * LOG2_10 + 1.001) as u64
}

/// `x` as a ratio of small integers in lowest terms, if it has few digits
/// other than trailing zeros. Series are far quicker for such an argument.
pub fn small_ratio(x: &Decimal) -> Option<(i64, u64)> {
    const MOST_PLACES: u32 = 12;
    let padding = x.scale.saturating_sub(MOST_PLACES);
    if x.units.trailing_zeros()? < padding.into() || x.log10() > 18.0 {
        return None;
    }
    let (units, rest) = big::divide_with_remainder(&x.units, &big::power_of_ten(padding.into()));
    let (numerator, denominator) = (units.to_i128()?, 10i128.pow(x.scale - padding));
    let common = numerator.gcd(&denominator);
    let ratio =
        i64::try_from(numerator / common).ok().zip(u64::try_from(denominator / common).ok());
    ratio.filter(|_| rest.is_zero())
}
