//! Adding digits and cutting them off: the powers of ten and their reciprocals, each made once.

use std::sync::OnceLock;

use super::{MOST_SCALE, MOST_WORDS};
use crate::number::small::wide::{WORD_DIVISORS, WORD_PLACES};
use crate::number::words::divide::{divide, divide_by_word};
use crate::number::words::reciprocal::{quotient, upper_product, words_needed};
use crate::number::words::zeros::words_may_end_in_zeros;
use crate::number::words::{multiply, multiply_add, trimmed};

/// The words kept of a reciprocal: a quotient's, and one that guards them.
pub const RECIPROCAL_WORDS: usize = MOST_WORDS + 3;

/// The length from which taking the zeros out of an operand is quicker than a product with it.
pub const MANY_WORDS: usize = 16;
/// The places of a power of ten of that length.
pub const MANY_PLACES: u32 = MANY_WORDS as u32 * WORD_PLACES;

/// Whether the number seems to be a few digits and many zeros, which `factored.rs` handles better.
#[inline(always)]
pub fn has_many_zeros(words: &[u64]) -> bool {
    words.len() >= MANY_WORDS && words_may_end_in_zeros(words)
}

type Table = [OnceLock<Box<[u64]>>; MOST_SCALE as usize + 1];

static POWERS: Table = [const { OnceLock::new() }; _];
static RECIPROCALS: Table = [const { OnceLock::new() }; _];

/// `10^places`, if that is a medium number.
#[inline(always)]
pub fn power(places: u32) -> Option<&'static [u64]> {
    Some(POWERS.get(places as usize)?.get_or_init(|| {
        let mut words = vec![10u64.pow(places % WORD_PLACES)];
        for _ in 0..places / WORD_PLACES {
            let carried = multiply_add(&mut words, 10u64.pow(WORD_PLACES), 0);
            words.extend(Some(carried).filter(|&word| word != 0));
        }
        words.into()
    }))
}

/// `words × 10^places`, trimmed, if there is room for it and three words more.
#[inline(always)]
pub fn padded<'a>(words: &'a [u64], places: u32, room: &'a mut [u64]) -> Option<&'a [u64]> {
    if places == 0 {
        return Some(words);
    }
    let power = power(places).filter(|power| words.len() + power.len() + 3 <= room.len())?;
    match places < MANY_PLACES {
        true => Some(trimmed(multiply(words, power, room))),
        false => padded_far(words, power, places as usize / 64, room),
    }
}

/// [`padded`], leaving out the `skipped` words at the end of the power, which are zero.
fn padded_far<'r>(
    words: &[u64],
    power: &[u64],
    skipped: usize,
    room: &'r mut [u64],
) -> Option<&'r [u64]> {
    if has_many_zeros(words) {
        return None;
    }
    room[..skipped].fill(0);
    let length = multiply(words, &power[skipped..], &mut room[skipped..]).len();
    Some(trimmed(&room[..skipped + length]))
}

/// `words / 10^places`, perhaps with leading zero words.
#[inline(always)]
pub fn cut<'a>(
    words: &'a [u64],
    places: u32,
    room: &'a mut [u64],
    spare: &mut [u64],
) -> Option<&'a [u64]> {
    if places == 0 { Some(words) } else { cut_some(trimmed(words), places, room, spare) }
}

fn cut_some<'r>(
    words: &[u64],
    places: u32,
    room: &'r mut [u64],
    spare: &mut [u64],
) -> Option<&'r [u64]> {
    if let Some(divisor) = WORD_DIVISORS.get(places as usize) {
        let quotient = &mut room[..words.len()];
        divide_by_word(words, divisor, quotient);
        return Some(quotient);
    }
    let power = power(places)?;
    let Some(used) = words_needed(words.len(), power.len()) else { return Some(&[]) };
    if used <= RECIPROCAL_WORDS {
        let reciprocal = &reciprocal(places, power)[RECIPROCAL_WORDS - used..];
        upper_product(&words[words.len() - used..], reciprocal, room);
        // The borrow checker cannot see that the quotient's borrow ends where there is none.
        if quotient(&room[..2 * used]).is_some() {
            return quotient(&room[..2 * used]);
        }
    }
    Some(divide(words, power, room, spare).0)
}

/// The leading words of `1 / power`, cut.
#[inline(always)]
fn reciprocal(places: u32, power: &[u64]) -> &'static [u64] {
    RECIPROCALS[places as usize].get_or_init(|| {
        let mut one = vec![0; power.len() + RECIPROCAL_WORDS - 1];
        one.push(1);
        let (mut quotient, mut rest) = (vec![0; one.len() + 1], vec![0; one.len() + 1]);
        divide(&one, power, &mut quotient, &mut rest).0[..RECIPROCAL_WORDS].into()
    })
}
