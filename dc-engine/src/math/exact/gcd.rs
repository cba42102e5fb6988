//! The greatest common divisor, in little more than the time of some multiplications.
//!
//! The first quotients of Euclid's algorithm depend only on the leading bits of a pair. So the
//! leading part is reduced by itself, and the same steps, as one matrix, are then taken by the
//! whole. Such a matrix has the determinant ±1 and keeps the common divisors, so a quotient
//! that the trailing bits would have changed costs a little progress and nothing else.

use dashu_int::Sign::Negative;
use dashu_int::ops::ExtendedGcd;
use num_bigint::{BigInt, Sign};
use num_traits::{One, Signed, ToPrimitive};

use crate::number::{Error, big, effort};

/// Below this many bits, Lehmer's method is quicker, although its time is quadratic.
const BY_HALVES_FROM: u64 = if cfg!(test) { 500 } else { 200_000 };
/// The bits that one step in machine words takes off.
const WORD_STEP: u64 = 62;
/// A pair of fewer bits than this is reduced by such steps alone.
const WORD_STEPS_BELOW: u64 = 2000;

/// Two numbers that are not negative, the greater first.
type Pair = [BigInt; 2];
/// Its rows give the two numbers of a reduced pair, as multiples of those of the original.
type Matrix = [[BigInt; 2]; 2];

pub fn gcd(x: &BigInt, y: &BigInt) -> Result<BigInt, Error> {
    let mut pair = [x.abs(), y.abs()];
    pair.sort_by(|left, right| right.cmp(left));
    while pair[1].bits() >= BY_HALVES_FROM {
        let step = pair[0].bits() / 5;
        advance(&mut pair, step)?;
    }
    Ok(big::gcd(&pair[0], &pair[1]))
}

/// The greatest common divisor of `[x, y]`, where `x > y ≥ 0`, and a
/// cofactor: a multiple of `y` by it is that divisor, modulo `x`.
pub fn gcd_with_cofactor(mut pair: Pair) -> Result<(BigInt, BigInt), Error> {
    // Modulo `x`, each number of the pair is its cofactor times `y`.
    let mut cofactors = [BigInt::ZERO, BigInt::one()];
    while pair[1].bits() >= BY_HALVES_FROM {
        let step = pair[0].bits() / 5;
        cofactors = apply(&advance(&mut pair, step)?, &cofactors);
    }
    let (divisor, first, second) = big::to_dashu(&pair[0]).gcd_ext(big::to_dashu(&pair[1]));
    let [first, second] = [first, second].map(|multiple| {
        let (sign, size) = multiple.into_parts();
        big::from_dashu(if sign == Negative { Sign::Minus } else { Sign::Plus }, &size)
    });
    let cofactor = big::multiply(&first, &cofactors[0]) + big::multiply(&second, &cofactors[1]);
    Ok((big::from_dashu(Sign::Plus, &divisor), cofactor))
}

/// Takes about `step` bits off a pair, or makes one division. The lesser number always falls.
fn advance(pair: &mut Pair, step: u64) -> Result<Matrix, Error> {
    effort::checkpoint()?;
    let dropped = pair[0].bits().saturating_sub(2 * step + 2);
    let mut leading = pair.each_ref().map(|part| part >> dropped);
    let trailing = [0, 1].map(|index| &pair[index] - (&leading[index] << dropped));
    if let Some(mut matrix) = halve(&mut leading)? {
        let mut reduced = apply(&matrix, &trailing);
        for ((part, leading), row) in reduced.iter_mut().zip(leading).zip(&mut matrix) {
            *part += leading << dropped;
            if part.is_negative() {
                row.iter_mut().chain([part]).for_each(|value| *value = -std::mem::take(value));
            }
        }
        if reduced[0] < reduced[1] {
            reduced.reverse();
            matrix.reverse();
        }
        if reduced[1] < pair[1] {
            *pair = reduced;
            return Ok(matrix);
        }
    }
    let (quotient, rest) = big::divide_with_remainder(&pair[0], &pair[1]);
    pair[0] = std::mem::replace(&mut pair[1], rest);
    Ok([[BigInt::ZERO, BigInt::one()], [BigInt::one(), -quotient]])
}

/// Reduces a pair until the lesser has about half the bits of the greater, if it has more.
fn halve(pair: &mut Pair) -> Result<Option<Matrix>, Error> {
    let bits = pair[0].bits();
    let target = bits / 2 + 1;
    if bits <= 2 * WORD_STEP + 2 {
        return Ok(halve_words(pair, target));
    }
    let most = if bits < WORD_STEPS_BELOW { WORD_STEP } else { bits / 4 };
    let mut steps: Option<Matrix> = None;
    // The last few bits are not worth a step of their own.
    while pair[1].bits() > target + WORD_STEP / 4 {
        let step = most.min(pair[0].bits() - target);
        let matrix = advance(pair, step)?;
        steps = Some(match steps {
            Some(earlier) => product(&matrix, earlier),
            None => matrix,
        });
    }
    Ok(steps)
}

fn halve_words(pair: &mut Pair, target: u64) -> Option<Matrix> {
    let (mut greater, mut lesser) = (pair[0].to_i128()?, pair[1].to_i128()?);
    if lesser >> target == 0 {
        return None;
    }
    let (mut upper, mut lower) = ([1i64, 0], [0i64, 1]);
    while lesser >> target != 0 {
        let quotient = greater / lesser;
        (greater, lesser) = (lesser, greater - quotient * lesser);
        (upper, lower) = (lower, [0, 1].map(|index| upper[index] - quotient as i64 * lower[index]));
    }
    *pair = [greater.into(), lesser.into()];
    Some([upper, lower].map(|row| row.map(BigInt::from)))
}

fn apply(matrix: &Matrix, [x, y]: &[BigInt; 2]) -> [BigInt; 2] {
    let row = |[a, b]: &[BigInt; 2]| big::multiply(a, x) + big::multiply(b, y);
    effort::join(4 * matrix[1][1].bits(), || row(&matrix[0]), || row(&matrix[1])).into()
}

fn product(later: &Matrix, [[a, b], [c, d]]: Matrix) -> Matrix {
    let ([a, c], [b, d]) = (apply(later, &[a, c]), apply(later, &[b, d]));
    [[a, b], [c, d]]
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;
    use crate::number::samples::integer;

    #[test]
    fn halving_finds_what_the_binary_method_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let [x, y, common] = [120, 120, 30].map(|most| {
                let words = random.usize(..most);
                integer(&mut random, words)
            });
            let y = if random.u8(..4) == 0 { &x * random.u64(..9) + (y >> 900) } else { y };
            let (x, y) = (x * &common, -y * common);
            assert_eq!(gcd(&x, &y), Ok(x.gcd(&y)));

            let y = y.mod_floor(&x);
            let (divisor, cofactor) = gcd_with_cofactor([x.clone(), y.clone()]).unwrap();
            assert_eq!(divisor, x.gcd(&y));
            assert!((cofactor * y - divisor).is_multiple_of(&x));
        }
    }
}
