//! Rough sizes, in which bounds on errors are reckoned: floating point that cannot overflow.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::ops::{Add, Div, Mul};

use crate::number::Number;

/// The number `fraction × 2^(STEP_BITS × steps)`, which is not negative and may be infinite.
///
/// An operation rounds as `f64` does. [`Magnitude::raised`] makes a bound of the result of a few.
#[derive(Clone, Copy, Debug)]
pub struct Magnitude {
    /// Within a factor of [`STEP`] of 1. If it is zero or infinite, there are no steps.
    fraction: f64,
    steps: i32,
}

const STEP_BITS: i64 = 400;
const STEP: f64 = power_of_two(STEP_BITS);
/// Past this many steps a size is infinite, or stops shrinking. No number comes near it.
const MOST_STEPS: i32 = 1 << 26;
/// The relative error of eight roundings.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A last place before this one needs no step.
pub const EVERYDAY_PLACES: usize = 120;

static LAST_PLACES: [f64; EVERYDAY_PLACES] = {
    let (mut last_places, mut tenth, mut scale) = ([0.0; EVERYDAY_PLACES], 1.0, 0);
    while scale < EVERYDAY_PLACES {
        last_places[scale] = tenth * (1.0 + error_at(scale as u32));
        (tenth, scale) = (tenth / 10.0, scale + 1);
    }
    last_places
};

/// For an exponent from -1022 to 1023.
#[inline(always)]
const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// [`Magnitude::last_place`], for a scale below [`EVERYDAY_PLACES`].
#[inline(always)]
pub fn everyday_last_place(scale: u32) -> f64 {
    LAST_PLACES[scale as usize]
}

impl Magnitude {
    pub const ZERO: Self = Self::new(0.0);
    pub const ONE: Self = Self::new(1.0);
    pub const INFINITE: Self = Self::new(f64::INFINITY);

    /// A constant of everyday size.
    pub const fn new(fraction: f64) -> Self {
        Self { fraction, steps: 0 }
    }

    /// The number, if it needs no step.
    #[inline(always)]
    pub fn checked(fraction: f64) -> Option<Self> {
        (fraction <= STEP && (fraction >= 1.0 / STEP || fraction == 0.0))
            .then_some(Self::new(fraction))
    }

    /// At least the absolute value of `number`.
    #[inline]
    pub fn above(number: &Number) -> Self {
        let (leading, shift) = number.leading_units();
        let units = match shift.cast_signed() {
            0 => Self::new(leading),
            shift => {
                Self::normal(leading * power_of_two(shift % STEP_BITS), (shift / STEP_BITS) as i32)
            }
        };
        units * Self::last_place(number.scale())
    }

    /// At most the absolute value of a number of this `scale`, given what [`Self::above`] gave.
    #[inline]
    pub fn below(self, scale: u32) -> Self {
        Self { fraction: self.fraction * (1.0 - 3.0 * error_at(scale)), ..self }
    }

    /// At least `10^-scale`, with room for the roundings in [`Self::above`].
    #[inline]
    pub fn last_place(scale: u32) -> Self {
        match LAST_PLACES.get(scale as usize) {
            Some(&last_place) => Self::new(last_place),
            None => {
                let (hundreds, rest) = (scale / 100, scale % 100);
                let rest = everyday_last_place(rest) * (1.0 + error_at(scale - rest));
                Self::new(1e-100).power(hundreds) * Self::new(rest)
            }
        }
    }

    /// About `10^exponent`.
    pub fn power_of_ten(exponent: i64) -> Self {
        let tenth = Self::last_place(exponent.unsigned_abs().try_into().unwrap_or(u32::MAX));
        if exponent < 0 { tenth } else { Self::ONE / tenth }
    }

    /// The exponent is not zero.
    #[inline(never)]
    fn power(self, exponent: u32) -> Self {
        (0..exponent.ilog2()).rev().fold(self, |power, bit| match exponent >> bit & 1 {
            0 => power * power,
            _ => power * power * self,
        })
    }

    /// An upper bound on the true result of the few operations that gave this one.
    #[inline]
    pub fn raised(self) -> Self {
        Self { fraction: self.fraction * (1.0 + ROUNDING), ..self }
    }

    /// At most `self - other`; zero if that is not positive.
    #[inline]
    pub fn less(self, other: Self) -> Self {
        let (left, right, steps) = self.aligned(other);
        if left > right {
            Self::normal((left - right) * (1.0 - ROUNDING), steps)
        } else {
            Self::ZERO
        }
    }

    #[inline]
    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    pub fn square_root(self) -> Self {
        let odd = self.steps.rem_euclid(2);
        Self::normal((self.fraction * STEP.powi(odd)).sqrt(), (self.steps - odd) / 2)
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    pub fn is_finite(self) -> bool {
        self.fraction.is_finite()
    }

    /// The value, if it is within 10^120 of 1 or is zero or infinite.
    #[inline]
    pub fn everyday(self) -> Option<f64> {
        (self.steps == 0).then_some(self.fraction)
    }

    pub fn log10(self) -> f64 {
        self.fraction.log10() + (i64::from(self.steps) * STEP_BITS) as f64 * LOG10_2
    }

    /// The digits before the point, or one more; below zero if zeros follow the point.
    #[inline]
    pub fn whole_digits(self) -> i64 {
        let bits = (self.fraction.to_bits() >> 52).cast_signed() - 1022;
        let bits = bits + i64::from(self.steps) * STEP_BITS;
        // log10(2), in units of 2^-28.
        ((bits * 80_807_124) >> 28) + 1
    }

    #[inline]
    fn normal(fraction: f64, steps: i32) -> Self {
        Self::checked(fraction)
            .filter(|_| steps == 0)
            .unwrap_or_else(|| Self::stepped(fraction, steps))
    }

    #[cold]
    fn stepped(mut fraction: f64, mut steps: i32) -> Self {
        // Zero times infinity is the error that an exact zero makes of an unknown factor: none.
        if fraction == 0.0 || fraction.is_nan() {
            return Self::ZERO;
        }
        if fraction.is_infinite() || steps > MOST_STEPS {
            return Self::INFINITE;
        }
        while fraction > STEP || steps < 0 && fraction >= 1.0 {
            (fraction, steps) = (fraction / STEP, steps + 1);
        }
        while fraction < 1.0 / STEP || steps > 0 && fraction <= 1.0 {
            (fraction, steps) = (fraction * STEP, steps - 1);
        }
        Self { fraction, steps: steps.max(-MOST_STEPS) }
    }

    /// Both fractions at one count of steps. One that is lost beside the other may become zero.
    #[inline]
    fn aligned(self, other: Self) -> (f64, f64, i32) {
        if self.steps == other.steps {
            return (self.fraction, other.fraction, self.steps);
        }
        std::hint::cold_path();
        let steps_of = |size: Self| if size.fraction.is_normal() { size.steps } else { i32::MIN };
        let steps = steps_of(self).max(steps_of(other));
        let at = |size: Self| match steps.wrapping_sub(size.steps) {
            _ if !size.fraction.is_normal() => size.fraction,
            lost @ ..3 => size.fraction * power_of_two(-STEP_BITS * i64::from(lost)),
            _ => 0.0,
        };
        (at(self), at(other), steps)
    }
}

/// More than the relative error in reckoning the size of a number of this scale.
#[inline]
const fn error_at(scale: u32) -> f64 {
    (scale as f64 + 2.0) * ROUNDING
}

impl Add for Magnitude {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (left, right, steps) = self.aligned(other);
        Self::normal(left + right, steps)
    }
}

impl Mul for Magnitude {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::normal(self.fraction * other.fraction, self.steps + other.steps)
    }
}

impl Div for Magnitude {
    type Output = Self;

    /// Whatever is divided by zero, nothing is known of the result.
    #[inline]
    fn div(self, other: Self) -> Self {
        if other.is_zero() {
            return Self::INFINITE;
        }
        Self::normal(self.fraction / other.fraction, self.steps - other.steps)
    }
}

impl PartialEq for Magnitude {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Magnitude {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let (left, right, _) = self.aligned(*other);
        left.partial_cmp(&right)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_traits::FromPrimitive;

    use super::*;

    #[test]
    fn a_last_place_lies_between_its_two_bounds() {
        for scale in (0..700).chain([9999, 10_000, 123_456]) {
            // Compares `size × 10^scale` with 1, in integers.
            let against_one = |Magnitude { fraction, steps }| {
                let units = BigInt::from_f64(fraction * power_of_two(500)).unwrap();
                let one = BigInt::ONE << (500 - STEP_BITS * i64::from(steps));
                (units * BigInt::from(10).pow(scale)).cmp(&one)
            };
            let above = Magnitude::last_place(scale);
            assert!(
                against_one(above).is_gt() && against_one(above.below(scale)).is_lt(),
                "{scale}"
            );
        }
    }
}
