//! Finds an exact number that is rounded, cut or written as a real's true value would be.

use super::ball::Ball;
use super::decisions::Verdict;
use super::magnitude::Magnitude;
use super::operation::MOST_ZEROS;
use super::quantity::Quantity;
use super::recipe::Real;
use super::refinement::TIE_PLACES;
use super::supervisor::{Reals, Supervisor, Warning};
use crate::format::Resolution;
use crate::math::Refusal;
use crate::number::{Number, Precision, Rounding};

/// Of a real that cannot be refined, a rounding is a tie if this many places are known past those that it keeps.
const KNOWN_BEYOND: u32 = 4;

impl<S: Supervisor> Reals<'_, S> {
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
        self.supervisor.run(ball.cutting_cost(), move || match verdict {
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
        round: impl Fn(&Number) -> Result<T, Refusal> + Clone + Send + 'static,
    ) -> Result<Number, S::Error> {
        // A whole number is a likely value, and the middle of two last places is not.
        let tolerance =
            if places == 0 { self.tolerance() } else { places.saturating_add(KNOWN_BEYOND) };
        let (verdict, ball) = self.examine_rounding(real, places, tolerance, round)?;
        if verdict == Verdict::Settled && ball.size > Magnitude::last_place(places) {
            return Ok(ball.midpoint);
        }
        self.supervisor.run(ball.cutting_cost(), move || {
            if verdict == Verdict::Open {
                return ball.cut(places.saturating_add(2)).into_owned().midpoint;
            }
            let Some(sign) = ball.sign() else { return Number::ZERO };
            let [lower, upper] = ball.ends(places);
            let boundary_goes_up = match rounding {
                Rounding::Floor => true,
                Rounding::Ceiling => false,
                Rounding::TowardZero | Rounding::HalfAwayFromZero => sign.is_gt(),
                Rounding::AwayFromZero => sign.is_lt(),
            };
            if boundary_goes_up { upper } else { lower }
        })
    }

    /// A number that is written as the true value would be.
    pub fn shown(&mut self, real: &Real, resolution: Resolution) -> Result<Number, S::Error> {
        let decimal = |base: u32, count: u32| (f64::from(count) * f64::from(base).log10()).ceil();
        let (count, places) = match resolution {
            Resolution::AsKept => return self.rounded_to_scale(&real.clone().into()),
            Resolution::Whole => return self.stand_in(&real.clone().into()),
            Resolution::Places { base, count } => (count, decimal(base, count)),
            Resolution::Significant { base, count } => match self.leading_place(real)? {
                Some(leading) => (count, decimal(base, count.saturating_add(1)) - leading as f64),
                None => return Ok(Number::ZERO),
            },
        };
        let limit = Precision { scale: 0, max_digits: self.settings.max_digits };
        self.checked(limit.allow(count.into()))?;
        let precision = Precision { scale: 0, max_digits: u32::MAX };
        self.rounding_alike(real, places as u32, Rounding::HalfAwayFromZero, move |x| {
            Ok(resolution.round(x, precision)?)
        })
    }

    /// The number as `-m` shows it: rounded to the scale, with no zeros at its end.
    pub fn rounded_to_scale(&mut self, x: &Quantity) -> Result<Number, S::Error> {
        let count = self.settings.shown_places;
        let number = match x {
            Quantity::Exact(number) => number.clone(),
            Quantity::Real(real) => self.shown(real, Resolution::Places { base: 10, count })?,
        };
        self.study(&number, move |number| {
            number.rescaled(count.min(number.scale()), Rounding::HalfAwayFromZero).trimmed()
        })
    }

    /// The true value cut to dc's scale, or rounded to bc's if the guard digits are not known.
    pub fn value(&mut self, real: &Real) -> Result<Number, S::Error> {
        let places = self.settings.scale;
        self.narrow(real, places.saturating_add(KNOWN_BEYOND))?;
        if real.best_ball().radius > Magnitude::last_place(places.saturating_add(KNOWN_BEYOND)) {
            return self.rounded_to_scale(&real.clone().into());
        }
        let cut = move |x: &Number| x.rescaled(places, Rounding::TowardZero);
        let alike = self.rounding_alike(real, places, Rounding::TowardZero, move |x| Ok(cut(x)))?;
        self.study(&alike, cut)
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
        // A small bound does not make a value 0 here, where any number is large enough to show.
        let (verdict, ball) = self.examine(real, 0, u32::MAX, |ball| Ok(ball.sign().is_some()))?;
        // Only a value that was too small to be held leaves a zero with such a bound.
        let underflow = self.settings.places().saturating_add(MOST_ZEROS - TIE_PLACES);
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

    /// Finds whether all of a real's ball is rounded alike, and warns if that stays open.
    fn examine_rounding<T: PartialEq>(
        &mut self,
        real: &Real,
        places: u32,
        tolerance: u32,
        round: impl Fn(&Number) -> Result<T, Refusal> + Clone + Send + 'static,
    ) -> Result<(Verdict, Ball), S::Error> {
        let (verdict, ball) = self.examine(real, places, tolerance, move |ball| {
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
}
