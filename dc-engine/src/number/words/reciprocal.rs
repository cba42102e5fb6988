//! A quotient from the divisor's reciprocal, which is the leading words of `1 / divisor`, cut.
//!
//! The leading words of the dividend times as many of the reciprocal's give the quotient, and under
//! it a word of its fraction, which is a little too low.

use super::{STRIP, multiply_above};

/// The words of each factor that the product needs: the quotient's, and one that guards them.
/// Returns `None` if the dividend is the shorter. The divisor has at least two words.
#[inline(always)]
pub fn words_needed(dividend: usize, divisor: usize) -> Option<usize> {
    Some(dividend.checked_sub(divisor)? + 2)
}

/// Writes as much of the product of the two factors as [`quotient`] looks at.
#[inline(always)]
pub fn upper_product(leading: &[u64], reciprocal: &[u64], product: &mut [u64]) {
    multiply_above(reciprocal, leading, leading.len().saturating_sub(STRIP), product);
}

/// The quotient in that product, unless the guard word is so near a carry that it is in doubt.
#[inline(always)]
pub fn quotient(product: &[u64]) -> Option<&[u64]> {
    let (guard, quotient) = product[product.len() / 2..].split_first()?;
    // Cutting a factor costs the guard word a unit, and so does each row that the product leaves out.
    (*guard < u64::MAX - 2 * product.len() as u64).then_some(quotient)
}
