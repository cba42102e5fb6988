//! The steps of which recipes are made, on balls.

use std::f64::consts::{E, LN_10};

use super::ball::{Accuracy, Ball, extra_places_of_quotient};
use super::magnitude::Magnitude;
use crate::math::{Kernel, Refusal};
use crate::number::{Cost, Number, Operator};

/// Arithmetic on fewer digits than this takes under a microsecond.
const CHEAP_DIGITS: u64 = 200;
/// A function's value may have this many zeros after its point before it is worked out further.
const TOLERATED_ZEROS: i64 = 6;
/// Below this, an exponential is found as a power of ten times one of everyday size.
const LEAST_PLAIN_EXPONENT: i64 = -100;
/// The most zeros that are looked behind where nothing spares the work of making them.
pub const MOST_ZEROS: u32 = 20_000;

/// Each takes two operands, and ignores those that it does not need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Sum,
    Difference,
    Product,
    Quotient,
    Absolute,
    SquareRoot,
    /// A real function. Those that [`spread`] does not know have exact operands.
    Function(Kernel),
}

impl Operation {
    /// A ball that holds the result for all the numbers in the operands' balls.
    #[inline]
    pub fn apply(self, left: &Ball, right: &Ball, accuracy: Accuracy) -> Result<Ball, Refusal> {
        Ok(match self {
            Self::Sum => left.sum(Operator::Add, right, accuracy)?,
            Self::Difference => left.sum(Operator::Subtract, right, accuracy)?,
            Self::Product => left.product(right, accuracy)?,
            Self::Quotient => left.quotient(right, accuracy)?,
            Self::Absolute => Ball { midpoint: left.midpoint.abs(), ..*left },
            Self::SquareRoot => left.square_root(accuracy)?,
            Self::Function(kernel) => function(kernel, left, right, accuracy)?,
        })
    }

    /// Returns true if running the operation is cheaper than estimating its cost.
    #[inline]
    pub fn is_cheap(self, left: &Ball, right: &Ball, accuracy: Accuracy) -> bool {
        let is_short = |ball: &Ball| ball.midpoint.size() < CHEAP_DIGITS;
        let are_short = left.midpoint.fixed().is_some() && right.midpoint.fixed().is_some()
            || is_short(left) && is_short(right);
        are_short && u64::from(accuracy.places) < CHEAP_DIGITS && !matches!(self, Self::Function(_))
    }

    pub fn cost(self, left: &Ball, right: &Ball, accuracy: Accuracy) -> Cost {
        let (x, y) = (&left.midpoint, &right.midpoint);
        match self {
            Self::Sum | Self::Difference | Self::Absolute => {
                let digits = left.digits().max(right.digits()) + u64::from(accuracy.places);
                match x.scale() == y.scale() && x.scale() <= accuracy.places {
                    true => Cost::pass(digits),
                    false => Cost::quotient(digits, digits),
                }
            }
            Self::Product => {
                Operator::Multiply.cost(x, y, accuracy.places_at(left.size * right.size))
            }
            Self::Quotient => Operator::Divide.cost(
                x,
                y,
                accuracy.places_after(extra_places_of_quotient(left.size / right.size)),
            ),
            Self::SquareRoot => {
                let digits = left.digits() + u64::from(accuracy.places);
                Cost::quotient(digits, digits)
            }
            Self::Function(kernel) => {
                // It may have to look behind as many zeros as its operands have digits.
                let zeros = match kernel {
                    Kernel::Exponential => 0,
                    Kernel::Bessel => zeros_of_bessel(left, right),
                    _ => (x.size() + y.size()).cast_signed(),
                };
                let precision = accuracy.precision(accuracy.places_after(zeros));
                let cost = kernel.cost(&[x.clone(), y.clone()][..kernel.arity()], precision);
                cost + left.cutting_cost()
                    + Cost::quotient(accuracy.places.into(), accuracy.places.into())
            }
        }
    }
}

#[inline(never)]
fn function(kernel: Kernel, x: &Ball, y: &Ball, accuracy: Accuracy) -> Result<Ball, Refusal> {
    let operands = [x.midpoint.clone(), y.midpoint.clone()];
    let around = |value: Ball| {
        let error = spread(kernel, x, y, value.greatest());
        (Ball { radius: (value.radius + error).raised(), ..value }, error)
    };
    let at = |zeros: i64| {
        let places = accuracy.places_after(zeros);
        let value = kernel.apply(&operands[..kernel.arity()], accuracy.precision(places))?;
        Ok::<_, Refusal>(around(Ball::new(value, Magnitude::last_place(places))))
    };
    match kernel {
        Kernel::Exponential => Ok(around(exponential(&x.midpoint, accuracy)?).0),
        Kernel::Bessel => Ok(at(zeros_of_bessel(x, y))?.0),
        _ => {
            // A kernel counts places, and a small value needs significant digits.
            let (value, error) = at(0)?;
            let zeros = match value.midpoint.is_zero() {
                true => operands.iter().map(Number::size).sum::<u64>().cast_signed(),
                false => -value.size.whole_digits(),
            };
            let is_enough =
                zeros <= TOLERATED_ZEROS || error >= Magnitude::last_place(accuracy.places);
            Ok(if is_enough { value } else { at(zeros)?.0.cut_to(accuracy) })
        }
    }
}

/// `e^x`, to as many significant digits as there are places.
fn exponential(x: &Number, accuracy: Accuracy) -> Result<Ball, Refusal> {
    let at =
        |kernel: Kernel, x: Number, places: u32| kernel.apply(&[x], accuracy.precision(places));
    let whole = x.saturating_i64();
    let places = accuracy.places_after((whole as f64 / -LN_10) as i64 - 2);
    if whole >= LEAST_PLAIN_EXPONENT {
        let power = at(Kernel::Exponential, x.clone(), places)?;
        return Ok(Ball::new(power, Magnitude::last_place(places)));
    }
    // e^x = e^(x + n ln 10) / 10^n. With twelve more places, ln 10 adds under a unit of error.
    let zeros = i64::from(places - accuracy.places);
    let ln_10 = at(Kernel::Logarithm, Number::Integer(10), accuracy.places + 12)?;
    let shift = Operator::Multiply.apply_unchecked(&ln_10, &Number::Integer(zeros), 0);
    let power =
        at(Kernel::Exponential, Operator::Add.apply_unchecked(x, &shift, 0), accuracy.places)?;
    Ok(Ball::new(power.point_moved(-zeros), Magnitude::last_place(places) * Magnitude::new(2.0)))
}

/// About the zeros after the point of `J(order, x)`, which is near `(e x / 2 order)^order`.
fn zeros_of_bessel(order: &Ball, x: &Ball) -> i64 {
    let count = 10f64.powf(order.size.log10());
    let zeros = count * ((2.0 * count / E).log10() - x.size.log10());
    if x.size.is_zero() { 0 } else { (zeros as i64).min(MOST_ZEROS.into()) }
}

/// How far a function can move from its value at the midpoints, which is at most `value`.
/// It is the radius times the steepest slope within the ball.
fn spread(kernel: Kernel, x: &Ball, y: &Ball, value: Magnitude) -> Magnitude {
    let (one, radius) = (Magnitude::ONE, x.radius + y.radius);
    if radius.is_zero() {
        return Magnitude::ZERO;
    }
    // e^r - 1 is at most this.
    let growth = || if radius <= one { radius * (one + radius) } else { Magnitude::INFINITE };
    let distance_from_one = || {
        let distance = Operator::Subtract.apply_unchecked(&x.midpoint.abs(), &Number::ONE, 0);
        Ball::new(distance, radius).least()
    };
    let spread = match kernel {
        Kernel::Sine | Kernel::Cosine | Kernel::Bessel | Kernel::Tanh | Kernel::Hypotenuse => {
            radius
        }
        Kernel::Arctangent => radius / (one + x.least() * x.least()),
        Kernel::Asinh => radius / one.max(x.least()),
        Kernel::Radians | Kernel::SineOfDegrees | Kernel::CosineOfDegrees => {
            radius / Magnitude::new(57.0)
        }
        Kernel::Degrees => radius * Magnitude::new(58.0),
        Kernel::Exponential => value * growth(),
        Kernel::Sinh | Kernel::Cosh => (value + one) * growth(),
        Kernel::Logarithm => radius / x.least(),
        Kernel::Arcsine | Kernel::Arccosine | Kernel::Acosh => {
            radius / distance_from_one().square_root()
        }
        Kernel::Atanh => radius / distance_from_one(),
        // The operands are the height and the width. The angle leaps on the negative axis.
        Kernel::Angle if x.sign().is_some() || y.sign().is_some_and(|sign| sign.is_gt()) => {
            radius / x.least().max(y.least())
        }
        _ => Magnitude::INFINITE,
    };
    spread.raised()
}
