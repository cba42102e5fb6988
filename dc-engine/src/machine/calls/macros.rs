//! Runs a string as a macro.

use std::ptr;
use std::rc::Rc;

use super::{Frame, Kind};
use crate::code::{Code, Macro, Slot};
use crate::compile::Compiler;
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::run::cursor::terminated;
use crate::machine::stop::Step;
use crate::store::value::{Value, push_with};

impl<H: Host> Machine<H> {
    /// `x`. A number stays where it is.
    #[inline]
    pub(crate) fn execute_top(&mut self, tail: bool) -> Step {
        if let [Value::String(string)] = self.operands()? {
            let string = Rc::clone(string);
            let code = self.code_of(&string);
            self.check_depth()?;
            self.drop_values(1);
            self.enter_macro(code, tail);
        }
        Ok(())
    }

    /// A number is pushed instead, unless the dialect forbids that in a conditional.
    #[inline(always)]
    pub(crate) fn execute_register(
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
                if let Err(stop) = self.check_depth() {
                    // The `x` of `lrx` has failed, and leaves what the `l` has pushed.
                    if !is_conditional {
                        self.registers.load(slot, &mut self.stack);
                    }
                    return Err(stop);
                }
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
    pub(crate) fn repeats(&mut self, register: Slot, running: &Code) -> bool {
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
                *running = terminated(code);
            }
            _ => push_with(&mut self.frames, || Frame::of_macro(code)),
        }
    }
}
