//! The short path is held to the general one: its constants, its error bound and its digits.

use super::constants::{EIGHTH_TURN, LN_2, LN_5_QUARTERS};
use super::*;
use crate::math::estimate::constants;
use crate::math::real::classic::general;
use crate::math::samples::{FUNCTIONS, argument, general_estimate, precision};

#[test]
fn constants_are_the_true_values_rounded_down() {
    let truths = [
        (EIGHTH_TURN, constants::pi(574)),
        (LN_2, constants::smooth_logarithm([1, 0, 0, 0], 576)),
        (LN_5_QUARTERS, constants::smooth_logarithm([-2, 0, 1, 0], 576)),
    ];
    for (constant, truth) in truths {
        assert_eq!(integer(constant.into()), truth.unwrap() >> 64);
    }
}

#[test]
fn estimates_are_within_their_error_bound() {
    fn check<const N: usize>() {
        let mut random = fastrand::Rng::with_seed(N as u64);
        for function in FUNCTIONS.into_iter().cycle().take(2000) {
            let x = argument(&mut random, function, 19 * N as u32);
            let Some(estimate) = estimate::<N>(function, &x, 100) else { continue };
            let bits = 64 * (N as u64 + 1) - estimate.exponent;
            let truth = general_estimate(function, &x.decimal(), bits) >> 64;
            let error: BigInt = integer(estimate.value) - truth;
            assert!(error.bits() <= estimate.error_bits, "{function:?} {x:?} is off by {error}");
        }
    }
    check::<2>();
    check::<3>();
    check::<4>();
    check::<6>();
    check::<8>();
}

#[test]
fn results_equal_those_of_the_general_path() {
    const CASES: usize = 15_000;
    let mut random = fastrand::Rng::with_seed(9);
    let mut answered = 0;
    for function in FUNCTIONS.into_iter().cycle().take(CASES) {
        // The last scale that each length serves, or anything up to the last of all.
        let edge = random.choice([20, 32, 51, 70, 109, 147]).unwrap();
        let scale = if random.bool() { edge + random.u32(..5) - 3 } else { random.u32(..edge) };
        let x = argument(&mut random, function, scale);
        if let Some(result) =
            in_two_words(function, &x, scale).or_else(|| in_more_words(function, &x, scale))
        {
            let truth = general(function, &x.decimal(), precision(scale)).unwrap();
            assert_eq!(result, truth, "{function:?} {x:?} at {scale}");
            answered += 1;
        }
    }
    assert!(answered > CASES * 2 / 3, "only {answered} were answered");
}

#[test]
fn binary_results_are_those_of_the_general_path() {
    let mut random = fastrand::Rng::with_seed(10);
    for function in FUNCTIONS.into_iter().cycle().take(4000) {
        let bits = random.u64(56..=binary::MOST_BITS);
        let x = argument(&mut random, function, bits as u32 / 4).decimal().into_owned();
        let (fixed, truth) =
            (from_decimal(&x, bits.cast_signed()), general_estimate(function, &x, bits));
        let error = match function {
            Function::Sine => binary::cosine_and_sine(&fixed, bits).map(|[_, sine]| sine - truth),
            Function::Cosine => {
                binary::cosine_and_sine(&fixed, bits).map(|[cosine, _]| cosine - truth)
            }
            Function::Arctangent => binary::angle(&[BigInt::from(1) << bits, fixed.abs()], bits)
                .map(|angle| angle - truth.abs()),
            Function::Logarithm => {
                binary::logarithm(&x.units, 0, x.scale, bits).map(|logarithm| logarithm - truth)
            }
            Function::Exponential => binary::exponential(&fixed, bits).map(|power| {
                (power.fixed(bits.cast_signed()) - truth) >> power.whole_bits().max(0)
            }),
        };
        assert!(error.is_some() || x.log10() > 7.0, "{function:?} {x:?} has no answer");
        let error = error.unwrap_or_default();
        assert!(error.bits() < cut::ERROR_BITS - 8, "{function:?} {x:?} is off by {error}");
    }
}
