//! The fast path for arithmetic and comparisons on numbers of everyday size. It reckons bounds in
//! plain `f64`, and borrows its operands.
//!
//! It gives the general path's midpoint, and its bound but for rounding; or else nothing.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use super::ball::{Ball, extra_places, extra_places_of_quotient};
use super::denominator::denominator_digits;
use super::evaluation::TOLERATED_DIGITS;
use super::magnitude::{EVERYDAY_PLACES, Magnitude, everyday_last_place};
use super::midpoint::Midpoint;
use super::operation::Operation;
use super::recipe::{Ledger, Operand, Real, RecipeSize};
use super::supervisor::places_at_scale;
use crate::number::{Fixed, Number, Operator};

/// Sizes are below this, so a result is within any limit on digits, and no bound overflows.
const GREATEST: f64 = 1e40;

/// A ball with plain bounds.
struct Rough<M> {
    midpoint: M,
    size: f64,
    radius: f64,
}

/// The result of an operator, where dc's scale is `scale`. It is not for two exact operands whose
/// result is exact too.
#[inline(always)]
pub fn arithmetic(
    operator: Operator,
    [left, right]: [Operand; 2],
    scale: u32,
    ledger: &Rc<Ledger>,
) -> Option<Real> {
    let places = places_at_scale(scale);
    match operator {
        Operator::Add => in_two_words::<{ Operator::Add as u8 }>(left, right, places, ledger),
        Operator::Subtract => {
            in_two_words::<{ Operator::Subtract as u8 }>(left, right, places, ledger)
        }
        Operator::Multiply => {
            in_two_words::<{ Operator::Multiply as u8 }>(left, right, places, ledger)
        }
        Operator::Divide if scale > 0 => {
            in_two_words::<{ Operator::Divide as u8 }>(left, right, places, ledger)
        }
        _ => None,
    }
}

/// A function of its own for each operator, so that none asks which it is.
#[inline(never)]
fn in_two_words<const OPERATOR: u8>(
    left: Operand,
    right: Operand,
    places: u32,
    ledger: &Rc<Ledger>,
) -> Option<Real> {
    let operator = const { Operator::ALL[OPERATOR as usize] };
    #[inline(always)]
    fn rough(operand: Operand) -> Option<Rough<Fixed>> {
        match operand {
            Operand::Exact(&Number::Integer(integer)) => {
                let size = (integer as f64).abs() * everyday_last_place(0);
                Some(Rough { midpoint: integer.into(), size, radius: 0.0 })
            }
            Operand::Exact(number) => of_exact(number),
            Operand::Real(real) => of_ball(&real.ball()),
        }
    }
    if let Some(x) = rough(left)
        && let Some(y) = rough(right)
        && let bounds = [x.radius, y.radius, y.size]
        && let Some(result) = apply(operator, x, y, places)
    {
        return keep(operator, [left, right], bounds, result, places, ledger);
    }
    in_more_words(operator, left, right, places, ledger)
}

#[inline(never)]
fn in_more_words(
    operator: Operator,
    left: Operand,
    right: Operand,
    places: u32,
    ledger: &Rc<Ledger>,
) -> Option<Real> {
    let (left_ball, right_ball);
    let x: Rough<Cow<Number>> = match left {
        Operand::Exact(number) => of_exact(number)?,
        Operand::Real(real) => {
            left_ball = real.ball();
            of_ball(&left_ball)?
        }
    };
    let y = match right {
        Operand::Exact(number) => of_exact(number)?,
        Operand::Real(real) => {
            right_ball = real.ball();
            of_ball(&right_ball)?
        }
    };
    let bounds = [x.radius, y.radius, y.size];
    keep(operator, [left, right], bounds, apply(operator, x, y, places)?, places, ledger)
}

#[inline(always)]
fn of_exact<'a, M: Midpoint<'a>>(number: &'a Number) -> Option<Rough<M>> {
    let midpoint = M::of(number)?;
    Some(Rough { size: midpoint.size()?, midpoint, radius: 0.0 })
}

#[inline(always)]
fn of_ball<'a, M: Midpoint<'a>>(ball: &'a Ball) -> Option<Rough<M>> {
    let (size, radius) = (ball.size.everyday()?, ball.radius.everyday()?);
    Some(Rough { midpoint: M::of(&ball.midpoint)?, size, radius })
}

/// As the methods of [`Ball`]. An operand or a result whose midpoint is zero is left to those.
#[inline(always)]
fn apply<'a, M: Midpoint<'a>>(
    operator: Operator,
    x: Rough<M>,
    y: Rough<M>,
    places: u32,
) -> Option<Rough<M>> {
    let places_for = |extra: i64| {
        let places = i64::from(places) + extra;
        (places < EVERYDAY_PLACES as i64).then_some(places as u32)
    };
    let (midpoint, radius) = match operator {
        Operator::Multiply => {
            let places = places_for(extra_places(Magnitude::new(x.size * y.size)))?;
            let is_cut = places < x.midpoint.scale() + y.midpoint.scale();
            let cut = if is_cut { everyday_last_place(places) } else { 0.0 };
            let spread = x.size * y.radius + (y.size + y.radius) * x.radius;
            (x.midpoint.product(&y.midpoint, places)?, spread + cut)
        }
        Operator::Divide => {
            let below = Magnitude::new(y.size).below(y.midpoint.scale()).everyday()?;
            // With half of the divisor in doubt, the rounding in what is left of it could matter.
            let size = (below > 2.0 * y.radius).then(|| x.size / below)?;
            let places = places_for(extra_places_of_quotient(Magnitude::new(size)))?;
            let spread = (x.radius + size * y.radius) / (below - y.radius);
            (x.midpoint.apply(operator, &y.midpoint, places)?, spread + everyday_last_place(places))
        }
        _ => {
            let size = if x.size > y.size { x.size } else { y.size };
            let places = places_for(extra_places(Magnitude::new(size)))?;
            let (mut left, mut right, mut radius) = (x.midpoint, y.midpoint, x.radius + y.radius);
            if left.scale() > places {
                (left, radius) = (left.cut(places)?, radius + everyday_last_place(places));
            }
            if right.scale() > places {
                (right, radius) = (right.cut(places)?, radius + everyday_last_place(places));
            }
            (left.apply(operator, &right, 0)?, radius)
        }
    };
    let size = midpoint.size()?;
    (size > 0.0 && size < GREATEST).then_some(Rough { midpoint, size, radius })
}

/// Makes a real of a result, unless the general path would first narrow it or an operand.
#[inline(always)]
fn keep<'a, M: Midpoint<'a>>(
    operator: Operator,
    [left, right]: [Operand; 2],
    [left_radius, right_radius, right_size]: [f64; 3],
    result: Rough<M>,
    places: u32,
    ledger: &Rc<Ledger>,
) -> Option<Real> {
    let extent = RecipeSize::of(left, right, ledger.is_full());
    let is_loose = match extent {
        Some(_) => result.radius >= 1.0,
        None => {
            let tolerated = everyday_last_place(places - TOLERATED_DIGITS);
            left_radius > tolerated && left.has_recipe()
                || right_radius > tolerated && right.has_recipe()
        }
    };
    let radius = match result.radius {
        f64::INFINITY => Magnitude::INFINITE,
        radius => Magnitude::checked(radius)?.raised(),
    };
    if is_loose {
        return None;
    }
    let operation = match operator {
        Operator::Add => Operation::Sum,
        Operator::Subtract => Operation::Difference,
        Operator::Multiply => Operation::Product,
        _ => Operation::Quotient,
    };
    let digits =
        denominator_digits(operation, left, right, Magnitude::new(right_size + right_radius));
    let ball =
        Ball { midpoint: result.midpoint.into_number(), size: Magnitude::new(result.size), radius };
    Some(Real::new(ball, digits, extent, (operation, left, right, places), ledger))
}

/// The order of two numbers that are plainly apart.
#[inline]
pub fn order(left: Operand, right: Operand) -> Option<Ordering> {
    /// More than the relative error of any size.
    const ROUGHNESS: f64 = 1e-5;
    /// More than the last place of any midpoint.
    const LEAST_DIFFERENCE: f64 = 1e-29;
    #[inline(always)]
    fn value_and_error(operand: Operand) -> Option<(f64, f64)> {
        let (is_negative, size, radius) = match operand {
            Operand::Exact(&Number::Integer(integer)) => {
                return Some((integer as f64, (integer as f64).abs() * ROUGHNESS));
            }
            Operand::Exact(number) => (number.is_negative(), Magnitude::above(number), 0.0),
            Operand::Real(real) => {
                let ball = real.ball();
                (ball.midpoint.is_negative(), ball.size, ball.radius.everyday()?)
            }
        };
        let size = size.everyday()?;
        Some((if is_negative { -size } else { size }, size * ROUGHNESS + 2.0 * radius))
    }
    let ((x, x_error), (y, y_error)) = (value_and_error(left)?, value_and_error(right)?);
    let side = if x < y { Ordering::Less } else { Ordering::Greater };
    ((x - y).abs() > x_error + y_error + LEAST_DIFFERENCE).then_some(side)
}
