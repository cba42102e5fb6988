//! Keeps what a start-up file does out of translated text.

use crate::host::Host;
use crate::machine::Machine;
use crate::machine::commands::parameters::Parameters;

/// What the start-up file did, until the first header undoes it.
pub(super) struct StartUp {
    before: Parameters,
    /// `None` while the file is running.
    pub after: Option<Parameters>,
    /// Nothing has run since, so every value and function is the file's.
    pub is_alone: bool,
}

impl<H: Host> Machine<H> {
    /// Says that the text from here to [`Self::end_start_up`] is not part of the program.
    pub fn begin_start_up(&mut self) {
        self.intake.start_up =
            Some(StartUp { before: self.parameters, after: None, is_alone: true });
    }

    pub fn end_start_up(&mut self) {
        if let Some(start_up) = &mut self.intake.start_up {
            start_up.after = Some(self.parameters);
        }
    }

    /// Undoes the file's changes, but for those that the user's own commands have changed again.
    pub(super) fn undo_start_up(&mut self) {
        let Some(StartUp { before, after: Some(after), is_alone }) = self.intake.start_up else {
            return;
        };
        self.intake.start_up = None;
        let now = &mut self.parameters;
        for (parameter, before, after) in [
            (&mut now.scale, before.scale, after.scale),
            (&mut now.remainder_scale, before.remainder_scale, after.remainder_scale),
            (&mut now.input_base, before.input_base, after.input_base),
            (&mut now.output_base, before.output_base, after.output_base),
        ] {
            if *parameter == after {
                *parameter = before;
            }
        }
        if is_alone {
            self.stack.clear();
            self.undefine_all();
            self.registers.clear();
        }
    }
}
