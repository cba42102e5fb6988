//! Operations on big integers. `num-bigint` is the project's integer; past the
//! measured crossovers below, the work goes to `dashu-int`, which no other module names.

use std::f64::consts::LOG10_2;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{DivRem, Gcd, SquareRoot};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::Zero;

use super::{Error, effort};

/// The bits in the shorter factor from which dashu multiplies faster, copies included.
const MULTIPLY_CROSSOVER: u64 = 64 * 32;
/// The same for a square.
const SQUARE_CROSSOVER: u64 = 64 * 16;
/// The same for the shorter of divisor and quotient.
const DIVIDE_CROSSOVER: u64 = 64 * 16;
/// The bits in a divisor from which dashu divides by its reciprocal.
const RECIPROCAL_CROSSOVER: u64 = 64 * 760;

pub fn multiply(left: &BigInt, right: &BigInt) -> BigInt {
    let is_square = std::ptr::eq(left, right);
    let product = match left.bits().min(right.bits()) {
        SQUARE_CROSSOVER.. if is_square => lend(left).sqr(),
        MULTIPLY_CROSSOVER.. => lend(left) * lend(right),
        _ => return left * right,
    };
    take_back(left.sign() * right.sign(), &product)
}

/// The quotient, cut toward zero. The divisor is not zero.
pub fn divide(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    match is_short_division(dividend, divisor) {
        true => dividend / divisor,
        false => take_back(dividend.sign() * divisor.sign(), &(lend(dividend) / lend(divisor))),
    }
}

/// What [`divide`] leaves over, with the sign of the dividend.
pub fn remainder(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    match is_short_division(dividend, divisor) {
        true => dividend % divisor,
        false => take_back(dividend.sign(), &(lend(dividend) % lend(divisor))),
    }
}

/// [`divide`] and [`remainder`] for the price of one.
pub fn divide_with_remainder(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    if is_short_division(dividend, divisor) {
        return dividend.div_rem(divisor);
    }
    let (quotient, rest) = lend(dividend).div_rem(lend(divisor));
    let sign = dividend.sign();
    (take_back(sign * divisor.sign(), &quotient), take_back(sign, &rest))
}

/// The reciprocal of a long positive divisor. It costs a division to make, and speeds later ones.
pub struct Reciprocal(ConstDivisor);

impl Reciprocal {
    /// Gives nothing for a divisor too short to gain by it.
    pub fn of(divisor: &BigInt) -> Option<Self> {
        (divisor.bits() >= RECIPROCAL_CROSSOVER)
            .then(|| Self(ConstDivisor::new_with_reciprocal(lend(divisor))))
    }

    pub fn divide_with_remainder(&self, dividend: &BigInt) -> (BigInt, BigInt) {
        let (quotient, rest) = lend(dividend).div_rem(&self.0);
        (take_back(dividend.sign(), &quotient), take_back(dividend.sign(), &rest))
    }
}

fn is_short_division(dividend: &BigInt, divisor: &BigInt) -> bool {
    divisor.bits().min(dividend.bits().saturating_sub(divisor.bits())) < DIVIDE_CROSSOVER
}

/// The greatest common divisor, by Lehmer's method. It is not negative.
pub fn gcd(left: &BigInt, right: &BigInt) -> BigInt {
    match left.is_zero() && right.is_zero() {
        true => BigInt::ZERO,
        false => take_back(Sign::Plus, &lend(left).gcd(lend(right))),
    }
}

/// The square root of the absolute value, cut. dashu is faster at every size.
pub fn square_root(square: &BigInt) -> BigInt {
    take_back(Sign::Plus, &lend(square).sqrt())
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

/// `10^exponent`. The small ones are kept, and so are the last few large ones:
/// a program asks for the same few again and again.
pub fn power_of_ten(exponent: u64) -> Arc<BigInt> {
    const RECENT_KEPT: usize = 8;
    static SMALL: [OnceLock<Arc<BigInt>>; 256] = [const { OnceLock::new() }; 256];
    static RECENT: Mutex<Vec<(u64, Arc<BigInt>)>> = Mutex::new(Vec::new());

    let compute = || {
        let fives = UBig::from(5u8).pow(exponent as usize);
        Arc::new(take_back(Sign::Plus, &fives) << exponent)
    };
    if let Some(kept) = SMALL.get(exponent as usize) {
        return Arc::clone(kept.get_or_init(compute));
    }
    let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, kept)) = recent().iter().find(|(known, _)| *known == exponent) {
        return Arc::clone(kept);
    }
    let power = compute();
    let mut recent = recent();
    recent.truncate(RECENT_KEPT - 1);
    recent.insert(0, (exponent, Arc::clone(&power)));
    power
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
    (value.bits().saturating_sub(1) as f64 * LOG10_2) as u64 + 1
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

#[cfg(target_pointer_width = "64")]
pub fn lend(value: &BigInt) -> UBig {
    UBig::from_words(&value.magnitude().to_u64_digits())
}

#[cfg(not(target_pointer_width = "64"))]
pub fn lend(value: &BigInt) -> UBig {
    UBig::from_le_bytes(&value.magnitude().to_bytes_le())
}

pub fn take_back(sign: Sign, magnitude: &UBig) -> BigInt {
    let words = magnitude.as_words();
    let mut halves = Vec::with_capacity(size_of_val(words) / size_of::<u32>());
    for word in words {
        let bytes = word.to_le_bytes();
        halves.extend(bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes));
    }
    BigInt::from_biguint(sign, BigUint::new(halves))
}

#[cfg(test)]
mod tests {
    use super::super::samples::integer;
    use super::*;

    #[test]
    fn both_libraries_agree_around_the_crossovers() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..1500 {
            let [left, right] = [130, 70].map(|most| {
                let words = random.usize(1..most);
                integer(&mut random, words) * if random.bool() { 1 } else { -1 }
            });
            assert_eq!(multiply(&left, &right), &left * &right);
            assert_eq!(multiply(&left, &left), &left * &left);
            assert_eq!(divide(&left, &right), &left / &right);
            assert_eq!(remainder(&left, &right), &left % &right);
            assert_eq!(divide_with_remainder(&left, &right), left.div_rem(&right));
            assert_eq!(square_root(&left).magnitude(), &left.magnitude().sqrt());
            assert_eq!(power(&right, 5), Ok(right.pow(5)));
        }
    }

    #[test]
    fn a_reciprocal_divides_as_its_divisor_does() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..40 {
            let [divisor, dividend] = [761..900, 700..2500].map(|words| {
                let words = random.usize(words);
                integer(&mut random, words) + (BigInt::from(1) << (64 * words))
            });
            let reciprocal = Reciprocal::of(&divisor).unwrap();
            let multiple = &dividend * &divisor;
            for dividend in [&multiple - 1, -dividend, multiple] {
                assert_eq!(reciprocal.divide_with_remainder(&dividend), dividend.div_rem(&divisor));
            }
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
