//! Divisors of one and two words, each with its reciprocal, so that dividing is multiplying.
//! The method is Möller and Granlund's, from "Improved division by invariant integers".

/// A divisor of one word.
#[derive(Clone, Copy)]
pub struct Divisor {
    /// The divisor, shifted up until its top bit is set.
    normal: u64,
    shift: u32,
    /// `(2^128 - 1) / normal - 2^64`
    reciprocal: u64,
}

impl Divisor {
    /// The divisor is not zero.
    #[inline]
    pub const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normal = divisor << shift;
        Self { normal, shift, reciprocal: (double(!normal, u64::MAX) / normal as u128) as u64 }
    }

    /// Divides `rest × 2^64 + next`, where `rest` is below the divisor. Gives quotient and remainder.
    #[inline(always)]
    pub fn divide(&self, rest: u64, next: u64) -> (u64, u64) {
        let (high, low) = (shifted_in(rest, next, self.shift), next << self.shift);
        let estimate = product(self.reciprocal, high).wrapping_add(double(high, low));
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = low.wrapping_sub(quotient.wrapping_mul(self.normal));
        if rest > estimate as u64 {
            (quotient, rest) = (quotient.wrapping_sub(1), rest.wrapping_add(self.normal));
        }
        if rest >= self.normal {
            std::hint::cold_path();
            (quotient, rest) = (quotient + 1, rest - self.normal);
        }
        (quotient, rest >> self.shift)
    }

    /// The quotient and remainder of two words.
    #[inline(always)]
    pub fn divide_double(&self, dividend: u128) -> (u128, u64) {
        let (high, rest) = self.divide(0, (dividend >> 64) as u64);
        let (low, rest) = self.divide(rest, dividend as u64);
        (double(high, low), rest)
    }
}

/// A divisor of two words, or the leading ones of a longer.
#[derive(Clone, Copy)]
pub struct DoubleDivisor {
    /// The divisor, shifted up until its top bit is set.
    pub normal: u128,
    pub shift: u32,
    /// `(2^192 - 1) / normal - 2^64`
    reciprocal: u64,
}

impl DoubleDivisor {
    /// The divisor is more than one word.
    #[inline]
    pub const fn new(divisor: u128) -> Self {
        let shift = ((divisor >> 64) as u64).leading_zeros() % 64;
        let normal = divisor << shift;
        let (high, low) = ((normal >> 64) as u64, normal as u64);
        // The reciprocal of the high word, lowered once for each carry that the low word causes.
        let mut reciprocal = Divisor::new(high).reciprocal;
        let (mut sum, carried) = high.wrapping_mul(reciprocal).overflowing_add(low);
        if carried {
            if sum >= high {
                (reciprocal, sum) = (reciprocal - 1, sum - high);
            }
            (reciprocal, sum) = (reciprocal - 1, sum.wrapping_sub(high));
        }
        let (sum, carried) = double(sum, 0).overflowing_add(product(reciprocal, low));
        if carried {
            reciprocal -= if sum >= normal { 2 } else { 1 };
        }
        Self { normal, shift, reciprocal }
    }

    /// Divides `rest × 2^64 + next` by `normal`, which exceeds `rest`. Gives quotient and remainder.
    #[inline(always)]
    pub fn divide(&self, rest: u128, next: u64) -> (u64, u128) {
        let estimate = product(self.reciprocal, (rest >> 64) as u64).wrapping_add(rest);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let taken = self.normal.wrapping_mul(estimate >> 64).wrapping_add(self.normal);
        let mut rest = double(rest as u64, next).wrapping_sub(taken);
        if (rest >> 64) as u64 >= estimate as u64 {
            (quotient, rest) = (quotient.wrapping_sub(1), rest.wrapping_add(self.normal));
        }
        if rest >= self.normal {
            std::hint::cold_path();
            (quotient, rest) = (quotient + 1, rest - self.normal);
        }
        (quotient, rest)
    }
}

#[inline(always)]
pub const fn double(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

#[inline(always)]
pub const fn product(left: u64, right: u64) -> u128 {
    left as u128 * right as u128
}

/// `high`, shifted up by less than a word and filled from the top of `low`.
#[inline(always)]
pub const fn shifted_in(high: u64, low: u64, bits: u32) -> u64 {
    (double(high, low) << (bits % 64) >> 64) as u64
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

            let [high, low, next] = [(); 3].map(|()| edgy_word(&mut random));
            let normal = double(high | 1 << 63, low);
            let rest =
                if random.bool() { dividend % normal } else { normal - 1 - dividend % normal };
            let (quotient, left) = DoubleDivisor::new(normal).divide(rest, next);
            assert!(left < normal);
            assert_eq!(BigUint::from(normal) * quotient + left, (BigUint::from(rest) << 64) + next);
        }
    }
}
