//! Rectangular splitting: `n` terms for about `√n` long multiplications.
//!
//! The terms are taken in rows. A row combines the same few powers of `y` with
//! word-sized factors, and Horner's rule joins the rows from the last to the first.

use num_bigint::BigInt;

use super::{Steps, term_sizes};
use crate::math::estimate::binary;
use crate::number::{Error, effort};

/// The sum at `y`. It errs by a few units for each term, times the largest term.
pub fn sum(y: &BigInt, steps: impl Steps, bits: u64) -> Result<BigInt, Error> {
    // Abandoned work may have left a `y` at which the series has no end.
    effort::checkpoint()?;
    let sizes: Vec<f64> = term_sizes(binary::log2(y, bits), &steps, bits).collect();
    let width = (sizes.len() / 2).isqrt().max(1);
    let powers = powers(y, width, bits)?;

    // The sum so far is `total / divisor`: dividing waits until the word is full.
    let (mut total, mut divisor, mut places) = (BigInt::ZERO, 1u64, 0);
    for (row, sizes) in sizes.chunks(width).enumerate().rev() {
        effort::checkpoint()?;
        // A row that starts with a small term can do without its last words.
        let dropped = -sizes[0] as u64 / 64 * 64;
        total = binary::multiply(&total, &(&powers[width] >> dropped), places);
        places = bits - dropped;
        for column in (0..sizes.len()).rev() {
            let (numerator, denominator) = steps((row * width + column + 1) as u64);
            divisor = divisor.checked_mul(denominator).unwrap_or_else(|| {
                total /= divisor;
                denominator
            });
            total *= numerator;
            total += (&powers[column] >> dropped) * divisor;
        }
    }
    Ok(total / divisor)
}

/// `y^0` to `y^last`, by squaring where possible.
fn powers(y: &BigInt, last: usize, bits: u64) -> Result<Vec<BigInt>, Error> {
    let mut powers = vec![binary::one(bits), y.clone()];
    for exponent in 2..=last {
        effort::checkpoint()?;
        let half = exponent / 2;
        powers.push(binary::multiply(&powers[half], &powers[exponent - half], bits));
    }
    Ok(powers)
}
