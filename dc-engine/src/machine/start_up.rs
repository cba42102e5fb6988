//! Keeps what a start-up file does out of translated text.

use super::Machine;
use super::parameters::Parameters;
use crate::host::Host;
use crate::store::registers::Registers;

/// What the start-up file did, until the first header undoes it.
pub(super) struct StartUp {
    before: Parameters,
    after: Parameters,
    /// Nothing has run since, so every value and function is the file's.
    pub is_alone: bool,
}

impl<H: Host> Machine<H> {
    /// Says that the text from here to [`Self::end_start_up`] is not part of the program.
    pub fn begin_start_up(&mut self) {
        self.before_start_up = Some(self.parameters());
    }

    pub fn end_start_up(&mut self) {
        let (before, after) = (self.before_start_up.take(), self.parameters());
        self.start_up = before.map(|before| StartUp { before, after, is_alone: true });
    }

    /// What the user's own commands have done since then stays.
    pub(super) fn undo_start_up(&mut self) {
        let Some(StartUp { before, after, is_alone }) = self.start_up.take() else { return };
        for (parameter, before, after) in [
            (&mut self.scale, before.scale, after.scale),
            (&mut self.input_base, before.input_base, after.input_base),
            (&mut self.output_base, before.output_base, after.output_base),
        ] {
            if *parameter == after {
                *parameter = before;
            }
        }
        if is_alone {
            self.stack.clear();
            self.undefine_all();
            self.registers = Registers::new();
        }
    }
}
