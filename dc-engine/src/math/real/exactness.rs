//! Whether a power with a fractional exponent is exactly a given decimal, as `9^.5` is 3.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::{compare_with_one, one};
use crate::math::estimate::floating::Floating;
use crate::math::exact::gcd::gcd;
use crate::number::{Decimal, Error, Number, big};

/// A power is multiplied out if it is at most this many times as long as the operands. That
/// covers every case of equality: the reciprocal of a decimal, if it ends, is under six times as long.
const MOST_GROWTH: f64 = 8.0;

/// The number `numerator / denominator`, with a positive denominator.
#[derive(Clone)]
pub struct Fraction {
    pub numerator: BigInt,
    pub denominator: BigInt,
}

impl Fraction {
    pub fn of(x: &Number) -> Self {
        let Decimal { units, scale } = x.trimmed().decimal().into_owned();
        Self { numerator: units, denominator: one(scale) }
    }

    /// The fraction must not be zero.
    pub fn reciprocal(self) -> Self {
        Self {
            numerator: self.denominator * self.numerator.signum(),
            denominator: self.numerator.abs(),
        }
    }

    /// The lowest terms, if they are short.
    pub fn short_terms(&self) -> Result<Option<(i64, u32)>, Error> {
        // The terms of a trimmed decimal share only twos or only fives, so a denominator of
        // 10^s keeps at least 2^s. Likewise for the numerator of its reciprocal.
        if self.numerator.bits().max(self.denominator.bits()) > 256 {
            return Ok(None);
        }
        let common = gcd(&self.numerator, &self.denominator)?;
        Ok((&self.numerator / &common).to_i64().zip((&self.denominator / common).to_u32()))
    }
}

/// How `base^exponent` compares with `target`, if they are equal or it is quick to tell.
/// All three are other than zero, and the base is positive and not 1.
pub fn compare_power(
    base: &Number,
    exponent: &Fraction,
    target: &Number,
) -> Result<Option<Ordering>, Error> {
    if compare_with_one(target).is_eq() {
        let side = compare_with_one(base);
        return Ok(Some(if exponent.numerator.is_negative() { side.reverse() } else { side }));
    }
    // In lowest terms, equality needs a decimal t with base = t^denominator and target = t^numerator.
    // Each factor t adds a bit or more, so an exponent with long terms cannot give equality.
    let Some((numerator, denominator)) = exponent.short_terms()? else { return Ok(None) };
    let [base, target] = [base, target].map(|part| part.trimmed().decimal().into_owned());
    let most = MOST_GROWTH * (bits_per_factor(&base) + bits_per_factor(&target)) + 1000.0;
    let count = numerator.unsigned_abs() as f64;
    if bits_per_factor(&base) * count + bits_per_factor(&target) * f64::from(denominator) <= most {
        return compare_whole_power(&base, numerator, &power(&target, denominator.into())?)
            .map(Some);
    }
    match exact_root(&base, denominator)? {
        Some(root) if bits_per_factor(&root) * count <= most => {
            compare_whole_power(&root, numerator, &power(&target, 1)?).map(Some)
        }
        _ => Ok(None),
    }
}

/// The bits that each factor `x` adds to a product, on both sides of the point.
pub fn bits_per_factor(x: &Decimal) -> f64 {
    (big::log10(&x.units) + f64::from(x.scale)) * LOG2_10
}

/// `x^count` with none of its places cut. The caller has checked its length.
fn power(x: &Decimal, count: u64) -> Result<Scaled, Error> {
    Ok(Scaled { units: big::power(&x.units, count)?, scale: u64::from(x.scale) * count })
}

/// A decimal whose scale may pass any limit.
struct Scaled {
    units: BigInt,
    scale: u64,
}

fn compare_whole_power(base: &Decimal, exponent: i64, target: &Scaled) -> Result<Ordering, Error> {
    let power = power(base, exponent.unsigned_abs())?;
    let padded = |units: &BigInt, places| big::multiply(units, &big::power_of_ten(places));
    Ok(match (exponent < 0, power.scale.checked_sub(target.scale)) {
        (true, _) => padded(&BigInt::one(), power.scale + target.scale)
            .cmp(&big::multiply(&power.units, &target.units)),
        (false, Some(places)) => power.units.cmp(&padded(&target.units, places)),
        (false, None) => padded(&power.units, target.scale - power.scale).cmp(&target.units),
    })
}

/// The root of a trimmed decimal, if that is a decimal too.
fn exact_root(x: &Decimal, degree: u32) -> Result<Option<Decimal>, Error> {
    if !x.scale.is_multiple_of(degree) {
        return Ok(None);
    }
    let length = x.units.bits() / u64::from(degree) + 16;
    let units = (Floating::new(x.units.clone(), 0).root(degree, length)?.fixed(1) + 1) >> 1;
    let is_exact = big::power(&units, degree.into())? == x.units;
    Ok(is_exact.then(|| Decimal { units, scale: x.scale / degree }))
}
