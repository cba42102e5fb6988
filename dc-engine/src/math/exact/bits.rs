//! Operations on the bits of whole numbers.

use std::f64::consts::LOG10_2;
use std::ops::{BitAnd, BitOr, BitXor};

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive, Zero};

use super::{COUNT, integer, integers};
use crate::math::{Outcome, require};
use crate::number::{Number, Operator, Precision};

pub fn and(x: &Number, y: &Number, _: Precision) -> Outcome {
    combine(x, y, i64::bitand, BigInt::bitand)
}

pub fn or(x: &Number, y: &Number, _: Precision) -> Outcome {
    combine(x, y, i64::bitor, BigInt::bitor)
}

pub fn exclusive_or(x: &Number, y: &Number, _: Precision) -> Outcome {
    combine(x, y, i64::bitxor, BigInt::bitxor)
}

/// `x × 2^places`, cut toward zero.
pub fn shift(x: &Number, places: &Number, precision: Precision) -> Outcome {
    // A power of two within a word is an operand that arithmetic is quick with.
    if let (0, Number::Integer(places @ -62..=62)) = (x.scale(), places) {
        let operator = if *places < 0 { Operator::Divide } else { Operator::Multiply };
        return Ok(operator.apply_unchecked(x, &Number::Integer(1 << places.abs()), 0));
    }
    let [x, places] = integers(x, places)?;
    let distance = places.magnitude().to_u64().unwrap_or(u64::MAX);
    if places.is_negative() || x.is_zero() {
        let size = x.magnitude() >> distance.min(x.bits());
        return Ok(Number::new(BigInt::from_biguint(x.sign(), size), 0));
    }
    precision.allow(digits(distance.saturating_add(x.bits())))?;
    Ok(Number::new(x << distance, 0))
}

/// The binary digits of `x`; none for zero.
pub fn length(x: &Number, _: Precision) -> Outcome {
    require(!x.is_negative(), COUNT)?;
    Ok(Number::Integer(integer(x, COUNT)?.bits().cast_signed()))
}

/// The lowest `width` bits of `x`, in reverse order.
pub fn mirror(x: &Number, width: &Number, precision: Precision) -> Outcome {
    let [x, width] = integers(x, width)?;
    require(!x.is_negative() && !width.is_negative(), "the arguments must not be negative")?;
    let width = width.to_u64().unwrap_or(u64::MAX);
    let Some(zeros) = x.trailing_zeros().filter(|zeros| *zeros < width) else {
        return Ok(Number::ZERO);
    };
    precision.allow(digits(width - zeros))?;
    let halves: Vec<u32> = x.iter_u32_digits().rev().map(u32::reverse_bits).collect();
    let length = 32 * halves.len() as u64;
    let mirrored = BigInt::new(Sign::Plus, halves);
    let excess = length.checked_sub(width);
    Ok(Number::new(
        excess.map_or_else(|| &mirrored << (width - length), |bits| &mirrored >> bits),
        0,
    ))
}

/// A negative number is in two's complement, with ones for ever to its left.
#[inline]
fn combine(
    x: &Number,
    y: &Number,
    on_words: fn(i64, i64) -> i64,
    on_integers: fn(BigInt, BigInt) -> BigInt,
) -> Outcome {
    if let (Number::Integer(x), Number::Integer(y)) = (x, y) {
        return Ok(Number::Integer(on_words(*x, *y)));
    }
    let [x, y] = integers(x, y)?;
    Ok(Number::new(on_integers(x, y), 0))
}

fn digits(bits: u64) -> u64 {
    (bits as f64 * LOG10_2) as u64
}
