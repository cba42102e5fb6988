//! A big number with a small one, where the general path's checks and conversions would cost more
//! than the one pass that the arithmetic takes.

use std::sync::Arc;

use super::factors::Factors;
use super::{Decimal, Fixed, Number, Operator, Precision, Site, big};

/// The most digits that a small number can add to a big one, and one for a low estimate.
const GROWTH: u64 = 41;

impl Operator {
    /// Does the operation if it is of that kind, keeps the big number's scale, and cannot pass the
    /// limit on digits. Returns the length of the big number in digits, for the caller to pay for.
    #[inline]
    pub fn in_one_pass(self, mut site: impl Site, precision: Precision) -> Option<u64> {
        let is_sum = matches!(self, Self::Add | Self::Subtract);
        let (big, small, is_swapped) = match (site.left()?, site.right()?) {
            (Number::Big(big), small) => (big, small.fixed()?, false),
            (small, Number::Big(big)) if is_sum || self.commutes() => (big, small.fixed()?, true),
            _ => return None,
        };
        let digits = big::least_digits(&big.units).max(big.scale.into());
        precision.allow(digits + GROWTH).ok()?;
        if is_sum {
            // Short units at a great scale are better served by `factored.rs`.
            let zeros = big.scale.checked_sub(small.scale()).filter(|_| big.units.bits() > 128)?;
            let (operand, subtracts) = (Arc::clone(big), self == Self::Subtract);
            site.result().set_modified(operand, |decimal| {
                add_small(decimal, small, zeros, subtracts);
                if subtracts && is_swapped {
                    decimal.negate();
                }
            });
            return Some(digits);
        }
        let word = small.integer()?;
        if self != Self::Multiply && (big.scale != precision.scale || word == 0) {
            return None;
        }
        if self == Self::Remainder {
            let rest = i128::from(big::word_remainder(&big.units, word.unsigned_abs()));
            let (units, scale) = (if big.sign().is_lt() { -rest } else { rest }, big.scale);
            site.result().set_units(units, scale);
            return Some(digits);
        }
        let operand = Arc::clone(big);
        site.result().set_modified(operand, |decimal| match self {
            Self::Multiply => decimal.units *= word,
            _ => decimal.divide_by(word < 0, word.unsigned_abs()),
        });
        Some(digits)
    }
}

/// Adds or subtracts a number that has `zeros` fewer places.
#[inline]
fn add_small(sum: &mut Decimal, small: Fixed, zeros: u32, subtracts: bool) {
    let padded = || Factors { cofactor: small.units(), zeros }.written_out(sum.scale);
    match ((zeros > 0).then(padded), subtracts) {
        (None, false) => sum.units += small.units(),
        (None, true) => sum.units -= small.units(),
        (Some(padded), false) => sum.units += &padded.units,
        (Some(padded), true) => sum.units -= &padded.units,
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::super::samples::{edgy_number, edgy_word, integer};
    use super::Operator::*;
    use super::*;

    #[test]
    fn one_pass_gives_what_the_definition_does_and_changes_no_operand() {
        let (mut random, mut done) = (fastrand::Rng::with_seed(6), 0);
        for _ in 0..6000 {
            let (words, scale) = (random.usize(62..68), [0, 0, 3, 1300][random.usize(..4)]);
            let near_edge = (BigInt::ONE << (64 * 64)) + random.i8(..);
            let units = if random.bool() { near_edge } else { integer(&mut random, words) };
            let long = Number::new(if random.bool() { units } else { -units }, scale);
            let word = Number::Integer(edgy_word(&mut random).cast_signed() >> random.u8(..64));
            let word = if random.u8(..4) == 0 { edgy_number(&mut random) } else { word };
            let (left, right) = if random.u8(..4) == 0 { (&word, &long) } else { (&long, &word) };
            let precision = Precision { scale: scale * random.u32(..2), max_digits: 2000 };
            assert_eq!(left.compare(right), left.decimal().compare(&right.decimal()));
            for operator in [Add, Subtract, Multiply, Divide, Remainder] {
                let (before, other) = (long.negated(), long.negated());
                let mut result = [Number::ZERO, long.clone(), other].into_iter().nth(done % 3);
                let result = result.as_mut().unwrap();
                if operator.in_one_pass((left, right, &mut *result), precision).is_some() {
                    assert_eq!(*result, operator.by_definition(left, right, precision.scale));
                    assert_eq!(long.negated(), before);
                    done += 1;
                }
            }
        }
        assert!(done > 5000, "only {done} operations took the path");
    }
}
