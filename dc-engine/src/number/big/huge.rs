//! Products, quotients and roots of long numbers. All come down to [`Sizes::multiply`], which breaks
//! a product into pieces that transforms can make. It shares those among idle cores, and can be
//! abandoned between them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::number::words::fourier;
use crate::number::{Error, effort};

/// The sizes, in bits, at which the methods change. Tests make them small.
#[derive(Clone, Copy)]
pub struct Sizes {
    /// The longest product that is made in one piece.
    pub unbroken_product: u64,
    /// The most that its shorter factor may have.
    pub unbroken_factor: u64,
    /// The longest reciprocal or root that is left to the library.
    pub unsplit: u64,
}

pub const SIZES: Sizes = Sizes {
    unbroken_product: 1 << 23,
    unbroken_factor: 64 * fourier::LONGEST_FACTOR as u64,
    unsplit: 1 << 14,
};

/// The extra bits that keep the errors of an estimate to a few units.
const GUARD: u64 = 64;

impl Sizes {
    pub fn multiply(self, left: &BigInt, right: &BigInt) -> Result<BigInt, Error> {
        effort::checkpoint()?;
        let (long, short) = if left.bits() < right.bits() { (right, left) } else { (left, right) };
        let (bits, half) = (long.bits() + short.bits(), long.bits() / 2);
        let is_square = std::ptr::eq(left, right);
        let fits = short.bits() <= self.unbroken_factor;
        if fits && bits <= self.unbroken_product {
            return Ok(super::unsplit_product(left, right));
        }
        let (high, low) = halves(long, half);
        if fits || 3 * short.bits() < 2 * long.bits() {
            let (upper, lower) =
                effort::join(bits, || self.multiply(&high, short), || self.multiply(&low, short));
            return Ok((upper? << half) + lower?);
        }
        // Karatsuba's three products.
        let others = (!is_square).then(|| halves(short, half));
        let (other_high, other_low) =
            others.as_ref().map_or((&high, &low), |(high, low)| (high, low));
        let middle = || {
            let (sum, other) = (&high + &low, (!is_square).then(|| other_high + other_low));
            self.multiply(&sum, other.as_ref().unwrap_or(&sum))
        };
        let outer = || {
            effort::join(
                bits,
                || self.multiply(&high, other_high),
                || self.multiply(&low, other_low),
            )
        };
        let ((upper, lower), middle) = effort::join(bits, outer, middle);
        let (upper, lower) = (upper?, lower?);
        let middle = middle? - &upper - &lower;
        Ok((((upper << half) + middle) << half) + lower)
    }

    /// The quotient and remainder of the absolute values, by Barrett's method.
    pub fn divide(self, dividend: &BigInt, divisor: &BigInt) -> Result<(BigInt, BigInt), Error> {
        let divisor = divisor.abs();
        let excess = dividend.bits().saturating_sub(divisor.bits());
        // Half a reciprocal used twice is cheaper than a whole one used once.
        let blocks =
            excess.div_ceil(divisor.bits()).max(1 + u64::from(3 * excess > divisor.bits()));
        let block = excess.div_ceil(blocks).max(GUARD);
        let reciprocal = self.reciprocal(&divisor, block + GUARD)?;
        let (quotient, rest) = self.reduce(dividend.abs(), &divisor, &reciprocal, block)?;
        let (correction, rest) = rest.div_mod_floor(&divisor);
        Ok((quotient + correction, rest))
    }

    /// A quotient that is within a few units, and what it leaves. Takes `block` bits at a time.
    fn reduce(
        self,
        dividend: BigInt,
        divisor: &BigInt,
        reciprocal: &BigInt,
        block: u64,
    ) -> Result<(BigInt, BigInt), Error> {
        // What one block leaves may be a few bits longer than the divisor.
        let blocks = dividend.bits().saturating_sub(divisor.bits() + 8).div_ceil(block);
        if blocks <= 1 {
            let dropped = divisor.bits().saturating_sub(GUARD);
            let point = divisor.bits() - dropped + block + GUARD;
            let quotient = self.multiply(&(&dividend >> dropped), reciprocal)? >> point;
            let rest = dividend - self.multiply(&quotient, divisor)?;
            return Ok((quotient, rest));
        }
        let shift = blocks / 2 * block;
        let (high, low) = halves(&dividend, shift);
        drop(dividend);
        let (upper, rest) = self.reduce(high, divisor, reciprocal, block)?;
        let (lower, rest) = self.reduce((rest << shift) + low, divisor, reciprocal, block)?;
        Ok(((upper << shift) + lower, rest))
    }

    /// `2^(divisor.bits() + bits) / divisor` within a few units, by Newton's method.
    fn reciprocal(self, divisor: &BigInt, bits: u64) -> Result<BigInt, Error> {
        let length = bits + GUARD;
        let leading = match length.checked_sub(divisor.bits()) {
            Some(missing) => divisor << missing,
            None => divisor >> (divisor.bits() - length),
        };
        if bits <= self.unsplit {
            return Ok(super::unsplit_division(&(BigInt::ONE << (length + bits)), &leading).0);
        }
        let half = bits / 2 + GUARD;
        let rough = self.reciprocal(&leading, half)?;
        let error = (BigInt::ONE << (length + half)) - self.multiply(&leading, &rough)?;
        let step = self.multiply(&rough, &(error >> half))? >> (GUARD + half);
        Ok((rough << (bits - half)) + step)
    }

    /// The root of a positive number and what it leaves, by Zimmermann's method.
    pub fn square_root(self, square: &BigInt) -> Result<(BigInt, BigInt), Error> {
        if square.bits() <= 2 * self.unsplit {
            return Ok(super::unsplit_root(square));
        }
        let quarter = (square.bits() - 1) / 4;
        let (high, low) = halves(square, 2 * quarter);
        let (third, fourth) = halves(&low, quarter);
        let (upper, rest) = self.square_root(&high)?;
        let (lower, rest) = self.divide(&((rest << quarter) + third), &(&upper << 1))?;
        let rest = (rest << quarter) + fourth - self.multiply(&lower, &lower)?;
        let root = (upper << quarter) + lower;
        Ok(match rest.is_negative() {
            true => (&root - 1, rest + (root << 1) - 1),
            false => (root, rest),
        })
    }
}

/// The bits of a number from `place` up, and those below. Both have its sign.
pub fn halves(value: &BigInt, place: u64) -> (BigInt, BigInt) {
    let mask = (num_bigint::BigUint::ONE << place) - 1u8;
    let signed = |magnitude| BigInt::from_biguint(value.sign(), magnitude);
    (signed(value.magnitude() >> place), signed(mask & value.magnitude()))
}

#[cfg(test)]
mod tests {
    use num_bigint::Sign;

    use super::super::{from_dashu, to_dashu};
    use super::*;
    use crate::number::samples::integer;

    const SMALL: Sizes = Sizes { unbroken_product: 5000, unbroken_factor: 1500, unsplit: 300 };

    #[test]
    fn the_pieces_make_the_whole() {
        let check = || {
            let mut random = fastrand::Rng::with_seed(12);
            for _ in 0..400 {
                let [left, right] = [200, 70].map(|most| {
                    let (words, negative) = (random.usize(1..most), random.bool());
                    (integer(&mut random, words) << random.u8(..64)) * if negative { -1 } else { 1 }
                });
                let (product, square) = (&left * &right, &left * &left);
                assert_eq!(SMALL.multiply(&left, &right)?, product);
                assert_eq!(SMALL.multiply(&left, &left)?, square);
                for dividend in [&left, &(&product - 1), &product, &(&product + 1)] {
                    assert_eq!(
                        SMALL.divide(dividend, &right)?,
                        dividend.abs().div_rem(&right.abs())
                    );
                }
                for square in [left.abs(), &square - 1, square] {
                    let root = square.sqrt();
                    assert_eq!(SMALL.square_root(&square)?, (root.clone(), square - &root * &root));
                }
            }
            Ok(())
        };
        effort::supervise(check, || true).unwrap();
    }

    #[test]
    fn a_product_that_is_shared_among_cores_is_the_whole_one() {
        let mut random = fastrand::Rng::with_seed(13);
        let (left, right) = (integer(&mut random, 17_000), integer(&mut random, 13_000));
        let wanted = to_dashu(&left) * to_dashu(&right);
        assert!(SIZES.multiply(&left, &-right) == Ok(from_dashu(Sign::Minus, &wanted)));
    }
}
