//! The gate at which every operation pays for its time and memory.
//!
//! Short work spends *fuel*. When that runs out the machine takes a pulse: it checks the limits and
//! lets the host deliver output or stop the run. Fuel is spent by each line, jump and call, and by
//! a long value whenever a command takes it as an operand, so no command can go unnoticed.
//!
//! Work that may be long states its [`Cost`] to [`Machine::compute`]. That delivers the output and
//! checks the memory beforehand, and goes on taking pulses while the work runs.

mod clock;
mod memory;

use std::cmp::Ordering;
use std::time::Instant;

use self::memory::Memory;
use super::Machine;
use super::stop::{Step, Stop};
use crate::fault::Fault;
use crate::host::Host;
use crate::number::{self, Cost, Number, effort};

/// The fuel between two pulses, which lasts some tens of microseconds. A jump takes one unit.
const FUEL: i64 = 4096;
/// Less under `max-memory`, so that a loop cannot pass a small limit by much between two pulses.
const SPARING_FUEL: i64 = 512;
const STEPS_PER_FUEL: u64 = 16;
/// The most memory that goes with a unit of fuel: that of the longest number that is copied whole.
const BYTES_PER_FUEL: u64 = 512;

/// Work of more steps may take milliseconds, so output is delivered first.
const LONG_STEPS: u64 = 2_000_000;
/// Work of more steps may take long enough for a person to want to stop it.
const VERY_LONG_STEPS: u64 = 20_000_000;
/// A need for more memory is checked beforehand.
const LARGE_BYTES: u64 = 1 << 18;
/// Work that needs more for each digit of `max-digits` is past that limit, and says so itself.
const MOST_BYTES_PER_DIGIT: u64 = 16;

pub(crate) struct Budget {
    fuel: i64,
    /// What stopped the direct executor, which cannot report it. The next pulse fails with it.
    postponed: Option<Box<Stop>>,
    memory: Memory,
    /// When the first time limit came into force.
    started: Option<Instant>,
    deadline: Option<Instant>,
}

impl Budget {
    pub fn new() -> Self {
        Self {
            fuel: FUEL,
            postponed: None,
            memory: Memory::default(),
            started: None,
            deadline: None,
        }
    }

    /// Spends fuel where no pulse can be taken. Returns true if some is left.
    #[inline(always)]
    pub fn burn(&mut self, fuel: u64) -> bool {
        self.fuel -= fuel.cast_signed();
        self.fuel >= 0
    }

    pub fn postpone(&mut self, stop: Box<Stop>) {
        (self.fuel, self.postponed) = (-1, Some(stop));
    }
}

/// The fuel for a pass over a number or string of so many digits or bytes.
#[inline]
pub(crate) fn fuel_for_pass(length: u64) -> u64 {
    length / 128
}

/// The fuel that work of this cost spends, up to a little more than there ever is.
#[inline]
fn fuel_for(cost: Cost) -> u64 {
    (cost.steps / STEPS_PER_FUEL + cost.bytes / BYTES_PER_FUEL).min(2 * FUEL.unsigned_abs())
}

impl<H: Host> Machine<H> {
    #[inline(always)]
    pub(crate) fn spend(&mut self, fuel: u64) -> Step {
        if self.budget.burn(fuel) { Ok(()) } else { self.pulse() }
    }

    fn full_fuel(&self) -> i64 {
        if self.settings.max_memory.is_some() { SPARING_FUEL } else { FUEL }
    }

    /// Starts on the limits of new settings.
    pub(crate) fn adopt_limits(&mut self) {
        self.budget.fuel = self.budget.fuel.min(self.full_fuel());
        self.start_clock();
    }

    #[cold]
    fn pulse(&mut self) -> Step {
        self.budget.fuel = self.full_fuel();
        self.budget.postponed.take().map_or(Ok(()), Err)?;
        let most = self.settings.max_stacked_values();
        let stacked =
            self.stack.len() + self.calls.shadowed_count() + self.registers.hidden_count();
        if stacked as u64 > most {
            return Err(Fault::StackOverflow(most).into());
        }
        self.check_memory(0)?;
        let pulse = self.host.pulse()?;
        self.check_stop(pulse)
    }

    /// Pays for work that the caller is about to do in place.
    #[inline]
    pub(crate) fn charge(&mut self, cost: Cost) -> Step {
        if cost.steps > LONG_STEPS || cost.bytes > LARGE_BYTES {
            self.prepare_for(cost)?;
        }
        self.spend(fuel_for(cost))
    }

    #[inline(never)]
    fn prepare_for(&mut self, cost: Cost) -> Step {
        if cost.steps > LONG_STEPS {
            self.host.flush()?;
        }
        let is_within_digits = cost.bytes / MOST_BYTES_PER_DIGIT <= self.settings.max_digits.into();
        self.check_memory(if is_within_digits { cost.bytes } else { 0 })
    }

    /// Whether work of this cost must leave the machine free to take pulses.
    #[inline]
    pub(crate) fn needs_thread(&self, cost: Cost) -> bool {
        cost.steps > VERY_LONG_STEPS
            && (self.options.interruptible
                || self.settings.time_limit.is_some()
                || self.settings.max_memory.is_some())
    }

    /// Pays for `job` and does it.
    #[inline]
    pub(crate) fn compute<T: Send + 'static>(
        &mut self,
        cost: Cost,
        job: impl FnOnce() -> Result<T, number::Error> + Send + 'static,
    ) -> Step<T> {
        self.charge(cost)?;
        if !self.needs_thread(cost) {
            return self.checked(job());
        }
        let mut failure = None;
        let result =
            effort::supervise(job, || self.pulse().map_err(|stop| failure = Some(stop)).is_ok());
        failure.map_or_else(|| self.checked(result), Err)
    }

    #[inline]
    pub(crate) fn checked<T>(&self, result: Result<T, number::Error>) -> Step<T> {
        result.map_err(|error| Fault::of_number(error, self.settings.max_digits).into())
    }

    /// Calls `answer`, such as [`Number::is_whole`], and pays for the integer part that it may take.
    /// For a number with very many places, that is a long division.
    #[inline]
    pub(crate) fn of_integer_part<T: Send + 'static>(
        &mut self,
        number: &Number,
        answer: fn(&Number) -> T,
    ) -> Step<T> {
        if !matches!(number, Number::Big(_)) || number.scale() == 0 {
            return Ok(answer(number));
        }
        let number = number.clone();
        self.compute(number.rescaling_cost(0), move || Ok(answer(&number)))
    }

    /// The integer part, or the nearest end of the 64-bit range.
    #[inline]
    pub(crate) fn integer_part(&mut self, number: &Number) -> Step<i64> {
        self.of_integer_part(number, Number::saturating_i64)
    }

    #[inline]
    pub(crate) fn is_whole(&mut self, number: &Number) -> Step<bool> {
        self.of_integer_part(number, Number::is_whole)
    }

    pub(crate) fn compare(&mut self, left: Number, right: Number) -> Step<Ordering> {
        match left.quick_compare(&right) {
            Some(order) => Ok(order),
            None => self.compute(left.comparison_cost(&right), move || Ok(left.compare(&right))),
        }
    }
}
