//! Arithmetic on unsigned numbers, given as words with the lowest first.
//! A *trimmed* number has no leading zero words.
//! A result is written at the start of `out`, and may have leading zero words.

pub mod divide;
pub mod divisor;
pub mod fourier;
pub mod lanes;
pub mod reciprocal;
pub mod root;
pub mod zeros;

use std::array;
use std::cmp::Ordering;

use self::divisor::{join_words, shifted_in};

/// The words without the leading zero words.
#[inline(always)]
pub fn trimmed(mut words: &[u64]) -> &[u64] {
    while let [lower @ .., 0] = words {
        words = lower;
    }
    words
}

/// How many of the lowest words are zero. Those of a power of ten are nearly a third of it.
pub fn low_zeros(words: &[u64]) -> usize {
    words.iter().take_while(|&&word| word == 0).count()
}

/// The length in bits of a trimmed number.
#[inline]
pub fn bits(words: &[u64]) -> u64 {
    words.last().map_or(0, |top| 64 * words.len() as u64 - u64::from(top.leading_zeros()))
}

/// Compares two trimmed numbers.
#[inline(always)]
pub fn compare(left: &[u64], right: &[u64]) -> Ordering {
    if left.len() != right.len() {
        return left.len().cmp(&right.len());
    }
    let difference = left.iter().zip(right).rev().find(|(left, right)| left != right);
    difference.map_or(Ordering::Equal, |(left, right)| left.cmp(right))
}

#[inline(always)]
pub fn add<'r>(left: &[u64], right: &[u64], out: &'r mut [u64]) -> &'r [u64] {
    let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
    let carry = ripple(long, short, out, u64::carrying_add);
    out[long.len()] = carry.into();
    &out[..long.len() + usize::from(carry)]
}

/// `left - right`, which is not negative.
#[inline(always)]
pub fn subtract<'r>(left: &[u64], right: &[u64], out: &'r mut [u64]) -> &'r [u64] {
    ripple(left, right, out, u64::borrowing_sub);
    &out[..left.len()]
}

/// Combines two numbers word by word, and gives the last carry.
#[inline(always)]
fn ripple(
    long: &[u64],
    short: &[u64],
    out: &mut [u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let (out, mut carry) = (&mut out[..long.len()], false);
    let short = &short[..short.len().min(long.len())];
    for index in 0..short.len() {
        (out[index], carry) = step(long[index], short[index], carry);
    }
    for index in short.len()..long.len() {
        (out[index], carry) = step(long[index], 0, carry);
    }
    carry
}

/// Adds a number that is no longer than `sum`, and gives the carry.
pub fn add_to(sum: &mut [u64], addend: &[u64]) -> bool {
    let mut carry = false;
    for (index, word) in sum.iter_mut().enumerate() {
        (*word, carry) = word.carrying_add(addend.get(index).copied().unwrap_or(0), carry);
    }
    carry
}

/// `words × factor + addend`, and the word that is carried out. The products come first, since
/// they would disturb the processor's carry flag.
#[inline(always)]
fn times_word<const N: usize>(words: &[u64; N], factor: u64, addend: u64) -> ([u64; N], u64) {
    let mut products = [(0, 0); N];
    for index in 0..N {
        products[index] = words[index].carrying_mul(factor, 0);
    }
    let (mut result, mut below, mut carry) = ([0; N], addend, false);
    for index in 0..N {
        (result[index], carry) = products[index].0.carrying_add(below, carry);
        below = products[index].1;
    }
    (result, below + u64::from(carry))
}

/// Subtracts `factor × multiple` from as many words of `rest`, and returns the borrow from the next.
#[inline(always)]
pub fn subtract_multiple(rest: &mut [u64], factor: &[u64], multiple: u64) -> u64 {
    #[inline(always)]
    fn step<const N: usize>(
        rest: &mut [u64; N],
        factor: &[u64; N],
        multiple: u64,
        owed: u64,
    ) -> u64 {
        let ((product, high), mut borrow) = (times_word(factor, multiple, owed), false);
        for index in 0..N {
            (rest[index], borrow) = rest[index].borrowing_sub(product[index], borrow);
        }
        high + u64::from(borrow)
    }
    let (strips, last) = rest[..factor.len()].as_chunks_mut::<STRIP>();
    let ((factors, last_factors), mut owed) = (factor.as_chunks(), 0);
    for (rest, factor) in strips.iter_mut().zip(factors) {
        owed = step(rest, factor, multiple, owed);
    }
    for (rest, factor) in last.iter_mut().zip(last_factors) {
        owed = step(array::from_mut(rest), &[*factor], multiple, owed);
    }
    owed
}

/// Makes `words` into `words × factor + addend`, and gives the word that is carried out.
#[inline]
pub fn multiply_add(words: &mut [u64], factor: u64, mut addend: u64) -> u64 {
    let (strips, last) = words.as_chunks_mut::<STRIP>();
    for words in strips {
        (*words, addend) = times_word(words, factor, addend);
    }
    for word in last {
        (*word, addend) = word.carrying_mul(factor, addend);
    }
    addend
}

/// The words of one factor that are taken at a time. Their partial sums stay in registers.
const STRIP: usize = 4;

#[inline(always)]
pub fn multiply<'r>(left: &[u64], right: &[u64], out: &'r mut [u64]) -> &'r [u64] {
    let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
    if short.is_empty() {
        return &[];
    }
    let product = &mut out[..long.len() + short.len()];
    match *short {
        [word] => strip(long, &[word], product, |_| 0),
        _ => multiply_above(long, short, 0, product),
    }
    product
}

/// Writes the words of a product from `lowest` up. With `lowest` above zero they may be too
/// small, but the sum includes each product of words that begins at `lowest + STRIP - 1` or later.
fn multiply_above(long: &[u64], short: &[u64], lowest: usize, product: &mut [u64]) {
    let (first, others) = short.split_at((short.len() - 1) % STRIP + 1);
    let (factor, out) = (&long[lowest..], &mut product[lowest..]);
    match *first {
        [a] => strip(factor, &[a], out, |_| 0),
        [a, b] => strip(factor, &[a, b], out, |_| 0),
        [a, b, c] => strip(factor, &[a, b, c], out, |_| 0),
        _ => strip::<STRIP>(factor, &first.as_chunks().0[0], out, |_| 0),
    }
    let mut place = first.len();
    for words in others.as_chunks::<STRIP>().0 {
        let factor = &long[lowest.saturating_sub(place)..];
        strip(factor, words, &mut product[lowest.max(place)..], |below| below);
        place += STRIP;
    }
}

/// Writes `long × words`, plus what `kept` keeps of the first `long.len()` words of `out`.
#[inline(always)]
fn strip<const N: usize>(
    long: &[u64],
    words: &[u64; N],
    out: &mut [u64],
    kept: impl Fn(u64) -> u64,
) {
    let (body, top) = out.split_at_mut(long.len());
    let mut sums = [0; N];
    for (word, &factor) in body.iter_mut().zip(long) {
        let (product, high) = times_word(words, factor, kept(*word));
        let mut carry;
        (*word, carry) = product[0].overflowing_add(sums[0]);
        for index in 1..N {
            (sums[index - 1], carry) = product[index].carrying_add(sums[index], carry);
        }
        sums[N - 1] = high + u64::from(carry);
    }
    top[..N].copy_from_slice(&sums);
}

/// Shifts up by less than a word.
pub fn shift_up<'r>(words: &[u64], bits: u32, out: &'r mut [u64]) -> &'r [u64] {
    let mut below = 0;
    for (shifted, &word) in out.iter_mut().zip(words) {
        (*shifted, below) = (shifted_in(word, below, bits), word);
    }
    out[words.len()] = shifted_in(0, below, bits);
    &out[..=words.len()]
}

/// Shifts down by less than a word.
#[inline]
pub fn shift_down<'r>(words: &[u64], bits: u32, out: &'r mut [u64]) -> &'r [u64] {
    let (out, mut above) = (&mut out[..words.len()], 0);
    for (shifted, &word) in out.iter_mut().zip(words).rev() {
        (*shifted, above) = ((join_words(above, word) >> (bits % 64)) as u64, word);
    }
    out
}
