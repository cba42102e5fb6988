//! The machine's state. Its behaviour is in the modules below, by job.

mod arithmetic;
mod budget;
mod calls;
mod commands;
mod diagnostics;
mod intake;
mod reals;
mod run;
mod stack;
mod stop;
#[cfg(test)]
mod tests;
mod values;
mod verdict;

use self::budget::Budget;
use self::calls::{Calls, Definitions, Frame};
use self::commands::generator::Generator;
use self::commands::input::Replies;
use self::commands::output::Output;
use self::commands::parameters::Parameters;
use self::diagnostics::PendingHints;
use self::intake::Intake;
use self::reals::RealState;

pub use self::values::Fetched;
use self::verdict::Verdict;
use crate::compile::Syntax;
use crate::host::Host;
use crate::number::Precision;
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
    /// The host may interrupt, so a long operation must run on a thread that can be abandoned.
    pub interruptible: bool,
    /// A person is at the terminal, and is to be given hints.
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
    /// What the compiler needs of the settings.
    syntax: Syntax,
    /// The settings have rules of their own for the operators. The inner loop asks only this.
    has_own_arithmetic: bool,
    intake: Intake,

    stack: Vec<Value>,
    registers: Registers,
    parameters: Parameters,
    /// Made when it is first needed.
    generator: Option<Generator>,
    reals: RealState,

    frames: Vec<Frame>,
    calls: Calls,
    definitions: Definitions,
    budget: Budget,

    output: Output,
    replies: Replies,
    /// The command whose effect the trace has yet to show.
    traced: Option<String>,
    hints: PendingHints,
    verdict: Verdict,
}

impl<H: Host> Machine<H> {
    pub fn new(host: H, options: Options) -> Self {
        let mut settings = options.dialect.settings();
        options.defaults.iter().for_each(|setting| settings.apply(setting));
        let mut machine = Self {
            host,
            syntax: Syntax::of(&settings, options.trace, !options.trace),
            has_own_arithmetic: false,
            settings,
            intake: Intake::default(),
            stack: Vec::new(),
            registers: Registers::new(),
            parameters: Parameters::INITIAL,
            generator: None,
            reals: RealState::default(),
            frames: Vec::new(),
            calls: Calls::default(),
            definitions: Definitions::default(),
            budget: Budget::new(),
            output: Output::default(),
            replies: Replies::default(),
            traced: None,
            hints: PendingHints::new(options.hints),
            verdict: Verdict::default(),
            options,
        };
        machine.adopt_settings();
        machine
    }

    /// Puts new settings into force, under those of the options.
    fn adopt_settings(&mut self) {
        self.options.overrides.iter().for_each(|setting| self.settings.apply(setting));
        self.refresh_syntax();
        self.has_own_arithmetic = self.settings.sums_bsd || self.settings.numbers_real;
        self.reals.ledger.share(self.settings.max_memory);
        self.adopt_limits();
    }

    #[inline(always)]
    fn precision(&self) -> Precision {
        Precision { scale: self.parameters.scale, max_digits: self.settings.max_digits }
    }
}
