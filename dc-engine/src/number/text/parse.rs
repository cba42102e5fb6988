//! Reads a number in any input base.

use num_bigint::BigInt;

use super::chunks::{Chunking, HORNER_CHUNKS};
use crate::number::decimal::shifted;
use crate::number::medium::{Parts, Scratch};
use crate::number::{Error, Number, Operator, Precision, big};

/// The bytes of a long text that are tested at once.
const STRIDE: usize = 32;
/// The longest number whose zeros are converted like any other digits.
const LONGEST_WITH_ZEROS: u64 = 200;
/// The most digits that the rest of a longer one may have, for its zeros to be taken off first.
const MOST_COFACTOR_DIGITS: usize = 38;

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
        Some(Self { negative, integer: without_first_zeros(integer), fraction, exponent })
    }

    /// The first digit that `base` lacks, unless it is the whole number.
    pub fn oversized_digit(&self, base: u32) -> Option<char> {
        if self.integer.len() <= 1 && self.fraction.is_empty() {
            return None;
        }
        if self.has_only_digits_of(base) {
            return None;
        }
        let mut digits = self.integer.iter().chain(self.fraction);
        digits.find(|&&digit| digit_value(digit) >= base).map(|&digit| char::from(digit))
    }

    fn has_only_digits_of(&self, base: u32) -> bool {
        let largest =
            |digits: &[u8]| digits.iter().fold(b'0', |largest, &digit| largest.max(digit));
        digit_value(largest(self.integer).max(largest(self.fraction))) < base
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
        let quick = self.has_only_digits_of(base).then(|| self.regular_value(base, precision));
        quick.flatten().unwrap_or_else(|| self.general_value(base, rule, precision))
    }

    /// The value, if the number is surely within the limit. Its digits all belong to the base.
    fn regular_value(&self, base: u32, precision: Precision) -> Option<Result<Number, Error>> {
        // No digit is worth two decimal ones.
        let size = self.size() * if base > 10 { 2 } else { 1 };
        if self.exponent.is_some() || size > precision.max_digits.into() {
            return None;
        }
        let (mut digits, places) = ([self.integer, self.fraction], self.fraction.len() as u32);
        if base != 10 && places > 0 {
            return Some(self.quotient_value(base, precision));
        }
        let mut zeros = 0;
        if base == 10 && size > LONGEST_WITH_ZEROS {
            let [integer, fraction] = digits;
            let length = without_final_zeros(fraction).len();
            let kept = if length == 0 { without_final_zeros(integer) } else { integer };
            let short = if kept.is_empty() {
                without_first_zeros(&fraction[..length])
            } else {
                &fraction[..length]
            };
            if kept.len() + short.len() <= MOST_COFACTOR_DIGITS {
                (digits, zeros) =
                    ([kept, short], integer.len() - kept.len() + fraction.len() - length);
            }
        }
        let units = match zeros {
            0 => return Some(joined(digits, base, places, self.negative)),
            _ => joined(digits, base, 0, self.negative),
        };
        Some(units.map(|units| units.shifted(zeros as i64 - i64::from(places), places)))
    }

    /// The value of a fraction in a base other than ten, cut to as many decimal places as it has digits.
    fn quotient_value(&self, base: u32, precision: Precision) -> Result<Number, Error> {
        let places = self.fraction.len() as u32;
        let whole = joined([self.integer, self.fraction], base, 0, self.negative)?;
        let weight =
            Number::Integer(base.into()).power(&Number::Integer(places.into()), precision)?;
        Ok(Operator::Divide.apply_unchecked(&whole, &weight, places))
    }

    /// The definition, which also handles an exponent and digits that the base lacks.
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

/// The number whose units are the digits of two runs. The digits all belong to the base.
fn joined(runs: [&[u8]; 2], base: u32, scale: u32, negative: bool) -> Result<Number, Error> {
    let chunking = Chunking::of(base);
    let medium = || {
        let pieces = runs.iter().flat_map(|run| run.chunks(chunking.digits)).map(|piece| {
            let is_whole = piece.len() == chunking.digits;
            let weight =
                if is_whole { chunking.radix } else { u64::from(base).pow(piece.len() as u32) };
            (chunk_value(piece, base), weight)
        });
        Scratch::with(|scratch| Some(Parts::new(scratch.join(pieces)?, scale, negative).into()))
    };
    if runs[0].len() + runs[1].len() <= HORNER_CHUNKS * chunking.digits
        && let Some(number) = medium()
    {
        return Ok(number);
    }
    let digits = runs.concat();
    let chunks: Vec<_> =
        digits.rchunks(chunking.digits).map(|run| chunk_value(run, base)).collect();
    drop(digits);
    let magnitude = chunking.join(&chunks)?;
    Ok(Number::new(if negative { -magnitude } else { magnitude }, scale))
}

/// The value of digits that all belong to the base, and fit a word.
#[inline]
fn chunk_value(digits: &[u8], base: u32) -> u64 {
    match digits.as_chunks() {
        (&[high, low], []) if base == 10 => eight_digits(high) * 100_000_000 + eight_digits(low),
        _ => digits
            .iter()
            .fold(0, |sum, &digit| sum * u64::from(base) + u64::from(digit_value(digit))),
    }
}

/// The value of eight decimal digits. Each step joins the lanes of the word in pairs.
#[inline]
fn eight_digits(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0F0F_0F0F_0F0F_0F0F;
    let twos = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
    (fours & 0xFFFF) * 10_000 + (fours >> 32)
}

#[inline]
fn without_first_zeros(digits: &[u8]) -> &[u8] {
    &digits[long_run(digits, |digit| digit == b'0')..]
}

fn without_final_zeros(mut digits: &[u8]) -> &[u8] {
    while let Some(rest) = digits.strip_suffix(&[b'0'; STRIDE]) {
        digits = rest;
    }
    &digits[..digits.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1)]
}

/// How many bytes at the start pass the test, which has no branch. They may be very many.
#[inline]
pub fn long_run(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    // Without an early exit inside it, a stride is tested by vector instructions.
    let passes = |stride: &&[u8; STRIDE]| stride.iter().fold(true, |all, &byte| all & test(byte));
    let length = STRIDE * text.as_chunks().0.iter().take_while(passes).count();
    length + text[length..].iter().take_while(|&&byte| test(byte)).count()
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
    text.split_at(long_run(text, |byte| byte.is_ascii_digit() | byte.is_ascii_uppercase()))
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

    #[test]
    fn long_numbers_with_runs_of_zeros_read_as_the_definition_says() {
        let mut random = fastrand::Rng::with_seed(27);
        let precision = Precision { scale: 0, max_digits: 1_000_000 };
        for _ in 0..1500 {
            let base = [10, 10, 16, random.u32(2..=36)][random.usize(..4)];
            let mut text = Vec::from(["", "_"][random.usize(..2)]);
            let sign = text.len();
            text.extend(std::iter::repeat_n(b'0', random.usize(..2) * random.usize(..1500)));
            let length = [random.usize(..42), random.usize(..2500)][random.usize(..2)];
            text.extend((0..length).map(|_| random.digit(base).to_ascii_uppercase() as u8));
            text.extend(std::iter::repeat_n(b'0', random.usize(..2) * random.usize(..1500)));
            if random.bool() {
                text.insert(random.usize(sign..=text.len()), b'.');
            }
            let literal = Literal::parse(&text).unwrap();
            let general = literal.general_value(base, DigitRule::Clamp, precision);
            assert_eq!(literal.value(base, DigitRule::Clamp, precision), general);
        }
    }
}
