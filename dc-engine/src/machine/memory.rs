//! Holds a run to its limit on memory.

use super::Machine;
use super::errors::Step;
use crate::fault::Fault;
use crate::host::Host;

/// Up to this use, the host is not asked what the system allows.
const MODEST: u64 = 16 << 20;
/// What a line may add after a refusal, so that a program can go on, and free what it holds.
const LEEWAY: u64 = 1 << 20;

#[derive(Default)]
pub(super) struct Memory {
    allowed_by_host: Option<u64>,
    /// The use after the last refusal, for as long as it stays past the limit.
    after_refusal: Option<u64>,
}

impl<H: Host> Machine<H> {
    pub(super) fn check_memory(&mut self) -> Step {
        let Some(used) = self.host.memory_in_use() else { return Ok(()) };
        let most = match self.settings.max_memory {
            Some(most) => most,
            None if used <= MODEST => return Ok(()),
            None => *self.memory.allowed_by_host.get_or_insert_with(|| self.host.memory_allowed()),
        };
        if used <= most {
            self.memory.after_refusal = None;
        } else if self.memory.after_refusal.is_none_or(|held| used > held + LEEWAY) {
            return Err(Fault::TooMuchMemory(most).into());
        }
        Ok(())
    }

    /// Gives back the room of a line that has been refused, and notes what its program still holds.
    pub(super) fn settle_memory(&mut self) {
        self.stack.shrink_to_fit();
        self.frames.shrink_to_fit();
        self.memory.after_refusal = self.host.memory_in_use();
    }
}
