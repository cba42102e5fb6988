//! Integers that are a short number and a count of zeros, and the arithmetic that keeps them so.

use super::small::wide::power_of_ten;

/// `cofactor × 10^zeros`. The cofactor may end in more zeros.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    pub cofactor: i128,
    pub zeros: u32,
}

impl Factors {
    /// The digits from the first that is not zero; 1 for zero.
    #[inline]
    pub fn digits(self) -> u64 {
        let log = self.cofactor.unsigned_abs().checked_ilog10();
        log.map_or(1, |log| u64::from(log + 1) + u64::from(self.zeros))
    }

    /// Nearly the common logarithm of the absolute value.
    pub fn log10(self) -> f64 {
        (self.cofactor as f64).abs().log10() + f64::from(self.zeros)
    }

    /// With so many more zeros.
    pub fn padded(self, zeros: u32) -> Option<Self> {
        Some(Self { zeros: self.zeros.checked_add(zeros)?, ..self })
    }

    /// `self + sign × other`, if its cofactor is short.
    pub fn plus(self, sign: i128, other: Self) -> Option<Self> {
        let terms = [self, other].into_iter().filter(|term| term.cofactor != 0);
        let zeros = terms.map(|term| term.zeros).min().unwrap_or(0);
        let other = other.cofactor_before(zeros)?.checked_mul(sign)?;
        Some(Self { cofactor: self.cofactor_before(zeros)?.checked_add(other)?, zeros })
    }

    /// The quotient, if it is exact and its cofactor is short. The divisor is not zero.
    pub fn divided(self, divisor: i64) -> Option<Self> {
        // Each zero can cancel a two and a five.
        let fifths = |&multiple: &i64| (multiple % 5 == 0).then_some(multiple / 5);
        let fives = std::iter::successors(fifths(&divisor), fifths).count() as u32;
        let zeros = self.zeros.checked_sub(fives.max(divisor.trailing_zeros()))?;
        let (dividend, divisor) = (self.cofactor_before(zeros)?, i128::from(divisor));
        let cofactor = dividend.checked_div(divisor)?;
        (cofactor * divisor == dividend).then_some(Self { cofactor, zeros })
    }

    /// The cofactor that goes with fewer zeros.
    fn cofactor_before(self, zeros: u32) -> Option<i128> {
        match self.cofactor {
            0 => Some(0),
            cofactor => cofactor.checked_mul(power_of_ten(self.zeros - zeros)?.try_into().ok()?),
        }
    }
}
