//! 256-bit intermediates, so that products of 128-bit numbers need no allocation.

use super::divisor::{DoubleDivisor, double};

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

/// Each power of ten, shifted up until its top bit is set, with its reciprocal.
static DIVISORS_OF_TEN: [DoubleDivisor; POWERS_OF_TEN.len()] = {
    let mut divisors = [DoubleDivisor::new(1 << 127); POWERS_OF_TEN.len()];
    let mut exponent = 1;
    while exponent < divisors.len() {
        let power = POWERS_OF_TEN[exponent];
        divisors[exponent] = DoubleDivisor::new(power << power.leading_zeros());
        exponent += 1;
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
            _ => {
                let shift = divisor.leading_zeros();
                Some(self.divide_shifted(shift, &DoubleDivisor::new(divisor << shift)))
            }
        }
    }

    /// The number without its last `places` digits, if that fits 128 bits.
    #[inline]
    pub fn cut(self, places: u32) -> Option<u128> {
        match power_of_ten(places)? {
            power if self.high >= power => None,
            1 => Some(self.low),
            power => {
                Some(self.divide_shifted(power.leading_zeros(), &DIVISORS_OF_TEN[places as usize]))
            }
        }
    }

    /// The quotient by a divisor that exceeded `high` before it was shifted up.
    #[inline(always)]
    fn divide_shifted(self, shift: u32, divisor: &DoubleDivisor) -> u128 {
        let high = self.high << shift | self.low >> 1 >> (127 - shift);
        let low = self.low << shift;
        let (upper, rest) = divisor.divide(high, (low >> 64) as u64);
        double(upper, divisor.divide(rest, low as u64).0)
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

    use super::super::samples::edgy_u128;
    use super::*;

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
