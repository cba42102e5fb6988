//! Binary splitting: a series of rationals summed exactly, as one fraction, by halves.
//! The long multiplications are few and evenly matched, so the time is nearly linear.

use std::ops::Range;

use num_bigint::BigInt;

use super::{Steps, term_sizes};
use crate::math::estimate::binary;
use crate::number::{Error, big, effort};

/// The one level, by its count of terms, at which common factors are cancelled. Runs of this length
/// share most of their small primes, and their greatest common divisor is still quick to find.
const CANCELLING: Range<u64> = 160..320;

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
    let Run { sum, bottom, shift, .. } =
        Terms { term, share_factors: false }.split(1..terms + 1, false)?;
    let shift = bits.cast_signed() - shift.cast_signed();
    Ok(binary::quotient(&sum, &bottom, shift) + binary::one(bits))
}

/// A series, by the run that each `term` makes alone.
pub struct Terms<F> {
    pub term: F,
    /// Whether the tops and bottoms are products of small numbers, and so have much in common.
    pub share_factors: bool,
}

impl<F: Fn(u64) -> Run + Sync> Terms<F> {
    /// Joins the terms of a range that is not empty.
    /// `top` is worked out only for a run that is `followed` by another.
    pub fn split(&self, range: Range<u64>, followed: bool) -> Result<Run, Error> {
        let count = range.end - range.start;
        if count == 1 {
            return Ok((self.term)(range.start));
        }
        effort::checkpoint()?;
        let middle = range.start.midpoint(range.end);
        // A term adds about a word, or more.
        let (left, right) = effort::join(
            64 * count,
            || self.split(range.start..middle, true),
            || self.split(middle..range.end, followed),
        );
        let (mut left, mut right) = (left?, right?);
        if self.share_factors && CANCELLING.contains(&count) {
            let common = big::gcd(&left.top, &right.bottom);
            left.top = big::divide(&left.top, &common);
            right.bottom = big::divide(&right.bottom, &common);
        }
        Ok(left.then(&right, followed))
    }
}

impl Run {
    fn then(&self, next: &Self, followed: bool) -> Self {
        let ((own, top), (later, bottom)) = effort::join(
            self.sum.bits(),
            || {
                let top = if followed { big::multiply(&self.top, &next.top) } else { BigInt::ZERO };
                (big::multiply(&self.sum, &next.bottom) << next.shift, top)
            },
            || (big::multiply(&self.top, &next.sum), big::multiply(&self.bottom, &next.bottom)),
        );
        Self { sum: own + later, top, bottom, shift: self.shift + next.shift }
    }
}
