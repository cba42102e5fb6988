//! The general path is held to its error bound, and its methods to each other.

use fastrand::Rng;
use num_bigint::BigInt;

use super::floating::Floating;
use super::{bessel, cut, taylor};
use crate::math::real::one;
use crate::math::samples::{FUNCTIONS, argument, general_estimate};
use crate::number::Decimal;
use crate::number::samples::integer;

/// Compares an estimate with one at `more` places, which may well take another method.
fn assert_accurate(estimate: impl Fn(u64) -> BigInt, bits: u64, more: u64, what: &str) {
    let error = estimate(bits) - (estimate(bits + more) >> more);
    assert!(error.bits() < cut::ERROR_BITS - 16, "{what} at {bits} bits is off by {error}");
}

#[test]
fn estimates_are_well_within_their_error_bound() {
    let mut random = Rng::with_seed(1);
    for function in FUNCTIONS.into_iter().cycle().take(2500) {
        let most_bits = random.choice([200, 1200, 3000]).unwrap();
        let bits = random.u64(56..most_bits);
        let x = argument(&mut random, function, bits as u32 * 3 / 10);
        let estimate = |bits| general_estimate(function, &x.decimal(), bits);
        assert_accurate(estimate, bits, random.u64(64..1200), &format!("{function:?} {x:?}"));
    }
}

#[test]
fn bursts_agree_with_halving() {
    let mut random = Rng::with_seed(2);
    for function in FUNCTIONS.into_iter().cycle().take(15) {
        let x = argument(&mut random, function, 8000);
        let estimate = |bits| general_estimate(function, &x.decimal(), bits);
        assert_accurate(estimate, taylor::BURST_FROM - 2000, 4000, &format!("{function:?}"));
    }
}

#[test]
fn bessel_methods_agree() {
    let mut random = Rng::with_seed(3);
    for _ in 0..400 {
        let size = random.choice([3, 40, 400, 1500]).unwrap();
        let places = random.choice([0, 3, 30]).unwrap();
        let x =
            Decimal { units: integer(&mut random, 3) % (one(places) * size) + 1, scale: places };
        let order = BigInt::from(random.u32(..2 * size) >> random.choice([0, 1, 3, 8]).unwrap());
        let estimate = |bits| bessel::estimate(&order, &x, bits).unwrap();
        assert_accurate(estimate, random.u64(56..200), 800, &format!("J {order} {x:?}"));
        if bessel::vanishes(&order, &x, 20) {
            assert!(estimate(130).bits() < 63, "J {order} {x:?} does not vanish");
        }
    }
}

#[test]
fn the_root_of_a_power_is_its_base() {
    let mut random = Rng::with_seed(4);
    for _ in 0..1500 {
        let (length, words) = (random.u64(20..1500), random.usize(1..20));
        let degree = (random.u32(..) >> random.u32(..32)).max(1);
        let base =
            Floating { mantissa: integer(&mut random, words), exponent: random.i64(-999..99) };
        let power = base.power(degree.into(), length + 64).unwrap();
        let (root, base) = (power.root(degree, length).unwrap(), base.resized(length));
        let error = root.fixed(-base.exponent) - &base.mantissa;
        assert!(error.bits() <= 2, "root {degree} at {length} bits is off by {error}");
    }
}
