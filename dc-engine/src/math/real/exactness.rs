//! Whether a power with a fractional exponent is exactly a given decimal, as `9^.5` is 3.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::{against_one, one};
use crate::math::estimate::floating::Floating;
use crate::math::exact::gcd::gcd;
use crate::number::{Decimal, Error, Number, big};

/// A power is multiplied out if it is at most this many times as long as the operands. That
/// takes in every equality: the reciprocal of a decimal, if it ends, is under six times as long.
const MOST_GROWTH: f64 = 8.0;

/// The number `top / bottom`, with a positive bottom.
#[derive(Clone)]
pub struct Fraction {
    pub top: BigInt,
    pub bottom: BigInt,
}

impl Fraction {
    pub fn of(x: &Number) -> Self {
        let Decimal { units, scale } = x.trimmed().decimal().into_owned();
        Self { top: units, bottom: one(scale) }
    }

    /// `self` is not zero.
    pub fn reciprocal(self) -> Self {
        Self { top: self.bottom * self.top.signum(), bottom: self.top.abs() }
    }

    /// The lowest terms, if they are short.
    pub fn short_terms(&self) -> Result<Option<(i64, u32)>, Error> {
        // The terms of a trimmed decimal share only twos or only fives, so a bottom of
        // 10^s keeps at least 2^s. Likewise for the top of its reciprocal.
        if self.top.bits().max(self.bottom.bits()) > 256 {
            return Ok(None);
        }
        let common = gcd(&self.top, &self.bottom)?;
        Ok((&self.top / &common).to_i64().zip((&self.bottom / common).to_u32()))
    }
}

/// How `base^exponent` compares with `target`, if they are equal or it is quick to tell.
/// All three are other than zero, and the base is positive and not 1.
pub fn compare_power(
    base: &Number,
    exponent: &Fraction,
    target: &Number,
) -> Result<Option<Ordering>, Error> {
    if against_one(target).is_eq() {
        let side = against_one(base);
        return Ok(Some(if exponent.top.is_negative() { side.reverse() } else { side }));
    }
    // In lowest terms, equality needs a decimal t with base = t^bottom and target = t^top.
    // Each factor t adds a bit or more, which rules out long terms unseen.
    let Some((top, bottom)) = exponent.short_terms()? else { return Ok(None) };
    let [base, target] = [base, target].map(|part| part.trimmed().decimal().into_owned());
    let most = MOST_GROWTH * (extent(&base) + extent(&target)) + 1000.0;
    let count = top.unsigned_abs() as f64;
    if extent(&base) * count + extent(&target) * f64::from(bottom) <= most {
        return compare_whole_power(&base, top, &power(&target, bottom.into())?).map(Some);
    }
    match exact_root(&base, bottom)? {
        Some(root) if extent(&root) * count <= most => {
            compare_whole_power(&root, top, &power(&target, 1)?).map(Some)
        }
        _ => Ok(None),
    }
}

/// The bits that each factor `x` adds to a product, on both sides of the point.
pub fn extent(x: &Decimal) -> f64 {
    (big::log10(&x.units) + f64::from(x.scale)) * LOG2_10
}

/// `x^count` with none of its places cut. The caller has checked its extent.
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
