//! How long a kernel may take, so that the machine can deliver output first and stay interruptible.

use std::f64::consts::{LOG10_2, LOG10_E};

use super::Kernel;
use super::exact::counting;
use super::real::powers;
use crate::number::Number;

/// How many multiplications' worth of work a real function may take.
const REAL: u64 = 50;
/// The same for the exact functions that work by halves.
const BY_HALVES: u64 = 10;

impl Kernel {
    /// The digits of two numbers that take about as long to multiply, or longer.
    #[inline]
    pub(crate) fn work(self, operands: &[Number], scale: u32) -> u64 {
        let given: u64 = operands.iter().map(Number::size).sum();
        let (weight, scale) = match self {
            Self::Whole
            | Self::Floor
            | Self::Ceiling
            | Self::Rounded
            | Self::Inward
            | Self::Outward => (1, 0),
            Self::Sign | Self::And | Self::Or | Self::Xor => (1, 0),
            Self::Shift | Self::Bits | Self::Mirror => (1, 0),
            Self::Gcd | Self::Lcm | Self::Fibonacci => (BY_HALVES, 0),
            Self::Factorial | Self::Combinations | Self::Permutations => (BY_HALVES, 0),
            _ => (REAL, u64::from(scale)),
        };
        (given + scale).saturating_add(self.growth(operands)).saturating_mul(weight)
    }

    /// The digits that come of an operand's value, and not of its length.
    #[inline]
    fn growth(self, operands: &[Number]) -> u64 {
        let times =
            |x: &Number, rate: f64| (x.saturating_i64().unsigned_abs() as f64 * rate) as u64;
        let is_small = |x: &Number| x.size() <= u64::from(x.scale()) + 2;
        match (self, operands) {
            (Self::Exponential, [x]) if is_small(x) || x.is_negative() => 0,
            (Self::Exponential | Self::Sinh | Self::Cosh, [x]) => times(x, LOG10_E),
            (Self::Bessel, [order, _]) => times(order, 0.1),
            (Self::Power | Self::Root, [x, y]) if x.is_zero() || y.is_zero() => 0,
            (Self::Power, [x, y]) if is_small(y) => x.size().saturating_mul(times(y, 1.0)),
            (Self::Power, [x, y]) => powers::whole_digits(x, y.decimal().log10()),
            (Self::Root, [x, n]) => powers::whole_digits(x, -n.decimal().log10()),
            (Self::Rounded | Self::Outward, [_, places]) => places.saturating_i64().unsigned_abs(),
            (Self::Factorial, [n]) => times(n, n.size() as f64),
            (Self::Combinations, [n, k]) => counting::lesser_part(n, k).saturating_mul(n.size()),
            (Self::Permutations, [n, k]) => times(k, n.size() as f64),
            (Self::Fibonacci | Self::Shift | Self::Mirror, [.., n]) => times(n, LOG10_2),
            _ => 0,
        }
    }
}
