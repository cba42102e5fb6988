//! Frames: entering and leaving macros and functions, without Rust recursion.

use std::cell::RefCell;
use std::iter;
use std::rc::Rc;

use super::Machine;
use super::errors::Step;
use crate::code::{Address, Call, Code, Compiler, FunctionId, Passing, Signature};
use crate::store::registers::{SharedArray, Slot};
use crate::store::stash::Stash;
use crate::store::value::{Macro, Value};
use crate::{Fault, Host};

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
    Function { id: FunctionId, saved: u32, pinned_base: Option<u8> },
}

impl Frame {
    pub fn of_line(code: Rc<Code>) -> Self {
        Self { next: code.entry, code, kind: Kind::Line }
    }

    pub fn of_macro(code: Rc<Code>) -> Self {
        Self { next: code.entry, code, kind: Kind::Macro { levels: 1 } }
    }
}

/// A function in the form that was last called.
pub(super) type Ready = (Rc<Code>, Rc<Signature>);

/// What a parameter or an auto hides.
enum Saved {
    /// A register's value, which is in the machine's stash.
    Value(Slot),
    Array(Slot, Option<SharedArray>),
    Scale(u32),
    /// The scale, the bases and the seed, which the machine has kept.
    Parameters,
}

/// The functions, and the state of those that are running.
#[derive(Default)]
pub(super) struct Calls {
    functions: Vec<Option<Ready>>,
    /// What running functions have hidden, to be restored when they end.
    saved: Vec<Saved>,
    saved_values: Stash,
    /// The base in which the running function reads its constants, if it is not the input base.
    pinned_base: Option<u8>,
}

impl Calls {
    pub fn hidden_count(&self) -> usize {
        self.saved.len()
    }
}

impl<H: Host> Machine<H> {
    pub(super) fn constant_base(&self) -> u32 {
        self.calls.pinned_base.map_or(self.input_base, u32::from)
    }

    /// `@keep`
    pub(super) fn keep_scale(&mut self) {
        self.calls.saved.push(Saved::Scale(self.scale));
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
            !self.calls.saved[start..].iter().any(|saved| matches!(saved, Saved::Parameters))
        });
        self.calls.saved.extend(is_news.then_some(Saved::Parameters));
        is_news
    }

    /// `x`. A number stays where it is.
    #[inline]
    pub(super) fn execute_top(&mut self, tail: bool) -> Step {
        if let [Value::String(string)] = self.top()? {
            let code = self.code_of(&Rc::clone(string));
            self.check_depth()?;
            self.drop_values(1);
            self.enter_macro(code, tail);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn execute_register(&mut self, slot: Slot, tail: bool) -> Step {
        match self.registers.value(slot) {
            Value::String(string) => {
                let code = match string.code.get() {
                    Some(code) => Rc::clone(code),
                    None => self.code_of(&Rc::clone(string)),
                };
                self.check_depth()?;
                self.enter_macro(code, tail);
            }
            _ if self.settings.strict_stack => {
                return Err(Fault::NotAMacro(self.registers.name(slot)).into());
            }
            other => self.stack.push(other.clone()),
        }
        Ok(())
    }

    /// A macro is compiled once, when it is first run.
    #[inline]
    fn code_of(&mut self, string: &Macro) -> Rc<Code> {
        let compile = || {
            Compiler::compile_macro(&string.source, string.range.clone(), &mut self.symbols())
                .into()
        };
        Rc::clone(string.code.get_or_init(compile))
    }

    #[inline(always)]
    fn enter_macro(&mut self, code: Rc<Code>, tail: bool) {
        match self.frames.last_mut() {
            Some(Frame { code: running, next, kind: Kind::Macro { levels } }) if tail => {
                *levels = levels.saturating_add(1);
                *next = code.entry;
                *running = code;
            }
            _ => self.frames.extend(iter::once_with(|| Frame::of_macro(code))),
        }
    }

    #[inline(always)]
    fn check_depth(&mut self) -> Step {
        if self.frames.len() > self.settings.limits.depth as usize {
            return Err(Fault::TooDeep(self.settings.limits.depth).into());
        }
        self.spend(1)
    }

    /// Sets what a call of the function finds without a search.
    pub(super) fn install(&mut self, FunctionId(id): FunctionId, ready: Option<Ready>) {
        let functions = &mut self.calls.functions;
        functions.resize(functions.len().max(id as usize + 1), None);
        functions[id as usize] = ready;
    }

    #[inline(always)]
    pub(super) fn call(&mut self, call: &Call) -> Step {
        self.check_depth()?;
        let (code, signature) = loop {
            match self.calls.functions.get(call.function.0 as usize) {
                Some(Some((code, signature)))
                    if call.shape == signature.shape
                        && self.stack.len() >= signature.numbers.len() =>
                {
                    break (code, signature);
                }
                _ => self.prepare_call(call)?,
            }
        };
        let (saved, pinned_base) = (self.calls.saved.len() as u32, self.calls.pinned_base);
        let kind = Kind::Function { id: call.function, saved, pinned_base };
        self.frames.extend(iter::once_with(|| Frame {
            code: Rc::clone(code),
            next: signature.entry.get(),
            kind,
        }));
        self.calls.pinned_base = self.settings.pin_constants.then_some(self.input_base as u8);

        for &slot in signature.numbers.iter().rev() {
            self.calls.saved.push(Saved::Value(slot));
            self.registers.hide(slot, &mut self.calls.saved_values);
            self.registers.store_top(slot, &mut self.stack);
        }
        if !call.arrays.is_empty() {
            self.bind_arrays(call, &Rc::clone(signature));
        }
        Ok(())
    }

    /// Every argument is looked up before any parameter can hide it.
    #[inline(never)]
    fn bind_arrays(&mut self, call: &Call, signature: &Signature) {
        let mut bindings = Vec::new();
        for (&(passing, parameter), &argument) in signature.arrays.iter().zip(&call.arrays) {
            let array = self.registers.array(argument);
            let copy = || Rc::new(RefCell::new(array.borrow().clone()));
            bindings.push((
                parameter,
                if passing == Passing::Copy { copy() } else { Rc::clone(array) },
            ));
        }
        for (parameter, array) in bindings {
            self.bind_array(parameter, Some(array));
        }
    }

    /// `@auto`
    #[inline(always)]
    pub(super) fn bind_zero(&mut self, slot: Slot) {
        self.calls.saved.push(Saved::Value(slot));
        self.registers.hide(slot, &mut self.calls.saved_values);
        self.registers.store_integer(slot, 0);
    }

    pub(super) fn bind_array(&mut self, slot: Slot, array: Option<SharedArray>) {
        self.calls.saved.push(Saved::Array(slot, self.registers.replace_array(slot, array)));
    }

    /// Ends the top frame.
    #[inline(always)]
    pub(super) fn leave(&mut self) {
        let Some(Frame { kind: Kind::Function { saved, pinned_base, .. }, .. }) = self.frames.pop()
        else {
            return;
        };
        self.calls.pinned_base = pinned_base;
        while self.calls.saved.len() > saved as usize {
            match self.calls.saved.pop() {
                Some(Saved::Value(slot)) => {
                    self.registers.uncover(slot, &mut self.calls.saved_values)
                }
                Some(Saved::Array(slot, array)) => drop(self.registers.replace_array(slot, array)),
                Some(Saved::Scale(scale)) => self.scale = scale,
                Some(Saved::Parameters) => self.restore_parameters(),
                None => {}
            }
        }
    }

    pub(super) fn unwind_to(&mut self, depth: usize) {
        while self.frames.len() > depth {
            self.leave();
        }
    }
}
