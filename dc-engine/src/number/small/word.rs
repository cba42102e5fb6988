//! One-word arithmetic, for the small numbers whose units fit 64 bits. Each
//! operation gives the general path's result, or `None` if a word cannot hold the work.

use super::fixed::Fixed;
use crate::number::Operator;
use crate::number::words::divisor::product;

/// A power of ten, and how to divide by it with one multiplication.
#[derive(Clone, Copy)]
struct Ten {
    power: i64,
    /// `2^(64 + shift) / power`, rounded up: exact for any dividend up to `2^63`.
    reciprocal: u64,
    shift: u32,
}

static TENS: [Ten; 19] = {
    let mut tens = [Ten { power: 1, reciprocal: 0, shift: 0 }; 19];
    let mut exponent = 1;
    while exponent < tens.len() {
        let power = tens[exponent - 1].power * 10;
        let shift = power.ilog2();
        let reciprocal = ((1u128 << (64 + shift)) / power as u128) as u64 + 1;
        tens[exponent] = Ten { power, reciprocal, shift };
        exponent += 1;
    }
    tens
};

#[inline(always)]
pub fn apply(operator: Operator, left: Fixed, right: Fixed, scale: u32) -> Option<Fixed> {
    let (left_scale, right_scale) = (left.scale(), right.scale());
    let kept = operator.result_scale(left_scale, right_scale, scale);
    let units = match operator {
        Operator::Add => {
            let (first, second, scale) = aligned(left, right)?;
            return Some(Fixed::unchecked(first.checked_add(second)?, scale));
        }
        Operator::Subtract => {
            let (first, second, scale) = aligned(left, right)?;
            return Some(Fixed::unchecked(first.checked_sub(second)?, scale));
        }
        Operator::Multiply => {
            cut(word(left)?.checked_mul(word(right)?)?, left_scale + right_scale - kept)?
        }
        Operator::Divide => {
            let dividend = match (kept + right_scale).checked_sub(left_scale) {
                Some(places) => padded(word(left)?, places)?,
                None => cut(word(left)?, left_scale - kept - right_scale)?,
            };
            match word(right)? {
                1 => dividend,
                divisor => dividend.checked_div(divisor)?,
            }
        }
        Operator::Remainder => padded(word(left)?, kept - left_scale)?
            .checked_rem(padded(word(right)?, kept - scale - right_scale)?)?,
    };
    Fixed::new(units.into(), kept)
}

/// The units of both numbers at the larger of their scales, and that scale.
/// Only one that must be padded need fit a word.
#[inline(always)]
pub fn aligned(left: Fixed, right: Fixed) -> Option<(i128, i128, u32)> {
    let widened = |number: Fixed, scale: u32| {
        Some(
            i128::from(word(number)?)
                * i128::from(TENS.get((scale - number.scale()) as usize)?.power),
        )
    };
    Some(if left.scale() == right.scale() {
        (left.units(), right.units(), left.scale())
    } else if left.scale() > right.scale() {
        (left.units(), widened(right, left.scale())?, left.scale())
    } else {
        (widened(left, right.scale())?, right.units(), right.scale())
    })
}

#[inline(always)]
fn word(number: Fixed) -> Option<i64> {
    let (high, low) = ((number.units() >> 64) as i64, number.units() as i64);
    (high == low >> 63).then_some(low)
}

#[inline(always)]
fn padded(units: i64, places: u32) -> Option<i64> {
    units.checked_mul(TENS.get(places as usize)?.power)
}

#[inline(always)]
fn cut(units: i64, places: u32) -> Option<i64> {
    if places == 0 {
        return Some(units);
    }
    let ten = TENS.get(places as usize)?;
    let magnitude = ((product(units.unsigned_abs(), ten.reciprocal) >> 64) as u64) >> ten.shift;
    Some(if units < 0 { -magnitude.cast_signed() } else { magnitude.cast_signed() })
}
