//! Makes a real from an operation and its operands. The [module above](super) has the terms.

use super::ball::{Accuracy, Ball};
use super::denominator::denominator_digits;
use super::magnitude::Magnitude;
use super::operation::Operation;
use super::quantity::Quantity;
use super::recipe::{Real, RecipeSize};
use super::supervisor::{Reals, Supervisor};
use crate::math::Refusal;
use crate::number::Error;

/// An operand is refined before its recipe is dropped, if more of its last digits are in doubt.
pub(super) const TOLERATED_DIGITS: u32 = 7;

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

    /// Works the result out at the usual places, and keeps its recipe if there is room.
    pub(super) fn make_real(
        &mut self,
        operation: Operation,
        operands: [Quantity; 2],
    ) -> Result<Real, S::Error> {
        let places = self.settings.places();
        let [left, right] = operands.each_ref().map(Quantity::borrowed);
        let extent = RecipeSize::of(left, right, self.supervisor.ledger().is_full());
        if extent.is_none() {
            self.narrow_before_dropping_recipes(&operands)?;
        }
        let accuracy = self.settings.accuracy(places);
        let (cheap, divisor) = operands[0].with_ball(|x| {
            operands[1].with_ball(|y| {
                let is_cheap = operation.is_cheap(x, y, accuracy);
                (is_cheap.then(|| operation.apply(x, y, accuracy)), y.greatest())
            })
        });
        let ball = match cheap {
            Some(ball) => ball,
            None => self.apply_supervised(operation, &operands, accuracy)?,
        };
        let ball = self.checked(ball)?;
        let (has_no_known_digits, digits) =
            (ball.has_no_known_digits(), denominator_digits(operation, left, right, divisor));
        let step = (operation, left, right, places);
        let real = Real::new(ball, digits, extent, step, self.supervisor.ledger());
        // A midpoint that means nothing could grow past every limit while the true value is small.
        if has_no_known_digits {
            self.narrow(&real, places)?;
        }
        Ok(real)
    }

    /// Runs a costly operation under the supervisor. A function gets its operands' narrowest balls,
    /// because they may have been refined to keep them off the edge of its domain.
    #[inline(never)]
    fn apply_supervised(
        &mut self,
        operation: Operation,
        operands: &[Quantity; 2],
        accuracy: Accuracy,
    ) -> Result<Result<Ball, Refusal>, S::Error> {
        if accuracy.places > self.settings.max_digits {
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
    fn narrow_before_dropping_recipes(&mut self, operands: &[Quantity; 2]) -> Result<(), S::Error> {
        let places = self.settings.places();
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
}
