//! The five functions in `N` words. Each errs by under `2^15` units, plus
//! one unit for each multiple of a constant that it adds or takes away.

use super::constants::{EIGHTH_TURN, INVERSE_FACTORIALS, LN_2, LN_5_QUARTERS, last_term};
use super::fraction::{Fraction, Mixed};

/// The most that a floating-point guess may be out by. It is checked, not trusted.
const MOST_RESIDUAL: f64 = 1e-13;

/// The sine of `x` plus so many eighths of a turn.
pub fn sine<const N: usize>(x: Mixed<N>, eighths: i64) -> Mixed<N> {
    let eighth_turn = EIGHTH_TURN.resized();
    let (octant, rest) = x.reduced(eighth_turn);
    let octant = (octant + eighths) & 7;
    let angle = if octant & 1 == 0 { rest } else { eighth_turn - rest };
    let size = match octant & 3 {
        0 | 3 => small_sine(angle).into(),
        _ => Mixed::ONE - versine(angle).into(),
    };
    size.negated_if(octant >= 4)
}

/// `e^x`, as a number from 1 to 2 and the power of two to multiply it by.
pub fn exponential<const N: usize>(x: Mixed<N>) -> (Mixed<N>, i64) {
    let (exponent, rest) = x.reduced(LN_2.resized());
    (Mixed { whole: 1, fraction: exp_minus_one(rest) }, exponent)
}

/// The logarithm of `mantissa × 2^length / 10^scale`, for a mantissa of a half or more.
///
/// A guess `y` at `-ln mantissa` makes `mantissa e^y = 1 - d`. The rest is `d + d²/2 + …`.
pub fn logarithm<const N: usize>(
    mantissa: Fraction<N>,
    length: u64,
    scale: u64,
) -> Option<Mixed<N>> {
    let guess = Fraction::just_below(-mantissa.approximate().ln());
    let residual = Fraction::ZERO - mantissa - mantissa * exp_minus_one(guess);
    if residual.approximate() > MOST_RESIDUAL {
        return None;
    }
    let (mut sum, mut power, mut n) = (guess + residual, residual * residual, 2);
    while power != Fraction::ZERO {
        (sum, power, n) = (sum + power.divided(n), power * residual, n + 1);
    }
    let ln_2 = LN_2.resized();
    let tens = ln_2.times(3 * scale) + LN_5_QUARTERS.resized().times(scale);
    Some(ln_2.times(length) - tens - sum.into())
}

/// The angle of the point `(1, x)`.
pub fn arctangent<const N: usize>(x: Mixed<N>) -> Option<Mixed<N>> {
    let size = x.negated_if(x.whole < 0);
    // Programs mostly ask for this one, to make pi.
    if size.whole == 1 && size.fraction == Fraction::ZERO {
        return Some(Mixed::from(EIGHTH_TURN.resized()).negated_if(x.whole < 0));
    }
    let shift = i64::BITS - size.whole.leading_zeros() + 1;
    let point = [Mixed::ONE, size].map(|part| part.halved(shift).fraction);
    Some(angle(point)?.negated_if(x.whole < 0))
}

/// The angle of a point whose greater part is from a quarter to a half.
///
/// The point is mirrored to lie below the diagonal. Turning it back
/// by a guess leaves a slope `d`, and the rest is `d - d³/3 + …`.
pub fn angle<const N: usize>([run, rise]: [Fraction<N>; 2]) -> Option<Mixed<N>> {
    let steep = (Mixed::from(run) - rise.into()).whole < 0;
    let (run, rise) = if steep { (rise, run) } else { (run, rise) };

    let guess = Fraction::just_below((rise.approximate() / run.approximate()).atan());
    let (sine, versine) = (small_sine(guess), versine(guess));
    let (run, rise) = (run - run * versine + rise * sine, rise - rise * versine - run * sine);
    if rise.approximate() > MOST_RESIDUAL {
        return None;
    }
    let residual = quotient(rise, run);
    let square = residual * residual;
    let (mut sum, mut power, mut n) = (guess + residual, residual * square, 3);
    while power != Fraction::ZERO {
        sum = if n % 4 == 3 { sum - power.divided(n) } else { sum + power.divided(n) };
        (power, n) = (power * square, n + 2);
    }
    Some(if steep { EIGHTH_TURN.resized().times(2) - sum.into() } else { sum.into() })
}

/// `e^x - 1` for `x` below `ln 2`: the series at a halved `x`, doubled back by `2g + g²`.
fn exp_minus_one<const N: usize>(x: Fraction<N>) -> Fraction<N> {
    const HALVINGS: u32 = 8;
    let x = Mixed::from(x).halved(HALVINGS).fraction;
    let inverses = &INVERSE_FACTORIALS[2..=const { last_term(N, HALVINGS) }];
    let tail = inverses.iter().rfold(Fraction::ZERO, |tail, inverse| inverse.resized() + tail * x);
    (0..HALVINGS).fold(x + x * x * tail, |g, _| g + g + g * g)
}

fn small_sine<const N: usize>(angle: Fraction<N>) -> Fraction<N> {
    let square = angle * angle;
    angle - angle * square * alternating(square, 3)
}

/// `1 - cos angle`.
fn versine<const N: usize>(angle: Fraction<N>) -> Fraction<N> {
    let square = angle * angle;
    square * alternating(square, 2)
}

/// `1/first! - square/(first + 2)! + square²/(first + 4)! - …`
fn alternating<const N: usize>(square: Fraction<N>, first: usize) -> Fraction<N> {
    let inverses = INVERSE_FACTORIALS[first..=const { last_term(N, 0) }].iter().step_by(2);
    inverses.rfold(Fraction::ZERO, |tail, inverse| inverse.resized() - tail * square)
}

/// A small `numerator` over a `denominator` of about a quarter or more. Both are scaled until the
/// denominator is `1 - d`, and dividing by that is multiplying by `(1 + d)(1 + d²)(1 + d⁴)…`.
fn quotient<const N: usize>(numerator: Fraction<N>, denominator: Fraction<N>) -> Fraction<N> {
    let factor = Fraction::just_below(0.125 / denominator.approximate());
    let [mut numerator, denominator] =
        [numerator, denominator].map(|part| (part * factor).times(8).fraction);
    let mut deficit = Fraction::ZERO - denominator;
    while deficit != Fraction::ZERO {
        (numerator, deficit) = (numerator + numerator * deficit, deficit * deficit);
    }
    numerator
}
