//! Frames: entering and leaving macros and functions, without Rust recursion.

mod definitions;
mod functions;
mod levels;
mod macros;
mod promotion;

use std::num::NonZero;
use std::rc::Rc;

pub(crate) use self::definitions::Definitions;
use self::functions::Callee;
use super::Machine;
use super::commands::parameters::SavedParameters;
use super::run::cursor::terminated;
use crate::code::{Address, Code, FunctionId};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::stop::Step;
use crate::store::shadowed::{Saved, Shadowed};
use crate::store::value::unset;

/// Some code that is running, or waiting for what it called.
pub(crate) struct Frame {
    pub code: Rc<Code>,
    pub next: Address,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    /// A line of the top-level text.
    Line,
    /// A macro, with those that it replaced by tail calls: `levels` counts them all.
    Macro { levels: u32 },
    /// A function, and what must be as it was when the function ends.
    Function { id: FunctionId, saved: u32, pinned_base: Option<NonZero<u8>> },
}

impl Frame {
    pub fn of_line(code: Rc<Code>) -> Self {
        Self { next: code.entry, code: terminated(code), kind: Kind::Line }
    }

    pub fn of_macro(code: Rc<Code>) -> Self {
        Self { next: code.entry, code: terminated(code), kind: Kind::Macro { levels: 1 } }
    }
}

/// The functions, and the state of those that are running.
#[derive(Default)]
pub(crate) struct Calls {
    functions: Vec<Option<Callee>>,
    shadowed: Shadowed,
    /// The base in which the running function reads its constants, if it is not the input base.
    pinned_base: Option<NonZero<u8>>,
    /// An entry for each `Saved::Parameters` in `shadowed`.
    pub saved_parameters: Vec<SavedParameters>,
}

impl Calls {
    pub fn shadowed(&self) -> &Shadowed {
        &self.shadowed
    }

    pub fn shadowed_count(&self) -> usize {
        self.shadowed.saved.len()
    }
}

impl<H: Host> Machine<H> {
    #[inline(always)]
    pub(crate) fn constant_base(&self) -> u32 {
        self.calls.pinned_base.map_or(self.parameters.input_base, |base| base.get().into())
    }

    /// `@keep`
    pub(crate) fn keep_scale(&mut self) {
        self.calls
            .shadowed
            .saved
            .push(Saved::Scale(self.parameters.scale, self.parameters.remainder_scale));
    }

    /// Where the saved entries of the innermost running function begin.
    fn saved_by_function(&self) -> Option<usize> {
        self.frames.iter().rev().find_map(|frame| match frame.kind {
            Kind::Function { saved, .. } => Some(saved as usize),
            _ => None,
        })
    }

    pub(crate) fn is_in_function(&self) -> bool {
        self.saved_by_function().is_some()
    }

    /// Marks the running function to restore the parameters when it ends.
    /// Returns true if this call added the mark.
    pub(crate) fn restore_on_return(&mut self) -> bool {
        let is_new = self.saved_by_function().is_some_and(|start| {
            !self.calls.shadowed.saved[start..]
                .iter()
                .any(|saved| matches!(saved, Saved::Parameters))
        });
        self.calls.shadowed.saved.extend(is_new.then_some(Saved::Parameters));
        is_new
    }

    #[inline(always)]
    fn is_too_deep(&self) -> bool {
        self.frames.len() > self.settings.max_depth as usize
    }

    #[inline(always)]
    fn check_depth(&mut self) -> Step {
        if self.is_too_deep() {
            return Err(Fault::TooDeep(self.settings.max_depth).into());
        }
        self.spend(1)
    }

    /// Ends the top frame.
    #[inline(always)]
    pub(crate) fn leave(&mut self) {
        let Some(&Frame { kind: Kind::Function { saved, pinned_base, .. }, .. }) =
            self.frames.last()
        else {
            if let Some(below) = self.frames.len().checked_sub(1) {
                self.frames.truncate(below);
            }
            return;
        };
        self.frames.truncate(self.frames.len() - 1);
        self.calls.pinned_base = pinned_base;
        while self.calls.shadowed.saved.len() > saved as usize
            && let Some(saved) = self.calls.shadowed.saved.pop()
        {
            match saved {
                Saved::Integer(slot, integer) => self.registers.store_integer(slot, integer),
                Saved::Unset(slot) => unset(self.registers.place_mut(slot)),
                _ => self.restore(saved),
            }
        }
    }

    #[inline(never)]
    fn restore(&mut self, saved: Saved) {
        match saved {
            Saved::Value(slot) => {
                *self.registers.place_mut(slot) = self.calls.shadowed.values.pop()
            }
            Saved::Array(slot) => {
                self.registers.replace_array(slot, self.calls.shadowed.arrays.pop().flatten());
            }
            Saved::Scale(scale, remainder_scale) => {
                (self.parameters.scale, self.parameters.remainder_scale) = (scale, remainder_scale);
            }
            Saved::Parameters => self.restore_parameters(),
            Saved::Integer(..) | Saved::Unset(_) => unreachable!("the caller restores these"),
        }
    }

    pub(crate) fn unwind_to(&mut self, depth: usize) {
        while self.frames.len() > depth {
            self.leave();
        }
    }
}
