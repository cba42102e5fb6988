//! Bessel functions of the first kind to any number of bits, for a positive
//! argument `x` and a whole order `n` that is not negative.

use std::f64::consts::{LN_10, LOG2_E};

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::floating::Floating;
use super::series::{self, Ratio};
use super::{binary, constants, cut, sine, taylor};
use crate::math::exact::products;
use crate::number::{Decimal, Error, big, effort};

/// The most work, in steps times words, that a large order may add: some seconds' worth.
const MOST_WORK: f64 = 1e8;

/// Whether the value is certainly zero at `scale` places.
pub fn vanishes(order: &BigInt, x: &Decimal, scale: u32) -> bool {
    let digits = f64::from(scale) + 1.0;
    // Landau's bound, for every order: |J| < x^(-1/3).
    if x.log10() > 3.0 * digits {
        return true;
    }
    // Kapteyn's, for z = x/n below 1 and t = √(1 - z²): |J| ≤ (z e^t / (1 + t))^n.
    let ln_z = (x.log10() - big::log10(order)) * LN_10 + 1e-5;
    let t = (-(2.0 * ln_z).exp_m1()).sqrt();
    ln_z < 0.0 && 10f64.powf(big::log10(order)) * (ln_z + t - t.ln_1p()) < -digits * LN_10
}

/// Whether the order is too large for a result with `scale` places to be had in some seconds.
pub fn is_too_much_work(order: &BigInt, x: &Decimal, scale: u32) -> bool {
    choose(order, x, cut::first_bits(scale)).1 > MOST_WORK
}

/// `J(order, x)` with `bits` places, where it does not [vanish](vanishes).
pub fn estimate(order: &BigInt, x: &Decimal, bits: u64) -> Result<BigInt, Error> {
    let small_order = order.to_u64().unwrap_or(u64::MAX);
    match choose(order, x, bits).0 {
        Method::PowerSeries => power_series(small_order, x, bits),
        Method::Asymptotic { guard } => Ok(asymptotic_expansion(order, x, bits + guard)? >> guard),
        Method::Recurrence { work } => forward_recurrence(small_order, x, bits, work),
    }
}

enum Method {
    PowerSeries,
    Asymptotic { guard: u64 },
    Recurrence { work: u64 },
}

/// The quickest method, and the work that the order adds to it.
fn choose(order: &BigInt, x: &Decimal, bits: u64) -> (Method, f64) {
    let (size, recurrence_bits) = (binary::approximate(x), 2 * (bits + binary::whole_bits(x)));
    if size < recurrence_bits as f64 + 8.0 {
        return (Method::PowerSeries, 0.0);
    }
    let spread = 10f64.powf(2.0 * big::log10(order) - x.log10());
    let asymptotic_work = spread * (bits as f64 + 2.2 * spread) / 32.0;
    let recurrence_work = order.to_u64().unwrap_or(u64::MAX) as f64 * recurrence_bits as f64 / 64.0;
    if size > bits as f64 + 4.0 * spread && asymptotic_work <= recurrence_work {
        // The terms grow by e^(spread/2), and the part left out is e^spread times the last.
        return (Method::Asymptotic { guard: (1.5 * LOG2_E * spread) as u64 }, asymptotic_work);
    }
    (Method::Recurrence { work: recurrence_bits }, recurrence_work)
}

/// `(x/2)^n / n! × Σ (-x²/4)^k n! / (k! (n+k)!)`. The terms can grow by `e^x` before they cancel.
fn power_series(order: u64, x: &Decimal, bits: u64) -> Result<BigInt, Error> {
    let guard = (binary::approximate(x) * LOG2_E) as u64 + 2 * binary::whole_bits(x);
    let work = bits + guard;
    let half = binary::from_decimal(x, work.cast_signed() - 1);
    let steps = |k: u64| (1, k.saturating_mul(order + k));
    let sum = match binary::small_ratio(x).filter(|_| work >= taylor::RATIO_FROM) {
        Some((numerator, denominator)) => series::sum_at_ratio(
            &Ratio::new(numerator, denominator, 1).squared().negated(),
            steps,
            work,
        )?,
        None => series::sum(&-binary::multiply(&half, &half, work), steps, work)?,
    };
    let mut product = Floating::new(sum, work);
    if order > 0 {
        product = product.multiply(&Floating::new(half, work).power(order, work)?, work);
    }
    let factorial = products::factorial(order)?;
    Ok(binary::quotient(&product.mantissa, &factorial, product.exponent + bits.cast_signed()))
}

/// Hankel's expansion: `√(2/πx) (P cos w - Q sin w)`, where `w = x - (2n + 1) π/4`, and `P` and
/// `Q` take the terms in turn. From the `n²/x`th term to the `x`th, each is at most half the
/// last; the caller has checked that this leaves room to fall below the last place.
fn asymptotic_expansion(order: &BigInt, x: &Decimal, bits: u64) -> Result<BigInt, Error> {
    let (reciprocal, places) = reciprocal(x, bits);
    let four_order_squared: BigInt = big::multiply(order, order) << 2;
    let (mut sums, mut term) = ([BigInt::ZERO, BigInt::ZERO], binary::one(bits));
    let mut k = 0u64;
    while !term.is_zero() {
        effort::checkpoint()?;
        sums[(k % 2) as usize] += &term;
        term *= &four_order_squared - u128::from(2 * k + 1).pow(2);
        k += 1;
        term = binary::multiply(&term, &reciprocal, places) / (8 * k);
        if k.is_multiple_of(2) {
            term = -term;
        }
    }
    let phase = sine::turned(sine::cosine_and_sine(x, bits)?, &-order);
    let [real, imaginary] = sine::rotated(&sums, &phase, bits);
    let x = binary::from_decimal(x, bits.cast_signed());
    let root = big::square_root(&big::multiply(&constants::pi(bits)?, &x));
    Ok(binary::divide(&(real + imaginary), &root, bits))
}

/// `J(k+1) = 2k J(k) / x - J(k-1)`, from orders 0 and 1. Past order `x` the values only fall, and
/// errors grow as fast. So `work` is twice the places, and the loop ends once a value vanishes.
fn forward_recurrence(order: u64, x: &Decimal, bits: u64, work: u64) -> Result<BigInt, Error> {
    let (reciprocal, places) = reciprocal(x, work);
    let falling_from = binary::approximate(x) * 1.000_001;
    let mut below = asymptotic_expansion(&BigInt::ZERO, x, work)?;
    let mut here = asymptotic_expansion(&BigInt::one(), x, work)?;
    for k in 1..order {
        effort::checkpoint()?;
        if k as f64 > falling_from && (&here >> (work - bits)).is_zero() {
            return Ok(BigInt::ZERO);
        }
        let above = ((big::multiply(&here, &reciprocal) * (2 * k)) >> places) - below;
        below = std::mem::replace(&mut here, above);
    }
    Ok(here >> (work - bits))
}

/// `1/x` to `bits` significant bits, and its places.
fn reciprocal(x: &Decimal, bits: u64) -> (BigInt, u64) {
    let places = bits + binary::whole_bits(x);
    (binary::divide(&big::power_of_ten(x.scale.into()), &x.units, places), places)
}
