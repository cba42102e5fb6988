//! Leaves macros before their end: `q`, `Q`, and OpenBSD's `J`.

use super::{Frame, Kind};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::{Step, Stop};
use crate::settings::{Excess, TailCalls};

impl<H: Host> Machine<H> {
    /// `q`
    pub(crate) fn quit(&mut self) -> Step {
        if self.leave_levels(2) { Ok(()) } else { Err(Stop::Quit.into()) }
    }

    /// `Q`
    pub(crate) fn quit_levels(&mut self) -> Step {
        let count = self.take_level_count(self.settings.levels.least_count)?;
        match self.leave_levels(count) {
            true => Ok(()),
            false if self.settings.levels.excess == Excess::Quit => Err(Stop::Quit.into()),
            false if self.frames.is_empty() => Ok(()),
            false => Err(Fault::TooManyLevels.into()),
        }
    }

    /// `J`. At the top level, the mark may be in a line that is still to come.
    pub(crate) fn skip_to_mark(&mut self) -> Step {
        let count = self.take_level_count(0)?;
        self.leave_levels(count);
        let Some(frame) = self.frames.last_mut() else { return Ok(()) };
        match frame.code.next_mark(frame.code.plain_address(frame.next - 1) + 1) {
            Some(after_mark) => frame.next = after_mark,
            None if matches!(frame.kind, Kind::Line) => {
                self.intake.position.seeks_mark = true;
                self.leave();
            }
            None => return Err(Fault::NoMark.into()),
        }
        Ok(())
    }

    fn take_level_count(&mut self, least: u8) -> Step<u64> {
        let [count] = self.numbers()?;
        let whole = u64::try_from(self.integer_part(&count)?).ok().filter(|_| !count.is_negative());
        let count = whole.filter(|&count| count >= least.into()).ok_or(Fault::LevelCount(least))?;
        self.drop_values(1);
        let has_enough = |count: usize| {
            let mut callers = self.frames.iter().rev();
            count == 0
                || callers.nth(count - 1).is_some_and(|frame| !matches!(frame.kind, Kind::Line))
        };
        if self.settings.levels.excess == Excess::LeaveNone
            && !usize::try_from(count).is_ok_and(has_enough)
        {
            return Err(Fault::TooManyLevels.into());
        }
        Ok(count)
    }

    /// The macros and functions that are running, with those that tail calls have replaced.
    pub(crate) fn level_count(&self) -> u64 {
        self.frames.iter().filter_map(levels).sum()
    }

    /// Leaves `count` levels. Returns false if there were too few.
    fn leave_levels(&mut self, mut count: u64) -> bool {
        let tail_calls = self.settings.levels.tail_calls;
        // GNU dc 1.4: if the tail calls cover all the levels asked for, the macro goes on.
        if tail_calls == TailCalls::OfRunningMacro
            && let Some(Frame { kind: Kind::Macro { levels }, .. }) = self.frames.last_mut()
        {
            if count <= u64::from(*levels) {
                *levels -= count as u32 - 1;
                return true;
            }
            count -= u64::from(*levels) - 1;
        }
        while count > 0 {
            let Some(levels) = self.frames.last().and_then(levels) else { return false };
            count = count.saturating_sub(if tail_calls == TailCalls::Counted { levels } else { 1 });
            self.leave();
        }
        true
    }
}

/// The levels that a frame stands for. A top-level line cannot be left.
fn levels(frame: &Frame) -> Option<u64> {
    match frame.kind {
        Kind::Line => None,
        Kind::Macro { levels } => Some(levels.into()),
        Kind::Function { .. } => Some(1),
    }
}
