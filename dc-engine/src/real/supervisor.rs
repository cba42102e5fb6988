//! What work on reals needs of the machine.

use std::cmp::Ordering;
use std::rc::Rc;

use super::ball::{Accuracy, Ball};
use super::decisions::Countdown;
use super::operation::MOST_ZEROS;
use super::recipe::Ledger;
use crate::math::Refusal;
use crate::number::{Cost, Number};

/// Midpoints have at least this many places. Fewer would be no quicker.
const LEAST_PLACES: u32 = 30;
/// Two scales are added in a product, and the sum must fit 32 bits.
const MOST_PLACES: u32 = 1 << 30;

/// Holds the settings, lets long work be stopped, and reports.
pub(crate) trait Supervisor {
    type Error;

    fn settings(&self) -> RealSettings;

    fn ledger(&self) -> &Rc<Ledger>;

    fn countdown(&mut self) -> &mut Countdown;

    /// Pays the `cost` of `job`, and does it.
    fn run<T: Send + 'static>(
        &mut self,
        cost: Cost,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Self::Error>;

    fn refuse(&self, refusal: Refusal) -> Self::Error;

    fn warn(&mut self, warning: Warning) -> Result<(), Self::Error>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warning {
    /// An answer rests on a midpoint, and may not be that of the true value.
    Uncertain,
    /// The classic logarithm has been given a number that is not positive.
    NoLogarithm,
}

/// The settings that bear on reals.
#[derive(Clone, Copy, Debug)]
pub struct RealSettings {
    /// The places that are shown: bc's `scale`.
    pub shown_places: u32,
    /// Those and the guard digits: dc's `k`. At 0, which only the library sets, division is whole.
    pub scale: u32,
    pub max_digits: u32,
}

/// The places of a midpoint that has not been refined, where dc's scale is `scale`.
#[inline(always)]
pub(super) fn places_at_scale(scale: u32) -> u32 {
    scale.max(LEAST_PLACES)
}

impl RealSettings {
    #[inline]
    pub(super) fn places(self) -> u32 {
        places_at_scale(self.scale)
    }

    /// The limit on digits bounds results, and not the places that vouch for them.
    #[inline]
    pub(super) fn accuracy(self, places: u32) -> Accuracy {
        let most_places = self.max_digits.min(MOST_PLACES).max(places.saturating_add(MOST_ZEROS));
        Accuracy { places, most_places, most_whole_digits: self.max_digits }
    }
}

/// Arithmetic and decisions on reals, under a supervisor.
pub(crate) struct Reals<'a, S> {
    pub(super) supervisor: &'a mut S,
    pub(super) settings: RealSettings,
}

impl<'a, S: Supervisor> Reals<'a, S> {
    #[inline]
    pub fn new(supervisor: &'a mut S) -> Self {
        Self { settings: supervisor.settings(), supervisor }
    }

    /// Does work on a number that is no more than dividing it by a power of ten.
    pub(super) fn study<T: Send + 'static>(
        &mut self,
        number: &Number,
        work: impl FnOnce(&Number) -> T + Send + 'static,
    ) -> Result<T, S::Error> {
        if number.fixed().is_some() {
            return Ok(work(number));
        }
        let (number, cost) = (number.clone(), Ball::exact(number.clone()).cutting_cost());
        self.supervisor.run(cost, move || work(&number))
    }

    /// The number without its places, if they are all zeros.
    pub(super) fn as_whole(&mut self, number: &Number) -> Result<Option<Number>, S::Error> {
        self.study(number, |number| number.is_whole().then(|| number.truncated()))
    }

    pub(super) fn against_one(&mut self, number: &Number) -> Result<Ordering, S::Error> {
        self.study(number, |number| number.compare(&Number::ONE))
    }

    #[inline]
    pub(super) fn checked<T>(&self, result: Result<T, impl Into<Refusal>>) -> Result<T, S::Error> {
        result.map_err(|refusal| self.supervisor.refuse(refusal.into()))
    }
}
