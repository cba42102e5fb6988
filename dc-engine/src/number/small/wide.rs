//! 256-bit intermediates, so that products of 128-bit numbers need no allocation.

use crate::number::words::divisor::{Divisor, DoubleDivisor, join_words, shifted_in};

/// The most places of a power of ten that is one word.
pub const WORD_PLACES: u32 = 19;

const POWERS_OF_TEN: [u128; 39] = {
    let mut powers = [1; 39];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// The powers of ten that fit one word, as divisors.
pub static WORD_DIVISORS: [Divisor; WORD_PLACES as usize + 1] = {
    let mut divisors = [Divisor::new(1); _];
    let mut index = 0;
    while index < divisors.len() {
        divisors[index] = Divisor::new(POWERS_OF_TEN[index] as u64);
        index += 1;
    }
    divisors
};

/// The powers of ten that need two words, as divisors.
static DOUBLE_DIVISORS: [DoubleDivisor; POWERS_OF_TEN.len() - WORD_DIVISORS.len()] = {
    let mut divisors = [DoubleDivisor::new(1 << 64); _];
    let mut index = 0;
    while index < divisors.len() {
        divisors[index] = DoubleDivisor::new(POWERS_OF_TEN[WORD_DIVISORS.len() + index]);
        index += 1;
    }
    divisors
};

/// `10^exponent`, if it fits 128 bits.
#[inline]
pub fn power_of_ten(exponent: u32) -> Option<u128> {
    POWERS_OF_TEN.get(exponent as usize).copied()
}

/// The number `high × 2^128 + low`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wide {
    pub high: u128,
    pub low: u128,
}

impl Wide {
    #[inline]
    pub fn product(left: u128, right: u128) -> Self {
        let (low, high) = left.carrying_mul(right, 0);
        Self { high, low }
    }

    /// The quotient, if there is one and it fits 128 bits.
    #[inline]
    pub fn divide(self, divisor: u128) -> Option<u128> {
        match self.high {
            high if high >= divisor => None,
            _ if divisor == 1 => Some(self.low),
            0 => Some(self.low / divisor),
            _ => Some(match u64::try_from(divisor) {
                Ok(word) => self.divide_by_word(&Divisor::new(word)),
                Err(_) => self.divide_by_double(&DoubleDivisor::new(divisor)),
            }),
        }
    }

    /// The number without its last `places` digits, if that fits 128 bits.
    #[inline(always)]
    pub fn cut(self, places: u32) -> Option<u128> {
        match places as usize {
            _ if self.high >= power_of_ten(places)? => None,
            0 => Some(self.low),
            places => Some(match WORD_DIVISORS.get(places) {
                Some(divisor) => self.divide_by_word(divisor),
                None => self.divide_by_double(&DOUBLE_DIVISORS[places - WORD_DIVISORS.len()]),
            }),
        }
    }

    /// The quotient. The divisor exceeds `high`, so it fits 128 bits.
    #[inline(always)]
    fn divide_by_word(self, divisor: &Divisor) -> u128 {
        let (upper, rest) = divisor.divide(self.high as u64, (self.low >> 64) as u64);
        join_words(upper, divisor.divide(rest, self.low as u64).0)
    }

    /// The quotient. The divisor exceeds `high`, so it fits 128 bits.
    #[inline(always)]
    fn divide_by_double(self, divisor: &DoubleDivisor) -> u128 {
        let words =
            [self.high >> 64, self.high, self.low >> 64, self.low, 0].map(|word| word as u64);
        let shifted = |index: usize| shifted_in(words[index], words[index + 1], divisor.shift);
        let (upper, rest) = divisor.divide(join_words(shifted(0), shifted(1)), shifted(2));
        join_words(upper, divisor.divide(rest, shifted(3)).0)
    }

    /// The square root, cut, of a number below `2^252`.
    pub fn square_root(self) -> Option<u128> {
        match self.high {
            0 => return Some(self.low.isqrt()),
            high if high >> 124 != 0 => return None,
            _ => {}
        }
        // A guess good to 50 bits; then Newton's steps, which never land below the root.
        let half_shift = (129 - self.high.leading_zeros()) / 2 + 32;
        let leading = self.shift_right(half_shift).shift_right(half_shift).low;
        let guess = ((leading as u64 as f64).sqrt() * f64::from(1 << 30)) as u64;
        let mut root = u128::from(guess) << (half_shift - 30);
        loop {
            root = root.midpoint(self.divide(root)?);
            if Self::product(root, root) <= self {
                return Some(root);
            }
        }
    }

    #[inline]
    fn shift_right(self, bits: u32) -> Self {
        Self { high: self.high >> bits, low: self.low >> bits | self.high << 1 << (127 - bits) }
    }
}

impl From<u128> for Wide {
    #[inline]
    fn from(low: u128) -> Self {
        Self { high: 0, low }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use num_traits::ToPrimitive;

    use super::*;
    use crate::number::samples::edgy_u128;

    #[test]
    fn quotients_and_roots_equal_those_of_big_integers() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let [left, right, divisor] = [(); 3].map(|()| edgy_u128(&mut random));
            let (wide, big) = (Wide::product(left, right), BigUint::from(left) * right);
            let quotient = (divisor != 0).then(|| (&big / divisor).to_u128()).flatten();
            assert_eq!(wide.divide(divisor), quotient, "{left} * {right} / {divisor}");
            let places = random.u32(..39);
            assert_eq!(wide.cut(places), (&big / 10u128.pow(places)).to_u128(), "{left} * {right}");
            let root = big.sqrt().to_u128().filter(|_| big.bits() <= 252);
            assert_eq!(wide.square_root(), root, "root of {left} * {right}");
        }
    }
}
