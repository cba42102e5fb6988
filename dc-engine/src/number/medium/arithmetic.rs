//! The operations on medium numbers. Each gives the general path's result,
//! or `None` to leave the work to that path.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::mem;

use super::tens::{self, RECIPROCAL_WORDS, cut, has_many_zeros, padded};
use super::{MOST_SCALE, MOST_WORDS, Parts};
use crate::number::Operator;
use crate::number::small::wide::WORD_PLACES;
use crate::number::words::divide::divide;
use crate::number::words::root::square_root;
use crate::number::words::{self, add, multiply, multiply_add, subtract, trimmed};

/// A buffer that holds the longest product of medium numbers.
type Room = [u64; 2 * RECIPROCAL_WORDS];

/// The buffers in which a thread works out medium results.
pub struct Scratch {
    left: Room,
    right: Room,
    result: Room,
    spare: Room,
}

impl Scratch {
    /// Lends this thread's scratch. The action must not ask for it again.
    #[inline(always)]
    pub fn with<T>(action: impl FnOnce(&mut Self) -> T) -> T {
        thread_local! {
            static SCRATCH: RefCell<Scratch> = const {
                RefCell::new(Scratch { left: [0; _], right: [0; _], result: [0; _], spare: [0; _] })
            };
        }
        SCRATCH.with_borrow_mut(action)
    }

    pub fn compare(&mut self, left: Parts, right: Parts) -> Option<Ordering> {
        if left.negative != right.negative || left.words.is_empty() || right.words.is_empty() {
            return Some(left.compare_units(right));
        }
        let scale = left.scale.max(right.scale);
        let first = padded(left.words, scale - left.scale, &mut self.left)?;
        let second = padded(right.words, scale - right.scale, &mut self.right)?;
        Some(Parts { words: first, ..left }.compare_units(Parts { words: second, ..right }))
    }

    #[inline(always)]
    pub fn apply(
        &mut self,
        operator: Operator,
        left: Parts,
        right: Parts,
        scale: u32,
    ) -> Option<Parts<'_>> {
        let kept = operator.result_scale(left.scale, right.scale, scale);
        match operator {
            Operator::Add => self.sum(left, right, kept),
            Operator::Subtract => {
                self.sum(left, Parts { negative: !right.negative, ..right }, kept)
            }
            Operator::Multiply => self.product(left, right, kept),
            Operator::Divide => self.quotient(left, right, kept),
            Operator::Remainder => self.remainder(left, right, kept, scale),
        }
    }

    #[inline(always)]
    fn sum(&mut self, left: Parts, right: Parts, kept: u32) -> Option<Parts<'_>> {
        let first = padded(left.words, kept - left.scale, &mut self.left)?;
        let second = padded(right.words, kept - right.scale, &mut self.right)?;
        if left.negative == right.negative {
            return Some(Parts::new(add(first, second, &mut self.result), kept, left.negative));
        }
        let (larger, smaller, negative) = match words::compare(first, second) {
            Ordering::Less => (second, first, right.negative),
            _ => (first, second, left.negative),
        };
        Some(Parts::new(subtract(larger, smaller, &mut self.result), kept, negative))
    }

    #[inline(always)]
    fn product(&mut self, left: Parts, right: Parts, kept: u32) -> Option<Parts<'_>> {
        if left.words.len().min(right.words.len()) >= tens::MANY_WORDS
            && (has_many_zeros(left.words) || has_many_zeros(right.words))
        {
            return None;
        }
        let exact = multiply(left.words, right.words, &mut self.left);
        let words = cut(exact, left.scale + right.scale - kept, &mut self.result, &mut self.spare)?;
        Some(Parts::new(words, kept, left.negative != right.negative))
    }

    #[inline(always)]
    fn quotient(&mut self, left: Parts, right: Parts, kept: u32) -> Option<Parts<'_>> {
        let ends_in_zero = *right.words.first()? == 0;
        if ends_in_zero && has_many_zeros(right.words) {
            return None;
        }
        let dividend = match (kept + right.scale).checked_sub(left.scale) {
            Some(places) => padded(left.words, places, &mut self.left)?,
            None => {
                let places = left.scale - kept - right.scale;
                // Few words are cut off quickly, and a quotient of few words is quickly found.
                let (dropped, length) = ((places / WORD_PLACES) as usize, left.words.len());
                if dropped.min(length.saturating_sub(dropped)) > 4 && has_many_zeros(left.words) {
                    return None;
                }
                trimmed(cut(left.words, places, &mut self.left, &mut self.spare)?)
            }
        };
        let (dividend, divisor) = match ends_in_zero {
            true => without_zero_words(dividend, right.words),
            false => (dividend, right.words),
        };
        let (words, _) = divide(dividend, divisor, &mut self.result, &mut self.spare);
        Some(Parts::new(words, kept, left.negative != right.negative))
    }

    #[inline(always)]
    fn remainder(&mut self, left: Parts, right: Parts, kept: u32, scale: u32) -> Option<Parts<'_>> {
        let gains_by_factors = match *right.words {
            [] => return None,
            [_] => kept - left.scale >= tens::MANY_PLACES,
            _ => has_many_zeros(right.words),
        };
        if gains_by_factors {
            return None;
        }
        let dividend = padded(left.words, kept - left.scale, &mut self.left)?;
        let step = padded(right.words, kept - scale - right.scale, &mut self.right)?;
        let (_, words) = divide(dividend, step, &mut self.spare, &mut self.result);
        Some(Parts::new(words, kept, left.negative))
    }

    /// The number with its units multiplied by `10^places`, and cut.
    pub fn shifted<'a>(&'a mut self, number: Parts<'a>, places: i64) -> Option<Parts<'a>> {
        let distance = u32::try_from(places.unsigned_abs()).ok()?;
        let words = match places {
            0.. => padded(number.words, distance, &mut self.result)?,
            _ => cut(number.words, distance, &mut self.result, &mut self.spare)?,
        };
        Some(Parts::new(words, number.scale, number.negative))
    }

    /// The square root at `scale` places, no fewer than its own. `square` is not negative.
    pub fn square_root(&mut self, square: Parts, scale: u32) -> Option<Parts<'_>> {
        // In two steps, since twice the scale may be past the last power of ten.
        let words = padded(square.words, scale - square.scale, &mut self.left)?;
        let words = padded(words, scale, &mut self.right)?;
        Some(Parts::new(square_root(words, &mut self.result, &mut self.spare), scale, false))
    }

    /// The whole power at `kept` places, no more than the exact one has, if that one is sure
    /// to be medium. The exponent is not zero.
    #[inline(always)]
    pub fn power(&mut self, base: Parts, exponent: u32, kept: u32) -> Option<Parts<'_>> {
        let scale = base.scale.checked_mul(exponent).filter(|&scale| scale <= MOST_SCALE)?;
        let (mut room, mut other) = (&mut self.result, &mut self.spare);
        let words = match *base.words {
            [10] => tens::power(exponent)?,
            _ if base.bits() * u64::from(exponent) > 64 * MOST_WORDS as u64 => return None,
            [2] => {
                let words = &mut room[..=exponent as usize / 64];
                words.fill(0);
                words[words.len() - 1] = 1 << (exponent % 64);
                words
            }
            _ => {
                let mut length = base.words.len();
                room[..length].copy_from_slice(base.words);
                for bit in (0..exponent.ilog2()).rev() {
                    length = trimmed(multiply(&room[..length], &room[..length], other)).len();
                    match exponent >> bit & 1 {
                        1 => length = trimmed(multiply(&other[..length], base.words, room)).len(),
                        _ => mem::swap(&mut room, &mut other),
                    }
                }
                &room[..length]
            }
        };
        let words = cut(words, scale - kept, &mut self.left, &mut self.right)?;
        Some(Parts::new(words, kept, base.negative && exponent % 2 == 1))
    }

    /// The number whose digits come in pieces, highest first, each as its value and its weight.
    pub fn join(&mut self, pieces: impl Iterator<Item = (u64, u64)>) -> Option<&[u64]> {
        let mut length = 0;
        for (value, weight) in pieces {
            let carried = multiply_add(&mut self.result[..length], weight, value);
            *self.result.get_mut(length)? = carried;
            length += usize::from(carried != 0);
        }
        Some(&self.result[..length])
    }
}

/// Drops the zero words at the end of a divisor, as of a power of two, and as many of the dividend's.
/// The quotient stays the same.
#[cold]
fn without_zero_words<'a>(dividend: &'a [u64], divisor: &'a [u64]) -> (&'a [u64], &'a [u64]) {
    let zeros = words::low_zeros(divisor);
    (dividend.get(zeros..).unwrap_or_default(), &divisor[zeros..])
}
