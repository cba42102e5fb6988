//! Begins a function: finds it, and binds its parameters and autos.

use std::cell::RefCell;
use std::num::NonZero;
use std::rc::Rc;

use super::{Calls, Frame, Kind};
use crate::code::{Address, Call, Code, FunctionId, Passing, Shape, Signature, Slot};
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::run::cursor::terminated;
use crate::machine::stop::Step;
use crate::number::Number;
use crate::store::registers::SharedArray;
use crate::store::shadowed::Saved;
use crate::store::value::{Value, drop_integer, push_with};

/// A function in the form that was last called.
type Ready = (Rc<Code>, Rc<Signature>);

/// A function that is ready to call. It copies what a call needs out of the signature, which spares
/// each call a dependent load.
#[derive(Clone)]
pub(crate) struct Callee {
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
            code: terminated(code),
            entry: signature.entry.get(),
            shape: signature.shape,
            last,
            arity,
            signature,
        }
    }
}

impl<H: Host> Machine<H> {
    /// Caches the form of a function that calls will use, or clears the cache.
    pub(crate) fn install(&mut self, FunctionId(id): FunctionId, ready: Option<Ready>) {
        let functions = &mut self.calls.functions;
        functions.resize(functions.len().max(id as usize + 1), None);
        functions[id as usize] = ready.map(Callee::new);
    }

    /// Calls a function whose arguments are on the stack, once those in `last` are pushed.
    #[inline(never)]
    pub(crate) fn call(&mut self, call: &Call, last: &[Slot]) -> Step {
        last.iter().for_each(|&slot| self.registers.load(slot, &mut self.stack));
        self.check_depth()?;
        while self.enter(call.function, Some(call), []).is_none() {
            self.prepare_call(call)?;
        }
        Ok(())
    }

    /// Calls a function whose last arguments are `integers`, if it is ready and no limit or pulse is
    /// due. Returns the code of the new frame, and where it begins.
    #[inline(always)]
    pub(crate) fn call_quickly<const N: usize>(
        &mut self,
        function: FunctionId,
        call: Option<&Call>,
        integers: [i64; N],
    ) -> Option<(*const Code, Address)> {
        if self.is_too_deep() || self.parameters.input_base != 10 {
            return None;
        }
        if !self.budget.burn(1) {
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
        let Calls { functions, shadowed, pinned_base, .. } = &mut self.calls;
        let callee = functions.get(id.0 as usize)?.as_ref()?;
        let stacked = call.map_or(0, |call| call.numbers - N);
        let fits = call.map_or(callee.arity == Some(N as u32), |call| callee.shape == call.shape);
        if !fits || self.stack.len() < stacked {
            return None;
        }
        let kind =
            Kind::Function { id, saved: shadowed.saved.len() as u32, pinned_base: *pinned_base };
        let frame = || Frame { code: Rc::clone(&callee.code), next: callee.entry, kind };
        push_with(&mut self.frames, frame);
        *pinned_base = NonZero::new(if self.settings.constants_use {
            0
        } else {
            self.parameters.input_base as u8
        });

        for back in 0..N {
            let slot = callee.last[back];
            shadowed.bind_integer(slot, self.registers.place_mut(slot), integers[N - 1 - back]);
        }
        for index in (0..stacked).rev() {
            let slot = callee.signature.numbers[index];
            let register = self.registers.place_mut(slot);
            if let Some(&Value::Number(Number::Integer(integer))) = self.stack.last() {
                drop_integer(&mut self.stack);
                shadowed.bind_integer(slot, register, integer);
            } else {
                shadowed.bind(slot, register, self.stack.pop());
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
    pub(crate) fn bind_zero(&mut self, slot: Slot) {
        self.calls.shadowed.bind_integer(slot, self.registers.place_mut(slot), 0);
    }

    #[inline(never)]
    pub(crate) fn keep_argument(&mut self, slot: Slot) {
        let (shadowed, register) = (&mut self.calls.shadowed, self.registers.place_mut(slot));
        match register.as_ref().and_then(Value::as_integer) {
            Some(integer) => shadowed.bind_integer(slot, register, integer),
            None => shadowed.bind(slot, register, register.clone()),
        }
    }

    pub(crate) fn bind_array(&mut self, slot: Slot, array: Option<SharedArray>) {
        self.calls.shadowed.arrays.push(self.registers.replace_array(slot, array));
        self.calls.shadowed.saved.push(Saved::Array(slot));
    }
}
