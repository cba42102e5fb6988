//! Change of base for big integers: to and from *chunks*, machine words that
//! each hold several digits. Long numbers are halved until a table can finish them.

mod table;

use num_bigint::BigInt;

use self::table::CHUNK_LIMIT;
use super::{Error, big, effort};

/// The longest number, in words, that the table converts whole.
const TABLE_WORDS: usize = 160;
/// The length at which halving a longer number stops. Less of the table is then built.
const LEAF_WORDS: u64 = 96;

/// The largest power of a base that is used as a chunk.
#[derive(Clone, Copy, PartialEq)]
pub struct Chunking {
    /// The digits in a chunk.
    pub digits: usize,
    /// The base to that power.
    pub radix: u64,
}

impl Chunking {
    pub const TEN: Self = Self::of(10);

    pub const fn of(base: u32) -> Self {
        let digits = CHUNK_LIMIT.ilog(base as u64);
        Self { digits: digits as usize, radix: (base as u64).pow(digits) }
    }

    /// The value of chunks given lowest first. A chunk may exceed the radix.
    pub fn join(self, chunks: &[u64]) -> Result<BigInt, Error> {
        const RUN: usize = 32;
        let by_horner =
            |run: &[u64]| run.iter().rfold(BigInt::ZERO, |sum, &chunk| sum * self.radix + chunk);
        if chunks.len() <= RUN {
            return Ok(by_horner(chunks));
        }
        let mut parts: Vec<BigInt> = chunks.chunks(RUN).map(by_horner).collect();
        let mut weight = Weight::new(self.radix, RUN)?;
        loop {
            let join_pair = |pair: &[BigInt]| {
                effort::checkpoint()?;
                Ok(pair.get(1).map_or(BigInt::ZERO, |high| weight.times(high)) + &pair[0])
            };
            parts = parts.chunks(2).map(join_pair).collect::<Result<_, _>>()?;
            if parts.len() == 1 {
                return Ok(parts.swap_remove(0));
            }
            weight = weight.squared();
        }
    }

    /// The chunks of the absolute value, lowest first, perhaps with zeros above.
    pub fn split(self, value: &BigInt) -> Result<Vec<u64>, Error> {
        if self.radix.is_power_of_two() {
            return Ok(self.slice_bits(value));
        }
        let count = (value.bits() as f64 / (self.radix as f64).log2()) as usize + 2;
        let levels = match value.bits().div_ceil(64) {
            words if words <= TABLE_WORDS as u64 => 0,
            words => words.div_ceil(LEAF_WORDS).next_power_of_two().ilog2(),
        };
        let leaf = count.div_ceil(1 << levels);
        let mut weights: Vec<Weight> = Vec::new();
        for _ in 0..levels {
            weights.push(
                weights
                    .last()
                    .map_or_else(|| Weight::new(self.radix, leaf), |last| Ok(last.squared()))?,
            );
        }
        let mut chunks = vec![0; leaf << levels];
        let Some((largest, weights)) = weights.split_last_mut() else {
            self.split_words(&value.magnitude().to_u64_digits(), &mut chunks);
            return Ok(chunks);
        };
        // The largest weight divides once and the next twice, too seldom to repay a reciprocal.
        let prepare = || {
            for weight in weights.iter_mut().rev().skip(1) {
                weight.reciprocal = big::Reciprocal::of(&weight.odd);
            }
        };
        let (halves, ()) = effort::join(value.bits(), || largest.divide(value), prepare);
        self.split_halves(halves, weights, &mut chunks)?;
        Ok(chunks)
    }

    /// Fills `chunks` with those of a number that is short enough for the table.
    pub fn split_words(self, words: &[u64], chunks: &mut [u64]) {
        table::convert(self.radix, words, chunks);
    }

    fn split_halves(
        self,
        (high, low): (BigInt, BigInt),
        weights: &[Weight],
        chunks: &mut [u64],
    ) -> Result<(), Error> {
        let bits = high.bits() + low.bits();
        let split = |value: BigInt, chunks: &mut [u64]| {
            let Some((weight, smaller)) = weights.split_last() else {
                self.split_words(&value.magnitude().to_u64_digits(), chunks);
                return Ok(());
            };
            let halves = weight.divide(&value);
            drop(value);
            self.split_halves(halves, smaller, chunks)
        };
        effort::checkpoint()?;
        let (low_chunks, high_chunks) = chunks.split_at_mut(chunks.len() / 2);
        let (low, high) =
            effort::join(bits, || split(low, low_chunks), || split(high, high_chunks));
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
    /// Of `odd`.
    reciprocal: Option<big::Reciprocal>,
}

impl Weight {
    fn new(radix: u64, chunks: usize) -> Result<Self, Error> {
        let twos = radix.trailing_zeros();
        let odd = big::power(&(radix >> twos).into(), chunks as u64)?;
        Ok(Self { odd, twos: u64::from(twos) * chunks as u64, reciprocal: None })
    }

    fn squared(&self) -> Self {
        Self { odd: big::multiply(&self.odd, &self.odd), twos: 2 * self.twos, reciprocal: None }
    }

    fn times(&self, value: &BigInt) -> BigInt {
        big::multiply(value, &self.odd) << self.twos
    }

    /// The quotient and remainder, each with the sign of the value.
    fn divide(&self, value: &BigInt) -> (BigInt, BigInt) {
        let (upper, lower) = big::halves(value, self.twos);
        let (quotient, rest) = match &self.reciprocal {
            Some(reciprocal) => reciprocal.divide_with_remainder(&upper),
            None => big::divide_with_remainder(&upper, &self.odd),
        };
        (quotient, (rest << self.twos) + lower)
    }
}
