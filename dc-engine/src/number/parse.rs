//! Reads a number in any input base.

use num_bigint::BigInt;

use super::chunks::Chunking;
use super::decimal::shifted;
use super::medium::{MOST_SCALE, Parts, Scratch};
use super::{Error, Number, Precision, big};

/// What a digit means when the input base has no such digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DigitRule {
    /// Its own value: `FF` in base ten is 165.
    FaceValue,
    /// The base's largest digit, unless it stands alone: `FF` in base ten is 99, and `F` is 15.
    Clamp,
}

/// A number as it was written, before any base gives it a value.
#[derive(Clone, Copy, Debug)]
pub struct Literal<'a> {
    negative: bool,
    /// Without leading zeros.
    integer: &'a [u8],
    fraction: &'a [u8],
    /// The power of ten after an `e`.
    exponent: Option<i64>,
}

impl<'a> Literal<'a> {
    /// Takes apart `[_-]digits[.digits][e[+-]decimal]`, whose digits are `0-9` and `A-Z`.
    #[inline]
    pub fn parse(text: &'a [u8]) -> Option<Self> {
        let (negative, text) = match text {
            [b'_' | b'-', rest @ ..] => (true, rest),
            _ => (false, text),
        };
        let (integer, rest) = split_digits(text);
        let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
        let exponent = match rest {
            [] => None,
            [b'e', b'-', digits @ ..] => Some(-decimal(digits)?),
            [b'e', b'+', digits @ ..] | [b'e', digits @ ..] => Some(decimal(digits)?),
            _ => return None,
        };
        let zeros = integer.iter().take_while(|&&digit| digit == b'0').count();
        Some(Self { negative, integer: &integer[zeros..], fraction, exponent })
    }

    /// The first digit that `base` lacks, unless it is the whole number.
    pub fn oversized_digit(&self, base: u32) -> Option<char> {
        if self.integer.len() <= 1 && self.fraction.is_empty() {
            return None;
        }
        let mut digits = self.integer.iter().chain(self.fraction);
        digits.find(|&&digit| digit_value(digit) >= base).map(|&digit| char::from(digit))
    }

    /// The value, at the scale of its written fraction. An exponent is for base ten only.
    #[inline]
    pub fn value(&self, base: u32, rule: DigitRule, precision: Precision) -> Result<Number, Error> {
        match self.small_value(base) {
            Some(number) => Ok(number),
            None => self.long_value(base, rule, precision),
        }
    }

    /// Roughly the digits that the value has.
    pub fn size(&self) -> u64 {
        (self.integer.len() + self.fraction.len()) as u64
            + self.exponent.unwrap_or(0).unsigned_abs()
    }

    /// [`Literal::value`], as work that another thread can do.
    pub fn job(
        &self,
        base: u32,
        rule: DigitRule,
        precision: Precision,
    ) -> impl FnOnce() -> Result<Number, Error> + use<> {
        let (negative, exponent) = (self.negative, self.exponent);
        let (integer, fraction) = (self.integer.to_vec(), self.fraction.to_vec());
        move || {
            Literal { negative, integer: &integer, fraction: &fraction, exponent }
                .value(base, rule, precision)
        }
    }

    /// Whether the digits, read as one integer, are the units.
    fn is_plain(&self, base: u32) -> bool {
        self.exponent.is_none() && (base == 10 || self.fraction.is_empty())
    }

    /// The everyday case: a short number whose digits all belong to the base.
    #[inline]
    fn small_value(&self, base: u32) -> Option<Number> {
        let most_digits = match base {
            ..=10 => 19,
            11..=16 => 16,
            _ => 12,
        };
        if !self.is_plain(base) || self.integer.len() + self.fraction.len() > most_digits {
            return None;
        }
        let units = appended(appended(0, self.integer, base)?, self.fraction, base)?;
        let units = if self.negative { -i128::from(units) } else { units.into() };
        Some(Number::from_units(units, self.fraction.len() as u32))
    }

    #[inline(never)]
    fn long_value(
        &self,
        base: u32,
        rule: DigitRule,
        precision: Precision,
    ) -> Result<Number, Error> {
        let medium = self.medium_value(base, precision);
        medium.map_or_else(|| self.general_value(base, rule, precision), Ok)
    }

    /// The same for a longer number that is surely within the limit.
    fn medium_value(&self, base: u32, precision: Precision) -> Option<Number> {
        // No digit is worth two decimal ones.
        let size = self.size() * if base > 10 { 2 } else { 1 };
        if !self.is_plain(base) || size > precision.max_digits.min(2 * MOST_SCALE).into() {
            return None;
        }
        let length = if base == 10 { Chunking::TEN } else { Chunking::of(base) }.digits;
        let runs = self.integer.chunks(length).chain(self.fraction.chunks(length));
        let piece = |run| Some((appended(0, run, base)?, u64::from(base).pow(run.len() as u32)));
        Scratch::with(|scratch| {
            let words = scratch.join(runs.map(piece))?;
            Some(Parts::new(words, self.fraction.len() as u32, self.negative).into())
        })
    }

    fn general_value(
        &self,
        base: u32,
        rule: DigitRule,
        precision: Precision,
    ) -> Result<Number, Error> {
        let places = self.fraction.len() as i64;
        let exponent = self.exponent.unwrap_or(0);
        let scale = (places - exponent).max(0);
        let integer_places =
            (self.integer.len() as f64 * f64::from(base).log10()) as i64 + exponent;
        precision.allow((integer_places.max(0) + scale).unsigned_abs())?;

        let largest = if rule == DigitRule::Clamp { base - 1 } else { u32::MAX };
        // As in GNU bc, a lone digit before a fraction is clamped in base ten alone.
        let alone = self.integer.len() == 1 && (places == 0 || base != 10);
        let integer = integer_value(self.integer, base, if alone { u32::MAX } else { largest })?;
        let mut fraction = integer_value(self.fraction, base, largest)?;
        if base != 10 {
            let weight = big::power(&base.into(), places.unsigned_abs())?;
            fraction = big::divide(&shifted(&fraction, places), &weight);
        }
        let units = fraction + &*shifted(&integer, places);
        let units = shifted(&units, (exponent - places).max(0)).into_owned();
        Ok(Number::new(if self.negative { -units } else { units }, scale as u32))
    }
}

/// `value` with more digits after it, if they all belong to the base. The result fits a word.
#[inline]
fn appended(value: u64, digits: &[u8], base: u32) -> Option<u64> {
    digits.iter().try_fold(value, |value, &digit| {
        let digit = digit_value(digit);
        (digit < base).then(|| value * u64::from(base) + u64::from(digit))
    })
}

#[inline]
fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'Z')).count())
}

/// A run of decimal digits, capped where it is already far past any limit.
fn decimal(digits: &[u8]) -> Option<i64> {
    let step = |sum: i64, &digit: &u8| {
        Some((sum * 10 + i64::from(char::from(digit).to_digit(10)?)).min(1 << 40))
    };
    digits.iter().try_fold(0, step).filter(|_| !digits.is_empty())
}

fn digit_value(digit: u8) -> u32 {
    u32::from(if digit <= b'9' { digit - b'0' } else { digit - b'A' + 10 })
}

fn integer_value(digits: &[u8], base: u32, largest: u32) -> Result<BigInt, Error> {
    let chunking = Chunking::of(base);
    let step =
        |sum: u64, &digit: &u8| sum * u64::from(base) + u64::from(digit_value(digit).min(largest));
    let chunks: Vec<u64> =
        digits.rchunks(chunking.digits).map(|run| run.iter().fold(0, step)).collect();
    chunking.join(&chunks)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_the_same_on_every_path() {
        let mut random = fastrand::Rng::with_seed(8);
        let precision = Precision { scale: 0, max_digits: 100 };
        for _ in 0..50_000 {
            let base = if random.bool() { 10 } else { random.u32(2..=36) };
            let longest = [24, 24, 24, 130][random.usize(..4)];
            let (length, widest) = (random.usize(1..longest), (base + random.u32(..9) / 8).min(36));
            let mut text: Vec<u8> = (0..length).map(|_| random.digit(widest) as u8).collect();
            text.make_ascii_uppercase();
            if random.bool() {
                text.insert(random.usize(..=text.len()), b'.');
            }
            let literal = Literal::parse(&text).unwrap();
            let general = literal.general_value(base, DigitRule::Clamp, precision);
            assert_eq!(literal.value(base, DigitRule::Clamp, precision), general);
        }
    }
}
