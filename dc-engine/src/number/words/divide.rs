//! Long division of numbers with no leading zero words, a word of the quotient at a time.

use super::divisor::{Divisor, DoubleDivisor, join_words, shifted_in};
use super::{add_to, shift_down, subtract_multiple};

/// The quotient and the remainder, perhaps with leading zero words. The divisor is not zero, and
/// each output buffer is a word longer than the dividend.
#[inline]
pub fn divide<'q, 'r>(
    dividend: &[u64],
    divisor: &[u64],
    quotient: &'q mut [u64],
    remainder: &'r mut [u64],
) -> (&'q [u64], &'r [u64]) {
    match *divisor {
        [word] if word.is_power_of_two() => {
            remainder[0] = dividend.first().map_or(0, |low| low & (word - 1));
            (shift_down(dividend, word.ilog2(), quotient), &remainder[..1])
        }
        [word] => {
            let quotient = &mut quotient[..dividend.len()];
            remainder[0] = divide_by_word(dividend, &Divisor::new(word), quotient);
            (quotient, &remainder[..1])
        }
        _ => {
            let remainder = &mut remainder[..=dividend.len()];
            remainder[..dividend.len()].copy_from_slice(dividend);
            remainder[dividend.len()] = 0;
            let length = divide_in_place(remainder, divisor, quotient);
            (&quotient[..length], &remainder[..divisor.len().min(dividend.len())])
        }
    }
}

/// Writes the quotient by one word, and returns the remainder.
#[inline]
pub fn divide_by_word(dividend: &[u64], divisor: &Divisor, quotient: &mut [u64]) -> u64 {
    let mut remainder = 0;
    for (word, &next) in quotient.iter_mut().zip(dividend).rev() {
        (*word, remainder) = divisor.divide(remainder, next);
    }
    remainder
}

/// Knuth's algorithm D, for a divisor of two words or more. Only the leading words, from which
/// each step is estimated, are normalised. `remainder` holds the dividend and a leading zero word on
/// entry, and the remainder in its low words on return. Returns the quotient's length.
fn divide_in_place(remainder: &mut [u64], divisor: &[u64], quotient: &mut [u64]) -> usize {
    let length = divisor.len();
    let (top, shift) = (divisor[length - 1], divisor[length - 1].leading_zeros());
    let top_quotient_word_is_zero = remainder.len() < 2 || remainder[remainder.len() - 2] < top;
    let steps = remainder.len().saturating_sub(length + usize::from(top_quotient_word_is_zero));
    let third = |words: &[u64]| if length > 2 { words[length - 3] } else { 0 };
    // The shift has set the top bit already. Saying so lets the compiler drop a second shift.
    let leading = DoubleDivisor::new(join_words(
        shifted_in(top, divisor[length - 2], shift) | 1 << 63,
        shifted_in(divisor[length - 2], third(divisor), shift),
    ));
    for (place, word) in quotient[..steps].iter_mut().enumerate().rev() {
        let window = &mut remainder[place..=place + length];
        let (high, middle, low) = (window[length], window[length - 1], window[length - 2]);
        let upper = join_words(shifted_in(high, middle, shift), shifted_in(middle, low, shift));
        // The estimated word is right, or very seldom one too high.
        *word = match upper < leading.normalised {
            true => leading.divide(upper, shifted_in(low, third(window), shift)).0,
            false => u64::MAX,
        };
        if subtract_multiple(window, divisor, *word) > high {
            // The estimate was one too high, so the divisor is added back. No later step reads
            // the window's top word, which is therefore left as it is.
            *word -= 1;
            add_to(&mut window[..length], divisor);
        }
    }
    steps
}
