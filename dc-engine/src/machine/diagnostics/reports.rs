//! Tells the host of a fault, and finds its place.

use std::io;
use std::rc::Rc;

use super::backtrace::place_calls;
use crate::code::{Address, Code};
use crate::fault::Fault;
use crate::host::{Host, Place, Report, Severity};
use crate::machine::calls::{Frame, Kind};
use crate::machine::stop::Step;
use crate::machine::{Flow, Machine};
use crate::settings::Warnings;

/// Keeps a warning cheap deep in a recursion that has no notes.
pub(super) const MOST_FRAMES_SEARCHED: usize = 200;

const NOWHERE: Place = Place { file: "", line: None, text: b"", offset: 0 };

impl<H: Host> Machine<H> {
    #[cold]
    pub(crate) fn warn(&mut self, fault: Fault) -> Step {
        match self.settings.warnings {
            // The direct executor has no frame to give the place, so it must hand the command over.
            Warnings::Show if self.frames.is_empty() => Err(fault.into()),
            Warnings::Show => Ok(self.report(Severity::Warning, &fault)?),
            Warnings::Error => Err(fault.into_error().into()),
            Warnings::Ignore => Ok(()),
        }
    }

    /// Warns only the first time that the command at `address` gives cause.
    #[cold]
    pub(crate) fn warn_once(&mut self, code: &Code, address: Address, fault: Fault) -> Step {
        let is_due = self.settings.warnings == Warnings::Error || code.first_warning(address);
        if is_due { self.warn(fault) } else { Ok(()) }
    }

    /// Warns once for each place in the program. In library code, that is the place of the call.
    pub(crate) fn warn_here_once(&mut self, fault: Fault) -> Step {
        let mut frames = self.frames.iter().rev().take(MOST_FRAMES_SEARCHED);
        let noted = frames.find(|frame| noted_place(frame).is_some());
        let Some(frame) = noted.or(self.frames.last()) else { return Ok(()) };
        self.warn_once(&Rc::clone(&frame.code), current(frame), fault)
    }

    /// The address of the instruction that the top frame has just begun.
    pub(crate) fn current_address(&self) -> Address {
        self.frames.last().map_or(0, current)
    }

    /// The source before that instruction's command, and from it on.
    pub(crate) fn text_around(&self) -> (&[u8], &[u8]) {
        let Some(frame) = self.frames.last() else { return (&[], &[]) };
        frame.code.source.split_at(frame.code.offset(current(frame)))
    }

    /// Reports a fault of that instruction.
    pub(crate) fn report(&mut self, severity: Severity, fault: &Fault) -> io::Result<()> {
        self.show_traced()?;
        let (Some(outermost), Some(top)) = (self.frames.first(), self.frames.last()) else {
            return Ok(());
        };
        let name = |frame: &Frame| match frame.kind {
            Kind::Function { id, .. } => Some(self.definitions.names.name(id.0)),
            _ => None,
        };
        // Library code has no notes: the fault is then its caller's, in the function called.
        let mut frames = self.frames.iter().enumerate().rev().take(MOST_FRAMES_SEARCHED);
        let noted = frames.find_map(|(depth, frame)| Some((depth, noted_place(frame)?)));
        let calls = match severity {
            Severity::Error => {
                let depth = noted.map_or(usize::MAX, |(depth, _)| depth + 2);
                place_calls(self.backtrace(depth.min(self.frames.len())), &self.frames)
            }
            _ => Vec::new(),
        };
        let (function, place) = match noted {
            Some((depth, place)) => (name(self.frames.get(depth + 1).unwrap_or(top)), place),
            None if self.has_no_place(fault) => (name(top), NOWHERE),
            None => {
                let (text, offset) = top.code.line_around(current(top));
                let before = &outermost.code.source[..outermost.code.offset(current(outermost))];
                let line = self.intake.position.line.map(|first| {
                    match first == self.intake.position.lines_read {
                        true => first,
                        false => first + memchr::memchr_iter(b'\n', before).count() as u64,
                    }
                });
                (name(top), Place { file: &self.intake.position.file, line, text, offset })
            }
        };
        let caller = noted_place(outermost)
            .filter(|caller| (caller.file, caller.line) != (place.file, place.line));
        let form = self.settings.diagnostics;
        self.host.report(&Report { severity, fault, function, place, caller, calls: &calls, form })
    }

    /// Reports a top-level line that will not be compiled.
    pub(crate) fn refuse_line(&mut self, line: &[u8], fault: &Fault) -> io::Result<Flow> {
        let (file, text) = (&self.intake.position.file, line.trim_ascii_end());
        let place = Place { file, line: Some(self.intake.position.lines_read), text, offset: 0 };
        let place = if self.has_no_place(fault) { NOWHERE } else { place };
        self.host.report(&Report {
            severity: Severity::Error,
            fault,
            function: None,
            place,
            caller: None,
            calls: &[],
            form: self.settings.diagnostics,
        })?;
        Ok(self.count_error(fault))
    }

    /// Translated lines that cannot fail have no note, yet may meet a limit. Their dc text would
    /// mean nothing to the author of the source.
    fn has_no_place(&self, fault: &Fault) -> bool {
        fault.is_of_run() && self.settings.native
    }

    /// Whether the running instruction is not the library's.
    pub(crate) fn is_in_users_text(&self) -> bool {
        !self.settings.native || self.frames.last().and_then(noted_place).is_some()
    }
}

fn current(frame: &Frame) -> Address {
    frame.next.saturating_sub(1)
}

pub(super) fn noted_place(frame: &Frame) -> Option<Place<'_>> {
    frame.code.noted_place(current(frame))
}
