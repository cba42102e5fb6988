//! Makes a real from an operation, and narrows its ball by running its recipe again.

use super::ball::{Accuracy, Ball};
use super::magnitude::Magnitude;
use super::operation::Operation;
use super::quantity::Quantity;
use super::recipe::{Extent, Operand, Real, SHORT_FORMULA};
use super::supervisor::{Reals, Supervisor};
use crate::math::Refusal;
use crate::number::Error;

/// Before a recipe is forgotten, an error of this many digits in the last places is put right.
pub(super) const TOLERATED_DIGITS: u32 = 7;
/// The most places that one attempt adds, unless it is known that more are needed.
const LONGEST_STRIDE: u32 = 1100;
/// A recipe deeper than this has probably been made by a loop.
const SHORT_CHAIN: u16 = 16;
/// Refining may take recipes to this many times their allowance.
const OVERDRAFT: u64 = 2;
/// A recipe whose result is still unknown at this many times its first stride is given up.
const MOST_STRIDES: u32 = 64;

impl<S: Supervisor> Reals<'_, S> {
    /// The result of an operation whose operands are known to be in its domain.
    #[inline]
    pub(super) fn make(
        &mut self,
        operation: Operation,
        operands: [Quantity; 2],
    ) -> Result<Quantity, S::Error> {
        self.make_real(operation, operands).map(Quantity::Real)
    }

    pub(super) fn make_real(
        &mut self,
        operation: Operation,
        operands: [Quantity; 2],
    ) -> Result<Real, S::Error> {
        let places = self.terms.places();
        let [left, right] = operands.each_ref().map(Quantity::borrowed);
        let extent = Extent::of(left, right, self.supervisor.ledger().is_full());
        if extent.is_none() {
            self.prepare_to_forget(&operands)?;
        }
        let accuracy = self.terms.accuracy(places);
        let (brief, divisor) = operands[0].with_ball(|x| {
            operands[1].with_ball(|y| {
                let is_brief = operation.is_brief(x, y, accuracy);
                (is_brief.then(|| operation.apply(x, y, accuracy)), y.greatest())
            })
        });
        let ball = match brief {
            Some(ball) => ball,
            None => self.evaluate_first(operation, &operands, accuracy)?,
        };
        let ball = self.lift(ball)?;
        let (is_lost, digits) =
            (ball.is_lost(), denominator_digits(operation, left, right, divisor));
        let step = (operation, left, right, places);
        let real = Real::new(ball, digits, extent, step, self.supervisor.ledger());
        // A midpoint that means nothing could grow past every limit while the true value is small.
        if is_lost {
            self.narrow(&real, places)?;
        }
        Ok(real)
    }

    /// A function's operands may have been refined to keep them off the edge of its domain.
    #[inline(never)]
    fn evaluate_first(
        &mut self,
        operation: Operation,
        operands: &[Quantity; 2],
        accuracy: Accuracy,
    ) -> Result<Result<Ball, Refusal>, S::Error> {
        if accuracy.places > self.terms.max_digits {
            return Ok(Err(Error::TooManyDigits.into()));
        }
        let [left, right] = operands.each_ref().map(|operand| match operation {
            Operation::Function(_) => operand.borrowed().best_ball(),
            _ => operand.with_ball(Ball::clone),
        });
        let cost = operation.cost(&left, &right, accuracy);
        self.supervisor.run(cost, move || operation.apply(&left, &right, accuracy))
    }

    /// An operand's error is about to become permanent, so it is narrowed while it still can be,
    /// unless the other operand's is greater and permanent already.
    #[inline]
    fn prepare_to_forget(&mut self, operands: &[Quantity; 2]) -> Result<(), S::Error> {
        let places = self.terms.places();
        for (operand, other) in [(&operands[0], &operands[1]), (&operands[1], &operands[0])] {
            if let Quantity::Real(real) = operand
                && real.places().is_some()
                && real.ball().radius > Magnitude::last_place(places - TOLERATED_DIGITS)
                && other.as_real().is_none_or(|other| {
                    other.places().is_some() || other.ball().radius < real.ball().radius
                })
            {
                self.narrow(real, places)?;
            }
        }
        Ok(())
    }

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
        let (radius, first_stride) =
            (real.best_ball().radius, self.terms.places() + LONGEST_STRIDE);
        let missing = (radius.whole_digits() + i64::from(wanted) + 10).max(0).unsigned_abs();
        let stride = u64::from(self.next_places(real, places) - places);
        // A bound that has run away says nothing of the places that it would take to tame it.
        let informed = radius.is_finite().then_some(missing.max(stride));
        let blind = (places / MOST_STRIDES < first_stride).then_some(places.into());
        let next = [informed, blind].into_iter().flatten().find_map(|more| {
            u32::try_from(u64::from(places) + more).ok().filter(|&next| self.has_room(real, next))
        });
        next.map_or(Ok(false), |next| self.run_recipe(real, next))
    }

    /// The places to try after `places`, if nothing says that more are needed.
    fn next_places(&self, real: &Real, places: u32) -> u32 {
        // The next step of a long chain is likely to need what the last one did.
        let operands = real.step().into_iter().flat_map(|(_, operands)| operands);
        let chains =
            operands.filter_map(Operand::as_real).filter(|real| real.depth() > SHORT_CHAIN);
        if let Some(last) = chains.filter_map(Real::places).max().filter(|&last| last > places) {
            return last;
        }
        // Many searches end in a tie, so one attempt is at just enough places for that.
        match self.terms.places() + LONGEST_STRIDE {
            for_tie if places < for_tie && places > for_tie / 3 => for_tie,
            _ => places.saturating_add(places.min(LONGEST_STRIDE).max(places / 4)),
        }
    }

    /// Whether it is worth starting to run a recipe at so many places.
    fn has_room(&self, real: &Real, places: u32) -> bool {
        const DIGITS_PER_BYTE: u64 = 2;
        let bytes = u64::from(real.depth()) * u64::from(places) / DIGITS_PER_BYTE;
        let most_places = self.terms.accuracy(self.terms.places()).most_places;
        places <= most_places.saturating_add(self.terms.places())
            && (real.depth() <= SHORT_FORMULA.into() || bytes <= self.most_bytes())
    }

    fn most_bytes(&self) -> u64 {
        OVERDRAFT * self.supervisor.ledger().allowance()
    }

    /// Works out each step that has not had so many places, operands first and without recursion.
    /// Returns false if it runs out of room.
    fn run_recipe(&mut self, root: &Real, places: u32) -> Result<bool, S::Error> {
        let (accuracy, working) =
            (self.terms.accuracy(places), self.terms.accuracy(self.terms.places()));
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

/// At least the digits of the denominator of a result, if that is a fraction.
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
