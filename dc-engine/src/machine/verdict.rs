//! The exit status.

use super::Machine;
use crate::host::Host;

/// What the run has done that bears on its exit status.
#[derive(Default)]
pub(crate) struct Verdict {
    /// The operand of `@exit`.
    pub chosen: Option<u8>,
    /// The status of the first error that counts.
    pub error: Option<u8>,
    /// Under `test=on`: whether the last value that would have been printed was not zero.
    pub last_was_true: Option<bool>,
}

impl<H: Host> Machine<H> {
    /// Whether there has been an error that counts toward the exit status.
    pub fn has_failed(&self) -> bool {
        self.verdict.error.is_some()
    }

    /// The status that `@exit` has asked for.
    pub fn chosen_status(&self) -> Option<u8> {
        self.verdict.chosen
    }

    pub fn exit_status(&self) -> u8 {
        let Verdict { chosen, error, last_was_true } = self.verdict;
        chosen.unwrap_or(match (error, last_was_true) {
            _ if !self.settings.test_on => error.unwrap_or(0),
            (None, Some(is_true)) => (!is_true).into(),
            _ => 2,
        })
    }
}
