//! The sine and cosine to any number of bits.

use num_bigint::BigInt;

use super::series::{self, Ratio};
use super::taylor::{self, Curve};
use super::{binary, constants};
use crate::number::{Decimal, Error, big};

/// The sine of `x`, or its `cosine`, with `bits` places.
pub fn estimate(x: &Decimal, cosine: bool, bits: u64) -> Result<BigInt, Error> {
    // An exact sum loses nothing to cancellation, so a modest ratio is taken as it is.
    if bits >= taylor::RATIO_FROM
        && binary::whole_bits(x) <= 8
        && let Some((numerator, denominator)) = binary::small_ratio(x)
    {
        let x = Ratio::new(numerator, denominator, 0);
        return if cosine { cosine_at_ratio(&x, bits) } else { sine_at_ratio(&x, bits) };
    }
    let [cosine_of_x, sine_of_x] = cosine_and_sine(x, bits)?;
    Ok(if cosine { cosine_of_x } else { sine_of_x })
}

/// The cosine and sine of any `x`.
pub fn cosine_and_sine(x: &Decimal, bits: u64) -> Result<[BigInt; 2], Error> {
    let (quarters, rest) = reduced(x, bits)?;
    Ok(turned(within_quarter_turn(rest, bits)?, &quarters))
}

/// The whole quarter turns in `x`, and the angle that is left, with `bits`
/// places. That takes as many more places of pi as `x` has bits before the point.
pub fn reduced(x: &Decimal, bits: u64) -> Result<(BigInt, BigInt), Error> {
    let guard = binary::whole_bits(x);
    let angle = binary::from_decimal(x, (bits + guard).cast_signed());
    if binary::approximate(x).abs() < 1.5 {
        return Ok((BigInt::ZERO, angle >> guard));
    }
    let (quarters, rest) = big::divide_with_remainder(&angle, &constants::pi(bits + guard - 1)?);
    Ok((quarters, rest >> guard))
}

/// A point after so many quarter turns about the origin.
pub fn turned([x, y]: [BigInt; 2], quarters: &BigInt) -> [BigInt; 2] {
    match (quarters.bit(1), quarters.bit(0)) {
        (false, false) => [x, y],
        (false, true) => [-y, x],
        (true, false) => [-x, -y],
        (true, true) => [y, -x],
    }
}

/// The cosine and sine of an angle of at most 1.6.
pub fn within_quarter_turn(mut angle: BigInt, bits: u64) -> Result<[BigInt; 2], Error> {
    let pieces = taylor::split_leading_bits(&mut angle, bits);
    let mut point = taylor::cosine_and_sine(Curve::Circle, &angle, bits)?;
    for piece in pieces {
        let sine = sine_at_ratio(&piece, bits)?;
        // The root is quicker than a second series, but unsound where the cosine is small.
        let cosine = match sine.bits() < bits {
            true => big::square_root(&(binary::one(2 * bits) - big::multiply(&sine, &sine))),
            false => cosine_at_ratio(&piece, bits)?,
        };
        point = rotated(&point, &[cosine, sine], bits);
    }
    Ok(point)
}

/// The complex product, in three multiplications.
pub fn rotated([x, y]: &[BigInt; 2], [cosine, sine]: &[BigInt; 2], bits: u64) -> [BigInt; 2] {
    let shared = binary::multiply(&(x + y), cosine, bits);
    [
        &shared - binary::multiply(y, &(cosine + sine), bits),
        shared + binary::multiply(x, &(sine - cosine), bits),
    ]
}

fn sine_at_ratio(x: &Ratio, bits: u64) -> Result<BigInt, Error> {
    let steps = |k| (1, 2 * k * (2 * k + 1));
    Ok(x.of(&series::sum_at_ratio(&x.squared().negated(), steps, bits)?))
}

fn cosine_at_ratio(x: &Ratio, bits: u64) -> Result<BigInt, Error> {
    series::sum_at_ratio(&x.squared().negated(), |k| (1, 2 * k * (2 * k - 1)), bits)
}
