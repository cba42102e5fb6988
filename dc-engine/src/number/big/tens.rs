//! Powers of ten and division by them. A program asks for the same
//! few again and again, so the last ones are kept, with their reciprocals.

use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, Sign};

use super::bridge::{copy_words, from_words, leading_words};
use super::by_word::divide_by_word;
use super::recent::Recent;
use super::{divide, multiply, placeholder, power};
use crate::number::words::reciprocal;

/// The words in a power of ten, and in a quotient, from which a reciprocal is faster than a division.
const RECIPROCAL_CROSSOVER: usize = 12;
/// The most words for which half a schoolbook product is faster than a whole one by transforms.
const LONGEST_UPPER_PRODUCT: usize = 110;

/// The powers of ten, and their reciprocals, that are kept however large they are.
const LEAST_KEPT: usize = 4;
/// The most places for which the odd part of a power of ten suits [`divide_by_word`].
const WORD_OF_FIVES: u64 = 26;

/// `10^exponent`
pub fn power_of_ten(exponent: u64) -> Arc<BigInt> {
    static SMALL: [OnceLock<Arc<BigInt>>; 256] = [const { OnceLock::new() }; 256];
    static RECENT: Recent<u64, Arc<BigInt>> = Recent::new(LEAST_KEPT);

    if let Some(kept) = usize::try_from(exponent).ok().and_then(|index| SMALL.get(index)) {
        return Arc::clone(kept.get_or_init(|| BigInt::from(10).pow(exponent as u32).into()));
    }
    RECENT.get(exponent).unwrap_or_else(|| {
        // A loop that steps through scales or lengths finds each power a pass or so from the last.
        let cost = |known: u64| match exponent.checked_sub(known) {
            Some(places) => (places < SMALL.len() as u64).then_some(places),
            None => (known - exponent <= WORD_OF_FIVES).then_some(WORD_OF_FIVES),
        };
        let power = Arc::new(match RECENT.nearest(cost) {
            Some((known, near)) if known > exponent => cut(&near, known - exponent),
            Some((known, near)) => multiply(&near, &power_of_ten(exponent - known)),
            None => power(&10.into(), exponent).unwrap_or_else(|_| placeholder(3 * exponent)),
        });
        RECENT.keep(exponent, Arc::clone(&power), power.bits());
        power
    })
}

/// `value / 10^places`, cut toward zero.
pub fn cut(value: &BigInt, places: u64) -> BigInt {
    if places <= WORD_OF_FIVES {
        let mut quotient = value.clone();
        divide_by_word(&mut quotient, 5u64.pow(places as u32), places as u32);
        return quotient;
    }
    let power = power_of_ten(places);
    let [length, divisor] = [value, &power].map(|number| number.iter_u64_digits().len());
    let suits = |&used: &usize| divisor.min(used) >= RECIPROCAL_CROSSOVER && used < 2 * divisor;
    let used = reciprocal::words_needed(length, divisor).filter(suits);
    let by_reciprocal = used.and_then(|used| cut_by_reciprocal(value, places, &power, used));
    by_reciprocal.unwrap_or_else(|| divide(value, &power))
}

/// [`cut`] by a product of `used` words of each factor. Returns `None` if the reciprocal is not yet
/// worth making, or does not settle the quotient.
fn cut_by_reciprocal(value: &BigInt, places: u64, power: &BigInt, used: usize) -> Option<BigInt> {
    /// By places: the reciprocal's words, or `None` after one use.
    static RECENT: Recent<u64, Option<Arc<[u64]>>> = Recent::new(LEAST_KEPT);

    let reciprocal = match RECENT.get(places) {
        // A reciprocal costs a division, which a power that is used once would not repay.
        None => {
            RECENT.keep(places, None, 0);
            return None;
        }
        Some(Some(reciprocal)) if reciprocal.len() >= used => reciprocal,
        Some(_) => {
            let length = used + used / 8;
            let one = BigInt::ONE << (64 * (power.iter_u64_digits().len() + length - 1));
            let reciprocal = Arc::from(leading_words(&divide(&one, power), length));
            RECENT.keep(places, Some(Arc::clone(&reciprocal)), 64 * length as u64);
            reciprocal
        }
    };
    let (leading, reciprocal) =
        (leading_words(value, used), &reciprocal[reciprocal.len() - used..]);
    let mut product = vec![0; 2 * used];
    if used <= LONGEST_UPPER_PRODUCT {
        reciprocal::upper_product(&leading, reciprocal, &mut product);
    } else {
        let [leading, reciprocal] =
            [&leading, reciprocal].map(|words| from_words(Sign::Plus, words));
        copy_words(multiply(&leading, &reciprocal).iter_u64_digits(), &mut product);
    }
    Some(from_words(value.sign(), reciprocal::quotient(&product)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::effort;
    use crate::number::samples::integer;

    #[test]
    fn abandoned_work_leaves_no_wrong_power_behind() {
        // No other test makes a power so near that this one would be found from it.
        const PLACES: u32 = 77_001;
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
    fn a_power_made_from_its_neighbour_is_right() {
        let (mut random, mut exponent) = (fastrand::Rng::with_seed(26), 2000u32);
        for _ in 0..400 {
            let step = [random.i32(-30..30), random.i32(-300..300)][random.usize(..2)];
            exponent = exponent.saturating_add_signed(step);
            assert_eq!(*power_of_ten(exponent.into()), BigInt::from(10).pow(exponent));
        }
    }

    #[test]
    fn a_kept_reciprocal_cuts_as_a_division_does() {
        let mut random = fastrand::Rng::with_seed(14);
        for places in [1, 19, 26, 27, 211, 212, 400, 900, 1500, 3000] {
            let power = BigInt::from(10).pow(places);
            for _ in 0..200 {
                let (words, rest_words) = (random.usize(8..170), random.usize(..30));
                let near_multiple = integer(&mut random, words) * &power;
                let rest = integer(&mut random, rest_words) - 1;
                for value in [&near_multiple - &rest, -near_multiple - rest] {
                    assert_eq!(cut(&value, places.into()), &value / &power);
                }
            }
        }
    }
}
