//! Holds a run to its limit on time.

use std::time::Instant;

use crate::fault::Fault;
use crate::host::{Host, Pulse};
use crate::machine::Machine;
use crate::machine::stop::Step;

impl<H: Host> Machine<H> {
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

    /// Sets the deadline and tells the host. A later header can change the limit, which still
    /// counts from the first start.
    pub(super) fn start_clock(&mut self) {
        let Some(limit) = self.settings.time_limit else { return };
        self.budget.deadline =
            self.budget.started.get_or_insert_with(Instant::now).checked_add(limit);
        if let Some(deadline) = self.budget.deadline {
            self.host.set_time_limit(deadline, self.error_status(1));
        }
    }
}
