//! Operations on big integers. `num-bigint` is the project's integer; past the
//! measured crossovers below, the work goes to `dashu-int` or to our own loops in `words/`.

mod bridge;
mod by_word;
mod huge;
mod recent;
mod tens;

use std::f64::consts::LOG10_2;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{DivRem, Gcd, SquareRoot, SquareRootRem};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, Zero};

pub use self::bridge::{copy_words, from_dashu, from_words, to_dashu, to_words};
pub use self::by_word::{divide_by_word, word_remainder};
pub use self::huge::halves;
pub use self::recent::Recent;
pub use self::tens::{cut, power_of_ten};
use super::words::divisor::product;
use super::words::{self, divide, fourier};
use super::{Error, effort};

/// The bits in the shorter factor from which [`fourier::multiply`] is faster, copies included.
const MULTIPLY_CROSSOVER: u64 = 64 * 20;
/// The [`MULTIPLY_CROSSOVER`] where the other factor has at least [`LONG_OPERAND`] bits.
const UNEVEN_CROSSOVER: u64 = 64 * 4;
/// The bits in an operand from which `num-bigint` is slow to multiply or divide by a few words.
const LONG_OPERAND: u64 = 64 * 64;
/// The most words in a quotient, with one to guard them, that are found on the stack.
const FEW_WORDS: usize = 5;
/// The zero bits at the end of an operand from which it pays to shift them out.
const MANY_TWOS: u64 = 64 * 8;
/// The bits in a number from which dashu squares it faster than our schoolbook loop.
const SQUARE_CROSSOVER: u64 = 64 * 16;
/// The bits in the shorter factor from which a transform may be faster than either.
const TRANSFORM_CROSSOVER: u64 = 64 * 50;
/// The bits in the shorter of divisor and quotient from which dashu divides faster.
const DIVIDE_CROSSOVER: u64 = 64 * 100;
/// The bits in the shorter factor from which a product can be abandoned, and in the shorter of
/// divisor and quotient from which division by products is faster.
const HUGE_OPERAND: u64 = 1 << 14;
/// The bits in a square from which its root is faster by products.
const HUGE_SQUARE: u64 = 1 << 16;

/// The wrong value that abandoned work returns in place of one of about `bits` bits: see [`effort::checkpoint`].
fn placeholder(bits: u64) -> BigInt {
    BigInt::ONE << bits
}

/// The divisor, which is zero only if it was made from a [`placeholder`]. Then any other will do.
fn nonzero(divisor: &BigInt) -> &BigInt {
    static ONE: BigInt = BigInt::ONE;
    if divisor.is_zero() && effort::checkpoint().is_err() { &ONE } else { divisor }
}

/// The zero bits at the end of a number, in whole words, if they are many. Those of a power of
/// ten are nearly a third of its length.
fn many_twos(value: &BigInt) -> u64 {
    value.trailing_zeros().filter(|&twos| twos >= MANY_TWOS).map_or(0, |twos| twos & !63)
}

pub fn multiply(left: &BigInt, right: &BigInt) -> BigInt {
    if left.bits().min(right.bits()) < HUGE_OPERAND {
        return unsplit_product(left, right);
    }
    match (many_twos(left), many_twos(right)) {
        (0, 0) => {}
        (twos, _) if std::ptr::eq(left, right) => {
            let odd = left >> twos;
            return multiply(&odd, &odd) << (2 * twos);
        }
        (0, twos) => return multiply(left, &(right >> twos)) << twos,
        (twos, _) => return multiply(&(left >> twos), right) << twos,
    }
    let product = huge::SIZES.multiply(left, right);
    product.unwrap_or_else(|_| signed(left, right, placeholder(left.bits() + right.bits() - 1)))
}

fn unsplit_product(left: &BigInt, right: &BigInt) -> BigInt {
    let (is_square, sign) = (std::ptr::eq(left, right), left.sign() * right.sign());
    let is_long = left.bits().max(right.bits()) >= LONG_OPERAND;
    let least = if is_long { UNEVEN_CROSSOVER } else { MULTIPLY_CROSSOVER };
    let by_dashu = || match is_square {
        true => from_dashu(sign, &to_dashu(left).sqr()),
        false => from_dashu(sign, &(to_dashu(left) * to_dashu(right))),
    };
    match left.bits().min(right.bits()) {
        bits if bits >= TRANSFORM_CROSSOVER && !fourier::would_pay(bits) => by_dashu(),
        bits if is_square && (SQUARE_CROSSOVER..TRANSFORM_CROSSOVER).contains(&bits) => by_dashu(),
        bits if bits >= least => {
            let (words, others) = (to_words(left), (!is_square).then(|| to_words(right)));
            from_words(sign, &fourier::multiply(&words, others.as_ref().unwrap_or(&words)))
        }
        _ => left * right,
    }
}

/// The quotient, cut toward zero. The divisor is not zero.
pub fn divide(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    let divisor = nonzero(divisor);
    if let Ok(word) = u64::try_from(divisor.magnitude()) {
        let mut quotient = dividend.clone();
        divide_by_word(&mut quotient, word, 0);
        return if divisor.is_negative() { -quotient } else { quotient };
    }
    short_quotient(dividend, divisor).unwrap_or_else(|| divide_with_remainder(dividend, divisor).0)
}

/// A quotient that is much shorter than its divisor, if the leading words settle it.
fn short_quotient(dividend: &BigInt, divisor: &BigInt) -> Option<BigInt> {
    let needed = dividend.bits().saturating_sub(divisor.bits()) + 64;
    let dropped = divisor.bits().checked_sub(needed).filter(|&dropped| dropped > needed + 512)?;
    if needed <= 64 * FEW_WORDS as u64 {
        return quotient_of_few_words(dividend, divisor, (dropped / 64) as usize);
    }
    let leading = |value: &BigInt| BigInt::from(value.magnitude() >> dropped);
    let (quotient, rest) = divide_with_remainder(&leading(dividend), &leading(divisor));
    // If so, the quotient would be the same with the divisor's dropped bits rounded up.
    (rest >= quotient).then(|| signed(dividend, divisor, quotient))
}

/// [`short_quotient`] without allocating, as for the integer part of a long fraction.
fn quotient_of_few_words(dividend: &BigInt, divisor: &BigInt, dropped: usize) -> Option<BigInt> {
    fn leading<'r>(value: &BigInt, dropped: usize, room: &'r mut [u64]) -> &'r [u64] {
        let kept = value.iter_u64_digits().skip(dropped);
        let length = room.iter_mut().zip(kept).map(|(place, word)| *place = word).count();
        &room[..length]
    }
    let [above, below, quotient, rest] = &mut [[0; 2 * FEW_WORDS + 2]; 4];
    let (above, below) = (leading(dividend, dropped, above), leading(divisor, dropped, below));
    let (quotient, rest) = divide::divide(above, below, quotient, rest);
    let is_settled = words::compare(words::trimmed(rest), words::trimmed(quotient)).is_ge();
    is_settled.then(|| from_words(dividend.sign() * divisor.sign(), quotient))
}

/// What [`divide`] leaves over, with the sign of the dividend.
pub fn remainder(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    let divisor = nonzero(divisor);
    match u64::try_from(divisor.magnitude()) {
        Ok(word) => BigInt::from_biguint(dividend.sign(), word_remainder(dividend, word).into()),
        Err(_) => divide_with_remainder(dividend, divisor).1,
    }
}

/// [`divide`] and [`remainder`] for the price of one.
pub fn divide_with_remainder(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    let divisor = nonzero(divisor);
    let quotient_bits = dividend.bits().saturating_sub(divisor.bits());
    if let twos @ 1.. = many_twos(divisor)
        && quotient_bits >= DIVIDE_CROSSOVER
    {
        let (upper, lower) = halves(dividend, twos);
        let (quotient, rest) = divide_with_remainder(&upper, &(divisor >> twos));
        return (quotient, (rest << twos) + lower);
    }
    let shorter = divisor.bits().min(quotient_bits);
    if shorter < HUGE_OPERAND || !fourier::would_pay(dividend.bits()) {
        return unsplit_division(dividend, divisor);
    }
    let parts = huge::SIZES.divide(dividend, divisor);
    let (quotient, rest) = parts.unwrap_or_else(|_| (placeholder(quotient_bits), BigInt::ONE));
    (signed(dividend, divisor, quotient), signed(dividend, &BigInt::ONE, rest))
}

fn unsplit_division(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    if divisor.bits().min(dividend.bits().saturating_sub(divisor.bits())) < DIVIDE_CROSSOVER {
        let is_long = dividend.bits() >= LONG_OPERAND || divisor.bits() >= MULTIPLY_CROSSOVER;
        return match is_long && dividend.bits() >= divisor.bits() {
            true => long_division(dividend, divisor),
            false => dividend.div_rem(divisor),
        };
    }
    let (quotient, rest) = to_dashu(dividend).div_rem(to_dashu(divisor));
    let sign = dividend.sign();
    (from_dashu(sign * divisor.sign(), &quotient), from_dashu(sign, &rest))
}

/// The schoolbook method, for a dividend that is no shorter than its divisor.
fn long_division(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    let (mut words, others) = (to_words(dividend), to_words(divisor));
    let zeros = words::low_zeros(&others);
    let mut room = vec![0; 2 * (words.len() - zeros + 1)];
    let (quotient, rest) = room.split_at_mut(words.len() - zeros + 1);
    let (quotient, rest) = divide::divide(&words[zeros..], &others[zeros..], quotient, rest);
    words.splice(zeros.., rest.iter().copied());
    (from_words(dividend.sign() * divisor.sign(), quotient), from_words(dividend.sign(), &words))
}

/// `magnitude`, with the sign of the product of two numbers.
fn signed(left: &BigInt, right: &BigInt, magnitude: BigInt) -> BigInt {
    if left.is_negative() == right.is_negative() { magnitude } else { -magnitude }
}

/// `base^exponent % modulus`, of the absolute values. The modulus is not zero.
pub fn modular_power(base: &BigInt, exponent: &BigInt, modulus: &BigInt) -> BigInt {
    let ring = ConstDivisor::new(to_dashu(modulus));
    from_dashu(Sign::Plus, &ring.reduce(to_dashu(base)).pow(&to_dashu(exponent)).residue())
}

/// The greatest common divisor, by Lehmer's method. It is not negative.
pub fn gcd(left: &BigInt, right: &BigInt) -> BigInt {
    match left.is_zero() && right.is_zero() {
        true => BigInt::ZERO,
        false => from_dashu(Sign::Plus, &to_dashu(left).gcd(to_dashu(right))),
    }
}

/// The square root of the absolute value, cut.
pub fn square_root(square: &BigInt) -> BigInt {
    if square.bits() < HUGE_SQUARE || !fourier::would_pay(square.bits()) {
        return from_dashu(Sign::Plus, &to_dashu(square).sqrt());
    }
    let root = huge::SIZES.square_root(&square.abs());
    root.map_or_else(|_| placeholder(square.bits() / 2), |(root, _)| root)
}

fn unsplit_root(square: &BigInt) -> (BigInt, BigInt) {
    let (root, rest) = to_dashu(square).sqrt_rem();
    (from_dashu(Sign::Plus, &root), from_dashu(Sign::Plus, &rest))
}

/// `base^exponent`. The caller has checked the size of the result.
pub fn power(base: &BigInt, exponent: u64) -> Result<BigInt, Error> {
    // Factors of two are a shift, which makes powers of ten a third shorter to compute.
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let mut result = BigInt::from(1);
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        effort::checkpoint()?;
        result = multiply(&result, &result);
        if exponent >> bit & 1 == 1 {
            result = multiply(&result, &odd);
        }
    }
    Ok(result << (twos * exponent))
}

/// The common logarithm of the absolute value, to about 15 digits; minus infinity for zero.
pub fn log10(value: &BigInt) -> f64 {
    let mut words = value.iter_u64_digits();
    let below = words.len().saturating_sub(1) as f64 * 64.0;
    let [first, second] = [(); 2].map(|()| words.next_back().unwrap_or(0) as f64);
    (first + second / 2f64.powi(64)).log10() + below * LOG10_2
}

/// The number of decimal digits, or one fewer, in constant time.
pub fn least_digits(value: &BigInt) -> u64 {
    least_digits_of_bits(value.bits())
}

/// The digits of the least number that has so many bits.
#[inline]
pub fn least_digits_of_bits(bits: u64) -> u64 {
    const LOG10_2_IN_A_WORD: u64 = 0x4D10_4D42_7DE7_FBCC;
    (product(bits.saturating_sub(1), LOG10_2_IN_A_WORD) >> 64) as u64 + 1
}

/// The number of decimal digits; 1 for zero.
pub fn decimal_digits(value: &BigInt) -> u64 {
    if value.is_zero() {
        return 1;
    }
    let logarithm = log10(value);
    let nearest = logarithm.round();
    if (logarithm - nearest).abs() > 1e-5 {
        return logarithm as u64 + 1;
    }
    nearest as u64 + u64::from(value.magnitude() >= power_of_ten(nearest as u64).magnitude())
}

#[cfg(test)]
mod tests {
    use super::super::samples::{edgy_word, integer};
    use super::*;

    #[test]
    fn both_libraries_agree_around_the_crossovers() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..800 {
            let [left, right] = [330, 140].map(|most| {
                let words = random.usize(1..most);
                let twos = [0, 0, random.u32(400..1500)][random.usize(..3)];
                (integer(&mut random, words) << twos) * if random.bool() { 1 } else { -1 }
            });
            assert_eq!(multiply(&left, &right), &left * &right);
            assert_eq!(multiply(&left, &left), &left * &left);
            assert_eq!(divide(&left, &right), &left / &right);
            let near_multiple = &left * edgy_word(&mut random) + random.i8(-1..=1);
            assert_eq!(divide(&near_multiple, &left), &near_multiple / &left);
            let factor = integer(&mut random, 6) >> random.u32(..384);
            let rest =
                [BigInt::ZERO, -BigInt::ONE, &left >> random.u8(..)][random.usize(..3)].clone();
            let dividend = &left * factor + rest;
            assert_eq!(divide(&dividend, &left), &dividend / &left);
            assert_eq!(remainder(&left, &right), &left % &right);
            let word = BigInt::from(edgy_word(&mut random).max(1));
            assert_eq!(remainder(&left, &word), &left % &word);
            assert_eq!(divide(&left, &-&word), &left / -&word);
            assert_eq!(divide_with_remainder(&left, &right), left.div_rem(&right));
            assert_eq!(square_root(&left).magnitude(), &left.magnitude().sqrt());
            assert_eq!(power(&right, 5), Ok(right.pow(5)));
        }
    }

    #[test]
    fn digits_are_counted_exactly_at_each_power_of_ten() {
        for exponent in 1..700 {
            let power = power_of_ten(exponent);
            assert_eq!(*power, BigInt::from(10).pow(exponent as u32));
            assert_eq!(decimal_digits(&power), exponent + 1);
            assert_eq!(decimal_digits(&(&*power - 1)), exponent);
            assert!((exponent..=exponent + 1).contains(&least_digits(&power)));
        }
    }
}
