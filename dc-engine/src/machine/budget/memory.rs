//! Holds a run to its limit on memory.

use super::{BYTES_PER_FUEL, SPARING_FUEL};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::store::footprint::Footprint;

/// Up to this use, the host is not asked what the system allows.
const MODEST: u64 = 16 << 20;
/// What a line may add after a refusal, so that a program can go on, and free what it holds.
const LEEWAY: u64 = 1 << 20;
/// A source that goes on adding to its memory through this many refusals ends the run. So do two,
/// once it holds twice the limit.
const MOST_OVERRUNS: u32 = 5;
/// A refusal is an overrun if it leaves this much more in use than the last overrun did.
const LEAST_OVERRUN: u64 = 16 << 10;
/// The most values that a count looks at for each unit of fuel spent since the last.
const VALUES_PER_FUEL: u64 = 16;

#[derive(Default)]
pub(super) struct Memory {
    allowed_by_host: Option<u64>,
    /// The use after the last refusal, for as long as it stays past the limit.
    after_refusal: Option<u64>,
    /// The use after the last overrun, and how many there have been since memory was last freed.
    overruns: (u64, u32),
    /// The fuel to be spent before the values are next counted.
    fuel_until_count: u64,
}

impl<H: Host> Machine<H> {
    /// Fails if the memory in use, with `wanted` bytes more, passes the limit.
    pub(crate) fn check_memory(&mut self, wanted: u64) -> Step {
        let Some(used) = self.memory_in_use(wanted) else { return Ok(()) };
        let (total, memory) = (used.saturating_add(wanted), &mut self.budget.memory);
        let most = match self.settings.max_memory {
            Some(most) => most,
            None if total <= MODEST => return Ok(()),
            None => *memory.allowed_by_host.get_or_insert_with(|| self.host.memory_allowed()),
        };
        if total <= most {
            memory.after_refusal = None;
        } else if memory.after_refusal.is_none_or(|held| total > held + LEEWAY) {
            return Err(Fault::TooMuchMemory(most).into());
        }
        Ok(())
    }

    /// Frees the spare memory of a line that has been refused, and notes what its program still holds.
    /// Returns true if refusing lines is not enough: each only lets the next take a little more.
    pub(crate) fn settle_memory(&mut self, most: u64) -> bool {
        self.stack.shrink_to_fit();
        self.frames.shrink_to_fit();
        self.budget.memory.fuel_until_count = 0;
        let held = self.memory_in_use(0);
        let memory = &mut self.budget.memory;
        memory.after_refusal = held;
        let (held, (mark, count)) = (held.unwrap_or(0), memory.overruns);
        // A list that doubles is refused from half the limit on.
        if held <= most / 2 || held + LEAST_OVERRUN < mark {
            memory.overruns = (0, 0);
        } else if held > mark + LEAST_OVERRUN {
            memory.overruns = (held, count + 1);
        }
        let allowed = if held / 2 > most { 2 } else { MOST_OVERRUNS };
        // A person who is there can free some memory, or stop.
        memory.overruns.1 >= allowed && !self.options.hints
    }

    pub(crate) fn forget_overruns(&mut self) {
        self.budget.memory.overruns.1 = 0;
    }

    /// The host's count. If it has none, the values are counted, more often as the limit nears.
    fn memory_in_use(&mut self, wanted: u64) -> Option<u64> {
        if let Some(used) = self.host.memory_in_use() {
            return Some(used);
        }
        let (most, wait) = (self.settings.max_memory?, &mut self.budget.memory.fuel_until_count);
        *wait = wait.saturating_sub(SPARING_FUEL.unsigned_abs() + wanted / BYTES_PER_FUEL);
        if *wait > 0 {
            return None;
        }
        let mut footprint = Footprint::default();
        footprint.bytes += self.reals.ledger.bytes();
        footprint.list(&self.frames);
        footprint.list(&self.stack);
        footprint.values(&self.stack);
        footprint.block(self.intake.held());
        self.registers.count_memory(&mut footprint);
        self.definitions.count_memory(&mut footprint);
        self.calls.shadowed().count_memory(&mut footprint);
        let room = most.saturating_sub(footprint.bytes);
        *wait = (room / BYTES_PER_FUEL).clamp(footprint.work / VALUES_PER_FUEL, footprint.work);
        Some(footprint.bytes)
    }
}
