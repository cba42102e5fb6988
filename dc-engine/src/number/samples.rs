//! Random numbers for property tests, crowded at the edges of each representation.

use fastrand::Rng;
use num_bigint::{BigInt, Sign};

use super::{Number, Precision};

pub fn edgy_u128(random: &mut Rng) -> u128 {
    let near = match random.u8(..5) {
        0 => 0,
        1 => 1 << random.u32(..128),
        2 => 1 << [31, 32, 63, 64, 126, 127][random.usize(..6)],
        3 => 10u128.pow(random.u32(..39)),
        _ => random.u128(..) >> random.u32(..128),
    };
    near.wrapping_add_signed(random.i128(-2..=2))
}

pub fn edgy_word(random: &mut Rng) -> u64 {
    (edgy_u128(random) >> [0, 0, 64][random.usize(..3)]) as u64
}

/// A number about the edges of the medium form: in length, in scale, and in its words.
pub fn long_number(random: &mut Rng) -> Number {
    let length = match random.u8(..8) {
        0 => random.usize(62..=66),
        1 => random.usize(..140),
        2 => random.usize(31..=34),
        _ => random.usize(1..14),
    };
    let ten = |random: &mut Rng| BigInt::from(10).pow(long_scale(random));
    let units: BigInt = match random.u8(..6) {
        0 => ten(random) * edgy_word(random) + random.i8(-1..=1),
        1 => (BigInt::ONE << (64 * length + random.usize(..2) * 63)) + random.i8(-2..=1),
        2 | 3 => (0..length).fold(BigInt::ZERO, |high, _| (high << 64) + edgy_word(random)),
        _ => integer(random, length) >> random.u8(..64),
    };
    Number::new(if random.bool() { -units } else { units }, long_scale(random))
}

/// A short number and many zeros, or one that is nearly so. Its point may be anywhere among them,
/// and they may be counted or written out.
pub fn round_number(random: &mut Rng) -> Number {
    let short =
        [edgy_u128(random), random.u128(..200), random.u128(..40).pow(2), 1][random.usize(..4)];
    let zeros =
        [random.u32(..3000), random.u32(1200..1240), random.u32(100..400)][random.usize(..3)];
    let mut units = BigInt::from(10).pow(zeros) * short;
    if random.u8(..8) == 0 {
        units += BigInt::ONE << random.u32(..=3 * zeros);
    }
    let scale = [0, zeros, zeros + random.u32(..4), random.u32(..3000)][random.usize(..4)];
    let number = Number::new(if random.bool() { -units } else { units }, scale);
    let factors = number.factors().filter(|_| random.bool());
    factors.map_or(number, |factors| Number::from_factors(factors, scale))
}

pub fn long_scale(random: &mut Rng) -> u32 {
    match random.u8(..12) {
        0..=2 => 0,
        3..=5 => 50,
        6 => random.u32(..24),
        7 => random.u32(74..80),
        8 => random.u32(1230..1236),
        9 => random.u32(..1400),
        _ => random.u32(..220),
    }
}

pub fn edgy_number(random: &mut Rng) -> Number {
    let mut units = BigInt::from(edgy_u128(random));
    if random.u8(..6) == 0 {
        units *= edgy_u128(random);
    }
    Number::new(if random.bool() { -units } else { units }, edgy_scale(random))
}

pub fn edgy_precision(random: &mut Rng) -> Precision {
    Precision { scale: edgy_scale(random), max_digits: 1_000_000 }
}

fn edgy_scale(random: &mut Rng) -> u32 {
    match random.u8(..6) {
        0..=2 => 0,
        3 => 20,
        4 => random.u32(..8),
        _ => random.u32(..80),
    }
}

/// A positive integer of about `words` 64-bit words, often with long runs of one bit.
pub fn integer(random: &mut Rng, words: usize) -> BigInt {
    let filler = [None, None, Some(0), Some(u32::MAX)][random.usize(..4)];
    let halves = (0..2 * words).map(|_| match filler {
        Some(filler) if random.u8(..16) != 0 => filler,
        _ => random.u32(..),
    });
    BigInt::new(Sign::Plus, halves.collect()) + 1
}
