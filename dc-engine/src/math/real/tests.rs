//! Refusals and limits. `conformance/tests/library.rs` holds the values to those of `lib/`.

use super::one;
use crate::math::samples::precision;
use crate::math::{Kernel, Refusal};
use crate::number::{Error, Number, Precision};

fn power_of_ten(exponent: u32) -> Number {
    Number::new(one(exponent), 0)
}

#[test]
fn hopeless_requests_are_refused_and_negligible_results_are_zero() {
    let apply = |kernel: Kernel, operands: &[&Number]| {
        kernel.apply(&operands.iter().copied().cloned().collect::<Vec<_>>(), precision(20))
    };
    let (refused, zero) = (Err(Error::TooManyDigits.into()), Ok(Number::from_units(0, 20)));
    let two = Number::Integer(2);
    for huge in [power_of_ten(15), power_of_ten(400)] {
        for kernel in [Kernel::Exponential, Kernel::Sinh, Kernel::Cosh, Kernel::Factorial] {
            assert_eq!(apply(kernel, &[&huge]), refused);
        }
        for kernel in [Kernel::Power, Kernel::Rounded, Kernel::Shift, Kernel::Mirror] {
            assert_eq!(apply(kernel, &[&two, &huge]), refused);
        }
        assert_eq!(apply(Kernel::Exponential, &[&huge.negated()]), zero);
        assert_eq!(apply(Kernel::Power, &[&two, &huge.negated()]), zero);
        assert_eq!(apply(Kernel::Bessel, &[&huge, &power_of_ten(12)]), zero);
    }
    let too_much_work = Err(Refusal::Effort);
    assert_eq!(apply(Kernel::Bessel, &[&power_of_ten(15), &power_of_ten(15)]), too_much_work);
    assert_eq!(apply(Kernel::Bessel, &[&power_of_ten(400), &power_of_ten(400)]), zero);
}

/// Whatever a kernel gives with no limit, it gives under a limit that the result
/// just meets, and it refuses under one that the result passes.
#[test]
fn the_limit_bounds_results_alone() {
    let long_fraction = Number::new(one(300) / 7, 300);
    let operands = [
        Number::ZERO,
        Number::Integer(3),
        Number::Integer(-400),
        Number::Integer(1000),
        Number::from_units(5, 1),
        long_fraction,
        Number::new(one(300) + 1, 0),
    ];
    for &kernel in Kernel::ALL {
        for pair in operands.iter().flat_map(|x| operands.iter().map(|y| [x.clone(), y.clone()])) {
            let operands = &pair[..kernel.arity()];
            let under = |max_digits| kernel.apply(operands, Precision { scale: 300, max_digits });
            let Ok(result) = under(20_000) else { continue };
            let size = result.size() as u32;
            assert_eq!(under(size.max(100) + 1), Ok(result), "{kernel:?} {operands:?}");
            if size > 102 {
                let refusal = Refusal::from(Error::TooManyDigits);
                assert_eq!(under(size - 2), Err(refusal), "{kernel:?} {operands:?}");
            }
        }
    }
}
