//! How a word is four digits, and how the coefficients of a product are carried into words again.

use std::array::from_fn;
use std::ops::RangeInclusive;

use crate::number::words::divisor::{Divisor, ShortDivisor, product};

pub trait Radix: Copy {
    /// The longest product, in words. It is a power of two, within the bound that `mod.rs` proves.
    const MOST_WORDS: usize;

    /// The digits of `word`, lowest first, with whatever the word `below` has passed up.
    fn digits(self, word: u64, below: u64) -> [f64; 4];

    /// What the last digit of `word` lacks, because the next word's digits would have included it.
    fn passed_up(self, word: u64) -> f64;

    /// Adds four coefficients and a carry to `word`, and returns the next carry.
    fn add(self, word: &mut u64, coefficients: [i64; 4], carry: i64) -> i64;
}

/// Words of 64 bits. A digit from 2^15 up passes one to the next and becomes negative, so that none
/// is above 2^15 in size. That allows products four times as long.
#[derive(Clone, Copy)]
pub struct Binary;

impl Radix for Binary {
    const MOST_WORDS: usize = 1 << 14;

    #[inline(always)]
    fn digits(self, word: u64, below: u64) -> [f64; 4] {
        let quarters = |word: u64| from_fn::<_, 4, _>(|at| i32::from((word >> (16 * at)) as i16));
        let (own, passed) = (quarters(word), quarters(word << 1 | below >> 63));
        from_fn(|at| f64::from(own[at] + (passed[at] & 1)))
    }

    fn passed_up(self, word: u64) -> f64 {
        (word >> 63 << 16) as f64
    }

    #[inline(always)]
    fn add(self, word: &mut u64, [a, b, c, d]: [i64; 4], carry: i64) -> i64 {
        let (low, high) = (a + (b << 16) + carry, c + (d << 16));
        let sum = i128::from(low) + (i128::from(high) << 32) + i128::from(*word);
        *word = sum as u64;
        (sum >> 64) as i64
    }
}

/// Words that count to a fourth power, such as 10^16.
#[derive(Clone, Copy)]
pub struct FourthPower {
    root: u64,
    /// The root, its square and its cube.
    places: [ShortDivisor; 3],
    radix: u64,
    divisor: Divisor,
}

impl FourthPower {
    /// Below these roots a carry could pass a word, and above them a digit's square would pass 2^27.
    const ROOTS: RangeInclusive<u64> = 64..=11_585;

    /// Returns `None` unless `radix` is a fourth power of a size that suits.
    pub fn new(radix: u64) -> Option<Self> {
        let root = radix.isqrt().isqrt();
        (Self::ROOTS.contains(&root) && root.pow(4) == radix).then(|| Self {
            root,
            places: [1, 2, 3].map(|place| ShortDivisor::new(root.pow(place))),
            radix,
            divisor: Divisor::new(radix),
        })
    }
}

impl Radix for FourthPower {
    const MOST_WORDS: usize = 1 << 15;

    #[inline(always)]
    fn digits(self, word: u64, _: u64) -> [f64; 4] {
        let [first, second, third] = &self.places;
        let from = [word, first.divide(word), second.divide(word), third.divide(word), 0];
        from_fn(|at| f64::from((from[at] - from[at + 1] * self.root) as i32))
    }

    fn passed_up(self, _: u64) -> f64 {
        0.0
    }

    #[inline(always)]
    fn add(self, word: &mut u64, [a, b, c, d]: [i64; 4], carry: i64) -> i64 {
        let pair = |low: i64, high: i64| low as u64 + high as u64 * self.root;
        let sum = u128::from(pair(a, b) + *word) + product(pair(c, d), self.root * self.root);
        // The carry is added last, so that one division need not wait for another.
        let (quotient, rest) = self.divisor.divide((sum >> 64) as u64, sum as u64);
        let overflows = rest + carry as u64 >= self.radix;
        *word = rest + carry as u64 - u64::from(overflows) * self.radix;
        quotient as i64 + i64::from(overflows)
    }
}
