//! The one place where the run recovers from an error.

use std::io;

use crate::code::{Command, Instruction};
use crate::compile::spelling::starts_bsd_command;
use crate::fault::Fault;
use crate::host::{Host, Severity};
use crate::machine::calls::{Frame, Kind};
use crate::machine::stop::{Step, Stop};
use crate::machine::{Flow, Machine};
use crate::number::Number;
use crate::settings::{OnError, Recovery, Spelling};
use crate::store::value::Value;

/// More values than this on one stack are taken for the work of a runaway loop.
const PILE: usize = 10_000;

/// How a top-level line or text has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Finished,
    /// The rest of it is not to run.
    Dropped,
    Quit,
}

impl Ending {
    pub fn flow(self) -> Flow {
        if self == Self::Quit { Flow::Quit } else { Flow::Continue }
    }
}

impl<H: Host> Machine<H> {
    /// Runs a top-level line or text to its end, through any errors. It began with `height` values.
    #[inline]
    pub(crate) fn run_top_level(&mut self, frame: Frame, height: usize) -> io::Result<Ending> {
        // The line has been paid for. If that took the last fuel, the pulse is reported here.
        self.frames.push(frame);
        match self.spend(0).and_then(|()| self.run()) {
            Ok(()) if self.traced.is_none() => Ok(Ending::Finished),
            outcome => self.recover_and_continue(outcome, height),
        }
    }

    #[cold]
    fn recover_and_continue(&mut self, mut outcome: Step, height: usize) -> io::Result<Ending> {
        let ending = loop {
            match outcome.map_err(|stop| *stop) {
                Ok(()) => break Ok(Ending::Finished),
                Err(Stop::EndOfSource) => {
                    self.intake.position.has_ended = true;
                    break Ok(Ending::Dropped);
                }
                Err(Stop::Quit) => break Ok(Ending::Quit),
                Err(Stop::Io(error)) => break Err(error),
                Err(Stop::Fault(fault)) => match self.recover(fault, height) {
                    Ok(Flow::Quit) => break Ok(Ending::Quit),
                    Ok(Flow::Continue) if self.frames.is_empty() => break Ok(Ending::Dropped),
                    Ok(Flow::Continue) => outcome = self.run(),
                    Err(error) => break Err(error),
                },
            }
        };
        self.unwind_to(0);
        self.show_traced()?;
        ending
    }

    /// Applies the policy for errors, after one has been reported.
    pub(crate) fn count_error(&mut self, fault: &Fault) -> Flow {
        let policy = if fault.ends_run() { OnError::Stop } else { self.settings.on_error };
        if policy != OnError::Ignore || self.settings.test_on {
            let status = if self.settings.statuses_kinds { fault.status() } else { 1 };
            self.verdict.error.get_or_insert(status);
        }
        if policy == OnError::Stop { Flow::Quit } else { Flow::Continue }
    }

    /// Reports a fault, and leaves the frames and the stack as the settings say.
    fn recover(&mut self, fault: Fault, height: usize) -> io::Result<Flow> {
        let runaway =
            matches!(fault, Fault::TooDeep(_) | Fault::StackOverflow(_) | Fault::TooMuchMemory(_));
        let interrupted = fault == Fault::Interrupted;
        self.report_error(&fault)?;
        match self.settings.recovery {
            _ if interrupted || fault.ends_run() || fault == Fault::NoMark => {
                self.drop_line(height)
            }
            Recovery::DropLine => self.drop_line(height),
            Recovery::Onward if self.settings.native && !fault.is_of_operands() => {
                self.drop_line(height);
            }
            _ if runaway => self.end_runaway(&fault, height),
            Recovery::NextLine => self.unwind_to(0),
            Recovery::Onward => self.take_operands(&fault),
            Recovery::NextCommand => {}
        }
        if let Fault::TooMuchMemory(most) = fault
            && self.settle_memory(most)
        {
            return self.refuse_line(b"", &Fault::MemoryKeepsGrowing);
        }
        Ok(if interrupted { Flow::Continue } else { self.count_error(&fault) })
    }

    fn report_error(&mut self, fault: &Fault) -> io::Result<()> {
        if matches!(fault, Fault::Silent(_)) {
            return Ok(());
        }
        let reworded = match (fault, self.text_around()) {
            _ if self.settings.native => None,
            (Fault::UnknownCommand(command), (_, text @ &[first, ..]))
                if command.len() == 1
                    && self.settings.spelling != Spelling::Bsd
                    && starts_bsd_command(text) =>
            {
                Some(Fault::BsdCommand(first.into()))
            }
            (_, around) => fault.in_dc_terms(around),
        };
        self.report(Severity::Error, reworded.as_ref().unwrap_or(fault))
    }

    fn drop_line(&mut self, height: usize) {
        self.unwind_to(0);
        self.stack.truncate(height);
    }

    /// Ends the macros, which would only meet the limit again, and frees what they have piled up.
    /// Their caller goes on, if it is still there.
    fn end_runaway(&mut self, fault: &Fault, height: usize) {
        let caller = matches!(
            self.frames[..],
            [Frame { kind: Kind::Line | Kind::Macro { levels: 1 }, .. }, _, ..]
        );
        self.unwind_to(usize::from(caller && self.settings.recovery != Recovery::NextLine));
        if !matches!(fault, Fault::TooDeep(_)) {
            self.registers.drop_levels_beyond(PILE);
            if self.stack.len() > height + PILE {
                self.stack.truncate(height);
            }
        }
    }

    /// Leaves the stack as OpenBSD's and System V's dc do after a failed command.
    fn take_operands(&mut self, fault: &Fault) {
        let Some(frame) = self.frames.last() else { return };
        let (taken, zeros) = match (fault, frame.code.instructions[frame.next as usize - 1]) {
            (Fault::DivisionByZero, Instruction::Command(Command::DivideWithRemainder)) => (2, 2),
            (Fault::DivisionByZero | Fault::ModuloByZero, _) => (2, 1),
            (Fault::Index { .. }, Instruction::StoreElement(_)) => (2, 0),
            (Fault::Index { .. } | Fault::NegativeRoot | Fault::ScaledExponent, _) => (1, 0),
            (Fault::OutOfRange { .. } | Fault::LevelCount(_), _) => (1, 0),
            _ => (0, 0),
        };
        let scale = match &self.stack[..] {
            [.., Value::Number(left), Value::Number(right)] if *fault == Fault::ModuloByZero => {
                left.scale().max(right.scale().saturating_add(self.parameters.scale))
            }
            _ => self.parameters.scale,
        };
        let scale = scale.min(self.settings.max_digits);
        self.drop_values(taken.min(self.stack.len()));
        (0..zeros).for_each(|_| self.replace_top(0, Number::from_units(0, scale)));
    }
}
