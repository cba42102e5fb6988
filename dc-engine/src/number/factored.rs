//! Arithmetic on a number that is a few digits and many zeros, such as `1/8` at scale 10,000 or
//! `10^5000`. The few digits do the work, and the zeros only move the point.

use std::borrow::Cow;

use super::decimal::shifted;
use super::factors::Factors;
use super::medium::Parts;
use super::small::wide::power_of_ten;
use super::words::divisor::{Divisor, join_words, product};
use super::words::zeros;
use super::{Number, Operator, big};

/// Checking a number's factors takes a power of ten of its length, which no estimate of cost counts.
/// At this length that is milliseconds. A longer number has factors only if it was made from them.
const MOST_EXAMINED_BITS: u64 = 1 << 22;

/// The digits of a short number.
const SHORT_DIGITS: i64 = 39;
/// A remainder by a short number and zeros is best found from the quotient if that is short, or if
/// the divisor has more digits than this, and so gains much by keeping its reciprocal.
const LONG_DIVISOR: u64 = 4000;

impl Number {
    /// The units as a short cofactor and a count of zeros, if they are short or end in many zeros.
    pub(super) fn factors(&self) -> Option<Factors> {
        let short = |cofactor| Factors { cofactor, zeros: 0 };
        match self {
            Self::Integer(_) | Self::Fixed(_) => self.fixed().map(|fixed| short(fixed.units())),
            Self::Medium(header, buffer) => {
                let parts = header.parts(buffer);
                let (bits, twos) = (parts.bits(), zeros::twos(parts.words));
                let long = || self.long_factors(bits, twos, parts.words.iter().copied());
                parts.small_units().map(short).or_else(long)
            }
            Self::Padded(padded) => Some(padded.factors()),
            Self::Big(big) => big.factors.get_or_find(|| {
                let (bits, twos) = (big.units.bits(), big.units.trailing_zeros().unwrap_or(0));
                let long = || self.long_factors(bits, twos, big.units.iter_u64_digits());
                i128::try_from(&big.units).ok().map(short).or_else(long)
            }),
        }
    }

    fn long_factors(
        &self,
        bits: u64,
        twos: u64,
        words: impl Iterator<Item = u64>,
    ) -> Option<Factors> {
        if !zeros::may_end_in_zeros(bits, twos) || bits > MOST_EXAMINED_BITS {
            return None;
        }
        let mut words = words.skip((twos / 64) as usize);
        let [low, middle, high] = [(); 3].map(|()| words.next().unwrap_or(0));
        let word = |high, low| (join_words(high, low) >> (twos % 64)) as u64;
        let odd = join_words(word(high, middle), word(middle, low));
        let (magnitude, zeros) = zeros::cofactor(bits, twos, odd)?;
        let cofactor = i128::try_from(magnitude).ok()? * if self.is_negative() { -1 } else { 1 };
        let factors = Factors { cofactor, zeros: zeros.try_into().ok()? };
        (Self::written_out(factors, self.scale()) == *self).then_some(factors)
    }

    /// The number times `10^exponent`, padded or cut to `scale` places. The caller has checked the size.
    pub(super) fn shifted(&self, exponent: i64, scale: u32) -> Self {
        let places = exponent + i64::from(scale) - i64::from(self.scale());
        if exponent == 0 && places == 0 {
            return self.clone();
        }
        if let Some(Factors { cofactor, zeros }) = self.factors() {
            let zeros = i64::from(zeros) + places;
            if zeros < 0 || cofactor == 0 {
                let unit = u32::try_from(-zeros).ok().and_then(power_of_ten);
                return Self::from_units(
                    unit.map_or(0, |unit| cofactor / unit.cast_signed()),
                    scale,
                );
            }
            if let Ok(zeros) = u32::try_from(zeros) {
                return Self::from_factors(Factors { cofactor, zeros }, scale);
            }
        }
        let room = &mut [0; 2];
        let medium = self
            .parts(room)
            .and_then(|parts| Self::medium_shifted(Parts { scale, ..parts }, places));
        medium.unwrap_or_else(|| {
            Self::new(shifted(&self.decimal().units, places).into_owned(), scale)
        })
    }
}

/// An operand as `number × 10^exponent`, where the number is short if it can be.
struct Term<'a> {
    number: Cow<'a, Number>,
    exponent: i64,
}

impl<'a> Term<'a> {
    fn of(operand: &'a Number) -> Self {
        match operand.factors() {
            Some(Factors { cofactor, zeros }) => Self {
                number: Cow::Owned(Number::from_units(cofactor, 0)),
                exponent: i64::from(zeros) - i64::from(operand.scale()),
            },
            None => Self { number: Cow::Borrowed(operand), exponent: 0 },
        }
    }

    /// The power of ten of the last digit.
    fn unit(&self) -> i64 {
        self.exponent - i64::from(self.number.scale())
    }

    fn is_short(&self) -> bool {
        self.number.is_small()
    }
}

impl Operator {
    /// A product, quotient or remainder, with the zeros taken out of its operands. A divisor is not zero.
    pub(super) fn apply_factored(self, left: &Number, right: &Number, scale: u32) -> Number {
        let kept = self.result_scale(left.scale(), right.scale(), scale);
        if left.is_zero() || right.is_zero() {
            return Number::from_units(0, kept);
        }
        let right_term = Term::of(right);
        match self {
            Self::Multiply => {
                let left = Term::of(left);
                let exponent = left.exponent + right_term.exponent;
                let (long, short) =
                    if left.is_short() { (right_term, left) } else { (left, right_term) };
                match *short.number {
                    Number::Integer(1) => long.number.shifted(exponent, kept),
                    _ if !short.is_short() => {
                        self.by_definition(&long.number, &short.number, scale)
                    }
                    _ => {
                        let (long, short) = (long.number.into_owned(), short.number.into_owned());
                        self.apply_unfactored(long, short, Number::ZERO, 0).shifted(exponent, kept)
                    }
                }
            }
            Self::Divide => {
                let Term { number: divisor, exponent } = right_term;
                let dividend = left.shifted(-exponent, scale + divisor.scale());
                match *divisor {
                    Number::Integer(1) => dividend,
                    Number::Integer(word)
                        if let Some(exact) = dividend.factors().and_then(|it| it.divided(word)) =>
                    {
                        Number::from_factors(exact, scale)
                    }
                    _ => self.apply_unfactored(dividend, divisor.into_owned(), Number::ZERO, scale),
                }
            }
            _ => left.remainder_by_word(right, scale).unwrap_or_else(|| {
                let step = right.shifted(-i64::from(scale), kept);
                let quotient_digits =
                    left.integer_places() - right.integer_places() + i64::from(scale);
                if right_term.is_short()
                    && (quotient_digits < SHORT_DIGITS || step.least_digits() > LONG_DIVISOR)
                {
                    return left
                        .less_multiple(&Self::Divide.apply_unchecked(left, right, scale), right);
                }
                self.apply_unfactored(left.shifted(0, kept), step, Number::ZERO, 0)
            }),
        }
    }
}

impl Number {
    /// The units of `self + sign × other`, if both end in zeros and the sum's cofactor is short.
    pub(super) fn factored_sum(&self, sign: i128, other: &Self) -> Option<Factors> {
        let scale = self.scale().max(other.scale());
        let at_scale = |number: &Self| number.factors()?.padded(scale - number.scale());
        // Finding the zeros of a medium number takes time, which sizes far apart would waste.
        let gap = self.integer_places().abs_diff(other.integer_places());
        if gap > SHORT_DIGITS.unsigned_abs() && !self.is_zero() && !other.is_zero() {
            return None;
        }
        at_scale(self)?.plus(sign, at_scale(other)?)
    }

    /// The remainder, if the divisor is a word and zeros, and does not need padding. Nor is the
    /// dividend padded: its zeros are a modular power of ten.
    pub(super) fn remainder_by_word(&self, divisor: &Self, scale: u32) -> Option<Self> {
        let kept = Operator::Remainder.result_scale(self.scale(), divisor.scale(), scale);
        let (dividend, divisor) = (Term::of(self), Term::of(divisor));
        let Self::Integer(word) = *divisor.number else { return None };
        let (word, unit) = (word.unsigned_abs(), divisor.unit() - i64::from(scale));
        let zeros = u64::try_from(dividend.unit() - unit).ok()?;
        let modulus = Divisor::new(word);
        let times = |left, right| modulus.divide_double(product(left, right)).1;
        let mut rest = big::word_remainder(&dividend.number.decimal().units, word);
        let mut square = 10;
        for bit in 0..u64::BITS - zeros.leading_zeros() {
            if zeros >> bit & 1 == 1 {
                rest = times(rest, square);
            }
            square = times(square, square);
        }
        let rest = i128::from(rest) * if self.is_negative() { -1 } else { 1 };
        Some(Self::from_units(rest, 0).shifted(unit, kept))
    }

    /// The square root at `scale` places, if it is a short number and zeros.
    pub(super) fn exact_short_root(&self, scale: u32) -> Option<Self> {
        let Factors { cofactor, zeros } = self.factors()?;
        let exponent = i64::from(zeros) - i64::from(self.scale());
        let square = cofactor.checked_mul(if exponent % 2 == 0 { 1 } else { 10 })?;
        let root = square.checked_isqrt().filter(|root| root * root == square)?;
        Some(Self::from_units(root, 0).shifted(exponent.div_euclid(2), scale))
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::super::samples::{edgy_u128, long_scale};
    use super::*;

    #[test]
    fn zeros_are_found_after_a_short_number_and_nowhere_else() {
        let mut random = fastrand::Rng::with_seed(23);
        for _ in 0..3000 {
            let (cofactor, zeros) = ((edgy_u128(&mut random) >> 8).max(1), random.u32(128..2000));
            let units: BigInt =
                BigInt::from(10).pow(zeros) * cofactor * if random.bool() { 1 } else { -1 };
            let scale = long_scale(&mut random);
            let found = Number::new(units.clone(), scale).factors().expect("the cofactor is short");
            assert_eq!(BigInt::from(10).pow(found.zeros) * found.cofactor, units);
            assert_ne!(found.cofactor % 10, 0);

            // A change in the middle leaves both ends as they were.
            let changed = &units + (BigInt::ONE << (2 * zeros + 130));
            if let Some(found) = Number::new(changed.clone(), scale).factors() {
                assert_eq!(BigInt::from(10).pow(found.zeros) * found.cofactor, changed);
            }
        }
    }
}
