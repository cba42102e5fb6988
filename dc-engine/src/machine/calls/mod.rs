//! Frames: entering and leaving macros and functions, without Rust recursion.

mod functions;
mod macros;

use std::num::NonZero;
use std::rc::Rc;

use self::functions::Callee;
use super::Machine;
use super::errors::Step;
use super::run::cursor::closed;
use crate::code::{Address, Code, FunctionId};
use crate::fault::Fault;
use crate::host::Host;
use crate::store::hidden::{Hidden, Saved};
use crate::store::value::unset;

/// Some code that is running, or waiting for what it called.
pub(super) struct Frame {
    pub code: Rc<Code>,
    pub next: Address,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// A line of the top-level text.
    Line,
    /// A macro, with those that it replaced by tail calls: `levels` counts them all.
    Macro { levels: u32 },
    /// A function, and what must be as it was when the function ends.
    Function { id: FunctionId, saved: u32, pinned_base: Option<NonZero<u8>> },
}

impl Frame {
    pub fn of_line(code: Rc<Code>) -> Self {
        Self { next: code.entry, code: closed(code), kind: Kind::Line }
    }

    pub fn of_macro(code: Rc<Code>) -> Self {
        Self { next: code.entry, code: closed(code), kind: Kind::Macro { levels: 1 } }
    }
}

/// The functions, and the state of those that are running.
#[derive(Default)]
pub(super) struct Calls {
    functions: Vec<Option<Callee>>,
    hidden: Hidden,
    /// The base in which the running function reads its constants, if it is not the input base.
    pinned_base: Option<NonZero<u8>>,
}

impl Calls {
    pub fn hidden(&self) -> &Hidden {
        &self.hidden
    }

    pub fn hidden_count(&self) -> usize {
        self.hidden.saved.len()
    }
}

impl<H: Host> Machine<H> {
    #[inline(always)]
    pub(super) fn constant_base(&self) -> u32 {
        self.calls.pinned_base.map_or(self.input_base, |base| base.get().into())
    }

    /// `@keep`
    pub(super) fn keep_scale(&mut self) {
        self.calls.hidden.saved.push(Saved::Scale(self.scale));
    }

    /// Where the saved entries of the innermost running function begin.
    fn saved_by_function(&self) -> Option<usize> {
        self.frames.iter().rev().find_map(|frame| match frame.kind {
            Kind::Function { saved, .. } => Some(saved as usize),
            _ => None,
        })
    }

    pub(super) fn is_in_function(&self) -> bool {
        self.saved_by_function().is_some()
    }

    /// Has the running function restore the parameters when it ends. Says whether that is news.
    pub(super) fn restore_on_return(&mut self) -> bool {
        let is_news = self.saved_by_function().is_some_and(|start| {
            !self.calls.hidden.saved[start..].iter().any(|saved| matches!(saved, Saved::Parameters))
        });
        self.calls.hidden.saved.extend(is_news.then_some(Saved::Parameters));
        is_news
    }

    #[inline(always)]
    fn is_too_deep(&self) -> bool {
        self.frames.len() > self.settings.limits.depth as usize
    }

    #[inline(always)]
    fn check_depth(&mut self) -> Step {
        if self.is_too_deep() {
            return Err(Fault::TooDeep(self.settings.limits.depth).into());
        }
        self.spend(1)
    }

    /// Ends the top frame.
    #[inline(always)]
    pub(super) fn leave(&mut self) {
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
        while self.calls.hidden.saved.len() > saved as usize
            && let Some(saved) = self.calls.hidden.saved.pop()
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
            Saved::Value(slot) => *self.registers.place_mut(slot) = self.calls.hidden.values.pop(),
            Saved::Array(slot) => {
                self.registers.replace_array(slot, self.calls.hidden.arrays.pop().flatten());
            }
            Saved::Scale(scale) => self.scale = scale,
            Saved::Parameters => self.restore_parameters(),
            Saved::Integer(..) | Saved::Unset(_) => unreachable!("the caller restores these"),
        }
    }

    pub(super) fn unwind_to(&mut self, depth: usize) {
        while self.frames.len() > depth {
            self.leave();
        }
    }
}
