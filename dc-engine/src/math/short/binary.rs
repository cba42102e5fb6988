//! The short path for arguments and results in binary, on which the other real functions build.
//! Each gives what its namesake in [`crate::math::estimate`] gives, or nothing if that is too long.

use num_bigint::BigInt;
use num_traits::Signed;

use super::fraction::{Fraction, Mixed};
use super::{functions, integer, low_words};
use crate::math::estimate::binary::shifted;
use crate::math::estimate::floating::Floating;

/// The most places that are served.
pub const MOST_BITS: u64 = 512;
/// The most bits before the point in an argument. Reducing it by that many multiples
/// of a constant then adds an error well within [`crate::math::estimate::cut::ERROR_BITS`].
const MOST_WHOLE_BITS: u64 = 24;

/// Evaluates `$body` with `$words` as the fewest words that hold so many bits.
macro_rules! in_words {
    ($bits:expr, $words:ident, $body:expr) => {
        in_words!($bits, $words, $body, 3 4 6 8)
    };
    ($bits:expr, $words:ident, $body:expr, $($count:literal)*) => {
        match $bits {
            $(bits if bits <= 64 * $count => {
                const $words: usize = $count;
                $body
            })*
            _ => None,
        }
    };
}

/// `e^x` for an `x` with `bits` places, to as many significant bits.
pub fn exponential(x: &BigInt, bits: u64) -> Option<Floating> {
    in_words!(bits, N, {
        let (value, exponent) = functions::exponential::<N>(mixed(x, bits)?);
        Some(Floating { mantissa: integer(value), exponent: exponent - 64 * N as i64 })
    })
}

/// The logarithm of `units × 2^twos / 10^tens`, where `units × 2^twos` is a half or more.
pub fn logarithm(units: &BigInt, twos: i64, tens: u32, bits: u64) -> Option<BigInt> {
    let length = units.bits().checked_add_signed(twos)?;
    if (length + 4 * u64::from(tens)) >> (MOST_WHOLE_BITS + 8) != 0 {
        return None;
    }
    in_words!(bits, N, {
        let mantissa = fraction::<N>(units, units.bits());
        Some(fixed(functions::logarithm(mantissa, length, tens.into())?, bits))
    })
}

pub fn cosine_and_sine(x: &BigInt, bits: u64) -> Option<[BigInt; 2]> {
    in_words!(bits, N, {
        let x = mixed::<N>(x, bits)?;
        Some([2, 0].map(|eighths| fixed(functions::sine(x, eighths), bits)))
    })
}

/// The angle of a point in the first quadrant.
pub fn angle(point: &[BigInt; 2], bits: u64) -> Option<BigInt> {
    let places = point[0].bits().max(point[1].bits()) + 1;
    in_words!(bits, N, {
        let point = point.each_ref().map(|part| fraction::<N>(part, places));
        Some(fixed(functions::angle(point)?, bits))
    })
}

/// The number that `value` stands for with `bits` places, if it is not too large.
fn mixed<const N: usize>(value: &BigInt, bits: u64) -> Option<Mixed<N>> {
    (value.bits() <= bits + MOST_WHOLE_BITS).then(|| {
        let size = value << (64 * N as u64 - bits);
        let whole = size.iter_u64_digits().nth(N).unwrap_or(0).cast_signed();
        Mixed { whole, fraction: low_words(&size) }.negated_if(value.is_negative())
    })
}

/// The number that `value` stands for with `bits` places, which is from 0 up to 1.
fn fraction<const N: usize>(value: &BigInt, bits: u64) -> Fraction<N> {
    low_words(&shifted(value, 64 * N as i64 - bits.cast_signed()))
}

fn fixed<const N: usize>(value: Mixed<N>, bits: u64) -> BigInt {
    integer(value) >> (64 * N as u64 - bits)
}
