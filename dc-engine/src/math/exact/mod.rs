//! The exact functions: rounding, divisors, counting and bits. They take no notice of the scale.

pub mod bits;
pub mod counting;
pub mod divisors;
pub mod gcd;
pub mod primality;
pub mod products;
pub mod rounding;

use num_bigint::BigInt;

use super::{Refusal, require};
use crate::number::Number;

const WHOLE_NUMBERS: &str = "the arguments must be whole numbers";
const COUNT: &str = "the argument must be a whole number and not negative";

/// `x` as an integer. It may have zeros after its point; any other fraction breaks the `rule`.
fn integer(x: &Number, rule: &'static str) -> Result<BigInt, Refusal> {
    let whole = x.truncated();
    require(x.scale() == 0 || whole.compare(x).is_eq(), rule)?;
    Ok(whole.decimal().into_owned().units)
}

fn integers(x: &Number, y: &Number) -> Result<[BigInt; 2], Refusal> {
    Ok([integer(x, WHOLE_NUMBERS)?, integer(y, WHOLE_NUMBERS)?])
}
