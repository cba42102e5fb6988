//! Numbers of up to [`MOST_WORDS`] words, where an allocation would cost more than the arithmetic.
//!
//! An operation borrows its operands as [`Parts`], works in a [`Scratch`], and gives parts
//! that are then written over whatever the result replaces.

mod arithmetic;
mod buffer;
mod tens;

use std::cmp::Ordering;

use num_bigint::Sign;

pub use self::arithmetic::Scratch;
pub use self::buffer::Buffer;
use super::small::fixed;
use super::words::divisor::join_words;
use super::{Decimal, Fixed, big, words};

/// The longest medium number. Past this, schoolbook products and copies cost more than they save.
pub const MOST_WORDS: usize = 64;
/// The most places of a medium number: the largest power of ten that is one.
pub const MOST_SCALE: u32 = 1233;
/// No result of a [`Scratch`] has this many digits, so a higher limit need not be checked.
pub const SAFE_DIGITS: u32 = 6000;

/// All that a medium number needs beside its [`Buffer`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Header {
    scale: u16,
    /// The words in use.
    length: u8,
    negative: bool,
}

impl Header {
    #[inline(always)]
    pub fn scale(self) -> u32 {
        self.scale.into()
    }

    #[inline(always)]
    pub fn parts(self, buffer: &Buffer) -> Parts<'_> {
        let words = buffer.words(self.length.into());
        Parts { words, scale: self.scale(), negative: self.negative }
    }
}

/// The number `±words / 10^scale`, borrowed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parts<'a> {
    /// Lowest first, with no leading zero word.
    pub words: &'a [u64],
    pub scale: u32,
    /// False for zero.
    pub negative: bool,
}

impl<'a> Parts<'a> {
    #[inline(always)]
    pub fn new(words: &'a [u64], scale: u32, negative: bool) -> Self {
        let words = words::trimmed(words);
        Self { words, scale, negative: negative && !words.is_empty() }
    }

    /// The parts of a small number, whose words are put in `room`.
    #[inline(always)]
    pub fn of_small(units: i128, scale: u32, room: &'a mut [u64; 2]) -> Self {
        *room = [units.unsigned_abs() as u64, (units.unsigned_abs() >> 64) as u64];
        let length = usize::from(units != 0) + usize::from(room[1] != 0);
        Self { words: &room[..length], scale, negative: units < 0 }
    }

    /// The number in its 128-bit form, if it has one.
    #[inline(always)]
    pub fn fixed(self) -> Option<Fixed> {
        Fixed::new(self.small_units()?, self.scale)
    }

    /// The units, if they fit 128 bits.
    #[inline(always)]
    pub fn small_units(self) -> Option<i128> {
        let magnitude = match *self.words {
            [_, _, _, ..] => return None,
            [low, high] => join_words(high, low),
            [low] => low.into(),
            [] => 0,
        };
        fixed::signed(self.negative, magnitude)
    }

    /// The header of its medium form, if it has one.
    #[inline(always)]
    pub fn header(self) -> Option<Header> {
        (self.words.len() <= MOST_WORDS && self.scale <= MOST_SCALE).then_some(Header {
            scale: self.scale as u16,
            length: self.words.len() as u8,
            negative: self.negative,
        })
    }

    pub fn decimal(self) -> Decimal {
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        Decimal { units: big::from_words(sign, self.words), scale: self.scale }
    }

    /// Compares the units, whatever the scales.
    #[inline(always)]
    pub fn compare_units(self, other: Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => words::compare(self.words, other.words),
            (true, true) => words::compare(other.words, self.words),
            (left, right) => right.cmp(&left),
        }
    }

    pub fn bits(self) -> u64 {
        words::bits(self.words)
    }

    /// The digits from the first that is not zero; 1 for zero.
    pub fn significant_digits(self) -> u64 {
        let least = big::least_digits_of_bits(self.bits());
        let next = tens::power(least as u32);
        least + u64::from(next.is_some_and(|next| words::compare(self.words, next).is_ge()))
    }
}
