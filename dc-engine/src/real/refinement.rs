//! Narrows a real's ball by running its recipe again at more places.

use super::magnitude::Magnitude;
use super::recipe::{Operand, Real, SHORT_FORMULA};
use super::supervisor::{Reals, Supervisor};

/// Equality of reals cannot be decided, so a difference this many places past the last counts as none.
pub(super) const TIE_PLACES: u32 = 1000;
/// An attempt has this many more places than it needs, for the errors that it makes itself.
const SPARE_PLACES: u32 = 50;
/// A recipe deeper than this has probably been made by a loop.
const SHORT_CHAIN: u16 = 16;
/// Refining may take recipes to this many times their allowance of memory.
const MEMORY_FACTOR: u64 = 2;
/// Doubling the places is given up at this many times those that settle a tie.
const PLACES_FACTOR: u32 = 64;

impl<S: Supervisor> Reals<'_, S> {
    /// Refines a real until it is known to `places` places, or can be refined no further.
    #[inline(never)]
    pub(super) fn narrow(&mut self, real: &Real, places: u32) -> Result<(), S::Error> {
        while real.best_ball().radius > Magnitude::last_place(places)
            && self.refine(real, places)?
        {}
        Ok(())
    }

    /// Runs the recipe again, with enough more places that `wanted` of them are likely to be right.
    /// Returns false if there is no recipe, or no room to run it.
    pub(super) fn refine(&mut self, real: &Real, wanted: u32) -> Result<bool, S::Error> {
        let Some(places) = real.places() else { return Ok(false) };
        let radius = real.best_ball().radius;
        // Each further place is expected to make the radius ten times smaller.
        let needed = radius.whole_digits() + i64::from(wanted) + i64::from(places + SPARE_PLACES);
        let estimated = u32::try_from(needed.max(self.next_places(real, places).into())).ok();
        // A radius that is infinite or has grown without bounds gives no estimate worth trying.
        let doubled = places.checked_mul(2).filter(|_| places / PLACES_FACTOR < self.tie_places());
        let mut choices = [estimated.filter(|_| radius.is_finite()), doubled].into_iter().flatten();
        match choices.find(|&next| self.has_room(real, next)) {
            Some(next) => self.run_recipe(real, next),
            None => Ok(false),
        }
    }

    /// The places at which a value that is on a boundary is usually found to count as on it.
    fn tie_places(&self) -> u32 {
        self.settings.places() + TIE_PLACES + SPARE_PLACES
    }

    /// The places to try after `places`, if the radius does not call for more.
    fn next_places(&self, real: &Real, places: u32) -> u32 {
        // The next step of a long chain is likely to need what the last one did.
        let operands = real.step().into_iter().flat_map(|(_, operands)| operands);
        let chains =
            operands.filter_map(Operand::as_real).filter(|real| real.depth() > SHORT_CHAIN);
        if let Some(last) = chains.filter_map(Real::places).max().filter(|&last| last > places) {
            return last;
        }
        // The places grow by a factor, so all attempts together cost a few times the last. A question
        // that stays open is most often a tie, so one attempt has just the places that settle that.
        match self.tie_places() {
            tie if places >= tie => places.saturating_add(places / 4),
            tie if places > tie / 3 => tie,
            _ => 2 * places,
        }
    }

    /// Returns true if running the recipe at `places` is likely to fit the limits on digits and memory.
    fn has_room(&self, real: &Real, places: u32) -> bool {
        const DIGITS_PER_BYTE: u64 = 2;
        let bytes = u64::from(real.depth()) * u64::from(places) / DIGITS_PER_BYTE;
        let usual = self.settings.places();
        places.saturating_sub(usual) <= self.settings.accuracy(usual).most_places
            && (real.depth() <= SHORT_FORMULA.into() || bytes <= self.most_bytes())
    }

    fn most_bytes(&self) -> u64 {
        MEMORY_FACTOR * self.supervisor.ledger().allowance()
    }

    /// Works out each step that has not had so many places, operands first and without recursion.
    /// Returns false if it runs out of room.
    fn run_recipe(&mut self, root: &Real, places: u32) -> Result<bool, S::Error> {
        let (accuracy, working) =
            (self.settings.accuracy(places), self.settings.accuracy(self.settings.places()));
        let is_stale = |real: &&Real| real.places().is_some_and(|had| had < places);
        let (mut waiting, mut steps) = (vec![root.clone()], 0u64);
        while let Some(real) = waiting.last().cloned() {
            let (operation, operands) = real.step().expect("a recipe's operands have recipes");
            if let Some(operand) = operands.into_iter().filter_map(Operand::as_real).find(is_stale)
            {
                waiting.push(operand.clone());
                continue;
            }
            steps += 1;
            if steps > SHORT_FORMULA.into() && self.supervisor.ledger().bytes() > self.most_bytes()
            {
                return Ok(false);
            }
            // A step that fails at these places leaves the ball that it had, which is still true.
            let balls = operands.map(Operand::best_ball);
            // Cutting the result for arithmetic to go on with can cost as much as finding it.
            let cost = operation.cost(&balls[0], &balls[1], accuracy) * 2;
            let fine_and_working = self.supervisor.run(cost, move || {
                let fine = operation.apply(&balls[0], &balls[1], accuracy).ok()?;
                let working = fine.cut_to(working);
                Some([fine, working])
            })?;
            real.learn(places, fine_and_working);
            waiting.pop();
        }
        Ok(true)
    }
}
