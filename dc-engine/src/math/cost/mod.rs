//! What each kernel will cost, so that the machine can refuse it, or stay interruptible while it runs.
//!
//! The estimates take bounded time. They follow the usual case: a value that lies very near a cut
//! takes more, up to a few times the length of its operands.

use std::f64::consts::{GOLDEN_RATIO, LOG10_2, LOG10_E};

use super::Kernel;
use super::real::elementary::magnitude_of_logarithm;
use crate::number::{Cost, Number, Operator, Precision};

/// The memory for each digit, as measured: of a series, and of a product or a reduction by halves.
const SERIES_BYTES: u64 = 22;
const HALVES_BYTES: u64 = 7;
/// The longest operand that an estimate does arithmetic on. Work on a longer one is long anyway.
const MOST_EXAMINED: u64 = 100_000;

impl Kernel {
    /// A result past the limit on digits adds no memory, so that the error names that limit.
    #[inline]
    pub(crate) fn cost(self, operands: &[Number], precision: Precision) -> Cost {
        match self.brief_steps(operands, precision.scale) {
            Some(steps) => Cost { steps, bytes: 0 },
            None => self.cost_of_long_work(operands, precision),
        }
    }

    /// A round figure for a call with everyday numbers, which an estimate would slow down.
    #[inline]
    fn brief_steps(self, operands: &[Number], scale: u32) -> Option<u64> {
        const MOST_PLACES: u32 = 60;
        if !operands.iter().all(|x| x.fixed().is_some_and(|x| x.scale() <= MOST_PLACES)) {
            return None;
        }
        // The last operand is the one whose value, and not its length, can make a result long.
        let is_modest = || operands.last().is_none_or(|x| x.size() <= u64::from(x.scale()) + 2);
        match self {
            Self::Sign | Self::Whole | Self::Floor | Self::Ceiling => Some(100),
            Self::And | Self::Or | Self::Xor | Self::Bits | Self::Gcd | Self::Lcm => Some(200),
            Self::Rounded | Self::Inward | Self::Outward | Self::Shift => {
                is_modest().then_some(200)
            }
            _ if scale > MOST_PLACES => None,
            Self::Sine | Self::Cosine | Self::Arctangent | Self::Logarithm => Some(500),
            Self::Tangent | Self::Angle | Self::Hypotenuse | Self::LogarithmToBase => Some(2000),
            Self::Root if operands[1].size() <= operands[1].scale().into() => None,
            Self::Power => {
                let count = operands[1].saturating_i64().unsigned_abs();
                (operands[0].size().saturating_mul(count) <= 1000).then_some(5000)
            }
            Self::Combinations | Self::Permutations if operands[0].size() > 3 => None,
            Self::Bessel => None,
            _ => is_modest().then_some(5000),
        }
    }

    #[inline(never)]
    fn cost_of_long_work(self, operands: &[Number], precision: Precision) -> Cost {
        let (x, y) = (operands.first().unwrap_or(&Number::ZERO), operands.last());
        let (y, scale) = (y.unwrap_or(&Number::ZERO), f64::from(precision.scale));
        let whole_parts = operands.iter().fold(Cost::FREE, |sum, x| sum + x.rescaling_cost(0));
        let width = operands.iter().map(whole_digits).sum::<f64>();
        // Each arm gives the result's digits, where those can pass the limit, and the cost.
        let exact = |digits: f64, cost: fn(f64) -> Cost| (digits, cost(digits) + whole_parts);
        let real = |magnitude: f64, guard: f64| {
            let digits = scale + magnitude.max(0.0);
            (digits, series(digits + guard) + reading(operands))
        };
        let (digits, cost) = match self {
            Self::Arctangent | Self::Logarithm | Self::Pi | Self::Angle => real(0.0, 0.0),
            Self::Arcsine | Self::Arccosine | Self::Tanh => real(0.0, 0.0),
            Self::Asinh | Self::Acosh | Self::Atanh => real(0.0, 0.0),
            Self::SineOfDegrees | Self::CosineOfDegrees | Self::TangentOfDegrees => real(0.0, 0.0),
            Self::Sine | Self::Cosine | Self::Tangent | Self::Secant => real(0.0, width),
            Self::Cosecant | Self::Cotangent => real(zeros(x), width + zeros(x)),
            Self::Degrees | Self::Radians => real(width, 0.0),
            Self::Exponential => real(positive_part(x) * LOG10_E, 0.0),
            Self::Sinh | Self::Cosh => real(size(x) * LOG10_E, 0.0),
            Self::LogarithmToBase => real(-logarithm_of_logarithm(y), 0.0),
            Self::Bessel => (scale, bessel(x, y, scale) + reading(operands)),
            Self::Power | Self::Root => {
                let magnitude = if self == Self::Power { y.log10() } else { -y.log10() };
                let digits = scale + whole_digits_of_power(x, y, magnitude);
                let is_product = self == Self::Power && y.scale() == 0;
                let method = if is_product { products } else { series };
                // An exponent is made a fraction over a power of ten.
                (digits, method(digits) + reading(operands) + products(y.size() as f64))
            }
            Self::Hypotenuse => {
                let whole = whole_digits(x).max(whole_digits(y));
                let places = scale.max(x.scale().max(y.scale()).into());
                (whole + scale, products(2.0 * (whole + places)))
            }

            Self::Sign => (0.0, Cost::FREE),
            Self::Whole | Self::Floor | Self::Ceiling | Self::Bits => (0.0, whole_parts),
            Self::Rounded | Self::Inward | Self::Outward => {
                let is_cut_to_zero = y.is_negative() && self != Self::Outward;
                let places = if is_cut_to_zero { size(y).min(width) } else { size(y) };
                (places, x.rescaling_cost(places as u32) * 4 + whole_parts)
            }
            Self::And | Self::Or | Self::Xor => exact(width, passes),
            Self::Shift | Self::Mirror if x.is_zero() => exact(0.0, passes),
            Self::Shift | Self::Mirror => exact(width + positive_part(y) * LOG10_2, passes),
            Self::Gcd | Self::Lcm | Self::ModularInverse => (0.0, halves(width) + whole_parts),
            // There are about four products and their remainders for each bit.
            Self::IsPrime => (0.0, products(2.0 * width) * (40 * width as u64) + whole_parts),
            Self::Factorial => exact(falling(x, positive_part(x)), products),
            Self::Permutations if y.log10() > x.log10() + 1e-9 => exact(0.0, products),
            Self::Permutations => exact(falling(x, positive_part(y)), products),
            Self::Combinations => combinations(x, y, whole_parts),
            Self::Fibonacci => exact(positive_part(x) * GOLDEN_RATIO.log10(), products),
        };
        match digits > precision.max_digits.into() {
            true => Cost { bytes: whole_parts.bytes, ..cost },
            false => cost,
        }
    }
}

/// Of a few passes over a number of so many digits.
fn passes(digits: f64) -> Cost {
    Cost::pass(digits as u64) + Cost::pass(digits as u64)
}

/// Of a result of so many digits that is made of ever longer products.
fn products(digits: f64) -> Cost {
    let digits = digits as u64;
    let steps = (Cost::product(digits / 2, digits / 2) * 4).steps;
    let bytes = digits.saturating_mul(HALVES_BYTES).saturating_add(Cost::transform_bytes(digits));
    Cost { steps, bytes }
}

/// Of Euclid's algorithm on a pair that has so many digits in all.
fn halves(digits: f64) -> Cost {
    products(digits) * u64::from((digits as u64).max(2).ilog2())
}

/// Of summing a few series to so many digits.
fn series(digits: f64) -> Cost {
    // The terms' exact sum is several times as long as the result.
    let transforms = Cost::transform_bytes((6.0 * digits) as u64);
    let bytes = (digits as u64).saturating_mul(SERIES_BYTES).saturating_add(transforms);
    Cost { bytes, ..halves(2.0 * digits) * 2 }
}

/// Of turning the operands to binary. The time also allows for a value next to a cut.
fn reading(operands: &[Number]) -> Cost {
    let digits = operands.iter().map(Number::least_digits).sum::<u64>();
    let length = operands.iter().map(Number::size).sum::<u64>();
    Cost { steps: series(length as f64).steps, bytes: products(digits as f64).bytes }
}

fn bessel(order: &Number, x: &Number, scale: f64) -> Cost {
    // The power series cancels `e^x`, and gives way to other methods when that passes 3 scales.
    let digits = scale + (size(x) * LOG10_E + whole_digits(x)).min(3.0 * scale + 60.0);
    // At a long argument, the series keeps a table of its powers.
    let powers = if x.fixed().is_some() { 0.0 } else { digits * digits.sqrt() / 6.0 };
    let terms = (size(order) + digits.sqrt()) as u64;
    series(digits) + products(digits) * terms + Cost { steps: 0, bytes: powers as u64 }
}

/// The result's digits, and the cost of `n` choose `k`.
fn combinations(n: &Number, k: &Number, whole_parts: Cost) -> (f64, Cost) {
    let rest = match n.size().max(k.size()) <= MOST_EXAMINED {
        true => positive_part(&Operator::Subtract.apply_unchecked(n, k, 0)),
        false if k.log10() < n.log10() - 1.0 => f64::INFINITY,
        false => return (0.0, halves(n.size() as f64) + whole_parts),
    };
    let count = positive_part(k).min(rest).max(1.0);
    let digits = (count * (n.log10() - count.log10() + LOG10_E)).min(size(n) * LOG10_2);
    // For few out of many, two longer products are divided.
    let longest = if count * 64.0 < size(n) { falling(n, count) } else { digits };
    (digits, products(longest) * 4 + whole_parts)
}

/// About the digits of `n (n-1) (n-2) …`, with `count` factors.
fn falling(n: &Number, count: f64) -> f64 {
    let share = (count / size(n)).min(1.0);
    if n.is_negative() { 0.0 } else { (count * (n.log10() - share * LOG10_E)).max(0.0) }
}

/// About the digits before the point in `x` to a power that has the sign of `y`, and that `magnitude`.
fn whole_digits_of_power(x: &Number, y: &Number, magnitude: f64) -> f64 {
    let shrinks = if y.is_negative() { x.log10() > 1e-9 } else { x.log10() < -1e-9 };
    match x.is_zero() || y.is_zero() || shrinks {
        true => 0.0,
        false => 10f64.powf(logarithm_of_logarithm(x) + magnitude) * LOG10_E,
    }
}

/// Nearly the common logarithm of `|ln |x||`. It is 0 where `x` is 0, or is too long to tell from 1.
fn logarithm_of_logarithm(x: &Number) -> f64 {
    match x.log10().abs() {
        f64::INFINITY => 0.0,
        distance @ 1e-6.. => (distance / LOG10_E).log10(),
        _ if x.size() <= MOST_EXAMINED => magnitude_of_logarithm(&x.decimal()).max(-1e9),
        _ => 0.0,
    }
}

/// Nearly `|x|`; it may be infinite.
fn size(x: &Number) -> f64 {
    10f64.powf(x.log10())
}

fn positive_part(x: &Number) -> f64 {
    if x.is_negative() { 0.0 } else { size(x) }
}

fn whole_digits(x: &Number) -> f64 {
    x.log10().max(0.0)
}

/// The zeros after the point of a number other than zero.
fn zeros(x: &Number) -> f64 {
    if x.is_zero() { 0.0 } else { (-x.log10()).max(0.0) }
}

#[cfg(test)]
mod tests;
