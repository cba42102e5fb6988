//! The exponential to any number of bits: halve the argument below 1, sum, and square back.

use std::f64::consts::LOG2_E;

use num_bigint::BigInt;

use super::binary;
use super::floating::Floating;
use super::series::{self, Ratio};
use super::taylor::{self, Curve};
use crate::number::{Decimal, Error, effort};

/// `e^x` with `bits` places. The caller has checked its size.
pub fn estimate(x: &Decimal, bits: u64) -> Result<BigInt, Error> {
    let whole_bits = binary::approximate(x) * LOG2_E;
    let length = (bits as f64 + whole_bits + whole_bits.abs() * 1e-6).max(64.0) as u64;
    let power = match binary::small_ratio(x).filter(|_| length >= taylor::RATIO_FROM) {
        Some((numerator, denominator)) => {
            let halvings = binary::whole_bits(x).saturating_sub(1);
            let work = length + halvings + 4;
            square_back(
                at_ratio(&Ratio::new(numerator, denominator, halvings), work)?,
                halvings,
                work,
            )?
        }
        None => leading_bits(binary::from_decimal(x, length.cast_signed()), length)?,
    };
    Ok(power.fixed(bits.cast_signed()))
}

/// `e^x` for an `x` with `bits` places, to as many significant bits.
pub fn leading_bits(x: BigInt, bits: u64) -> Result<Floating, Error> {
    // Reading x with more places halves it, and adds the bit that each squaring will cost.
    let halvings = x.bits().saturating_sub(bits);
    let (mut rest, work) = (x, bits + halvings);
    let pieces = taylor::split_leading_bits(&mut rest, work);
    let [cosine, sine] = taylor::cosine_and_sine(Curve::Hyperbola, &rest, work)?;
    let mut power = cosine + sine;
    for piece in pieces {
        power = binary::multiply(&power, &at_ratio(&piece, work)?, work);
    }
    square_back(power, halvings, work)
}

fn at_ratio(x: &Ratio, bits: u64) -> Result<BigInt, Error> {
    series::sum_at_ratio(x, |k| (1, k), bits)
}

fn square_back(power: BigInt, halvings: u64, bits: u64) -> Result<Floating, Error> {
    let mut power = Floating::new(power, bits);
    for _ in 0..halvings {
        effort::checkpoint()?;
        power = power.multiply(&power, bits);
    }
    Ok(power)
}
