//! The machine's state. Its behaviour is in the modules below, by subject.

mod arithmetic;
mod calls;
mod commands;
mod constants;
mod errors;
mod input;
mod kernels;
mod output;
mod run;
mod stack;
#[cfg(test)]
mod tests;
mod text;

use std::rc::Rc;

use self::calls::{Calls, Frame};
use self::input::Replies;
use self::text::Position;
use crate::code::{Code, Compiler};
use crate::names::Names;
use crate::number::Precision;
use crate::printer::Printer;
use crate::settings::Settings;
use crate::store::registers::Registers;
use crate::store::value::Value;
use crate::{Dialect, Host, Setting};

/// How a machine starts.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub dialect: Dialect,
    /// Settings that hold until a header comes.
    pub defaults: Vec<Setting>,
    /// Settings that win over any header's.
    pub overrides: Vec<Setting>,
    /// The host may interrupt, so even one long operation must heed it.
    pub interruptible: bool,
    /// A person is there to take a hint.
    pub hints: bool,
    pub trace: bool,
}

/// Whether the machine wants more text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Flow {
    Continue,
    Quit,
}

/// A dc.
pub struct Machine<H> {
    pub host: H,
    options: Options,
    settings: Settings,

    stack: Vec<Value>,
    registers: Registers,
    scale: u32,
    input_base: u32,
    output_base: u32,

    frames: Vec<Frame>,
    calls: Calls,
    function_names: Names,
    shapes: Names,
    /// The work that may be done before the host's next pulse.
    fuel: i64,

    compiler: Compiler,
    /// The top-level line being compiled.
    line: Rc<Code>,
    position: Position,
    /// The file that source notes speak of.
    noted_file: Option<Rc<str>>,

    printer: Printer,
    /// Room for a number's digits, kept from one print to the next.
    digits: Vec<u8>,
    replies: Replies,
    /// The command whose effect the trace has yet to show.
    traced: Option<String>,
    hint_due: bool,
    fuse: bool,
    failed: bool,
}

impl<H: Host> Machine<H> {
    pub fn new(host: H, options: Options) -> Self {
        let mut settings = Settings::of_dialect(options.dialect);
        options
            .defaults
            .iter()
            .chain(&options.overrides)
            .for_each(|&setting| settings.apply(setting));
        Self {
            host,
            settings,
            stack: Vec::new(),
            registers: Registers::new(),
            scale: 0,
            input_base: 10,
            output_base: 10,
            frames: Vec::new(),
            calls: Calls::default(),
            function_names: Names::default(),
            shapes: Names::default(),
            fuel: run::FUEL,
            compiler: Compiler::default(),
            line: Rc::default(),
            position: Position::default(),
            noted_file: None,
            printer: Printer::default(),
            digits: Vec::new(),
            replies: Replies::default(),
            traced: None,
            hint_due: options.hints,
            fuse: !options.trace,
            failed: false,
            options,
        }
    }

    /// Whether an error has spoilt the run's exit status.
    pub fn has_failed(&self) -> bool {
        self.failed
    }

    /// The integer part of the number in a register, if it has been set to one.
    pub fn register(&self, name: &str) -> Option<i64> {
        Some(self.registers.value(self.registers.find(name)?).as_number()?.saturating_i64())
    }

    fn precision(&self) -> Precision {
        Precision { scale: self.scale, max_digits: self.settings.limits.digits }
    }
}
