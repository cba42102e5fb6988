//! Pi and the logarithms of small primes, each cached at the most places asked for so far.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;

use super::binary;
use super::series::{self, Ratio, Run, Terms};
use crate::number::{Error, big, effort};

/// Pi, within two units.
pub fn pi(bits: u64) -> Result<BigInt, Error> {
    static PI: Cached = Cached::new();
    PI.get(bits, chudnovsky)
}

/// The primes that [`smooth_logarithm`] knows.
pub const PRIMES: [u64; 4] = [2, 3, 5, 7];

/// The logarithm of the product of [`PRIMES`] to these powers, each of which is below 64.
///
/// For four numbers `n`, `(n + 1) / (n - 1)` has no other prime factors. Its logarithm
/// is `2 arcoth n`, and solving the four equations gives the multiples below.
pub fn smooth_logarithm(powers: [i64; 4], bits: u64) -> Result<BigInt, Error> {
    const MULTIPLES: [(u64, [i64; 4]); 4] = [
        (251, [144, 228, 334, 404]),
        (449, [54, 86, 126, 152]),
        (4801, [-38, -60, -88, -106]),
        (8749, [62, 98, 144, 174]),
    ];
    static ARCOTH: [Cached; 4] = [const { Cached::new() }; 4];
    let mut logarithm = BigInt::ZERO;
    for ((n, multiples), cached) in MULTIPLES.into_iter().zip(&ARCOTH) {
        let arcoth = cached.get(bits, |bits| {
            Ok(series::sum_at_ratio(&Ratio::new(1, n * n, 0), series::odd_reciprocals, bits)? / n)
        })?;
        logarithm += arcoth * powers.iter().zip(multiples).map(|(a, b)| a * b).sum::<i64>();
    }
    Ok(logarithm)
}

/// The Chudnovskys' series, which gains 47 bits a term:
/// `426880 √10005 / π = Σ (6k)! (13591409 + 545140134 k) / ((3k)! k!³ (-640320)^3k)`.
fn chudnovsky(bits: u64) -> Result<BigInt, Error> {
    const FIRST: u64 = 13_591_409;
    // 640320³ / 24, without its fifteen factors of two.
    const ODD_PART: u64 = (640_320u64.pow(3) / 24) >> 15;
    let term = |k: u64| {
        let wide = u128::from(k);
        let numerator = -BigInt::from((6 * wide - 5) * (2 * wide - 1) * (6 * wide - 1));
        let sum = &numerator * (FIRST + 545_140_134 * k);
        Run {
            numerator,
            denominator: BigInt::from(wide.pow(3) * u128::from(ODD_PART)),
            shift: 15,
            sum,
        }
    };
    let Run { sum, denominator, shift, .. } =
        Terms { term, share_factors: true }.split(1..bits / 47 + 2, false)?;
    let sum = sum + ((&denominator * FIRST) << shift);
    let (ratio, root) = effort::join(
        bits,
        || binary::quotient(&(denominator * 426_880), &sum, (bits + shift).cast_signed()),
        || big::square_root(&(BigInt::from(10_005) << (2 * bits))),
    );
    Ok(binary::multiply(&ratio, &root, bits))
}

/// A constant and its places. The lock is never held while computing, so a
/// computation that was abandoned on another thread holds nobody up.
struct Cached(Mutex<Option<(u64, Arc<BigInt>)>>);

impl Cached {
    const fn new() -> Self {
        Self(Mutex::new(None))
    }

    fn get(
        &self,
        bits: u64,
        compute: impl FnOnce(u64) -> Result<BigInt, Error>,
    ) -> Result<BigInt, Error> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().clone();
        if let Some((places, value)) = known.filter(|(places, _)| *places >= bits + 16) {
            return Ok(&*value >> (places - bits));
        }
        // The spare places absorb rounding, and serve a next request that is a little longer.
        let places = bits + 128;
        let value = compute(places)?;
        effort::checkpoint()?;
        let wanted = &value >> (places - bits);
        *lock() = Some((places, Arc::new(value)));
        Ok(wanted)
    }
}
