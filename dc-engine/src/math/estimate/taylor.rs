//! What the exponential and the sine share: the two ways to evaluate them at a long argument.

use num_bigint::BigInt;
use num_traits::Signed;

use super::binary;
use super::series::{self, Ratio};
use crate::number::{Error, big, effort};

/// The places from which the bit-burst method beats halving alone.
pub const BURST_FROM: u64 = 100_000;
/// The places from which an argument that is a ratio of small integers goes to binary splitting.
pub const RATIO_FROM: u64 = 1_000;

/// The curve `x² ± y² = 1`, whose points are cosines and sines of one kind or the other.
#[derive(Clone, Copy, PartialEq)]
pub enum Curve {
    Circle,
    Hyperbola,
}

/// The cosine and sine of an angle of at most 1.6, circular or hyperbolic.
///
/// The series is for `v = cos - 1` at a halved angle, since it has only even powers and
/// doubling takes one squaring: `v` becomes `4v + 2v²`. The sine is the root of `|2v + v²|`.
pub fn cosine_and_sine(curve: Curve, angle: &BigInt, bits: u64) -> Result<[BigInt; 2], Error> {
    let zeros = bits.saturating_sub(angle.bits());
    if 2 * zeros >= bits {
        return Ok([binary::one(bits), angle.clone()]);
    }
    let halvings = ((bits as f64).cbrt() as u64).saturating_sub(zeros);
    // Each doubling magnifies errors four times, and the root as much as the sine is small.
    let guard = 2 * halvings + zeros;
    let work = bits + guard;
    let square = binary::multiply(angle, angle, bits - zeros);
    let square = if curve == Curve::Circle { -square } else { square };
    let sum = series::sum(&square, |k| (1, (2 * k + 1) * (2 * k + 2)), work)?;
    let mut excess = binary::multiply(&square, &sum, work + 1);
    for _ in 0..halvings {
        effort::checkpoint()?;
        excess = binary::multiply(&excess, &excess, work - 1) + (excess << 2);
    }
    let sine_squared: BigInt = binary::multiply(&excess, &excess, work) + (&excess << 1);
    let sine = big::square_root(&(sine_squared << (bits - guard)));
    Ok([(excess >> guard) + binary::one(bits), if angle.is_negative() { -sine } else { sine }])
}

/// The bit-burst method. At many places, takes leading pieces off `x` and leaves a tiny rest.
///
/// Each piece is twice as long as the last and has twice the leading zeros,
/// so binary splitting sums a series at any of them in about the same time.
pub fn split_leading_bits(x: &mut BigInt, bits: u64) -> Vec<Ratio> {
    let mut pieces = Vec::new();
    let mut places = 16;
    while bits >= BURST_FROM && places < bits / 256 {
        let piece = x.abs() >> (bits - places);
        if piece.is_positive() {
            let piece = if x.is_negative() { -piece } else { piece };
            *x -= &piece << (bits - places);
            pieces.push(Ratio::new(piece, 1, places));
        }
        places *= 2;
    }
    pieces
}
