//! The questions that are asked of reals: their signs and their order.

use std::cmp::Ordering;

use super::ball::Ball;
use super::magnitude::Magnitude;
use super::operation::Operation;
use super::quantity::Quantity;
use super::quick;
use super::recipe::Real;
use super::refinement::TIE_PLACES;
use super::supervisor::{Reals, Supervisor, Warning};
use crate::math::Refusal;
use crate::number::Number;

/// Of a real that cannot be refined, a comparison is a tie if this many of its places are known.
const UNKNOWN_PLACES: u32 = 10;
/// Midpoints that differ only in this many of their last places are not told apart.
const NOISY_PLACES: u32 = 3;
/// After this many comparisons in a row that are ever closer, the last is taken for a tie.
const LONGEST_COUNTDOWN: u32 = 1_000_000;

/// What could be learnt of a real.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    /// All of the ball gives one answer.
    Settled,
    /// The value is on the boundary between two answers, or so near that it counts as on it.
    Tie,
    /// The ball is too wide to tell, and cannot be narrowed.
    Open,
}

/// Watches for a loop such as `while (1/n^6 > 0) n += 1`. Its difference falls below the last place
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
            (Quantity::Exact(left), Quantity::Exact(right)) => {
                let (left, right) = (left.clone(), right.clone());
                return self
                    .supervisor
                    .run(left.comparison_cost(&right), move || left.compare(&right));
            }
            (Quantity::Real(left), Quantity::Real(right)) if left.is(right) => {
                return Ok(Ordering::Equal);
            }
            _ => {}
        }
        if let Some(order) = quick::order(left.borrowed(), right.borrowed()) {
            return Ok(order);
        }
        let difference = self.difference(left, right)?;
        let nothing = Magnitude::last_place(self.settings.shown_places.saturating_add(TIE_PLACES));
        let is_final = difference.places().is_none();
        let (verdict, ball) = self.examine(&difference, 0, self.tolerance(), move |ball| {
            Ok(ball.greatest() < nothing
                || ball.least() >= nothing
                || is_final && ball.sign().is_some())
        })?;
        let is_endless = verdict == Verdict::Settled
            && ball.size < Magnitude::last_place(self.settings.places())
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

    fn difference(&mut self, left: &Quantity, right: &Quantity) -> Result<Real, S::Error> {
        if let (Quantity::Real(left), Quantity::Exact(right)) = (left, right)
            && right.is_zero()
        {
            return Ok(left.clone());
        }
        self.make_real(Operation::Difference, [left.clone(), right.clone()])
    }

    /// The places that must be known of a real without a recipe for a comparison to be a tie.
    pub(super) fn tolerance(&self) -> u32 {
        self.settings.places() - UNKNOWN_PLACES
    }

    pub(super) fn sign_after(
        &mut self,
        verdict: Verdict,
        ball: &Ball,
    ) -> Result<Ordering, S::Error> {
        if verdict == Verdict::Open {
            self.supervisor.warn(Warning::Uncertain)?;
        }
        let noise = Magnitude::last_place(self.settings.places() - NOISY_PLACES);
        Ok(match verdict {
            Verdict::Tie => Ordering::Equal,
            Verdict::Open if ball.size < noise => Ordering::Equal,
            _ => ball.sign_of_midpoint(),
        })
    }

    pub(super) fn examine_sign(&mut self, real: &Real) -> Result<(Verdict, Ball), S::Error> {
        self.examine(real, 0, self.tolerance(), |ball| Ok(ball.sign().is_some()))
    }

    /// Refines a real until its ball `settles` a question whose boundaries have about `places`
    /// places. If it cannot be refined, the question is a tie when `tolerance` places are known.
    pub(super) fn examine(
        &mut self,
        real: &Real,
        places: u32,
        tolerance: u32,
        settles: impl Fn(&Ball) -> Result<bool, Refusal> + Clone + Send + 'static,
    ) -> Result<(Verdict, Ball), S::Error> {
        let negligible = places.max(self.settings.shown_places).saturating_add(TIE_PLACES);
        // Two fractions that are nearer than the product of their denominators allows are equal.
        let proof = real.denominator_digits().checked_add(places.saturating_add(2));
        let is_known_to = |ball: &Ball, places: u32| ball.radius < Magnitude::last_place(places);
        loop {
            let ball = real.best_ball();
            let (copy, settles) = (ball.clone(), settles.clone());
            let is_settled = self.supervisor.run(ball.cutting_cost(), move || settles(&copy))?;
            if self.checked(is_settled)? {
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
