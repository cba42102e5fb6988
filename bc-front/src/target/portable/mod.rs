//! The portable target: text that means the same to GNU's, Howard's, BusyBox's, a classic and our dc.
//!
//! Few programs halt or set `ibase`, and providing for either slows every
//! statement. So text is *lean* until a block does one of them, and *careful*
//! from then on; the functions defined so far are then sent again.

mod constants;
mod control;
mod emitter;
mod padding;
mod phrases;
mod runtime;
mod storage;

use std::mem;

use self::control::{Open, Pending};
use self::runtime::{Runtime, Text};
use self::storage::Storage;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::rules::Rules;
use crate::lower::emitter::Declaration;
use crate::options::Options;
use crate::parse::tree::LocalKind;

pub struct Portable {
    rules: &'static Rules,
    max_input_base: u32,
    leading_zero: bool,
    halt_ends_dc: bool,
    /// Whether `p` would not print numbers in the form that is wanted.
    writes_every_number: bool,
    runtime: Runtime,
    storage: Storage,
    has_begun: bool,
    careful: bool,
    /// The function being defined: whether it is the library's, which is always lean.
    in_library_function: Option<bool>,
    /// What must run before the block's text.
    prelude: Text,
    text: Text,
    open: Vec<Open>,
    pending: Pending,
    /// What the function being defined must undo, in the order in which it was done.
    epilogue: Vec<String>,
}

impl Portable {
    pub fn new(options: &Options) -> Self {
        let (rules, mut runtime) = (options.dialect.rules(), Runtime::new());
        runtime.initialise("indent", (!rules.has(Behaviour::SpacesBetween)).into());
        runtime.initialise("zero", options.has_leading_zero().into());
        let mut storage = Storage::default();
        storage.free_registers = runtime.free_registers();
        Self {
            rules,
            max_input_base: options.dialect.max_input_base(),
            leading_zero: options.has_leading_zero(),
            halt_ends_dc: options.halt_ends_dc(),
            writes_every_number: rules.has(Behaviour::SpacesBetween) || options.has_leading_zero(),
            runtime,
            storage,
            has_begun: false,
            careful: false,
            in_library_function: None,
            prelude: Text::default(),
            text: Text::default(),
            open: Vec::new(),
            pending: Pending::default(),
            epilogue: Vec::new(),
        }
    }

    /// Provides for `halt` and `ibase` from here on.
    pub fn become_careful(&mut self, out: &mut Vec<u8>) {
        self.careful = true;
        for form in mem::take(&mut self.storage.careful_forms).values() {
            self.runtime.deliver(form, out);
        }
    }

    /// Appends what has been emitted since the last time, with `heading` between its prelude and itself.
    pub fn finish(&mut self, heading: &[u8], out: &mut Vec<u8>) {
        if self.careful && self.halt_ends_dc && !self.text.text.is_empty() {
            // Only here, one macro down, does `q` end every dc.
            self.put("[q]s{then} l{halted} 1={then}");
        }
        if !mem::replace(&mut self.has_begun, true) {
            // A start-up file may have changed these. A lone A is ten in any base.
            out.extend(b"Ai Ao 0k\n");
        }
        self.runtime.deliver(&mem::take(&mut self.prelude), out);
        self.runtime.set_up(&self.text, out);
        out.extend(heading);
        self.runtime.deliver(&mem::take(&mut self.text), out);
    }

    fn is_careful(&self) -> bool {
        self.careful && self.in_library_function != Some(true)
    }

    /// Whether constants here are read in the base of a call, which `{radix}` already holds.
    fn pins_radix(&self) -> bool {
        self.is_careful()
            && self.in_library_function.is_some()
            && !self.rules.has(Behaviour::ConstantsUse)
    }

    /// Adds a template, in which `{name}` is a register of the runtime.
    fn put(&mut self, template: &str) {
        self.text.separate();
        self.attach(template);
    }

    fn attach(&mut self, template: &str) {
        self.runtime.spell(template, &mut self.text);
    }

    fn put_raw(&mut self, text: &str) {
        self.text.separate();
        self.text.text += text;
    }

    /// Gives the text that `emit` makes, in place of adding it.
    fn apart(&mut self, emit: impl FnOnce(&mut Self)) -> Text {
        let outer = mem::take(&mut self.text);
        emit(self);
        mem::replace(&mut self.text, outer)
    }

    /// Sends the text that `emit` makes ahead of the block.
    fn ahead(&mut self, emit: impl FnOnce(&mut Self)) {
        let text = self.apart(emit);
        self.prelude.append(&text);
    }

    /// `[Sx 0Sy S 0sJ Lys_ Lxs_]sR`
    fn function(
        &mut self,
        name: &str,
        kinds: &str,
        parameters: &[Declaration],
        body: &impl Fn(&mut Self),
    ) {
        self.put("[");
        for parameter in parameters.iter().rev() {
            if parameter.kind == LocalKind::Array {
                self.put("l{copy}x");
            }
            self.bind(parameter);
        }
        if self.pins_radix() {
            self.put("l{ibase}S{radix}");
            self.epilogue.push("L{radix}s_".into());
        }
        body(self);
        self.pending = Pending::default();
        self.put("0s{exit}");
        if self.is_careful() {
            // After a halt the caller still needs a value to finish its expression with.
            self.put("[1]s{then} l{halted} 1={then}");
        }
        while let Some(undo) = self.epilogue.pop() {
            self.put(&undo);
        }
        self.attach("]");
        self.store_function(name, kinds);
    }

    /// Keeps `{number}` true, in a dialect that asks for it.
    fn printed(&mut self, number: bool) {
        if self.rules.has(Behaviour::SpacedPrint) {
            self.put(if number { "1s{number}" } else { "0s{number}" });
        }
    }

    /// Emits something that must not happen if a function called on the way to it has halted.
    fn unless_halted(&mut self, emit: impl FnOnce(&mut Self)) {
        self.open_statement();
        emit(self);
        self.close_statement();
    }
}
