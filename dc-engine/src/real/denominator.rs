//! Bounds the denominator of a real that is a fraction.
//!
//! Two different fractions are at least one over the product of their denominators apart. So a ball
//! narrower than that proves a tie, such as `1/3*3 == 1`, without a search of a thousand places.

use super::magnitude::Magnitude;
use super::operation::Operation;
use super::recipe::Operand;

/// An upper bound on the digits of a result's denominator, or `u32::MAX` if there is none.
/// `divisor` is at least the size of the right operand.
#[inline(always)]
pub(super) fn denominator_digits(
    operation: Operation,
    left: Operand,
    right: Operand,
    divisor: Magnitude,
) -> u32 {
    let both = left.denominator_digits().saturating_add(right.denominator_digits());
    match operation {
        Operation::Sum | Operation::Difference | Operation::Product | Operation::Absolute => both,
        // The divisor's numerator is its size times its denominator.
        Operation::Quotient if divisor.is_finite() => {
            both.saturating_add(divisor.whole_digits().clamp(0, u32::MAX.into()) as u32)
        }
        _ => u32::MAX,
    }
}
