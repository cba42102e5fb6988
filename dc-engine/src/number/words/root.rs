//! The square root, a word at a time, by the digit-by-digit method.

use super::divisor::join_words;
use super::{add_to, bits, shift_down, shift_up, subtract_multiple};

/// The root of a trimmed number, cut. Each output buffer is three words longer than the square.
pub fn square_root<'r>(square: &[u64], root: &'r mut [u64], remainder: &mut [u64]) -> &'r [u64] {
    if square.is_empty() {
        return &[];
    }
    // Shifted so that twice the root just fills its words, and so is a good divisor.
    let length = (bits(square) + 2).div_ceil(128) as usize;
    let shift = (128 * length as u64 - 2 - bits(square)) as u32 & !1;
    remainder[0] = 0;
    shift_up(square, shift % 64, &mut remainder[shift as usize / 64..]);

    let twice = &mut root[..length];
    let leading = join_words(remainder[2 * length - 1], remainder[2 * length - 2]);
    let first = leading.isqrt();
    (twice[length - 1], remainder[2 * length - 2]) =
        (2 * first as u64, (leading - first * first) as u64);
    for place in (0..length - 1).rev() {
        next_word(&mut remainder[2 * place..=place + length], &mut twice[place..]);
    }
    shift_down(shift_down(twice, 1, remainder), shift / 2, root)
}

/// With `r` the root so far, `twice[1..]` is `2r`. Finds the largest word `w` for which `remainder`
/// holds `(2r × 2^64 + w) × w`, takes that from it, and makes `twice` double the longer root.
fn next_word(remainder: &mut [u64], twice: &mut [u64]) {
    let top = twice.len();
    let estimate = join_words(remainder[top], remainder[top - 1]) / u128::from(twice[top - 1]);
    let word = u64::try_from(estimate).unwrap_or(u64::MAX);
    twice[0] = word;
    let borrow = subtract_multiple(remainder, twice, word);
    add_to(twice, &[word]);
    let mut is_negative;
    (remainder[top], is_negative) = remainder[top].overflowing_sub(borrow);
    // The estimate may be a few too high, and r² - (r - 1)² is 2r - 1.
    while is_negative {
        decrement(twice);
        is_negative = !add_to(remainder, twice);
        decrement(twice);
    }
}

fn decrement(words: &mut [u64]) {
    for word in words {
        *word = word.wrapping_sub(1);
        if *word != u64::MAX {
            return;
        }
    }
}
