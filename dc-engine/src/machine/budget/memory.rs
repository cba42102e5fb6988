//! Holds a run to its limit on memory.

use super::FUEL;
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::store::footprint::Footprint;

/// Up to this use, the host is not asked what the system allows.
const MODEST: u64 = 16 << 20;
/// What a line may add after a refusal, so that a program can go on, and free what it holds.
const LEEWAY: u64 = 1 << 20;
/// The most memory that a unit of fuel takes, long numbers aside: that of one which is copied.
const BYTES_PER_FUEL: u64 = 512;
/// The most values that a footprint looks at for each unit of fuel spent since the last.
const VALUES_PER_FUEL: u64 = 16;

#[derive(Default)]
pub(crate) struct Memory {
    allowed_by_host: Option<u64>,
    /// The use after the last refusal, for as long as it stays past the limit.
    after_refusal: Option<u64>,
    /// The fuel to be spent before the next footprint.
    fuel_until_count: u64,
}

impl<H: Host> Machine<H> {
    /// Called at each pulse, and before work on a long number that will take `wanted` bytes.
    pub(crate) fn check_memory(&mut self, wanted: u64) -> Step {
        let fuel = FUEL.unsigned_abs() + wanted / BYTES_PER_FUEL;
        self.budget.memory.fuel_until_count =
            self.budget.memory.fuel_until_count.saturating_sub(fuel);
        let Some(used) = self.memory_in_use().map(|used| used + wanted) else { return Ok(()) };
        let most = match self.settings.max_memory {
            Some(most) => most,
            None if used <= MODEST => return Ok(()),
            None => *self
                .budget
                .memory
                .allowed_by_host
                .get_or_insert_with(|| self.host.memory_allowed()),
        };
        if used <= most {
            self.budget.memory.after_refusal = None;
        } else if self.budget.memory.after_refusal.is_none_or(|held| used > held + LEEWAY) {
            return Err(Fault::TooMuchMemory(most).into());
        }
        Ok(())
    }

    /// Gives back the room of a line that has been refused, and notes what its program still holds.
    pub(crate) fn settle_memory(&mut self) {
        self.stack.shrink_to_fit();
        self.frames.shrink_to_fit();
        self.budget.memory.fuel_until_count = 0;
        self.budget.memory.after_refusal = self.memory_in_use();
    }

    /// The host's count. If it has none, the values are weighed, more often as the limit nears.
    fn memory_in_use(&mut self) -> Option<u64> {
        if let Some(used) = self.host.memory_in_use() {
            return Some(used);
        }
        let most = self.settings.max_memory.filter(|_| self.budget.memory.fuel_until_count == 0)?;
        let mut footprint = Footprint::default();
        footprint.list(&self.frames);
        footprint.list(&self.stack);
        footprint.values(&self.stack);
        self.registers.add_to(&mut footprint);
        self.calls.shadowed().add_to(&mut footprint);
        let room = most.saturating_sub(footprint.bytes);
        self.budget.memory.fuel_until_count =
            (room / BYTES_PER_FUEL).clamp(footprint.work / VALUES_PER_FUEL, footprint.work);
        Some(footprint.bytes)
    }
}
