//! The machine's state. Its behaviour is in the modules below, by subject.

mod access;
mod arithmetic;
mod calls;
mod commands;
mod constants;
mod direct;
mod errors;
mod functions;
mod hints;
mod input;
mod kernels;
mod levels;
mod memory;
mod operations;
mod output;
mod parameters;
mod reports;
mod run;
mod stack;
mod start_up;
#[cfg(test)]
mod tests;
mod text;
mod trace;
#[cfg(test)]
mod transcript;
mod values;

use std::rc::Rc;

use self::calls::{Calls, Frame};
use self::functions::Function;
use self::hints::Due;
use self::input::Replies;
use self::memory::Memory;
use self::parameters::{Kept, Parameters};
use self::start_up::StartUp;
use self::text::Position;
use crate::code::{Code, Compiler, Syntax};
use crate::generator::Generator;
use crate::host::Host;
use crate::names::Names;
use crate::number::Precision;
use crate::printer::Printer;
use crate::settings::dialect::Dialect;
use crate::settings::{Setting, Settings};
use crate::store::registers::Registers;
use crate::store::value::Value;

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
    /// Made when it is first needed.
    generator: Option<Generator>,
    /// An entry for each running function that is to restore the parameters.
    kept: Vec<Kept>,
    before_start_up: Option<Parameters>,
    start_up: Option<StartUp>,

    frames: Vec<Frame>,
    calls: Calls,
    functions: Vec<Function>,
    function_names: Names,
    shapes: Names,
    /// The work that may be done before the host's next pulse.
    fuel: i64,
    memory: Memory,

    /// Follows the settings.
    syntax: Syntax,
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
    hints: Due,
    fuse: bool,
    status: u8,
}

impl<H: Host> Machine<H> {
    pub fn new(host: H, options: Options) -> Self {
        let mut settings = options.dialect.settings();
        options
            .defaults
            .iter()
            .chain(&options.overrides)
            .for_each(|&setting| settings.apply(setting));
        let mut machine = Self {
            host,
            syntax: Syntax::of(&settings, options.trace, !options.trace),
            settings,
            stack: Vec::new(),
            registers: Registers::new(),
            scale: 0,
            input_base: 10,
            output_base: 10,
            generator: None,
            kept: Vec::new(),
            before_start_up: None,
            start_up: None,
            functions: Vec::new(),
            memory: Memory::default(),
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
            hints: Due::new(options.hints),
            fuse: !options.trace,
            status: 0,
            options,
        };
        machine.refresh_syntax();
        machine
    }

    /// Whether an error has spoilt the run's exit status.
    pub fn has_failed(&self) -> bool {
        self.status != 0
    }

    /// 0 if none has; otherwise 1, or the kind of the first error where the settings ask for that.
    pub fn exit_status(&self) -> u8 {
        self.status
    }

    fn precision(&self) -> Precision {
        Precision { scale: self.scale, max_digits: self.settings.limits.digits }
    }
}
