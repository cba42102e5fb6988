//! The questions that are asked of reals: their signs, their order, and how they round.

use std::cmp::Ordering;

use super::ball::Ball;
use super::magnitude::Magnitude;
use super::operation::{MOST_ZEROS, Operation};
use super::quick;
use super::recipe::{Quantity, Real};
use super::supervisor::{Reals, Supervisor, Warning};
use crate::format::Resolution;
use crate::math::Refusal;
use crate::number::{Cost, Number, Precision, Rounding};

/// Equality of reals cannot be decided, so a difference this many places past the last counts as none.
const TIE_PLACES: u32 = 1000;
/// Of a real that cannot be refined, a comparison is a tie if this many of its places are known.
const UNKNOWN_PLACES: u32 = 10;
/// A rounding of such a real is a tie if this many places are known past those that it keeps.
const KNOWN_BEYOND: u32 = 4;
/// Midpoints that differ only in this many of their last places are not told apart.
const NOISY_PLACES: u32 = 3;
/// After this many comparisons in a row that are ever closer, the last is taken for a tie.
const LONGEST_COUNTDOWN: u32 = 1_000_000;

/// What could be learnt of a real.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    /// All of the ball gives one answer.
    Settled,
    /// The value is on the boundary between two answers, or so near that it counts as on it.
    Tie,
    /// The ball is too wide to tell, and cannot be narrowed.
    Open,
}

/// Watches for a loop such as `while (1/n^6 > 0) n++`. Its difference falls below the last place
/// of a midpoint, but would take forever to become a tie.
pub struct Countdown {
    difference: Magnitude,
    length: u32,
}

impl Default for Countdown {
    fn default() -> Self {
        Self { difference: Magnitude::ZERO, length: 0 }
    }
}

impl Countdown {
    /// Takes a difference that is below the last place. Returns true if patience has run out.
    fn ends_at(&mut self, difference: Magnitude) -> bool {
        if self.length < LONGEST_COUNTDOWN {
            let length = if difference < self.difference { self.length + 1 } else { 0 };
            *self = Self { difference, length };
        }
        self.length == LONGEST_COUNTDOWN
    }
}

impl<S: Supervisor> Reals<'_, S> {
    /// The order of two numbers. A difference far below the last place counts as none.
    pub fn compare(&mut self, left: &Quantity, right: &Quantity) -> Result<Ordering, S::Error> {
        match (left, right) {
            (Quantity::Exact(left), Quantity::Exact(right)) => return Ok(left.compare(right)),
            (Quantity::Real(left), Quantity::Real(right)) if left.is(right) => {
                return Ok(Ordering::Equal);
            }
            _ => {}
        }
        if let Some(order) = quick::order(left.borrowed(), right.borrowed()) {
            return Ok(order);
        }
        let difference = self.difference(left, right)?;
        let nothing = Magnitude::last_place(self.terms.shown_places.saturating_add(TIE_PLACES));
        let settles = |ball: &Ball| ball.greatest() < nothing || ball.least() >= nothing;
        let (verdict, ball) = self.examine(&difference, 0, self.tolerance(), |ball| {
            Ok(settles(ball) || ball.sign().is_some() && difference.places().is_none())
        })?;
        let is_endless = verdict == Verdict::Settled
            && ball.size < Magnitude::last_place(self.terms.places())
            && self.supervisor.countdown().ends_at(ball.size);
        match verdict {
            _ if is_endless => {
                self.supervisor.warn(Warning::Uncertain)?;
                *self.supervisor.countdown() = Countdown::default();
                Ok(Ordering::Equal)
            }
            Verdict::Settled if ball.greatest() < nothing => Ok(Ordering::Equal),
            _ => self.sign_after(verdict, &ball),
        }
    }

    /// How a number compares with zero. However small it is, it has a sign if that can be proved.
    pub fn sign(&mut self, x: &Quantity) -> Result<Ordering, S::Error> {
        let Quantity::Real(real) = x else { return Ok(x.with_ball(Ball::sign_of_midpoint)) };
        if let Some(sign) = real.ball().sign() {
            return Ok(sign);
        }
        let (verdict, ball) = self.examine_sign(real)?;
        self.sign_after(verdict, &ball)
    }

    /// `x` itself, with a ball that is clear of `point` if it can be, or `point` if they are equal.
    pub(super) fn apart_from(&mut self, x: Quantity, point: i64) -> Result<Quantity, S::Error> {
        let point = Quantity::Exact(Number::Integer(point));
        if x.as_real().is_none() || quick::order(x.borrowed(), point.borrowed()).is_some() {
            return Ok(x);
        }
        let difference = self.difference(&x, &point)?.into();
        Ok(if self.sign(&difference)?.is_eq() { point } else { x })
    }

    /// A number that can stand for `x` wherever only its sign, its whole part, and whether it has
    /// a fraction matter.
    pub fn stand_in(&mut self, x: &Quantity) -> Result<Number, S::Error> {
        let real = match x {
            Quantity::Exact(number) => return Ok(number.clone()),
            Quantity::Real(real) => real,
        };
        let around =
            |x: &Number| Ok([Rounding::Floor, Rounding::Ceiling].map(|way| x.rescaled(0, way)));
        let (verdict, ball) = self.examine_rounding(real, 0, self.tolerance(), around)?;
        Ok(match verdict {
            Verdict::Tie => ball.cut(1).midpoint.rescaled(0, Rounding::HalfAwayFromZero),
            _ if ball.greatest() < Magnitude::last_place(2) => {
                Number::from_units(ball.sign_of_midpoint() as i128, 2)
            }
            _ => ball.midpoint,
        })
    }

    /// A number that `round` takes where it takes the true value. `round` keeps about `places`
    /// places, never falls as its argument rises, and treats a boundary as `rounding` does.
    pub(super) fn rounding_alike<T: PartialEq>(
        &mut self,
        real: &Real,
        places: u32,
        rounding: Rounding,
        round: impl Fn(&Number) -> Result<T, Refusal>,
    ) -> Result<Number, S::Error> {
        let tolerance = match rounding {
            // A whole number is a likely value, and the middle of two last places is not.
            _ if places == 0 => self.tolerance(),
            _ => places.saturating_add(KNOWN_BEYOND),
        };
        let (verdict, ball) = self.examine_rounding(real, places, tolerance, round)?;
        if verdict == Verdict::Open {
            return Ok(ball.cut(places.saturating_add(2)).into_owned().midpoint);
        }
        let Some(sign) = ball.sign() else { return Ok(Number::ZERO) };
        let [lower, upper] = ball.ends(places);
        let boundary_goes_up = match rounding {
            Rounding::Floor => true,
            Rounding::Ceiling => false,
            Rounding::TowardZero | Rounding::HalfAwayFromZero => sign.is_gt(),
            Rounding::AwayFromZero => sign.is_lt(),
        };
        Ok(if boundary_goes_up { upper } else { lower })
    }

    /// A number that is written as the true value would be.
    pub fn shown(&mut self, real: &Real, resolution: Resolution) -> Result<Number, S::Error> {
        let decimal = |base: u32, count: u32| (f64::from(count) * f64::from(base).log10()).ceil();
        let places = match resolution {
            Resolution::AsKept => return self.rounded_to_scale(&real.clone().into()),
            Resolution::Whole => return self.stand_in(&real.clone().into()),
            Resolution::Places { base, count } => decimal(base, count),
            Resolution::Significant { base, count } => match self.leading_place(real)? {
                Some(leading) => decimal(base, count.saturating_add(1)) - leading as f64,
                None => return Ok(Number::ZERO),
            },
        };
        let (Resolution::Places { count, .. } | Resolution::Significant { count, .. }) = resolution
        else {
            unreachable!("the others have returned")
        };
        let limit = Precision { scale: 0, max_digits: self.terms.max_digits };
        self.lift(limit.allow(count.into()))?;
        let precision = Precision { scale: 0, max_digits: u32::MAX };
        self.rounding_alike(real, places as u32, Rounding::HalfAwayFromZero, |x| {
            Ok(resolution.round(x, precision)?)
        })
    }

    /// The number as `-m` shows it: rounded to the scale, with no zeros at its end.
    pub fn rounded_to_scale(&mut self, x: &Quantity) -> Result<Number, S::Error> {
        let count = self.terms.shown_places;
        let number = match x {
            Quantity::Exact(number) => number.clone(),
            Quantity::Real(real) => self.shown(real, Resolution::Places { base: 10, count })?,
        };
        self.supervisor.run(number.rescaling_cost(0), move || {
            number.rescaled(count.min(number.scale()), Rounding::HalfAwayFromZero).trimmed()
        })
    }

    /// The true value cut to dc's scale, or rounded to bc's if the guard digits are not known.
    pub fn value(&mut self, real: &Real) -> Result<Number, S::Error> {
        let places = self.terms.scale;
        self.narrow(real, places.saturating_add(KNOWN_BEYOND))?;
        if real.best_ball().radius > Magnitude::last_place(places.saturating_add(KNOWN_BEYOND)) {
            return self.rounded_to_scale(&real.clone().into());
        }
        let cut = |x: &Number| x.rescaled(places, Rounding::TowardZero);
        let alike = self.rounding_alike(real, places, Rounding::TowardZero, |x| Ok(cut(x)))?;
        Ok(cut(&alike))
    }

    /// A few leading digits of a real, if it is known not to be zero. It never warns.
    pub fn leading_digits(&mut self, real: &Real, count: u32) -> Result<Option<Number>, S::Error> {
        let (verdict, ball) = self.examine_sign(real)?;
        let is_known = real.places().is_some()
            || ball.radius < ball.size * Magnitude::last_place(count + KNOWN_BEYOND);
        if verdict != Verdict::Settled || ball.midpoint.is_zero() {
            return Ok(None);
        }
        match is_known {
            true => self.shown(real, Resolution::Significant { base: 10, count }).map(Some),
            false => Ok(Some(ball.midpoint)),
        }
    }

    /// The digits before the point, below zero for zeros after it. Nothing if the value is zero.
    fn leading_place(&mut self, real: &Real) -> Result<Option<i64>, S::Error> {
        let (verdict, ball) = self.examine_sign(real)?;
        // Only a value that was too small to be held leaves a zero with such a bound.
        let underflow = self.terms.places().saturating_add(MOST_ZEROS - TIE_PLACES);
        let has_underflowed = ball.radius < Magnitude::last_place(underflow);
        if verdict == Verdict::Tie && has_underflowed {
            self.supervisor.warn(Warning::Uncertain)?;
        }
        if verdict == Verdict::Tie || ball.midpoint.is_zero() {
            return self.sign_after(verdict, &ball).map(|_| None);
        }
        let rough = ball.size.whole_digits();
        // A ball that only just leaves out zero does not yet tell the value's size.
        self.narrow(real, (2 - rough).clamp(0, u32::MAX.into()) as u32)?;
        Ok(Some(real.best_ball().size.whole_digits() - 1))
    }

    fn difference(&mut self, left: &Quantity, right: &Quantity) -> Result<Real, S::Error> {
        if let (Quantity::Real(left), Quantity::Exact(right)) = (left, right)
            && right.is_zero()
        {
            return Ok(left.clone());
        }
        self.make_real(Operation::Difference, [left.clone(), right.clone()])
    }

    /// The places that must be known of a real without a recipe for a comparison to be a tie.
    fn tolerance(&self) -> u32 {
        self.terms.places() - UNKNOWN_PLACES
    }

    fn sign_after(&mut self, verdict: Verdict, ball: &Ball) -> Result<Ordering, S::Error> {
        if verdict == Verdict::Open {
            self.supervisor.warn(Warning::Uncertain)?;
        }
        let noise = Magnitude::last_place(self.terms.places() - NOISY_PLACES);
        Ok(match verdict {
            Verdict::Tie => Ordering::Equal,
            Verdict::Open if ball.size < noise => Ordering::Equal,
            _ => ball.sign_of_midpoint(),
        })
    }

    fn examine_sign(&mut self, real: &Real) -> Result<(Verdict, Ball), S::Error> {
        self.examine(real, 0, self.tolerance(), |ball| Ok(ball.sign().is_some()))
    }

    /// Finds whether all of a real's ball is rounded alike, and warns if that stays open.
    fn examine_rounding<T: PartialEq>(
        &mut self,
        real: &Real,
        places: u32,
        tolerance: u32,
        round: impl Fn(&Number) -> Result<T, Refusal>,
    ) -> Result<(Verdict, Ball), S::Error> {
        let (verdict, ball) = self.examine(real, places, tolerance, |ball| {
            // A rounding to tens or to a few significant digits can bear a wide bound.
            let widest = match places {
                0 => ball.size.max(Magnitude::ONE),
                _ => Magnitude::last_place(places.saturating_sub(12)),
            };
            if ball.radius >= widest {
                return Ok(false);
            }
            let [lower, upper] = ball.ends(places);
            Ok(round(&lower)? == round(&upper)?)
        })?;
        if verdict == Verdict::Open {
            self.supervisor.warn(Warning::Uncertain)?;
        }
        Ok((verdict, ball))
    }

    /// Refines a real until its ball `settles` a question whose boundaries have about `places`
    /// places. If it cannot be refined, the question is a tie when `tolerance` places are known.
    fn examine(
        &mut self,
        real: &Real,
        places: u32,
        tolerance: u32,
        settles: impl Fn(&Ball) -> Result<bool, Refusal>,
    ) -> Result<(Verdict, Ball), S::Error> {
        let negligible = places.max(self.terms.shown_places).saturating_add(TIE_PLACES);
        // Two fractions that are nearer than the product of their denominators allows are equal.
        let proof = real.denominator_digits().checked_add(places.saturating_add(2));
        let is_known_to = |ball: &Ball, places: u32| ball.radius < Magnitude::last_place(places);
        loop {
            let ball = real.best_ball();
            self.supervisor.run(Cost::quotient(ball.digits(), ball.digits()), || ())?;
            if self.lift(settles(&ball))? {
                return Ok((Verdict::Settled, ball));
            }
            // Tiny operands make a tiny bound at once, so the search must also have gone deep.
            let has_searched = real.places().is_none_or(|had| had >= TIE_PLACES);
            if proof.is_some_and(|places| is_known_to(&ball, places))
                || has_searched && is_known_to(&ball, negligible.saturating_add(1))
            {
                return Ok((Verdict::Tie, ball));
            }
            if !self.refine(real, places)? {
                let is_tie = is_known_to(&ball, tolerance);
                return Ok((if is_tie { Verdict::Tie } else { Verdict::Open }, ball));
            }
        }
    }
}
