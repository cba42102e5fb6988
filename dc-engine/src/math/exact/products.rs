//! Products of many factors. They are taken by halves, so that
//! the long multiplications are few and evenly matched.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::One;

use crate::number::{Error, big, effort};

/// Up to this many factors are taken one at a time.
const FEW: u64 = 24;
/// From this number, a factorial is quicker by its primes.
const BY_PRIMES_FROM: u64 = 400;

pub fn factorial(n: u64) -> Result<BigInt, Error> {
    match n < BY_PRIMES_FROM {
        true => falling(&n.into(), n),
        false => of_primes(n, |prime| multiplicity(prime, n)),
    }
}

/// `n (n-1) (n-2) …`, with `count` factors.
pub fn falling(n: &BigInt, count: u64) -> Result<BigInt, Error> {
    match u64::try_from(n) {
        Ok(n) => product(0..count, 64, &|product, index| *product *= n - index),
        Err(_) => product(0..count, n.bits(), &|product, index| {
            *product = big::multiply(product, &(n - index));
        }),
    }
}

/// How many times a prime divides `n!`.
pub fn multiplicity(prime: u64, n: u64) -> u64 {
    std::iter::successors(Some(n / prime), |&rest| (rest >= prime).then(|| rest / prime)).sum()
}

/// The product of the primes up to `most`, each to its own power. Going through
/// the bits of the powers from the highest, most of the work is squaring.
pub fn of_primes(most: u64, power: impl Fn(u64) -> u64) -> Result<BigInt, Error> {
    // For each bit, the primes that have it, multiplied into words.
    let mut rows: Vec<Vec<u64>> = Vec::new();
    for_each_odd_prime(most, |prime| {
        let power = power(prime);
        rows.resize(rows.len().max((u64::BITS - power.leading_zeros()) as usize), vec![1]);
        for (_, row) in rows.iter_mut().enumerate().filter(|(bit, _)| power >> bit & 1 == 1) {
            match row.last_mut().filter(|word| word.checked_mul(prime).is_some()) {
                Some(word) => *word *= prime,
                None => row.push(prime),
            }
        }
    })?;
    let mut result = BigInt::one();
    for row in rows.iter().rev() {
        let multiply = |product: &mut BigInt, index: u64| *product *= row[index as usize];
        let (square, primes) = effort::join(
            result.bits(),
            || big::multiply(&result, &result),
            || product(0..row.len() as u64, 64, &multiply),
        );
        result = big::multiply(&square, &primes?);
    }
    Ok(result << power(2))
}

/// The product of the factors, of about `bits` each, that `multiply` applies by their index.
fn product(
    indexes: Range<u64>,
    bits: u64,
    multiply: &(impl Fn(&mut BigInt, u64) + Sync),
) -> Result<BigInt, Error> {
    let count = indexes.end - indexes.start;
    if count <= 1 || count * bits <= FEW * 64 {
        let mut product = BigInt::one();
        indexes.for_each(|index| multiply(&mut product, index));
        return Ok(product);
    }
    effort::checkpoint()?;
    let middle = indexes.start.midpoint(indexes.end);
    let (left, right) = effort::join(
        count * bits,
        || product(indexes.start..middle, bits, multiply),
        || product(middle..indexes.end, bits, multiply),
    );
    Ok(big::multiply(&left?, &right?))
}

/// The sieve of Eratosthenes, over the odd numbers, a segment at a time.
fn for_each_odd_prime(most: u64, mut take: impl FnMut(u64)) -> Result<(), Error> {
    const SEGMENT: u64 = 1 << 16;
    // Each prime up to the root, with the next odd multiple that it strikes out.
    let mut sievers: Vec<(u64, u64)> = Vec::new();
    let mut is_prime = Vec::new();
    for first in (3..=most).step_by(SEGMENT as usize) {
        effort::checkpoint()?;
        let last = most.min(first + SEGMENT - 1);
        is_prime.clear();
        is_prime.resize(((last - first) / 2 + 1) as usize, true);
        let strike = |is_prime: &mut [bool], (prime, multiple): &mut (u64, u64)| {
            while *multiple <= last {
                is_prime[((*multiple - first) / 2) as usize] = false;
                *multiple += 2 * *prime;
            }
        };
        sievers.iter_mut().for_each(|siever| strike(&mut is_prime, siever));
        for (index, number) in (first..=last).step_by(2).enumerate() {
            if !is_prime[index] {
                continue;
            }
            take(number);
            if let Some(square) = number.checked_mul(number).filter(|square| *square <= most) {
                let mut siever = (number, square);
                strike(&mut is_prime, &mut siever);
                sievers.push(siever);
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_factorial_by_primes_is_the_plain_product() {
        for n in (0..30).chain([961, 5000]) {
            let plain = (1..=n).fold(BigInt::one(), |product, factor| product * factor);
            assert_eq!(of_primes(n, |prime| multiplicity(prime, n)).as_ref(), Ok(&plain));
            assert_eq!(falling(&n.into(), n), Ok(plain));
        }
    }

    #[test]
    fn the_sieve_counts_the_primes_across_segments() {
        for (most, primes) in [(65_537, 6543), (65_539, 6544), (1_000_000, 78_498)] {
            let mut count = 1;
            for_each_odd_prime(most, |_| count += 1).unwrap();
            assert_eq!(count, primes);
        }
    }
}
