//! Copies between `num-bigint`'s integers, `dashu-int`'s, and plain words.

use dashu_int::UBig;
use num_bigint::{BigInt, BigUint, Sign, U64Digits};

/// The absolute value, as dashu holds it.
#[cfg(target_pointer_width = "64")]
pub fn to_dashu(value: &BigInt) -> UBig {
    UBig::from_words(&to_words(value))
}

#[cfg(not(target_pointer_width = "64"))]
pub fn to_dashu(value: &BigInt) -> UBig {
    UBig::from_le_bytes(&value.magnitude().to_bytes_le())
}

#[cfg(target_pointer_width = "64")]
pub fn from_dashu(sign: Sign, magnitude: &UBig) -> BigInt {
    from_words(sign, magnitude.as_words())
}

#[cfg(not(target_pointer_width = "64"))]
pub fn from_dashu(sign: Sign, magnitude: &UBig) -> BigInt {
    BigInt::from_bytes_le(sign, &magnitude.to_le_bytes())
}

/// The words of the absolute value, lowest first.
pub fn to_words(value: &BigInt) -> Vec<u64> {
    leading_words(value, value.iter_u64_digits().len())
}

/// The last `count` of those, with zeros after them if they are too few.
pub fn leading_words(value: &BigInt, count: usize) -> Vec<u64> {
    let (mut source, mut words) = (value.iter_u64_digits(), vec![0; count]);
    if let Some(last_dropped) = source.len().checked_sub(count + 1) {
        source.nth(last_dropped);
    }
    copy_words(source, &mut words);
    words
}

/// Fills as much of `words` as the source can. Unlike `collect`, this is vectorised.
#[inline]
pub fn copy_words(mut source: U64Digits, words: &mut [u64]) {
    words.iter_mut().zip(&mut source).for_each(|(place, word)| *place = word);
}

/// The number with these words, lowest first.
pub fn from_words(sign: Sign, words: &[u64]) -> BigInt {
    let mut magnitude = BigUint::ZERO;
    assign_words(&mut magnitude, words);
    BigInt::from_biguint(sign, magnitude)
}

/// [`from_words`], in the memory that `value` has. `num-bigint` takes only halves of words.
pub fn assign_words(value: &mut BigUint, words: &[u64]) {
    if cfg!(target_endian = "little") {
        // SAFETY: the halves cover the same bytes, need less alignment, and any bits are a `u32`.
        // The view saves an allocation and a pass for each result.
        let halves = unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), 2 * words.len()) };
        return value.assign_from_slice(halves);
    }
    let halves: Vec<_> = words.iter().map(|&word| [word as u32, (word >> 32) as u32]).collect();
    value.assign_from_slice(halves.as_flattened());
}
