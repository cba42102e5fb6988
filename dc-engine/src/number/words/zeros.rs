//! Recognises a short number followed by many decimal zeros, from its binary form.

/// The factors of two from which a number is examined. Below this, any operation on it is quick.
const LEAST_TWOS: u64 = 128;
/// The most bits that the short number is sure to be found with, beside its factors of two.
const COFACTOR_BITS: u64 = 120;

/// `5^-1` modulo `2^128`.
const FIFTH: u128 = u128::MAX / 5 * 4 + 1;

/// Whether a number of `bits` bits, the last `twos` of them zero, has the length that
/// [`cofactor`] needs. Few other numbers do: each decimal zero brings one two and 3.32 bits.
#[inline]
pub fn may_end_in_zeros(bits: u64, twos: u64) -> bool {
    twos >= LEAST_TWOS && fives_in(bits - twos).abs_diff(twos) <= 128
}

/// [`may_end_in_zeros`] for trimmed words.
#[inline(always)]
pub fn words_may_end_in_zeros(words: &[u64]) -> bool {
    matches!(words, [0, 0, ..]) && may_end_in_zeros(super::bits(words), twos(words))
}

/// The factors of two in a number that is not zero.
pub fn twos(words: &[u64]) -> u64 {
    let index = super::low_zeros(words);
    64 * index as u64 + words.get(index).map_or(0, |word| word.trailing_zeros().into())
}

/// The most factors of five that a number of so many bits can have.
#[inline]
fn fives_in(bits: u64) -> u64 {
    (bits as f64 / 5f64.log2()) as u64
}

/// If the number is `cofactor × 10^zeros` with a short cofactor, gives both. For any other
/// number it gives nothing or nonsense, so the caller must check by multiplying.
///
/// The number has `bits` bits. `odd` is the lowest 128 of those above its `twos` zero bits.
pub fn cofactor(bits: u64, twos: u64, odd: u128) -> Option<(u128, u64)> {
    // An exact quotient that fits 128 bits is a product with the divisor's inverse modulo 2^128.
    let mut fives = fives_in((bits - twos).saturating_sub(COFACTOR_BITS + 4));
    let mut rest = odd.wrapping_mul(FIFTH.wrapping_pow(u32::try_from(fives).ok()?));
    for (count, inverse, largest_quotient) in POWERS_OF_FIVE {
        if rest.wrapping_mul(inverse) <= largest_quotient {
            (rest, fives) = (rest.wrapping_mul(inverse), fives + count);
        }
    }
    let zeros = fives.min(twos);
    let spare = |base: u128, count: u64| base.checked_pow(u32::try_from(count - zeros).ok()?);
    Some((rest.checked_mul(spare(5, fives)?)?.checked_mul(spare(2, twos)?)?, zeros))
}

/// For 32, 16 … 1 fives: the count, the power's inverse, and the largest exact quotient by it.
const POWERS_OF_FIVE: [(u64, u128, u128); 6] = {
    let mut powers = [(0, 0, 0); _];
    let mut index = 0;
    while index < powers.len() {
        let count = 32 >> index;
        powers[index] = (count as u64, FIFTH.wrapping_pow(count), u128::MAX / 5u128.pow(count));
        index += 1;
    }
    powers
};
