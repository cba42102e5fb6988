//! Factorials, combinations, permutations and Fibonacci's numbers.

use std::f64::consts::{GOLDEN_RATIO, LOG10_E, TAU};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::products::{self, multiplicity};
use super::{COUNT, integer, integers};
use crate::math::{Outcome, Refusal, require};
use crate::number::{Number, Precision, big, effort};

/// Combinations are found by their primes where `k` is at least this part of `n`. For fewer, the
/// sieve would be long beside the result, and the plain quotient's terms are not.
const BY_PRIMES_SHARE: u64 = 64;
/// The least `k` for which combinations are found by their primes.
const BY_PRIMES_FROM: u64 = 64;
/// Up to this index, Fibonacci's numbers are added up in an `i128`.
const MOST_IN_TWO_WORDS: u64 = 180;

pub fn factorial(n: &Number, precision: Precision) -> Outcome {
    let n = count(n)?;
    precision.allow(magnitude_of_falling(&n.into(), n) as u64)?;
    Ok(Number::new(products::factorial(n)?, 0))
}

pub fn combinations(n: &Number, k: &Number, precision: Precision) -> Outcome {
    let Some([n, k]) = choice(n, k)? else { return Ok(Number::ZERO) };
    let k = saturated(&(&n - &k).min(k));
    if k > 0 {
        // There are at least 2^k, which keeps the difference of magnitudes in range.
        precision.allow(k / 4)?;
        precision
            .allow((magnitude_of_falling(&n, k) - magnitude_of_falling(&k.into(), k)) as u64)?;
    }
    let ways = match n.to_u64().filter(|n| k >= BY_PRIMES_FROM.max(n / BY_PRIMES_SHARE)) {
        Some(n) => products::of_primes(n, |prime| {
            multiplicity(prime, n) - multiplicity(prime, k) - multiplicity(prime, n - k)
        })?,
        None => big::divide(&products::falling(&n, k)?, &products::factorial(k)?),
    };
    Ok(Number::new(ways, 0))
}

pub fn permutations(n: &Number, k: &Number, precision: Precision) -> Outcome {
    let Some([n, k]) = choice(n, k)? else { return Ok(Number::ZERO) };
    let k = saturated(&k);
    precision.allow(magnitude_of_falling(&n, k) as u64)?;
    Ok(Number::new(products::falling(&n, k)?, 0))
}

/// Two squares double the index: `F(2k-1) = F(k)² + F(k-1)²`, and
/// `F(2k+1) = 4 F(k)² - F(k-1)² + 2 (-1)^k`.
pub fn fibonacci(n: &Number, precision: Precision) -> Outcome {
    let n = count(n)?;
    if n <= MOST_IN_TWO_WORDS {
        let (here, _) = (0..n).fold((0, 1), |(here, next): (i128, _), _| (next, here + next));
        return Ok(Number::from_units(here, 0));
    }
    precision.allow((n as f64 * GOLDEN_RATIO.log10()) as u64)?;
    let (mut before, mut here) = (BigInt::one(), BigInt::ZERO);
    for bit in (0..u64::BITS - n.leading_zeros()).rev() {
        effort::checkpoint()?;
        let square = |value| big::multiply(value, value);
        let (lower, upper) = effort::join(2 * here.bits(), || square(&before), || square(&here));
        let below = &upper + &lower;
        let above: BigInt = (upper << 2) - lower + if n >> bit & 2 == 0 { 2 } else { -2 };
        let between = &above - &below;
        (before, here) = if n >> bit & 1 == 0 { (below, between) } else { (between, above) };
    }
    Ok(Number::new(here, 0))
}

fn count(n: &Number) -> Result<u64, Refusal> {
    require(!n.is_negative(), COUNT)?;
    Ok(saturated(&integer(n, COUNT)?))
}

/// A count past 64 bits becomes the greatest within them, whose result is refused for its size too.
fn saturated(count: &BigInt) -> u64 {
    count.to_u64().unwrap_or(u64::MAX)
}

/// `n` and `k`, if there is any way to take `k` things out of `n`.
fn choice(n: &Number, k: &Number) -> Result<Option<[BigInt; 2]>, Refusal> {
    let [n, k] = integers(n, k)?;
    require(!n.is_negative(), "the first argument must not be negative")?;
    Ok((!k.is_negative() && k <= n).then_some([n, k]))
}

/// Nearly the common logarithm of `n! / (n - k)!`, by Stirling's formula.
fn magnitude_of_falling(n: &BigInt, k: u64) -> f64 {
    let (magnitude, k) = (big::log10(n), k as f64);
    let n = n.to_f64().unwrap_or(f64::INFINITY);
    let shortfall = match k / n {
        _ if k == 0.0 => return 0.0,
        ..1e-9 => 0.0,
        share @ ..1.0 => k + (n - k + 0.5) * (-share).ln_1p(),
        _ => n - (TAU * n).ln() / 2.0,
    };
    k * magnitude - shortfall * LOG10_E
}
