//! A big integer divided by one word.

use std::mem;

use num_bigint::{BigInt, BigUint};

use super::bridge::assign_words;
use crate::number::words::divisor::{Divisor, join_words};
use crate::number::words::lanes::Modulus;

/// The words in a dividend from which [`Modulus`] repays its making and the copies.
const LANES_CROSSOVER: usize = 40;

/// The remainder of the absolute value. The word is not zero.
#[inline]
pub fn word_remainder(dividend: &BigInt, word: u64) -> u64 {
    let mut words = dividend.iter_u64_digits();
    if word.is_power_of_two() {
        return words.next().unwrap_or(0) & (word - 1);
    }
    if let Some(modulus) = Modulus::new(word) {
        return modulus.remainder(0, words.rev());
    }
    let divisor = Divisor::new(word);
    words.rfold(0, |rest, next| divisor.divide(rest, next).1)
}

/// Divides by `word × 2^twos`, cutting toward zero. The word is not zero.
#[inline]
pub fn divide_by_word(value: &mut BigInt, word: u64, twos: u32) {
    let (odd, twos) = (word >> word.trailing_zeros(), twos + word.trailing_zeros());
    let (sign, magnitude) = mem::take(value).into_parts();
    let quotient = if odd == 1 { magnitude >> twos } else { divide_by_odd(magnitude, odd, twos) };
    *value = BigInt::from_biguint(sign, quotient);
}

fn divide_by_odd(mut value: BigUint, odd: u64, twos: u32) -> BigUint {
    let suits = value.iter_u64_digits().len() >= LANES_CROSSOVER && twos < 64;
    let Some(modulus) = suits.then(|| Modulus::new(odd)).flatten() else {
        return (value >> twos) / odd;
    };
    let mut words = shifted_words(&value, twos);
    modulus.divide(&mut words);
    assign_words(&mut value, &words);
    value
}

/// The words of `value >> bits`, for a shift of less than a word.
fn shifted_words(value: &BigUint, bits: u32) -> Vec<u64> {
    let mut source = value.iter_u64_digits();
    let (length, mut low) = (source.len(), source.next().unwrap_or(0));
    let next = |_| {
        let high = source.next().unwrap_or(0);
        (join_words(high, mem::replace(&mut low, high)) >> (bits % 64)) as u64
    };
    (0..length).map(next).collect()
}
