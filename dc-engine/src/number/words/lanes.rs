//! A long number divided by one word. In long division each step waits for the last one's
//! remainder. Here the remainders come first, from products that do not wait for one another.
//! Each then starts an exact division of a part of the number, and those run side by side.

use super::divisor::{Divisor, product};

/// The words whose remainder is taken in one step.
const BLOCK: usize = 4;
/// The exact divisions that run side by side: enough to keep the multiplier busy.
const LANES: usize = 4;

/// A word, with what it takes to find remainders by it.
pub struct Modulus {
    word: u64,
    divisor: Divisor,
    /// The remainders of `2^64`, `2^128` and so on.
    weights: [u64; BLOCK + 1],
}

impl Modulus {
    /// Gives nothing for zero, or for a word so large that a block's sum could pass 128 bits.
    pub fn new(word: u64) -> Option<Self> {
        (1..1 << 61).contains(&word).then(|| {
            let (divisor, mut weight) = (Divisor::new(word), u64::from(word != 1));
            let weights = [(); _].map(|()| {
                weight = divisor.divide(weight, 0).1;
                weight
            });
            Self { word, divisor, weights }
        })
    }

    /// The remainder of `remainder` followed by `words`, which come highest first.
    #[inline]
    pub fn remainder(&self, remainder: u64, mut words: impl ExactSizeIterator<Item = u64>) -> u64 {
        let (blocks, single) = (words.len() / BLOCK, words.len() % BLOCK);
        let remainder = words
            .by_ref()
            .take(single)
            .fold(remainder, |remainder, next| self.divisor.divide(remainder, next).1);
        let [first, second, third, fourth, fifth] = self.weights;
        let mut sum = u128::from(remainder);
        for _ in 0..blocks {
            let [d, c, b, a] = [(); BLOCK].map(|()| words.next().unwrap_or(0));
            let block = u128::from(a) + product(b, first) + product(c, second) + product(d, third);
            sum = block + product(sum as u64, fourth) + product((sum >> 64) as u64, fifth);
        }
        self.divisor.divide_double(sum).1
    }

    /// Replaces `words` by their quotient. The modulus is odd.
    pub fn divide(&self, words: &mut [u64]) {
        debug_assert!(self.word % 2 == 1);
        let length = words.len() / (LANES * BLOCK) * BLOCK;
        let (body, top) = words.split_at_mut(LANES * length);
        let mut remainder = 0;
        for word in top.iter_mut().rev() {
            (*word, remainder) = self.divisor.divide(remainder, *word);
        }
        // Taking the remainder at a lane's lowest word from that lane makes its division exact.
        let mut borrow = [0; LANES];
        for (lane, borrow) in borrow.iter_mut().enumerate().rev() {
            remainder =
                self.remainder(remainder, body[lane * length..][..length].iter().rev().copied());
            *borrow = remainder;
        }
        let (divisor, inverse) = (self.word, inverse(self.word));
        let step = |word: &mut u64, borrow: u64| {
            let (difference, borrowed) = word.overflowing_sub(borrow);
            *word = difference.wrapping_mul(inverse);
            (product(*word, divisor) >> 64) as u64 + u64::from(borrowed)
        };
        let (lower, upper) = body.split_at_mut(2 * length);
        let ((a, b), (c, d)) = (lower.split_at_mut(length), upper.split_at_mut(length));
        for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
            borrow =
                [step(a, borrow[0]), step(b, borrow[1]), step(c, borrow[2]), step(d, borrow[3])];
        }
    }
}

/// The inverse of an odd word modulo `2^64`. It starts with 5 right bits, and each step doubles them.
fn inverse(odd: u64) -> u64 {
    let step = |inverse: u64, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
    (0..4).fold(odd.wrapping_mul(3) ^ 2, step)
}

#[cfg(test)]
mod tests {
    use super::super::divide::divide_by_word;
    use super::*;
    use crate::number::samples::edgy_word;

    #[test]
    fn the_lanes_give_what_long_division_does() {
        let mut random = fastrand::Rng::with_seed(22);
        for _ in 0..5000 {
            let filler = [None, Some(0), Some(u64::MAX)][random.usize(..3)];
            let length = random.usize(..90);
            let mut next =
                || filler.filter(|_| random.u8(..8) != 0).unwrap_or(edgy_word(&mut random));
            let mut words: Vec<_> = (0..length).map(|_| next()).collect();
            let word = (edgy_word(&mut random) >> 3).max(1);
            let (modulus, mut quotient) = (Modulus::new(word).unwrap(), words.clone());
            let remainder = divide_by_word(&words, &Divisor::new(word), &mut quotient);
            assert_eq!(modulus.remainder(0, words.iter().rev().copied()), remainder);
            if word % 2 == 1 {
                modulus.divide(&mut words);
                assert_eq!(words, quotient);
            }
        }
    }
}
