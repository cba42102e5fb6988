//! Seeded random numbers: O'Neill's PCG, with 128 bits of state and the output XSL RR.
//!
//! A seed's whole part chooses the stream, and its fraction is the state over `2^128`.

use std::hash::{BuildHasher, RandomState};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::number::{Chunking, Decimal, Error, Number, big};

const MULTIPLIER: u128 = 0x2360_ED05_1FC6_5DA4_4385_DF64_9FCC_F645;
/// A long number is drawn this many decimal digits at a time, the lowest first.
const CHUNK: u32 = 18;

#[derive(Clone, Copy)]
pub struct Generator {
    state: u128,
    /// Always odd.
    increment: u128,
}

/// Bits that differ from run to run, where the system has any. Each new state has keys of its own.
pub fn entropy() -> u64 {
    RandomState::new().hash_one(())
}

impl Generator {
    pub fn unseeded() -> Self {
        let bits = || u128::from(entropy()) << 64 | u128::from(entropy());
        Self { state: bits(), increment: bits() | 1 }
    }

    pub fn seeded(seed: &Decimal) -> Self {
        let unit = big::power_of_ten(seed.scale.into());
        let (whole, fraction) = big::divide_with_remainder(&seed.units.abs(), &unit);
        let low_bits = |value: BigInt| (value & BigInt::from(u128::MAX)).to_u128().unwrap_or(0);
        let increment = low_bits(whole) << 1 | 1;
        let state = match low_bits(big::divide(&(fraction << 128u8), &unit)) {
            // As PCG's own seeding does.
            0 => increment.wrapping_mul(MULTIPLIER).wrapping_add(increment),
            state => state,
        };
        Self { state, increment }
    }

    /// The seed from which the sequence goes on as it would now.
    pub fn seed(&self) -> Number {
        let over_two_to_the_128 = (BigInt::from(self.increment >> 1) << 128u8) + self.state;
        Number::new(over_two_to_the_128 * BigInt::from(5).pow(128), 128)
    }

    pub fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_mul(MULTIPLIER).wrapping_add(self.increment);
        ((self.state >> 64) as u64 ^ self.state as u64).rotate_right((self.state >> 122) as u32)
    }

    /// The words that would favour the low results are drawn again.
    pub fn word_below(&mut self, bound: u64) -> u64 {
        if bound <= 1 {
            return 0;
        }
        loop {
            let word = self.word();
            // The remainder is below the bound, so the first test usually spares a division.
            if word >= bound || word >= bound.wrapping_neg() % bound {
                return word % bound;
            }
        }
    }

    /// Whether [`Self::word_below`] alone gives what [`Self::below`] would.
    pub fn is_one_chunk(bound: i64) -> bool {
        bound < 10i64.pow(CHUNK)
    }

    /// Every number below a positive bound is as likely as any other.
    pub fn below(&mut self, bound: &BigInt) -> Result<BigInt, Error> {
        let chunks = (big::decimal_digits(bound) - 1) / u64::from(CHUNK);
        let weight = big::power_of_ten(chunks * u64::from(CHUNK));
        let top = (big::divide(&(bound - 1u8), &weight) + 1u8).to_u64().unwrap_or(u64::MAX);
        loop {
            let mut drawn: Vec<_> =
                (0..chunks).map(|_| self.word_below(10u64.pow(CHUNK))).collect();
            drawn.push(self.word_below(top));
            let drawn = Chunking::decimal(CHUNK).join(&drawn)?;
            if drawn < *bound {
                return Ok(drawn);
            }
        }
    }
}
