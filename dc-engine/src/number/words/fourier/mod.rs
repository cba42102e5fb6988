//! Products of long numbers by Fourier transforms in floating point. Each word is four *digits*,
//! the digits are the coefficients of a polynomial, and those of the product are rounded to integers.
//! A transform of `n` points holds `2n` digits: the upper half is the imaginary part, since `x^n = i`.
//!
//! # Why the product is exact
//!
//! Let ε be 2^-53. A sum has a relative error of at most ε, a complex product √5 ε, and each root
//! is within ε. So a step that quarters adds under 5.24 ε, and one that halves 4.24 ε. Three
//! transforms and the product between them add under 126 ε at 2^15 points, and 129 ε at 2^16.
//! The forward errors are relative to the Euclidean length of a spectrum, and those of the inverse to
//! the sum of its sizes. So by the Cauchy-Schwarz inequality, a coefficient's error is at most that
//! figure times the Euclidean lengths of the two factors. Their product is at most `n` times the square
//! of the largest digit: 2^15 × 2^30 in binary, and 2^16 × 2^27 otherwise. (A binary number's top digit
//! may be twice as large, which adds a ten-thousandth.) The error is thus below a half.

mod points;
mod radix;
mod roots;
mod transform;

use std::mem;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, MutexGuard, PoisonError};

use fearless_simd::{Level, Simd, dispatch};

use self::points::Points;
pub use self::radix::{Binary, FourthPower, Radix};
use super::low_zeros;

/// The words in the shortest transform.
const LEAST_WORDS: usize = 16;

/// The longest that the shorter factor of [`multiply`] may be.
pub const LONGEST_FACTOR: usize = Binary::MOST_WORDS / 4 * 3;

/// Notes some work on numbers of so many bits that transforms would speed, and returns true if there
/// has been enough to repay the fresh memory that the first ones take. Most runs have less.
pub fn would_pay(bits: u64) -> bool {
    const ENOUGH: usize = if cfg!(test) { 1 } else { 1 << 18 };
    static WANTED: AtomicUsize = AtomicUsize::new(0);
    let bits = usize::try_from(bits).unwrap_or(usize::MAX);
    let add = |wanted: usize| (wanted < ENOUGH).then(|| wanted.saturating_add(bits));
    WANTED.fetch_update(Relaxed, Relaxed, add).ok().is_none_or(|before| bits >= ENOUGH - before)
}

/// The product of two numbers that are not zero, perhaps with leading zero words. The method is the
/// schoolbook one where that is quicker.
pub fn multiply(left: &[u64], right: &[u64]) -> Vec<u64> {
    let mut whole = vec![0; left.len() + right.len()];
    let [left, right] = [left, right].map(|words| &words[low_zeros(words)..]);
    let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
    assert!(short.len() <= LONGEST_FACTOR);
    let zeros = whole.len() - long.len() - short.len();
    let product = &mut whole[zeros..];
    // The time of each method, in products of two words. The longer factor may go in pieces.
    let is_square = |capacity| std::ptr::eq(left, right) && product.len() <= capacity;
    let time = |capacity: usize| {
        let pieces = long.len().div_ceil(capacity - short.len());
        let transforms = if is_square(capacity) { 2 } else { 1 + 2 * pieces as u64 };
        transforms * (capacity as u64 * u64::from(capacity.ilog2() + 7) * 4 / 7 + 100)
    };
    let least = (short.len() + 1).next_power_of_two().max(LEAST_WORDS);
    let capacities = [least, 2 * least, 4 * least, 8 * least].map(|it| it.min(Binary::MOST_WORDS));
    let capacity = capacities.into_iter().min_by_key(|&capacity| time(capacity)).unwrap_or(least);
    if time(capacity) > long.len() as u64 * short.len() as u64 {
        super::multiply(long, short, product);
    } else if is_square(capacity) {
        Spectrum::of(short, capacity, Binary).add_square(product);
    } else {
        Spectrum::of(short, capacity, Binary).add_product(long, product);
    }
    whole
}

/// The transform of a number, with which it can multiply many others.
pub struct Spectrum<R> {
    points: Box<[Points]>,
    /// The words in the number.
    length: usize,
    radix: R,
}

impl<R: Radix> Spectrum<R> {
    /// For products of up to `capacity` words at a time. That is a power of two, and more than the
    /// count of `words`, which is not zero.
    pub fn of(words: &[u64], capacity: usize, radix: R) -> Self {
        assert!(capacity.is_power_of_two() && (LEAST_WORDS..=R::MOST_WORDS).contains(&capacity));
        let mut spectrum = Self { points: zeros(capacity / 2), length: words.len(), radix };
        dispatch!(Level::new(), simd => {
            spectrum.set_digits(words);
            transform::forward(simd, &mut spectrum.points);
        });
        spectrum
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.points)
    }

    /// Adds the product with `other` to `sum`, which is long enough for the result.
    /// In binary it is also as long as both factors.
    pub fn add_product(&self, other: &[u64], sum: &mut [u64]) {
        let capacity = 2 * self.points.len();
        let stride = capacity - self.length;
        for (index, piece) in other.chunks(stride).enumerate() {
            let mut product = Self::of(piece, capacity, self.radix);
            dispatch!(Level::new(), simd => {
                for (points, factor) in product.points.iter_mut().zip(&self.points) {
                    *points = (points.load(simd) * factor.load(simd)).stored();
                }
                product.add_to(simd, &mut sum[index * stride..], piece.len() + self.length);
            });
        }
    }

    /// [`Spectrum::add_product`] with the number itself, whose square is within the capacity.
    pub fn add_square(mut self, sum: &mut [u64]) {
        dispatch!(Level::new(), simd => {
            for points in &mut self.points {
                *points = (points.load(simd) * points.load(simd)).stored();
            }
            self.add_to(simd, sum, 2 * self.length);
        });
    }

    #[inline(always)]
    fn set_digits(&mut self, words: &[u64]) {
        let (radix, mut below) = (self.radix, 0);
        let (lower, upper) = words.split_at(words.len().min(self.points.len()));
        for (points, &word) in self.points.iter_mut().zip(lower) {
            points.real = radix.digits(word, mem::replace(&mut below, word));
        }
        for (points, &word) in self.points.iter_mut().zip(upper) {
            points.imaginary = radix.digits(word, mem::replace(&mut below, word));
        }
        match upper.len() {
            0 => self.points[lower.len() - 1].real[3] += radix.passed_up(below),
            length => self.points[length - 1].imaginary[3] += radix.passed_up(below),
        }
    }

    /// Turns the spectrum into a number of `length` words, and adds that to `sum`.
    #[inline(always)]
    fn add_to(&mut self, simd: impl Simd, sum: &mut [u64], length: usize) {
        transform::inverse(simd, &mut self.points);
        let (radix, factor) = (self.radix, 1.0 / (4 * self.points.len()) as f64);
        let length = length.min(sum.len());
        let (body, top) = sum.split_at_mut(length);
        let (lower, upper) = body.split_at_mut(length.min(self.points.len()));
        let mut carry = 0;
        for (word, points) in lower.iter_mut().zip(&self.points) {
            carry = radix.add(word, rounded(points.real, factor), carry);
        }
        for (word, points) in upper.iter_mut().zip(&self.points) {
            carry = radix.add(word, rounded(points.imaginary, factor), carry);
        }
        let mut top = top.iter_mut();
        while carry != 0 {
            carry = radix.add(top.next().expect("the sum holds the result"), [0; 4], carry);
        }
    }
}

/// The integers nearest to `floats × factor`, which are below 2^51 in size.
#[inline(always)]
fn rounded(floats: [f64; 4], factor: f64) -> [i64; 4] {
    /// A sum with this has no bits left for a fraction.
    const LARGE: f64 = (3u64 << 51) as f64;
    let bits = |float: f64| float.to_bits().cast_signed();
    std::array::from_fn(|at| bits(floats[at] * factor + LARGE) - bits(LARGE))
}

/// The memory of spectra that have been dropped, the latest last. Fresh memory for a transform
/// costs more than the transform does.
fn spare() -> MutexGuard<'static, Vec<Box<[Points]>>> {
    static SPARE: Mutex<Vec<Box<[Points]>>> = Mutex::new(Vec::new());
    SPARE.lock().unwrap_or_else(PoisonError::into_inner)
}

const MOST_SPARE_BYTES: usize = 2 << 20;

fn zeros(length: usize) -> Box<[Points]> {
    let kept = spare().extract_if(.., |points| points.len() == length).next();
    let Some(mut points) = kept else { return vec![Points::default(); length].into() };
    points.fill(Points::default());
    points
}

impl<R> Drop for Spectrum<R> {
    fn drop(&mut self) {
        let mut spare = spare();
        spare.push(mem::take(&mut self.points));
        while spare.iter().map(|points| size_of_val(&**points)).sum::<usize>() > MOST_SPARE_BYTES {
            spare.remove(0);
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::Sign;

    use super::*;
    use crate::number::big::{from_words, to_dashu};
    use crate::number::samples::edgy_word;

    /// Words whose digits are all as large as they can be, in one sign or both.
    const LOUD: [u64; 5] = [
        0x7FFF_7FFF_7FFF_7FFF,
        0x8000_8000_8000_8000,
        0x8000_7FFF_8000_7FFF,
        0x7FFF_8000_8000_7FFF,
        u64::MAX,
    ];

    #[test]
    fn products_equal_the_schoolbook_ones() {
        let mut random = fastrand::Rng::with_seed(28);
        for _ in 0..600 {
            let [left, right] = [(); 2].map(|()| {
                let length =
                    [80, 160, 700].map(|longest| random.usize(1..longest))[random.usize(..3)];
                let filler = random.choice(LOUD).filter(|_| random.bool());
                let word = |_| filler.unwrap_or_else(|| edgy_word(&mut random));
                let words: Vec<_> = (0..length).map(word).collect();
                [vec![0; random.usize(..2) * 30], words, vec![random.u64(1..)]].concat()
            });
            for right in [&right, &left] {
                let out = &mut vec![0; left.len() + right.len()];
                assert_eq!(multiply(&left, right), super::super::multiply(&left, right, out));
            }
        }
    }

    #[test]
    fn the_longest_products_of_the_largest_digits_are_exact() {
        for (word, other) in LOUD.into_iter().zip(LOUD.into_iter().cycle().skip(1)) {
            let [left, right] = [word, other].map(|word| vec![word; Binary::MOST_WORDS / 2]);
            let value = |words: &[u64]| to_dashu(&from_words(Sign::Plus, words));
            for right in [&right, &left] {
                assert!(value(&multiply(&left, right)) == value(&left) * value(right));
            }
        }
    }

    #[test]
    fn products_in_another_radix_are_exact_up_to_the_longest() {
        for root in [64u64, 1000, 10_000, 11_585] {
            let (radix, largest) = (FourthPower::new(root.pow(4)).unwrap(), root.pow(4) - 1);
            for length in [8, 16, 64, FourthPower::MOST_WORDS / 2] {
                // With m = radix^length - 1, m × m + m is m followed by zeros.
                let factor = vec![largest; length];
                let mut sum = [vec![largest; length], vec![0; length]].concat();
                Spectrum::of(&factor, 2 * length, radix).add_product(&factor, &mut sum);
                assert!(sum == [vec![0; length], factor].concat(), "{root}, {length}");
            }
        }
    }
}
