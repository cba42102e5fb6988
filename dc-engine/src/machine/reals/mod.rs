//! Runs instructions under `numbers=real`, where a value may be a [`Real`](crate::real::Real).
//!
//! The classic paths give up on a real operand or an inexact result, and come here. This file has
//! the instructions of the inner loop, and [`commands`] the others.

mod commands;
mod inspection;

use std::cmp::Ordering;
use std::rc::Rc;

use super::Machine;
use super::arithmetic::Location;
use super::stop::{Step, Stop};
use crate::code::Address;
use crate::code::command::Parameter;
use crate::fault::Fault;
use crate::host::Host;
use crate::math::Refusal;
use crate::number::{Cost, Number, Operator};
use crate::real::{
    self, Countdown, Ledger, Operand, Quantity, RealSettings, Reals, Supervisor, Warning,
    WordQuotient, quick,
};
use crate::store::value::Value;

#[derive(Default)]
pub(crate) struct RealState {
    pub ledger: Rc<Ledger>,
    countdown: Countdown,
    place: Place,
    /// How many answers have been in doubt.
    doubts: u64,
}

/// Whether a warning can name the running instruction.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    /// The inner loop keeps its address to itself. An instruction that must warn therefore fails,
    /// and is run again once the loop has given the warning.
    #[default]
    Unknown,
    /// It is being run again.
    Warned,
    /// A command is running, whose address is in its frame.
    Known,
}

impl<H: Host> Supervisor for Machine<H> {
    type Error = Box<Stop>;

    #[inline]
    fn settings(&self) -> RealSettings {
        RealSettings {
            shown_places: self.parameter(Parameter::ShownScale),
            scale: self.parameters.scale,
            max_digits: self.settings.max_digits,
        }
    }

    #[inline]
    fn ledger(&self) -> &Rc<Ledger> {
        &self.reals.ledger
    }

    fn countdown(&mut self) -> &mut Countdown {
        &mut self.reals.countdown
    }

    fn run<T: Send + 'static>(
        &mut self,
        cost: Cost,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Step<T> {
        // However short a step of a recipe is, there may be any number of them.
        self.spend(1)?;
        self.compute(cost, move || Ok(job()))
    }

    fn refuse(&self, refusal: Refusal) -> Box<Stop> {
        Fault::of_refusal(refusal, self.settings.max_digits).into()
    }

    fn warn(&mut self, warning: Warning) -> Step {
        if warning == Warning::NoLogarithm {
            return Machine::warn(self, Fault::LogarithmOfNonPositive);
        }
        self.reals.doubts += 1;
        match self.reals.place {
            Place::Unknown => Err(Fault::Uncertain.into()),
            Place::Warned => Ok(()),
            Place::Known => self.warn_here_once(Fault::Uncertain),
        }
    }
}

impl<H: Host> Machine<H> {
    /// Does the work of one instruction.
    #[inline]
    fn with_reals<T>(&mut self, work: impl FnOnce(&mut Reals<Self>) -> Step<T>) -> Step<T> {
        let outcome = work(&mut Reals::new(self));
        if self.reals.place == Place::Warned {
            self.reals.place = Place::Unknown;
        }
        outcome
    }

    /// Gives the warning for which the instruction before `next` has failed, and goes back to it.
    #[cold]
    pub(crate) fn warn_and_retry(&mut self, next: Address) -> Step {
        self.save(next);
        self.warn_here_once(Fault::Uncertain)?;
        self.save(next - 1);
        self.reals.place = Place::Warned;
        Ok(())
    }

    /// Whether classic arithmetic on these operands gives the true value.
    #[inline]
    pub(crate) fn stays_exact(&self, operator: Operator, at: impl Location) -> bool {
        matches!(at.values(self), Some([Value::Number(left), Value::Number(right)])
            if real::stays_exact(operator, left, right, self.parameters.scale))
    }

    /// An operator whose operands do not [stay exact](Self::stays_exact).
    #[inline(always)]
    pub(crate) fn real_arithmetic(&mut self, operator: Operator, at: impl Location) -> Step {
        let Some(operands) = self.operands_at(at) else {
            return self.general_real_arithmetic(operator, at);
        };
        let scale = self.parameters.scale;
        if let (Operator::Divide, [Operand::Exact(left), Operand::Exact(right)]) =
            (operator, operands)
        {
            match real::word_quotient(left, right, scale) {
                WordQuotient::Ends(quotient) => {
                    *at.result(self) = quotient;
                    return Ok(());
                }
                WordQuotient::GoesOn => {}
                WordQuotient::Unknown => return self.general_real_arithmetic(operator, at),
            }
        }
        match quick::arithmetic(operator, operands, scale, self.ledger()) {
            Some(result) => at.set_real(self, result),
            None => return self.general_real_arithmetic(operator, at),
        }
        Ok(())
    }

    #[inline(never)]
    fn general_real_arithmetic(&mut self, operator: Operator, at: impl Location) -> Step {
        let [left, right] = self.quantities_at(at)?;
        let result = self.with_reals(|reals| match operator {
            Operator::Remainder if reals.sign(&right)?.is_eq() => Err(Fault::ModuloByZero.into()),
            _ => reals.general_arithmetic(operator, left, right),
        })?;
        at.set_value(self, result.into());
        Ok(())
    }

    pub(crate) fn real_power(&mut self, at: impl Location) -> Step {
        // A square is one product.
        if let Some([base @ Operand::Real(_), Operand::Exact(Number::Integer(2))]) =
            self.operands_at(at)
            && let Some(square) = quick::arithmetic(
                Operator::Multiply,
                [base; 2],
                self.parameters.scale,
                self.ledger(),
            )
        {
            at.set_real(self, square);
            return Ok(());
        }
        let [base, exponent] = self.quantities_at(at)?;
        let power = self.with_reals(|reals| reals.power(base, exponent))?;
        at.set_value(self, power.into());
        Ok(())
    }

    #[inline]
    pub(crate) fn real_order(&mut self, at: impl Location) -> Step<Ordering> {
        if let Some(order) =
            self.operands_at(at).and_then(|[left, right]| quick::order(left, right))
        {
            return Ok(order);
        }
        let [left, right] = self.quantities_at(at)?;
        self.with_reals(|reals| reals.compare(&left, &right))
    }

    /// An exact number with the same sign and whole part, and a fraction just if the value has one.
    pub(crate) fn stand_in(&mut self, value: &Value) -> Step<Number> {
        let quantity = value.to_quantity().ok_or(Fault::NotANumber)?;
        self.with_reals(|reals| reals.stand_in(&quantity))
    }

    /// `top / bottom`, for a constant whose fraction may not end in base ten.
    pub(crate) fn real_fraction(&mut self, top: Number, bottom: Number) -> Step<Value> {
        self.with_reals(|reals| reals.quotient(top.into(), bottom.into())).map(Value::from)
    }

    #[inline(always)]
    fn operands_at(&self, at: impl Location) -> Option<[Operand<'_>; 2]> {
        let [left, right] = at.values(self)?;
        Some([left.as_operand()?, right.as_operand()?])
    }

    fn quantities_at(&mut self, at: impl Location) -> Step<[Quantity; 2]> {
        if let Some(operands) = self.operands_at(at) {
            return Ok(operands.map(Operand::to_owned));
        }
        // This finds the right words for what is wrong.
        at.numbers(self).map(|numbers| numbers.map(Quantity::Exact))
    }

    /// How many answers so far have been in doubt, whether or not each drew a warning.
    pub fn doubts(&self) -> u64 {
        self.reals.doubts
    }
}
