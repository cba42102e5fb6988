//! The Baillie-PSW test: a strong probable-prime test to base 2, and then a strong Lucas test.
//! No composite number is known to pass both, and none below 2^64 does.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, SquareRootRem};
use num_traits::Signed;

use super::integer;
use crate::math::Outcome;
use crate::number::{Error, Number, Precision, big, effort};

/// Trial division by these settles most composite numbers, and every number below 53².
const SMALL_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

pub fn is_prime(n: &Number, _: Precision) -> Outcome {
    let n = integer(n, "the argument must be a whole number")?;
    let is_prime = n.is_positive() && passes(&big::to_dashu(&n))?;
    Ok(Number::Integer(is_prime.into()))
}

fn passes(n: &UBig) -> Result<bool, Error> {
    let residue = n % SMALL_PRIMES.iter().product::<u64>();
    if let Some(prime) = SMALL_PRIMES.into_iter().find(|&prime| residue.is_multiple_of(prime)) {
        return Ok(*n == UBig::from(prime));
    }
    if *n < UBig::from(53u16 * 53) {
        return Ok(!n.is_one());
    }
    let ring = ConstDivisor::new(n.clone());
    Ok(is_strong_probable_prime(n, &ring)? && is_strong_lucas_probable_prime(n, &ring)?)
}

/// With `n - 1 = d 2^s` and `d` odd: `2^d` is 1, or `2^(d 2^r)` is -1 for some `r` below `s`.
fn is_strong_probable_prime(n: &UBig, ring: &ConstDivisor) -> Result<bool, Error> {
    let (odd, twos) = without_twos(n - 1u8);
    let (one, minus_one) = (ring.reduce(1u8), ring.reduce(-1i8));
    let mut power = one.clone();
    for bit in (0..odd.bit_len()).rev() {
        effort::checkpoint()?;
        power = if odd.bit(bit) { power.sqr().dbl() } else { power.sqr() };
    }
    if power == one {
        return Ok(true);
    }
    for _ in 0..twos {
        effort::checkpoint()?;
        if power == minus_one {
            return Ok(true);
        }
        power = power.sqr();
    }
    Ok(false)
}

/// With `n + 1 = d 2^s` and `d` odd: `U(d)` is 0, or `V(d 2^r)` is 0 for some `r` below `s`.
/// The Lucas sequences `U` and `V` have Selfridge's parameters, `P = 1` and `Q = (1 - D) / 4`.
fn is_strong_lucas_probable_prime(n: &UBig, ring: &ConstDivisor) -> Result<bool, Error> {
    let Some(discriminant) = discriminant(n) else { return Ok(false) };
    let (odd, twos) = without_twos(n + 1u8);
    let (zero, q) = (ring.reduce(0u8), ring.reduce((1 - discriminant) / 4));
    // V(k), V(k+1) and Q^k, as k takes the bits of d from the highest.
    let (mut here, mut next, mut power) = (ring.reduce(2u8), ring.reduce(1u8), ring.reduce(1u8));
    for bit in (0..odd.bit_len()).rev() {
        effort::checkpoint()?;
        let between = &here * &next - &power;
        (here, next, power) = if odd.bit(bit) {
            let next_power = &power * &q;
            (between, next.sqr() - &next_power - &next_power, power * next_power)
        } else {
            (here.sqr() - &power - &power, between, power.sqr())
        };
    }
    // D U(k) = 2 V(k+1) - V(k).
    if next.dbl() == here {
        return Ok(true);
    }
    for _ in 0..twos {
        effort::checkpoint()?;
        if here == zero {
            return Ok(true);
        }
        (here, power) = (here.sqr() - &power - &power, power.sqr());
    }
    Ok(false)
}

/// The first `D` of 5, -7, 9, -11, … whose Jacobi symbol `(D/n)` is -1. Returns nothing
/// for a square, which has none, or if the search finds a factor of `n`.
fn discriminant(n: &UBig) -> Option<i64> {
    if n.sqrt_rem().1.is_zero() {
        return None;
    }
    // Each D is 1 modulo 4, so by reciprocity (D/n) is (n/|D|).
    let mut symbols = (5u64..).step_by(2).map(|size| (size, jacobi(n % size, size)));
    let (size, _) = symbols.find(|(_, symbol)| *symbol != 1).filter(|(_, symbol)| *symbol != 0)?;
    Some(if size % 4 == 1 { size.cast_signed() } else { -size.cast_signed() })
}

/// The Jacobi symbol `(top/bottom)`, for an odd bottom.
fn jacobi(mut top: u64, mut bottom: u64) -> i8 {
    let mut symbol = 1;
    while top != 0 {
        let twos = top.trailing_zeros();
        top >>= twos;
        if (twos % 2 == 1 && matches!(bottom % 8, 3 | 5)) != (top % 4 == 3 && bottom % 4 == 3) {
            symbol = -symbol;
        }
        (top, bottom) = (bottom % top, top);
    }
    if bottom == 1 { symbol } else { 0 }
}

/// The odd part of a positive number, and its count of twos.
fn without_twos(even: UBig) -> (UBig, usize) {
    let twos = even.trailing_zeros().unwrap_or(0);
    (even >> twos, twos)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn has_no_factor(n: u32) -> bool {
        n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
    }

    #[test]
    fn small_numbers_agree_with_trial_division() {
        // The last two are squares that pass the test to base 2.
        for n in (1..50_000).chain([1093 * 1093, 3511 * 3511]) {
            assert_eq!(passes(&n.into()), Ok(has_no_factor(n)), "{n}");
        }
    }

    #[test]
    fn each_half_is_deceived_by_just_its_known_pseudoprimes() {
        let pseudoprimes = |test: fn(&UBig, &ConstDivisor) -> Result<bool, Error>| {
            let composites = (101..20_000).step_by(2).filter(|&n| !has_no_factor(n));
            let passes = |&n: &u32| test(&n.into(), &ConstDivisor::new(n.into())) == Ok(true);
            composites.filter(passes).collect::<Vec<_>>()
        };
        assert_eq!(pseudoprimes(is_strong_probable_prime), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(pseudoprimes(is_strong_lucas_probable_prime), [5459, 5777, 10877, 16109, 18971]);
    }

    /// For a prime `p`, `2^p - 1` always passes the test to base 2.
    #[test]
    fn the_mersenne_primes_are_found() {
        let is_found = |&p: &usize| passes(&((UBig::ONE << p) - 1u8)) == Ok(true);
        let exponents: Vec<_> = (2..700).filter(is_found).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
    }
}
