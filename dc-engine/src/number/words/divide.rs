//! Long division of trimmed numbers, a word of the quotient at a time.

use super::divisor::{Divisor, DoubleDivisor, double, shifted_in};
use super::{add_to, shift_down, subtract_multiple};

/// The quotient and the remainder, perhaps with zeros on top. The divisor is not zero, and
/// each output buffer is a word longer than the dividend.
#[inline]
pub fn divide<'q, 'r>(
    dividend: &[u64],
    divisor: &[u64],
    quotient: &'q mut [u64],
    rest: &'r mut [u64],
) -> (&'q [u64], &'r [u64]) {
    match *divisor {
        [word] if word.is_power_of_two() => {
            rest[0] = dividend.first().map_or(0, |low| low & (word - 1));
            (shift_down(dividend, word.ilog2(), quotient), &rest[..1])
        }
        [word] => {
            let quotient = &mut quotient[..dividend.len()];
            rest[0] = divide_by_word(dividend, &Divisor::new(word), quotient);
            (quotient, &rest[..1])
        }
        _ => {
            let rest = &mut rest[..=dividend.len()];
            rest[..dividend.len()].copy_from_slice(dividend);
            rest[dividend.len()] = 0;
            let length = divide_in_place(rest, divisor, quotient);
            (&quotient[..length], &rest[..divisor.len().min(dividend.len())])
        }
    }
}

/// Writes the quotient by one word, and returns the remainder.
#[inline]
pub fn divide_by_word(dividend: &[u64], divisor: &Divisor, quotient: &mut [u64]) -> u64 {
    let mut rest = 0;
    for (word, &next) in quotient.iter_mut().zip(dividend).rev() {
        (*word, rest) = divisor.divide(rest, next);
    }
    rest
}

/// Knuth's algorithm D, for a divisor of two words or more. Only the leading words, from which
/// each step is estimated, are normalised. `rest` has a zero on top. Gives the quotient's length.
fn divide_in_place(rest: &mut [u64], divisor: &[u64], quotient: &mut [u64]) -> usize {
    let length = divisor.len();
    let (top, shift) = (divisor[length - 1], divisor[length - 1].leading_zeros());
    let starts_with_zero = rest.len() < 2 || rest[rest.len() - 2] < top;
    let steps = rest.len().saturating_sub(length + usize::from(starts_with_zero));
    let third = |words: &[u64]| if length > 2 { words[length - 3] } else { 0 };
    let leading = DoubleDivisor::new(double(
        shifted_in(top, divisor[length - 2], shift) | 1 << 63,
        shifted_in(divisor[length - 2], third(divisor), shift),
    ));
    for (place, word) in quotient[..steps].iter_mut().enumerate().rev() {
        let window = &mut rest[place..=place + length];
        let (high, middle, low) = (window[length], window[length - 1], window[length - 2]);
        let upper = double(shifted_in(high, middle, shift), shifted_in(middle, low, shift));
        // The estimated word is right, or very seldom one too high.
        *word = match upper < leading.normal {
            true => leading.divide(upper, shifted_in(low, third(window), shift)).0,
            false => u64::MAX,
        };
        if subtract_multiple(window, divisor, *word) > high {
            *word -= 1;
            add_to(&mut window[..length], divisor);
        }
    }
    steps
}
