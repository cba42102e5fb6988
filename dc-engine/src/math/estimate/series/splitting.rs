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

/// The number `numerator / (denominator × 2^shift)`.
pub struct Ratio {
    pub numerator: BigInt,
    pub denominator: BigInt,
    pub shift: u64,
}

impl Ratio {
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>, shift: u64) -> Self {
        Self { numerator: numerator.into(), denominator: denominator.into(), shift }
    }

    pub fn squared(&self) -> Self {
        let [numerator, denominator] =
            [&self.numerator, &self.denominator].map(|part| big::multiply(part, part));
        Self { numerator, denominator, shift: 2 * self.shift }
    }

    pub fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    /// `value` times the ratio.
    pub fn of(&self, value: &BigInt) -> BigInt {
        big::divide(&(big::multiply(value, &self.numerator) >> self.shift), &self.denominator)
    }
}

/// Consecutive terms, relative to the term before them. Over the common denominator
/// `denominator × 2^shift`, their steps multiply to `numerator` and the terms add up to `sum`.
pub struct Run {
    pub numerator: BigInt,
    pub denominator: BigInt,
    pub shift: u64,
    pub sum: BigInt,
}

/// The sum at `y`, within three units.
pub fn sum_at_ratio(y: &Ratio, steps: impl Steps, bits: u64) -> Result<BigInt, Error> {
    let log2_y = binary::log2(&y.numerator, y.shift) - binary::log2(&y.denominator, 0);
    let terms = term_sizes(log2_y, &steps, bits).count() as u64;
    let term = |k| {
        let (numerator, denominator) = steps(k);
        let numerator = &y.numerator * numerator;
        Run {
            sum: numerator.clone(),
            numerator,
            denominator: &y.denominator * denominator,
            shift: y.shift,
        }
    };
    let Run { sum, denominator, shift, .. } =
        Terms { term, share_factors: false }.split(1..terms + 1, false)?;
    let shift = bits.cast_signed() - shift.cast_signed();
    Ok(binary::quotient(&sum, &denominator, shift) + binary::one(bits))
}

/// A series. `term` gives the [`Run`] that holds just the term of that index.
pub struct Terms<F> {
    pub term: F,
    /// Whether the numerators and denominators are products of small numbers,
    /// and so have many factors in common.
    pub share_factors: bool,
}

impl<F: Fn(u64) -> Run + Sync> Terms<F> {
    /// Joins the terms of a range that is not empty.
    /// `numerator` is worked out only for a run that is `followed` by another.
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
            let common = big::gcd(&left.numerator, &right.denominator);
            left.numerator = big::divide(&left.numerator, &common);
            right.denominator = big::divide(&right.denominator, &common);
        }
        Ok(left.then(&right, followed))
    }
}

impl Run {
    fn then(&self, next: &Self, followed: bool) -> Self {
        let ((own, numerator), (later, denominator)) = effort::join(
            self.sum.bits(),
            || {
                let numerator = if followed {
                    big::multiply(&self.numerator, &next.numerator)
                } else {
                    BigInt::ZERO
                };
                (big::multiply(&self.sum, &next.denominator) << next.shift, numerator)
            },
            || {
                (
                    big::multiply(&self.numerator, &next.sum),
                    big::multiply(&self.denominator, &next.denominator),
                )
            },
        );
        Self { sum: own + later, numerator, denominator, shift: self.shift + next.shift }
    }
}
