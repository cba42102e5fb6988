//! Whole powers. The result is the exact power, cut to its scale; but the exact
//! power can be far longer than the result, as in `1.0000001^(10^9)`, and is then never made.

use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::decimal::shifted;
use super::factors::Factors;
use super::medium::Scratch;
use super::{Decimal, Error, Number, Operator, Precision, Site, big, effort};

impl Number {
    /// `self^exponent`, where the exponent is at scale 0.
    pub fn power(&self, exponent: &Self, precision: Precision) -> Result<Self, Error> {
        if let Some(power) = self.quick_power(exponent, precision) {
            return Ok(power);
        }
        let (count, inverse) = (exponent.saturating_i64(), exponent.is_negative());
        let scale = result_scale(self.scale(), count, precision.scale);
        precision.allow(scale.into())?;
        match count {
            ..0 if self.is_zero() => return Err(Error::DivisionByZero),
            _ if self.is_zero() => return Ok(Self::from_units(0, scale)),
            -1 => return Operator::Divide.apply(&Self::ONE, self, precision),
            _ => {}
        }
        let places = self.power_places(exponent);
        precision.allow((places.max(0.0) as u64).saturating_add(scale.into()))?;
        if places < -f64::from(scale) - 2.0 {
            return Ok(Self::from_units(0, scale));
        }
        let exponent = &exponent.decimal().units;
        let (digits, tens) = self.significand();
        let count = match u64::try_from(exponent.magnitude()) {
            _ if digits.is_one() && tens == 0 => 1,
            Ok(count) => count,
            Err(_) => return Err(Error::ExponentTooLarge),
        };
        let magnitude = Power { digits, tens, count, inverse, scale }.value(places, precision)?;
        Ok(if self.is_negative() && exponent.bit(0) { magnitude.negated() } else { magnitude })
    }

    /// The absolute value as `digits × 10^exponent`, without the zeros that are cheap to find.
    fn significand(&self) -> (BigInt, i64) {
        let Some(Factors { mut cofactor, mut zeros }) = self.factors() else {
            let trimmed = self.trimmed();
            return (trimmed.decimal().units.abs(), -i64::from(trimmed.scale()));
        };
        while cofactor != 0 && cofactor % 10 == 0 {
            (cofactor, zeros) = (cofactor / 10, zeros + 1);
        }
        (cofactor.unsigned_abs().into(), i64::from(zeros) - i64::from(self.scale()))
    }

    /// Nearly the common logarithm of `self^exponent`, found without computing it.
    pub fn power_places(&self, exponent: &Self) -> f64 {
        let mut logarithm = self.log10();
        if logarithm.abs() >= 1e-4
            && let Self::Integer(count) = *exponent
        {
            return logarithm * count as f64;
        }
        let (base, exponent) = (self.decimal(), exponent.decimal());
        let mut order = logarithm.abs().log10();
        if logarithm.abs() < 1e-4 {
            // So close to 1, the logarithm is best had from the distance to it.
            let units = base.units.abs() - &*big::power_of_ten(base.scale.into());
            let distance = Decimal { units, scale: base.scale };
            logarithm = if distance.units.is_negative() { -1.0 } else { 1.0 };
            order = distance.log10() - std::f64::consts::LN_10.log10();
            // ln(1 + d) = d (1 - d/2 + ...)
            order += (1.0 - logarithm * 10f64.powf(distance.log10()) / 2.0).log10();
        }
        let sign = if exponent.units.is_negative() { -logarithm } else { logarithm };
        10f64.powf(order + exponent.log10()).copysign(sign)
    }

    /// The power, if the exact one is short, so that this is quick and cannot fail.
    pub fn quick_power(&self, exponent: &Self, precision: Precision) -> Option<Self> {
        let &Self::Integer(count) = exponent else { return None };
        let mut power = Self::ONE;
        match count {
            0 => Some(power),
            1 => Some(self.clone()),
            2.. => raise_quickly((self, exponent, &mut power), precision).map(|()| power),
            _ => {
                let uncut = Precision { scale: u32::MAX, ..precision };
                raise_quickly((self, &Self::Integer(count.checked_neg()?), &mut power), uncut)?;
                Operator::Divide.quick_result(&Self::ONE, &power, precision)
            }
        }
    }
}

/// [`Number::quick_power`] for a positive exponent, written over what it replaces.
#[inline(always)]
pub fn raise_quickly(mut site: impl Site, precision: Precision) -> Option<()> {
    let (base, &Number::Integer(exponent @ 1..)) = (site.left()?, site.right()?) else {
        return None;
    };
    let count = u32::try_from(exponent).ok()?;
    let scale = result_scale(base.scale(), exponent, precision.scale);
    if let Some(power) = base.fixed().and_then(|base| base.power(count, scale)) {
        site.result().set_fixed(power);
        return Some(());
    }
    precision.allows_medium().then_some(())?;
    Scratch::with(|scratch| {
        let power = scratch.power(site.left()?.parts(&mut [0; 2])?, count, scale)?;
        site.result().set_parts(power);
        Some(())
    })
}

fn result_scale(base: u32, exponent: i64, scale: u32) -> u32 {
    match u32::try_from(exponent) {
        _ if exponent < 0 => scale,
        count => base.saturating_mul(count.unwrap_or(u32::MAX)).min(scale.max(base)),
    }
}

/// `(digits × 10^tens)^count` or its inverse, wanted at `scale`.
struct Power {
    digits: BigInt,
    tens: i64,
    count: u64,
    inverse: bool,
    scale: u32,
}

impl Power {
    /// Tries bounds of rising precision for as long as they are cheaper than exactness.
    fn value(&self, integer_places: f64, precision: Precision) -> Result<Number, Error> {
        let exact_bits = big::log10(&self.digits) * LOG2_10 * self.count as f64;
        let mut bits = (integer_places + f64::from(self.scale)).max(0.0) * LOG2_10 + 128.0;
        while bits * 16.0 < exact_bits {
            if let Some(units) = self.bounded(bits as u64)? {
                return Ok(Number::new(units, self.scale));
            }
            bits *= 2.0;
            precision.allow((bits / LOG2_10 / 4.0) as u64)?;
        }
        self.exact()
    }

    fn exact(&self) -> Result<Number, Error> {
        let power = match self.digits.is_one() {
            true => Number::ONE,
            false => Number::new(big::power(&self.digits, self.count)?, 0),
        };
        let tens = self.tens * self.count.cast_signed();
        Ok(match self.inverse {
            true => Operator::Divide.apply_unchecked(
                &Number::ONE.shifted(-tens, self.scale),
                &power,
                self.scale,
            ),
            false => power.shifted(tens, self.scale),
        })
    }

    /// The units, if working with `bits` bits leaves no doubt of the last.
    fn bounded(&self, bits: u64) -> Result<Option<BigInt>, Error> {
        let digits = shifted(&self.digits, self.tens.max(0));
        let unit = big::power_of_ten(self.tens.min(0).unsigned_abs());
        let (above, below) = if self.inverse { (&*unit, &*digits) } else { (&*digits, &*unit) };
        let shift = bits + below.bits();
        let base = Float::cut(big::divide(&(above << shift), below), -i128::from(shift), bits);
        let mut power = base.clone();
        for bit in (0..self.count.ilog2()).rev() {
            effort::checkpoint()?;
            power = power.times(&power, bits);
            if self.count >> bit & 1 == 1 {
                power = power.times(&base, bits);
            }
        }
        // Each cut loses under one part in 2^(bits-1), always downward, and
        // the squarings compound these to under 4 × count such parts.
        let low = big::multiply(&power.mantissa, &big::power_of_ten(self.scale.into()));
        let high = &low + ((&low * self.count) >> (bits - 4)) + 1;
        let Ok(fraction_bits) = u64::try_from(-power.exponent) else { return Ok(None) };
        let units = low >> fraction_bits;
        Ok((units == high >> fraction_bits).then_some(units))
    }
}

/// The positive number `mantissa × 2^exponent`.
#[derive(Clone)]
struct Float {
    mantissa: BigInt,
    exponent: i128,
}

impl Float {
    fn cut(mantissa: BigInt, exponent: i128, bits: u64) -> Self {
        let excess = mantissa.bits().saturating_sub(bits);
        Self { mantissa: mantissa >> excess, exponent: exponent + i128::from(excess) }
    }

    fn times(&self, other: &Self, bits: u64) -> Self {
        let product = big::multiply(&self.mantissa, &other.mantissa);
        Self::cut(product, self.exponent + other.exponent, bits)
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{edgy_number, edgy_precision, round_number};
    use super::*;

    fn by_definition(base: &Number, exponent: i64, scale: u32) -> Number {
        let count = exponent.unsigned_abs() as u32;
        let exact = Number::new(base.decimal().units.pow(count), base.scale() * count);
        let scale = result_scale(base.scale(), exponent, scale);
        match exponent {
            0 => Number::ONE,
            1.. => Operator::Divide.by_definition(&exact, &Number::ONE, scale),
            _ => Operator::Divide.by_definition(&Number::ONE, &exact, scale),
        }
    }

    #[test]
    fn every_path_gives_the_exact_power_cut() {
        let mut random = fastrand::Rng::with_seed(4);
        for round in 0..6000 {
            let mut precision = edgy_precision(&mut random);
            if round % 32 < 3 {
                precision.scale = random.u32(..3000);
            }
            let (base, exponent) = if round % 4 == 0 {
                let places = random.u32(1..12);
                let near_one = 10i128.pow(places) + random.i128(-9..=9);
                (Number::from_units(near_one, places), random.i64(-1500..1500))
            } else if round % 4 == 1 {
                let base = [10, -10, 2, -2, 3, 16, 255, 100, 30][random.usize(..9)];
                let edge = (4096.0 / f64::from(base).abs().log2()) as i64;
                let count = [random.i64(-300..300), edge + random.i64(-3..3)][random.usize(..2)];
                (Number::from_units(base.into(), random.u32(..5) / 3), count)
            } else if round % 16 == 2 {
                (round_number(&mut random), random.i64(-3..5))
            } else {
                (edgy_number(&mut random), random.i64(-12..12))
            };
            if !base.is_zero() {
                assert_eq!(
                    base.power(&Number::Integer(exponent), precision),
                    Ok(by_definition(&base, exponent, precision.scale)),
                    "{base:?} ^ {exponent} at {precision:?}"
                );
            }
        }
    }
}
