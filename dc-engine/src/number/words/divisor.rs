//! Divisors of one and two words, each with its reciprocal, so that dividing is multiplying.
//! The method is Möller and Granlund's, from "Improved division by invariant integers".

/// A divisor of one word.
#[derive(Clone, Copy)]
pub struct Divisor {
    /// The divisor, shifted up until its top bit is set.
    normalised: u64,
    shift: u32,
    /// `(2^128 - 1) / normalised - 2^64`
    reciprocal: u64,
}

impl Divisor {
    /// The divisor is not zero.
    #[inline]
    pub const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normalised = divisor << shift;
        Self {
            normalised,
            shift,
            reciprocal: (join_words(!normalised, u64::MAX) / normalised as u128) as u64,
        }
    }

    /// Divides `remainder × 2^64 + next`, where `remainder` is below the divisor. Gives quotient and remainder.
    #[inline(always)]
    pub fn divide(&self, remainder: u64, next: u64) -> (u64, u64) {
        let (high, low) = (shifted_in(remainder, next, self.shift), next << self.shift);
        let estimate = product(self.reciprocal, high).wrapping_add(join_words(high, low));
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = low.wrapping_sub(quotient.wrapping_mul(self.normalised));
        if remainder > estimate as u64 {
            (quotient, remainder) =
                (quotient.wrapping_sub(1), remainder.wrapping_add(self.normalised));
        }
        if remainder >= self.normalised {
            std::hint::cold_path();
            (quotient, remainder) = (quotient + 1, remainder - self.normalised);
        }
        (quotient, remainder >> self.shift)
    }

    /// The quotient and remainder of two words.
    #[inline(always)]
    pub fn divide_double(&self, dividend: u128) -> (u128, u64) {
        let (high, remainder) = self.divide(0, (dividend >> 64) as u64);
        let (low, remainder) = self.divide(remainder, dividend as u64);
        (join_words(high, low), remainder)
    }
}

/// A divisor of numbers up to 2^63, for which one product gives the exact quotient.
#[derive(Clone, Copy)]
pub struct ShortDivisor {
    /// `2^(64 + shift) / divisor`, rounded up.
    reciprocal: u64,
    shift: u32,
}

impl ShortDivisor {
    /// The divisor is at least 2.
    pub const fn new(divisor: u64) -> Self {
        let shift = (divisor - 1).ilog2();
        Self { reciprocal: (1u128 << (64 + shift)).div_ceil(divisor as u128) as u64, shift }
    }

    #[inline(always)]
    pub fn divide(&self, dividend: u64) -> u64 {
        (product(dividend, self.reciprocal) >> 64) as u64 >> self.shift
    }
}

/// A divisor of two words, or the leading ones of a longer.
#[derive(Clone, Copy)]
pub struct DoubleDivisor {
    /// The divisor, shifted up until its top bit is set.
    pub normalised: u128,
    pub shift: u32,
    /// `(2^192 - 1) / normalised - 2^64`
    reciprocal: u64,
}

impl DoubleDivisor {
    /// The divisor is more than one word.
    #[inline]
    pub const fn new(divisor: u128) -> Self {
        let shift = ((divisor >> 64) as u64).leading_zeros() % 64;
        let normalised = divisor << shift;
        let (high, low) = ((normalised >> 64) as u64, normalised as u64);
        // The reciprocal of the high word, lowered once for each carry that the low word causes.
        let mut reciprocal = Divisor::new(high).reciprocal;
        let (mut sum, carried) = high.wrapping_mul(reciprocal).overflowing_add(low);
        if carried {
            if sum >= high {
                (reciprocal, sum) = (reciprocal - 1, sum - high);
            }
            (reciprocal, sum) = (reciprocal - 1, sum.wrapping_sub(high));
        }
        let (sum, carried) = join_words(sum, 0).overflowing_add(product(reciprocal, low));
        if carried {
            reciprocal -= if sum >= normalised { 2 } else { 1 };
        }
        Self { normalised, shift, reciprocal }
    }

    /// Divides `remainder × 2^64 + next` by `normalised`, which exceeds `remainder`. Gives quotient and remainder.
    #[inline(always)]
    pub fn divide(&self, remainder: u128, next: u64) -> (u64, u128) {
        let estimate = product(self.reciprocal, (remainder >> 64) as u64).wrapping_add(remainder);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let taken = self.normalised.wrapping_mul(estimate >> 64).wrapping_add(self.normalised);
        let mut remainder = join_words(remainder as u64, next).wrapping_sub(taken);
        if (remainder >> 64) as u64 >= estimate as u64 {
            (quotient, remainder) =
                (quotient.wrapping_sub(1), remainder.wrapping_add(self.normalised));
        }
        if remainder >= self.normalised {
            std::hint::cold_path();
            (quotient, remainder) = (quotient + 1, remainder - self.normalised);
        }
        (quotient, remainder)
    }
}

#[inline(always)]
pub const fn join_words(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

#[inline(always)]
pub const fn product(left: u64, right: u64) -> u128 {
    left as u128 * right as u128
}

/// `high`, shifted up by less than a word and filled from the top of `low`.
#[inline(always)]
pub const fn shifted_in(high: u64, low: u64, bits: u32) -> u64 {
    (join_words(high, low) << (bits % 64) >> 64) as u64
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::number::samples::{edgy_u128, edgy_word};

    #[test]
    fn reciprocals_divide_exactly() {
        let mut random = fastrand::Rng::with_seed(11);
        for _ in 0..100_000 {
            let (divisor, dividend) = (edgy_word(&mut random).max(1), edgy_u128(&mut random));
            let wanted = (dividend / u128::from(divisor), (dividend % u128::from(divisor)) as u64);
            assert_eq!(Divisor::new(divisor).divide_double(dividend), wanted);
            let [short, divisor] = [dividend as u64, divisor].map(|word| word % (1 << 63));
            assert_eq!(ShortDivisor::new(divisor.max(2)).divide(short), short / divisor.max(2));

            let [high, low, next] = [(); 3].map(|()| edgy_word(&mut random));
            let normalised = join_words(high | 1 << 63, low);
            let remainder = if random.bool() {
                dividend % normalised
            } else {
                normalised - 1 - dividend % normalised
            };
            let (quotient, left) = DoubleDivisor::new(normalised).divide(remainder, next);
            assert!(left < normalised);
            assert_eq!(
                BigUint::from(normalised) * quotient + left,
                (BigUint::from(remainder) << 64) + next
            );
        }
    }
}
