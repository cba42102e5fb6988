//! Frames: entering and leaving macros and functions, without Rust recursion.

use std::cell::RefCell;
use std::num::NonZero;
use std::ptr;
use std::rc::Rc;

use super::Machine;
use super::errors::Step;
use super::run::cursor::closed;
use crate::code::{Address, Call, Code, Compiler, FunctionId, Passing, Shape, Signature};
use crate::number::Number;
use crate::store::hidden::{Hidden, Saved};
use crate::store::registers::{SharedArray, Slot};
use crate::store::value::{Macro, Value, drop_integer, push_with, unset};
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

/// A function in the form that was last called.
pub(super) type Ready = (Rc<Code>, Rc<Signature>);

/// The same, with all that a call waits for one load away.
#[derive(Clone)]
struct Callee {
    code: Rc<Code>,
    entry: Address,
    shape: Shape,
    /// The registers of the last two numbers among its parameters, the last first.
    last: [Slot; 2],
    /// How many parameters it has, if they are all numbers.
    arity: Option<u32>,
    signature: Rc<Signature>,
}

impl Callee {
    fn new((code, signature): Ready) -> Self {
        let mut backward = signature.numbers.iter().copied().rev();
        let last = [(); 2].map(|()| backward.next().unwrap_or(Slot::of_byte(0)));
        let arity = signature.arrays.is_empty().then_some(signature.numbers.len() as u32);
        Self {
            code: closed(code),
            entry: signature.entry.get(),
            shape: signature.shape,
            last,
            arity,
            signature,
        }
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

    /// A number is pushed instead, unless the dialect forbids that in a conditional.
    #[inline(always)]
    pub(super) fn execute_register(
        &mut self,
        slot: Slot,
        tail: bool,
        is_conditional: bool,
    ) -> Step {
        match self.registers.place(slot) {
            Some(Value::String(string)) => {
                let code = match string.code.get() {
                    Some(code) => Rc::clone(code),
                    None => self.code_of(&Rc::clone(string)),
                };
                self.check_depth()?;
                self.enter_macro(code, tail);
            }
            _ if is_conditional && self.settings.strict_stack => {
                return Err(Fault::NotAMacro(self.registers.name(slot)).into());
            }
            _ => self.registers.load(slot, &mut self.stack),
        }
        Ok(())
    }

    /// Counts a level, if a tail call of this register would only begin the running macro again.
    #[inline(always)]
    pub(super) fn repeats(&mut self, register: Slot, running: &Code) -> bool {
        if let Some(Value::String(string)) = self.registers.place(register)
            && string.code.get().is_some_and(|code| ptr::eq(&**code, running))
            && !self.is_too_deep()
            && let Some(Frame { kind: Kind::Macro { levels }, .. }) = self.frames.last_mut()
        {
            *levels = levels.saturating_add(1);
            return true;
        }
        false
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
                *running = closed(code);
            }
            _ => push_with(&mut self.frames, || Frame::of_macro(code)),
        }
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

    /// Sets what a call of the function finds without a search.
    pub(super) fn install(&mut self, FunctionId(id): FunctionId, ready: Option<Ready>) {
        let functions = &mut self.calls.functions;
        functions.resize(functions.len().max(id as usize + 1), None);
        functions[id as usize] = ready.map(Callee::new);
    }

    /// Calls a function whose arguments are on the stack, once those in `last` are pushed.
    #[inline(never)]
    pub(super) fn call(&mut self, call: &Call, last: &[Slot]) -> Step {
        last.iter().for_each(|&slot| self.registers.load(slot, &mut self.stack));
        self.check_depth()?;
        while self.enter(call.function, Some(call), []).is_none() {
            self.prepare_call(call)?;
        }
        Ok(())
    }

    /// The same, if all is ready, with these as the last arguments.
    /// Gives the code of the new frame, and where it begins.
    #[inline(always)]
    pub(super) fn call_quickly<const N: usize>(
        &mut self,
        function: FunctionId,
        call: Option<&Call>,
        integers: [i64; N],
    ) -> Option<(*const Code, Address)> {
        if self.is_too_deep() || self.input_base != 10 {
            return None;
        }
        self.fuel -= 1;
        if self.fuel < 0 {
            return None;
        }
        self.enter(function, call, integers)
    }

    /// Begins a function, if it is ready. Its last arguments are
    /// `integers`, and `call` is needed only if it has others.
    #[inline(always)]
    fn enter<const N: usize>(
        &mut self,
        id: FunctionId,
        call: Option<&Call>,
        integers: [i64; N],
    ) -> Option<(*const Code, Address)> {
        let Calls { functions, hidden, pinned_base } = &mut self.calls;
        let callee = functions.get(id.0 as usize)?.as_ref()?;
        let stacked = call.map_or(0, |call| call.numbers - N);
        let fits = call.map_or(callee.arity == Some(N as u32), |call| callee.shape == call.shape);
        if !fits || self.stack.len() < stacked {
            return None;
        }
        let kind =
            Kind::Function { id, saved: hidden.saved.len() as u32, pinned_base: *pinned_base };
        let frame = || Frame { code: Rc::clone(&callee.code), next: callee.entry, kind };
        push_with(&mut self.frames, frame);
        *pinned_base =
            NonZero::new(if self.settings.pin_constants { self.input_base as u8 } else { 0 });

        for back in 0..N {
            let slot = callee.last[back];
            hidden.bind_integer(slot, self.registers.place_mut(slot), integers[N - 1 - back]);
        }
        for index in (0..stacked).rev() {
            let slot = callee.signature.numbers[index];
            let register = self.registers.place_mut(slot);
            if let Some(&Value::Number(Number::Integer(integer))) = self.stack.last() {
                drop_integer(&mut self.stack);
                hidden.bind_integer(slot, register, integer);
            } else {
                hidden.bind(slot, register, self.stack.pop());
            }
        }
        let start = (Rc::as_ptr(&callee.code), callee.entry);
        if let Some(call) = call.filter(|call| !call.arrays.is_empty()) {
            let signature = Rc::clone(&callee.signature);
            self.bind_arrays(call, &signature);
        }
        Some(start)
    }

    /// Every argument is looked up before any parameter can hide it.
    #[inline(never)]
    fn bind_arrays(&mut self, call: &Call, signature: &Signature) {
        let mut bindings = Vec::with_capacity(call.arrays.len());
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
        self.calls.hidden.bind_integer(slot, self.registers.place_mut(slot), 0);
    }

    pub(super) fn bind_array(&mut self, slot: Slot, array: Option<SharedArray>) {
        self.calls.hidden.arrays.push(self.registers.replace_array(slot, array));
        self.calls.hidden.saved.push(Saved::Array(slot));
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
