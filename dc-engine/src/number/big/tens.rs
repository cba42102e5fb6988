//! Powers of ten and division by them. A program asks for the same
//! few again and again, so the last ones are kept, with their reciprocals.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use num_bigint::BigInt;

use super::{divide, multiply, power, stand_in};
use crate::number::effort;

/// The bits in a power of ten from which its reciprocal is faster than a division.
const RECIPROCAL_CROSSOVER: u64 = 64 * 24;

/// The values last used, by their exponents.
struct Recent<T>(Mutex<Vec<(u64, T)>>);

impl<T: Clone> Recent<T> {
    const KEPT: usize = 8;

    const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    fn get(&self, exponent: u64) -> Option<T> {
        let entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        entries.iter().find(|(known, _)| *known == exponent).map(|(_, value)| value.clone())
    }

    /// Keeps nothing from work that was abandoned, which may be wrong.
    fn keep(&self, exponent: u64, value: T) {
        if effort::checkpoint().is_ok() {
            let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            entries.retain(|(known, _)| *known != exponent);
            entries.truncate(Self::KEPT - 1);
            entries.insert(0, (exponent, value));
        }
    }
}

/// `10^exponent`
pub fn power_of_ten(exponent: u64) -> Arc<BigInt> {
    static SMALL: [OnceLock<Arc<BigInt>>; 256] = [const { OnceLock::new() }; 256];
    static RECENT: Recent<Arc<BigInt>> = Recent::new();

    if let Some(kept) = usize::try_from(exponent).ok().and_then(|index| SMALL.get(index)) {
        return Arc::clone(kept.get_or_init(|| BigInt::from(10).pow(exponent as u32).into()));
    }
    RECENT.get(exponent).unwrap_or_else(|| {
        let power =
            Arc::new(power(&10.into(), exponent).unwrap_or_else(|_| stand_in(3 * exponent)));
        RECENT.keep(exponent, Arc::clone(&power));
        power
    })
}

/// `value / 10^places`, cut toward zero.
pub fn cut(value: &BigInt, places: u64) -> BigInt {
    let power = power_of_ten(places);
    let quotient_bits = (value.bits() + 1).saturating_sub(power.bits());
    let suits = power.bits() >= RECIPROCAL_CROSSOVER
        && (RECIPROCAL_CROSSOVER..2 * power.bits()).contains(&quotient_bits);
    let by_reciprocal = suits.then(|| cut_by_reciprocal(value, places, &power, quotient_bits + 64));
    by_reciprocal.flatten().unwrap_or_else(|| divide(value, &power))
}

/// Works to `bits` bits, a word more than the quotient has. Gives nothing if that leaves a doubt.
fn cut_by_reciprocal(value: &BigInt, places: u64, power: &BigInt, bits: u64) -> Option<BigInt> {
    /// Each is `2^(power.bits() + length) / power`, with its length.
    static RECENT: Recent<Option<(Arc<BigInt>, u64)>> = Recent::new();

    let (reciprocal, length) = match RECENT.get(places) {
        // A reciprocal costs a division, which a power that is used once would not repay.
        None => {
            RECENT.keep(places, None);
            return None;
        }
        Some(Some((reciprocal, length))) if length >= bits => (reciprocal, length),
        Some(_) => {
            let length = bits + bits / 8;
            let reciprocal = Arc::new(divide(&(BigInt::ONE << (power.bits() + length)), power));
            RECENT.keep(places, Some((Arc::clone(&reciprocal), length)));
            (reciprocal, length)
        }
    };
    let dropped = value.bits() - bits;
    let leading = BigInt::from(value.magnitude() >> dropped);
    let product = multiply(&leading, &(&*reciprocal >> (length - bits)));
    // Each factor was cut, so the word of fraction is too low, but by less than four.
    let (_, estimate) = (product >> (power.bits() + bits - dropped - 64)).into_parts();
    let is_sure = estimate.iter_u64_digits().next().is_none_or(|fraction| fraction < u64::MAX - 4);
    is_sure.then(|| BigInt::from_biguint(value.sign(), estimate >> 64))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::samples::integer;

    #[test]
    fn abandoned_work_leaves_no_wrong_power_behind() {
        const PLACES: u32 = 5001;
        let (sender, receiver) = std::sync::mpsc::channel();
        let work = move || {
            while effort::checkpoint().is_ok() {
                std::thread::yield_now();
            }
            Ok(sender.send(power_of_ten(PLACES.into())).is_ok())
        };
        assert_eq!(effort::supervise(work, || false), Err(crate::number::Error::Abandoned));
        let power = BigInt::from(10).pow(PLACES);
        assert_ne!(*receiver.recv().unwrap(), power, "the work was not cut short");
        assert_eq!(*power_of_ten(PLACES.into()), power);
    }

    #[test]
    fn a_kept_reciprocal_cuts_as_a_division_does() {
        let mut random = fastrand::Rng::with_seed(14);
        for places in [400, 462, 463, 900, 1500] {
            let power = BigInt::from(10).pow(places);
            for _ in 0..200 {
                let (words, rest_words) = (random.usize(20..170), random.usize(..30));
                let near_multiple = integer(&mut random, words) * &power;
                let rest = integer(&mut random, rest_words) - 1;
                for value in [&near_multiple - &rest, -near_multiple - rest] {
                    assert_eq!(cut(&value, places.into()), &value / &power);
                }
            }
        }
    }
}
