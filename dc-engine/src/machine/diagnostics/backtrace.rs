//! The calls that have led to an error, with their arguments.

use std::rc::Rc;

use super::reports::{MOST_FRAMES_SEARCHED, noted_place};
use crate::code::{Shape, Signature};
use crate::host::{Call, Host};
use crate::machine::Machine;
use crate::machine::calls::{Frame, Kind};
use crate::settings::Recovery;

/// How many calls are shown at each end of a long chain.
const INNERMOST: usize = 5;
const OUTERMOST: usize = 3;
const MOST_ARGUMENTS: usize = 8;

impl<H: Host> Machine<H> {
    /// The calls among the first `depth` frames, the innermost first, each with its frame's index.
    /// Their places are left to [`place_calls`], so that this borrows nothing.
    pub(super) fn backtrace(&self, depth: usize) -> Vec<(usize, Call<'static>)> {
        // Where the run goes on in place, each level of a recursion may have an error of its own.
        let reach =
            if self.settings.recovery == Recovery::DropLine { depth } else { MOST_FRAMES_SEARCHED };
        let frames = self.frames[..depth].iter().enumerate().rev().take(reach);
        let functions = frames.filter(|(_, frame)| matches!(frame.kind, Kind::Function { .. }));
        let skipped = functions.clone().count().saturating_sub(INNERMOST + OUTERMOST);
        // A line that says one call is left out would be as long as that call's own.
        let skipped = if skipped > 1 { skipped } else { 0 };
        let shown =
            functions.enumerate().filter(|(at, _)| !(INNERMOST..INNERMOST + skipped).contains(at));
        shown
            .filter_map(|(at, (index, frame))| {
                let skipped = if at + 1 == INNERMOST { skipped } else { 0 };
                Some((index, Call { text: self.call_text(frame)?, place: None, skipped }))
            })
            .collect()
    }

    /// `mean(6, 0)`. An array is shown by the name of its parameter.
    fn call_text(&self, frame: &Frame) -> Option<String> {
        let Kind::Function { id, saved, .. } = frame.kind else { return None };
        let code = &frame.code;
        let has_begun = |signature: &&Rc<Signature>| {
            signature.function == id
                && signature.written.start <= code.offset(frame.next.saturating_sub(1))
        };
        let signature = code.definitions.iter().rfind(has_begun)?;
        let (mut numbers, mut arrays) = (signature.numbers.iter(), signature.arrays.iter());
        let kinds = self.definitions.shapes.name(signature.shape.0).as_bytes();
        let argument = |&kind: &u8| {
            if kind == Shape::ARRAY {
                return Some(self.registers.name(arrays.next()?.1));
            }
            let &slot = numbers.next()?;
            let hidden = self.calls.shadowed().argument(slot, saved as usize);
            Some(self.summary(hidden.as_ref().unwrap_or(self.registers.value(slot))))
        };
        let mut arguments: Vec<_> = kinds.iter().take(MOST_ARGUMENTS).map_while(argument).collect();
        if kinds.len() > MOST_ARGUMENTS {
            arguments.push("...".to_owned());
        }
        Some(format!("{}({})", self.definitions.names.name(id.0), arguments.join(", ")))
    }
}

/// Gives each call the place at which the frame below it is waiting.
pub(super) fn place_calls<'a>(calls: Vec<(usize, Call<'a>)>, frames: &'a [Frame]) -> Vec<Call<'a>> {
    let placed =
        |(index, call)| Call { place: frames[..index].last().and_then(noted_place), ..call };
    calls.into_iter().map(placed).collect()
}
