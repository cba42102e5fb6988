//! One-word arithmetic, for the small numbers whose units fit 64 bits. Each
//! operation gives the general path's result, or `None` if a word cannot hold the work.

use std::cmp::Ordering;

use super::divisor::product;
use super::{Fixed, Number, Operator};

/// The number `units / 10^scale`, whose scale is one that [`Fixed`] allows.
#[derive(Clone, Copy)]
pub struct Word {
    units: i64,
    scale: u32,
}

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

impl Word {
    #[inline(always)]
    pub fn of(number: &Number) -> Option<Self> {
        match *number {
            Number::Fixed(fixed) => {
                Some(Self { units: fixed.units().try_into().ok()?, scale: fixed.scale() })
            }
            Number::Integer(units) => Some(Self { units, scale: 0 }),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn units(self) -> i64 {
        self.units
    }

    #[inline(always)]
    pub fn scale(self) -> u32 {
        self.scale
    }

    #[inline(always)]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let (left, right) = self.aligned(other)?;
        Some(left.cmp(&right))
    }

    #[inline(always)]
    pub fn apply(self, operator: Operator, right: Self, scale: u32) -> Option<Self> {
        let kept = operator.result_scale(self.scale, right.scale, scale);
        let units = match operator {
            Operator::Add => {
                self.aligned(right).and_then(|(left, right)| left.checked_add(right))?
            }
            Operator::Subtract => {
                self.aligned(right).and_then(|(left, right)| left.checked_sub(right))?
            }
            _ if kept > Fixed::MAX_SCALE => return None,
            Operator::Multiply => {
                cut(self.units.checked_mul(right.units)?, self.scale + right.scale - kept)?
            }
            Operator::Divide => {
                let dividend = match (kept + right.scale).checked_sub(self.scale) {
                    Some(places) => padded(self.units, places)?,
                    None => cut(self.units, self.scale - kept - right.scale)?,
                };
                if right.units == 1 { dividend } else { dividend.checked_div(right.units)? }
            }
            Operator::Remainder => padded(self.units, kept - self.scale)?
                .checked_rem(padded(right.units, kept - scale - right.scale)?)?,
        };
        Some(Self { units, scale: kept })
    }

    /// The units of both numbers at the larger of their scales.
    #[inline(always)]
    fn aligned(self, other: Self) -> Option<(i64, i64)> {
        Some(match self.scale.cmp(&other.scale) {
            Ordering::Equal => (self.units, other.units),
            Ordering::Greater => (self.units, padded(other.units, self.scale - other.scale)?),
            Ordering::Less => (padded(self.units, other.scale - self.scale)?, other.units),
        })
    }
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
