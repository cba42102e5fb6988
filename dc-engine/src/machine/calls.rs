//! Frames: entering and leaving macros and functions, without Rust recursion.

use std::cell::RefCell;
use std::iter;
use std::rc::Rc;

use super::Machine;
use super::errors::{Step, Stop};
use crate::code::{Address, Call, Code, Compiler, FunctionId, Passing, Shape, Signature};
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

#[derive(Clone)]
pub(super) enum Function {
    Defined { code: Rc<Code>, signature: Rc<Signature> },
    Undefined { advice: String },
}

/// What a parameter or an auto hides.
enum Saved {
    /// A register's value, which is in the machine's stash.
    Value(Slot),
    Array(Slot, Option<SharedArray>),
    Scale(u32),
}

/// The functions, and the state of those that are running.
#[derive(Default)]
pub(super) struct Calls {
    functions: Vec<Function>,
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
                *levels = levels.saturating_add(u32::from(!self.settings.classic));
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

    pub(super) fn define(&mut self, FunctionId(id): FunctionId, function: Function) {
        let id = id as usize;
        self.calls.functions.resize(
            self.calls.functions.len().max(id + 1),
            Function::Undefined { advice: String::new() },
        );
        self.calls.functions[id] = function;
    }

    #[inline(always)]
    pub(super) fn call(&mut self, call: &Call) -> Step {
        self.check_depth()?;
        let Some(Function::Defined { code, signature }) =
            self.calls.functions.get(call.function.0 as usize)
        else {
            return Err(self.undefined(call.function).into());
        };
        if call.shape != signature.shape || self.stack.len() < signature.numbers.len() {
            return Err(self.mismatch(call, signature).into());
        }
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

    #[cold]
    fn undefined(&self, function: FunctionId) -> Fault {
        let advice = match self.calls.functions.get(function.0 as usize) {
            Some(Function::Undefined { advice }) => advice.clone(),
            _ => String::new(),
        };
        Fault::UndefinedFunction { function: self.function_name(function).to_owned(), advice }
    }

    #[cold]
    fn mismatch(&self, call: &Call, signature: &Signature) -> Fault {
        let function = self.function_name(call.function).to_owned();
        let [wanted, given] =
            [signature.shape, call.shape].map(|shape| self.shapes.name(shape.0).as_bytes());
        if wanted.len() != given.len() {
            return Fault::ArgumentCount { function, wanted: wanted.len(), given: given.len() };
        }
        match wanted.iter().zip(given).position(|(wanted, given)| wanted != given) {
            Some(index) => Fault::ArgumentKind {
                function,
                position: index + 1,
                wants_array: wanted[index] == Shape::ARRAY as u8,
            },
            None => {
                Fault::StackTooShort { needed: signature.numbers.len(), held: self.stack.len() }
            }
        }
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
                None => {}
            }
        }
    }

    pub(super) fn unwind_to(&mut self, depth: usize) {
        while self.frames.len() > depth {
            self.leave();
        }
    }

    /// `q`
    pub(super) fn quit(&mut self) -> Step {
        let overshot = match self.settings.classic {
            true => !self.leave_frames(2),
            false => !self.leave_levels(2),
        };
        if overshot { Err(Stop::Quit.into()) } else { Ok(()) }
    }

    /// `Q`
    pub(super) fn quit_levels(&mut self) -> Step {
        let [count] = self.numbers()?;
        let count = u64::try_from(count.saturating_i64())
            .ok()
            .filter(|&count| count > 0)
            .ok_or(Fault::LevelCount)?;
        self.drop_values(1);
        let fitted =
            if self.settings.classic { self.leave_frames(count) } else { self.leave_levels(count) };
        if fitted || self.frames.is_empty() { Ok(()) } else { Err(Fault::TooManyLevels.into()) }
    }

    /// Leaves levels as GNU dc counts them, and says whether there were enough.
    ///
    /// The tail calls that led to the running macro count, but if they cover
    /// all the levels asked for, the macro goes on. Each caller counts as one.
    fn leave_levels(&mut self, count: u64) -> bool {
        let levels = match self.frames.last_mut().map(|frame| &mut frame.kind) {
            None | Some(Kind::Line) => return false,
            Some(Kind::Macro { levels }) if count <= u64::from(*levels) => {
                *levels -= count as u32 - 1;
                return true;
            }
            Some(Kind::Macro { levels }) => u64::from(*levels),
            Some(Kind::Function { .. }) => 1,
        };
        self.leave();
        self.leave_frames(count - levels)
    }

    /// Leaves one frame for each level, and says whether there were enough.
    fn leave_frames(&mut self, count: u64) -> bool {
        for _ in 0..count {
            if self.frames.last().is_none_or(|frame| matches!(frame.kind, Kind::Line)) {
                return false;
            }
            self.leave();
        }
        true
    }

    pub(super) fn function_name(&self, function: FunctionId) -> &str {
        self.function_names.name(function.0)
    }
}
