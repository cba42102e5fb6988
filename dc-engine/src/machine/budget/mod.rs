//! The gate at which every operation pays for its time and memory.

mod memory;

use std::time::Instant;

use self::memory::Memory;
use super::Machine;
use super::stop::Step;
use crate::fault::Fault;
use crate::host::{Host, Pulse};
use crate::number::{self, effort};

/// The jumps and calls between two pulses: some tens of microseconds.
const FUEL: i64 = 4096;

/// Work on this many digits may take milliseconds: output is delivered first.
pub(crate) const LONG: u64 = 20_000;
/// Work on this many may take long enough for a person to want to stop it.
const VERY_LONG: u64 = 200_000;

/// The digits that take about as long as a jump, which is the unit of fuel.
pub(crate) const DIGITS_PER_STEP: u64 = 16;

/// The memory that a long product, quotient, power or root takes while it is made, for each digit.
pub(crate) const WORKING_BYTES: u64 = 4;

pub(crate) struct Budget {
    /// The work that may be done before the host's next pulse.
    pub fuel: i64,
    memory: Memory,
    /// When the first time limit came into force.
    started: Option<Instant>,
    deadline: Option<Instant>,
}

impl Default for Budget {
    fn default() -> Self {
        Self { fuel: FUEL, memory: Memory::default(), started: None, deadline: None }
    }
}

impl<H: Host> Machine<H> {
    /// Does `job`, whose work is that of multiplying numbers of `digits` digits.
    pub(crate) fn compute<T: Send + 'static>(
        &mut self,
        digits: u64,
        job: impl FnOnce() -> Result<T, number::Error> + Send + 'static,
    ) -> Step<T> {
        if !self.prepare(digits)? {
            return self.checked(job());
        }
        let mut failure = None;
        let pulse = || self.pulse().map_err(|stop| failure = Some(stop)).is_ok();
        let result = effort::supervise(job, pulse);
        failure.map_or_else(|| self.checked(result), Err)
    }

    /// Gets ready for work on `digits` digits. Says whether it needs a thread of its own.
    #[inline]
    pub(crate) fn prepare(&mut self, digits: u64) -> Step<bool> {
        self.spend(digits.min(LONG) / DIGITS_PER_STEP)?;
        if digits >= LONG {
            self.host.flush()?;
            self.check_memory(0)?;
        }
        Ok(digits >= VERY_LONG && (self.options.interruptible || self.budget.deadline.is_some()))
    }

    /// Refuses a long result for which there is no room. The limit on digits speaks first.
    pub(crate) fn make_room(&mut self, digits: u64, bytes_each: u64) -> Step {
        match (LONG..=self.settings.max_digits.into()).contains(&digits) {
            true => self.check_memory(digits * bytes_each),
            false => Ok(()),
        }
    }

    /// Counts work done, so that the host has its pulse however the program spends its time.
    #[inline(always)]
    pub(crate) fn spend(&mut self, work: u64) -> Step {
        self.budget.fuel -= work.cast_signed();
        if self.budget.fuel < 0 { self.pulse() } else { Ok(()) }
    }

    #[cold]
    pub(crate) fn pulse(&mut self) -> Step {
        self.budget.fuel = FUEL;
        let most = self.settings.max_stacked_values();
        if (self.stack.len() + self.calls.shadowed_count() + self.registers.hidden_count()) as u64
            > most
        {
            return Err(Fault::StackOverflow(most).into());
        }
        self.check_memory(0)?;
        let pulse = self.host.pulse()?;
        self.check_stop(pulse)
    }

    /// Fails if the time is up, or if the host has asked to stop.
    pub(crate) fn check_stop(&self, pulse: Pulse) -> Step {
        match self.settings.time_limit.zip(self.budget.deadline) {
            Some((limit, deadline)) if Instant::now() >= deadline => {
                Err(Fault::TimeLimit(limit).into())
            }
            _ if pulse == Pulse::Interrupt => Err(Fault::Interrupted.into()),
            _ => Ok(()),
        }
    }

    /// When the time limit ends the run, if there is one.
    pub fn deadline(&self) -> Option<Instant> {
        self.budget.deadline
    }

    /// A later header can change the time limit, but does not start the clock again.
    pub(crate) fn start_clock(&mut self) {
        let Some(limit) = self.settings.time_limit else { return };
        self.budget.deadline =
            self.budget.started.get_or_insert_with(Instant::now).checked_add(limit);
        if let Some(deadline) = self.budget.deadline {
            self.host.set_deadline(deadline);
        }
    }
}
