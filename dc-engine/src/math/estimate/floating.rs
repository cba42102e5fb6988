//! Binary floating point, for where only the leading bits matter: powers and roots.

use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_traits::One;

use super::binary;
use crate::number::{Decimal, Error, big, effort};

/// The number `mantissa × 2^exponent`. An operation that takes a `length`
/// keeps at least that many bits, and errs by a unit or two in the last of them.
#[derive(Clone)]
pub struct Floating {
    pub mantissa: BigInt,
    pub exponent: i64,
}

impl Floating {
    /// The number that `value` stands for with `bits` places.
    pub fn new(value: BigInt, bits: u64) -> Self {
        Self { mantissa: value, exponent: -bits.cast_signed() }
    }

    /// `x`, which is not zero.
    pub fn from_decimal(x: &Decimal, length: u64) -> Self {
        let places = length.cast_signed() + 2 - (x.log10() * LOG2_10) as i64;
        Self { mantissa: binary::from_decimal(x, places), exponent: -places }
    }

    /// The value with `bits` places, which may be fewer than none.
    pub fn fixed(&self, bits: i64) -> BigInt {
        binary::shifted(&self.mantissa, self.exponent + bits)
    }

    /// The bits before the point; fewer than none if zeros follow it.
    pub fn whole_bits(&self) -> i64 {
        self.mantissa.bits().cast_signed() + self.exponent
    }

    /// The same number with a mantissa of exactly `length` bits.
    pub fn resized(&self, length: u64) -> Self {
        let places = length.cast_signed() - self.whole_bits();
        Self { mantissa: self.fixed(places), exponent: -places }
    }

    pub fn multiply(&self, other: &Self, length: u64) -> Self {
        let product = big::multiply(&self.mantissa, &other.mantissa);
        let excess = product.bits().saturating_sub(length);
        let exponent = self.exponent + other.exponent + excess.cast_signed();
        Self { mantissa: product >> excess, exponent }
    }

    pub fn divide(&self, divisor: &Self, length: u64) -> Self {
        let shift = (length + 1 + divisor.mantissa.bits()).cast_signed()
            - self.mantissa.bits().cast_signed();
        let mantissa = binary::quotient(&self.mantissa, &divisor.mantissa, shift);
        Self { mantissa, exponent: self.exponent - divisor.exponent - shift }
    }

    pub fn reciprocal(&self, length: u64) -> Self {
        Self::new(BigInt::one(), 0).divide(self, length)
    }

    /// The `count`th power, for a count of 1 or more. It errs by a few units times the count.
    pub fn power(&self, count: u64, length: u64) -> Result<Self, Error> {
        let mut power = self.clone();
        for bit in (0..count.ilog2()).rev() {
            effort::checkpoint()?;
            power = power.multiply(&power, length);
            if count >> bit & 1 == 1 {
                power = power.multiply(self, length);
            }
        }
        Ok(power)
    }

    /// The root of a positive number. Newton's step is `y (1 + (x / y^n - 1) / n)`,
    /// and takes a relative error `d` to under `n d²`.
    pub fn root(&self, degree: u32, length: u64) -> Result<Self, Error> {
        let work = length + 8;
        if degree == 1 {
            return Ok(self.resized(work));
        }
        if degree == 2 {
            let places = work.cast_signed() - self.whole_bits() / 2;
            return Ok(Self {
                mantissa: big::square_root(&self.fixed(2 * places)),
                exponent: -places,
            });
        }
        if length < binary::GUESS_BITS {
            return Ok(self.rough_root(degree.into()));
        }
        let rough = self.root(degree, (length + u64::from(degree.ilog2())) / 2 + 4)?;
        let power = rough.power(degree.into(), work)?.resized(work);
        effort::checkpoint()?;
        let residual = self.fixed(-power.exponent) - &power.mantissa;
        let step = binary::divide(&residual, &power.mantissa, work) / degree;
        let step = Self::new(step, work).multiply(&rough, work);
        let mut root = rough.resized(work);
        root.mantissa += step.fixed(-root.exponent);
        Ok(root)
    }

    fn rough_root(&self, degree: i64) -> Self {
        let whole_bits = self.whole_bits();
        let fraction = binary::log2(&self.resized(64).mantissa, 64);
        let root = ((whole_bits.rem_euclid(degree) as f64 + fraction) / degree as f64).exp2();
        let exponent = whole_bits.div_euclid(degree) - binary::GUESS_BITS.cast_signed();
        Self { mantissa: binary::from_guess(root), exponent }
    }
}
