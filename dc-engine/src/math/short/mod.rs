//! The fast path, for scales up to about 145: fixed point in two to eight machine words.
//! In two words, which serve up to about 30 places, nothing is allocated.
//!
//! An attempt gives the general path's result, or nothing if the last digit is not certain.

pub mod binary;
mod constants;
mod fraction;
mod functions;

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use self::fraction::{Fraction, Mixed};
use super::estimate::binary::{from_decimal, shifted, whole_bits};
use super::estimate::cut;
use crate::number::wide::{Wide, power_of_ten};
use crate::number::{Decimal, Number};

/// The functions that have a short path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sine,
    Cosine,
    Arctangent,
    Logarithm,
    Exponential,
}

/// The bits of error in [`functions`], before any multiples of constants.
const ROUNDING_BITS: u64 = 15;
/// An attempt needs this many bits to spare, so that it seldom fails.
const SPARE_BITS: u64 = 6;
/// The most bits before the point in an argument, other than a logarithm's.
const MOST_WHOLE_BITS: u32 = 40;

/// `function(x)`, for an `x` in its domain and other than zero.
#[inline]
pub fn in_two_words(function: Function, x: &Number, scale: u32) -> Option<Number> {
    attempt::<2>(function, x, scale)
}

/// [`in_two_words`], with three to eight.
pub fn in_more_words(function: Function, x: &Number, scale: u32) -> Option<Number> {
    attempt::<3>(function, x, scale)
        .or_else(|| attempt::<4>(function, x, scale))
        .or_else(|| attempt::<6>(function, x, scale))
        .or_else(|| attempt::<8>(function, x, scale))
}

/// Returns true if an angle must lose its whole turns before this path can take it.
pub fn is_too_large(angle: &Decimal) -> bool {
    whole_bits(angle) > MOST_WHOLE_BITS.into()
}

fn attempt<const N: usize>(function: Function, x: &Number, scale: u32) -> Option<Number> {
    let needed = u64::from(scale) * 3402 / 1024 + ROUNDING_BITS + SPARE_BITS;
    let room = (64 * N as u64).checked_sub(needed)?;
    let estimate = estimate::<N>(function, x, room)?;
    if N == 2 { estimate.cut_inline(scale) } else { estimate.cut(scale) }
}

/// `value × 2^exponent`, where `value` is within `2^error_bits` units of the truth.
struct Estimate<const N: usize> {
    value: Mixed<N>,
    exponent: u64,
    error_bits: u64,
}

/// Nothing if the result would have more than about `room` bits before the point.
fn estimate<const N: usize>(function: Function, x: &Number, room: u64) -> Option<Estimate<N>> {
    let with_error = |value, exponent, multiples: u64| {
        let error_bits = ((1 << ROUNDING_BITS) + multiples).ilog2() + 1;
        Some(Estimate { value, exponent, error_bits: error_bits.into() })
    };
    match function {
        Function::Sine | Function::Cosine => {
            let (x, eighths) = (mixed(x)?, if function == Function::Cosine { 2 } else { 0 });
            with_error(functions::sine(x, eighths), 0, 2 * x.whole.unsigned_abs())
        }
        Function::Arctangent => with_error(functions::arctangent(mixed(x)?)?, 0, 0),
        Function::Logarithm => {
            let ((mantissa, length), scale) = (leading_words(x), x.scale().into());
            with_error(functions::logarithm(mantissa, length, scale)?, 0, length + 4 * scale)
        }
        Function::Exponential => {
            let x = mixed(x).filter(|x| x.whole * 3 / 2 < room.cast_signed())?;
            let (value, exponent) = functions::exponential(x);
            match u64::try_from(exponent) {
                Ok(exponent) => with_error(value, exponent, 2 * exponent),
                Err(_) => with_error(value.halved((-exponent).min(65 * N as i64) as u32), 0, 0),
            }
        }
    }
}

impl<const N: usize> Estimate<N> {
    /// [`Self::cut`] for two words, without allocating.
    fn cut_inline(&self, scale: u32) -> Option<Number> {
        let negative = self.value.whole < 0;
        let Mixed { whole, fraction } = self.value.negated_if(negative);
        let unit = power_of_ten(scale)?.checked_mul(1u128.checked_shl(self.exponent as u32)?)?;
        let error = unit.checked_mul(1 << self.error_bits)?;
        let fraction = u128::from(fraction.0[N - 1]) << 64 | u128::from(fraction.0[N - 2]);
        let Wide { high, low: rest } = Wide::product(fraction, unit);
        let units = i128::try_from(unit.checked_mul(whole as u128)?.checked_add(high)?).ok()?;
        let settled = rest.checked_add(error).is_some() && (rest >= error || units == 0);
        settled.then(|| Number::from_units(if negative { -units } else { units }, scale))
    }

    fn cut(&self, scale: u32) -> Option<Number> {
        let bits = (64 * N as u64).checked_sub(self.exponent)?;
        let units = cut::certain(&integer(self.value), bits, self.error_bits, scale).ok()?;
        Some(Number::new(units, scale))
    }
}

/// `value` in units of its last place.
fn integer<const N: usize>(value: Mixed<N>) -> BigInt {
    let sign = if value.whole < 0 { Sign::Minus } else { Sign::Plus };
    let Mixed { whole, fraction } = value.negated_if(value.whole < 0);
    let words = fraction.0.into_iter().chain([whole.cast_unsigned()]);
    BigInt::new(sign, words.flat_map(|word| [word as u32, (word >> 32) as u32]).collect())
}

/// `x` in binary, if it is not too large.
fn mixed<const N: usize>(x: &Number) -> Option<Mixed<N>> {
    let (whole, fraction) = match x.fixed().zip(power_of_ten(x.scale())).filter(|_| N == 2) {
        Some((x, unit)) => {
            let units = x.units().unsigned_abs();
            let fraction = Wide { high: units % unit, low: 0 }.divide(unit)?;
            (u64::try_from(units / unit).ok()?, two_words(fraction))
        }
        None => {
            if x.size() > u64::from(x.scale()) + 20 {
                return None;
            }
            let size = from_decimal(&x.decimal(), 64 * N as i64).abs();
            let whole = size.iter_u64_digits().nth(N).unwrap_or(0);
            (Some(whole).filter(|_| size.bits() <= 64 * (N as u64 + 1))?, low_words(&size))
        }
    };
    let size = Mixed { whole: whole.cast_signed(), fraction };
    (whole >> MOST_WHOLE_BITS == 0).then(|| size.negated_if(x.is_negative()))
}

/// The units of a positive `x` as a fraction of a half or more, and their length in bits.
fn leading_words<const N: usize>(x: &Number) -> (Fraction<N>, u64) {
    if let Some(x) = x.fixed() {
        let zeros = x.units().leading_zeros();
        return (two_words(x.units().cast_unsigned() << zeros), (u128::BITS - zeros).into());
    }
    let units = &x.decimal().units;
    (low_words(&shifted(units, 64 * N as i64 - units.bits().cast_signed())), units.bits())
}

fn two_words<const N: usize>(fraction: u128) -> Fraction<N> {
    Fraction([fraction as u64, (fraction >> 64) as u64]).resized()
}

fn low_words<const N: usize>(value: &BigInt) -> Fraction<N> {
    let mut words = value.iter_u64_digits();
    Fraction(std::array::from_fn(|_| words.next().unwrap_or(0)))
}

#[cfg(test)]
mod tests;
