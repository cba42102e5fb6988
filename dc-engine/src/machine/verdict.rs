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

    /// The exit status after an error. Under `test=on` 1 means false, so it is always 2 there.
    pub(crate) fn error_status(&self, usual: u8) -> u8 {
        if self.settings.test_on { 2 } else { usual }
    }

    pub fn exit_status(&self) -> u8 {
        let Verdict { chosen, error, last_was_true } = self.verdict;
        chosen.unwrap_or(match (error, last_was_true) {
            (Some(status), _) => self.error_status(status),
            _ if !self.settings.test_on => 0,
            (None, Some(is_true)) => (!is_true).into(),
            // A test that prints no value has failed.
            (None, None) => self.error_status(1),
        })
    }
}
