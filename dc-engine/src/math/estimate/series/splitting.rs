//! Binary splitting: a series of rationals summed exactly, as one fraction, by halves.
//! The long multiplications are few and evenly matched, so the time is nearly linear.

use std::ops::Range;

use num_bigint::BigInt;

use super::{Steps, term_sizes};
use crate::math::estimate::binary;
use crate::number::{Error, big, effort};

/// The number `top / (bottom × 2^shift)`.
pub struct Ratio {
    pub top: BigInt,
    pub bottom: BigInt,
    pub shift: u64,
}

impl Ratio {
    pub fn new(top: impl Into<BigInt>, bottom: impl Into<BigInt>, shift: u64) -> Self {
        Self { top: top.into(), bottom: bottom.into(), shift }
    }

    pub fn squared(&self) -> Self {
        let [top, bottom] = [&self.top, &self.bottom].map(|part| big::multiply(part, part));
        Self { top, bottom, shift: 2 * self.shift }
    }

    pub fn negated(self) -> Self {
        Self { top: -self.top, ..self }
    }

    /// This ratio of `value`.
    pub fn of(&self, value: &BigInt) -> BigInt {
        big::divide(&(big::multiply(value, &self.top) >> self.shift), &self.bottom)
    }
}

/// Consecutive terms, relative to the term before them. Over the common denominator
/// `bottom × 2^shift`, their steps multiply to `top` and the terms add up to `sum`.
pub struct Run {
    pub top: BigInt,
    pub bottom: BigInt,
    pub shift: u64,
    pub sum: BigInt,
}

/// The sum at `y`, within three units.
pub fn sum_at_ratio(y: &Ratio, steps: impl Steps, bits: u64) -> Result<BigInt, Error> {
    let log2_y = binary::log2(&y.top, y.shift) - binary::log2(&y.bottom, 0);
    let terms = term_sizes(log2_y, &steps, bits).count() as u64;
    let term = |k| {
        let (numerator, denominator) = steps(k);
        let top = &y.top * numerator;
        Run { sum: top.clone(), top, bottom: &y.bottom * denominator, shift: y.shift }
    };
    let Run { sum, bottom, shift, .. } = split(1..terms + 1, &term, false)?;
    let shift = bits.cast_signed() - shift.cast_signed();
    Ok(binary::quotient(&sum, &bottom, shift) + binary::one(bits))
}

/// Joins the single terms of a range that is not empty.
/// `top` is worked out only for a run that is `followed` by another.
pub fn split(
    range: Range<u64>,
    term: &(impl Fn(u64) -> Run + Sync),
    followed: bool,
) -> Result<Run, Error> {
    let count = range.end - range.start;
    if count == 1 {
        return Ok(term(range.start));
    }
    effort::checkpoint()?;
    let middle = range.start.midpoint(range.end);
    // A term adds about a word, or more.
    let (left, right) = effort::join(
        64 * count,
        || split(range.start..middle, term, true),
        || split(middle..range.end, term, followed),
    );
    let (left, right) = (left?, right?);
    let ((left_sum, top), (right_sum, bottom)) = effort::join(
        left.sum.bits(),
        || {
            let top = if followed { big::multiply(&left.top, &right.top) } else { BigInt::ZERO };
            (big::multiply(&left.sum, &right.bottom) << right.shift, top)
        },
        || (big::multiply(&left.top, &right.sum), big::multiply(&left.bottom, &right.bottom)),
    );
    Ok(Run { sum: left_sum + right_sum, top, bottom, shift: left.shift + right.shift })
}
