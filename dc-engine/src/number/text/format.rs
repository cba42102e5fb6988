//! Writes a number in any output base.

use num_bigint::BigInt;
use num_traits::Zero;

use super::chunks::Chunking;
use crate::number::factors::Factors;
use crate::number::medium::{MOST_WORDS, Parts};
use crate::number::words::divisor::{Divisor, ShortDivisor};
use crate::number::{Decimal, Error, Number, big};

/// Where spaces go in a base above 16, whose digits are written as decimal groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    /// Before every group of the integer part: ` 15 00`.
    Before,
    /// Only between groups: `15 00`.
    Between,
}

/// The characters that one digit takes in `base`, with its space.
pub fn group_width(base: u32) -> usize {
    match base {
        ..=16 => 1,
        _ => (base - 1).ilog10() as usize + 2,
    }
}

impl Number {
    /// Appends the number as dc prints it, without line breaks.
    pub fn write(&self, base: u32, grouping: Grouping, text: &mut Vec<u8>) -> Result<(), Error> {
        if self.is_zero() {
            text.push(b'0');
            return Ok(());
        }
        if self.is_negative() {
            text.push(b'-');
        }
        match (base, self) {
            (10, Self::Integer(value)) => write_small(value.unsigned_abs().into(), 0, text),
            (10, Self::Fixed(fixed)) => {
                write_small(fixed.units().unsigned_abs(), fixed.scale(), text)
            }
            (10, _) if let Some(Factors { cofactor, zeros }) = self.factors() => {
                let start = text.len();
                write_small(cofactor.unsigned_abs(), 0, text);
                text.resize(text.len() + zeros as usize, b'0');
                place_point(start, self.scale(), text);
            }
            (10, Self::Medium(header, buffer)) => write_medium(header.parts(buffer), text),
            (10, Self::Big(decimal)) => {
                write_decimal_chunks(&Chunking::TEN.split(&decimal.units)?, decimal.scale, text);
            }
            (_, Self::Integer(value)) => {
                let count = value.unsigned_abs().ilog(base.into()) as usize + 1;
                write_groups(&[value.unsigned_abs()], count, count, base, grouping, text);
            }
            _ => write_in_base(&self.decimal(), base, grouping, text)?,
        }
        Ok(())
    }

    /// The absolute value of the integer part in base 256, highest byte first.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.decimal().units_at(0).magnitude().to_bytes_be()
    }
}

const DIGITS: &[u8; 16] = b"0123456789ABCDEF";

/// The digits in a chunk of base ten.
const DECIMAL_CHUNK: usize = Chunking::TEN.digits;

fn write_small(units: u128, scale: u32, text: &mut Vec<u8>) {
    const RADIX: Divisor = Divisor::new(Chunking::TEN.radix);
    if units < Chunking::TEN.radix.into() {
        return write_decimal_chunks(&[units as u64], scale, text);
    }
    let (upper, low) = RADIX.divide_double(units);
    let (high, middle) = RADIX.divide((upper >> 64) as u64, upper as u64);
    write_decimal_chunks(&[low, middle, high], scale, text);
}

fn write_medium(number: Parts, text: &mut Vec<u8>) {
    const fn most_chunks(words: usize) -> usize {
        words + words / 4 + 1
    }
    let chunks = &mut [0; most_chunks(MOST_WORDS)][..most_chunks(number.words.len())];
    Chunking::TEN.split_words(number.words, chunks);
    write_decimal_chunks(chunks, number.scale, text);
}

fn write_decimal_chunks(chunks: &[u64], scale: u32, text: &mut Vec<u8>) {
    let start = text.len();
    let mut chunks = chunks.iter().rev().skip_while(|&&chunk| chunk == 0);
    if let Some(&first) = chunks.next() {
        // Copying a whole chunk and taking some back is quicker than copying a part.
        let digits = u128::from_le_bytes(sixteen_digits(first));
        let zeros = (digits ^ u128::from_le_bytes([b'0'; _])).trailing_zeros() / 8;
        text.extend_from_slice(&(digits >> (8 * zeros)).to_le_bytes());
        text.truncate(start + DECIMAL_CHUNK - zeros as usize);
    }
    chunks.for_each(|&chunk| text.extend_from_slice(&sixteen_digits(chunk)));
    place_point(start, scale, text);
}

/// Puts the point among the digits from `start` on, with zeros after it if they are too few.
#[inline]
fn place_point(start: usize, scale: u32, text: &mut Vec<u8>) {
    match (scale as usize, text.len() - start) {
        (0, _) => {}
        (scale, digits) if scale <= digits => text.insert(text.len() - scale, b'.'),
        (scale, digits) => {
            let zeros = std::iter::repeat_n(b'0', scale - digits);
            text.splice(start..start, std::iter::once(b'.').chain(zeros));
        }
    }
}

fn sixteen_digits(chunk: u64) -> [u8; DECIMAL_CHUNK] {
    const HALF: u64 = 100_000_000;
    (u128::from(eight_digits(chunk / HALF)) | u128::from(eight_digits(chunk % HALF)) << 64)
        .to_le_bytes()
}

/// Eight ASCII digits, the first in the lowest byte. Each step splits every
/// lane of the word in two, dividing by a multiplication and a shift.
fn eight_digits(value: u64) -> u64 {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let twos = hundreds | (fours - hundreds * 100) << 16;
    let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    tens | (twos - tens * 10) << 8 | 0x3030_3030_3030_3030
}

fn write_in_base(
    number: &Decimal,
    base: u32,
    grouping: Grouping,
    text: &mut Vec<u8>,
) -> Result<(), Error> {
    let unit = big::power_of_ten(number.scale.into());
    let (integer, fraction) = big::divide_with_remainder(&number.units, &unit);
    if !integer.is_zero() {
        write_digits(&integer, None, base, grouping, text)?;
    }
    if number.scale > 0 {
        // The fewest places that tell apart all fractions of this scale.
        let mut places =
            ((f64::from(number.scale) / f64::from(base).log10()) as u64).saturating_sub(1);
        let mut weight = big::power(&base.into(), places)?;
        while weight < *unit {
            (weight, places) = (weight * base, places + 1);
        }
        let digits = big::divide(&big::multiply(&fraction, &weight), &unit);
        text.push(b'.');
        write_digits(&digits, Some(places as usize), base, Grouping::Between, text)?;
    }
    Ok(())
}

/// Writes `count` digits of the absolute value, or else all from the first that is not zero.
fn write_digits(
    value: &BigInt,
    count: Option<usize>,
    base: u32,
    grouping: Grouping,
    text: &mut Vec<u8>,
) -> Result<(), Error> {
    let chunking = Chunking::of(base);
    let mut chunks = chunking.split(value)?;
    let count = count.unwrap_or_else(|| {
        let top = chunks.iter().rposition(|&chunk| chunk != 0).unwrap_or(0);
        top * chunking.digits + chunks[top].ilog(base.into()) as usize + 1
    });
    chunks.resize(count.div_ceil(chunking.digits), 0);
    write_groups(&chunks, chunking.digits, count, base, grouping, text);
    Ok(())
}

/// Writes `count` digits from chunks that each hold `per_chunk`.
fn write_groups(
    chunks: &[u64],
    per_chunk: usize,
    count: usize,
    base: u32,
    grouping: Grouping,
    text: &mut Vec<u8>,
) {
    let (start, width) = (text.len(), group_width(base));
    text.resize(start + count * width, b' ');
    if base.is_power_of_two() && width == 1 {
        let bits = base.ilog2();
        for (places, &chunk) in text[start..].rchunks_mut(per_chunk).zip(chunks) {
            places.iter_mut().rfold(chunk, |chunk, place| {
                *place = DIGITS[(chunk & u64::from(base - 1)) as usize % 16];
                chunk >> bits
            });
        }
        return;
    }
    let (mut groups, divisor) =
        (text[start..].rchunks_exact_mut(width), ShortDivisor::new(base.into()));
    for mut chunk in chunks.iter().copied() {
        for group in groups.by_ref().take(per_chunk) {
            let above = divisor.divide(chunk);
            write_digit((chunk - above * u64::from(base)) as u32, group);
            chunk = above;
        }
    }
    if width > 1 && grouping == Grouping::Between {
        text.remove(start);
    }
}

/// Fills a group: one character, or a decimal number after a space.
fn write_digit(mut digit: u32, group: &mut [u8]) {
    if let [only] = group {
        *only = DIGITS[digit as usize];
        return;
    }
    for place in group.iter_mut().skip(1).rev() {
        *place = b'0' + (digit % 10) as u8;
        digit /= 10;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::samples::{edgy_number, integer, long_number, round_number};
    use crate::number::{DigitRule, Literal, Precision};

    fn written(number: &Number, base: u32) -> String {
        let mut text = Vec::new();
        number.write(base, Grouping::Before, &mut text).unwrap();
        String::from_utf8(text).unwrap()
    }

    #[test]
    fn the_short_paths_equal_the_one_for_any_base() {
        let mut random = fastrand::Rng::with_seed(6);
        for round in 0..20_000 {
            let number = match round % 40 {
                0..4 => long_number,
                4 => round_number,
                _ => edgy_number,
            }(&mut random);
            let base = [10, 10, random.u32(2..=20), random.u32(2..1 << 31)][random.usize(..4)];
            if !number.is_zero() {
                let mut general = Vec::from(if number.is_negative() { "-" } else { "" });
                write_in_base(&number.decimal(), base, Grouping::Before, &mut general).unwrap();
                assert_eq!(written(&number, base).as_bytes(), general);
            }
        }
    }

    #[test]
    fn integers_of_every_length_are_written_and_read_back() {
        let mut random = fastrand::Rng::with_seed(7);
        let precision = Precision { scale: 0, max_digits: 1_000_000 };
        for words in (1..200).chain([383, 384, 385, 700, 1600, 10_000]) {
            let units = integer(&mut random, words);
            let number = Number::new(units.clone(), 0);
            for base in [10, random.u32(2..=16)] {
                let text = written(&number, base);
                assert_eq!(text, units.to_str_radix(base).to_uppercase());
                let literal = Literal::parse(text.as_bytes()).unwrap();
                assert_eq!(
                    literal.value(base, DigitRule::FaceValue, precision),
                    Ok(number.clone())
                );
            }
        }
    }
}
