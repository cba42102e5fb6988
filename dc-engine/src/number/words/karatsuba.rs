//! Karatsuba's product, for factors of tens to hundreds of words.

use super::{compare, multiply_above, trimmed};

/// The words in the shorter factor from which three half products beat the schoolbook method.
const CROSSOVER: usize = 36;

/// The product of two numbers that are not empty, perhaps with leading zero words.
pub fn multiply(left: &[u64], right: &[u64]) -> Vec<u64> {
    let mut product = vec![0; left.len() + right.len()];
    // The first level takes the longer factor's length and a word, and each later one half as much.
    let is_split = left.len().min(right.len()) >= CROSSOVER;
    let mut scratch = vec![0; if is_split { 2 * left.len().max(right.len()) + 128 } else { 0 }];
    multiply_into(left, right, &mut product, &mut scratch);
    product
}

/// Fills `product`, which is as long as both factors.
fn multiply_into(left: &[u64], right: &[u64], product: &mut [u64], scratch: &mut [u64]) {
    let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
    if short.len() < CROSSOVER {
        return multiply_above(long, short, 0, product);
    }
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    if short.len() <= half {
        let lower = &mut middle[..half + short.len()];
        multiply_into(long_low, short, lower, scratch);
        multiply_into(long_high, short, &mut product[half..], scratch);
        product[..half].copy_from_slice(&lower[..half]);
        ripple(&mut product[half..], &lower[half..], u64::carrying_add);
        return;
    }
    // With a = a0 + a1 B and b likewise, a0 b1 + a1 b0 = a0 b0 + a1 b1 - (a0 - a1)(b0 - b1).
    let (short_low, short_high) = short.split_at(half);
    let (lower, upper) = product.split_at_mut(2 * half);
    let (first, second) = lower.split_at_mut(half);
    let is_negative =
        distance(long_low, long_high, first) != distance(short_low, short_high, second);
    multiply_into(first, second, middle, scratch);
    multiply_into(long_low, short_low, lower, scratch);
    multiply_into(long_high, short_high, upper, scratch);
    let carried = match is_negative {
        true => i8::from(ripple(middle, lower, u64::carrying_add)),
        false => -i8::from(ripple(middle, lower, |middle, lower, borrow| {
            lower.borrowing_sub(middle, borrow)
        })),
    } + i8::from(ripple(middle, upper, u64::carrying_add));
    let (body, top) = product[half..].split_at_mut(2 * half);
    let carried = carried + i8::from(ripple(body, middle, u64::carrying_add));
    if carried > 0 {
        ripple(top, &[carried as u64], u64::carrying_add);
    }
}

/// Writes the distance between `low` and `high`, which is no longer. Returns true if `high` is larger.
fn distance(low: &[u64], high: &[u64], out: &mut [u64]) -> bool {
    let is_negative = compare(trimmed(low), trimmed(high)).is_lt();
    let (larger, smaller) = if is_negative { (high, &low[..high.len()]) } else { (low, high) };
    out[..larger.len()].copy_from_slice(larger);
    out[larger.len()..].fill(0);
    ripple(out, smaller, u64::borrowing_sub);
    is_negative
}

/// Adds or subtracts in place a number that is no longer than `words`, and returns the last carry.
#[inline(always)]
fn ripple(words: &mut [u64], other: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let ((body, top), mut carry) = (words.split_at_mut(other.len()), false);
    // Within a block the carry stays in the processor's flag.
    let ((blocks, last), (other_blocks, other_last)) =
        (body.as_chunks_mut::<8>(), other.as_chunks::<8>());
    for (block, other) in blocks.iter_mut().zip(other_blocks) {
        for index in 0..8 {
            (block[index], carry) = step(block[index], other[index], carry);
        }
    }
    for (word, &other) in last.iter_mut().zip(other_last) {
        (*word, carry) = step(*word, other, carry);
    }
    for word in top {
        if !carry {
            break;
        }
        (*word, carry) = step(*word, 0, carry);
    }
    carry
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::samples::edgy_word;

    #[test]
    fn the_halves_make_the_schoolbook_product() {
        let mut random = fastrand::Rng::with_seed(28);
        for _ in 0..1500 {
            let longest = [80, 160, 330][random.usize(..3)];
            let [left, right] = [(); 2].map(|()| {
                let filler = [None, Some(0), Some(u64::MAX)][random.usize(..3)];
                let (length, rarity) = (random.usize(1..longest), random.u8(1..));
                let word = |_| {
                    filler
                        .filter(|_| random.u8(..=rarity) != 0)
                        .unwrap_or_else(|| edgy_word(&mut random))
                };
                (0..length).map(word).collect::<Vec<_>>()
            });
            let out = &mut vec![0; left.len() + right.len()];
            assert_eq!(multiply(&left, &right), super::super::multiply(&left, &right, out));
        }
    }
}
