//! Change of base for big integers: to and from *chunks*, machine words that
//! each hold several digits. Long numbers are halved until a simpler method can finish them.

mod products;
mod table;

use std::sync::Arc;

use num_bigint::{BigInt, Sign};

use self::table::CHUNK_LIMIT;
use crate::number::big::Recent;
use crate::number::words::fourier::{self, FourthPower};
use crate::number::words::multiply_add;
use crate::number::{Error, big, effort};

/// The most chunks that are joined by Horner's rule.
pub const HORNER_CHUNKS: usize = 96;

/// The most chunks that the table converts, where `products.rs` does not serve.
const TABLE_CHUNKS: usize = 116;

/// The power of a base that is used as a chunk. It is a fourth power if one is small enough.
#[derive(Clone, Copy, PartialEq)]
pub struct Chunking {
    /// The digits in a chunk.
    pub digits: usize,
    /// The base to that power.
    pub radix: u64,
}

impl Chunking {
    pub const TEN: Self = Self::of(10);

    #[inline]
    pub const fn of(base: u32) -> Self {
        let most = CHUNK_LIMIT.ilog(base as u64);
        let digits = if most < 4 { most } else { most - most % 4 };
        Self { digits: digits as usize, radix: (base as u64).pow(digits) }
    }

    /// Chunks of so many decimal digits, which only [`Chunking::join`] can work with if they are over 16.
    pub const fn decimal(digits: u32) -> Self {
        Self { digits: digits as usize, radix: 10u64.pow(digits) }
    }

    /// The value of chunks given lowest first. A chunk may exceed the radix.
    pub fn join(self, chunks: &[u64]) -> Result<BigInt, Error> {
        let (leaf, weights) = self.halving(chunks.len(), HORNER_CHUNKS)?;
        self.join_halves(chunks, leaf, &weights)
    }

    fn join_halves(self, chunks: &[u64], leaf: usize, weights: &[Weight]) -> Result<BigInt, Error> {
        let Some((weight, smaller)) = weights.split_last() else {
            return Ok(self.join_leaf(chunks));
        };
        effort::checkpoint()?;
        let (low, high) = chunks.split_at(chunks.len().min(leaf << smaller.len()));
        let join = |chunks| self.join_halves(chunks, leaf, smaller);
        let (low, high) = effort::join(32 * chunks.len() as u64, || join(low), || join(high));
        Ok(weight.times(&high?) + low?)
    }

    fn join_leaf(self, chunks: &[u64]) -> BigInt {
        let mut words = Vec::with_capacity(chunks.len());
        for &chunk in chunks.iter().rev() {
            match multiply_add(&mut words, self.radix, chunk) {
                0 => {}
                carried => words.push(carried),
            }
        }
        big::from_words(Sign::Plus, &words)
    }

    /// The chunks of the absolute value, lowest first, perhaps with zeros above.
    pub fn split(self, value: &BigInt) -> Result<Vec<u64>, Error> {
        if self.radix.is_power_of_two() {
            return Ok(self.slice_bits(value));
        }
        let chunks_in = |bits: u64| (bits as f64 / (self.radix as f64).log2()) as usize + 2;
        let count = chunks_in(value.bits());
        let by_products =
            FourthPower::new(self.radix).is_some() && fourier::would_pay(value.bits());
        let (leaf, weights) =
            self.halving(count, if by_products { products::MOST_CHUNKS } else { TABLE_CHUNKS })?;
        let mut chunks = vec![0; leaf << weights.len()];
        self.split_halves(value, &weights, &mut chunks)?;
        Ok(chunks)
    }

    /// How to halve `count` chunks until at most `most` are left: the chunks in each such leaf,
    /// and the weight of the upper half at each level, the smallest first.
    fn halving(self, count: usize, most: usize) -> Result<(usize, Arc<[Weight]>), Error> {
        type Key = (u64, usize, u32);
        static RECENT: Recent<Key, Arc<[Weight]>> = Recent::new(0);

        let levels = count.div_ceil(most).next_power_of_two().ilog2();
        if levels == 0 {
            return Ok((count, Arc::default()));
        }
        // Rounding lets numbers of nearly the same length share their weights.
        let leaf = count.div_ceil(1 << levels).next_multiple_of(2);
        let key = (self.radix, leaf, levels);
        if let Some(weights) = RECENT.get(key) {
            return Ok((leaf, weights));
        }
        let mut weights = vec![Weight::new(self.radix, leaf)?];
        for level in 1..levels as usize {
            weights.push(weights[level - 1].squared());
        }
        let (bits, weights) = (3 * weights[levels as usize - 1].odd.bits(), Arc::from(weights));
        RECENT.keep(key, Arc::clone(&weights), bits);
        Ok((leaf, weights))
    }

    /// Fills `chunks` with those of a number that is short enough for the table.
    pub fn split_words(self, words: &[u64], chunks: &mut [u64]) {
        table::convert(self.radix, words, chunks);
    }

    fn split_halves(
        self,
        value: &BigInt,
        weights: &[Weight],
        chunks: &mut [u64],
    ) -> Result<(), Error> {
        let Some((weight, smaller)) = weights.split_last() else {
            return products::convert(self.radix, &big::to_words(value), chunks);
        };
        let (high, low) = weight.divide(value);
        effort::checkpoint()?;
        let (low_chunks, high_chunks) = chunks.split_at_mut(chunks.len() / 2);
        let split = |value: BigInt, chunks: &mut [u64]| self.split_halves(&value, smaller, chunks);
        let (low, high) =
            effort::join(value.bits(), || split(low, low_chunks), || split(high, high_chunks));
        low.and(high)
    }

    fn slice_bits(self, value: &BigInt) -> Vec<u64> {
        let width = self.radix.ilog2();
        let mut chunks = Vec::new();
        let (mut pending, mut bits) = (0u128, 0);
        for word in value.iter_u64_digits() {
            (pending, bits) = (pending | u128::from(word) << bits, bits + 64);
            while bits >= width {
                chunks.push(pending as u64 & (self.radix - 1));
                (pending, bits) = (pending >> width, bits - width);
            }
        }
        chunks.push(pending as u64);
        chunks
    }
}

/// A power of the radix, as `odd × 2^twos`: the shift is free.
struct Weight {
    odd: BigInt,
    twos: u64,
}

impl Weight {
    fn new(radix: u64, chunks: usize) -> Result<Self, Error> {
        let twos = radix.trailing_zeros();
        let odd = big::power(&(radix >> twos).into(), chunks as u64)?;
        Ok(Self { odd, twos: u64::from(twos) * chunks as u64 })
    }

    fn squared(&self) -> Self {
        Self { odd: big::multiply(&self.odd, &self.odd), twos: 2 * self.twos }
    }

    fn times(&self, value: &BigInt) -> BigInt {
        big::multiply(value, &self.odd) << self.twos
    }

    /// The quotient and remainder, each with the sign of the value.
    fn divide(&self, value: &BigInt) -> (BigInt, BigInt) {
        let (upper, lower) = big::halves(value, self.twos);
        let (quotient, rest) = big::divide_with_remainder(&upper, &self.odd);
        (quotient, (rest << self.twos) + lower)
    }
}
