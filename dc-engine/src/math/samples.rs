//! Random arguments for property tests, crowded where the kernels' methods are weakest.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Signed;

use super::estimate::{arctangent, exponential, logarithm, sine};
use super::real::classic::general;
use super::real::one;
use super::short::Function;
use crate::number::samples::{edgy_u128, integer};
use crate::number::{Decimal, Number, Precision};

pub const FUNCTIONS: [Function; 5] = [
    Function::Sine,
    Function::Cosine,
    Function::Arctangent,
    Function::Logarithm,
    Function::Exponential,
];

pub fn precision(scale: u32) -> Precision {
    Precision { scale, max_digits: 100_000_000 }
}

/// An argument for `function` at about `scale` places, often one whose result is nearly
/// on a cut, or that is nearly on an edge of a range that a method reduces it to.
pub fn argument(random: &mut Rng, function: Function, scale: u32) -> Number {
    let places = [0, 2, scale, scale, random.u32(..=2 * scale)][random.usize(..5)];
    let at = |function, x: &Number| {
        let value = general(function, &x.decimal(), precision(places + 3)).unwrap();
        value.decimal().units_at(places).into_owned()
    };
    let round = Number::from_units(random.i128(1..40), random.u32(..2));
    let units = match random.u8(..9) {
        0 => BigInt::from(edgy_u128(random)),
        1 => one(places) << random.u32(..45) >> random.u32(..20),
        2 => one(random.u32(..=places)) * random.u32(1..10),
        3 => at(Function::Arctangent, &Number::ONE) * random.u32(1..20),
        4 => at(Function::Logarithm, &Number::Integer(2)) * random.u32(1..70),
        5 => at(Function::Logarithm, &round),
        6 => at(Function::Exponential, &round),
        _ => integer(random, places as usize / 19 + 2) % (one(places) * random.u32(1..12)),
    };
    let mut units = (units + random.i32(-1..=1) * random.i32(0..=1)).abs();
    if function == Function::Exponential {
        units %= one(places) * 700;
    }
    let units = units.max(1.into());
    let negative = function != Function::Logarithm && random.bool();
    Number::new(if negative { -units } else { units }, places)
}

pub fn general_estimate(function: Function, x: &Decimal, bits: u64) -> BigInt {
    match function {
        Function::Sine => sine::estimate(x, false, bits),
        Function::Cosine => sine::estimate(x, true, bits),
        Function::Arctangent => arctangent::estimate(x, bits),
        Function::Logarithm => logarithm::estimate(x, bits),
        Function::Exponential => exponential::estimate(x, bits),
    }
    .unwrap()
}
