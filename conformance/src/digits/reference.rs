//! Plain fixed-point arithmetic with so many places that its errors cannot show.
//!
//! An operation gives nothing if its result is outside the range for which that holds, or if it is
//! not clear whether two values are equal.

use std::cmp::Ordering;
use std::sync::LazyLock;

use num_bigint::{BigInt, Sign};

/// About 1,500 decimal places.
const BITS: u64 = 5000;
/// Below 2 to minus this, about 1e-1100, a value is the error in a true zero.
const ZERO_BITS: u64 = 3650;
/// No other value is nearer to zero than about 1e-130, or further than about 1e130.
const RANGE_BITS: u64 = 430;
/// A difference that decides something is at least about 1e-900.
const MARGIN_BITS: u64 = 2990;

/// The number `units / 2^BITS`.
#[derive(Clone, Default)]
pub struct Value(BigInt);

static PI: LazyLock<BigInt> = LazyLock::new(|| arctangent(&one()) * 4);
static LN_2: LazyLock<BigInt> = LazyLock::new(|| odd_series(&(one() / 3), 1) * 2);

impl Value {
    pub fn whole(whole: impl Into<BigInt>) -> Self {
        Self(whole.into() << BITS)
    }

    /// `units × 10^exponent`.
    pub fn decimal(units: i64, exponent: i32) -> Self {
        Self::whole(units).scaled(10, exponent)
    }

    pub fn pi() -> Self {
        Self(PI.clone())
    }

    /// The value times `base^exponent`.
    pub fn scaled(&self, base: u32, exponent: i32) -> Self {
        let power = BigInt::from(base).pow(exponent.unsigned_abs());
        Self(if exponent < 0 { &self.0 / power } else { &self.0 * power })
    }

    fn checked(units: BigInt) -> Option<Self> {
        match units.bits() {
            bits if bits < BITS - ZERO_BITS => Some(Self::default()),
            bits => (bits.abs_diff(BITS) <= RANGE_BITS).then_some(Self(units)),
        }
    }

    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let difference = &self.0 - &other.0;
        match difference.bits() {
            bits if bits < BITS - ZERO_BITS => Some(Ordering::Equal),
            bits => (bits > BITS - MARGIN_BITS).then(|| difference.cmp(&BigInt::ZERO)),
        }
    }

    pub fn sign(&self) -> Ordering {
        self.0.cmp(&BigInt::ZERO)
    }

    pub fn floor(&self) -> Option<BigInt> {
        let nearest: BigInt = (&self.0 + (one() >> 1u8)) >> BITS;
        Some(if self.compare(&Self::whole(nearest.clone()))?.is_lt() {
            nearest - 1
        } else {
            nearest
        })
    }

    /// The nearest whole number, with halves away from zero.
    pub fn round(&self) -> Option<BigInt> {
        let size = Self(self.abs().0 + (one() >> 1u8)).floor()?;
        Some(if self.sign().is_lt() { -size } else { size })
    }

    pub fn negated(&self) -> Self {
        Self(-&self.0)
    }

    pub fn abs(&self) -> Self {
        Self(self.0.magnitude().clone().into())
    }

    pub fn add(&self, other: &Self) -> Option<Self> {
        Self::checked(&self.0 + &other.0)
    }

    pub fn subtract(&self, other: &Self) -> Option<Self> {
        Self::checked(&self.0 - &other.0)
    }

    pub fn multiply(&self, other: &Self) -> Option<Self> {
        Self::checked(times(&self.0, &other.0))
    }

    pub fn divide(&self, other: &Self) -> Option<Self> {
        other.sign().is_ne().then(|| Self::checked(over(&self.0, &other.0)))?
    }

    pub fn square_root(&self) -> Option<Self> {
        self.sign().is_ge().then(|| Self::checked(root(&self.0)))?
    }

    pub fn power(&self, exponent: &Self) -> Option<Self> {
        let whole = exponent.floor()?;
        let is_whole = exponent.compare(&Self::whole(whole.clone()))?.is_eq();
        match i32::try_from(whole) {
            Ok(count @ -64..=64) if is_whole => {
                let power = (0..count.abs()).try_fold(Self::whole(1), |x, _| x.multiply(self))?;
                if count < 0 { Self::whole(1).divide(&power) } else { Some(power) }
            }
            _ => self.logarithm()?.multiply(exponent)?.exponential(),
        }
    }

    pub fn exponential(&self) -> Option<Self> {
        const HALVINGS: u8 = 48;
        if self.0.bits() > BITS + 9 {
            return None;
        }
        let [even, odd] = taylor(&(&self.0 >> HALVINGS), 1);
        Self::checked((0..HALVINGS).fold(even + odd, |power, _| times(&power, &power)))
    }

    pub fn logarithm(&self) -> Option<Self> {
        const ROOTS: u8 = 8;
        if self.sign().is_le() {
            return None;
        }
        let twos = self.0.bits().cast_signed() - BITS.cast_signed();
        let near_one = if twos < 0 { &self.0 << -twos } else { &self.0 >> twos };
        let nearer = (0..ROOTS).fold(near_one, |x, _| root(&x));
        let half = odd_series(&over(&(&nearer - one()), &(&nearer + one())), 1);
        Self::checked((half << (ROOTS + 1)) + &*LN_2 * twos)
    }

    pub fn cosine_and_sine(&self) -> Option<[Self; 2]> {
        const HALVINGS: u8 = 32;
        let angle = &self.0 % (&*PI * 2);
        let [cosine, sine] = (0..HALVINGS).fold(taylor(&(angle >> HALVINGS), -1), |[c, s], _| {
            [times(&(&c - &s), &(&c + &s)), times(&c, &s) * 2]
        });
        Some([Self::checked(cosine)?, Self::checked(sine)?])
    }

    pub fn arctangent(&self) -> Option<Self> {
        Self::checked(arctangent(&self.0))
    }
}

fn one() -> BigInt {
    BigInt::from(1) << BITS
}

/// Cuts toward zero, so that the terms of a series end.
fn times(left: &BigInt, right: &BigInt) -> BigInt {
    let (sign, size) = (left * right).into_parts();
    BigInt::from_biguint(sign, size >> BITS)
}

fn over(top: &BigInt, bottom: &BigInt) -> BigInt {
    (top << BITS) / bottom
}

fn root(square: &BigInt) -> BigInt {
    (square << BITS).sqrt()
}

/// The even and the odd terms of `1 + x + sign x²/2! + sign x³/3! + x⁴/4! + …`.
fn taylor(x: &BigInt, sign: i8) -> [BigInt; 2] {
    let (mut sums, mut term, mut count) = ([BigInt::ZERO, BigInt::ZERO], one(), 0);
    while term.sign() != Sign::NoSign {
        sums[count % 2] += &term;
        count += 1;
        term = times(&term, x) / count * if count % 2 == 0 { sign } else { 1 };
    }
    sums
}

/// `x + sign x³/3 + x⁵/5 + …`.
fn odd_series(x: &BigInt, sign: i8) -> BigInt {
    let (ratio, mut power, mut sum, mut count) = (times(x, x) * sign, x.clone(), BigInt::ZERO, 1);
    while power.sign() != Sign::NoSign {
        sum += &power / count;
        (power, count) = (times(&power, &ratio), count + 2);
    }
    sum
}

fn arctangent(x: &BigInt) -> BigInt {
    const HALVINGS: u8 = 8;
    let halved = |x: BigInt, _| over(&x, &(one() + root(&(one() + times(&x, &x)))));
    odd_series(&(0..HALVINGS).fold(x.clone(), halved), -1) << HALVINGS
}
